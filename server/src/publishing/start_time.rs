//! The date or time at which a published activity starts.

use jiff::{
    Timestamp,
    civil::{Date, DateTime},
    tz::TimeZone,
};

pub enum StartTime {
    Day(Date),
    /// The same reading of the clock everywhere.
    Floating(DateTime),
    Instant(Timestamp),
}

impl StartTime {
    /// Reads the three forms of `scheduled_at`, and none of the others that jiff would take.
    pub fn parse(text: &str) -> Option<Self> {
        let zoned = text.strip_suffix(']').and_then(|text| text.split_once('['));
        let (local, zone) = zoned.map_or((text, None), |(local, zone)| (local, Some(zone)));
        let shape = local.replace(|c: char| c.is_ascii_digit(), "0");
        match (shape.as_str(), zone) {
            ("0000-00-00", None) => local.parse().ok().map(Self::Day),
            ("0000-00-00T00:00" | "0000-00-00T00:00:00", _) => {
                let time = local.parse().ok()?;
                let Some(zone) = zone else { return Some(Self::Floating(time)) };
                let zone = TimeZone::get(zone).ok().filter(|zone| !zone.is_unknown())?;
                zone.to_timestamp(time).ok().map(Self::Instant)
            }
            _ => None,
        }
    }
}
