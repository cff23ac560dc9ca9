//! Editing this one, this and following, or all.

use planner::{
    editor::Scope::{All, Following, This},
    id::Id,
    item::{Item, Override, Priority, Slot, Visibility},
    occurrence::Entry,
    places::Place,
};

use crate::device::*;

/// On the four Mondays of January 2027.
fn mondays() -> (Device, Id) {
    let mut device = Device::new();
    let yoga = event("Yoga", "2027-01-04T09:00[Europe/Oslo]..2027-01-04T10:00[Europe/Oslo]");
    let id = device.add(repeating(yoga, "FREQ=WEEKLY;BYDAY=MO;COUNT=4"));
    (device, id)
}

fn all(device: &Device) -> Vec<String> {
    device.calendar("2026-12-01", "2027-06-30")
}

#[test]
fn occurrences_take_in_extra_skipped_and_moved_ones() {
    let mut item = repeating(event("Yoga", "2027-01-04T23:30[Europe/London]"), "FREQ=WEEKLY");
    let slot = |text| Slot::on(day(text));
    let moved = |to: &str| Override { start: to.parse().ok(), ..Override::default() };
    item.extra = [slot("2027-01-06"), slot("2027-01-04")].into();
    item.skipped = [slot("2027-01-11")].into();
    item.overrides =
        [(slot("2027-01-18"), moved("2027-03-01")), (slot("2027-06-07"), moved("2027-01-02"))]
            .into();
    let zone = Device::new().zone();
    let found = item.occurrences(day("2027-01-01"), day("2027-01-26"), &zone);
    let starts: Vec<_> =
        found.iter().map(|occurrence| occurrence.seen_from(&zone).unwrap().0.to_string()).collect();
    assert_eq!(starts, ["2027-01-02T00:00:00", "2027-01-05T00:30:00", "2027-01-07T00:30:00"]);
}

#[test]
fn this_one_differs_and_the_rest_do_not() {
    let (mut device, id) = mondays();
    device.update(on(id, "2027-01-11"), This, |item, zone| {
        item.title = "Hot yoga".into();
        item.move_to_time(day("2027-01-12").at(18, 0, 0, 0), zone);
    });
    assert_eq!(
        all(&device),
        ["01-04 09:00 Yoga", "01-12 18:00 Hot yoga", "01-18 09:00 Yoga", "01-25 09:00 Yoga"]
    );
    device.update(on(id, "2027-01-18"), All, |item, zone| {
        item.title = "Pilates".into();
        item.move_to_time(day("2027-01-18").at(7, 0, 0, 0), zone);
    });
    assert_eq!(
        all(&device),
        [
            "01-04 07:00 Pilates",
            "01-12 18:00 Hot yoga",
            "01-18 07:00 Pilates",
            "01-25 07:00 Pilates"
        ]
    );
    assert_eq!(device.rows.len(), 1);
}

#[test]
fn following_becomes_a_series_that_keeps_the_count_and_its_exceptions() {
    let (mut device, id) = mondays();
    device.edit(|editor| editor.trash(on(id, "2027-01-18"), This));
    let before = all(&device);
    let moved = device.update(on(id, "2027-01-11"), Following, |item, zone| {
        item.priority = Some(Priority::High);
        item.move_to_time(day("2027-01-13").at(8, 0, 0, 0), zone);
    });
    assert_eq!(all(&device), ["01-04 09:00 Yoga", "01-13 08:00 Yoga", "01-27 08:00 Yoga"]);
    assert_eq!(device.start(moved), "2027-01-13T08:00[Europe/Oslo]");
    assert_eq!([id, moved.id].map(|id| device.item(id).priority), [None, Some(Priority::High)]);
    device.undo();
    assert_eq!((all(&device), device.planner.items().count()), (before, 1));
}

