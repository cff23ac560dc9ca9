//! The worker that stretches a password with Argon2id.
//!
//! WebAssembly never gives memory back, so the page starts one for each stretch and then ends it.

use std::cell::RefCell;

use shared_crypto::{Kdf, StretchError, StretchJob, WorkArea};
use wasm_bindgen::prelude::wasm_bindgen;
use zeroize::Zeroizing;

thread_local! {
    static WORK_AREA: RefCell<WorkArea> = RefCell::default();
}

/// Reserves the memory and warms the code up while the password is still being typed.
///
/// A failure is ignored here, since [`stretch`] meets it again.
#[wasm_bindgen]
pub fn prepare() {
    let _ = WORK_AREA.with_borrow_mut(|area| area.reserve(Kdf::FLOOR).map(|()| area.rehearse()));
}

/// Runs an encoded [`StretchJob`]. The error is a key for the page: `memory` or `failed`.
#[wasm_bindgen]
pub fn stretch(job: Vec<u8>) -> Result<js_sys::Uint8Array, String> {
    // The bytes hold the password.
    let job = StretchJob::from_bytes(&Zeroizing::new(job));
    match WORK_AREA.with_borrow_mut(|area| job?.run(area)) {
        Ok(stretched) => Ok(stretched.expose_secret().as_slice().into()),
        Err(StretchError::OutOfMemory) => Err("memory".into()),
        Err(StretchError::Failed) => Err("failed".into()),
    }
}

/// Wipes the memory. It is a call of its own, so that the answer need not wait for it.
#[wasm_bindgen]
pub fn wipe() {
    WORK_AREA.take();
}
