//! Editing items, lists and tags, and undoing that.

use jiff::tz::TimeZone;
use planner::{
    editor::Scope::All,
    history::{Direction, History},
    id::Id,
    item::{Item, Priority, Reminder},
    limits::{self, Refused},
    list::Color,
    places::Place,
};

use crate::device::*;

fn times(device: &Device, id: Id) -> String {
    let item = device.item(id);
    item.start.iter().chain(&item.end).map(ToString::to_string).collect::<Vec<_>>().join("..")
}

#[test]
fn changing_the_day_keeps_the_time_the_length_and_the_zone() {
    let mut device = Device::new();
    for (before, after) in [
        ("", "2027-04-01"),
        ("2027-01-14..2027-01-16", "2027-04-01..2027-04-03"),
        ("2027-01-14T23:00..2027-01-15T01:00", "2027-04-01T23:00..2027-04-02T01:00"),
        ("2027-01-14T09:00[Europe/Oslo]", "2027-04-01T09:00[Europe/Oslo]"),
        // At 02:00 on 1 April for the user, as it was on 15 January.
        ("2027-01-14T20:00[America/New_York]", "2027-03-31T20:00[America/New_York]"),
    ] {
        let id = device.add(event("Thing", before));
        device.edit(|editor| editor.move_to_day(id.into(), Some(day("2027-04-01"))));
        assert_eq!(times(&device, id), after);
    }
}

#[test]
fn a_time_can_be_held_to_a_zone_or_let_float() {
    let mut device = Device::new();
    let id = device.add(task("Call", "2027-01-14T12:00..2027-01-14T13:00"));
    device.update(id, All, |item, _| item.hold_to(Some(&TimeZone::get("Europe/London").unwrap())));
    assert_eq!(
        times(&device, id),
        "2027-01-14T12:00[Europe/London]..2027-01-14T13:00[Europe/London]"
    );
    device.update(id, All, |item, zone| item.make_event(true, zone));
    device.update(id, All, |item, zone| item.make_event(false, zone));
    assert_eq!(times(&device, id), "2027-01-14T13:00..2027-01-14T14:00");
    device.update(id, All, |item, zone| item.make_event(true, zone));
    assert_eq!(times(&device, id), "2027-01-14T13:00[Europe/Oslo]..2027-01-14T14:00[Europe/Oslo]");
    device.update(id, All, |item, _| item.hold_to(None));
    assert_eq!(times(&device, id), "2027-01-14T13:00..2027-01-14T14:00");
}

#[test]
fn a_reminder_follows_a_switch_to_all_day_and_back() {
    let mut device = Device::new();
    let reminders = [Reminder::Before(10), Reminder::Before(1440)].into();
    let id = device.add(Item { reminders, ..event("Fair", "2027-01-14T12:00..2027-01-16T00:00") });
    device.update(id, All, |item, zone| item.make_all_day(zone));
    assert_eq!(times(&device, id), "2027-01-14..2027-01-15");
    assert_eq!(device.item(id).reminders, [Reminder::Before(-540), Reminder::Before(900)].into());
    device.update(id, All, |item, zone| item.move_to_time(day("2027-01-14").at(9, 0, 0, 0), zone));
    assert_eq!(device.item(id).reminders, [Reminder::Before(0), Reminder::Before(1440)].into());
}

