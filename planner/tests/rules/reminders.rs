//! When reminders are due.

use jiff::Timestamp;
use planner::{
    editor::Scope,
    id::Id,
    item::{Item, Reminder},
};

use crate::device::*;

fn reminded(minutes: i32, item: Item) -> Item {
    Item { reminders: [Reminder::Before(minutes)].into(), ..item }
}

fn next(device: &Device) -> String {
    let at = device.planner.next_reminder(&device.now);
    at.map(|at| device.zone().to_datetime(at).strftime("%d %H:%M").to_string()).unwrap_or_default()
}

#[test]
fn each_kind_of_date_rings_at_its_time() {
    let at = Reminder::At("2027-03-27T20:00Z".parse().unwrap());
    for (item, expected) in [
        (reminded(10, task("", "2027-03-27T12:00")), "27 11:50"),
        (reminded(10, event("", "2027-03-27T12:00[Europe/London]")), "27 12:50"),
        // The clocks go forward that night.
        (reminded(-540, event("", "2027-03-28")), "28 09:00"),
        (reminded(900, Item { deadline: Some(day("2027-03-29")), ..task("", "") }), "28 09:00"),
        (reminded(7 * 1440, repeating(event("", "2026-04-03T18:00"), "FREQ=YEARLY")), "27 17:00"),
        (Item { reminders: [at].into(), ..task("", "") }, "27 21:00"),
        (reminded(10, task("", "")), ""),
    ] {
        let mut device = Device::at("2027-03-27T10:00[Europe/Oslo]");
        device.add(item);
        assert_eq!(next(&device), expected);
    }
}

#[test]
fn what_is_done_or_in_the_trash_does_not_ring() {
    let mut device = Device::new();
    let id = device.add(reminded(0, repeating(task("Pill", "2027-01-13T12:00"), "FREQ=DAILY")));
    assert_eq!(next(&device), "13 12:00");
    device.complete(id);
    assert_eq!(next(&device), "14 12:00");
    device.edit(|editor| editor.trash(id.into(), Scope::All));
    assert_eq!(next(&device), "");
}

#[test]
fn a_reminder_is_due_once_and_missed_ones_do_not_pile_up() {
    let mut device = Device::new();
    device.add(reminded(0, repeating(event("Chime", "2027-01-01T00:00"), "FREQ=HOURLY")));
    let due = device.planner.reminders_due(Timestamp::UNIX_EPOCH, &device.now);
    assert_eq!(
        due.iter().map(|due| device.start(due.entry)).collect::<Vec<_>>(),
        ["2027-01-13T10:00"]
    );
    assert_eq!(device.planner.reminders_due(due[0].at, &device.now), []);
}

#[test]
fn a_snooze_rings_again_unless_the_item_has_moved() {
    let mut device = Device::new();
    let id = device.add(reminded(0, repeating(task("Call", "2027-01-13T10:00"), "FREQ=WEEKLY")));
    device.edit(|editor| editor.snooze(id.into(), 10));
    assert_eq!(next(&device.twin()), "13 10:10");
    device.edit(|editor| editor.move_to_day(id.into(), Some(day("2027-01-14"))));
    assert_eq!(next(&device), "14 10:00");
}

#[test]
fn a_new_item_with_a_time_gets_the_usual_reminder() {
    let mut device = Device::new();
    let change = device
        .planner
        .change_settings(Id([1; 16]), |settings| settings.reminder_minutes = Some(15));
    device.apply(&change);
    device.add(task("Day", "2027-01-14"));
    assert_eq!(next(&device), "");
    device.add(task("Time", "2027-01-14T12:00"));
    assert_eq!(next(&device), "14 11:45");
}
