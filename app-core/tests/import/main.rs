//! Running an import against a real vault.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod support;

use std::pin::pin;

use app_core::import::{Event, ImportError, Outcome, ReaderError, Stage, StopReason, UnsealError};
use futures_util::FutureExt;
use planner::{
    settings::DateOrder,
    transfer::{Column, FileError, MAX_BYTES, ReadError, WarningKind},
};
use shared_crypto::{ExportError, Password};

use crate::support::*;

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
