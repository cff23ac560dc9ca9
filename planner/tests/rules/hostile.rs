//! Rules and dates that could hang a page or stop it with a panic.

use jiff::Timestamp;
use planner::{
    editor::Scope,
    item::{Item, Reminder},
    occurrence::SHOWN_PER_DAY,
    places::Place,
    search::Query,
};

use crate::device::*;

/// Opens every place, and returns how many entries the largest has.
fn open_every_view(device: &Device) -> usize {
    let dated = Query { from: Some(day("2027-01-01")), ..Query::default() };
    let named = Query { text: "e".into(), ..Query::default() };
    let places = [
        Place::Today,
        Place::Upcoming,
        Place::Tag("x".into()),
        Place::Logbook,
        Place::Search(dated),
        Place::Search(named),
    ];
    device.planner.reminders_due(Timestamp::MIN, &device.now);
    device.planner.grid(day("2027-01-11"), 7, 3, &device.now);
    let month = device.planner.planned(day("2026-12-28"), 42, &device.now).len();
    places.iter().map(|place| device.entries(place).len()).fold(month, usize::max)
}

fn with_extreme_reminders(item: Item) -> Item {
    Item { reminders: [i32::MIN, 0, i32::MAX].map(Reminder::Before).into(), ..tagged(item, &["x"]) }
}

#[test]
fn a_rule_for_every_second_shows_a_bounded_number() {
    for (when, rule) in [
        ("2007-01-01T00:00[Asia/Tokyo]", "FREQ=SECONDLY"),
        ("2007-01-01T00:00", "FREQ=SECONDLY;UNTIL=20240101T000000Z"),
        ("2027-01-01T00:00", "FREQ=SECONDLY;COUNT=4000000000"),
        ("2026-12-01T00:00..2127-01-01T00:00", "FREQ=MINUTELY"),
        ("2050-01-01T00:00", "FREQ=SECONDLY"),
    ] {
        let mut device = Device::new();
        let id = device.add(with_extreme_reminders(repeating(task("Tick", when), rule)));
        assert!((1..=43 * SHOWN_PER_DAY).contains(&open_every_view(&device)), "{rule}");
        device.complete(id);
        assert_eq!(device.entries(&Place::Logbook).len(), 1);
    }
}

#[test]
fn a_rule_that_never_matches_has_only_its_start() {
    for rule in [
        "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30",
        "FREQ=SECONDLY;BYMONTH=4;BYMONTHDAY=31",
        "FREQ=DAILY;BYSETPOS=2;BYHOUR=9",
    ] {
        let mut device = Device::new();
        let id =
            device.add(with_extreme_reminders(repeating(task("Never", "2027-01-13T09:00"), rule)));
        assert_eq!(open_every_view(&device), 1);
        assert_eq!(device.show(&Place::Tag("x".into())), "Never");
        device.complete(id);
        assert_eq!(device.show(&Place::Tag("x".into())), "");
    }
}

#[test]
fn the_ends_of_the_calendar_can_be_shown_and_edited() {
    for when in [
        "0000-01-01",
        "9999-12-31",
        "9999-12-31T23:59[Pacific/Pago_Pago]",
        "0000-01-01T00:00..9999-12-31T23:59",
    ] {
        for rule in ["FREQ=YEARLY", "FREQ=MONTHLY;INTERVAL=4000000000", "AFTER-DONE=P4000000000Y"] {
            let mut device = Device::new();
            let id = device.add(with_extreme_reminders(repeating(task("Edge", when), rule)));
            assert!(open_every_view(&device) >= 1);
            device.complete(id);
            for (scope, to) in [
                (Scope::This, "0000-01-01"),
                (Scope::Following, "9999-12-31"),
                (Scope::All, "2027-01-13"),
            ] {
                device.update(id, scope, |item, zone| item.move_to_day(Some(day(to)), zone));
                open_every_view(&device);
            }
        }
    }
}
