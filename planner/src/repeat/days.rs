//! Which days a rule picks, one period (a day, week, month or year) at a time.

use jiff::{
    SignedDuration,
    civil::{Date, Weekday, date},
};

use super::{Frequency, Rule};

pub(super) const SECONDS_PER_DAY: i64 = 86_400;
// Also the first day of a 400-year cycle, which `week_one` relies on to count leap days.
const MONDAY: Date = date(2001, 1, 1);

/// Days since an arbitrary Monday.
pub(super) fn number(day: Date) -> i64 {
    day.duration_since(MONDAY).as_secs() / SECONDS_PER_DAY
}

fn numbered(number: i64) -> Option<Date> {
    MONDAY.checked_add(SignedDuration::from_secs(number.checked_mul(SECONDS_PER_DAY)?)).ok()
}

/// A rule's choice of days, with what it leaves open filled in from the anchor.
pub(super) struct Days<'a> {
    rule: &'a Rule,
    /// Bit n stands for month n.
    months: u16,
    month_day: Option<i16>,
    weekday: Option<Weekday>,
}

impl<'a> Days<'a> {
    pub fn new(rule: &'a Rule, anchor: Date) -> Self {
        let month_day = rule.takes_month_day_from_anchor().then(|| anchor.day().into());
        let months = match &*rule.months {
            [] if month_day.is_some() && rule.frequency == Frequency::Yearly => 1 << anchor.month(),
            [] => u16::MAX,
            months => months.iter().fold(0, |set, month| set | 1 << month),
        };
        let names_only_weeks =
            !rule.weeks.is_empty() && rule.month_days.is_empty() && rule.year_days.is_empty();
        let weekly = rule.frequency == Frequency::Weekly || names_only_weeks;
        let weekday = (weekly && rule.weekdays.is_empty()).then(|| anchor.weekday());
        Self { rule, months, month_day, weekday }
    }

    /// The number of the period that holds `day`. Consecutive periods have consecutive numbers.
    pub fn period_of(&self, day: Date) -> i64 {
        match self.rule.frequency {
            Frequency::Yearly if !self.rule.weeks.is_empty() => self.week_year(day).into(),
            Frequency::Yearly => day.year().into(),
            Frequency::Monthly => i64::from(day.year()) * 12 + i64::from(day.month() - 1),
            Frequency::Weekly => (number(day) - self.week_start()).div_euclid(7),
            _ => number(day),
        }
    }

    /// Appends the period's chosen days in order, and returns how many days it looked at.
    pub fn pick(&self, period: i64, chosen: &mut Vec<Date>) -> Option<u32> {
        match self.rule.frequency {
            Frequency::Yearly if !self.rule.weeks.is_empty() => {
                let year = period.try_into().ok()?;
                let first = self.week_one(year);
                Some(self.scan(numbered(first)?, self.week_one(year + 1) - first, chosen))
            }
            Frequency::Yearly => {
                (0..12).map(|month| self.pick_in_month(period * 12 + month, chosen)).sum()
            }
            Frequency::Monthly => self.pick_in_month(period, chosen),
            Frequency::Weekly => {
                Some(self.scan(numbered(period * 7 + self.week_start())?, 7, chosen))
            }
            _ => Some(self.scan(numbered(period)?, 1, chosen)),
        }
    }

    fn pick_in_month(&self, period: i64, chosen: &mut Vec<Date>) -> Option<u32> {
        let month = period.rem_euclid(12) as i8 + 1;
        if self.months & 1 << month == 0 {
            return Some(1);
        }
        let first = Date::new(period.div_euclid(12).try_into().ok()?, month, 1).ok()?;
        let length = first.days_in_month();
        Some(match (self.month_day, &*self.rule.weekdays) {
            (Some(day), _) => {
                let only = Date::new(first.year(), month, length.min(day as i8)).ok()?;
                self.scan(only, 1, chosen)
            }
            // Every zone's clock changes are rules of this kind.
            (None, &[(_, weekday)]) => {
                let days = (1 + weekday.since(first.weekday())..=length).step_by(7);
                let days = days.filter_map(|day| Date::new(first.year(), month, day).ok());
                chosen.extend(days.filter(|&day| self.matches(day)));
                length as u32
            }
            (None, _) => self.scan(first, length.into(), chosen),
        })
    }

    fn scan(&self, first: Date, length: i64, chosen: &mut Vec<Date>) -> u32 {
        let days = std::iter::successors(Some(first), |day| day.tomorrow().ok());
        chosen.extend(days.take(length as usize).filter(|&day| self.matches(day)));
        length as u32
    }

    fn matches(&self, day: Date) -> bool {
        let rule = self.rule;
        self.months & 1 << day.month() != 0
            && self.weekday.is_none_or(|weekday| weekday == day.weekday())
            && (rule.weekdays.is_empty() || self.matches_weekday(day))
            && self.matches_month_day(day)
            && (rule.year_days.is_empty()
                || lists(&rule.year_days, day.day_of_year(), day.days_in_year()))
            && (rule.weeks.is_empty() || self.matches_week(day))
    }

    fn matches_month_day(&self, day: Date) -> bool {
        let wanted = match self.month_day.as_slice() {
            [] => &*self.rule.month_days,
            implied => implied,
        };
        let Some(&latest) = wanted.last() else { return true };
        let (nth, length) = (day.day().into(), day.days_in_month().into());
        lists(wanted, nth, length) || (self.rule.clamps && nth == length && latest > length)
    }

    fn matches_weekday(&self, day: Date) -> bool {
        let weekday = day.weekday();
        self.rule.weekdays.iter().filter(|entry| entry.1 == weekday).any(|&(nth, _)| {
            let (position, length) = match self.rule.frequency {
                frequency if nth == 0 || frequency < Frequency::Monthly => return true,
                Frequency::Yearly if self.rule.months.is_empty() => {
                    (day.day_of_year(), day.days_in_year())
                }
                _ => (day.day().into(), day.days_in_month().into()),
            };
            nth == (position - 1) / 7 + 1 || nth == (position - length) / 7 - 1
        })
    }

    fn matches_week(&self, day: Date) -> bool {
        let year = self.week_year(day);
        let first = self.week_one(year);
        let weeks_until = |number: i64| ((number - first) / 7) as i16;
        lists(&self.rule.weeks, weeks_until(number(day)) + 1, weeks_until(self.week_one(year + 1)))
    }

    fn week_start(&self) -> i64 {
        self.rule.week_start.to_monday_zero_offset().into()
    }

    /// The number of the first day of week 1, which is the week that holds 4 January.
    fn week_one(&self, year: i32) -> i64 {
        let years = i64::from(year) - i64::from(MONDAY.year());
        let leap_days = years.div_euclid(4) - years.div_euclid(100) + years.div_euclid(400);
        let fourth = years * 365 + leap_days + 3;
        fourth - (fourth - self.week_start()).rem_euclid(7)
    }

    fn week_year(&self, day: Date) -> i32 {
        let year = i32::from(day.year());
        let begun = |year| i32::from(self.week_one(year) <= number(day));
        year - 1 + begun(year) + begun(year + 1)
    }
}

/// Whether a sorted list names the `nth` of `length`, counting from either end.
fn lists(list: &[i16], nth: i16, length: i16) -> bool {
    list.binary_search(&nth).is_ok() || list.binary_search(&(nth - length - 1)).is_ok()
}
