//! Writes a zone's clock changes as a VTIMEZONE.

use jiff::{
    civil::Weekday,
    tz::{Offset, TimeZone},
};

use super::{
    custom_zones::{Transition, new_year},
    line_writer::{LineWriter, basic_format},
};
use crate::repeat::{Frequency, Rule, Until};

/// Changes that keep to one rule for this long go on for ever. Every calendar of a month comes up.
const YEARS_AHEAD: i16 = 40;

/// Describes `zone` from the year `first` on.
pub(super) fn write(out: &mut LineWriter, name: &str, zone: &TimeZone, first: i16, this_year: i16) {
    let (since, last_year) = (new_year(first - 1), this_year.max(first).min(9900) + YEARS_AHEAD);
    let mut runs: Vec<Vec<Transition>> = Vec::new();
    for transition in
        Transition::all(zone, since).take_while(|transition| transition.wall().year() <= last_year)
    {
        match runs.iter_mut().rev().find(|run| continues(run, &transition)) {
            Some(run) => run.push(transition),
            None => runs.push(vec![transition]),
        }
    }
    out.raw("BEGIN", "VTIMEZONE");
    out.text("TZID", name);
    let offset = zone.to_offset(since);
    let start = Transition { at: since, from: offset, to: offset };
    for run in [vec![start]].iter().chain(&runs) {
        let (Some(first), Some(last)) = (run.first(), run.last()) else { continue };
        let kind =
            if zone.to_offset_info(first.at).dst().is_dst() { "DAYLIGHT" } else { "STANDARD" };
        out.raw("BEGIN", kind);
        out.raw("DTSTART", &basic_format(first.wall()));
        out.raw("TZOFFSETFROM", &digits(first.from));
        out.raw("TZOFFSETTO", &digits(first.to));
        if run.len() > 1 {
            let mut rule = yearly(run, first.wall().month(), first.wall().weekday());
            rule.until = (last.wall().year() < last_year).then_some(Until::Instant(last.at));
            out.raw("RRULE", &rule.to_string());
        }
        out.raw("END", kind);
    }
    out.raw("END", "VTIMEZONE");
}

/// Whether `transition` comes a year after the run's last, on the same weekday within the same
/// seven days.
fn continues(run: &[Transition], transition: &Transition) -> bool {
    let shape = |transition: &Transition| {
        let wall = transition.wall();
        (wall.month(), wall.weekday(), wall.time(), transition.from, transition.to)
    };
    let follows = |last: &Transition| {
        last.wall().year() + 1 == transition.wall().year() && shape(last) == shape(transition)
    };
    run.last().is_some_and(follows)
        && run.iter().all(|earlier| (earlier.wall().day() - transition.wall().day()).abs() < 7)
}

fn yearly(run: &[Transition], month: i8, weekday: Weekday) -> Rule {
    let days = || run.iter().map(|transition| i16::from(transition.wall().day()));
    let (earliest, latest) = (days().min().unwrap_or(1), days().max().unwrap_or(1));
    let mut rule = Rule { months: [month.into()].into(), ..Rule::new(Frequency::Yearly, 1) };
    let nth = if run
        .iter()
        .all(|transition| transition.wall().day() + 7 > transition.wall().days_in_month())
    {
        -1
    } else if (earliest + 6) / 7 == (latest + 6) / 7 {
        (latest + 6) / 7
    } else {
        rule.month_days = (earliest..=latest).collect();
        0
    };
    rule.set_weekdays([(nth, weekday)]);
    rule
}

pub(super) fn digits(offset: Offset) -> String {
    let (sign, seconds) = (if offset.is_negative() { '-' } else { '+' }, offset.seconds().abs());
    let minutes = format!("{sign}{:02}{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { minutes } else { format!("{minutes}{:02}", seconds % 60) }
}
