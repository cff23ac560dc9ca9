//! Scans a line for every phrase that could be a date, a time, a repeat, a tag, a list or a
//! priority.

use std::ops::Range;

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
};

use super::{
    Context, Kind,
    ambiguity::{self, Ambiguity},
    cursor::Cursor,
    times::{PARTS_OF_DAY, TypedTime},
    tokens::Token,
};
use crate::{
    id::Id,
    item::Priority,
    repeat::{Repeat, Unit},
};

#[derive(Debug)]
pub(super) enum Phrase {
    /// A day, or the first and last of several.
    Days(Date, Option<Date>),
    /// `in 2 hours`
    Moment(DateTime),
    /// A start and perhaps an end.
    Times(TypedTime, Option<TypedTime>),
    /// A part of the day as its usual hour, and whether it is today's.
    Part(i8, bool),
    /// `to sunday 5pm`, after a time.
    End(Date, TypedTime),
    /// `for 45 min`
    Minutes(i32),
    /// `for 3 weeks`
    Length(u32, Unit),
    Repeat(Repeat),
    Until(Date),
    /// `10 times`
    Count(u32),
    /// The day, and whether it is also the planned day where no other is given.
    Deadline(Date, bool),
    /// Minutes before the start.
    Reminder(i32),
    Tag(String),
    List(Id),
    Priority(Priority),
}

impl Phrase {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Days(..) | Self::Length(..) => Kind::Date,
            Self::Moment(_)
            | Self::Times(..)
            | Self::Part(..)
            | Self::End(..)
            | Self::Minutes(_) => Kind::Time,
            Self::Repeat(_) | Self::Until(_) | Self::Count(_) => Kind::Repeat,
            Self::Deadline(..) => Kind::Deadline,
            Self::Reminder(_) => Kind::Reminder,
            Self::Tag(_) => Kind::Tag,
            Self::List(_) => Kind::List,
            Self::Priority(_) => Kind::Priority,
        }
    }

    pub fn is_about_time(&self) -> bool {
        !matches!(self, Self::Tag(_) | Self::List(_) | Self::Priority(_))
    }
}

/// A phrase, and where in the line it was found.
#[derive(Debug)]
pub(super) struct PhraseMatch {
    pub phrase: Phrase,
    pub tokens: Range<usize>,
    pub bytes: Range<usize>,
    pub ambiguity: Ambiguity,
}

type Reader<'a, C> = dyn Fn(&mut C) -> Option<Phrase> + 'a;

/// At each word, takes the longest phrase that ends where a word ends.
pub(super) fn scan(line: &str, tokens: &[Token], context: &Context) -> Vec<PhraseMatch> {
    let mut found: Vec<PhraseMatch> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let cursor = Cursor { line, tokens, at, context, ambiguity: Ambiguity::None };
        let starts_word = !tokens[at].glued
            || (tokens[at - 1].is("( ,")
                && (tokens[at - 1].is("(")
                    || found.last().is_some_and(|last| last.tokens.end + 1 == at)));
        let longest = starts_word.then(|| cursor.longest_phrase(&found)).flatten();
        match longest.filter(|(_, after)| !ambiguity::is_ruled_out(&tokens[..at], after.ambiguity))
        {
            Some((phrase, after)) => {
                let bytes = tokens[at].range.start..tokens[after.at - 1].range.end;
                found.push(PhraseMatch {
                    phrase,
                    tokens: at..after.at,
                    bytes,
                    ambiguity: after.ambiguity,
                });
                at = after.at;
            }
            None => at += 1,
        }
    }
    found
}

