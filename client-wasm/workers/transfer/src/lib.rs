//! The worker that parses imported files and writes exports. The page's side is
//! `client-wasm/src/transfer/worker.rs`.

use std::{cell::RefCell, error::Error};

use jiff::ZonedDateTime;
use planner::{
    id::Id,
    transfer::{Account, Exporter, File, Import, Plan},
};
use wasm_bindgen::prelude::wasm_bindgen;

/// The page parses a batch in one go, so it is a few milliseconds' worth.
const BATCH_BYTES: usize = 200_000;

#[derive(Default)]
struct State {
    account: Account,
    files: Vec<File>,
    plan: Option<Plan>,
    exporter: Option<Exporter>,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// An error here means that the page sent something malformed. It arrives there as an exception.
fn with_state<T>(work: impl FnOnce(&mut State) -> Result<T, Box<dyn Error>>) -> Result<T, String> {
    STATE.with_borrow_mut(work).map_err(|error| error.to_string())
}

/// Takes rows of the account, each as its id, its length in four bytes, and its payload.
#[wasm_bindgen]
pub fn add_rows(mut rows: &[u8]) {
    STATE.with_borrow_mut(|state| {
        while let Some((id, rest)) = rows.split_first_chunk()
            && let Some((length, rest)) = rest.split_first_chunk()
            && let Some((json, rest)) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)
        {
            state.account.put(Id(*id), json);
            rows = rest;
        }
    });
}

/// Takes a file to import.
#[wasm_bindgen]
pub fn add_file(name: String, bytes: Vec<u8>) {
    STATE.with_borrow_mut(|state| state.files.push(File { name, bytes }));
}

/// Reads the files with the `Answers` in `answers`, and plans their import. Gives a
/// `Result<Report, ReadError>` as JSON, so that the page can word either.
#[wasm_bindgen]
pub fn plan(answers: &str, secret: &str, now: &str) -> Result<String, String> {
    with_state(|state| {
        // The old plan goes first, so that two are never in memory together.
        state.plan = None;
        let (now, secret): (ZonedDateTime, Id) = (now.parse()?, secret.parse()?);
        let import = Import::read(&state.files, &serde_json::from_str(answers)?, &now);
        let plan = import.map(|import| import.plan(&state.account, secret, now.timestamp()));
        let report = plan.map(|plan| state.plan.insert(plan).report());
        Ok(serde_json::to_string(&report)?)
    })
}

/// The next edits of the last plan, as JSON: one `[id, writes]` after another. Empty at the end.
#[wasm_bindgen]
pub fn next_edits() -> Result<Vec<u8>, String> {
    with_state(|state| {
        let mut batch = Vec::new();
        while batch.len() < BATCH_BYTES
            && let Some(edit) = state.plan.as_mut().and_then(Plan::next)
        {
            serde_json::to_writer(&mut batch, &(edit.id, edit.writes))?;
        }
        Ok(batch)
    })
}

/// The next file of the account's export, after one byte that is 1 if it is the last. `kind` is an
/// `Export` as JSON.
#[wasm_bindgen]
pub fn next_export_file(kind: &str, now: &str) -> Result<Vec<u8>, String> {
    with_state(|state| {
        let exporter = state.exporter.get_or_insert(Exporter::new(serde_json::from_str(kind)?));
        let mut file =
            exporter.next_file(&state.account, &now.parse()?).unwrap_or_default().into_bytes();
        // In one array, since only a bare `Uint8Array` moves to the page without a copy.
        file.insert(0, exporter.is_finished().into());
        Ok(file)
    })
}
