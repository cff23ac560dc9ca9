//! Editing an item's fields: for one occurrence, for the following, or for all.

use super::{Editor, Scope, normalize, retime};
use crate::{
    item::{ConflictField, Item, Slot},
    occurrence::Entry,
    repeat::{Repeat, Rule},
    when::{When, add_days},
};

impl Editor<'_> {
    /// Changes fields. `change` gets the occurrence as [`Occurrence::to_item`] gives it, and only
    /// what it alters is written. Returns what names the occurrence from now on.
    ///
    /// A new repeat, or none, holds from this occurrence on whatever the scope, so the past stays
    /// as it was. To tick off, use [`Self::complete`].
    ///
    /// [`Occurrence::to_item`]: crate::occurrence::Occurrence::to_item
    pub fn update(&mut self, entry: Entry, scope: Scope, change: impl FnOnce(&mut Item)) -> Entry {
        let Some((item, entry)) = self.working_copy(entry) else { return entry };
        let shown = item.occurrence(entry.slot).to_item();
        let mut wanted = shown.clone();
        change(&mut wanted);
        self.store(item, entry, scope, &shown, wanted)
    }

    /// Puts the kept text of a conflict back in its field, or lets it go.
    #[doc(alias = "resolve_conflict")]
    pub fn settle_conflict(&mut self, entry: Entry, key: &str, restore: bool) {
        self.change(entry.id, |item| {
            let Some(at) = item.conflicts.iter().position(|lost| lost.key == key) else { return };
            let lost = item.conflicts.remove(at);
            match lost.known_field().filter(|_| restore) {
                Some(ConflictField::Title) => item.title = lost.text,
                Some(ConflictField::Notes) => item.notes = lost.text,
                None => {}
            }
        });
    }

    /// Stores the difference from `shown`, which the user saw, to `wanted`, for the occurrences in
    /// `scope`.
    fn store(
        &mut self,
        item: Item,
        entry: Entry,
        scope: Scope,
        shown: &Item,
        mut wanted: Item,
    ) -> Entry {
        if wanted == *shown {
            return entry;
        }
        let (Some(slot), Some(_)) = (entry.slot, item.series_start()) else {
            if entry.slot.is_some() {
                // A completion of the past keeps its day.
                (wanted.start, wanted.end) = (item.start.clone(), item.end.clone());
                (wanted.deadline, wanted.done_at) = (item.deadline, item.done_at);
            }
            if wanted.repeat != item.repeat {
                align_start(&mut wanted, self.viewer.today);
            }
            self.normalize(&mut wanted, &item);
            normalize::repeat_by_whole_days(&mut wanted);
            // An item that has just begun to repeat is named by its first slot from now on.
            let first = wanted.series_start().filter(|_| item.series_start().is_none());
            let slot = entry.slot.or(first.map(|start| Slot::on(start.day())));
            self.drafts.insert(entry.id, wanted);
            return Entry { slot, ..entry };
        };
        // A new end alone keeps every slot's meaning. Any other change of the rule does not.
        if wanted.start.is_none() || !same_but_for_end(&wanted.repeat, &shown.repeat) {
            return self.restart_series(item, entry, slot, shown, wanted);
        }
        if scope == Scope::Following {
            let (item, entry) = self.split(item, entry);
            return self.store(item, entry, Scope::All, shown, wanted);
        }
        // Being an event, and the zone that goes with it, is the whole series' matter.
        let scope = if wanted.event == shown.event { scope } else { Scope::All };
        let reminders = wanted.reminders.clone();
        self.normalize(&mut wanted, shown);
        let mut series = shared_fields(&item, slot, shown, &wanted);
        let slot = if scope == Scope::This {
            // Reminders are the series', so one occurrence that becomes all-day must not adapt
            // them.
            series.reminders = reminders;
            set_override(&mut series, slot, shown, wanted);
            slot
        } else {
            set_for_all(&mut series, slot, shown, &wanted);
            retime::retime(&mut series, slot, shown, &wanted, self.viewer.today)
        };
        series.overrides.retain(|_, own| *own != Default::default());
        normalize::repeat_by_whole_days(&mut series);
        retime::normalize_slots(&mut series);
        self.drafts.insert(entry.id, series);
        Entry { slot: Some(slot), ..entry }
    }

    /// Starts the series again at this occurrence, under another repeat or none.
    fn restart_series(
        &mut self,
        item: Item,
        entry: Entry,
        slot: Slot,
        shown: &Item,
        mut wanted: Item,
    ) -> Entry {
        // All that is left of a task's past is its completions, and those stay anyway.
        let is_current =
            item.current(&self.viewer).is_some_and(|occurrence| occurrence.slot == Some(slot));
        let (item, entry) =
            if is_current && !item.event { (item, entry) } else { self.split(item, entry) };
        align_start(&mut wanted, self.viewer.today);
        self.normalize(&mut wanted, shown);
        normalize::repeat_by_whole_days(&mut wanted);
        let mut series = shared_fields(&item, slot, shown, &wanted);
        set_for_all(&mut series, slot, shown, &wanted);
        (series.start, series.end) = (wanted.start, wanted.end);
        (series.repeat, series.deadline) = (wanted.repeat, wanted.deadline);
        if series.rule().is_none() {
            let repeat = series.repeat.take();
            (series.title, series.notes, series.location) =
                (wanted.title, wanted.notes, wanted.location);
            normalize::end_series(&mut series);
            series.done_at = series.completions.remove(&slot).filter(|_| repeat.is_none());
            series.repeat = repeat;
        } else {
            retime::drop_orphaned_overrides(&mut series, slot);
            retime::normalize_slots(&mut series);
        }
        let slot = series.series_start().map(|start| Slot::on(start.day()));
        self.drafts.insert(entry.id, series);
        Entry { slot, ..entry }
    }
}

