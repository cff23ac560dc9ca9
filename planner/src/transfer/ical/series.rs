//! Puts the entries that share a UID together into one item.

use std::collections::{BTreeMap, BTreeSet, btree_map};

use jiff::tz::TimeZone;

use super::{effort, entry::Entry, overflow::within_a_row, split, times};
use crate::{
    item::{Item, Override, Slot},
    repeat::Repeat,
    transfer::{
        Refusal, dates,
        draft::{Draft, fingerprint},
        intake::Intake,
        report::quoted,
        subtasks::Family,
    },
    when::{When, add_days, days_between},
};

/// How many dates stand in for a rule that an item cannot hold.
pub(super) const MAX_LISTED: usize = 2_000;
/// How many starts of a rule with a count are gone through in search of some.
const MAX_WALKED: usize = 200_000;

pub(super) fn assemble(entries: Vec<Entry>, intake: &mut Intake) -> Result<(), Refusal> {
    let (mut masters, mut changes) = latest_versions(entries);
    let mut family = Family::default();
    let mut add = |mut master: Entry, changes: Vec<Entry>, intake: &mut Intake| {
        let (uid, parent) = (master.uid.clone(), master.parent.clone());
        let title = &master.draft.item.title;
        if master.is_cancelled && master.draft.item.event {
            intake.warn(
                master.draft.line,
                format!("{} is cancelled, and was left out.", quoted(title)),
            );
            return Ok(());
        }
        if master.is_cancelled {
            master.draft.item.trashed_at = Some(intake.now.timestamp());
            master.draft.origin.add("Status", "cancelled");
        }
        master.draft.item.uid = Some(name(&master));
        let mut drafts = join(master, changes, intake)?.into_iter();
        let copies = drafts.len().saturating_sub(1);
        intake.budget.bytes(copies.saturating_mul(uid.len() + parent.len()))?;
        drafts.try_for_each(|draft| family.push(draft, (&uid, &parent), intake))
    };
    for master in masters.drain(..) {
        let is_dated = master.draft.item.start.is_some();
        let changes = is_dated.then(|| changes.remove(&master.uid)).flatten();
        add(master, changes.unwrap_or_default(), intake)?;
    }
    // An invitation to one meeting of a series comes without the series.
    for orphan in changes.into_values().flatten() {
        add(orphan, Vec::new(), intake)?;
    }
    family.hand_over(intake)
}

/// The entries that stand alone, and by UID those that replace an occurrence.
fn latest_versions(entries: Vec<Entry>) -> (Vec<Entry>, BTreeMap<String, Vec<Entry>>) {
    let mut highest = BTreeMap::new();
    for entry in entries.iter().filter(|entry| entry.replaces.is_none()) {
        let sequence = highest.entry(entry.uid.clone()).or_insert(entry.version.0);
        *sequence = entry.version.0.max(*sequence);
    }
    let (mut masters, mut changes) = (Vec::<Entry>::new(), BTreeMap::<_, Vec<_>>::new());
    let mut places = BTreeMap::new();
    for entry in entries {
        if entry.uid.is_empty() {
            masters.push(entry);
        } else if entry.replaces.is_some() {
            changes.entry(entry.uid.clone()).or_default().push(entry);
        } else if highest.get(&entry.uid) == Some(&entry.version.0) {
            // Some programs give one UID to different events, so only equal ones are one.
            let item = &entry.draft.item;
            match places.entry((
                entry.uid.clone(),
                item.start.as_ref().map(When::wall),
                item.title.clone(),
            )) {
                btree_map::Entry::Vacant(place) => {
                    place.insert(masters.len());
                    masters.push(entry);
                }
                btree_map::Entry::Occupied(place)
                    if masters[*place.get()].version <= entry.version =>
                {
                    masters[*place.get()] = entry;
                }
                btree_map::Entry::Occupied(_) => {}
            }
        }
    }
    (masters, changes)
}

/// A short UID such as `1` may well name another event in another file.
fn name(entry: &Entry) -> String {
    let item = &entry.draft.item;
    let printed = |when: Option<&When>| when.map(When::to_string).unwrap_or_default();
    match &entry.replaces {
        None if (16..=300).contains(&entry.uid.len()) => entry.uid.clone(),
        None => fingerprint([&entry.uid, &item.title, &printed(item.start.as_ref())]),
        Some((replaced, _)) => fingerprint([&entry.uid, &printed(Some(replaced))]),
    }
}

