//! Time zones that only the file's VTIMEZONE defines.
//!
//! An item stores a zone by name, so a known zone is looked for that keeps the same time.

use std::collections::BTreeMap;

use jiff::{
    SignedDuration, Timestamp, ZonedDateTime,
    civil::{DateTime, date},
    tz::{Offset, TimeZone},
};

use super::{cost, syntax::Component, values::parse_time};
use crate::{
    repeat::Rule,
    transfer::{budget::Budget, zones},
    when::When,
};

/// A zone must keep the file's time for this many years from now, or from a later event.
const YEARS_AHEAD: i16 = 10;
const MAX_CHANGES: usize = 2_000;
/// What it takes to fetch a zone and ask it for one offset.
const STEPS_PER_OFFSET: u64 = 10;

/// A change of a zone's offset.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub at: Timestamp,
    pub from: Offset,
    pub to: Offset,
}

impl Transition {
    /// What the clocks show just before it.
    pub fn wall(&self) -> DateTime {
        self.from.to_datetime(self.at)
    }

    /// The transitions of `zone` after `since`.
    pub fn all(zone: &TimeZone, since: Timestamp) -> impl Iterator<Item = Self> {
        let mut offset = zone.to_offset(since);
        let transitions = zone.following(since).map(move |next| {
            let from = std::mem::replace(&mut offset, next.offset());
            Self { at: next.timestamp(), from, to: offset }
        });
        transitions.filter(|transition| transition.from != transition.to)
    }
}

pub(super) struct CustomZone {
    /// The offset before all shifts.
    first: Offset,
    transitions: Vec<Transition>,
    /// What its name suggests.
    likely: Option<TimeZone>,
    /// The best zone from each new year on, and until when it is right.
    by_year: BTreeMap<i16, (Timestamp, TimeZone)>,
}

pub(super) fn new_year(year: i16) -> Timestamp {
    When::Day(date(year.clamp(-9998, 9999), 1, 1)).instant(&TimeZone::UTC)
}

impl CustomZone {
    pub fn read(
        definition: &Component,
        likely: Option<TimeZone>,
        budget: &mut Budget,
    ) -> Option<Self> {
        let observances =
            definition.parts.iter().take(MAX_CHANGES).filter_map(|part| onsets(part, budget));
        let mut transitions: Vec<_> = observances.flatten().take(MAX_CHANGES).collect();
        budget.bytes(size_of_val(&*transitions)).ok()?;
        transitions.sort_by_key(|transition| transition.at);
        let first = transitions.first()?.from;
        let mut offset = first;
        transitions.retain_mut(|transition| {
            transition.from = std::mem::replace(&mut offset, transition.to);
            transition.from != transition.to
        });
        Some(Self { first, transitions, likely, by_year: BTreeMap::new() })
    }

    /// The zone to store with the time `wall`. `None` past the budget.
    pub fn at(
        &mut self,
        wall: DateTime,
        now: &ZonedDateTime,
        budget: &mut Budget,
    ) -> Option<TimeZone> {
        let passed = self.transitions.partition_point(|transition| transition.wall() <= wall);
        let offset = self.offset_after(passed);
        if !self.by_year.contains_key(&wall.year()) {
            self.by_year.insert(wall.year(), self.best(wall.year(), now, budget)?);
        }
        Some(match self.by_year.get(&wall.year()) {
            Some((until, zone)) if offset.to_datetime(*until) > wall => zone.clone(),
            _ => TimeZone::fixed(offset),
        })
    }

    fn offset_after(&self, transitions: usize) -> Offset {
        self.transitions[..transitions].last().map_or(self.first, |transition| transition.to)
    }

