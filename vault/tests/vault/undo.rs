//! Undo takes back what it wrote, and nothing else.

use planner::{
    change::Edit,
    editor::Scope,
    history::{Direction, History},
    item::{Item, Slot},
    limits::Refused,
    occurrence::Entry,
};

use crate::support::*;

#[test]
fn undo_leaves_a_text_that_another_device_has_rewritten() {
    let (_env, [laptop, phone], id) = TestEnv::with_item("Trip");
    let undo = laptop.update(id, |item| item.notes = "By train".into());
    sync_all(&[&laptop, &phone]);
    phone.set(id, "notes", "By ferry");
    sync_all(&[&phone, &laptop]);
    assert_eq!(laptop.vault.apply(undo), Err(Refused::ChangedSince));
    assert_eq!(laptop.item(id).notes, "By ferry");
}

#[test]
fn undo_loses_to_a_later_edit_that_has_not_arrived_yet() {
    let (env, [laptop, phone], id) = TestEnv::with_item("Trip");
    let undo = laptop.update(id, |item| item.location.label = "Bergen".into());
    env.world.pass(1_000);
    phone.set(id, "loc_label", "Oslo");
    env.world.pass(1_000);
    laptop.vault.apply(undo).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(laptop.item(id).location.label, "Oslo");
}

#[test]
fn undo_and_redo_pass_by_other_fields_and_other_items() {
    let (_env, [laptop, phone], first) = TestEnv::with_item("First");
    let second = laptop.add("Second");
    let rename = [first, second].map(|id| Edit::new(id).set("title", "Renamed"));
    let undo = laptop.vault.apply(rename.into()).unwrap();
    sync_all(&[&laptop, &phone]);
    phone.set(first, "notes", "Kept");
    phone.set(second, "title", "Mine");
    sync_all(&[&phone, &laptop]);
    let redo = laptop.vault.apply(undo).unwrap();
    assert_eq!(laptop.titles(), ["First", "Mine"]);
    laptop.vault.apply(redo).unwrap();
    assert_eq!(laptop.titles(), ["Mine", "Renamed"]);
    assert_eq!(laptop.item(first).notes, "Kept");
}

#[test]
fn a_new_item_that_another_device_has_added_to_stays_whole() {
    for has_arrived in [true, false] {
        let (env, [laptop, phone], _) = TestEnv::with_item("Other");
        let mut id = None;
        let undo = laptop.edit(|editor| {
            id = Some(editor.add(Item { title: "Paint".into(), ..Item::default() }))
        });
        sync_all(&[&laptop, &phone]);
        env.world.pass(1_000);
        phone.set(id.unwrap(), "notes", "Two litres");
        if has_arrived {
            sync_all(&[&phone, &laptop]);
        }
        assert_eq!(laptop.vault.apply(undo).is_err(), has_arrived);
        sync_all(&[&laptop, &phone]);
        let item = laptop.item(id.unwrap());
        assert_eq!((&*item.title, &*item.notes, item.conflicts), ("Paint", "Two litres", vec![]));
    }
}

#[test]
fn a_new_list_stays_once_another_device_has_filed_something_in_it() {
    let (_env, [laptop, phone], id) = TestEnv::with_item("Paint");
    let mut list = None;
    let undo = laptop.edit(|editor| list = Some(editor.add_list("Home")));
    sync_all(&[&laptop, &phone]);
    phone.update(id, |item| item.list = list);
    sync_all(&[&phone, &laptop]);
    assert_eq!(laptop.vault.apply(undo), Err(Refused::ChangedSince));
}

#[test]
fn undo_brings_back_no_part_of_what_was_deleted_for_ever_elsewhere() {
    let (_env, [laptop, phone], id) = TestEnv::with_item("Secret");
    laptop.set(id, "notes", "1234");
    let undo = laptop.update(id, |item| item.notes.clear());
    sync_all(&[&laptop, &phone]);
    phone.edit(|editor| editor.delete_for_ever(id));
    sync_all(&[&phone, &laptop]);
    assert_eq!(laptop.vault.apply(undo), Err(Refused::ChangedSince));
}

#[test]
fn the_cutting_of_a_series_is_undone_whole_or_not_at_all() {
    let (_env, [laptop, phone], id) = TestEnv::with_item("Swim");
    laptop.update(id, |item| item.repeat = "FREQ=DAILY".parse().ok());
    let entry = Entry { id, slot: Some(Slot::on("2027-02-01".parse().unwrap())) };
    let undo = laptop.edit(|editor| {
        _ = editor.update(entry, Scope::Following, |item| item.title = "Run".into())
    });
    sync_all(&[&laptop, &phone]);
    phone.set(id, "repeat", "FREQ=DAILY;COUNT=3");
    sync_all(&[&phone, &laptop]);
    assert_eq!(laptop.vault.apply(undo), Err(Refused::ChangedSince));
    assert_eq!(laptop.titles(), ["Run", "Swim"]);
}

#[test]
fn a_run_of_typing_is_one_step_until_another_device_writes() {
    let (_env, [laptop, phone], id) = TestEnv::with_item("Trip");
    let mut history = History::default();
    let mut type_in = |text: &str| {
        history.record_typing("typing", laptop.update(id, |item| item.notes = text.into()));
    };
    type_in("B");
    type_in("By");
    sync_all(&[&laptop, &phone]);
    phone.set(id, "notes", "Ferry");
    sync_all(&[&phone, &laptop]);
    type_in("Ferry a");
    type_in("Ferry at 9");
    let mut undo = || laptop.vault.apply(history.begin(Direction::Undo).unwrap().change).is_ok();
    assert_eq!([undo(), undo()], [true, false]);
    assert_eq!(laptop.item(id).notes, "Ferry");
}
