//! Property tests over random runs of edits.

use std::collections::HashSet;

use planner::{editor::Scope, item::Reminder, places::Place, search::Query, when::add_days};
use proptest::prelude::*;

use crate::device::*;

const TIMES: [&str; 5] = [
    "",
    "2027-01-04",
    "2027-01-12..2027-01-14",
    "2027-01-08T23:30[America/New_York]",
    "2027-01-13T09:00..2027-01-13T10:00",
];
const RULES: [&str; 6] = [
    "",
    "FREQ=DAILY;COUNT=12",
    "FREQ=WEEKLY;BYDAY=MO,FR",
    "FREQ=HOURLY;INTERVAL=30",
    "FREQ=MONTHLY;BYDAY=2WE",
    "AFTER-DONE=P2D",
];

fn places() -> Vec<Place> {
    let search = Place::Search(Query { text: "item".into(), ..Query::default() });
    vec![
        Place::Today,
        Place::Upcoming,
        Place::Someday,
        Place::Tag("x".into()),
        Place::Logbook,
        Place::Trash,
        search,
    ]
}

/// All that the user can see. Search results that tie have no set order.
fn snapshot(device: &Device) -> String {
    let mut shown: Vec<_> = places().iter().map(|place| device.entries(place)).collect();
    shown.last_mut().unwrap().sort();
    let due = device.planner.reminders_due(jiff::Timestamp::MIN, &device.now);
    format!(
        "{shown:?} {:?} {:?} {due:?}",
        device.calendar("2027-01-01", "2027-02-07"),
        device.planner.counts(&device.now)
    )
}

fn act(device: &mut Device, (action, a, b): (u8, usize, usize)) {
    let planned = device
        .planner
        .planned(day("2027-01-04"), 21, &device.now)
        .into_iter()
        .map(|planned| planned.entry);
    let entries: Vec<_> =
        planned.chain(places().iter().flat_map(|place| device.entries(place))).collect();
    let Some(&entry) = entries.get(a % entries.len().max(1)).filter(|_| action > 1) else {
        let mut draft = tagged(task("Item", TIMES[a % TIMES.len()]), &["x"]);
        (draft.event, draft.repeat) = (action == 1, RULES[b % RULES.len()].parse().ok());
        draft.reminders.insert(Reminder::Before(60));
        device.add(draft);
        return;
    };
    let (scope, zone) = ([Scope::This, Scope::Following, Scope::All][b % 3], device.zone());
    let to = add_days(day("2027-01-08"), (b % 13) as i32);
    device.edit(|editor| match action {
        2 | 3 => editor.complete(entry),
        4 => editor.reopen(entry),
        5 => editor.trash(entry, scope),
        6 => editor.restore(entry.id),
        7 => editor.move_overdue_to_today(),
        8 => editor.reorder(&places()[b % 4], &[entry], b % 5),
        _ => {
            _ = editor.update(entry, scope, |item| match action {
                9 => item.move_to_day(Some(to), &zone),
                10 => item.move_to_time(to.at(14, 0, 0, 0), &zone),
                11 => item.make_all_day(&zone),
                12 => item.make_event(!item.event, &zone),
                13 => item.repeat = RULES[b % RULES.len()].parse().ok(),
                _ => item.title = format!("Item {b}"),
            })
        }
    });
}

fn actions() -> impl Strategy<Value = Vec<(u8, usize, usize)>> {
    prop::collection::vec((0u8..15, 0usize..1000, 0usize..1000), 1..14)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn indexes_that_follow_edits_equal_fresh_ones_and_undo_restores_all(actions in actions()) {
        let mut device = Device::new();
        let empty = snapshot(&device);
        for (step, action) in actions.into_iter().enumerate() {
            let before = snapshot(&device);
            act(&mut device, action);
            let after = snapshot(&device);
            // The first action always adds an item, so the snapshots are not all alike.
            prop_assert!(step > 0 || after != empty);
            prop_assert_eq!(&after, &snapshot(&device.twin()));
            for place in places() {
                let lines = device.planner.lines(&place, &device.now);
                prop_assert_eq!(lines.iter().collect::<HashSet<_>>().len(), lines.len());
            }
            device.undo();
            prop_assert_eq!(snapshot(&device), before);
            device.undo();
            prop_assert_eq!(snapshot(&device), after);
        }
    }

    #[test]
    fn a_cut_moves_no_occurrence(actions in actions(), which in 0usize..1000) {
        let mut device = Device::new();
        actions.into_iter().for_each(|action| act(&mut device, action));
        let ahead = device.planner.planned(day("2027-01-13"), 21, &device.now);
        // Rejected and not passed, so that every counted case makes a cut.
        prop_assume!(!ahead.is_empty());
        let planned = ahead[which % ahead.len()];
        let before = device.calendar("2027-01-13", "2027-03-01");
        device.update(planned.entry, Scope::Following, |item, _| item.notes = "Cut".into());
        prop_assert_eq!(device.calendar("2027-01-13", "2027-03-01"), before);
    }
}
