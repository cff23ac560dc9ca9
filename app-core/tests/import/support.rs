//! A device with a real vault, and a reader that calls `planner` in place.

use std::{
    cell::{Cell, RefCell},
    future::poll_fn,
    mem::replace,
    rc::{Rc, Weak},
    task::Poll,
};

use app_core::import::{
    Event, ImportError, Importer, InputFile, Outcome, Ports, Reader, ReaderError, Stage,
};
use async_trait::async_trait;
use futures_util::future::LocalBoxFuture;
use jiff::ZonedDateTime;
use planner::{
    change::{Change, Edit},
    id::Id,
    transfer::{Account, Answers, Export, Exporter, File, Import, Plan, Report},
};
use shared_crypto::{DataKey, ExportLock, Password, StretchError, StretchJob, Stretched};
use simulation::{Browser, Model, World};
use vault::{
    Vault,
    ports::{Platform, Stretcher},
};

pub const EMAIL: &str = "ana@example.org";
pub const PASSWORD: &str = "the first password";
pub const PASSPHRASE: &str = "walnut harbour violin seven";
pub const EDITS_PER_BATCH: usize = 2;
pub const FIVE_TASKS: &str = "Title\nA\nB\nC\nD\nE";

pub fn now() -> ZonedDateTime {
    "2027-01-13T10:00[Europe/Oslo]".parse().unwrap()
}

