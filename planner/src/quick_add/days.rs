//! Phrases that name a day.

use jiff::civil::{Date, Weekday};

use super::{doubt::Doubt, tokens::Cursor};
use crate::{repeat::Unit, settings::DateOrder, when::add_days};

const WEEKDAYS: [(&str, Weekday); 7] = [
    ("monday mon", Weekday::Monday),
    ("tuesday tue tues", Weekday::Tuesday),
    ("wednesday wed weds", Weekday::Wednesday),
    ("thursday thu thur thurs", Weekday::Thursday),
    ("friday fri", Weekday::Friday),
    ("saturday sat", Weekday::Saturday),
    ("sunday sun", Weekday::Sunday),
];

#[rustfmt::skip]
const MONTHS: [(&str, i8); 12] = [
    ("january jan", 1), ("february feb", 2), ("march mar", 3), ("april apr", 4),
    ("may", 5), ("june jun", 6), ("july jul", 7), ("august aug", 8),
    ("september sep sept", 9), ("october oct", 10), ("november nov", 11), ("december dec", 12),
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
            self.doubt = self.doubt.min(Doubt::Adjective);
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
            let one = token.text.strip_suffix('s').filter(|one| one.ends_with("day"))?;
            WEEKDAYS.iter().find(|(names, _)| names.split(' ').next() == Some(one)).map(|day| day.1)
        })
    }

    pub fn month(&mut self) -> Option<i8> {
        self.choice(&MONTHS)
    }

    /// The first day of the named month, this year's if that is not over.
    pub fn month_from(&mut self, base: Date) -> Option<Date> {
        let month = self.month()?;
        let year = self.year().unwrap_or(base.year() + i16::from(month < base.month()));
        Date::new(year, month, 1).ok()
    }

    /// The unit after a count, with the count in that unit.
    pub fn units(&mut self, count: u32) -> Option<(u32, Unit)> {
        self.choice(&UNITS).map(|(unit, each)| (count * each, unit))
    }

    /// `6` or `6th`.
    pub fn day_number(&mut self) -> Option<i8> {
        let number = self.digits(1, 2).filter(|number| (1..=31).contains(number))?;
        self.glued("st nd rd th");
        Some(number as i8)
    }

    /// `6th`, `third`; `last` is -1.
    pub fn ordinal(&mut self) -> Option<i8> {
        let words =
            [("first", 1), ("second", 2), ("third", 3), ("fourth", 4), ("fifth", 5), ("last", -1)];
        self.choice(&words).or_else(|| self.day_number().filter(|_| self.follows("st nd rd th")))
    }

    fn follows(&self, words: &str) -> bool {
        self.last().is_some_and(|token| token.is(words))
    }

    fn year(&mut self) -> Option<i16> {
        self.attempt(|cursor| {
            cursor.skip(", -");
            cursor.digits(4, 4).filter(|year| (1970..2100).contains(year))
        })
    }

    /// `6 feb`, `the 6th of February`, `Feb 6th`.
    pub fn month_and_day(&mut self) -> Option<(i8, i8)> {
        self.any(&[
            |cursor| {
                cursor.skip("the");
                let day = cursor
                    .attempt(Self::ordinal)
                    .filter(|&nth| nth > 0)
                    .or_else(|| cursor.day_number())?;
                let is_plain = !cursor.follows("st nd rd th");
                cursor.glued(". -");
                cursor.skip("of");
                let month = cursor.month()?;
                if is_plain && cursor.follows("may march") {
                    cursor.suspect(Doubt::Adjective);
                    cursor.clone().word("be have not need also").is_none().then_some(())?;
                }
                // In "flight 12 March 5th" the day comes after.
                cursor.clone().ordinal().is_none().then_some((month, day))
            },
            |cursor| {
                let month = cursor.month()?;
                if cursor.follows("may march mar jan") && !cursor.last()?.is_capitalized() {
                    cursor.suspect(Doubt::Adjective);
                }
                cursor.glued(".");
                cursor.skip("the");
                let day = cursor.day_number()?;
                let is_other_number = cursor.skip("am pm km miles times")
                    || cursor.glued_digits(": .", 1, 2).is_some();
                (!is_other_number).then_some((month, day))
            },
        ])
    }

    fn date(&mut self, base: Date) -> Option<Date> {
        if let Some(day) = self.attempt(|cursor| cursor.date_in_digits(base)) {
            return Some(day);
        }
        let (month, day) = self.month_and_day()?;
        on_or_after(base, self.year(), month, day)
    }

    fn date_in_digits(&mut self, base: Date) -> Option<Date> {
        let is_padded = self.peek()?.text.len() == 2;
        let first = self.digits(1, 4)?;
        let mark = self.peek().filter(|mark| mark.is("/ . -"))?.text.as_str();
        let second = i8::try_from(self.glued_digits(mark, 1, 2)?).ok()?;
        let is_padded = is_padded && self.last()?.text.len() == 2;
        if first >= 1970 {
            return Date::new(first, second, self.glued_digits(mark, 1, 2)?.try_into().ok()?).ok();
        }
        let year = self.glued_digits(mark, 4, 4).or_else(|| {
            (mark == "/" || is_padded)
                .then(|| self.glued_digits(mark, 2, 2))
                .flatten()
                .map(|year| 2000 + year)
        });
        match (year, mark) {
            (Some(_), _) if self.last()?.text.len() == 2 => self.suspect(Doubt::Name),
            (Some(year), _) if (1970..2100).contains(&year) => {}
            (None, "/")
                if matches!((first, second), (1..=3, 2..=4) | (24, 7) | (9, 11)) && !is_padded =>
            {
                self.suspect(Doubt::NeedsNeighbor);
            }
            (None, "/") => self.suspect(Doubt::OnlyLast),
            (None, ".") if self.glued(".").is_some() => self.suspect(Doubt::NeedsNeighbor),
            _ => return None,
        }
        let first = i8::try_from(first).ok()?;
        let is_day_first = self.context.date_order == DateOrder::Dmy;
        let (month, day) = if is_day_first { (second, first) } else { (first, second) };
        if month > 12 {
            on_or_after(base, year, day, month)
        } else {
            on_or_after(base, year, month, day)
        }
    }

    /// `fri 15 jan`, `Friday the 15th`.
    fn weekday_and_date(&mut self, base: Date) -> Option<Date> {
        let weekday = self.weekday()?;
        self.glued(".");
        self.skip(",");
        let day = self.attempt(|cursor| cursor.date(base));
        let day = day.or_else(|| self.day_of_month(base).filter(|day| day.weekday() == weekday))?;
        self.doubt = Doubt::None;
        Some(day)
    }

    fn day_of_month(&mut self, base: Date) -> Option<Date> {
        let has_article = self.skip("the");
        let nth = self.day_number().filter(|_| self.follows("st nd rd th"))?;
        let months_ahead = self.attempt(|cursor| {
            cursor.word("of")?;
            let ahead = cursor.choice(&[("the this", 0), ("next", 1)])?;
            cursor.word("month").map(|()| ahead)
        });
        if months_ahead.is_none() {
            self.suspect(if has_article { Doubt::Ordinal } else { Doubt::NeedsNeighbor });
        }
        (months_ahead.unwrap_or(0)..4).find_map(|ahead| {
            let month = Unit::Month.after(base.first_of_month(), ahead)?;
            Date::new(month.year(), month.month(), nth).ok().filter(|&day| day >= base)
        })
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
        self.doubt = Doubt::None;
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
            self.suspect(Doubt::Adjective);
            return Some(day);
        }
        self.skip("at");
        self.skip("the");
        let edge = self.choice(&[("start beginning", 0), ("mid middle", 1), ("end", 2)])?;
        let _ = self.skip("of") || self.glued("-").is_some();
        self.suspect(Doubt::Adjective);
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
            self.suspect(Doubt::Name);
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
            self.suspect(match name.written {
                "SAT" => Doubt::NeedsNeighbor,
                _ if name.is("mon wed sat sun") => Doubt::OnlyLast,
                _ => Doubt::Adjective,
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

fn on_or_after(base: Date, year: Option<i16>, month: i8, day: i8) -> Option<Date> {
    if let Some(year) = year {
        return Date::new(year, month, day).ok();
    }
    // 29 February can be eight years away.
    (0..=8)
        .filter_map(|ahead| Date::new(base.year() + ahead, month, day).ok())
        .find(|&day| day >= base)
}
