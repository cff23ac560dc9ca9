//! The page's side of `workers/transfer`.

use js_sys::Uint8Array;
use planner::{
    change::{Change, Edit},
    transfer::{Answers, Export, Preview},
};
use serde::Serialize;
use shared_crypto::{ExportLock, Password, Stretched};
use vault::{Vault, ports::Stretcher};
use wasm_bindgen::{JsCast, JsValue};

use crate::{
    browser::{stretcher::InWorker, worker::Worker},
    locale::present,
};

const ROWS_PER_MESSAGE: usize = 2_000;

/// A worker that holds a copy of the account. Dropping it ends the worker.
pub struct Desk {
    worker: Worker,
    vault: Vault,
}

fn json(value: &impl Serialize) -> JsValue {
    serde_json::to_string(value).unwrap_or_default().into()
}

impl Desk {
    pub async fn open(vault: Vault) -> Result<Self, String> {
        let desk = Self { worker: Worker::start("transfer"), vault };
        for rows in desk.vault.payloads().chunks(ROWS_PER_MESSAGE) {
            let mut message = Vec::new();
            for (id, json) in rows {
                message.extend(id.0);
                message.extend((json.len() as u32).to_be_bytes());
                message.extend_from_slice(json);
            }
            desk.call("add_rows", &[Uint8Array::from(&*message).into()]).await?;
        }
        Ok(desk)
    }

    async fn call(&self, function: &str, args: &[JsValue]) -> Result<JsValue, String> {
        self.worker.call(function, args).await.map_err(|error| error.to_string())
    }

    pub async fn add_file(&self, name: &str, bytes: Uint8Array) -> Result<(), String> {
        self.call("add_file", &[name.into(), bytes.into()]).await.map(drop)
    }

    pub async fn preview(&self, answers: &Answers) -> Result<Preview, String> {
        let secret = self.vault.keyed_id("import", &[]).to_string();
        let args = [json(answers), secret.into(), present().to_string().into()];
        let preview = self.call("preview", &args).await?.as_string().unwrap_or_default();
        serde_json::from_str(&preview).map_err(|error| error.to_string())
    }

    /// The next edits of the last preview. Empty at the end.
    pub async fn next_edits(&self) -> Result<Change, String> {
        let batch = self.call("next_edits", &[]).await?.unchecked_into::<Uint8Array>().to_vec();
        let edits = serde_json::Deserializer::from_slice(&batch).into_iter();
        let edits = edits.map(|edit| edit.map(|(id, writes)| Edit { id, writes }));
        edits.collect::<Result<_, _>>().map_err(|error| error.to_string())
    }

    pub async fn export(&self, kind: Export) -> Result<Uint8Array, String> {
        let args = [json(&kind), present().to_string().into()];
        Ok(self.call("export_file", &args).await?.unchecked_into())
    }
}

pub async fn stretch(lock: ExportLock, passphrase: &Password) -> Result<Stretched, String> {
    InWorker.stretch(lock.job(passphrase)).await.map_err(|error| error.to_string())
}