impl Cursor<'_> {
    fn longest_phrase(self, earlier: &[PhraseMatch]) -> Option<(Phrase, Self)> {
        // "From 6 feb until friday" counts from the day that was named, not from today.
        let base = earlier.iter().rev().find_map(|found| match found.phrase {
            Phrase::Days(day, _) => Some(day),
            _ => None,
        });
        let base = base.unwrap_or(self.today());
        let repeats = earlier.iter().any(|found| matches!(found.phrase, Phrase::Repeat(_)));
        let readers: [&Reader<'_, Self>; 15] = [
            &|cursor| cursor.tag().map(Phrase::Tag),
            &|cursor| cursor.list().map(Phrase::List),
            &|cursor| cursor.priority().map(Phrase::Priority),
            &|cursor| cursor.repeat().map(Phrase::Repeat),
            &|cursor| cursor.end_of_repeat(base).filter(|_| repeats),
            &|cursor| cursor.planned_day(repeats),
            &Self::planned_days,
            &Self::deadline,
            &Self::moment,
            &Self::iso_moment,
            &|cursor| cursor.time_or_range().map(|(start, end)| Phrase::Times(start, end)),
            &Self::part_of_day,
            &|cursor| cursor.end(base),
            &Self::length,
            &Self::reminder,
        ];
        let readings = readers.into_iter().filter_map(|read| {
            let mut after = self;
            read(&mut after).filter(|_| after.is_at_word_end()).map(|phrase| (phrase, after))
        });
        // The minimum, because among equally long readings it takes the first, and `max` the last.
        readings.min_by_key(|(_, after)| std::cmp::Reverse(after.at))
    }

    fn planned_day(&mut self, repeats: bool) -> Option<Phrase> {
        let is_start = self.skip("starting starts beginning") | (repeats && self.skip("from"));
        let has_preposition = self.skip("on") || is_start;
        // After a repeat, "for 4 days from tomorrow" is a length and a start.
        let is_purpose = !has_preposition && !repeats && self.skip("for");
        let today = self.today();
        let day =
            self.day(today).or_else(|| self.month_from(today).filter(|_| is_start && repeats))?;
        if has_preposition {
            self.settle_by_preposition();
        }
        // "Table for 2 may do", "study for the 5th"
        (!is_purpose || self.ambiguity <= Ambiguity::Adjective).then_some(Phrase::Days(day, None))
    }

    fn planned_days(&mut self) -> Option<Phrase> {
        self.skip("from on");
        let (first, last) = self.day_range()?;
        Some(Phrase::Days(first, Some(last)))
    }

    /// Lowers a phrase's ambiguity after a preposition. "On the 4th" may still go on with "floor".
    fn settle_by_preposition(&mut self) {
        let is_number = self
            .last()
            .is_some_and(|last| last.is("st nd rd th") || last.text.parse::<u8>().is_ok());
        let is_open = self.ambiguity >= Ambiguity::Ordinal
            && (is_number || self.last().is_some_and(|last| last.is("sun")));
        self.ambiguity = if is_open { Ambiguity::Ordinal } else { Ambiguity::None };
    }

    fn deadline(&mut self) -> Option<Phrase> {
        let lead = self.take(|lead| lead.is("deadline due by {").then_some(lead))?;
        self.skip(": on by is");
        let day = self.day(self.today())?;
        if lead.is("{") {
            self.word("}")?;
        }
        self.settle_by_preposition();
        Some(Phrase::Deadline(day, lead.is("due by")))
    }

    fn end_of_repeat(&mut self, base: Date) -> Option<Phrase> {
        if self.skip("until till til through thru ending ends to") {
            self.skip("on in");
            let last = self.day(base).or_else(|| Some(self.month_from(base)?.last_of_month()))?;
            self.settle_by_preposition();
            return Some(Phrase::Until(last));
        }
        self.skip("for");
        let count = self.count()?;
        self.mark_ambiguous(Ambiguity::Ordinal);
        self.word("times occurrences").map(|()| Phrase::Count(count))
    }

    fn moment(&mut self) -> Option<Phrase> {
        self.word("in")?;
        let minutes = self.minutes()?;
        self.last().filter(|unit| !unit.is_capitalized() && !unit.is("m"))?;
        let then = self.context.now.checked_add(SignedDuration::from_mins(minutes.into())).ok()?;
        Some(Phrase::Moment(then.datetime()))
    }

    /// `2027-02-06T11:00`
    fn iso_moment(&mut self) -> Option<Phrase> {
        let day = self.day(self.today())?;
        let hour = self.glued_digits("t", 2, 2)?;
        let minute = self.glued_digits(":", 2, 2)?;
        self.glued_digits(":", 2, 2);
        let time = jiff::civil::Time::new(hour as i8, minute as i8, 0, 0).ok()?;
        Some(Phrase::Moment(day.to_datetime(time)))
    }

    fn part_of_day(&mut self) -> Option<Phrase> {
        if self.skip("tonight tonite") {
            self.mark_ambiguous(Ambiguity::Name);
            return Some(Phrase::Part(20, true));
        }
        let is_today = self.skip("this");
        let has_preposition = self.skip("at") || (self.skip("in") && self.skip("the"));
        if !is_today {
            self.mark_ambiguous(if has_preposition {
                Ambiguity::NeedsNeighbor
            } else {
                Ambiguity::AfterDay
            });
        }
        self.choice(&PARTS_OF_DAY).map(|hour| Phrase::Part(hour, is_today))
    }

    fn end(&mut self, base: Date) -> Option<Phrase> {
        self.dash()?;
        let day = self.day(base)?;
        self.skip("at");
        let clock = self.clock()?;
        self.ambiguity = Ambiguity::NeedsNeighbor;
        Some(Phrase::End(day, clock))
    }

    fn length(&mut self) -> Option<Phrase> {
        self.word("for")?;
        self.mark_ambiguous(Ambiguity::NeedsNeighbor);
        self.attempt(Self::minutes).map(Phrase::Minutes).or_else(|| {
            let count = self.amount()?;
            self.units(count).map(|(count, unit)| Phrase::Length(count, unit))
        })
    }

    /// `remind me 15 min before`
    fn reminder(&mut self) -> Option<Phrase> {
        self.word("remind reminder")?;
        self.skip("me");
        let minutes = self.attempt(Self::minutes).or_else(|| {
            let days = self.amount()? as i32;
            self.word("day days").map(|()| days * 24 * 60)
        })?;
        self.word("before early ahead").map(|()| Phrase::Reminder(minutes))
    }
}