#[test]
fn a_refused_action_stops_the_whole_change() {
    let mut device = Device::new();
    let (id, zone) = (device.add(task("Call", "2027-01-14T12:00")), device.zone());
    let mut refusal = |change: &dyn Fn(&mut Item)| {
        let outcome = device.try_edit(|editor| {
            editor.add(task("Other", ""));
            editor.update(id.into(), All, change)
        });
        outcome.unwrap_err()
    };
    assert_eq!(
        refusal(&|item| item.end_at(Some(day("2027-01-14").at(11, 0, 0, 0)), &zone)),
        Refused::EndBeforeStart
    );
    assert_eq!(
        refusal(&|item| item.notes = "x".repeat(limits::NOTES_BYTES + 1)),
        Refused::NotesTooLong
    );
    assert_eq!(refusal(&|item| item.location.point = Some((91.0, 0.0))), Refused::NotOnEarth);
    assert!(matches!(
        refusal(&|item| item.title = "é".repeat(limits::LINE + 1)),
        Refused::TooLong { .. }
    ));
    assert_eq!(device.try_edit(|editor| editor.complete(Id([9; 16]).into())), Err(Refused::Gone));
    assert_eq!(device.try_edit(|editor| editor.add_list(" ")), Err(Refused::NoName));
    assert_eq!(device.rows.len(), 1);
}

#[test]
fn deleting_for_ever_leaves_no_text_and_a_late_edit_lands_in_the_trash() {
    let mut device = Device::new();
    let mut secret =
        Item { notes: "secret".into(), ..repeating(task("secret", "2027-01-13"), "FREQ=DAILY") };
    secret.push_step("secret", true);
    let id = device.add(secret);
    device.apply(&vec![planner::change::Edit::new(id).set("newer_field", "secret")]);
    device.update(on(id, "2027-01-14"), planner::editor::Scope::This, |item, _| {
        item.title = "secret too".into()
    });
    let mut phone = device.twin();

    device.edit(|editor| editor.trash(id.into(), All));
    device.edit(|editor| editor.restore(id));
    assert_eq!(device.show(&Place::Today), "[Tasks] secret");
    device.edit(|editor| editor.trash(id.into(), All));
    let stored = |device: &Device| String::from_utf8(device.rows[&id].to_bytes()).unwrap();
    assert!(stored(&device).contains("secret"));
    device.edit(|editor| editor.empty_trash());
    assert!(device.planner.item(id).is_none());
    assert!(stored(&device).contains("purged") && !stored(&device).contains("secret"));

    phone.go_to("2027-01-13T11:00");
    phone.update(id, All, |item, _| item.title = "Late".into());
    device.pull(&phone);
    assert_eq!(device.show(&Place::Trash), "Late");
}

#[test]
fn lists_are_named_coloured_ordered_and_deleted_without_their_items() {
    let mut device = Device::new();
    let [home, work] = ["Home", "Work"].map(|name| device.edit(|editor| editor.add_list(name)));
    assert_ne!(device.planner.list(home).unwrap().color, device.planner.list(work).unwrap().color);
    device.add(Item { list: Some(home), ..task("Paint", "") });
    device.edit(|editor| {
        editor.rename_list(work, " The  office ");
        editor.color_list(work, Color::Pink);
        editor.move_list(work, 0);
    });
    let lists = |device: &Device| -> Vec<_> {
        device.planner.lists().iter().map(|(_, list)| (list.name.clone(), list.color)).collect()
    };
    assert_eq!(lists(&device), [("The office".into(), Color::Pink), ("Home".into(), Color::Blue)]);
    device.edit(|editor| editor.delete_list(home));
    assert_eq!((lists(&device).len(), device.show(&Place::Someday)), (1, "Paint".into()));
    device.undo();
    assert_eq!((lists(&device).len(), device.show(&Place::List(home))), (2, "Paint".into()));
}

#[test]
fn tags_are_renamed_merged_and_suggested() {
    let mut device = Device::new();
    for tags in
        [&["Café", "food"][..], &["decaf"], &["decaf", "cafeteria"], &["decaf", "eat", "food"]]
    {
        device.add(tagged(task("Thing", ""), tags));
    }
    assert_eq!(device.planner.suggest_tags("#CAF", &device.now), ["cafeteria", "café", "decaf"]);
    assert_eq!(device.planner.suggest_tags("cafe", &device.now), ["café", "cafeteria"]);
    device.edit(|editor| editor.rename_tag("food", "#Eat"));
    device.edit(|editor| editor.delete_tag("cafeteria"));
    assert_eq!(
        device.planner.tags(&device.now),
        [("café".into(), 1), ("decaf".into(), 3), ("eat".into(), 2)]
    );
}

