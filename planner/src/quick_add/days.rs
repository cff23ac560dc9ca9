//! Parses days and ranges of days, chiefly relative ones: `tomorrow`, `next fri`, `in 3 weeks`.

use jiff::civil::{Date, Weekday};

use super::{ambiguity::Ambiguity, cursor::Cursor};
use crate::{repeat::Unit, when::add_days};

const WEEKDAYS: [(&str, Weekday); 7] = [
    ("monday mon", Weekday::Monday),
    ("tuesday tue tues", Weekday::Tuesday),
    ("wednesday wed weds", Weekday::Wednesday),
    ("thursday thu thur thurs", Weekday::Thursday),
    ("friday fri", Weekday::Friday),
    ("saturday sat", Weekday::Saturday),
    ("sunday sun", Weekday::Sunday),
];

/// Each unit, and how many of it the word stands for.
const UNITS: [(&str, (Unit, u32)); 6] = [
    ("day days", (Unit::Day, 1)),
    ("week weeks wk wks", (Unit::Week, 1)),
    ("fortnight fortnights", (Unit::Week, 2)),
    ("month months mo mos", (Unit::Month, 1)),
    ("quarter quarters", (Unit::Month, 3)),
    ("year years yr yrs", (Unit::Year, 1)),
];

impl Cursor<'_> {
    /// A day. One given without its week, month or year is the first such from `base` on.
    pub fn day(&mut self, base: Date) -> Option<Date> {
        let readers = [
            Self::weekday_and_date,
            Self::date,
            Self::counted_day,
            Self::named_day_of_this_month,
            Self::edge_of_period,
            Self::named_day,
            Self::day_of_week,
            Self::day_of_month,
        ];
        readers.into_iter().find_map(|read| self.attempt(|cursor| read(cursor, base)))
    }

    /// `6-9 feb`, `feb 6 to 9`, `fri to sun`.
    pub fn day_range(&mut self) -> Option<(Date, Date)> {
        let today = self.today();
        let within_month = self.attempt(|cursor| {
            cursor.skip("the");
            let first = cursor.day_number()?;
            cursor.dash()?;
            let last = cursor.date(today)?;
            Some((Date::new(last.year(), last.month(), first).ok()?, last))
        });
        let (first, last) = within_month.or_else(|| {
            let first = self.day(today)?;
            let ends_in_number = self.last()?.written.starts_with(|c: char| c.is_ascii_digit())
                || self.last()?.is("st nd rd th");
            self.dash()?;
            let last = self.day(first).or_else(|| {
                let number = self.day_number().filter(|_| ends_in_number)?;
                let last = Date::new(self.year().unwrap_or(first.year()), first.month(), number);
                last.ok().filter(|_| self.is_at_word_end() && !self.skip("am pm"))
            })?;
            self.ambiguity = self.ambiguity.min(Ambiguity::Adjective);
            Some((first, last))
        })?;
        (first < last).then_some((first, last))
    }

    pub fn weekday(&mut self) -> Option<Weekday> {
        self.choice(&WEEKDAYS)
    }

    /// `mondays`
    pub fn weekday_in_plural(&mut self) -> Option<Weekday> {
        self.take(|token| {
            let singular = token.text.strip_suffix('s').filter(|rest| rest.ends_with("day"))?;
            WEEKDAYS
                .iter()
                .find(|(names, _)| names.split(' ').next() == Some(singular))
                .map(|day| day.1)
        })
    }

    /// The unit after a count, with the count in that unit.
    pub fn units(&mut self, count: u32) -> Option<(u32, Unit)> {
        self.choice(&UNITS).map(|(unit, each)| (count * each, unit))
    }

    /// `in 3 weeks`, `two days from now`, `a week from friday`.
    fn counted_day(&mut self, _base: Date) -> Option<Date> {
        let is_in = self.skip("in +");
        let count = self.amount()?;
        let (count, unit) = self.units(count)?;
        // "Around the World in 80 Days"
        self.last().filter(|unit| {
            !unit.is_capitalized() || unit.written.chars().all(char::is_uppercase)
        })?;
        let today = self.today();
        let from = self.attempt(|cursor| {
            cursor.word("from")?;
            cursor.word("now").map(|()| today).or_else(|| cursor.any_named(today))
        });
        self.ambiguity = Ambiguity::None;
        unit.after(from.or(is_in.then_some(today))?, count)
    }

    fn any_named(&mut self, base: Date) -> Option<Date> {
        self.attempt(|cursor| cursor.named_day(base)).or_else(|| self.day_of_week(base))
    }

    /// `end of month`, `the start of next week`, `mid march`, `eom`.
    fn edge_of_period(&mut self, base: Date) -> Option<Date> {
        let today = self.today();
        let end_of_week = self.in_week(0, Weekday::Friday).max(today);
        let short = [("eod", today), ("eow", end_of_week), ("eom", today.last_of_month())];
        if let Some(day) = self.choice(&short) {
            self.mark_ambiguous(Ambiguity::Adjective);
            return Some(day);
        }
        self.skip("at");
        self.skip("the");
        let edge = self.choice(&[("start beginning", 0), ("mid middle", 1), ("end", 2)])?;
        let _ = self.skip("of") || self.glued("-").is_some();
        self.mark_ambiguous(Ambiguity::Adjective);
        let in_month = |day: Date| {
            [day.first_of_month(), add_days(day.first_of_month(), 14), day.last_of_month()][edge]
        };
        if let Some(month) = self.attempt(|cursor| cursor.month_from(base)) {
            return Some(in_month(month));
        }
        let ahead = self.choice(&[("the this", 0), ("next", 1)]).unwrap_or(0);
        let day = |ahead| match self.clone().units(1)? {
            (1, Unit::Day) => (edge == 2).then_some(today),
            (1, Unit::Week) => {
                Some(self.in_week(ahead, Weekday::Monday.wrapping_add(2 * edge as i8)))
            }
            (1, Unit::Month) => Unit::Month.after(today, ahead).map(in_month),
            (1, Unit::Year) => {
                let (month, day) = [(1, 1), (7, 1), (12, 31)][edge];
                Date::new(today.year() + ahead as i16, month, day).ok()
            }
            _ => None,
        };
        let day = day(ahead).filter(|&day| day >= today).or_else(|| day(ahead + 1));
        self.at += 1;
        day
    }

    fn named_day(&mut self, _base: Date) -> Option<Date> {
        const TOMORROW: &str = "tomorrow tmr tmrw tomorow tommorow tommorrow";
        let today = self.today();
        if let Some(ahead) = self.choice(&[("today", 0), (TOMORROW, 1)]) {
            self.mark_ambiguous(Ambiguity::Name);
            return Some(add_days(today, ahead));
        }
        let is_in_two_days = self.attempt(|cursor| {
            cursor.skip("the");
            ["day", "after", TOMORROW].into_iter().try_for_each(|word| cursor.word(word))
        });
        if is_in_two_days.is_some() {
            return Some(add_days(today, 2));
        }
        let ahead = self.choice(&[("this", 0), ("next", 1)])?;
        if self.skip("weekend") {
            // A Sunday belongs to the weekend that began the day before.
            let saturday = add_days(today, 5 - i32::from(today.weekday().to_monday_zero_offset()));
            return Some(add_days(saturday, 7 * ahead).max(today));
        }
        match self.choice(&[("week", Unit::Week), ("month", Unit::Month), ("year", Unit::Year)]) {
            Some(Unit::Week) if ahead == 1 => {
                let weekday = self.attempt(|cursor| {
                    cursor.skip("on");
                    cursor.weekday()
                });
                Some(self.in_week(1, weekday.unwrap_or(Weekday::Monday)))
            }
            Some(Unit::Year) if ahead == 1 => today.last_of_year().tomorrow().ok(),
            unit => unit.filter(|_| ahead == 1)?.after(today, 1),
        }
    }

    /// `fri` is the next one to come, `this fri` may be today, and `next fri` is next week's.
    fn day_of_week(&mut self, base: Date) -> Option<Date> {
        let (is_this, is_next) = (self.skip("this"), self.skip("next"));
        let is_coming = self.skip("coming");
        let weekday = self.weekday()?;
        let name = self.last()?;
        if is_next
            || self
                .attempt(|cursor| cursor.word("next").and_then(|()| cursor.word("week")))
                .is_some()
        {
            return Some(self.in_week(1, weekday));
        }
        if !is_this && !is_coming {
            self.mark_ambiguous(match name.written {
                "SAT" => Ambiguity::NeedsNeighbor,
                _ if name.is("mon wed sat sun") => Ambiguity::OnlyLast,
                _ => Ambiguity::Adjective,
            });
        }
        let from = if is_this { base } else { base.tomorrow().ok()? };
        Some(add_days(from, from.weekday().until(weekday).into()))
    }

    fn in_week(&self, weeks_ahead: u32, weekday: Weekday) -> Date {
        let (today, start) = (self.today(), self.context.week_start);
        let within = weekday.since(start) - today.weekday().since(start);
        add_days(today, 7 * weeks_ahead as i32 + i32::from(within))
    }
}
