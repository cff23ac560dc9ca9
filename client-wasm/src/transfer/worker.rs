//! The page's side of the worker that parses imports and writes exports, `workers/transfer`.

use std::rc::Rc;

use app_core::import::{ImportError, Reader, ReaderError};
use async_trait::async_trait;
use js_sys::Uint8Array;
use planner::{
    change::{Change, Edit},
    id::Id,
    transfer::{Answers, Export, ReadError, Report},
};
use serde::Serialize;
use wasm_bindgen::{JsCast, JsValue};

use super::files::JsBytes;
use crate::{
    browser::worker::{Worker, WorkerError},
    locale::zoned_now,
};

/// The account is sent in messages of about this size, so that copying it never blocks the page.
const BYTES_PER_MESSAGE: usize = 1 << 20;

/// A worker with a copy of the account, for one import or export. Dropping it ends the worker.
pub struct ImportWorker(Worker);

impl ImportWorker {
    pub fn start() -> Self {
        Self(Worker::start("transfer"))
    }

    /// The next file of the account's export, and whether it is the last.
    pub async fn next_export_file(&self, kind: Export) -> Result<(Uint8Array, bool), ReaderError> {
        let args = [json(&kind), zoned_now().to_string().into()];
        let answer: Uint8Array = self.call("next_export_file", &args).await?.unchecked_into();
        Ok((answer.subarray(1, answer.length()), answer.get_index(0) == 1))
    }

    async fn call(&self, function: &str, args: &[JsValue]) -> Result<JsValue, ReaderError> {
        self.0.call(function, args).await.map_err(|error| match error {
            WorkerError::Unavailable => ReaderError::Unavailable,
            // A failed allocation ends in a trap, which each browser names with this word.
            WorkerError::Failed(trap) if trap.to_ascii_lowercase().starts_with("unreachable") => {
                ReaderError::OutOfMemory
            }
            WorkerError::Failed(message) => ReaderError::Failed(message),
        })
    }
}

#[async_trait(?Send)]
impl Reader for ImportWorker {
    type Content = JsBytes;

    async fn add_rows(&self, rows: Vec<(Id, Rc<[u8]>)>) -> Result<(), ReaderError> {
        let (mut rows, mut message) = (rows.into_iter().peekable(), Vec::new());
        while let Some((id, json)) = rows.next() {
            message.extend(id.0);
            message.extend((json.len() as u32).to_be_bytes());
            message.extend_from_slice(&json);
            if message.len() >= BYTES_PER_MESSAGE || rows.peek().is_none() {
                self.call("add_rows", &[Uint8Array::from(&*message).into()]).await?;
                message.clear();
            }
        }
        Ok(())
    }

    async fn add_file(&self, name: &str, content: JsBytes) -> Result<(), ReaderError> {
        self.call("add_file", &[name.into(), content.0.into()]).await.map(drop)
    }

    async fn plan(&self, answers: &Answers, secret: Id) -> Result<Report, ImportError> {
        let args = [json(answers), secret.to_string().into(), zoned_now().to_string().into()];
        let answer = self.call("plan", &args).await?.as_string().unwrap_or_default();
        let report: Result<Report, ReadError> = serde_json::from_str(&answer).map_err(malformed)?;
        Ok(report?)
    }

    async fn next_edits(&self) -> Result<Change, ReaderError> {
        let batch = self.call("next_edits", &[]).await?.unchecked_into::<Uint8Array>().to_vec();
        let edits = serde_json::Deserializer::from_slice(&batch).into_iter();
        let edits = edits.map(|edit| edit.map(|(id, writes)| Edit { id, writes }));
        edits.collect::<Result<_, _>>().map_err(malformed)
    }
}

fn json(value: &impl Serialize) -> JsValue {
    serde_json::to_string(value).unwrap_or_default().into()
}

fn malformed(error: serde_json::Error) -> ReaderError {
    ReaderError::Failed(error.to_string())
}