fn join(
    mut master: Entry,
    mut changes: Vec<Entry>,
    intake: &mut Intake,
) -> Result<Vec<Draft>, Refusal> {
    let Some(anchor) = master.draft.item.start.clone() else { return Ok(vec![master.draft]) };
    intake.budget.steps(naming_effort(&master, &changes, &anchor))?;
    list_dates(&mut master, &anchor, intake)?;
    let Draft { line, mut item, list, origin } = master.draft;
    changes.sort_by(|a, b| a.version.cmp(&b.version));
    let mut by_slot = BTreeMap::new();
    for change in changes {
        if let Some((replaced, _)) = &change.replaces {
            by_slot.insert(slot(&item, &anchor, replaced), change);
        }
    }
    let mut cuts = Vec::new();
    for (slot, change) in by_slot {
        if change.replaces.as_ref().is_some_and(|(_, onward)| *onward) {
            cuts.push((slot, change));
        } else if change.is_cancelled {
            item.skipped.insert(slot);
        } else {
            let Item { title, start, end, notes, location, done_at, .. } = change.draft.item;
            item.completions.extend(done_at.map(|at| (slot, at)));
            let (title, notes, location) = (Some(title), Some(notes), Some(location));
            item.overrides.insert(slot, Override { title, start, end, notes, location });
        }
    }
    let mut items = Vec::new();
    for mut part in split::at_each(item, cuts, line, intake)? {
        // An export of ours must come in whatever its rules cost, if need be with needless dates.
        let effort = given_effort(&part);
        let follows_rule = match intake.own {
            Some(_) => intake.budget.spare_steps(effort),
            None => intake.budget.steps(effort).map(|()| true)?,
        };
        if simplify(&mut part, follows_rule, intake.zone()) {
            items.extend(within_a_row(part, intake)?);
            intake.expect(items.len())?;
        }
    }
    let draft = |item| Draft { line, item, list: list.clone(), origin: origin.clone() };
    Ok(items.into_iter().map(draft).collect())
}

fn list_dates(master: &mut Entry, anchor: &When, intake: &mut Intake) -> Result<(), Refusal> {
    let item = &mut master.draft.item;
    for (start, end) in &master.added {
        let slot = slot(item, anchor, start);
        item.extra.insert(slot);
        if let Some(end) = end {
            let own = item.overrides.entry(slot).or_default();
            (own.start, own.end) =
                (Some(start.clone()), times::stored_end(start, end).ok().flatten());
        }
    }
    for when in &master.removed {
        item.skipped.insert(slot(item, anchor, when));
        // In a series of days that we wrote, a day is one occurrence.
        let is_single = intake.own.is_some() && anchor.is_day();
        if !is_single && when.is_day() && item.rule().is_some_and(|rule| rule.count.is_none()) {
            intake.budget.steps(effort::look_at(item, anchor, when.day()))?;
            let whole_day: Vec<_> =
                item.rule_slots(when.day(), add_days(when.day(), 1), 96).collect();
            intake.budget.slots(whole_day.len().saturating_sub(1))?;
            item.skipped.extend(whole_day);
        }
    }
    for (rule, adds) in &master.more_rules {
        let (first, budget) = (anchor.wall(), &mut intake.budget);
        let has_anchor =
            *adds || effort::first_match(rule, anchor.day(), budget)? == Some(anchor.day());
        let later = effort::starts_after(rule, anchor, first, MAX_LISTED / 2, budget)?;
        let starts = has_anchor.then_some(first).into_iter().chain(later);
        let slots: Vec<_> = starts.map(|at| Slot::at(anchor, at)).take(MAX_LISTED / 2).collect();
        budget.slots(slots.len())?;
        if let Some(last) = slots.get(MAX_LISTED / 2 - 1) {
            let title = quoted(&item.title);
            intake.warn(
                master.draft.line,
                format!("A second rule of {title} is followed until {}.", last.day),
            );
        }
        if *adds { &mut item.extra } else { &mut item.skipped }.extend(slots);
    }
    Ok(())
}

/// In a series of whole days, a time in UTC may be the next day's midnight further east.
fn may_be_eve(anchor: &When, when: &When) -> bool {
    anchor.is_day() && when.zone() == Some(&TimeZone::UTC) && when.wall().hour() >= 11
}

