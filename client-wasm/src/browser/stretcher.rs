//! Password stretching (Argon2id) in a worker that then ends, the only way to give its memory back.

use std::cell::RefCell;

use async_trait::async_trait;
use js_sys::Uint8Array;
use shared_crypto::{StretchError, StretchJob, Stretched};
use vault::ports::Stretcher;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;

use super::{
    store::take_secret,
    worker::{Worker, WorkerError},
};

thread_local! {
    static PREPARED: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

/// Loads the worker and takes its memory while a password is being typed.
pub fn prepare() {
    PREPARED.with_borrow_mut(|prepared| {
        prepared.get_or_insert_with(|| {
            let worker = Worker::start("stretch");
            worker.post("prepare");
            worker
        });
    });
}

/// Gives back what [`prepare`] took, where no stretch followed.
pub fn release() {
    PREPARED.take();
}

pub struct WorkerStretcher;

#[async_trait(?Send)]
impl Stretcher for WorkerStretcher {
    async fn stretch(&self, job: StretchJob) -> Result<Stretched, StretchError> {
        let worker = PREPARED.take().unwrap_or_else(|| Worker::start("stretch"));
        let message = Uint8Array::from(job.to_bytes().as_slice());
        let answer = worker.call("stretch", &[message.clone().into()]).await;
        // The message holds the password, and this wipes it.
        take_secret(&message);
        // The worker ends with this task, once it has wiped its memory. The caller need not wait.
        spawn_local(async move { drop(worker.call("wipe", &[]).await) });
        let secret = match answer {
            Ok(bytes) => take_secret(&bytes.unchecked_into()),
            Err(WorkerError::Failed(why)) if why == "memory" => {
                return Err(StretchError::OutOfMemory);
            }
            Err(_) => return Err(StretchError::Failed),
        };
        secret.as_slice().try_into().map(Stretched::from_secret).map_err(|_| StretchError::Failed)
    }
}
