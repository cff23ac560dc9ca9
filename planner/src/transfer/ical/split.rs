//! THISANDFUTURE: a change to one occurrence and all after it makes a new series.

use std::collections::BTreeMap;

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
};

use super::{entry::Entry, series::MAX_LISTED};
use crate::{
    item::{Item, Slot},
    repeat::{Repeat, Rule, Until},
    transfer::{draft::fingerprint, intake::Intake, report::quoted},
    when::{When, days_between},
};

const MAX_CUTS: usize = 200;

/// The parts of `series`, in order.
pub(super) fn at_each(
    mut series: Item,
    mut cuts: Vec<(Slot, Entry)>,
    line: usize,
    intake: &mut Intake,
) -> Vec<Item> {
    let Some(anchor) = series.start.clone() else { return vec![series] };
    cuts.sort_by_key(|(slot, _)| slot.start(&anchor).wall());
    if cuts.len() > MAX_CUTS {
        cuts.truncate(MAX_CUTS);
        let title = quoted(&series.title);
        intake
            .warn(line, format!("Only the first {MAX_CUTS} lasting changes to {title} were made."));
    }
    let mut parts = Vec::new();
    for (slot, change) in cuts.into_iter().rev() {
        let mut tail = change.draft.item;
        tail.uid = Some(fingerprint([
            series.uid.as_deref().unwrap_or_default(),
            "from",
            &slot.to_string(),
        ]));
        if let Some(last) = cut(&mut series, &anchor, slot.start(&anchor).wall(), &mut tail) {
            let title = quoted(&tail.title);
            intake.warn(
                change.draft.line,
                format!("The moved repeat of {title} is followed until {last}."),
            );
        }
        parts.extend((!change.is_cancelled).then_some(tail));
    }
    parts.push(series);
    parts.reverse();
    parts
}

/// Moves all from `at` on into `tail`. Returns the last day if the rest had to be left out.
fn cut(series: &mut Item, anchor: &When, at: DateTime, tail: &mut Item) -> Option<Date> {
    let start = tail.start.get_or_insert_with(|| anchor.with_wall(at)).clone();
    let shift = start.wall().duration_since(at);
    let moved = |slot: Slot| {
        let wall = slot.start(anchor).wall();
        (wall >= at).then(|| Slot::at(&start, wall.saturating_add(shift)))
    };
    for (from, to) in
        [(&mut series.extra, &mut tail.extra), (&mut series.skipped, &mut tail.skipped)]
    {
        from.retain(|slot| moved(*slot).map(|slot| to.insert(slot)).is_none());
    }
    hand_on(&mut series.overrides, &mut tail.overrides, moved);
    hand_on(&mut series.completions, &mut tail.completions, moved);
    if at <= anchor.wall() {
        series.skipped.insert(Slot::on(anchor.day()));
    }

    let rule = series.rule()?.clone();
    series.repeat = rule.ending_before(anchor, at).map(Repeat::Rule);
    if tail.repeat.is_some() {
        return None;
    }
    let later = || {
        let starts = rule.starts(anchor, at.date(), Date::MAX).filter(|start| *start > at);
        starts.map(|start| start.saturating_add(shift))
    };
    let guess = shifted(&rule, anchor, at, shift);
    if guess.starts(&start, start.day(), Date::MAX).skip(1).take(100).eq(later().take(100)) {
        tail.repeat = later().next().map(|_| Repeat::Rule(guess));
        return None;
    }
    // "The day after the second Tuesday" is no rule.
    let listed: Vec<_> = later().take(MAX_LISTED / 4).collect();
    tail.extra.extend(listed.iter().map(|wall| Slot::at(&start, *wall)));
    listed.get(MAX_LISTED / 4 - 1).map(|last| last.date())
}

fn hand_on<T>(
    from: &mut BTreeMap<Slot, T>,
    to: &mut BTreeMap<Slot, T>,
    moved: impl Fn(Slot) -> Option<Slot>,
) {
    let later = from.extract_if(.., |slot, _| moved(*slot).is_some());
    to.extend(later.filter_map(|(slot, value)| Some((moved(slot)?, value))));
}

fn shifted(rule: &Rule, anchor: &When, at: DateTime, shift: SignedDuration) -> Rule {
    let start = at.saturating_add(shift);
    let days = days_between(at.date(), start.date());
    let mut rule = rule.continuing_from(anchor, at);
    rule.until = rule.until.map(|until| {
        let last = until.wall(anchor).saturating_add(shift);
        Until::Wall(last.date().at(last.hour(), last.minute(), last.second(), 0))
    });
    if rule.weekdays.len() > 1 {
        let weekdays = rule.weekdays.clone().into_iter();
        rule.set_weekdays(weekdays.map(|(nth, day)| (nth, day.wrapping_add(days))));
        rule.week_start = rule.week_start.wrapping_add(days);
        return rule;
    }
    rule.moved(at.date(), start.date())
}
