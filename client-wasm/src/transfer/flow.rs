//! The state of an import as signals. `app_core::import` runs it.

use std::rc::Rc;

use app_core::import::{Event, Importer, InputFile, Ports, Stage};
use leptos::prelude::*;
use planner::transfer::{Answers, Report};
use web_sys::FileList;

use super::{files::BrowserFile, worker::ImportWorker};
use crate::{browser, session::Session, text::ToText};

/// An [`Importer`], and what its events have said so far.
#[derive(Clone, Copy)]
pub struct ImportFlow {
    session: Session,
    /// Leaving the page drops it, which stops any reading and ends the worker.
    importer: StoredValue<Option<Rc<Importer<ImportWorker>>>, LocalStorage>,
    pub stage: RwSignal<Stage>,
    pub problem: RwSignal<Option<String>>,
    /// The name of the chosen file, or the number of files in words.
    pub chosen: RwSignal<String>,
    pub answers: RwSignal<Answers>,
    pub report: RwSignal<Report>,
    /// Whether the report is from before the latest answers.
    pub is_stale: RwSignal<bool>,
    pub can_apply: RwSignal<bool>,
    pub progress: RwSignal<f64>,
}

impl ImportFlow {
    pub fn new(session: Session) -> Self {
        let flow = Self {
            session,
            importer: StoredValue::new_local(None),
            stage: RwSignal::default(),
            problem: RwSignal::default(),
            chosen: RwSignal::default(),
            answers: RwSignal::default(),
            report: RwSignal::default(),
            is_stale: RwSignal::default(),
            can_apply: RwSignal::default(),
            progress: RwSignal::default(),
        };
        let vault::ports::Ports { stretcher, platform, .. } = browser::ports();
        let ports = Ports { start_reader: Box::new(ImportWorker::start), stretcher, platform };
        let importer = Importer::new(session.vault(), ports, move |event| flow.on_event(event));
        flow.importer.set_value(Some(Rc::new(importer)));
        flow
    }

    /// Calls the importer, unless the page is gone.
    pub fn with_importer<T>(self, call: impl FnOnce(&Importer<ImportWorker>) -> T) -> Option<T> {
        self.importer.try_get_value().flatten().map(|importer| call(&importer))
    }

    /// A part of the report. A view of it is drawn again only when that part changes, so its
    /// controls keep the focus.
    pub fn select<T: PartialEq + Send + Sync + 'static>(self, pick: fn(&Report) -> T) -> Memo<T> {
        Memo::new(move |_| self.report.with(pick))
    }

    pub fn choose(self, list: &FileList) {
        let files = BrowserFile::all(list);
        let chosen = match &files[..] {
            [only] => only.name(),
            _ => t!("transfer-files", count = files.len()),
        };
        if self.with_importer(|importer| importer.choose(files)) == Some(true) {
            self.chosen.set(chosen);
        }
    }

    pub fn answer(self, change: impl FnOnce(&mut Answers)) {
        self.with_importer(|importer| importer.answer(change));
    }

    pub fn apply(self) {
        self.with_importer(Importer::apply);
    }

    pub fn cancel(self) {
        self.with_importer(Importer::cancel);
    }

    pub fn undo(self) {
        if self.session.undo_if_last(t!("transfer-undo-label")) {
            self.cancel();
        } else {
            self.problem.set(Some(t!("transfer-undo-too-late").into()));
        }
    }

    fn on_event(self, event: Event) {
        // An import that is being applied outlives the page, and can outlive the session too.
        let has_session = !self.session.status.is_disposed();
        match event {
            Event::Applied { inverse } if has_session => {
                self.session.record(t!("transfer-undo-label"), inverse);
                self.session.sync_soon();
            }
            Event::Stage(Stage::Done(outcome)) if has_session && self.stage.is_disposed() => {
                self.session.offer_undo(outcome.to_text());
            }
            event if !self.stage.is_disposed() => self.show(event),
            _ => {}
        }
    }

    fn show(self, event: Event) {
        match event {
            Event::Stage(stage) => {
                if stage == Stage::Choosing {
                    self.answers.set(Answers::default());
                    self.problem.set(None);
                }
                self.stage.set(stage);
            }
            Event::Failed(error) => {
                let (files, reason) = (self.chosen.get_untracked(), error.to_text());
                self.problem.set(Some(t!("transfer-failed", files, reason)));
            }
            Event::Answered(answers) => {
                self.answers.set(answers);
                self.is_stale.set(true);
                self.can_apply.set(false);
            }
            Event::Previewed { report, can_apply } => {
                self.report.set(report);
                self.is_stale.set(false);
                self.can_apply.set(can_apply);
            }
            Event::Progress(fraction) => self.progress.set(fraction),
            Event::Applied { .. } => {}
        }
    }
}
