//! The state machine of an import.

use std::{cell::RefCell, rc::Rc};

use futures_util::future::{AbortHandle, abortable};
use planner::transfer::{Answers, Import, START_BYTES};
use shared_crypto::{ExportLock, Password};
use vault::Vault;

use super::{
    apply::{Counts, apply_plan},
    error::{ImportError, UnsealError},
    event::{Event, Stage},
    ports::{InputFile, Ports, Reader},
};

/// Runs imports into one vault, one after another. The [module](super) lists the steps.
///
/// Dropping it stops any reading. An import that is being applied runs to its end, and the listener
/// still hears of it.
pub struct Importer<R: Reader>(Rc<Shared<R>>);

/// What the importer shares with its tasks.
struct Shared<R: Reader> {
    vault: Vault,
    ports: Ports<R>,
    listener: Box<dyn Fn(Event)>,
    /// Never borrowed across an await, since the user can act at each.
    state: RefCell<State<R>>,
}

struct State<R: Reader> {
    stage: Stage,
    answers: Answers,
    sealed: Option<Rc<SealedFile<R::Content>>>,
    reader: Option<Rc<R>>,
    /// Set while the reader's plan is that of the latest answers, and may be applied.
    ready: Option<Counts>,
    /// Stops the task that loads or parses the files.
    reading: Option<AbortHandle>,
}

/// An encrypted export that waits for its passphrase.
struct SealedFile<C> {
    name: String,
    /// Its first bytes, which hold the salt and the cost.
    start: Vec<u8>,
    content: C,
}

impl<R: Reader> Importer<R> {
    /// An importer at [`Stage::Choosing`], which tells `listener` of all that follows.
    ///
    /// The listener is called in the middle of a step, so it must not call the importer.
    pub fn new(vault: Vault, ports: Ports<R>, listener: impl Fn(Event) + 'static) -> Self {
        let state = RefCell::new(State::new());
        Self(Rc::new(Shared { vault, ports, listener: Box::new(listener), state }))
    }

    /// Starts reading `files` in place of any chosen before. Returns `false`, and does nothing, if
    /// there are none or an import is being applied.
    pub fn choose(&self, files: Vec<impl InputFile<Content = R::Content>>) -> bool {
        if files.is_empty() || self.0.is_at(&Stage::Applying) {
            return false;
        }
        self.0.reset();
        self.0.enter(Stage::Reading);
        self.0.spawn_reading(self.0.clone().load(files));
        true
    }

    /// Decrypts the chosen export, and starts reading it. After an error it stays chosen.
    pub fn unseal(
        &self,
        passphrase: Password,
    ) -> impl Future<Output = Result<(), UnsealError>> + use<R> {
        self.0.clone().unseal(passphrase)
    }

    /// Changes the answers to the preview's questions, and reads the files again with them.
    pub fn answer(&self, change: impl FnOnce(&mut Answers)) {
        if !self.0.is_at(&Stage::Previewing) {
            return;
        }
        let mut answers = self.0.state.borrow().answers.clone();
        change(&mut answers);
        {
            let mut state = self.0.state.borrow_mut();
            (state.answers, state.ready) = (answers.clone(), None);
        }
        self.0.spawn_reading(self.0.clone().preview());
        self.0.emit(Event::Answered(answers));
    }

    /// Starts writing the import to the vault, if the latest [`Event::Previewed`] allows it.
    pub fn apply(&self) {
        let Some((reader, counts)) = self.0.state.borrow_mut().take_plan() else { return };
        self.0.emit(Event::Progress(0.0));
        self.0.enter(Stage::Applying);
        let shared = self.0.clone();
        // It cannot be aborted, since that would lose the inverse of what is already written.
        self.0.ports.platform.spawn(Box::pin(async move {
            let on_progress = |fraction| shared.emit(Event::Progress(fraction));
            let (outcome, inverse) = apply_plan(&shared.vault, &*reader, counts, on_progress).await;
            shared.emit(Event::Applied { inverse });
            shared.enter(Stage::Done(outcome));
        }));
    }

    /// Drops the files and answers, and returns to [`Stage::Choosing`]. It does nothing while an
    /// import is being applied.
    pub fn cancel(&self) {
        if !self.0.is_at(&Stage::Applying) {
            self.0.reset();
        }
    }
}

impl<R: Reader> Drop for Importer<R> {
    fn drop(&mut self) {
        self.0.state.borrow_mut().clear();
    }
}

impl<R: Reader> State<R> {
    fn new() -> Self {
        let (stage, answers) = Default::default();
        Self { stage, answers, sealed: None, reader: None, ready: None, reading: None }
    }

    fn stop_reading(&mut self) {
        if let Some(reading) = self.reading.take() {
            reading.abort();
        }
    }

