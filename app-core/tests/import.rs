//! Running an import against a real vault, with a reader that calls `planner` in place.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

use std::{
    cell::{Cell, RefCell},
    future::poll_fn,
    mem::replace,
    pin::pin,
    rc::{Rc, Weak},
    task::Poll,
};

use app_core::import::{
    Event, ImportError, Importer, InputFile, Outcome, Ports, Reader, ReaderError, Stage,
    StopReason, UnsealError,
};
use async_trait::async_trait;
use futures_util::{FutureExt, future::LocalBoxFuture};
use jiff::ZonedDateTime;
use planner::{
    change::{Change, Edit},
    id::Id,
    settings::DateOrder,
    transfer::{
        Account, Answers, Column, Export, Exporter, File, FileError, Import, MAX_BYTES, Plan,
        ReadError, Report, WarningKind,
    },
};
use shared_crypto::{
    DataKey, ExportError, ExportLock, Password, StretchError, StretchJob, Stretched,
};
use simulation::{Browser, Model, World};
use vault::{
    Vault,
    ports::{Platform, Stretcher},
};

const EMAIL: &str = "ana@example.org";
const PASSWORD: &str = "the first password";
const PASSPHRASE: &str = "walnut harbour violin seven";
const EDITS_PER_BATCH: usize = 2;
const FIVE_TASKS: &str = "Title\nA\nB\nC\nD\nE";

fn now() -> ZonedDateTime {
    "2027-01-13T10:00[Europe/Oslo]".parse().unwrap()
}