/// What [`slot`] takes for all the dates that name an occurrence of `master`.
fn naming_effort(master: &Entry, changes: &[Entry], anchor: &When) -> u64 {
    let replaced = changes.iter().filter_map(|change| Some(&change.replaces.as_ref()?.0));
    let named = master.added.iter().map(|(start, _)| start).chain(&master.removed).chain(replaced);
    let open = named.filter(|when| may_be_eve(anchor, when));
    open.map(|when| effort::look_at(&master.draft.item, anchor, when.day())).sum()
}

fn slot(item: &Item, anchor: &When, when: &When) -> Slot {
    let slot = Slot::named_by(anchor, when);
    if may_be_eve(anchor, when) {
        let mut near = item.rule_slots(slot.day, add_days(slot.day, 2), 1);
        return near.next().unwrap_or(slot);
    }
    slot
}

/// Those of `slots` that the item's start and rule give.
pub(super) fn given(item: &Item, slots: BTreeSet<Slot>) -> BTreeSet<Slot> {
    let between =
        |first: &Slot, last: &Slot| item.rule_slots(first.day, add_days(last.day, 1), usize::MAX);
    match (slots.first(), slots.last()) {
        // A count is counted from the start each time, so it is walked only once.
        (Some(first), Some(last)) if item.rule().is_some_and(|rule| rule.count.is_some()) => {
            between(first, last).take(MAX_WALKED).filter(|slot| slots.contains(slot)).collect()
        }
        _ => slots
            .iter()
            .copied()
            .filter(|slot| between(slot, slot).any(|own| own == *slot))
            .collect(),
    }
}

/// What [`given`] takes for the dates that the item has of its own.
fn given_effort(item: &Item) -> u64 {
    let (Some(anchor), Some(rule)) = (&item.start, item.rule()) else { return 0 };
    let days = item.extra.iter().chain(item.overrides.keys()).map(|slot| slot.day);
    match (days.clone().min(), days.clone().max()) {
        (Some(first), Some(last)) if rule.count.is_some() => {
            let days = u64::from(days_between(first, last).unsigned_abs()) + 1;
            let starts = (days * effort::times_of_day(rule)).min(MAX_WALKED as u64);
            starts + effort::window(rule, anchor, first, last)
        }
        _ => days.map(|day| effort::look_at(item, anchor, day)).sum(),
    }
}

/// Drops all that only repeats what the series says. False if no occurrence is left.
fn simplify(item: &mut Item, follows_rule: bool, zone: &TimeZone) -> bool {
    let Some(anchor) = item.start.clone() else { return true };
    if matches!(item.repeat, Some(Repeat::AfterDone { .. })) {
        (item.extra, item.overrides) = Default::default();
    }
    let slots = item.extra.iter().chain(item.overrides.keys()).filter(|_| follows_rule);
    let given = given(item, slots.copied().collect());
    item.extra.retain(|slot| !given.contains(slot));
    item.overrides.retain(|slot, own| {
        let start = slot.start(&anchor);
        let end = item.end.as_ref().map(|end| end.end_after_move(&anchor, &start));
        let is_in_place = is_same(&own.start, &Some(start)) && is_same(&own.end, &end);
        if is_in_place && (given.contains(slot) || item.extra.contains(slot)) {
            (own.start, own.end) = (None, None);
        }
        own.title.take_if(|title| *title == item.title);
        own.notes.take_if(|notes| *notes == item.notes);
        own.location.take_if(|location| *location == item.location);
        *own != Override::default() && !item.skipped.contains(slot)
    });
    if item.is_series() {
        return true;
    }
    let only = Slot::on(anchor.day());
    item.done_at = item.done_at.or(item.completions.remove(&only));
    // Google writes single events in UTC, which is nobody's zone.
    if anchor.zone() == Some(&TimeZone::UTC) {
        item.start = Some(dates::held_to(&anchor, zone));
        item.end = item.end.as_ref().map(|end| dates::held_to(end, zone));
    }
    !std::mem::take(&mut item.skipped).contains(&only)
}

fn is_same(a: &Option<When>, b: &Option<When>) -> bool {
    let meaning = |when: &When| (std::mem::discriminant(when), when.instant(&TimeZone::UTC));
    a.as_ref().map(meaning) == b.as_ref().map(meaning)
}
