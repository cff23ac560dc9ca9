//! THISANDFUTURE: a change to one occurrence and all after it makes a new series.

use std::collections::BTreeMap;

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
};

use super::{
    cost::{self, MAX_LISTED},
    entry::Entry,
};
use crate::{
    item::{Item, Slot},
    repeat::{Repeat, Rule, Until},
    transfer::{
        ReadError, WarningKind, budget::Budget, context::ReadContext, draft::fingerprint,
        warning::excerpt,
    },
    when::{When, days_between},
};

const MAX_CUTS: usize = 200;

/// Splits `series` at each of `cuts`, and returns the parts in order.
pub(super) fn split_series(
    mut series: Item,
    mut cuts: Vec<(Slot, Entry)>,
    line: usize,
    context: &mut ReadContext,
) -> Result<Vec<Item>, ReadError> {
    let Some(anchor) = series.start.clone() else { return Ok(vec![series]) };
    cuts.sort_by_key(|(slot, _)| slot.start(&anchor).wall());
    if cuts.len() > MAX_CUTS {
        cuts.truncate(MAX_CUTS);
        let title = excerpt(&series.title);
        context.warn(line, WarningKind::TooManySplits { title, limit: MAX_CUTS });
    }
    let mut parts = Vec::new();
    // From the last, so that each cut takes the end off what is left of the series.
    for (slot, change) in cuts.into_iter().rev() {
        let mut tail = change.draft.item;
        tail.uid = Some(fingerprint([
            series.uid.as_deref().unwrap_or_default(),
            "from",
            &slot.to_string(),
        ]));
        let at = slot.start(&anchor).wall();
        if let Some(last) = cut(&mut series, &anchor, at, &mut tail, &mut context.budget)? {
            let title = excerpt(&tail.title);
            context.warn(change.draft.line, WarningKind::MovedRepeatCut { title, until: last });
        }
        parts.extend((!change.is_cancelled).then_some(tail));
    }
    parts.push(series);
    parts.reverse();
    Ok(parts)
}

/// Moves all from `at` on into `tail`. Returns the last day if the rest had to be left out.
fn cut(
    series: &mut Item,
    anchor: &When,
    at: DateTime,
    tail: &mut Item,
    budget: &mut Budget,
) -> Result<Option<Date>, ReadError> {
    let Item { extra, skipped, overrides, completions, .. } = &*series;
    let slots = extra.len() + skipped.len() + overrides.len() + completions.len();
    // The rule is followed to the cut twice to end the series, and once to go on from there.
    budget.steps(slots as u64 + 3 * cost::day_lookup(series, anchor, at.date()))?;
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
    move_entries(&mut series.overrides, &mut tail.overrides, moved);
    move_entries(&mut series.completions, &mut tail.completions, moved);
    if at <= anchor.wall() {
        series.skipped.insert(Slot::on(anchor.day()));
    }

    let Some(rule) = series.rule().cloned() else { return Ok(None) };
    series.repeat = rule.ending_before(anchor, at).map(Repeat::Rule);
    if tail.repeat.is_some() {
        return Ok(None);
    }
    let later = |limit, budget: &mut Budget| {
        let starts = cost::starts_after(&rule, anchor, at, limit, budget)?.into_iter();
        Ok::<Vec<_>, ReadError>(starts.map(|start| start.saturating_add(shift)).collect())
    };
    // Moving the rule makes the same search, but does not say how far it went.
    cost::first_match(&rule, start.day(), budget)?;
    let (guess, next) = (shifted(&rule, anchor, at, shift), later(100, budget)?);
    if cost::starts_after(&guess, &start, start.wall(), 100, budget)? == next {
        tail.repeat = (!next.is_empty()).then_some(Repeat::Rule(guess));
        return Ok(None);
    }
    // "The day after the second Tuesday" is no rule.
    let listed = later(MAX_LISTED / 4, budget)?;
    budget.slots(listed.len())?;
    tail.extra.extend(listed.iter().map(|wall| Slot::at(&start, *wall)));
    Ok(listed.get(MAX_LISTED / 4 - 1).map(|last| last.date()))
}

fn move_entries<T>(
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
