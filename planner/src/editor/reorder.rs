//! Moving entries to another day, and reordering them within a list view.

use jiff::civil::Date;

use super::{Editor, Scope};
use crate::{
    index::{Bucket, Index, entries},
    occurrence::Entry,
    order,
    places::{Heading, Line, Place, indexing::day_rank},
};

impl Editor<'_> {
    /// Moves one occurrence to `day`, keeping its time. `None` is Someday, which ends a repeat.
    pub fn move_to_day(&mut self, entry: Entry, day: Option<Date>) -> Entry {
        let zone = self.viewer.zone.clone();
        self.update(entry, Scope::This, |item| item.move_to_day(day, &zone))
    }

    /// Moves all that is overdue to today.
    pub fn move_overdue_to_today(&mut self) {
        let planner = self.planner;
        let buckets = planner.buckets(Index::Today, &self.viewer);
        for entry in entries(&buckets, &Bucket::Overdue) {
            self.move_to_day(entry, Some(self.viewer.today));
        }
    }

    /// Puts `moved` ahead of line number `before` of `place`, or at the end if that is past the last.
    ///
    /// Under a day's heading they also move to that day. Events keep to the order of their times,
    /// and where the order is not the user's (Overdue, a month, the Logbook) nothing changes.
    pub fn reorder(&mut self, place: &Place, moved: &[Entry], before: usize) {
        let lines = self.planner.lines(place, &self.now);
        let (above, below) = lines.split_at(before.min(lines.len()));
        // A drop above the first heading counts as one just below it.
        let heading = above.iter().rev().chain(below.first()).find(|line| line.entry().is_none());
        let day = match (place, heading) {
            (Place::Someday | Place::List(_) | Place::Tag(_), _) => None,
            (Place::Today, Some(Line::Heading(Heading::Events | Heading::Tasks))) => {
                Some(self.viewer.today)
            }
            (Place::Upcoming, Some(Line::Heading(Heading::Day(day)))) => Some(*day),
            _ => return,
        };
        let below = &below[usize::from(above.is_empty() && heading.is_some())..];
        let stays = |entry: &Entry| !moved.contains(entry) && self.rank(*entry, day).is_some();
        let low = above.iter().rev().map_while(|line| line.entry()).find(stays);
        let later: Vec<_> = below.iter().map_while(|line| line.entry()).filter(stays).collect();
        let low = low.and_then(|entry| self.rank(entry, day));
        let ranks = later.iter().filter_map(|entry| self.rank(*entry, day));
        let keys = order::make_room(low.as_deref(), ranks, moved.len());

        for &entry in moved {
            if day.is_some_and(|day| !self.is_on(entry, day)) {
                self.move_to_day(entry, day);
            }
        }
        // `later` gets keys too only where some were equal, and left no room between them.
        for (entry, key) in moved.iter().chain(&later).zip(keys) {
            self.change(entry.id, |item| match day {
                None => item.order = key,
                Some(_) if item.event => {}
                Some(_) => item.day_order = key,
            });
        }
    }

    /// What the entry sorts by, if the user can change that.
    fn rank(&self, entry: Entry, day: Option<Date>) -> Option<String> {
        let item = self.item(entry.id)?;
        match day {
            None => Some(item.order.clone()),
            Some(_) => {
                (!item.event).then(|| day_rank(&item.occurrence(entry.slot), &self.viewer.zone))
            }
        }
    }

    fn is_on(&self, entry: Entry, day: Date) -> bool {
        let days = self
            .item(entry.id)
            .and_then(|item| item.resolve(entry.slot, &self.viewer).days(&self.viewer.zone));
        // Today also holds what began earlier and goes on.
        days.is_some_and(|(first, last)| {
            first == day || (day == self.viewer.today && (first..=last).contains(&day))
        })
    }
}
