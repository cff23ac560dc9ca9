//! A search query, and its filter by date.

use jiff::civil::Date;

use crate::{
    id::Id,
    item::Item,
    occurrence::{Entry, Occurrence, Viewer},
    when::add_days,
};

/// What to look for. All of it must hold, and the default finds nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Query {
    /// Words, or parts of words, in any order, case and accents.
    pub text: String,
    /// Only with this tag.
    pub tag: Option<String>,
    /// Only in this list.
    pub list: Option<Id>,
    /// Only what is planned or due on this day or later.
    pub from: Option<Date>,
    /// Only what is planned or due on this day or earlier.
    pub until: Option<Date>,
    /// Only what is done or past, or only what is neither.
    pub done: Option<bool>,
}

impl Query {
    /// Whether it asks for nothing.
    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
            && Self { text: String::new(), ..self.clone() } == Self::default()
    }

    pub(super) fn has_days(&self) -> bool {
        self.from.is_some() || self.until.is_some()
    }

    /// The occurrence that lies on the days asked for.
    pub(super) fn occurrence_in_range<'a>(
        &self,
        item: &'a Item,
        entry: Entry,
        viewer: &Viewer,
    ) -> Option<Occurrence<'a>> {
        let days = self.from.unwrap_or(Date::MIN)..=self.until.unwrap_or(Date::MAX);
        let occurrence = match item.series_start().filter(|_| entry.slot.is_none()) {
            Some(anchor) => {
                let from = self.from.unwrap_or(add_days(anchor.day(), -2));
                let ticked = item.completions.keys().rev().find(|slot| days.contains(&slot.day));
                let ticked = ticked.map(|slot| item.occurrence(Some(*slot)));
                match self.done {
                    Some(true) if !item.event => ticked,
                    Some(false) => item.next_from(from.max(viewer.today), viewer),
                    _ => item
                        .next_from(from, viewer)
                        .filter(|occurrence| is_in_range(occurrence, &days, viewer))
                        .or(ticked),
                }?
            }
            None => item.occurrence(entry.slot),
        };
        is_in_range(&occurrence, &days, viewer).then_some(occurrence)
    }
}

fn is_in_range(
    occurrence: &Occurrence,
    days: &std::ops::RangeInclusive<Date>,
    viewer: &Viewer,
) -> bool {
    occurrence
        .days(&viewer.zone)
        .is_some_and(|(first, last)| first <= *days.end() && last >= *days.start())
        || occurrence.deadline().is_some_and(|deadline| days.contains(&deadline))
}
