//! Rewrites a repeat rule so that other programs expand it as we do.
//!
//! Many know nothing of RFC 7529, differ on a start that the rule does not give, and get the rarer
//! parts wrong. What they cannot be trusted with is written out as dates.

use std::collections::BTreeSet;

use jiff::civil::{Date, DateTime};

use super::{
    cost::MAX_LISTED,
    custom_zones::{Transition, new_year},
};
use crate::{
    item::{Item, Slot},
    occurrence::SHOWN_PER_DAY,
    repeat::{Frequency, Rule, Until},
    when::{When, add_days},
};

/// Dates are listed for this long after today, or after a later start.
const LISTED_DAYS: i32 = 50 * 365;

pub(super) struct PortableRule {
    pub first: DateTime,
    pub rule: Option<Rule>,
    /// The starts that `rule` does not give.
    pub dates: Vec<DateTime>,
}

pub(super) fn portable(rule: &Rule, anchor: &When, today: Date) -> PortableRule {
    let starts = |to| rule.starts(anchor, anchor.day(), to);
    let horizon = add_days(today.max(anchor.day()), LISTED_DAYS);
    let listed = || PortableRule {
        first: anchor.wall(),
        rule: None,
        dates: starts(horizon).take(MAX_LISTED).collect(),
    };
    let (mut plain, lacks_days) = without_extensions(rule, anchor);
    if !is_widely_supported(&plain, anchor) {
        return listed();
    }
    let is_on_rule = plain.first_match(anchor.day()) == Some(anchor.day());
    if rule.count.is_some() && (lacks_days || !is_on_rule || rule.until.is_some()) {
        let last = starts(Date::MAX).take(100_000).last();
        (plain.count, plain.until) = (None, last.map(Until::Wall));
    }
    plain.until = plain.until.map(|until| {
        let last = anchor.with_wall(until.wall(anchor));
        match &last {
            When::Day(day) => Until::Day(*day),
            When::Floating(wall) => Until::Wall(*wall),
            When::Zoned(_, zone) => Until::Instant(last.instant(zone)),
        }
    });
    let own = |to| plain.starts(anchor, anchor.day(), to).skip((!is_on_rule).into());
    let Some(first) = own(Date::MAX).next().filter(|_| own(Date::MAX).nth(1).is_some()) else {
        return listed();
    };
    let dates = if lacks_days {
        let given: BTreeSet<_> = own(horizon).collect();
        starts(horizon).filter(|start| !given.contains(start)).take(MAX_LISTED).collect()
    } else {
        (!is_on_rule).then(|| anchor.wall()).into_iter().collect()
    };
    PortableRule { first, rule: Some(plain), dates }
}

/// The occurrences up to ten years ahead whose time a clock change skips or repeats.
pub(super) fn at_clock_changes(item: &Item, anchor: &When, today: Date) -> Vec<Slot> {
    let Some(zone) = anchor.zone() else { return Vec::new() };
    let is_unclear = |wall| zone.to_ambiguous_timestamp(wall).is_ambiguous();
    let varies =
        item.rule().is_some_and(|rule| rule.frequency < Frequency::Daily || !rule.hours.is_empty());
    let last_year = today.year().max(anchor.day().year()) + 10;
    let transitions = Transition::all(zone, new_year(anchor.day().year().max(1970)));
    let days = transitions
        .map(|transition| transition.wall().min(transition.to.to_datetime(transition.at)).date())
        .take_while(|day| day.year() <= last_year)
        .filter(|day| varies || is_unclear(anchor.with_day(*day).wall()));
    let slots = days.flat_map(|day| item.rule_slots(day, add_days(day, 1), SHOWN_PER_DAY));
    let slots = slots.chain(item.extra.iter().copied()).filter(|slot| !item.skipped.contains(slot));
    slots.filter(|slot| is_unclear(slot.start(anchor).wall())).take(200).collect()
}

/// The rule without what says nothing or is not in RFC 5545, and whether that cost it days.
fn without_extensions(rule: &Rule, anchor: &When) -> (Rule, bool) {
    let (mut plain, start) = (Rule { clamps: false, ..rule.clone() }, anchor.wall());
    let clock = [
        (&mut plain.hours, start.hour()),
        (&mut plain.minutes, start.minute()),
        (&mut plain.seconds, start.second()),
    ];
    for (list, own) in clock {
        if rule.frequency >= Frequency::Daily && (anchor.is_day() || **list == [i16::from(own)]) {
            *list = Box::default();
        }
    }
    if plain.frequency < Frequency::Monthly {
        let weekdays = rule.weekdays.iter().map(|&(_, day)| (0, day));
        plain.set_weekdays(weekdays);
    }
    // Outlook's way to say "the second Tuesday".
    if let (Frequency::Monthly | Frequency::Yearly, &[(0, day)], &[nth @ -5..=5]) =
        (rule.frequency, &*rule.weekdays, &*rule.positions)
        && rule.month_days.is_empty()
        && (rule.frequency == Frequency::Monthly || rule.months.len() == 1)
    {
        (plain.weekdays, plain.positions) = ([(nth, day)].into(), Box::default());
    }
    // Left unsaid, a day that a month lacks becomes the first of the next in some programs.
    if rule.takes_month_day_from_anchor() && start.day() > 28 {
        plain.month_days = [start.day().into()].into();
        if rule.frequency == Frequency::Yearly && rule.months.is_empty() {
            plain.months = [start.month().into()].into();
        }
    }
    let is_clamped = rule.clamps && plain.month_days.last().is_some_and(|&day| day > 28);
    let is_last_day =
        *plain.month_days == [31] || (*plain.months == [2] && plain.month_days.len() == 1);
    if is_clamped && is_last_day {
        plain.month_days = [-1].into();
    }
    (plain, is_clamped && !is_last_day)
}

/// Whether other programs expand the rule correctly. The browser tests check these against ical.js.
fn is_widely_supported(rule: &Rule, anchor: &When) -> bool {
    let rare = [&rule.hours, &rule.minutes, &rule.seconds, &rule.weeks, &rule.year_days];
    let (weekdays, month_days) = (&*rule.weekdays, &*rule.month_days);
    let is_plain = rule.positions.is_empty() && (weekdays.is_empty() || month_days.is_empty());
    let is_nth = |&(nth, _): &(i16, _)| (-4..=4).contains(&nth);
    rare.iter().all(|list| list.is_empty())
        && match rule.frequency {
            Frequency::Yearly => {
                let in_a_month = |day: &i16| match (&*rule.months, day) {
                    ([2], 29..) => false,
                    ([_], 1..) => true,
                    ([_], -1) => rule.interval == 1,
                    _ => false,
                };
                is_plain
                    && month_days.iter().all(in_a_month)
                    && weekdays.iter().all(|day| is_nth(day) && !rule.months.is_empty())
            }
            _ if !rule.months.is_empty() => false,
            Frequency::Monthly => {
                let picks_a_weekday =
                    rule.positions.len() == 1 && month_days.is_empty() && weekdays.len() > 1;
                (is_plain || picks_a_weekday) && weekdays.iter().all(is_nth)
            }
            Frequency::Weekly | Frequency::Daily => is_plain && month_days.is_empty(),
            _ => is_plain && month_days.is_empty() && weekdays.is_empty() && !anchor.is_day(),
        }
}
