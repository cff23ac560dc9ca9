//! The steps of an import: read, preview, store.

use std::{cell::Cell, rc::Rc};

use futures_util::future::{AbortHandle, abortable};
use js_sys::{Object, Uint8Array};
use leptos::{prelude::*, task::spawn_local};
use planner::{
    change::Change,
    limits::Refused,
    transfer::{Answers, Preview, START_BYTES, carries_clocks, check_size},
};
use shared_crypto::{ExportLock, Password};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, FileList};

use super::desk::{Desk, stretch};
use crate::{session::Session, ui::counted};

/// Names an import in the history.
const LABEL: &str = "import";
const UNOPENED: &str = "It could not be opened. Choose a file, not a folder.";

#[derive(Clone, PartialEq)]
pub enum Stage {
    Choosing,
    Reading,
    /// The file is an encrypted export.
    Sealed,
    Previewing,
    Storing,
    Done(String),
}

#[derive(Clone, Copy)]
pub struct Flow {
    session: Session,
    pub stage: RwSignal<Stage>,
    pub problem: RwSignal<Option<String>>,
    /// What was chosen: a file's name, or how many.
    pub chosen: RwSignal<String>,
    pub answers: RwSignal<Answers>,
    pub preview: RwSignal<Preview>,
    /// How many items and lists would get newer edits.
    pub updated: RwSignal<usize>,
    /// The preview is not yet that of the latest answers.
    pub is_stale: RwSignal<bool>,
    pub fraction: RwSignal<f64>,
    desk: StoredValue<Option<Rc<Desk>>, LocalStorage>,
    sealed: StoredValue<Option<Uint8Array>, LocalStorage>,
    reading: StoredValue<Option<AbortHandle>>,
}

impl Flow {
    pub fn new(session: Session) -> Self {
        let flow = Self {
            session,
            stage: RwSignal::new(Stage::Choosing),
            problem: RwSignal::default(),
            chosen: RwSignal::default(),
            answers: RwSignal::default(),
            preview: RwSignal::default(),
            updated: RwSignal::default(),
            is_stale: RwSignal::default(),
            fraction: RwSignal::default(),
            desk: StoredValue::new_local(None),
            sealed: StoredValue::new_local(None),
            reading: StoredValue::default(),
        };
        on_cleanup(move || flow.stop_reading());
        flow
    }

    fn stop_reading(self) {
        if let Some(reading) = self.reading.try_update_value(Option::take).flatten() {
            reading.abort();
        }
    }

    pub fn reset(self) {
        self.stop_reading();
        self.desk.set_value(None);
        self.sealed.set_value(None);
        self.answers.set(Answers::default());
        self.problem.set(None);
        self.stage.set(Stage::Choosing);
    }

    /// Runs `work` in place of what was being read. Leaving the page stops it.
    fn read(self, work: impl Future<Output = Result<(), String>> + 'static) {
        self.stop_reading();
        let (work, handle) = abortable(work);
        self.reading.set_value(Some(handle));
        spawn_local(async move {
            if let Ok(Err(why)) = work.await {
                self.reset();
                self.problem.set(Some(format!("{}: {why}", self.chosen.get_untracked())));
            }
        });
    }

    pub fn choose(self, list: &FileList) {
        let files: Vec<_> = (0..list.length()).filter_map(|at| list.get(at)).collect();
        if files.is_empty() || self.stage.get_untracked() == Stage::Storing {
            return;
        }
        self.reset();
        self.chosen.set(match &files[..] {
            [only] => only.name(),
            _ => counted(files.len(), "file"),
        });
        self.stage.set(Stage::Reading);
        self.read(async move {
            let mut sizes = Vec::new();
            for file in &files {
                let start = file.slice_with_i32_and_i32(0, START_BYTES as i32);
                sizes.push((
                    content(&start.map_err(|_| UNOPENED)?).await?.to_vec(),
                    file.size() as u64,
                ));
            }
            let sizes = sizes.iter().map(|(start, size)| (&start[..], *size));
            check_size(sizes).map_err(|refusal| refusal.to_string())?;
            let mut contents = Vec::new();
            for file in files {
                contents.push((file.name(), content(&file).await?));
            }
            match &contents[..] {
                [(_, only)] if ExportLock::is_sealed(&start_of(only)) => {
                    self.sealed.set_value(Some(only.clone()));
                    self.stage.set(Stage::Sealed);
                    Ok(())
                }
                _ => self.hand_over(contents).await,
            }
        });
    }