#[test]
fn two_devices_work_on_one_checklist() {
    let mut laptop = Device::new();
    let mut draft = task("Pack", "");
    ["Socks", "Boots", "Map"].into_iter().for_each(|text| draft.push_step(text, false));
    let keys: Vec<_> = draft.checklist.iter().map(|step| step.key.clone()).collect();
    let id = laptop.add(draft);
    let mut phone = laptop.twin();
    laptop.update(id, All, |item, _| {
        item.insert_step(1, "Hat", Id([1; 16]));
        item.move_step(&keys[2], 0);
    });
    phone.update(id, All, |item, _| {
        item.insert_step(usize::MAX, "Torch", Id([0xff; 16]));
        item.step_mut(&keys[2]).unwrap().done = true;
        item.remove_step(&keys[1]);
    });
    laptop.pull(&phone);
    let steps: Vec<_> =
        laptop.item(id).checklist.iter().map(|step| (step.text.as_str(), step.done)).collect();
    assert_eq!(steps, [("Map", true), ("Socks", false), ("Hat", false), ("Torch", false)]);
}

#[test]
fn a_text_that_lost_is_restored_or_dismissed() {
    for (restore, title) in [(true, "Laptop"), (false, "Phone")] {
        let mut laptop = Device::new();
        let id = laptop.add(task("First", ""));
        let mut phone = laptop.twin();
        laptop.update(id, All, |item, _| item.title = "Laptop".into());
        phone.go_to("2027-01-13T11:00");
        phone.update(id, All, |item, _| item.title = "Phone".into());
        laptop.pull(&phone);
        let key = laptop.item(id).conflicts[0].key.clone();
        laptop.edit(|editor| editor.settle_conflict(id.into(), &key, restore));
        assert_eq!((laptop.item(id).title.as_str(), laptop.item(id).conflicts.len()), (title, 0));
    }
}

#[test]
fn a_duplicate_is_one_open_occurrence() {
    let mut device = Device::new();
    let id = device.add(repeating(task("Run", "2027-01-13T07:00"), "FREQ=WEEKLY"));
    device.complete(id);
    let copy = device.edit(|editor| editor.duplicate(on(id, "2027-01-13"))).unwrap();
    assert_eq!(device.entries(&Place::Today), [copy.into()]);
    assert!(!device.item(copy).is_series());
}

fn step(device: &mut Device, history: &mut History, direction: Direction) -> Option<String> {
    let mut step = history.begin(direction)?;
    step.change = device.apply(&step.change);
    history.finish(direction, step.clone());
    Some(step.label)
}

#[test]
fn undo_and_redo_walk_the_history_and_spare_another_devices_edit() {
    let (mut device, mut history) = (Device::new(), History::default());
    let id = device.add(task("M", ""));
    history.record("Add", device.inverse.clone());
    for title in ["Mi", "Mil", "Milk"] {
        device.update(id, All, |item, _| item.title = title.into());
        history.record_typing("Rename", device.inverse.clone());
    }
    let mut phone = device.twin();
    phone.update(id, All, |item, _| item.priority = Some(Priority::High));
    device.pull(&phone);

    assert_eq!(step(&mut device, &mut history, Direction::Undo).unwrap(), "Rename");
    assert_eq!(
        (device.item(id).title.as_str(), device.item(id).priority),
        ("M", Some(Priority::High))
    );
    assert_eq!(history.next(Direction::Undo), Some("Add"));
    step(&mut device, &mut history, Direction::Redo);
    assert_eq!(device.item(id).title, "Milk");
    step(&mut device, &mut history, Direction::Undo);
    device.complete(id);
    history.record("Complete", device.inverse.clone());
    assert_eq!(history.next(Direction::Redo), None);

    device.edit(|editor| editor.delete_for_ever(id));
    history.forget(&device.inverse);
    assert_eq!(history.next(Direction::Undo), None);
}
