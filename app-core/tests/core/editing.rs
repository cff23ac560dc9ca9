//! Edits, undo and redo.

use app_core::editing::{Applying, MAX_EDITS_AT_ONCE, Skipped, StepError, StepOutcome};
use planner::{
    change::{Change, Edit},
    editor::Scope,
    history::Direction::{self, Redo, Undo},
    id::Id,
    limits::{LINE, Refused},
};
use vault::RefusedText;

use crate::support::{Device, at, titled};

fn undo_or_redo(device: &Device, direction: Direction) -> Result<StepOutcome, StepError> {
    Ok(device.browser.run(device.edits.undo_or_redo(direction)?.into_future()))
}

fn new_rows(device: &Device, count: usize) -> Change {
    (0..count).map(|n| Edit::new(device.vault.new_id()).set("title", n.to_string())).collect()
}

fn type_title(device: &Device, id: Id, title: &str) {
    let before = device.title(id).unwrap();
    let planned = device.edits.plan(&at("08:00"), |editor| {
        editor.update(id.into(), Scope::All, |item| item.title = title.into())
    });
    device.edits.apply_typed("typing", planned.unwrap().1, "title", &before).unwrap();
}

#[test]
fn an_edit_is_undone_and_redone_under_its_label() {
    let device = Device::new();
    let id = device.add("Buy paint");
    device.rename(id, "Buy green paint");

    let whole = StepOutcome { label: "rename".into(), rows: 1, rows_left: 0, skipped: None };
    assert_eq!(undo_or_redo(&device, Undo), Ok(whole.clone()));
    assert_eq!(device.title(id).unwrap(), "Buy paint");
    assert_eq!(device.edits.next_label(Undo).unwrap(), "add");
    assert_eq!(undo_or_redo(&device, Redo), Ok(whole));
    assert_eq!(device.title(id).unwrap(), "Buy green paint");
    assert_eq!(undo_or_redo(&device, Redo), Err(StepError::NoStep));
}

#[test]
fn planning_changes_nothing_and_refuses_what_is_over_a_limit() {
    let device = Device::new();
    let plan = |title: &str| device.edits.plan(&at("08:00"), |editor| editor.add(titled(title)));
    assert_eq!(plan("Buy paint").unwrap().1.len(), 1);
    assert!(matches!(plan(&"x".repeat(LINE + 1)), Err(Refused::TooLong { .. })));
    assert_eq!(device.item_count(), 0);
    assert_eq!(undo_or_redo(&device, Undo), Err(StepError::NoStep));
}

#[test]
fn a_setting_is_undone_like_any_edit() {
    let device = Device::new();
    let minutes = || device.vault.read(|planner| planner.settings().auto_lock_minutes);
    let before = minutes();
    let change = device.edits.plan_settings(|settings| settings.auto_lock_minutes = Some(7));
    assert!(matches!(device.edits.apply("setting", change), Ok(Applying::Done(None))));
    assert_eq!(minutes(), Some(7));
    undo_or_redo(&device, Undo).unwrap();
    assert_eq!(minutes(), before);
}

#[test]
fn a_run_of_keystrokes_is_one_step() {
    let device = Device::new();
    let id = device.add("B");
    ["Bu", "Buy", "Buy it"].into_iter().for_each(|title| type_title(&device, id, title));
    assert_eq!(undo_or_redo(&device, Undo).unwrap().label, "typing");
    assert_eq!(device.title(id).unwrap(), "B");
}

#[test]
fn only_a_large_change_is_applied_in_slices_and_it_is_still_one_step() {
    let device = Device::new();
    let small = device.edits.apply("small", new_rows(&device, MAX_EDITS_AT_ONCE));
    assert!(matches!(small, Ok(Applying::Done(None))));

    let large = device.edits.apply("large", new_rows(&device, MAX_EDITS_AT_ONCE + 1));
    let Ok(Applying::InSlices(work)) = large else { panic!("it was applied at once") };
    assert_eq!(device.item_count(), MAX_EDITS_AT_ONCE);
    assert_eq!(device.browser.run(work), None);
    assert_eq!(device.item_count(), 2 * MAX_EDITS_AT_ONCE + 1);

    assert_eq!(undo_or_redo(&device, Undo).unwrap().rows, MAX_EDITS_AT_ONCE + 1);
    assert_eq!(device.item_count(), MAX_EDITS_AT_ONCE);
}