    pub async fn unseal(self, passphrase: Password) -> Result<(), String> {
        let Some(sealed) = self.sealed.get_value() else { return Ok(()) };
        let lock = ExportLock::of(&start_of(&sealed)).map_err(|error| error.to_string())?;
        let plain = ExportLock::open_in_place(&stretch(lock, &passphrase).await?, sealed.to_vec());
        let plain = Uint8Array::from(&*plain.map_err(|error| error.to_string())?);
        // The user may have moved on during the stretch.
        if self.sealed.try_get_value().flatten().is_some_and(|now| Object::is(&now, &sealed)) {
            self.stage.set(Stage::Reading);
            self.read(self.hand_over(vec![(self.chosen.get_untracked(), plain)]));
        }
        Ok(())
    }

    async fn hand_over(self, files: Vec<(String, Uint8Array)>) -> Result<(), String> {
        let desk = Desk::open(self.session.vault()).await?;
        for (name, bytes) in files {
            desk.add_file(&name, bytes).await?;
        }
        self.desk.set_value(Some(Rc::new(desk)));
        self.refresh().await?;
        self.stage.set(Stage::Previewing);
        Ok(())
    }

    async fn refresh(self) -> Result<(), String> {
        let Some(desk) = self.desk.get_value() else { return Ok(()) };
        let (preview, updated) = desk.preview(&self.answers.get_untracked()).await?;
        self.preview.set(preview);
        self.updated.set(updated);
        self.is_stale.set(false);
        Ok(())
    }

    pub fn answer(self, change: impl FnOnce(&mut Answers)) {
        self.answers.update(change);
        self.is_stale.set(true);
        self.read(self.refresh());
    }

    /// Makes the import, also if the user goes elsewhere meanwhile.
    pub fn store(self) {
        let Some(desk) = self.desk.try_update_value(Option::take).flatten() else { return };
        let (session, vault) = (self.session, self.session.vault());
        let (items, lists) = self.preview.with_untracked(|new| (new.events + new.tasks, new.lists));
        let updated = self.updated.get_untracked();
        let rows = (items + lists + updated).max(1);
        self.fraction.set(0.0);
        self.stage.set(Stage::Storing);
        spawn_local(async move {
            let (mut undo, mut refused, done) = (Change::new(), Vec::new(), Cell::new(0));
            let failure = loop {
                let mut edits = match desk.next_edits().await {
                    Ok(edits) if !edits.is_empty() => edits,
                    end => break end.err(),
                };
                let before = done.replace(done.get() + edits.len());
                // Another device may have imported the same file since the preview, and edited it.
                vault.read(|planner| {
                    edits.retain(|edit| {
                        let is_here =
                            planner.item(edit.id).is_some() || planner.list(edit.id).is_some();
                        !is_here || carries_clocks(edit)
                    });
                });
                let progress = |more| {
                    self.fraction.try_set(((before + more) as f64 / rows as f64).min(1.0));
                };
                let (back, left_out) = vault.apply_many(edits, &progress).await;
                undo.extend(back);
                refused.extend(left_out.into_iter().map(|(_, why)| why));
                if refused.last() == Some(&Refused::Gone) {
                    break Some("The planner was locked.".into());
                }
            };
            if session.status.is_disposed() {
                return;
            }
            session.record(LABEL, undo);
            session.sync_soon();
            let outcome = outcome(items, updated, refused.len(), failure);
            if self.stage.try_set(Stage::Done(outcome.clone())).is_some() {
                session.offer_undo(outcome);
            }
        });
    }

    pub fn undo(self) {
        if self.session.undo_if_last(LABEL) {
            self.reset();
        } else {
            let why = "The import is no longer the last change, so nothing was undone.";
            self.problem.set(Some(why.into()));
        }
    }
}

async fn content(blob: &Blob) -> Result<Uint8Array, &'static str> {
    let buffer = JsFuture::from(blob.array_buffer()).await;
    Ok(Uint8Array::new(&buffer.map_err(|_| UNOPENED)?))
}

fn start_of(file: &Uint8Array) -> Vec<u8> {
    file.subarray(0, START_BYTES as u32).to_vec()
}

fn outcome(items: usize, updated: usize, refused: usize, failure: Option<String>) -> String {
    let added = counted(items.saturating_sub(refused), "item");
    let imported = match (items, updated) {
        (_, 0) => format!("Imported {added}."),
        (0, _) => format!("Imported newer edits to {}.", counted(updated, "item")),
        _ => format!("Imported {added}, and newer edits to {updated} more."),
    };
    match failure {
        Some(why) => format!("The import stopped. {why} Import the file again to get the rest."),
        None if refused == 0 => imported,
        None => format!("{imported} Left out as too large to store: {refused}."),
    }
}
