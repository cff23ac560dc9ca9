//! THISANDFUTURE: a change to one occurrence and all after it makes a new series.

use std::collections::BTreeMap;

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
};

use super::{effort, entry::Entry, series::MAX_LISTED};
use crate::{
    item::{Item, Slot},
    repeat::{Repeat, Rule, Until},
    transfer::{Refusal, budget::Budget, draft::fingerprint, intake::Intake, report::quoted},
    when::{When, days_between},
};

const MAX_CUTS: usize = 200;

/// The parts of `series`, in order.
pub(super) fn at_each(
    mut series: Item,
    mut cuts: Vec<(Slot, Entry)>,
    line: usize,
    intake: &mut Intake,
) -> Result<Vec<Item>, Refusal> {
    let Some(anchor) = series.start.clone() else { return Ok(vec![series]) };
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
        let at = slot.start(&anchor).wall();
        if let Some(last) = cut(&mut series, &anchor, at, &mut tail, &mut intake.budget)? {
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
    Ok(parts)
}

/// Moves all from `at` on into `tail`. Returns the last day if the rest had to be left out.
fn cut(
    series: &mut Item,
    anchor: &When,
    at: DateTime,
    tail: &mut Item,
    budget: &mut Budget,
) -> Result<Option<Date>, Refusal> {
    let Item { extra, skipped, overrides, completions, .. } = &*series;
    let slots = extra.len() + skipped.len() + overrides.len() + completions.len();
    // The rule is followed to the cut twice to end the series, and once to go on from there.
    budget.steps(slots as u64 + 3 * effort::look_at(series, anchor, at.date()))?;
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

    let Some(rule) = series.rule().cloned() else { return Ok(None) };
    series.repeat = rule.ending_before(anchor, at).map(Repeat::Rule);
    if tail.repeat.is_some() {
        return Ok(None);
    }
    let later = |most, budget: &mut Budget| {
        let starts = effort::starts_after(&rule, anchor, at, most, budget)?.into_iter();
        Ok::<Vec<_>, Refusal>(starts.map(|start| start.saturating_add(shift)).collect())
    };
    // Moving the rule makes the same search, but does not say how far it went.
    effort::first_match(&rule, start.day(), budget)?;
    let (guess, next) = (shifted(&rule, anchor, at, shift), later(100, budget)?);
    if effort::starts_after(&guess, &start, start.wall(), 100, budget)? == next {
        tail.repeat = (!next.is_empty()).then_some(Repeat::Rule(guess));
        return Ok(None);
    }
    // "The day after the second Tuesday" is no rule.
    let listed = later(MAX_LISTED / 4, budget)?;
    budget.slots(listed.len())?;
    tail.extra.extend(listed.iter().map(|wall| Slot::at(&start, *wall)));
    Ok(listed.get(MAX_LISTED / 4 - 1).map(|last| last.date()))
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
