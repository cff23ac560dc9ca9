//! Completing and reopening recurring tasks.

use planner::{editor::Scope, item::Item, places::Place, when::add_days};

use crate::device::*;

#[test]
fn missed_repeats_do_not_pile_up() {
    let mut device = Device::new();
    let daily = device.add(repeating(task("Daily", "2026-06-01"), "FREQ=DAILY"));
    let weekly = device.add(repeating(task("Weekly", "2026-06-01"), "FREQ=WEEKLY"));
    assert_eq!(device.entries(&Place::Today), [on(weekly, "2027-01-11"), on(daily, "2027-01-13")]);
    assert_eq!(device.calendar("2027-01-01", "2027-01-13"), ["01-11 Weekly", "01-13 Daily"]);
    device.complete(daily);
    device.complete(weekly);
    assert_eq!(device.show(&Place::Today), "");
    assert_eq!([device.start(daily), device.start(weekly)], ["2027-01-14", "2027-01-18"]);
}

#[test]
fn skipping_or_putting_off_todays_does_not_bring_back_yesterdays() {
    let mut device = Device::new();
    let [skipped, put_off] =
        [(); 2].map(|()| device.add(repeating(task("Daily", "2027-01-01"), "FREQ=DAILY")));
    device.edit(|editor| editor.trash(skipped.into(), Scope::This));
    device.edit(|editor| editor.move_to_day(put_off.into(), Some(day("2027-01-20"))));
    assert_eq!(device.show(&Place::Today), "");
}

#[test]
fn ticking_ahead_leaves_the_ones_before_it() {
    let mut device = Device::new();
    let id = device.add(repeating(task("Daily", "2027-01-13"), "FREQ=DAILY;COUNT=3"));
    device.complete(on(id, "2027-01-14"));
    assert_eq!(device.start(id), "2027-01-13");
    device.complete(id);
    assert_eq!(device.start(id), "2027-01-15");
}

#[test]
fn the_last_one_stays_overdue_until_it_is_done() {
    let mut device = Device::new();
    let id = device.add(repeating(task("Course", "2020-01-01"), "FREQ=DAILY;COUNT=3"));
    assert_eq!(device.entries(&Place::Today), [on(id, "2020-01-03")]);
    device.complete(id);
    assert_eq!(device.show(&Place::Today), "");
}

#[test]
fn each_completion_is_in_the_logbook_and_can_be_undone() {
    for rule in ["FREQ=DAILY", "AFTER-DONE=P1D"] {
        let mut device = Device::new();
        let mut draft = Item {
            deadline: Some(day("2027-01-15")),
            ..repeating(task("Run", "2027-01-13T07:00"), rule)
        };
        draft.push_step("Shoes", true);
        let id = device.add(draft);
        device.complete(id);
        assert!(!device.item(id).checklist[0].done);
        device.go_to("2027-01-14T08:00");
        device.complete(id);
        assert_eq!(device.show(&Place::Logbook), "[14] Run [13] Run");
        assert_eq!(
            device.calendar("2027-01-13", "2027-01-15"),
            ["01-13 07:00 Run ✓", "01-14 07:00 Run ✓", "01-15 07:00 Run"]
        );

        let last = device.entries(&Place::Logbook)[0];
        device.edit(|editor| editor.reopen(last));
        assert_eq!(device.show(&Place::Logbook), "[13] Run");
        let open = device.planner.occurrence(id.into(), &device.now).unwrap();
        assert_eq!(
            (device.start(id).as_str(), open.deadline()),
            ("2027-01-14T07:00", Some(day("2027-01-16")))
        );
    }
}

#[test]
fn done_early_it_can_come_again_on_the_same_day() {
    let mut device = Device::new();
    let id = device.add(repeating(task("Water", "2027-01-16"), "AFTER-DONE=P3D"));
    device.complete(id);
    assert_eq!(device.start(id), "2027-01-16");
    device.go_to("2027-01-16T09:00");
    assert_eq!(device.show(&Place::Today), "[Tasks] Water");
    device.complete(id);
    assert_eq!(device.start(id), "2027-01-19");
    assert_eq!(device.show(&Place::Logbook), "[16] Water [13] Water");
}

#[test]
fn two_devices_that_tick_the_same_one_make_one_completion() {
    for rule in ["FREQ=DAILY", "AFTER-DONE=P1D"] {
        let mut laptop = Device::new();
        let id = laptop.add(repeating(task("Run", "2027-01-13"), rule));
        let mut phone = laptop.twin();
        laptop.complete(id);
        phone.complete(id);
        laptop.pull(&phone);
        assert_eq!(
            (laptop.show(&Place::Logbook), laptop.start(id)),
            ("[13] Run".into(), "2027-01-14".into())
        );
    }
}

#[test]
fn a_task_that_stops_repeating_keeps_its_logbook() {
    let mut device = Device::new();
    let id = device.add(repeating(task("Run", "2027-01-13"), "FREQ=DAILY"));
    device.complete(id);
    let entry = device.update(id, Scope::This, |item, _| item.repeat = None);
    assert_eq!(entry, id.into());
    assert_eq!(device.calendar("2027-01-01", "2027-02-01"), ["01-13 Run ✓", "01-14 Run"]);
    device.edit(|editor| editor.move_to_day(entry, None));
    assert_eq!([device.show(&Place::Someday), device.show(&Place::Logbook)], ["Run", "[13] Run"]);
}

#[test]
fn years_of_completions_go_on_in_a_new_row() {
    for rule in ["FREQ=DAILY", "AFTER-DONE=P1D"] {
        let mut laptop = Device::at("2027-01-31T10:00[Europe/Oslo]");
        let first = if rule == "FREQ=DAILY" { "2024-01-01" } else { "2027-01-31" };
        let mut old = repeating(task("Run", first), rule);
        let past = (1..1_000).map(|ago| planner::item::Slot::on(add_days(laptop.now.date(), -ago)));
        old.completions = past.map(|slot| (slot, jiff::Timestamp::UNIX_EPOCH)).collect();
        let id = laptop.add(old);
        let mut phone = laptop.twin();
        laptop.complete(id);
        phone.complete(id);
        laptop.pull(&phone);
        laptop.go_to("2027-02-01T10:00");
        let [next] = laptop.entries(&Place::Today)[..] else {
            panic!("{}", laptop.show(&Place::Today))
        };
        assert!(next.id != id && laptop.item(next.id).completions.is_empty());
        assert_eq!(laptop.entries(&Place::Logbook).len(), 1_000);
    }
}