/// Moves the start on to the first day that the rule picks.
fn align_start(item: &mut Item, today: jiff::civil::Date) {
    let start = item.start.clone().unwrap_or(When::Day(today));
    if let Some(day) = item.rule().and_then(|rule| rule.first_match(start.day())) {
        item.shift(start.with_day(day));
    }
}

fn same_but_for_end(a: &Option<Repeat>, b: &Option<Repeat>) -> bool {
    let endless = |rule: &Rule| Rule { count: None, until: None, ..rule.clone() };
    match (a, b) {
        (Some(Repeat::Rule(a)), Some(Repeat::Rule(b))) => endless(a) == endless(b),
        _ => a == b,
    }
}

/// The series with the changes to what no occurrence has of its own.
fn shared_fields(item: &Item, slot: Slot, shown: &Item, wanted: &Item) -> Item {
    let days = item.occurrence(Some(slot)).days_from_first();
    let mut repeat = item.repeat.clone();
    if let (Some(Repeat::Rule(rule)), Some(new)) = (&mut repeat, wanted.rule())
        && wanted.repeat != shown.repeat
    {
        // The user counts from the occurrence in front of them.
        let wall = |slot: Slot| item.start.as_ref().map(|anchor| slot.start(anchor).wall());
        let earlier = item.rule_slots(jiff::civil::Date::MIN, add_days(slot.day, 1), usize::MAX);
        let earlier = earlier.take_while(|earlier| wall(*earlier) < wall(slot));
        rule.count = new.count.map(|count| count.saturating_add(earlier.count() as u32));
        rule.until = new.until;
    }
    let share = |item: &Item| (item.visibility, item.activity_id);
    let (visibility, activity_id) =
        share(if share(wanted) == share(shown) { item } else { wanted });
    let item = item.clone();
    Item {
        title: item.title,
        notes: item.notes,
        location: item.location,
        start: item.start,
        end: item.end,
        deadline: wanted.deadline.map(|deadline| add_days(deadline, -days)),
        repeat,
        done_at: item.done_at,
        extra: item.extra,
        skipped: item.skipped,
        overrides: item.overrides,
        completions: item.completions,
        // A row that was just split off has these of its own.
        seed: item.seed.or(wanted.seed),
        uid: item.uid,
        snooze: item.snooze,
        conflicts: item.conflicts,
        unread: item.unread,
        visibility,
        activity_id,
        ..wanted.clone()
    }
}

/// Stores what changed as the override of the occurrence at `slot`.
fn set_override(series: &mut Item, slot: Slot, shown: &Item, wanted: Item) {
    let mut own = series.overrides.remove(&slot).unwrap_or_default();
    if wanted.title != shown.title {
        own.title = Some(wanted.title).filter(|title| *title != series.title);
    }
    if wanted.notes != shown.notes {
        own.notes = Some(wanted.notes).filter(|notes| *notes != series.notes);
    }
    if wanted.location != shown.location {
        own.location = Some(wanted.location).filter(|place| *place != series.location);
    }
    if (&wanted.start, &wanted.end) != (&shown.start, &shown.end) {
        (own.start, own.end) = (wanted.start, wanted.end);
    }
    series.overrides.insert(slot, own);
}

/// Gives the series the texts that changed. Other occurrences keep those that they have of their
/// own.
fn set_for_all(series: &mut Item, slot: Slot, shown: &Item, wanted: &Item) {
    let own = series.overrides.entry(slot).or_default();
    if wanted.title != shown.title {
        (series.title, own.title) = (wanted.title.clone(), None);
    }
    if wanted.notes != shown.notes {
        (series.notes, own.notes) = (wanted.notes.clone(), None);
    }
    if wanted.location != shown.location {
        (series.location, own.location) = (wanted.location.clone(), None);
    }
}
