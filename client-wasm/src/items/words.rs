//! An item's values in words.

use jiff::{ZonedDateTime, civil::Date};
use planner::{item::Priority, occurrence::Occurrence, when::When};

use crate::locale::Locale;

pub const PRIORITIES: [(Option<Priority>, &str); 4] = [
    (None, "No priority"),
    (Some(Priority::High), "High priority"),
    (Some(Priority::Medium), "Medium priority"),
    (Some(Priority::Low), "Low priority"),
];

pub fn title_or_untitled(title: &str) -> &str {
    if title.trim().is_empty() { "Untitled" } else { title }
}

/// "Tomorrow", or "Tomorrow 11:00" on the user's own clock.
pub fn describe_start(start: &When, now: &ZonedDateTime, locale: Locale) -> String {
    match start {
        When::Day(day) => locale.day(*day, now.date()),
        _ => locale.day_and_time(start.seen_from(now.time_zone()), now.date()),
    }
}

/// "Friday 11:00–12:30" or "Friday – Sunday". A single day that is `understood` is left out.
pub fn describe_span(
    one: &Occurrence,
    now: &ZonedDateTime,
    locale: Locale,
    understood: Option<Date>,
) -> Option<String> {
    let (start, zone) = (one.start.as_ref()?, now.time_zone());
    let ((from, until), (first, last)) = (one.seen_from(zone)?, one.days(zone)?);
    if first != last {
        let end = one.end.as_ref().unwrap_or(start);
        return Some(format!(
            "{} – {}",
            describe_start(start, now, locale),
            describe_start(end, now, locale)
        ));
    }
    let day = (Some(first) != understood).then(|| locale.day(first, now.date()));
    let time = (!start.is_day()).then(|| match locale.time(from.time()) {
        time if until == from => time,
        time => format!("{time}–{}", locale.time(until.time())),
    });
    day.into_iter().chain(time).reduce(|day, time| format!("{day} {time}"))
}
