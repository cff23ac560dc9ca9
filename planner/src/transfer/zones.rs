//! Finds a time zone by its IANA name, its Windows name, its label in Outlook, or its offset.

use jiff::tz::{self, Offset, TimeZone};

/// Windows' names without "Standard Time", the most used first.
const WINDOWS: &str = include_str!("windows-zones.txt");

fn windows() -> impl Iterator<Item = (&'static str, &'static str)> {
    WINDOWS.lines().filter_map(|line| line.split_once('='))
}

fn iana(name: &str) -> Option<TimeZone> {
    TimeZone::get(name).ok().filter(|zone| !zone.is_unknown())
}

fn by_windows_name(name: &str) -> Option<TimeZone> {
    let name = name.replace(" standard time", "").replace(" daylight time", "");
    iana(windows().find(|(known, _)| known.eq_ignore_ascii_case(&name))?.1)
}

/// The zone of an unambiguous name: `Europe/Oslo`, also with a prefix, or a Windows name.
pub(super) fn unambiguous(name: &str) -> Option<TimeZone> {
    if name.contains('/') {
        let tails = name.match_indices('/').take(8).map(|(at, _)| &name[at + 1..]);
        return [name].into_iter().chain(tails).find_map(iana);
    }
    let name = name.to_ascii_lowercase();
    by_windows_name(&name).filter(|_| name.contains(" time") || name == "utc")
}

/// The zone that a name most likely means.
pub(super) fn named(name: &str) -> Option<TimeZone> {
    let name = Some(name.trim().to_ascii_lowercase()).filter(|name| name.len() < 200)?;
    let bare = name.trim_start_matches("gmt").trim_start_matches("utc").trim_start();
    if ["z", "gmt", "utc"].contains(&&*name) {
        return Some(TimeZone::UTC);
    }
    if let Some(offset) = offset(bare) {
        return Some(if offset.is_zero() { TimeZone::UTC } else { TimeZone::fixed(offset) });
    }
    (unambiguous(&name).or_else(|| iana(&name)))
        .or_else(|| iana(&name.replacen('-', "/", 1).replace(' ', "_")))
        .or_else(|| by_label(&name))
}

/// `(UTC+01:00) Amsterdam, Berlin, Bern` or `Eastern Time (US & Canada)`, as Outlook shows them.
fn by_label(label: &str) -> Option<TimeZone> {
    let (prefix, indices) = match label.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
        Some((prefix, indices)) => (prefix, indices.trim()),
        None => ("", label),
    };
    let by_city = |city: &str| {
        let city = city.trim().replace(' ', "_");
        let areas = ["Europe", "America", "Asia", "Australia", "Africa", "Pacific", "Atlantic"];
        areas.into_iter().find_map(|area| iana(&format!("{area}/{city}")))
    };
    by_windows_name(indices.split(" time").next()?)
        .or_else(|| indices.split([',', ';', ':', '/']).take(8).find_map(by_city))
        .or_else(|| offset(prefix.get(3..)?).map(TimeZone::fixed))
}

/// `+2`, `+0200`, `-03:30` or `+005328`. East is positive, whatever POSIX makes of `GMT+2`.
pub(super) fn offset(text: &str) -> Option<Offset> {
    let digits = text.trim().strip_prefix(['+', '-'])?.replace([':', '.'], "");
    let digits = if digits.len() % 2 == 1 { format!("0{digits}") } else { digits };
    let part = |at| digits.get(at..at + 2).map_or(Some(0), |part| part.parse::<u8>().ok());
    let seconds =
        [part(0)?, part(2)?, part(4)?].into_iter().fold(0, |sum, n| sum * 60 + i32::from(n));
    let is_number = (2..=6).contains(&digits.len()) && digits.bytes().all(|b| b.is_ascii_digit());
    let sign = if text.trim().starts_with('-') { -1 } else { 1 };
    Offset::from_seconds(sign * seconds).ok().filter(|_| is_number && seconds < 24 * 3600)
}

/// Every zone of a place, the most used first.
pub(super) fn all() -> impl Iterator<Item = TimeZone> {
    let others = tz::db().available().filter(|name| name.as_str().contains('/'));
    let others = others.filter_map(|name| iana(name.as_str()));
    windows().filter_map(|(_, name)| iana(name)).chain(others)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_windows_name_has_a_zone() {
        assert_eq!(windows().count(), WINDOWS.lines().count());
        assert!(windows().count() > 100);
        for (name, zone) in windows() {
            let found = named(&format!("{name} Standard Time")).expect(name);
            assert_eq!(found.iana_name(), Some(zone));
        }
    }
}
