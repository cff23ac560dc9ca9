//! Dates and times as spreadsheets and other programs spell them.

use jiff::{
    SignedDuration, Timestamp,
    civil::{Date, DateTime, Time, date},
    tz::TimeZone,
};

use super::{words, zones};
use crate::{
    settings::DateOrder,
    when::{When, add_days},
};

const MAX_LENGTH: usize = 100;

/// A date without a year is overdue by at most this many days, or else still to come.
const RECENT_DAYS: i32 = 90;

/// Reads a day, perhaps with a time and a zone. `order` counts only where the year is not first
/// and the month is a number.
pub(super) fn parse(text: &str, order: DateOrder, today: Date) -> Option<When> {
    let text = Some(text.trim()).filter(|text| text.len() <= MAX_LENGTH)?;
    if let Some(when) = text.parse().ok().or_else(|| parse_serial(text)) {
        return Some(when);
    }
    let folded = words::fold(text);
    let (parts, rest) = Parts::scan(&folded)?;
    let day = parts.day(order, today)?;
    let rest = rest.trim_start_matches(|c: char| !c.is_ascii_digit() && !"上下午前後".contains(c));
    if rest.is_empty() {
        let tail = folded.rsplit(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
        let mut last_words = tail.split(|c: char| !c.is_alphabetic());
        let is_spare = |word: &str| {
            ["", "z"].contains(&word) || words::is_filler(word) || words::month(word).is_some()
        };
        return last_words.all(is_spare).then_some(When::Day(day));
    }
    on(day, rest)
}

/// Parses the time in `text`, and puts it on `day`.
pub(super) fn on(day: Date, text: &str) -> Option<When> {
    let (since_midnight, zone) = time(&words::fold(text.trim()))?;
    let wall = DateTime::from(day).checked_add(since_midnight).ok()?;
    Some(zone.map_or(When::Floating(wall), |zone| When::Zoned(wall, zone)))
}

/// Parses a timestamp, such as a time of creation. One without a zone is taken to be in `zone`.
pub(super) fn instant(text: &str, zone: &TimeZone) -> Option<Timestamp> {
    Some(parse(text, DateOrder::Ymd, date(2000, 1, 1))?.instant(zone))
}

/// Converts `when` to `zone`. It stays as it is if it is a whole day, or if a clock change repeats
/// the hour and the converted time would be read as the other of the two.
pub(super) fn convert_to_zone(when: &When, zone: &TimeZone) -> When {
    let moved = When::Zoned(when.seen_from(zone), zone.clone());
    if !when.is_day() && moved.instant(zone) == when.instant(zone) { moved } else { when.clone() }
}

/// Parses a number as a date: a spreadsheet's count of days, or seconds or milliseconds since 1970.
fn parse_serial(text: &str) -> Option<When> {
    let whole = text.split(['.', ',']).next()?;
    let number: f64 = text.replace(',', ".").parse().ok().filter(|_| !text.contains(['-', 'e']))?;
    let (origin, seconds) = match whole.len() {
        // Spreadsheets count from here, which makes up for Excel's 29 February 1900.
        5 => (date(1899, 12, 30), (number * 1440.0).round() * 60.0),
        10 => (date(1970, 1, 1), number),
        13 => (date(1970, 1, 1), number / 1000.0),
        _ => return None,
    };
    let wall =
        DateTime::from(origin).checked_add(SignedDuration::from_secs(seconds as i64)).ok()?;
    Some(match whole.len() {
        5 if wall.time() == Time::midnight() => When::Day(wall.date()),
        5 => When::Floating(wall),
        _ => When::Zoned(wall, TimeZone::UTC),
    })
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

#[derive(Default)]
struct Parts<'a> {
    numbers: Vec<&'a str>,
    month: Option<i8>,
}

impl<'a> Parts<'a> {
    /// The parts of the day, and the text from there on.
    fn scan(mut text: &'a str) -> Option<(Self, &'a str)> {
        let mut parts = Self::default();
        while parts.numbers.len() + usize::from(parts.month.is_some()) < 3 {
            text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
            let (number, after) = digits(text);
            let is_time = after.starts_with(':')
                || ["am", "pm", "h"].iter().any(|mark| after.trim_start().starts_with(mark));
            if text.is_empty() || (is_time && !number.is_empty()) {
                break;
            } else if number.len() == 8 && parts.numbers.is_empty() {
                parts.numbers = vec![&number[..4], &number[4..6], &number[6..]];
                text = after;
            } else if !number.is_empty() {
                parts.numbers.push(number);
                text = after;
            } else {
                let end = text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len());
                let (word, after) = text.split_at(end);
                // In "mar. 5 janv." the first word is a weekday.
                let month = words::month(word);
                parts.month = month.or(parts.month);
                (end > 0 && (month.is_some() || words::is_filler(word))).then_some(())?;
                text = after;
            }
        }
        Some((parts, text))
    }

    fn day(&self, order: DateOrder, today: Date) -> Option<Date> {
        let number = |text: &str| text.parse::<i8>().ok().filter(|_| text.len() <= 2);
        let (year, month, day) = match (self.month, &self.numbers[..]) {
            (Some(month), &[day]) => {
                let in_year = |year| Date::new(year, month, number(day)?).ok();
                let mut days = (today.year() - 1..today.year() + 9).filter_map(in_year);
                return days.find(|&day| day >= add_days(today, -RECENT_DAYS));
            }
            (Some(month), &[year, day]) if year.len() == 4 => (year, month, day),
            (Some(month), &[day, year]) => (year, month, day),
            (None, &[year, month, day]) if year.len() == 4 => (year, number(month)?, day),
            (None, &[day, month, year]) if order == DateOrder::Dmy => (year, number(month)?, day),
            (None, &[month, day, year]) if order == DateOrder::Mdy => (year, number(month)?, day),
            (None, &[year, month, day]) => (year, number(month)?, day),
            _ => return None,
        };
        let year = match (year.parse::<i16>().ok()?, year.len()) {
            (year, 4) => year,
            // Two digits mean this century, up to 25 years ahead.
            (year, 2) if 2000 + year <= today.year() + 25 => 2000 + year,
            (year, 2) => 1900 + year,
            _ => return None,
        };
        Date::new(year, month, number(day)?).ok()
    }
}