    fn best(
        &self,
        year: i16,
        now: &ZonedDateTime,
        budget: &mut Budget,
    ) -> Option<(Timestamp, TimeZone)> {
        let since = new_year(year) - SignedDuration::from_hours(24);
        let horizon = new_year(year.max(now.year()) + YEARS_AHEAD);
        let passed = self.transitions.partition_point(|transition| transition.at <= since);
        let (offset, ahead) = (self.offset_after(passed), &self.transitions[passed..]);
        let named = self.likely.iter().chain([now.time_zone()]).cloned().chain(zones::all());
        // Of equally good zones the first wins: the one its name suggests, then the user's own.
        let mut best = (since, TimeZone::fixed(offset));
        for zone in named.chain(by_rule(ahead)).chain([TimeZone::fixed(offset)]) {
            let mut asked = 1;
            if zone.to_offset(since) == offset {
                let theirs = Transition::all(&zone, since).inspect(|_| asked += 1);
                let until = agrees_until(theirs, ahead, horizon);
                if until > best.0 {
                    best = (until, zone);
                }
            }
            budget.steps(asked * STEPS_PER_OFFSET).ok()?;
            if best.0 == horizon {
                break;
            }
        }
        Some(best)
    }
}

fn onsets(observance: &Component, budget: &mut Budget) -> Option<Vec<Transition>> {
    let to = zones::offset(observance.value("TZOFFSETTO"))?;
    let from = zones::offset(observance.value("TZOFFSETFROM")).unwrap_or(to);
    let start = parse_time(observance.value("DTSTART"))
        .map_or(date(1601, 1, 1).into(), |start| start.wall());
    let mut walls = vec![start];
    if let Ok(rule) = observance.value("RRULE").parse::<Rule>() {
        let anchor = When::Zoned(start, TimeZone::fixed(from));
        let (first, last) = (date(1950, 1, 1), date(2100, 1, 1));
        budget.steps(cost::window(&rule, &anchor, first, last)).ok()?;
        walls.extend(rule.starts(&anchor, first, last).take(150));
    }
    let listed = observance.all("RDATE").flat_map(|dates| dates.value.split(','));
    let listed = listed.take_while(|_| budget.slots(1).is_ok());
    walls.extend(listed.filter_map(parse_time).map(|when| when.wall()));
    let transition = |wall| Some(Transition { at: from.to_timestamp(wall).ok()?, from, to });
    Some(walls.into_iter().filter_map(transition).collect())
}

fn agrees_until(
    mut theirs: impl Iterator<Item = Transition>,
    ours: &[Transition],
    horizon: Timestamp,
) -> Timestamp {
    let mut ours = ours.iter().copied();
    loop {
        let pair = [theirs.next(), ours.next()];
        let earlier =
            pair.iter().flatten().map(|transition| transition.at).fold(horizon, Timestamp::min);
        // Outlook writes midnight as 23:59:59.
        let is_same = matches!(pair, [Some(a), Some(b)]
            if a.to == b.to && a.at.duration_since(b.at).abs().as_secs() <= 60);
        if earlier == horizon || !is_same {
            return earlier;
        }
    }
}

/// The POSIX zones that repeat the first two shifts every year.
fn by_rule(transitions: &[Transition]) -> Vec<TimeZone> {
    let &[a, b, ..] = transitions else { return Vec::new() };
    let (on, off) = if a.to > b.to { (a, b) } else { (b, a) };
    let west = |offset: Offset| {
        let minutes = offset.seconds().abs() / 60;
        format!(
            "{}{}:{:02}",
            if offset.is_positive() { "-" } else { "" },
            minutes / 60,
            minutes % 60
        )
    };
    let days = |transition: Transition| {
        let wall = transition.wall();
        let (month, weekday) = (wall.month(), wall.weekday().to_sunday_zero_offset());
        let weekly = [5, (wall.day() + 6) / 7].map(|week| format!("M{month}.{week}.{weekday}"));
        let fixed = format!("J{}", wall.day_of_year_no_leap().unwrap_or(60));
        weekly.into_iter().chain([fixed]).map(move |day| format!("{day}/{}", wall.time()))
    };
    let offsets = format!("STD{}DST{}", west(off.to), west(on.to));
    let rules = days(on).flat_map(|begin| days(off).map(move |end| format!("{begin},{end}")));
    rules.filter_map(|rule| TimeZone::posix(&format!("{offsets},{rule}")).ok()).collect()
}
