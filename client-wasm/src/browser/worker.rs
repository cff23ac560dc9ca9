//! Calls a function in one of `client-wasm/workers`, off the page's thread.

use wasm_bindgen::prelude::*;

use crate::text::ToText;

#[wasm_bindgen(raw_module = "./workers.js")]
extern "C" {
    type WasmWorker;

    #[wasm_bindgen(constructor)]
    fn new(name: &str) -> WasmWorker;

    #[wasm_bindgen(method, catch)]
    async fn call(this: &WasmWorker, name: &str, args: Vec<JsValue>) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method)]
    fn post(this: &WasmWorker, name: &str);

    #[wasm_bindgen(method)]
    fn end(this: &WasmWorker);
}

#[derive(Debug)]
pub enum WorkerError {
    Unavailable,
    /// The function's own error.
    Failed(String),
}

impl ToText for WorkerError {
    fn to_text(&self) -> String {
        match self {
            Self::Unavailable => t!("error-worker-unavailable").to_owned(),
            Self::Failed(why) => why.clone(),
        }
    }
}

/// Starts loading at once. Dropping it ends the worker, which gives its memory back.
pub struct Worker(WasmWorker);

impl Worker {
    /// `name` is the worker's folder.
    pub fn start(name: &str) -> Self {
        Self(WasmWorker::new(name))
    }

    /// Calls a function without arguments, and does not wait for it.
    pub fn post(&self, function: &str) {
        self.0.post(function);
    }

    /// Calls a `#[wasm_bindgen]` function of the worker. Calls run in order, and share its state.
    pub async fn call(&self, function: &str, args: &[JsValue]) -> Result<JsValue, WorkerError> {
        let failure =
            |why: JsValue| why.as_string().map_or(WorkerError::Unavailable, WorkerError::Failed);
        self.0.call(function, args.to_vec()).await.map_err(failure)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.0.end();
    }
}
