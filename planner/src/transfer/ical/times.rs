//! Reads the dates and times of one calendar, in the zones that it names.

use std::collections::BTreeMap;

use jiff::{
    Timestamp,
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};

use super::{
    own_zones::OwnZone,
    syntax::{Component, Property, unescape},
};
use crate::{
    settings::DateOrder,
    transfer::{budget::Budget, dates, intake::Intake, report::quoted, zones},
    when::{When, add_days},
};

pub(super) struct Times<'a> {
    definitions: BTreeMap<String, &'a Component<'a>>,
    /// Where in `meanings` each name is.
    known: BTreeMap<&'a str, usize>,
    meanings: Vec<Meaning>,
}

/// What a property's parameters say of its values. They are read once, however many values it has.
pub(super) struct Frame<'a> {
    line: usize,
    is_date: bool,
    zone: Option<&'a str>,
    /// Where the zone is in `meanings`, once a value has needed it.
    meaning: Option<usize>,
}

impl<'a> Frame<'a> {
    pub fn of(property: &Property<'a>) -> Self {
        let zone = property.parameter("TZID").filter(|name| !name.is_empty());
        Self { line: property.line, is_date: property.has("VALUE", "DATE"), zone, meaning: None }
    }
}

enum Meaning {
    Zone(TimeZone),
    Own(OwnZone),
    Unknown,
}

/// A definition and its uses do not always spell the name alike.
fn key(name: &str) -> String {
    unescape(name).trim_matches(['"', ':', ' ']).to_ascii_lowercase()
}

impl<'a> Times<'a> {
    pub fn new(zones: &'a [Component<'a>]) -> Self {
        let definitions = zones.iter().map(|zone| (key(zone.value("TZID")), zone)).collect();
        Self { definitions, known: BTreeMap::new(), meanings: Vec::new() }
    }

    pub fn when(&mut self, property: &Property<'a>, intake: &mut Intake) -> Option<When> {
        self.read(&mut Frame::of(property), property.value, intake)
    }

    /// Reads one of a property's values. A `Z` beats a TZID.
    pub fn read(
        &mut self,
        frame: &mut Frame<'a>,
        value: &str,
        intake: &mut Intake,
    ) -> Option<When> {
        let when = written(value)?;
        let When::Floating(wall) = when else { return Some(when) };
        if wall.time() == Time::midnight() && frame.is_date {
            return Some(When::Day(wall.date()));
        }
        let Some(name) = frame.zone else { return Some(when) };
        intake.budget.check().ok()?;
        let at = *frame.meaning.get_or_insert_with(|| self.look_up(name, frame.line, intake));
        Some(match self.meanings.get_mut(at)? {
            Meaning::Zone(zone) => When::Zoned(wall, zone.clone()),
            Meaning::Own(own) => When::Zoned(wall, own.at(wall, intake.now, &mut intake.budget)?),
            Meaning::Unknown => when,
        })
    }

    fn look_up(&mut self, name: &'a str, line: usize, intake: &mut Intake) -> usize {
        *self.known.entry(name).or_insert_with(|| {
            let key = key(name);
            let meaning = meaning(&key, self.definitions.get(&key).copied(), &mut intake.budget);
            if matches!(meaning, Meaning::Unknown) {
                let name = quoted(name);
                let why = format!("The time zone {name} is unknown, so its times stay as written.");
                intake.warn(line, why);
            }
            self.meanings.push(meaning);
            self.meanings.len() - 1
        })
    }

    pub fn instant(&mut self, property: &Property<'a>, intake: &mut Intake) -> Option<Timestamp> {
        Some(self.when(property, intake)?.instant(intake.zone()))
    }
}

/// The zone database knows a place's past and future better than a file does.
fn meaning(name: &str, definition: Option<&Component>, budget: &mut Budget) -> Meaning {
    // A definition is read again for each spelling of its name.
    if budget.steps(definition.map_or(0, Component::size) as u64).is_err() {
        return Meaning::Unknown;
    }
    let certain =
        zones::certain(name).or_else(|| zones::certain(definition?.value("X-LIC-LOCATION")));
    if let Some(zone) = certain {
        return Meaning::Zone(zone);
    }
    let likely = zones::named(name);
    match definition.and_then(|definition| OwnZone::read(definition, likely.clone(), budget)) {
        Some(own) => Meaning::Own(own),
        None => likely.map_or(Meaning::Unknown, Meaning::Zone),
    }
}

/// `20270206`, `20270206T110000` or `20270206T110000Z`, or else any spelling with the year first.
pub(super) fn written(value: &str) -> Option<When> {
    let regular = || {
        let number = |at, length| value.get(at..at + length)?.parse::<u16>().ok();
        let two = |at| number(at, 2).map(|number| number as i8);
        let day = Date::new(number(0, 4)? as i16, two(4)?, two(6)?).ok()?;
        let wall = || Some(day.to_datetime(Time::new(two(9)?, two(11)?, two(13)?, 0).ok()?));
        match value.as_bytes()[8..] {
            [] => Some(When::Day(day)),
            [b'T', _, _, _, _, _, _] => wall().map(When::Floating),
            [b'T', _, _, _, _, _, _, b'Z'] => Some(When::Zoned(wall()?, TimeZone::UTC)),
            _ => None,
        }
    };
    regular().or_else(|| {
        let digits = value.trim().bytes().take_while(u8::is_ascii_digit).count();
        dates::parse(value, DateOrder::Ymd, Date::ZERO).filter(|_| digits == 4 || digits == 8)
    })
}

/// The end of what lasts `duration` from `start`. Whole days end when the next begins.
pub(super) fn after(start: &When, duration: &str) -> Option<When> {
    let (days, rest) = dates::duration(duration)?;
    let day = start.with_day(add_days(start.day(), days));
    Some(match &day {
        When::Zoned(_, zone) => {
            day.with_wall(zone.to_datetime(day.instant(zone).checked_add(rest).ok()?))
        }
        _ => When::Floating(DateTime::checked_add(day.wall(), rest).ok()?),
    })
}

/// An end as iCalendar writes it, as an item stores it.
pub(super) fn stored_end(start: &When, end: &When) -> Result<Option<When>, ()> {
    match start {
        When::Day(first) if end.day() >= *first => {
            dates::fitted_end(start, &dates::last_day(*first, end.wall()))
        }
        _ => dates::fitted_end(start, end),
    }
}
