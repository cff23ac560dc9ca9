//! What must hold of an item after any edit.

use super::Editor;
use crate::{
    item::Item,
    limits::Refused,
    repeat::{Frequency, Repeat, Rule},
    tags,
    when::When,
};

impl Editor<'_> {
    pub(super) fn tidy(&mut self, item: &mut Item, old: &Item) {
        if item.title != old.title && item.title.contains(['\r', '\n']) {
            item.title = item.title.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        if item.tags != old.tags {
            let spelled = |tag: &String| {
                if old.tags.contains(tag) { tag.clone() } else { tags::normalize(tag) }
            };
            item.tags = item.tags.iter().map(spelled).filter(|tag| !tag.is_empty()).collect();
        }
        if item.event && !old.event {
            item.done_at = None;
        }
        self.tidy_repeat(item, old);
        if (&item.start, &item.end) != (&old.start, &old.end) {
            self.tidy_end(item);
        }
        if item.start != old.start && item.day_order == old.day_order {
            item.day_order.clear();
        }
        let was_day = old.start.as_ref().map(When::is_day);
        if let Some(is_day) = item.start.as_ref().map(When::is_day)
            && was_day == Some(!is_day)
            && item.reminders == old.reminders
        {
            item.reminders = old.reminders.iter().map(|reminder| reminder.suited(is_day)).collect();
        }
    }

    fn tidy_repeat(&mut self, item: &mut Item, old: &Item) {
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

    fn tidy_end(&mut self, item: &mut Item) {
        let Some((start, end)) = item.start.as_ref().zip(item.end.take()) else {
            item.end = None;
            return;
        };
        let zone = &self.viewer.zone;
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
