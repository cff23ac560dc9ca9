//! The typed values from which a front end makes its sentences.

use jiff::{Timestamp, civil::time};
use planner::{
    item::{Conflict, ConflictField, Item, LeadTime, LeadUnit, Reminder, ReminderTiming},
    limits::{Limit, Refused},
};

use crate::device::{Device, task};

#[test]
fn a_reminder_is_told_in_its_largest_whole_unit() {
    use ReminderTiming::*;
    let before = |count, unit| LeadTime { count, unit, is_before: true };
    let after = |count, unit| LeadTime { count, unit, is_before: false };
    let nine = time(9, 0, 0, 0);
    for (minutes, timed, expected) in [
        (0, true, AtStart),
        (90, true, FromStart(before(90, LeadUnit::Minute))),
        (-120, true, FromStart(after(2, LeadUnit::Hour))),
        (14 * 1440, true, FromStart(before(2, LeadUnit::Week))),
        (i32::MIN, true, FromStart(after(1 << 31, LeadUnit::Minute))),
        (-540, false, OnTheDay(nine)),
        (360, false, FromTheDay(before(1, LeadUnit::Day), time(18, 0, 0, 0))),
        (7 * 1440 - 540, false, FromTheDay(before(1, LeadUnit::Week), nine)),
        (-1440 - 540, false, FromTheDay(after(1, LeadUnit::Day), nine)),
    ] {
        assert_eq!(Reminder::Before(minutes).timing(timed), expected, "{minutes}");
    }
}

#[test]
fn each_refusal_over_a_limit_names_it() {
    type Grow = fn(&mut Item, usize);
    let cases: [(Limit, Grow); 7] = [
        (Limit::TitleLength, |item, size| item.title = "é".repeat(size)),
        (Limit::PlaceLength, |item, size| item.location.label = "é".repeat(size)),
        (Limit::TagLength, |item, size| item.tags = ["é".repeat(size)].into()),
        (Limit::StepLength, |item, size| item.push_step("é".repeat(size), false)),
        (Limit::TagCount, |item, size| item.tags = (0..size).map(|n| n.to_string()).collect()),
        (Limit::StepCount, |item, size| (0..size).for_each(|_| item.push_step("", false))),
        (Limit::ReminderCount, |item, size| {
            item.reminders = (0..size as i32).map(Reminder::Before).collect()
        }),
    ];
    for (limit, grow) in cases {
        let check = |size| {
            let mut item = task("Pack", "");
            grow(&mut item, size);
            item.check().map_err(|refused| refused.limit())
        };
        assert_eq!((check(limit.max()), check(limit.max() + 1)), (Ok(()), Err(Some(limit))));
    }
    let name = "é".repeat(Limit::ListNameLength.max() + 1);
    let refused = Device::new().try_edit(|editor| editor.add_list(&name)).unwrap_err();
    assert_eq!(refused.limit(), Some(Limit::ListNameLength));
    assert_eq!(Refused::Gone.limit(), None);
}

#[test]
fn a_conflict_may_lack_a_known_field_or_a_time() {
    let read = |field: &str, at| {
        let conflict = Conflict { key: "k".into(), field: field.into(), text: "Old".into(), at };
        (conflict.known_field(), conflict.written_at())
    };
    let at = Device::new().now.timestamp();
    assert_eq!(read("title", at), (Some(ConflictField::Title), Some(at)));
    assert_eq!(read("notes", at), (Some(ConflictField::Notes), Some(at)));
    assert_eq!(read("motto", Timestamp::UNIX_EPOCH), (None, None));
}
