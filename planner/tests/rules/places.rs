//! What the list views show, and reordering in them.

use planner::{
    editor::Scope,
    item::Item,
    places::{Line, Place},
};

use crate::device::*;

#[test]
fn today_has_the_overdue_then_events_then_tasks() {
    let mut device = Device::new();
    for item in [
        task("Untimed", "2027-01-13"),
        task("Evening", "2027-01-13T18:00"),
        task("Morning", "2027-01-13T08:00"),
        task("Yesterday", "2027-01-12"),
        task("December", "2026-12-01T09:00"),
        task("Ongoing", "2027-01-11..2027-01-14"),
        event("Passed", "2027-01-12"),
        event("UntilMidnight", "2027-01-12T20:00..2027-01-13T00:00"),
        event("Lunch", "2027-01-13T12:00[Europe/Oslo]"),
        event("FromLosAngeles", "2027-01-12T17:00[America/Los_Angeles]"),
        event("Trip", "2027-01-10..2027-01-13"),
        task("Tomorrow", "2027-01-14"),
        task("Undated", ""),
    ] {
        device.add(item);
    }
    assert_eq!(
        device.show(&Place::Today),
        "[Overdue] December Yesterday [Events] Trip FromLosAngeles Lunch \
         [Tasks] Morning Evening Untimed Ongoing"
    );
    let counts = device.planner.counts(&device.now);
    assert_eq!((counts.today, counts.overdue, counts.someday), (9, 2, 1));
}

#[test]
fn today_turns_over_at_midnight() {
    let mut device = Device::new();
    device.add(task("First", "2027-01-13"));
    device.add(task("Second", "2027-01-14"));
    device.go_to("2027-01-13T23:59:59");
    assert_eq!(device.show(&Place::Today), "[Tasks] First");
    device.go_to("2027-01-14T00:00");
    assert_eq!(device.show(&Place::Today), "[Overdue] First [Tasks] Second");
}

#[test]
fn a_deadline_brings_a_task_into_today() {
    let mut device = Device::new();
    let due = |deadline, item| Item { deadline: Some(day(deadline)), ..item };
    device.add(due("2027-01-12", task("Missed", "2027-01-20")));
    device.add(due("2027-01-13", task("Due", "")));
    device.add(due("2027-01-15", task("Later", "")));
    assert_eq!(device.show(&Place::Today), "[Overdue] Missed [Tasks] Due");
    assert!(device.show(&Place::Upcoming).starts_with("[14] [15] Later [16]"));
    device.edit(|editor| editor.move_overdue_to_today());
    assert_eq!(device.show(&Place::Today), "[Tasks] Missed Due");
}

#[test]
fn moving_all_to_today_keeps_times_and_rules() {
    let mut device = Device::new();
    let call = device.add(task("Call", "2027-01-10T15:30"));
    let bins = device.add(repeating(task("Bins", "2027-01-04"), "FREQ=WEEKLY"));
    device.edit(|editor| editor.move_overdue_to_today());
    assert_eq!(device.show(&Place::Today), "[Tasks] Call Bins");
    assert_eq!(device.start(call), "2027-01-13T15:30");
    device.complete(bins);
    assert_eq!(device.start(bins), "2027-01-18");
}

#[test]
fn upcoming_has_two_weeks_by_day_and_the_rest_by_month() {
    let mut device = Device::new();
    assert_eq!(device.show(&Place::Upcoming), "");
    device.add(task("Today", "2027-01-13"));
    device.add(repeating(event("Choir", "2027-01-01T19:00"), "FREQ=WEEKLY"));
    device.add(repeating(event("Birthday", "1990-03-02"), "FREQ=YEARLY"));
    device.add(task("Pack", "2027-01-15"));
    device.add(event("Trip", "2027-01-16..2027-01-18"));
    device.add(task("Tax", "2027-01-31"));
    assert_eq!(
        device.show(&Place::Upcoming),
        "[14] [15] Choir Pack [16] Trip [17] [18] [19] [20] [22] Choir [Jan] Tax [Mar] Birthday"
    );
}

#[test]
fn lists_and_tags_show_what_is_open() {
    let mut device = Device::new();
    let home = device.edit(|editor| editor.add_list("Home"));
    let mut add = |item| device.add(Item { list: Some(home), ..tagged(item, &["#DIY"]) });
    add(task("Paint", ""));
    add(event("Passed", "2027-01-12"));
    add(repeating(event("Ended", "2026-01-01"), "FREQ=DAILY;COUNT=3"));
    add(repeating(task("Water", "2026-01-01"), "FREQ=DAILY"));
    let (done, binned) = (add(task("Done", "")), add(task("Binned", "")));
    device.complete(done);
    device.edit(|editor| editor.trash(binned.into(), Scope::All));
    assert_eq!(device.show(&Place::List(home)), "Paint Water");
    assert_eq!(device.show(&Place::Tag("diy".into())), "Paint Water");
    assert_eq!(device.show(&Place::Someday), "Paint");
    assert_eq!(device.show(&Place::Logbook), "[13] Done");
    assert_eq!(device.show(&Place::Trash), "Binned");
    let counts = device.planner.counts(&device.now);
    assert_eq!((counts.lists[&home], counts.tags), (2, vec![("diy".into(), 2)]));
}

#[test]
fn a_drag_writes_only_to_what_moved() {
    let mut device = Device::new();
    let [a, _, c, d] = ["A", "B", "C", "D"].map(|title| device.add(task(title, "")).into());
    device.edit(|editor| editor.reorder(&Place::Someday, &[d], 0));
    assert_eq!((device.show(&Place::Someday).as_str(), device.inverse.len()), ("D A B C", 1));
    device.edit(|editor| editor.reorder(&Place::Someday, &[d, c], 2));
    assert_eq!(device.show(&Place::Someday), "A D C B");
    device.edit(|editor| editor.reorder(&Place::Someday, &[a], 99));
    device.add(task("New", ""));
    assert_eq!(device.show(&Place::Someday), "D C B A New");
}

#[test]
fn a_task_can_be_dragged_between_two_at_the_same_time() {
    let mut device = Device::new();
    device.add(task("Nine", "2027-01-13T09:00"));
    device.add(task("Nine", "2027-01-13T09:00"));
    device.add(task("Ten", "2027-01-13T10:00"));
    let late = device.add(task("Late", "2027-01-12")).into();
    assert_eq!(device.show(&Place::Today), "[Overdue] Late [Tasks] Nine Nine Ten");
    device.edit(|editor| editor.reorder(&Place::Today, &[late], 4));
    assert_eq!(device.show(&Place::Today), "[Tasks] Nine Late Nine Ten");
    device.edit(|editor| editor.reorder(&Place::Today, &[late], 0));
    assert_eq!(device.show(&Place::Today), "[Tasks] Late Nine Nine Ten");
}

#[test]
fn a_drop_under_a_day_moves_to_that_day() {
    let mut device = Device::new();
    let call = device.add(task("Call", "2027-01-14T15:00"));
    let lines = device.planner.lines(&Place::Upcoming, &device.now);
    assert_eq!(lines[1], Line::Entry(call.into()));
    device.edit(|editor| editor.reorder(&Place::Upcoming, &[call.into()], 4));
    assert_eq!(device.start(call), "2027-01-16T15:00");
}