#[test]
fn a_refused_edit_stops_a_small_change_and_is_skipped_in_a_large_one() {
    let device = Device::new();
    let with_oversized_row = |count| {
        let mut change = new_rows(&device, count);
        change.push(Edit::new(device.vault.new_id()).set("notes", "x".repeat(2 << 20)));
        device.edits.apply("add", change)
    };
    assert_eq!(with_oversized_row(1).err(), Some(Refused::TooLarge));
    assert_eq!((device.item_count(), device.edits.next_label(Undo)), (0, None));

    let skipped = device.browser.run(with_oversized_row(MAX_EDITS_AT_ONCE).unwrap().into_future());
    assert_eq!(skipped, Some(Skipped { count: 1, reason: Refused::TooLarge }));
    assert_eq!(device.item_count(), MAX_EDITS_AT_ONCE);
}

#[test]
fn an_undo_counts_the_rows_that_another_device_has_changed_since() {
    for rows in [2, MAX_EDITS_AT_ONCE + 1] {
        let laptop = Device::new();
        let change = new_rows(&laptop, rows);
        let id = change[0].id;
        laptop.browser.run(laptop.edits.apply("add", change).unwrap().into_future());
        laptop.sync();
        let phone = laptop.another();
        phone.rename(id, "Changed on the phone");
        phone.sync();
        laptop.sync();

        let partly = StepOutcome { label: "add".into(), rows, rows_left: 1, skipped: None };
        assert_eq!(undo_or_redo(&laptop, Undo), Ok(partly));
        assert_eq!(laptop.item_count(), 1);
    }
}

#[test]
fn a_refused_undo_does_not_block_the_steps_before_it() {
    let laptop = Device::new();
    let (_, id) = (laptop.add("Call Ben"), laptop.add("Buy paint"));
    laptop.rename(id, "Buy green paint");
    laptop.sync();
    let phone = laptop.another();
    phone.rename(id, "Buy blue paint");
    phone.sync();
    laptop.sync();

    let refused = StepError::Refused { label: "rename".into(), reason: Refused::ChangedSince };
    assert_eq!(undo_or_redo(&laptop, Undo), Err(refused));
    assert_eq!(laptop.title(id).unwrap(), "Buy blue paint");
    assert_eq!(laptop.edits.next_label(Undo).unwrap(), "add");
}

#[test]
fn a_purge_leaves_no_step_and_no_refused_text_of_its_item() {
    let device = Device::new();
    let (kept, purged) = (device.add("Kept"), device.add("Purged"));
    device.edit("delete", |editor| editor.trash(purged.into(), Scope::All));
    let [kept_text, purged_text] = [kept, purged].map(|item| RefusedText {
        item,
        place: "notes".into(),
        started_from: String::new(),
        text: "Too long".into(),
    });
    device.vault.keep_refused_text(kept_text.clone());
    device.vault.keep_refused_text(purged_text);

    let planned = device.edits.plan(&at("08:00"), |editor| editor.delete_for_ever(purged));
    assert!(matches!(device.edits.purge(planned.unwrap().1), Ok(Applying::Done(None))));
    assert_eq!(device.vault.refused_texts(), [kept_text]);
    assert_eq!(undo_or_redo(&device, Undo).unwrap().label, "add");
    assert_eq!(device.item_count(), 0);
    assert_eq!(undo_or_redo(&device, Undo), Err(StepError::NoStep));
}

#[test]
fn a_change_that_was_applied_directly_can_be_recorded() {
    let device = Device::new();
    let inverse = device.vault.apply(new_rows(&device, 3)).unwrap();
    device.edits.record("import", inverse);
    assert_eq!(undo_or_redo(&device, Undo).unwrap().rows, 3);
    assert_eq!(device.item_count(), 0);
}
