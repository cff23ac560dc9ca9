//! An item's title, priority and dates as text.

use jiff::{ZonedDateTime, civil::Date};
use planner::{item::Priority, occurrence::Occurrence, when::When};

use crate::locale::Locale;

/// "High priority", or "No priority".
pub fn priority_name(priority: Option<Priority>) -> &'static str {
    match priority {
        None => t!("items-priority-none"),
        Some(Priority::High) => t!("items-priority-high"),
        Some(Priority::Medium) => t!("items-priority-medium"),
        Some(Priority::Low) => t!("items-priority-low"),
    }
}

/// `title`, or "Untitled" if it is blank.
pub fn title_or_untitled(title: &str) -> &str {
    if title.trim().is_empty() { t!("items-untitled") } else { title }
}

/// A start as text, in the user's zone: "Tomorrow", or "Tomorrow 11:00".
pub fn describe_start(start: &When, now: &ZonedDateTime, locale: Locale) -> String {
    match start {
        When::Day(day) => locale.day(*day, now.date()),
        _ => locale.day_and_time(start.seen_from(now.time_zone()), now.date()),
    }
}

/// An occurrence's start and end as text: "Friday 11:00–12:30" or "Friday – Sunday".
///
/// If it lies within `implied_day`, which the caller shows already, the day is left out. `None` if
/// that leaves nothing to say.
pub fn describe_span(
    occurrence: &Occurrence,
    now: &ZonedDateTime,
    locale: Locale,
    implied_day: Option<Date>,
) -> Option<String> {
    let (start, zone) = (occurrence.start.as_ref()?, now.time_zone());
    let ((from, until), (first, last)) = (occurrence.seen_from(zone)?, occurrence.days(zone)?);
    if first != last {
        let end = occurrence.end.as_ref().unwrap_or(start);
        let (start, end) = (describe_start(start, now, locale), describe_start(end, now, locale));
        return Some(t!("items-span-days", start, end));
    }
    let day = (Some(first) != implied_day).then(|| locale.day(first, now.date()));
    let time = (!start.is_day()).then(|| match locale.time(from.time()) {
        start if until == from => start,
        start => t!("items-span-times", start, end = locale.time(until.time())),
    });
    match (day, time) {
        (Some(day), Some(time)) => Some(t!("items-span-day-and-time", day, time)),
        (day, time) => day.or(time),
    }
}
