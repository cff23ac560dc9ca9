//! Rescheduling an item: its start, end and zone. Days and times are those that a clock in `viewer`
//! shows.

use jiff::{
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};

use super::Item;
use crate::when::{When, add_days};

impl Item {
    /// Moves it to `day`, keeping its time and length. `None` takes its date away.
    pub fn move_to_day(&mut self, day: Option<Date>, viewer: &TimeZone) {
        match (day, &self.start) {
            (None, _) => (self.start, self.end) = (None, None),
            (Some(day), None) => self.start = Some(When::Day(day)),
            (Some(day), Some(start)) => {
                // The wall time as written, where a clock change skips it on the old day.
                let own = start.zone().is_none_or(|zone| zone == viewer);
                let time = if own { start.wall() } else { start.seen_from(viewer) }.time();
                self.shift(start.with_seen(day.to_datetime(time), viewer));
            }
        }
    }

    /// Moves it to `time`, keeping its length. If it had no time, it gets one without an end: an
    /// event's is held to `viewer`, and a task's floats.
    pub fn move_to_time(&mut self, time: DateTime, viewer: &TimeZone) {
        match self.start.as_ref().filter(|start| !start.is_day()) {
            Some(start) => self.shift(start.with_seen(time, viewer)),
            None if self.event => {
                (self.start, self.end) = (Some(When::Zoned(time, viewer.clone())), None)
            }
            None => (self.start, self.end) = (Some(When::Floating(time)), None),
        }
    }

    /// Sets or removes the end. Of an item without a time, only the day counts: it is the last.
    pub fn end_at(&mut self, end: Option<DateTime>, viewer: &TimeZone) {
        let like = self.end.as_ref().or(self.start.as_ref());
        self.end = like.zip(end).map(|(like, end)| like.with_seen(end, viewer));
    }

    /// Sets the day on which it ends, keeping the time of its end. `None` removes the end.
    pub fn end_on_day(&mut self, day: Option<Date>, viewer: &TimeZone) {
        let like =
            self.end.as_ref().or(self.start.as_ref()).map(|like| like.seen_from(viewer).time());
        self.end_at(day.zip(like).map(|(day, time)| day.to_datetime(time)), viewer);
    }

    /// Sets the time at which it ends. Of an item shorter than a day, that is the next such time
    /// after its start, so 22:00 to 01:00 ends on the next day. `None` removes the end.
    ///
    /// ```
    /// # use jiff::{civil::time, tz::TimeZone};
    /// let mut party = planner::item::Item { start: "2027-02-06T22:00".parse().ok(), ..Default::default() };
    /// party.end_at_time(Some(time(1, 0, 0, 0)), &TimeZone::UTC);
    /// assert_eq!(party.end, "2027-02-07T01:00".parse().ok());
    /// party.end_at_time(Some(time(23, 0, 0, 0)), &TimeZone::UTC);
    /// assert_eq!(party.end, "2027-02-06T23:00".parse().ok());
    /// ```
    pub fn end_at_time(&mut self, time: Option<Time>, viewer: &TimeZone) {
        let Some((from, until)) = self.occurrence(None).seen_from(viewer) else { return };
        let day = |time: Time| match until.duration_since(from).as_hours() {
            ..24 => add_days(from.date(), (time < from.time()).into()),
            _ => until.date(),
        };
        self.end_at(time.map(|time| day(time).to_datetime(time)), viewer);
    }

    /// Takes its time away, and keeps the days that it touches.
    pub fn make_all_day(&mut self, viewer: &TimeZone) {
        if let Some((first, last)) = self.occurrence(None).days(viewer) {
            (self.start, self.end) =
                (Some(When::Day(first)), (last > first).then_some(When::Day(last)));
        }
    }

    /// Sets its time zone, or with `None` lets it float. The time as written stays: 11:00 is still
    /// 11:00.
    #[doc(alias = "set_time_zone")]
    pub fn hold_to(&mut self, zone: Option<&TimeZone>) {
        let Some(start) = self.start.take_if(|start| !start.is_day()) else { return };
        let hold = |wall| zone.map_or(When::Floating(wall), |zone| When::Zoned(wall, zone.clone()));
        let end = self
            .end
            .as_ref()
            .map(|end| start.zone().map_or(end.wall(), |zone| end.seen_from(zone)));
        (self.start, self.end) = (Some(hold(start.wall())), end.map(hold));
    }

    /// Makes it an event, held to `viewer`, or a task that floats. It stays where the user sees it.
    pub fn make_event(&mut self, event: bool, viewer: &TimeZone) {
        if std::mem::replace(&mut self.event, event) == event {
            return;
        }
        for when in self.start.iter_mut().chain(&mut self.end) {
            match when {
                When::Floating(wall) if event => *when = When::Zoned(*wall, viewer.clone()),
                When::Zoned(..) if !event => *when = When::Floating(when.seen_from(viewer)),
                _ => {}
            }
        }
    }

    /// Gives it a new start, and moves its end along.
    pub(crate) fn shift(&mut self, start: When) {
        let both = self.end.as_ref().zip(self.start.as_ref());
        self.end = both.map(|(end, old)| end.end_after_move(old, &start));
        self.start = Some(start);
    }
}