    fn clear(&mut self) {
        self.stop_reading();
        *self = Self::new();
    }

    /// Takes the reader away, so that its plan is applied only once.
    fn take_plan(&mut self) -> Option<(Rc<R>, Counts)> {
        let counts = self.ready.take()?;
        Some((self.reader.take()?, counts))
    }
}

impl<R: Reader> Shared<R> {
    fn emit(&self, event: Event) {
        (self.listener)(event);
    }

    fn is_at(&self, stage: &Stage) -> bool {
        self.state.borrow().stage == *stage
    }

    fn enter(&self, stage: Stage) {
        self.state.borrow_mut().stage = stage.clone();
        self.emit(Event::Stage(stage));
    }

    fn reset(&self) {
        self.state.borrow_mut().clear();
        self.emit(Event::Stage(Stage::Choosing));
    }

    /// Runs `work` in place of any earlier reading, whose result would be out of date.
    fn spawn_reading(
        self: &Rc<Self>,
        work: impl Future<Output = Result<(), ImportError>> + 'static,
    ) {
        let (work, handle) = abortable(work);
        self.state.borrow_mut().stop_reading();
        self.state.borrow_mut().reading = Some(handle);
        let shared = self.clone();
        self.ports.platform.spawn(Box::pin(async move {
            if let Ok(Err(error)) = work.await {
                shared.reset();
                shared.emit(Event::Failed(error));
            }
        }));
    }

    async fn load(
        self: Rc<Self>,
        files: Vec<impl InputFile<Content = R::Content>>,
    ) -> Result<(), ImportError> {
        // The limits are checked on the first bytes, so that a huge file is never loaded.
        let mut starts = Vec::new();
        for file in &files {
            starts.push(file.start(START_BYTES).await.ok_or(ImportError::Unopened)?);
        }
        Import::check_size(starts.iter().zip(&files).map(|(start, file)| (&**start, file.size())))?;
        let mut loaded = Vec::new();
        for file in &files {
            loaded.push((file.name(), file.load().await.ok_or(ImportError::Unopened)?));
        }
        // Among other files, an encrypted export goes to the reader, which warns of it.
        if let [start] = &starts[..]
            && ExportLock::is_sealed(start)
            && let Some((name, content)) = loaded.pop()
        {
            let file = SealedFile { name, start: start.clone(), content };
            self.state.borrow_mut().sealed = Some(Rc::new(file));
            self.enter(Stage::Sealed);
            return Ok(());
        }
        self.read(loaded).await
    }

    async fn unseal(self: Rc<Self>, passphrase: Password) -> Result<(), UnsealError> {
        let Some(file) = self.state.borrow().sealed.clone() else { return Ok(()) };
        let lock = ExportLock::of(&file.start).map_err(UnsealError::Export)?;
        let stretched = self.ports.stretcher.stretch(lock.job(&passphrase)).await;
        let stretched = stretched.map_err(UnsealError::Stretch)?;
        // It is decrypted in a copy, since a wrong passphrase must leave the file for another try.
        let plain = ExportLock::open_in_place(&stretched, file.content.clone().into());
        let plain = plain.map_err(UnsealError::Export)?;
        // During the stretch, the user may have cancelled or chosen another file.
        let current = self.state.borrow_mut().sealed.take_if(|chosen| Rc::ptr_eq(chosen, &file));
        if current.is_some() {
            self.enter(Stage::Reading);
            self.spawn_reading(self.clone().read(vec![(file.name.clone(), plain.into())]));
        }
        Ok(())
    }

    /// Gives the account and the files to a new reader, and makes the first preview.
    async fn read(self: Rc<Self>, files: Vec<(String, R::Content)>) -> Result<(), ImportError> {
        let reader = (self.ports.start_reader)();
        reader.add_rows(self.vault.payloads()).await?;
        for (name, content) in files {
            reader.add_file(&name, content).await?;
        }
        self.state.borrow_mut().reader = Some(Rc::new(reader));
        self.clone().preview().await?;
        self.enter(Stage::Previewing);
        Ok(())
    }

    async fn preview(self: Rc<Self>) -> Result<(), ImportError> {
        let Some(reader) = self.state.borrow().reader.clone() else { return Ok(()) };
        let answers = self.state.borrow().answers.clone();
        // Each of the account's devices derives this secret, so a file gives the same rows on all.
        let report = reader.plan(&answers, self.vault.keyed_id("import", &[])).await?;
        let has_open_question = report.date_question.is_some() && answers.date_order.is_none();
        let can_apply = report.has_changes() && !has_open_question;
        self.state.borrow_mut().ready = can_apply.then(|| Counts::of(&report));
        self.emit(Event::Previewed { report, can_apply });
        Ok(())
    }
}