#[test]
fn two_devices_that_cut_at_the_same_place_double_nothing() {
    let (mut laptop, id) = mondays();
    let mut phone = laptop.twin();
    laptop.update(on(id, "2027-01-18"), Following, |item, _| item.title = "Pilates".into());
    phone.update(on(id, "2027-01-18"), Following, |item, _| item.title = "Pilates".into());
    laptop.pull(&phone);
    assert_eq!(
        all(&laptop),
        ["01-04 09:00 Yoga", "01-11 09:00 Yoga", "01-18 09:00 Pilates", "01-25 09:00 Pilates"]
    );
}

#[test]
fn a_cut_does_not_copy_the_share() {
    let (mut device, id) = mondays();
    device.update(id, All, |item, _| {
        (item.visibility, item.activity_id) = (Visibility::Public, Some(Id([3; 16])))
    });
    let rest = device.update(on(id, "2027-01-18"), Following, |item, _| item.notes = "Mat".into());
    assert_eq!([id, rest.id].map(|id| device.item(id).activity_id), [Some(Id([3; 16])), None]);
}

#[test]
fn the_following_that_were_deleted_can_be_restored() {
    let (mut device, id) = mondays();
    let before = all(&device);
    assert_eq!(before.len(), 4);
    device.edit(|editor| editor.trash(on(id, "2027-01-18"), Following));
    assert_eq!(all(&device), before[..2]);
    let rest = device.entries(&Place::Trash)[0];
    device.edit(|editor| editor.restore(rest.id));
    assert_eq!(all(&device), before);
}

#[test]
fn a_cut_can_be_made_again_where_one_was_deleted_for_ever() {
    let (mut device, id) = mondays();
    device.edit(|editor| editor.trash(on(id, "2027-01-18"), Following));
    device.edit(|editor| editor.empty_trash());
    device.update(on(id, "2027-01-11"), All, |item, _| {
        item.repeat = "FREQ=WEEKLY;BYDAY=MO;COUNT=2".parse().ok()
    });
    device.update(on(id, "2027-01-18"), Following, |item, _| item.title = "Back".into());
    assert_eq!(all(&device), ["01-04 09:00 Yoga", "01-11 09:00 Yoga", "01-18 09:00 Back"]);
}

#[test]
fn moving_all_to_another_day_changes_the_rule_to_fit() {
    for (first, rule, from, to, expected) in [
        ("2027-01-04", "FREQ=WEEKLY;COUNT=3", "2027-01-11", "2027-01-09", "01-02 01-09 01-16"),
        (
            "2027-01-04",
            "FREQ=WEEKLY;BYDAY=MO,WE;COUNT=4",
            "2027-01-13",
            "2027-01-14",
            "01-04 01-07 01-11 01-14",
        ),
        (
            "2027-01-05",
            "FREQ=WEEKLY;INTERVAL=2;BYDAY=TU;COUNT=3",
            "2027-01-19",
            "2027-01-21",
            "01-07 01-21 02-04",
        ),
        (
            "2027-01-05",
            "FREQ=WEEKLY;BYDAY=TU;COUNT=3",
            "2027-01-12",
            "2027-01-19",
            "01-12 01-19 01-26",
        ),
        (
            "2027-01-12",
            "FREQ=MONTHLY;BYDAY=2TU;COUNT=3",
            "2027-02-09",
            "2027-02-08",
            "01-11 02-08 03-08",
        ),
        ("2027-01-15", "FREQ=MONTHLY;COUNT=3", "2027-02-15", "2027-03-02", "02-02 03-02 04-02"),
        (
            "2027-02-15",
            "RSCALE=GREGORIAN;FREQ=MONTHLY;SKIP=BACKWARD;COUNT=3",
            "2027-03-15",
            "2027-03-31",
            "02-28 03-31 04-30",
        ),
        (
            "2027-01-04",
            "FREQ=DAILY;INTERVAL=3;COUNT=3",
            "2027-01-07",
            "2027-01-08",
            "01-05 01-08 01-11",
        ),
    ] {
        let mut device = Device::new();
        let id = device.add(repeating(event("", first), rule));
        let moved =
            device.update(on(id, from), All, |item, zone| item.move_to_day(Some(day(to)), zone));
        assert_eq!(all(&device).concat().trim(), expected, "{rule}");
        assert_eq!(device.start(moved), to);
    }
}

