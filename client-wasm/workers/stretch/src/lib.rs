//! The worker that stretches a password and then ends.

use std::cell::RefCell;

use shared_crypto::{Kdf, StretchError, StretchJob, WorkArea};
use wasm_bindgen::prelude::wasm_bindgen;
use zeroize::Zeroizing;

thread_local! {
    static AREA: RefCell<WorkArea> = RefCell::default();
}

/// Takes the memory while the password is still being typed. A failure shows in [`stretch`].
#[wasm_bindgen]
pub fn prepare() {
    let _ = AREA.with_borrow_mut(|area| area.reserve(Kdf::FLOOR).map(|()| area.rehearse()));
}

/// Runs a job. Fails with `memory` where the device cannot spare that.
#[wasm_bindgen]
pub fn stretch(job: Vec<u8>) -> Result<js_sys::Uint8Array, String> {
    let job = StretchJob::from_bytes(&Zeroizing::new(job));
    match AREA.with_borrow_mut(|area| job?.run(area)) {
        Ok(stretched) => Ok(stretched.expose_secret().as_slice().into()),
        Err(StretchError::OutOfMemory) => Err("memory".into()),
        Err(StretchError::Failed) => Err("failed".into()),
    }
}

/// Wipes the memory. It is a call of its own, so that the answer need not wait for it.
#[wasm_bindgen]
pub fn wipe() {
    AREA.take();
}