/// `9:30`, `9.30`, `9h30`, `093000`, `9:30:15.250 pm`, each perhaps with a zone or an offset.
fn time(text: &str) -> Option<(SignedDuration, Option<TimeZone>)> {
    let halves = [("午前", 0), ("上午", 0), ("午後", 12), ("下午", 12)];
    let leading = halves.iter().find_map(|(word, half)| Some((text.strip_prefix(word)?, *half)));
    let (first, mut rest) = digits(leading.map_or(text, |(rest, _)| rest.trim_start()));
    let mut clock = match first.len() {
        1 | 2 => vec![first],
        4 | 6 => (0..first.len()).step_by(2).map(|at| &first[at..at + 2]).collect(),
        _ => return None,
    };
    while let Some((number, after)) = rest.strip_prefix([':', '.', ',', 'h']).map(digits) {
        rest = after;
        match (clock.len(), number.len()) {
            (1 | 2, 1 | 2) => clock.push(number),
            (3, _) | (_, 0) => break,
            _ => return None,
        }
    }
    let part = |at: usize| clock.get(at).map_or(Some(0), |number| number.parse::<i64>().ok());
    let (mut hour, minute, second) = (part(0)?, part(1)?, part(2)?);

    let rest = rest.split('(').next()?.replace(['.', ' '], "");
    let trailing = [("am", 0), ("pm", 12), ("uhr", -1), ("a", 0), ("p", 12)]
        .into_iter()
        .filter(|(word, _)| !rest.contains('/') && (word.len() > 1 || rest.len() == 1))
        .find_map(|(word, half)| Some((rest.strip_prefix(word)?, half)));
    if let Some((_, half @ 0..)) = trailing.or(leading).filter(|_| hour <= 12) {
        hour = hour % 12 + half;
    }
    let zone = match trailing.map_or(&*rest, |(zone, _)| zone) {
        "" => None,
        zone => Some(zones::named(zone.split('[').next()?)?),
    };
    // 24:00 is the end of the day, and second 60 a leap second.
    let is_valid = minute < 60 && second <= 60 && (hour < 24 || (hour, minute) == (24, 0));
    is_valid.then(|| (SignedDuration::from_secs(hour * 3600 + minute * 60 + second.min(59)), zone))
}

/// An ISO 8601 duration as its days and the rest, since a day is not always 24 hours.
pub(super) fn duration(text: &str) -> Option<(i32, SignedDuration)> {
    let text = text.trim().to_ascii_uppercase();
    let sign = if text.contains('-') { -1 } else { 1 };
    let mut rest = text.trim_start_matches(['+', '-']).strip_prefix('P')?;
    let (mut days, mut seconds) = (0_i32, 0_i32);
    while !rest.trim_start_matches('T').is_empty() {
        let (number, after) = digits(rest.trim_start_matches(['T', '-']));
        let (sum, scale) = match after.get(..1)? {
            "W" => (&mut days, 7),
            "D" => (&mut days, 1),
            "H" => (&mut seconds, 3600),
            "M" => (&mut seconds, 60),
            "S" => (&mut seconds, 1),
            _ => return None,
        };
        *sum = sum.checked_add(number.parse::<i32>().ok()?.checked_mul(scale)?)?;
        rest = &after[1..];
    }
    Some((sign * days, SignedDuration::from_secs((sign * seconds).into())))
}

/// The minutes before the start that a duration such as `-PT15M` stands for.
pub(super) fn minutes_before(text: &str) -> Option<i32> {
    let (days, rest) = duration(text)?;
    i32::try_from(-(i64::from(days) * 1440 + rest.as_mins())).ok()
}

/// `end` as an item that begins at `start` stores it, or `None` if that adds nothing. A whole day
/// is the last day itself. `Err` if it lies before the start.
pub(super) fn fitted_end(start: &When, end: &When) -> Result<Option<When>, ()> {
    let end = match (start, end) {
        (When::Zoned(..), When::Zoned(..)) => end.clone(),
        _ => start.with_wall(end.wall()),
    };
    match end.instant(&TimeZone::UTC).cmp(&start.instant(&TimeZone::UTC)) {
        std::cmp::Ordering::Less => Err(()),
        order => Ok(order.is_gt().then_some(end)),
    }
}

/// The last day of something that ends when `end` begins, but not before `first`.
pub(super) fn last_day(first: Date, end: DateTime) -> When {
    When::Day(end.saturating_sub(SignedDuration::from_secs(1)).date().max(first))
}
