//! Restores an item's invariants after any edit.

use super::Editor;
use crate::{
    collect::CollectByInsert,
    item::Item,
    limits::Refused,
    repeat::{Frequency, Repeat, Rule},
    tags,
    when::When,
};

impl Editor<'_> {
    pub(super) fn normalize(&mut self, item: &mut Item, old: &Item) {
        if item.title != old.title && item.title.contains(['\r', '\n']) {
            item.title = item.title.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        if item.tags != old.tags {
            // A tag that was there stays as it is spelled, so that an edit writes only its own
            // tags.
            let spelled = |tag: &String| {
                if old.tags.contains(tag) { tag.clone() } else { tags::normalize(tag) }
            };
            item.tags =
                item.tags.iter().map(spelled).filter(|tag| !tag.is_empty()).collect_by_insert();
        }
        // An event is never done.
        if item.event && !old.event {
            item.done_at = None;
        }
        self.normalize_repeat(item, old);
        if (&item.start, &item.end) != (&old.start, &old.end) {
            self.normalize_end(item);
        }
        // Its place among one day's tasks means nothing on another day or at another time.
        if item.start != old.start && item.day_order == old.day_order {
            item.day_order.clear();
        }
        // Reminders follow a switch to or from "all day", unless the same edit has set them.
        let was_day = old.start.as_ref().map(When::is_day);
        if let Some(is_day) = item.start.as_ref().map(When::is_day)
            && was_day == Some(!is_day)
            && item.reminders == old.reminders
        {
            item.reminders = old
                .reminders
                .iter()
                .map(|reminder| reminder.converted_for_start(is_day))
                .collect_by_insert();
        }
    }

    fn normalize_repeat(&mut self, item: &mut Item, old: &Item) {
        // An event is never completed, so it would never come again.
        if let (true, Some(Repeat::AfterDone { count, unit })) = (item.event, &item.repeat) {
            item.repeat = Some(Repeat::Rule(Rule::every(*count, *unit)));
        }
        if item.start.is_none() && old.start.is_some() {
            end_series(item);
        }
        if item.repeat.is_some() && old.repeat.is_none() {
            // A task that is done and begins to repeat comes back.
            item.done_at = item.done_at.filter(|_| old.done_at.is_none());
            item.start.get_or_insert(When::Day(self.viewer.today));
        }
        if item.is_series() && item.seed.is_none() {
            item.seed = Some(self.new_id());
        }
    }

    fn normalize_end(&mut self, item: &mut Item) {
        let Some((start, end)) = item.start.as_ref().zip(item.end.take()) else {
            item.end = None;
            return;
        };
        let zone = &self.viewer.zone;
        // A start and its end are always of one kind: days, floating times or zoned times.
        let same_kind = std::mem::discriminant(start) == std::mem::discriminant(&end);
        let end = if same_kind { end } else { start.with_seen(end.seen_from(zone), zone) };
        if end.instant(zone) < start.instant(zone) {
            self.refuse::<()>(Refused::EndBeforeStart);
        }
        item.end = Some(end).filter(|end| end != start);
    }
}

/// What has no time cannot repeat by the hour.
pub(super) fn repeat_by_whole_days(item: &mut Item) {
    if let (Some(When::Day(_)), Some(Repeat::Rule(rule))) = (&item.start, &mut item.repeat) {
        let in_a_day = match rule.frequency {
            Frequency::Secondly => 24 * 60 * 60,
            Frequency::Minutely => 24 * 60,
            Frequency::Hourly => 24,
            _ => return,
        };
        (rule.frequency, rule.interval) = (Frequency::Daily, (rule.interval / in_a_day).max(1));
    }
}

/// Makes it happen once. Its completions stay in the Logbook.
pub(super) fn end_series(item: &mut Item) {
    item.repeat = None;
    item.completions.retain(|slot, _| !item.skipped.contains(slot));
    item.extra.clear();
    item.skipped.clear();
    item.overrides.clear();
}