/// Gives way once, as a call to a worker does.
async fn yield_once() {
    let mut has_yielded = false;
    poll_fn(|_| if replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
}

struct TestFile {
    name: &'static str,
    size: u64,
    /// `None` for one that cannot be opened.
    bytes: Option<Vec<u8>>,
    was_loaded: Rc<Cell<bool>>,
}

fn file(name: &'static str, bytes: impl Into<Vec<u8>>) -> TestFile {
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
struct ReaderControl {
    /// The call of `next_edits`, from 0, that runs out of memory.
    failing_batch: Cell<Option<usize>>,
    batches: Cell<usize>,
}

#[derive(Default)]
struct TestReader {
    control: Rc<ReaderControl>,
    account: RefCell<Account>,
    files: RefCell<Vec<File>>,
    plan: RefCell<Option<Plan>>,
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
struct Tab(Weak<Browser>);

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
fn stretch(job: &StretchJob) -> Stretched {
    Stretched::from_secret(&DataKey::from_secret(&[0; 32]).name("stretch", &job.to_bytes()))
}

#[async_trait(?Send)]
impl Stretcher for Tab {
    async fn stretch(&self, job: StretchJob) -> Result<Stretched, StretchError> {
        yield_once().await;
        Ok(stretch(&job))
    }
}

fn encrypted(text: &str) -> Vec<u8> {
    let lock = ExportLock::generate().unwrap();
    lock.seal(&stretch(&lock.job(&Password::new(PASSPHRASE))), text.as_bytes()).unwrap()
}

/// A browser with an unlocked vault, and the events of its importers.
struct Device {
    browser: Rc<Browser>,
    vault: Vault,
    events: Rc<RefCell<Vec<Event>>>,
    control: Rc<ReaderControl>,
}

impl Device {
    fn of(browser: Browser, vault: Vault) -> Self {
        Self { browser: Rc::new(browser), vault, events: Rc::default(), control: Rc::default() }
    }

    /// Two devices of one account.
    fn pair() -> [Self; 2] {
        let (world, server) = (World::new(1), Rc::new(Model::new(100)));
        let [first, second] = [(); 2].map(|()| Browser::new(&world, server.clone()));
        let (created, _) = first.sign_up(EMAIL, PASSWORD);
        let signed_in = second.run(second.gate(0).sign_in(EMAIL, PASSWORD, None)).unwrap();
        [Self::of(first, created), Self::of(second, signed_in)]
    }

    fn new() -> Self {
        let [first, _] = Self::pair();
        first
    }

    fn importer(&self) -> Importer<TestReader> {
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
    fn previewing(&self, file: TestFile) -> Importer<TestReader> {
        let importer = self.importer();
        assert!(importer.choose(vec![file]));
        self.browser.settle();
        importer
    }

    fn import(&self, file: TestFile) -> Outcome {
        self.previewing(file).apply();
        self.outcome()
    }

    /// The last event that `pick` takes, once all tasks have ended.
    #[track_caller]
    fn last<T>(&self, pick: impl Fn(Event) -> Option<T>) -> T {
        self.all(pick).pop().expect("no such event")
    }

    fn all<T>(&self, pick: impl Fn(Event) -> Option<T>) -> Vec<T> {
        self.browser.settle();
        self.events.borrow().iter().cloned().filter_map(pick).collect()
    }

    fn stages(&self) -> Vec<Stage> {
        self.all(|event| if let Event::Stage(stage) = event { Some(stage) } else { None })
    }

    fn stage(&self) -> Stage {
        self.stages().pop().unwrap()
    }

    /// Each report, and whether it could be applied.
    fn previews(&self) -> Vec<(Report, bool)> {
        self.all(|event| match event {
            Event::Previewed { report, can_apply } => Some((report, can_apply)),
            _ => None,
        })
    }

    fn preview(&self) -> (Report, bool) {
        self.previews().pop().unwrap()
    }

    fn error(&self) -> ImportError {
        self.last(|event| if let Event::Failed(error) = event { Some(error) } else { None })
    }

    #[track_caller]
    fn outcome(&self) -> Outcome {
        match self.stage() {
            Stage::Done(outcome) => outcome,
            other => panic!("the import is at {other:?}"),
        }
    }

    fn undo(&self) {
        let inverse = self.last(|event| match event {
            Event::Applied { inverse } => Some(inverse),
            _ => None,
        });
        assert_eq!(self.browser.run(self.vault.apply_many(inverse, &|_| ())).1, []);
    }

    /// Runs the tasks one step at a time, until `is_reached`.
    fn run_until(&self, is_reached: impl Fn() -> bool) {
        while !is_reached() {
            assert!(self.browser.task_count() > 0, "the tasks ended first");
            self.browser.step(0);
        }
    }

    fn readers(&self) -> usize {
        Rc::strong_count(&self.control) - 1
    }

    fn titles(&self) -> Vec<String> {
        let mut titles: Vec<_> = self
            .vault
            .read(|planner| planner.items().map(|(_, item)| item.title.clone()).collect());
        titles.sort();
        titles
    }

    fn rename(&self, from: &str, to: &str) {
        let id = self
            .vault
            .read(|planner| planner.items().find(|(_, item)| item.title == from).unwrap().0);
        self.vault.apply(vec![Edit::new(id).set("title", to)]).unwrap();
        self.browser.settle();
    }

    fn sync(&self) {
        self.browser.run(self.vault.sync());
        assert_eq!(self.vault.status().problem, None);
    }

    fn json_export(&self) -> String {
        let mut account = Account::default();
        self.vault.payloads().iter().for_each(|(id, json)| account.put(*id, json));
        Exporter::new(Export::Json).next_file(&account, &now()).unwrap()
    }
}

#[test]
fn a_file_is_previewed_then_applied_and_can_be_undone() {
    let device = Device::new();
    let importer = device.previewing(file("a.csv", FIVE_TASKS));
    let (report, can_apply) = device.preview();
    assert_eq!((report.tasks, can_apply, device.titles().len()), (5, true, 0));

    importer.apply();
    let done = Stage::Done(Outcome { new_items: 5, ..Outcome::default() });
    assert_eq!(
        device.stages(),
        [Stage::Choosing, Stage::Reading, Stage::Previewing, Stage::Applying, done]
    );
    assert_eq!(device.titles(), ["A", "B", "C", "D", "E"]);
    let progress =
        device.all(|event| if let Event::Progress(at) = event { Some(at) } else { None });
    assert_eq!(progress, [0.0, 0.4, 0.8, 1.0]);
    assert_eq!(device.readers(), 0);

    device.undo();
    assert!(device.titles().is_empty());
}

#[test]
fn a_second_import_has_nothing_to_apply() {
    let device = Device::new();
    device.import(file("a.csv", FIVE_TASKS));
    let importer = device.previewing(file("a.csv", FIVE_TASKS));
    let (report, can_apply) = device.preview();
    assert_eq!((report.known, report.tasks, can_apply), (5, 0, false));
    importer.apply();
    assert_eq!(device.stage(), Stage::Previewing);
}

#[test]
fn open_questions_hold_the_import_until_they_are_answered() {
    let device = Device::new();
    let importer = device.previewing(file("a.csv", "Chore;Next\nBins;6/2/2027"));
    let (report, can_apply) = device.preview();
    assert_eq!((&report.warnings[0].kind, can_apply), (&WarningKind::NoTitleColumn, false));

    let columns = vec![Column::Title, Column::Start];
    importer.answer(|answers| drop(answers.columns.insert("a.csv".into(), columns)));
    let (report, can_apply) = device.preview();
    assert_eq!((report.tasks, report.date_question.is_some(), can_apply), (1, true, false));
    importer.apply();
    assert_eq!(device.stage(), Stage::Previewing);

    importer.answer(|answers| answers.date_order = Some(DateOrder::Mdy));
    assert!(device.preview().1);
    importer.apply();
    assert_eq!(device.outcome().added(), 1);
    let start = device.vault.read(|planner| planner.items().next().unwrap().1.start.clone());
    assert_eq!(start, "2027-06-02".parse().ok());
}

#[test]
fn only_the_latest_answer_gives_a_preview_and_an_older_plan_is_not_applied() {
    let device = Device::new();
    let importer = device.previewing(file("a.csv", "Title,Due\nBins,6/2/2027"));
    importer.answer(|answers| answers.date_order = Some(DateOrder::Dmy));
    assert!(device.preview().1);

    importer.answer(|answers| answers.has_header = [("a.csv".into(), false)].into());
    importer.apply();
    device.browser.step(0);
    importer.answer(|answers| answers.has_header.clear());
    assert_eq!((device.previews().len(), device.preview().0.tasks), (3, 1));
    assert_eq!((device.stage(), device.titles().len()), (Stage::Previewing, 0));
}

#[test]
fn cancelling_stops_the_reading_and_forgets_the_answers() {
    let device = Device::new();
    let ambiguous = || vec![file("a.csv", "Title,Due\nBins,6/2/2027")];
    let importer = device.importer();
    importer.choose(ambiguous());
    device.run_until(|| device.readers() == 1);
    importer.cancel();
    assert_eq!(device.stages(), [Stage::Choosing, Stage::Reading, Stage::Choosing]);
    assert_eq!((device.previews().len(), device.readers()), (0, 0));

    importer.choose(ambiguous());
    assert_eq!(device.stage(), Stage::Previewing);
    importer.answer(|answers| answers.date_order = Some(DateOrder::Dmy));
    assert!(device.preview().1);
    importer.choose(ambiguous());
    assert_eq!((device.preview().1, device.readers()), (false, 1));
}

#[test]
fn files_that_cannot_be_read_return_to_choosing() {
    let device = Device::new();
    let huge = TestFile { size: MAX_BYTES as u64 + 1, ..file("a.csv", "Title") };
    let was_loaded = huge.was_loaded.clone();
    for (file, error) in [
        (TestFile { bytes: None, ..file("folder", "") }, ImportError::Unopened),
        (file("a.ics", "<html></html>"), ReadError::from(FileError::Markup).into()),
        (huge, ReadError::TooLarge.into()),
    ] {
        let _importer = device.previewing(file);
        assert_eq!((device.error(), device.stage(), device.readers()), (error, Stage::Choosing, 0));
    }
    assert!(!was_loaded.get());
    assert!(!device.importer().choose(Vec::<TestFile>::new()));
}

#[test]
fn an_encrypted_export_opens_by_its_passphrase_alone() {
    let device = Device::new();
    let importer = device.previewing(file("a.hushday", encrypted(FIVE_TASKS)));
    let unseal = |passphrase| device.browser.run(importer.unseal(Password::new(passphrase)));
    assert_eq!(unseal("not the passphrase"), Err(UnsealError::Export(ExportError::WrongOrDamaged)));
    assert_eq!(device.stage(), Stage::Sealed);
    assert_eq!(unseal(PASSPHRASE), Ok(()));
    assert_eq!((device.stage(), device.preview().0.tasks), (Stage::Previewing, 5));
}

#[test]
fn an_encrypted_export_among_other_files_is_left_out() {
    let device = Device::new();
    let importer = device.importer();
    importer.choose(vec![file("a.hushday", encrypted("Title\nA")), file("b.csv", FIVE_TASKS)]);
    let (report, _) = device.preview();
    assert_eq!(
        (report.tasks, &report.warnings[0].kind),
        (5, &WarningKind::FileSkipped(FileError::Encrypted))
    );
}

#[test]
fn a_passphrase_does_not_open_a_file_that_was_replaced_during_the_stretch() {
    let device = Device::new();
    let importer = device.previewing(file("a.hushday", encrypted(FIVE_TASKS)));
    let mut unsealing = pin!(importer.unseal(Password::new(PASSPHRASE)));
    assert_eq!(unsealing.as_mut().now_or_never(), None);
    importer.choose(vec![file("b.hushday", encrypted("Title\nA"))]);
    assert_eq!(device.stage(), Stage::Sealed);
    assert_eq!(device.browser.run(unsealing), Ok(()));
    assert_eq!((device.stage(), device.previews().len()), (Stage::Sealed, 0));
}

#[test]
fn dropping_the_importer_stops_a_reading_but_not_an_applying() {
    let device = Device::new();
    let importer = device.importer();
    importer.choose(vec![file("a.csv", FIVE_TASKS)]);
    device.run_until(|| device.readers() == 1);
    drop(importer);
    assert_eq!((device.previews().len(), device.readers()), (0, 0));

    let importer = device.previewing(file("a.csv", FIVE_TASKS));
    importer.apply();
    device.run_until(|| !device.titles().is_empty());
    importer.cancel();
    assert!(!importer.choose(vec![file("b.csv", "Title\nZ")]));
    drop(importer);
    assert_eq!((device.outcome().added(), device.titles().len()), (5, 5));
}

#[test]
fn an_old_preview_overwrites_no_edit_from_another_device() {
    let [device, other] = Device::pair();
    let importer = device.previewing(file("a.csv", "Title\nDraft\nUntouched"));
    other.import(file("a.csv", "Title\nDraft"));
    other.rename("Draft", "Edited");
    other.sync();
    device.sync();
    importer.apply();
    assert_eq!(device.outcome().stopped, None);
    assert_eq!(device.titles(), ["Edited", "Untouched"]);
}

#[test]
fn a_json_export_brings_newer_edits_to_items_that_are_here() {
    let [device, other] = Device::pair();
    device.import(file("a.csv", "Title\nSkate"));
    device.sync();
    other.sync();
    other.rename("Skate", "Skate at noon");
    let outcome = device.import(file("a.json", other.json_export()));
    assert_eq!(outcome, Outcome { updated: 1, ..Outcome::default() });
    assert_eq!(device.titles(), ["Skate at noon"]);
    device.undo();
    assert_eq!(device.titles(), ["Skate"]);
}

#[test]
fn an_import_that_the_reader_stops_can_be_undone_or_finished() {
    for finishes in [false, true] {
        let device = Device::new();
        device.control.failing_batch.set(Some(1));
        let stopped = device.import(file("a.csv", FIVE_TASKS)).stopped;
        assert_eq!(stopped, Some(StopReason::Reader(ReaderError::OutOfMemory)));
        assert_eq!(device.titles(), ["A", "B"]);
        if finishes {
            assert_eq!(device.import(file("a.csv", FIVE_TASKS)).added(), 3);
        } else {
            device.undo();
        }
        assert_eq!(device.titles().len(), if finishes { 5 } else { 0 });
    }
}

#[test]
fn locking_the_vault_stops_an_import() {
    let device = Device::new();
    let importer = device.previewing(file("a.csv", FIVE_TASKS));
    device.browser.run(device.vault.close());
    importer.apply();
    assert_eq!(device.outcome().stopped, Some(StopReason::Locked));
    assert_eq!(device.control.batches.get(), 1);
}