#[test]
fn a_later_time_does_not_lose_the_last_occurrence() {
    let mut device = Device::new();
    let rule = "FREQ=DAILY;UNTIL=20270105T080000Z";
    let id = device.add(repeating(event("Talk", "2027-01-04T09:00[Europe/Oslo]"), rule));
    device.update(on(id, "2027-01-04"), All, |item, zone| {
        item.move_to_time(day("2027-01-04").at(11, 0, 0, 0), zone)
    });
    assert_eq!(all(&device), ["01-04 11:00 Talk", "01-05 11:00 Talk"]);
}

#[test]
fn a_task_that_was_done_is_not_due_again_because_its_weekday_moved() {
    let mut device = Device::new();
    let id = device.add(repeating(task("Bins", "2027-01-04"), "FREQ=WEEKLY"));
    device.complete(id);
    device.update(id, All, |item, zone| item.move_to_day(Some(day("2027-01-19")), zone));
    assert_eq!((device.show(&Place::Today), device.start(id)), ("".into(), "2027-01-19".into()));
}

#[test]
fn a_new_repeat_leaves_the_past_as_it_was() {
    let (mut device, id) = mondays();
    let fridays = "FREQ=WEEKLY;BYDAY=FR;COUNT=2".parse().ok();
    let first = device.update(on(id, "2027-01-18"), All, |item, _| item.repeat = fridays);
    assert_eq!(
        all(&device),
        ["01-04 09:00 Yoga", "01-11 09:00 Yoga", "01-22 09:00 Yoga", "01-29 09:00 Yoga"]
    );
    device.update(first, This, |item, _| item.repeat = None);
    assert_eq!(all(&device), ["01-04 09:00 Yoga", "01-11 09:00 Yoga", "01-22 09:00 Yoga"]);
}

#[test]
fn an_undated_task_that_begins_to_repeat_starts_on_the_first_day_that_fits() {
    let mut device = Device::new();
    let id = device.add(task("Review", ""));
    let entry =
        device.update(id, All, |item, _| item.repeat = "FREQ=MONTHLY;BYDAY=-1FR".parse().ok());
    assert_eq!(entry, on(id, "2027-01-29"));
    assert_eq!(device.planner.scopes(entry, &device.now), [This, All]);
    assert_eq!(device.planner.scopes(on(id, "2027-02-26"), &device.now), [This, Following, All]);
}

#[test]
fn a_series_of_listed_dates_can_be_cut() {
    let mut device = Device::new();
    let extra = ["2027-01-20", "2027-01-28"].map(|text| Slot::on(day(text))).into();
    let id = device.add(Item { extra, ..event("Old", "2027-01-14") });
    device.edit(|editor| editor.trash(on(id, "2027-01-14"), This));
    device.update(on(id, "2027-01-20"), Following, |item, _| item.title = "New".into());
    assert_eq!(all(&device), ["01-20 New", "01-28 New"]);
}

#[test]
fn what_was_ticked_by_the_hour_shows_once_after_the_usual_time_changes() {
    type Change = fn(&mut Item, &jiff::tz::TimeZone);
    let changes: [(Change, &str); 2] = [
        (|item, zone| item.make_all_day(zone), "01-15 Drops ✓"),
        (
            |item, zone| item.move_to_time(day("2027-01-14").at(15, 0, 0, 0), zone),
            "01-15 15:00 Drops ✓",
        ),
    ];
    for (change, shown) in changes {
        let mut device = Device::new();
        let id = device.add(repeating(task("Drops", "2027-01-14T09:00"), "FREQ=HOURLY;INTERVAL=6"));
        let time = Some(jiff::civil::time(15, 0, 0, 0));
        device.complete(Entry { id, slot: Some(Slot { day: day("2027-01-15"), time }) });
        device.update(on(id, "2027-01-14"), All, change);
        let mut that_day = device.calendar("2027-01-15", "2027-01-16");
        that_day.retain(|line| shown.starts_with(line));
        assert_eq!(that_day, [shown]);
    }
}
