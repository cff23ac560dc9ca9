//! The cost of expanding a repeat rule, in steps of the import's budget. These are upper estimates.

use jiff::civil::{Date, DateTime};

use crate::{
    item::Item,
    repeat::{Frequency, Rule},
    transfer::{ReadError, budget::Budget},
    when::{When, add_days, days_between},
};

/// How many dates stand in for a rule that an item cannot hold.
pub(super) const MAX_LISTED: usize = 2_000;
/// A search for a rule's next day gives up after 400 years.
const SEARCHED_DAYS: i32 = 146_097;

/// The times of day that are worked out before any day is looked at.
pub(super) fn times_of_day(rule: &Rule) -> u64 {
    let parts = [
        (&rule.hours, Frequency::Hourly, 24),
        (&rule.minutes, Frequency::Minutely, 60),
        (&rule.seconds, Frequency::Secondly, 60),
    ];
    let choices =
        parts.map(
            |(listed, frequency, all)| {
                if rule.frequency <= frequency { all } else { listed.len().max(1) as u64 }
            },
        );
    choices.iter().product()
}

/// The cost of going through the rule's periods from one day to another.
fn walk(rule: &Rule, from: Date, to: Date) -> u64 {
    let in_month = match rule.weekdays.len() {
        _ if rule.takes_month_day_from_anchor() => 1,
        1 => 5,
        _ => 31,
    };
    let months = if rule.months.is_empty() { 12 } else { rule.months.len() as u64 };
    let (length, looked_at) = match rule.frequency {
        Frequency::Yearly if !rule.weeks.is_empty() => (365, 371),
        Frequency::Yearly => (365, 12 + months * in_month),
        Frequency::Monthly => (30, in_month),
        Frequency::Weekly => (7, 7),
        _ => (1, 1),
    };
    let interval = if rule.frequency < Frequency::Daily { 1 } else { rule.interval.max(1).into() };
    let periods = u64::try_from(days_between(from, to)).unwrap_or(0) / length / interval + 1;
    periods * (looked_at * (1 + rule.weekdays.len() as u64 / 16) + rule.positions.len() as u64)
}

/// The cost of finding the starts between two days. A `COUNT` is counted from the anchor each time.
pub(super) fn window(rule: &Rule, anchor: &When, from: Date, to: Date) -> u64 {
    times_of_day(rule) + walk(rule, if rule.count.is_some() { anchor.day() } else { from }, to)
}

/// The cost of finding the item's occurrences on `day` and the next.
pub(super) fn day_lookup(item: &Item, anchor: &When, day: Date) -> u64 {
    item.rule().map_or(0, |rule| window(rule, anchor, day, add_days(day, 2)))
}

/// The first `limit` starts that are later than `after`, charged to `budget`.
pub(super) fn starts_after(
    rule: &Rule,
    anchor: &When,
    after: DateTime,
    limit: usize,
    budget: &mut Budget,
) -> Result<Vec<DateTime>, ReadError> {
    budget.steps(times_of_day(rule))?;
    let mut reached = if rule.count.is_some() { anchor.day() } else { after.date() };
    let (mut found, mut seen) = (Vec::new(), 0);
    for start in rule.starts(anchor, reached, Date::MAX) {
        budget.steps(walk(rule, reached, start.date()))?;
        (reached, seen) = (start.date(), seen + 1);
        found.extend(Some(start).filter(|start| *start > after));
        if found.len() == limit || rule.count == Some(seen) {
            return Ok(found);
        }
    }
    // The search for one more was in vain.
    let end = rule.until.map_or(Date::MAX, |until| until.wall(anchor).date());
    budget.steps(walk(rule, reached, end))?;
    Ok(found)
}

/// [`Rule::first_match`], charged to `budget`.
pub(super) fn first_match(
    rule: &Rule,
    day: Date,
    budget: &mut Budget,
) -> Result<Option<Date>, ReadError> {
    let found = rule.first_match(day);
    let end = found.unwrap_or(add_days(day, SEARCHED_DAYS));
    budget.steps(walk(&Rule { interval: 1, ..rule.clone() }, day, end))?;
    Ok(found)
}
