//! Bugs that other planners have shipped.

use jiff::{Timestamp, civil::Weekday};
use planner::{
    editor::Scope,
    item::{Item, Reminder},
    places::Place,
    repeat::{Form, Unit},
};

use crate::device::*;

#[test]
fn a_daily_task_done_on_the_eve_of_a_clock_change_is_due_the_next_day() {
    for rule in ["FREQ=DAILY", "AFTER-DONE=P1D"] {
        for time in ["00:10", "12:00", "23:50"] {
            let mut device = Device::at(&format!("2022-09-24T{time}[Pacific/Auckland]"));
            let id = device.add(repeating(task("Stretch", "2022-09-24"), rule));
            device.complete(id);
            assert_eq!(device.start(id), "2022-09-25");
            assert_eq!(device.show(&Place::Today), "");
        }
    }
}

#[test]
fn tuesday_at_midnight_stays_so_across_a_clock_change() {
    let mut device = Device::at("2016-10-17T12:00[Europe/Berlin]");
    device.add(repeating(event("Bins", "2016-10-18T00:00[Europe/Berlin]"), "FREQ=WEEKLY;BYDAY=TU"));
    assert_eq!(
        device.calendar("2016-10-17", "2016-11-13"),
        ["10-18 00:00 Bins", "10-25 00:00 Bins", "11-01 00:00 Bins", "11-08 00:00 Bins"]
    );
}

#[test]
fn monthly_from_31_january_takes_the_last_day_unless_imported() {
    let mut device = Device::new();
    let first = day("2027-01-31");
    let repeat = Some(Form::new(Unit::Month, first).to_repeat(first));
    let rent = device.add(Item { repeat, ..task("Rent", "2027-01-31") });
    let imported = device.add(repeating(task("Imported", "2027-01-31"), "FREQ=MONTHLY"));
    device.complete(rent);
    assert_eq!(device.start(rent), "2027-02-28");
    device.complete(rent);
    assert_eq!(device.start(rent), "2027-03-31");
    device.complete(imported);
    assert_eq!(device.start(imported), "2027-03-31");
}

#[test]
fn three_months_after_29_november_is_28_february() {
    let mut device = Device::at("2025-11-29T18:00[Europe/Oslo]");
    let id = device.add(repeating(task("Filter", "2025-11-20"), "AFTER-DONE=P3M"));
    device.complete(id);
    assert_eq!(device.start(id), "2026-02-28");
}

#[test]
fn deleting_a_wednesday_and_following_leaves_that_tuesday() {
    let mut device = Device::new();
    let weekdays = "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR";
    let id = device.add(repeating(event("Standup", "2027-01-13T09:00[Europe/Oslo]"), weekdays));
    device.edit(|editor| editor.trash(on(id, "2027-01-20"), Scope::Following));
    assert_eq!(
        device.calendar("2027-01-18", "2028-01-01"),
        ["01-18 09:00 Standup", "01-19 09:00 Standup"]
    );
}

#[test]
fn one_zone_west_a_task_keeps_its_time_and_an_event_its_instant() {
    let mut device = Device::new();
    for draft in [task("Task", ""), event("Event", "")] {
        let id = device.add(draft);
        device.update(id, Scope::All, |item, zone| {
            item.move_to_time(day("2027-01-14").at(12, 0, 0, 0), zone)
        });
    }
    device.travel("Europe/London");
    assert_eq!(
        device.calendar("2027-01-14", "2027-01-14"),
        ["01-14 11:00 Event", "01-14 12:00 Task"]
    );
}

#[test]
fn new_years_day_is_1_january_in_every_zone_and_view() {
    let mut device = Device::new();
    device.add(event("New Year", "2028-01-01"));
    for zone in ["America/New_York", "Pacific/Kiritimati"] {
        device.travel(zone);
        device.go_to("2027-12-31T23:59");
        assert_eq!(device.show(&Place::Today), "");
        assert!(device.show(&Place::Upcoming).starts_with("[1] New Year [2] [3]"));
        device.go_to("2028-01-01T00:00");
        assert_eq!(device.show(&Place::Today), "[Events] New Year");
        let (monday, now) = (day("2027-12-27"), &device.now);
        assert_eq!(monday.weekday(), Weekday::Monday);
        for strip in [
            device.planner.month(monday, 1, 3, now).remove(0),
            device.planner.grid(monday, 7, 3, now).strip,
        ] {
            assert_eq!(
                strip.bars.iter().map(|bar| (bar.column, bar.span)).collect::<Vec<_>>(),
                [(5, 1)]
            );
        }
        device.go_to("2028-01-02T00:00");
        assert_eq!(device.show(&Place::Today), "");
    }
}

#[test]
fn what_was_moved_or_deleted_does_not_ring_at_the_old_time() {
    let mut device = Device::new();
    let reminders = [Reminder::Before(10)].into();
    let dentist = Item { reminders, ..event("Dentist", "2027-01-13T12:00[Europe/Oslo]") };
    let single = device.add(dentist.clone());
    let series = device.add(repeating(dentist, "FREQ=DAILY"));
    let rung =
        |device: &Device| device.planner.reminders_due(Timestamp::UNIX_EPOCH, &device.now).len();
    device.go_to("2027-01-13T11:50");
    assert_eq!(rung(&device), 2);

    device.update(single, Scope::All, |item, zone| {
        item.move_to_time(day("2027-01-13").at(15, 0, 0, 0), zone)
    });
    device.edit(|editor| editor.trash(on(series, "2027-01-13"), Scope::This));
    assert_eq!(rung(&device), 0);
    device.go_to("2027-01-13T14:50");
    assert_eq!(rung(&device), 1);
}
