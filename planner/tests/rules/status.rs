//! Open, done, overdue, and the three kinds of past.

use planner::{
    editor::Scope,
    id::Id,
    item::Item,
    occurrence::{Entry, Urgency},
    selection::TickAction,
};

use crate::device::{Device, day, event, task};

/// Whether a list, the calendar and a search take `item` for past at 10:00 on 13 January.
fn past(item: &Item) -> [bool; 3] {
    let (now, occurrence) = (Device::new().now, item.occurrence(None));
    [
        occurrence.is_ended_event(&now),
        occurrence.is_finished(&now),
        occurrence.is_finished_before_today(&now),
    ]
}

fn done(item: Item) -> Item {
    Item { done_at: Some(Device::new().now.timestamp()), ..item }
}

#[test]
fn an_event_is_past_by_three_cut_offs() {
    for (when, expected) in [
        ("2027-01-12", [true, true, true]),
        ("2027-01-12T22:00..2027-01-13T00:00", [true, true, true]),
        ("2027-01-13T00:00", [true, true, false]),
        ("2027-01-13T08:00..2027-01-13T09:00", [true, true, false]),
        ("2027-01-13T09:00..2027-01-13T10:00", [false, true, false]),
        ("2027-01-13T09:00..2027-01-13T11:00", [false, false, false]),
        ("2027-01-13T09:30[Europe/London]", [false, false, false]),
        ("2027-01-13", [false, false, false]),
        ("", [false, false, false]),
    ] {
        assert_eq!(past(&event("Meeting", when)), expected, "{when}");
    }
    let by = |deadline, item| Item { deadline: Some(day(deadline)), ..item };
    assert_eq!(past(&by("2027-01-12", event("Fair", ""))), [false, true, false]);
    assert_eq!(past(&by("2027-01-13", event("Fair", ""))), [false; 3]);
    assert_eq!(past(&by("2027-01-12", event("Fair", "2027-01-14"))), [false; 3]);
    assert_eq!(past(&by("2027-01-12", task("Tax", ""))), [false; 3]);
}

#[test]
fn a_task_is_past_only_once_it_is_done() {
    assert_eq!(past(&task("Tax", "2027-01-01")), [false; 3]);
    assert_eq!(past(&done(task("Tax", "2027-02-01"))), [false, true, true]);
}

#[test]
fn only_an_open_task_is_urgent() {
    let (now, today) = (Device::new().now, day("2027-01-13"));
    let urgencies = |item: &Item| {
        ["2027-01-12", "2027-01-13", "2027-01-14"]
            .map(|text| item.occurrence(None).urgency(day(text), today))
    };
    let open = task("Tax", "2027-01-12");
    assert!(open.occurrence(None).is_open_task() && open.occurrence(None).is_overdue(&now));
    assert_eq!(urgencies(&open), [Some(Urgency::Overdue), Some(Urgency::DueToday), None]);
    for other in [done(open), event("Fair", "2027-01-12")] {
        assert!(!other.occurrence(None).is_open_task() && !other.occurrence(None).is_overdue(&now));
        assert_eq!(urgencies(&other), [None; 3]);
    }
}

#[test]
fn a_tick_completes_the_open_tasks_or_else_reopens_the_done_ones() {
    let mut device = Device::new();
    let [open, done, trashed, meeting] =
        [task("Open", ""), task("Done", ""), task("Trashed", ""), event("Meeting", "")]
            .map(|item| Entry::from(device.add(item)));
    device.complete(done);
    device.edit(|editor| editor.trash(trashed, Scope::All));
    let gone = Entry::from(Id([9; 16]));

    let tick = |entries: &[Entry]| device.planner.tick_action(entries, &device.now);
    assert_eq!(tick(&[done, open, trashed, meeting]), Some(TickAction::Complete(vec![open])));
    assert_eq!(tick(&[done, trashed, meeting]), Some(TickAction::Reopen(vec![done])));
    assert_eq!(tick(&[trashed, meeting, gone]), None);

    let summary = |entries: &[Entry]| {
        let summary = device.planner.summarize(entries, &device.now);
        [summary.all_trashed, summary.has_open_task, summary.has_done_task]
    };
    assert_eq!(summary(&[trashed, gone]), [true, true, false]);
    assert_eq!(summary(&[trashed, done]), [false, true, true]);
    assert_eq!(summary(&[meeting]), [false; 3]);
}
