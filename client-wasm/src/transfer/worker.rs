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

use crate::text::ToText;
use crate::{
    browser::{page, stretcher::InWorker, worker::Worker},
    locale::present,
};

const BYTES_PER_MESSAGE: usize = 1 << 20;
const OUT_OF_MEMORY: &str = "The work stopped, most likely for lack of memory. Nothing was lost. \
    Close other tabs, or use a device with more memory.";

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
        let (mut rows, mut message) = (desk.vault.payloads().into_iter().peekable(), Vec::new());
        while let Some((id, json)) = rows.next() {
            message.extend(id.0);
            message.extend((json.len() as u32).to_be_bytes());
            message.extend_from_slice(&json);
            if message.len() >= BYTES_PER_MESSAGE || rows.peek().is_none() {
                desk.call("add_rows", &[Uint8Array::from(&*message).into()]).await?;
                message.clear();
            }
        }
        Ok(desk)
    }

    async fn call(&self, function: &str, args: &[JsValue]) -> Result<JsValue, String> {
        self.worker.call(function, args).await.map_err(|error| match error.to_text() {
            // This is how each browser words the end of a WebAssembly module's memory.
            trap if trap.to_ascii_lowercase().starts_with("unreachable") => OUT_OF_MEMORY.into(),
            why => why,
        })
    }

    pub async fn add_file(&self, name: &str, bytes: Uint8Array) -> Result<(), String> {
        self.call("add_file", &[name.into(), bytes.into()]).await.map(drop)
    }

    /// Also how many items and lists get newer edits.
    pub async fn preview(&self, answers: &Answers) -> Result<(Preview, usize), String> {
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

    /// Also whether it is the last.
    async fn next_export_file(&self, kind: Export) -> Result<(Uint8Array, bool), String> {
        let args = [json(&kind), present().to_string().into()];
        let answer: Uint8Array = self.call("next_export_file", &args).await?.unchecked_into();
        Ok((answer.subarray(1, answer.length()), answer.get_index(0) == 1))
    }
}

/// Downloads the account's export, sealed if there is a `passphrase`. Returns how many files it took.
pub async fn save_export(
    vault: Vault,
    kind: Export,
    passphrase: Option<&Password>,
) -> Result<usize, String> {
    let (extension, media_type) = match kind {
        _ if passphrase.is_some() => ("hushday", "application/octet-stream"),
        Export::Json => ("json", "application/json"),
        Export::Ics => ("ics", "text/calendar"),
        Export::Csv => ("csv", "text/csv"),
    };
    let (desk, day) = (Desk::open(vault).await?, present().date());
    let mut sealing = None;
    if let Some(passphrase) = passphrase {
        let lock = ExportLock::generate().map_err(|error| error.to_string())?;
        sealing = Some((lock, stretch(lock, passphrase).await?));
    }
    let mut saved = 0;
    loop {
        let (mut file, is_last) = desk.next_export_file(kind).await?;
        if let Some((lock, stretched)) = &sealing {
            let sealed = lock.seal_in_place(stretched, file.to_vec());
            file = Uint8Array::from(&*sealed.map_err(|error| error.to_string())?);
        }
        saved += 1;
        let part = match (saved, is_last) {
            (1, true) => String::new(),
            (_, true) => format!("-part-{saved}-of-{saved}"),
            (_, false) => format!("-part-{saved}"),
        };
        page::download(&format!("hushday-{day}{part}.{extension}"), media_type, &file)?;
        if is_last {
            return Ok(saved);
        }
    }
}

pub async fn stretch(lock: ExportLock, passphrase: &Password) -> Result<Stretched, String> {
    InWorker.stretch(lock.job(passphrase)).await.map_err(|error| error.to_string())
}
