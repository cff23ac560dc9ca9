//! Rescheduling a whole series, so that its skipped, edited and completed occurrences follow.

use std::collections::{BTreeMap, BTreeSet};

use jiff::{Span, civil::Date};

use crate::{
    collect::CollectByInsert,
    item::{Item, Override, Slot},
    repeat::{Frequency, Repeat, Rule, Until},
    when::{When, add_days, days_between},
};

/// "The second Tuesday" and "the second Wednesday" can be this many days apart.
const DRIFT: i32 = 7;

/// Moves the series as the occurrence at `slot` moved from `shown` to `wanted`. Returns its new slot.
pub(super) fn retime(
    series: &mut Item,
    slot: Slot,
    shown: &Item,
    wanted: &Item,
    today: Date,
) -> Slot {
    let (Some(anchor), Some(from), Some(to)) = (series.start.clone(), &shown.start, &wanted.start)
    else {
        return slot;
    };
    if (from, &shown.end) == (to, &wanted.end) {
        return slot;
    }
    let days = days_between(from.day(), to.day());
    let mut first = add_days(anchor.day(), days);
    if let Some(Repeat::Rule(rule)) = &mut series.repeat {
        keep_last_day(rule, &anchor);
        first = move_rule(rule, anchor.day(), slot.day, add_days(slot.day, days));
    }
    let start = match slot.time {
        Some(_) => {
            to.with_wall(anchor.wall().saturating_add(to.wall().duration_since(from.wall())))
        }
        None => to.with_day(first),
    };
    series.end = wanted.end.as_ref().map(|end| end.end_after_move(to, &start));
    if days != 0 && wanted.deadline == shown.deadline {
        let shift = days_between(anchor.day(), start.day());
        series.deadline = series.deadline.map(|deadline| add_days(deadline, shift));
    }
    series.start = Some(start.clone());
    if let Some(own) = series.overrides.get_mut(&slot).filter(|own| own.start.is_some()) {
        (own.start, own.end) = (wanted.start.clone(), wanted.end.clone());
    }
    if days != 0 {
        move_exceptions(series, days, today.min(slot.day));
    }
    let day = add_days(slot.day, days);
    if slot.time.is_some() { Slot::at(&start, to.wall()) } else { Slot::on(day) }
}

/// An end at the very start of the last occurrence would lose it when the time gets later.
fn keep_last_day(rule: &mut Rule, anchor: &When) {
    let by_day = rule.frequency >= Frequency::Daily && rule.hours.is_empty();
    if let Some(last) = rule.until.filter(|_| by_day).map(|until| until.wall(anchor)) {
        let misses_that_day = last.time() < anchor.wall().time();
        rule.until = Some(Until::Day(add_days(last.date(), -i32::from(misses_that_day))));
    }
}

/// Changes the rule so that the occurrence on `old` is on `new`. Returns the series' first day.
fn move_rule(rule: &mut Rule, first: Date, old: Date, new: Date) -> Date {
    if old == new {
        return first;
    }
    let shifted = add_days(first, days_between(old, new));
    if rule.takes_month_day_from_anchor() {
        *rule = rule.moved(old, new);
        let months = i32::from(new.year() - old.year()) * 12 + i32::from(new.month() - old.month());
        let month = Span::new()
            .try_months(months)
            .and_then(|span| first.first_of_month().checked_add(span));
        let month = month.unwrap_or(shifted.first_of_month());
        // The first month lacks that day, so the start cannot carry it and the rule must name it.
        if new.day() > month.days_in_month() {
            rule.month_days = [new.day().into()].into();
            if rule.frequency == Frequency::Yearly && rule.months.is_empty() {
                rule.months = [new.month().into()].into();
            }
        }
        return add_days(month, i32::from(new.day().min(month.days_in_month())) - 1);
    }
    let moved = rule.moved(old, new);
    let changed = std::mem::replace(rule, moved) != *rule;
    let picks = |day| rule.first_match(day) == Some(day);
    match first {
        _ if first == old => new,
        _ if changed && picks(first) => first,
        _ if picks(shifted) => shifted,
        _ => rule.first_match(add_days(shifted, -DRIFT)).unwrap_or(shifted),
    }
}