/// Gives way once, as a call to a worker does.
pub async fn yield_once() {
    let mut has_yielded = false;
    poll_fn(|_| if replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
}

pub struct TestFile {
    pub name: &'static str,
    pub size: u64,
    /// `None` for one that cannot be opened.
    pub bytes: Option<Vec<u8>>,
    pub was_loaded: Rc<Cell<bool>>,
}

pub fn file(name: &'static str, bytes: impl Into<Vec<u8>>) -> TestFile {
    let bytes = bytes.into();
    TestFile { name, size: bytes.len() as u64, bytes: Some(bytes), was_loaded: Rc::default() }
}

#[async_trait(?Send)]
impl InputFile for TestFile {
    type Content = Vec<u8>;

    fn name(&self) -> String {
        self.name.into()
    }

    fn size(&self) -> u64 {
        self.size
    }

    async fn start(&self, length: usize) -> Option<Vec<u8>> {
        Some(self.bytes.as_ref()?.iter().copied().take(length).collect())
    }

    async fn load(&self) -> Option<Vec<u8>> {
        self.was_loaded.set(true);
        self.bytes.clone()
    }
}

/// What a test and its readers share. Each living reader holds one reference.
#[derive(Default)]
pub struct ReaderControl {
    /// The call of `next_edits`, from 0, that runs out of memory.
    pub failing_batch: Cell<Option<usize>>,
    pub batches: Cell<usize>,
}

#[derive(Default)]
pub struct TestReader {
    pub control: Rc<ReaderControl>,
    pub account: RefCell<Account>,
    pub files: RefCell<Vec<File>>,
    pub plan: RefCell<Option<Plan>>,
}

#[async_trait(?Send)]
impl Reader for TestReader {
    type Content = Vec<u8>;

    async fn add_rows(&self, rows: Vec<(Id, Rc<[u8]>)>) -> Result<(), ReaderError> {
        rows.iter().for_each(|(id, json)| self.account.borrow_mut().put(*id, json));
        Ok(())
    }

    async fn add_file(&self, name: &str, bytes: Vec<u8>) -> Result<(), ReaderError> {
        self.files.borrow_mut().push(File { name: name.into(), bytes });
        Ok(())
    }

    async fn plan(&self, answers: &Answers, secret: Id) -> Result<Report, ImportError> {
        yield_once().await;
        let import = Import::read(&self.files.borrow(), answers, &now())?;
        let plan = import.plan(&self.account.borrow(), secret, now().timestamp());
        Ok(self.plan.borrow_mut().insert(plan).report().clone())
    }

    async fn next_edits(&self) -> Result<Change, ReaderError> {
        yield_once().await;
        let batch = self.control.batches.replace(self.control.batches.get() + 1);
        if self.control.failing_batch.get() == Some(batch) {
            return Err(ReaderError::OutOfMemory);
        }
        Ok(self.plan.borrow_mut().as_mut().unwrap().take(EDITS_PER_BATCH).collect())
    }
}

/// The importer's platform and stretcher. The reference is weak, since the browser holds the tasks.
pub struct Tab(Weak<Browser>);

#[async_trait(?Send)]
impl Platform for Tab {
    fn now_ms(&self) -> u64 {
        panic!("an import takes the time from its reader")
    }

    fn random(&self) -> [u8; 16] {
        panic!("an import derives its ids")
    }

    fn spawn(&self, task: LocalBoxFuture<'static, ()>) {
        self.0.upgrade().unwrap().spawn(0, task);
    }

    async fn pause(&self) {
        yield_once().await;
    }
}

/// A hash stands in for Argon2id, which takes a second.
pub fn stretch(job: &StretchJob) -> Stretched {
    Stretched::from_secret(&DataKey::from_secret(&[0; 32]).name("stretch", &job.to_bytes()))
}

#[async_trait(?Send)]
impl Stretcher for Tab {
    async fn stretch(&self, job: StretchJob) -> Result<Stretched, StretchError> {
        yield_once().await;
        Ok(stretch(&job))
    }
}

pub fn encrypted(text: &str) -> Vec<u8> {
    let lock = ExportLock::generate().unwrap();
    lock.seal(&stretch(&lock.job(&Password::new(PASSPHRASE))), text.as_bytes()).unwrap()
}

/// A browser with an unlocked vault, and the events of its importers.
pub struct Device {
    pub browser: Rc<Browser>,
    pub vault: Vault,
    pub events: Rc<RefCell<Vec<Event>>>,
    pub control: Rc<ReaderControl>,
}

impl Device {
    pub fn of(browser: Browser, vault: Vault) -> Self {
        Self { browser: Rc::new(browser), vault, events: Rc::default(), control: Rc::default() }
    }

    /// Two devices of one account.
    pub fn pair() -> [Self; 2] {
        let (world, server) = (World::new(1), Rc::new(Model::new(100)));
        let [first, second] = [(); 2].map(|()| Browser::new(&world, server.clone()));
        let (created, _) = first.sign_up(EMAIL, PASSWORD);
        let signed_in = second.run(second.gate(0).sign_in(EMAIL, PASSWORD, None)).unwrap();
        [Self::of(first, created), Self::of(second, signed_in)]
    }

    pub fn new() -> Self {
        let [first, _] = Self::pair();
        first
    }

    pub fn importer(&self) -> Importer<TestReader> {
        let (tab, events) = (Rc::new(Tab(Rc::downgrade(&self.browser))), self.events.clone());
        let control = Rc::downgrade(&self.control);
        let start_reader = Box::new(move || TestReader {
            control: control.upgrade().unwrap(),
            ..TestReader::default()
        });
        let ports = Ports { start_reader, stretcher: tab.clone(), platform: tab };
        Importer::new(self.vault.clone(), ports, move |event| events.borrow_mut().push(event))
    }

    /// An importer that has read `file`.
    pub fn previewing(&self, file: TestFile) -> Importer<TestReader> {
        let importer = self.importer();
        assert!(importer.choose(vec![file]));
        self.browser.settle();
        importer
    }

    pub fn import(&self, file: TestFile) -> Outcome {
        self.previewing(file).apply();
        self.outcome()
    }

    /// The last event that `pick` takes, once all tasks have ended.
    #[track_caller]
    pub fn last<T>(&self, pick: impl Fn(Event) -> Option<T>) -> T {
        self.all(pick).pop().expect("no such event")
    }

    pub fn all<T>(&self, pick: impl Fn(Event) -> Option<T>) -> Vec<T> {
        self.browser.settle();
        self.events.borrow().iter().cloned().filter_map(pick).collect()
    }

    pub fn stages(&self) -> Vec<Stage> {
        self.all(|event| if let Event::Stage(stage) = event { Some(stage) } else { None })
    }

    pub fn stage(&self) -> Stage {
        self.stages().pop().unwrap()
    }

    /// Each report, and whether it could be applied.
    pub fn previews(&self) -> Vec<(Report, bool)> {
        self.all(|event| match event {
            Event::Previewed { report, can_apply } => Some((report, can_apply)),
            _ => None,
        })
    }

    pub fn preview(&self) -> (Report, bool) {
        self.previews().pop().unwrap()
    }

    pub fn error(&self) -> ImportError {
        self.last(|event| if let Event::Failed(error) = event { Some(error) } else { None })
    }

    #[track_caller]
    pub fn outcome(&self) -> Outcome {
        match self.stage() {
            Stage::Done(outcome) => outcome,
            other => panic!("the import is at {other:?}"),
        }
    }

    pub fn undo(&self) {
        let inverse = self.last(|event| match event {
            Event::Applied { inverse } => Some(inverse),
            _ => None,
        });
        assert_eq!(self.browser.run(self.vault.apply_many(inverse, &|_| ())).1, []);
    }

    /// Runs the tasks one step at a time, until `is_reached`.
    pub fn run_until(&self, is_reached: impl Fn() -> bool) {
        while !is_reached() {
            assert!(self.browser.task_count() > 0, "the tasks ended first");
            self.browser.step(0);
        }
    }

    pub fn readers(&self) -> usize {
        Rc::strong_count(&self.control) - 1
    }

    pub fn titles(&self) -> Vec<String> {
        let mut titles: Vec<_> = self
            .vault
            .read(|planner| planner.items().map(|(_, item)| item.title.clone()).collect());
        titles.sort();
        titles
    }

    pub fn rename(&self, from: &str, to: &str) {
        let id = self
            .vault
            .read(|planner| planner.items().find(|(_, item)| item.title == from).unwrap().0);
        self.vault.apply(vec![Edit::new(id).set("title", to)]).unwrap();
        self.browser.settle();
    }

    pub fn sync(&self) {
        self.browser.run(self.vault.sync());
        assert_eq!(self.vault.status().problem, None);
    }

    pub fn json_export(&self) -> String {
        let mut account = Account::default();
        self.vault.payloads().iter().for_each(|(id, json)| account.put(*id, json));
        Exporter::new(Export::Json).next_file(&account, &now()).unwrap()
    }
}
