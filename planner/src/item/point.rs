//! Parses latitude and longitude, as people type and paste them.

use super::Location;
use crate::limits::Refused;

impl Location {
    /// Reads a latitude and a longitude in degrees. An empty text is no point.
    ///
    /// ```
    /// # use planner::item::Location;
    /// for typed in ["-33.86, 151.2", "(-33.86 151.2)", "−33,86; 151,2", "33.86° S, 151.2° E", "geo:-33.86,151.2"] {
    ///     assert_eq!(Location::read_point(typed), Ok(Some((-33.86, 151.2))), "{typed}");
    /// }
    /// for typed in ["59.97", "north, east", "1, 2, 3", "91, 0", "NaN, 0"] {
    ///     assert!(Location::read_point(typed).is_err(), "{typed}");
    /// }
    /// ```
    pub fn read_point(text: &str) -> Result<Option<(f64, f64)>, Refused> {
        let text =
            text.to_lowercase().replace('−', "-").replace("geo:", "").replace(['(', ')', '°'], "");
        let text =
            text.trim().replace(" n", "n").replace(" s", "s").replace(" e", "e").replace(" w", "w");
        if text.is_empty() {
            return Ok(None);
        }
        let degrees = |part: &str, [plus, minus]: [char; 2], limit: f64| {
            let part = part.trim_matches([',', ';', ' ']);
            let sign = if part.ends_with(minus) { -1.0 } else { 1.0 };
            let value: f64 = part.trim_end_matches([plus, minus]).replace(',', ".").parse().ok()?;
            (value.abs() <= limit).then_some(sign * value)
        };
        // A comma parts the two only where nothing else does, since it can also be a decimal mark.
        let parts = text.split_once([';', ' ']).or_else(|| text.split_once(','));
        let point = parts.and_then(|(lat, lng)| {
            degrees(lat, ['n', 's'], 90.0).zip(degrees(lng, ['e', 'w'], 180.0))
        });
        point.map(Some).ok_or(Refused::NotOnEarth)
    }
}