/// Gives each slot that the rule has left the nearest that it has now.
fn move_exceptions(series: &mut Item, days: i32, recent: Date) {
    let extra = std::mem::take(&mut series.extra);
    let shift = |slot: Slot| Slot { day: add_days(slot.day, days), ..slot };
    series.extra = extra.iter().copied().map(shift).collect_by_insert();
    // Older completions are history, and stay on the days that they were for.
    let kept_before =
        series.completions.range(..Slot::on(recent)).next_back().map(|(slot, _)| *slot);
    let ticked =
        series.completions.range(kept_before.unwrap_or(Slot::on(recent))..).map(|(slot, _)| slot);
    let slots: BTreeSet<_> =
        series.skipped.iter().chain(series.overrides.keys()).chain(ticked).collect_by_insert();
    let near =
        |day, reach: i32| series.rule_slots(add_days(day, -reach), add_days(day, reach + 1), 1);
    let moves: BTreeMap<Slot, Slot> = (slots.into_iter().copied())
        .filter_map(|slot| {
            let aim = shift(slot);
            if extra.contains(&slot) {
                return Some((slot, aim));
            }
            if near(slot.day, 0).next().is_some() {
                return None;
            }
            let nearest =
                near(aim.day, DRIFT).min_by_key(|near| days_between(near.day, aim.day).abs())?;
            Some((slot, Slot { day: nearest.day, ..slot }))
        })
        .collect_by_insert();
    rename_slots(series, |slot| Some(moves.get(&slot).copied().unwrap_or(slot)));
}

/// Gives everything that is kept by slot a new one, or drops it. Leaves `extra` alone.
pub(super) fn rename_slots(series: &mut Item, rename: impl Fn(Slot) -> Option<Slot>) {
    use std::mem::take;
    series.skipped = series.skipped.iter().copied().filter_map(&rename).collect_by_insert();
    series.overrides = take(&mut series.overrides)
        .into_iter()
        .filter_map(|(slot, own)| Some((rename(slot)?, own)))
        .collect_by_insert();
    series.completions = take(&mut series.completions)
        .into_iter()
        .filter_map(|(slot, at)| Some((rename(slot)?, at)))
        .collect_by_insert();
}

/// After a new start: a slot leaves its time out where that has become the usual one, and on a
/// series of whole days. Otherwise one occurrence would have two names, and show twice.
pub(super) fn normalize_slots(series: &mut Item) {
    let Some(anchor) = series.series_start().cloned() else { return };
    let normalized = |slot: Slot| Slot::at(&anchor, slot.start(&anchor).wall());
    if anchor.is_day() {
        // Deleting one hour's occurrence says nothing of its whole day.
        series.skipped.retain(|slot| slot.time.is_none());
    }
    series.extra = series.extra.iter().copied().map(normalized).collect_by_insert();
    rename_slots(series, |slot| Some(normalized(slot)));
}

/// After a new rule from the occurrence at `first` on: forgets the edits of occurrences that are
/// no more. One that has notes of its own stays, so that no writing is lost.
pub(super) fn drop_orphaned_overrides(series: &mut Item, first: Slot) {
    let mut overrides = std::mem::take(&mut series.overrides);
    let Some(anchor) = series.start.clone() else { return };
    if let Some(own) = overrides.remove(&first) {
        overrides.insert(Slot::on(anchor.day()), Override { start: None, end: None, ..own });
    }
    series.skipped.remove(&Slot::on(anchor.day()));
    series.extra.retain(|slot| slot.day > anchor.day());
    overrides.retain(|slot, own| {
        let fits = series.extra.contains(slot)
            || series.completions.contains_key(slot)
            || series
                .rule_slots(slot.day, add_days(slot.day, 1), usize::MAX)
                .any(|given| given == *slot);
        if !fits && own.notes.is_some() && own.start.is_none() {
            own.start = Some(slot.start(&anchor));
        }
        (fits || own.notes.is_some()) && *own != Override::default()
    });
    series.overrides = overrides;
}
