//! The device's clock and zone, and date formatting by the settings or else the browser's locale.

use jiff::{
    Timestamp, ZonedDateTime,
    civil::{Date, DateTime, Time, Weekday},
    tz::{Offset, TimeZone},
};
use planner::{
    settings::{DateOrder, Settings},
    when::RelativeDay,
};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(raw_module = "./locale.js")]
extern "C" {
    #[wasm_bindgen(js_name = formatWallTime)]
    fn format_wall_time(milliseconds: f64, locale: &str, options: &str) -> String;
    #[wasm_bindgen(js_name = zoneName)]
    fn zone_name() -> String;
    #[wasm_bindgen(js_name = firstWeekday)]
    fn first_weekday() -> i8;
    #[wasm_bindgen(js_name = usesTwelveHours)]
    fn uses_twelve_hours() -> bool;
    #[wasm_bindgen(js_name = firstDatePart)]
    fn first_date_part() -> String;
}

/// The device's zone, or its present offset where the name is newer than our zone database.
pub fn device_zone() -> TimeZone {
    TimeZone::get(&zone_name()).unwrap_or_else(|_| {
        let minutes_behind = js_sys::Date::new_0().get_timezone_offset();
        TimeZone::fixed(Offset::from_seconds(minutes_behind as i32 * -60).unwrap_or(Offset::UTC))
    })
}

/// What the device's clock says.
pub fn device_time() -> Timestamp {
    Timestamp::from_millisecond(js_sys::Date::now() as i64).unwrap_or_default()
}

/// This moment, in the device's zone.
pub fn zoned_now() -> ZonedDateTime {
    ZonedDateTime::new(device_time(), device_zone())
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Locale {
    pub week_start: Weekday,
    pub hours_24: bool,
    pub date_order: DateOrder,
    /// Empty for the browser's own.
    tag: &'static str,
}

impl Locale {
    pub fn new(settings: &Settings) -> Self {
        let browsers_order = match first_date_part().as_str() {
            "month" => DateOrder::Mdy,
            "year" => DateOrder::Ymd,
            _ => DateOrder::Dmy,
        };
        let date_order = settings.date_order.unwrap_or(browsers_order);
        Self {
            week_start: (settings.first_weekday())
                .or_else(|| Weekday::from_monday_one_offset(first_weekday()).ok())
                .unwrap_or(Weekday::Monday),
            hours_24: settings.hours_24.unwrap_or_else(|| !uses_twelve_hours()),
            date_order,
            // `Intl` has no option for the order, so a locale that has that order stands in.
            tag: match date_order {
                order if order == browsers_order => "",
                DateOrder::Dmy => "en-GB",
                DateOrder::Mdy => "en-US",
                DateOrder::Ymd => "en-CA",
            },
        }
    }

    /// `options` are those of `Intl.DateTimeFormat`, as JSON.
    pub fn format(self, wall: impl Into<DateTime>, options: &str) -> String {
        // A wall time has no zone, so the script is given it as UTC and formats it as UTC.
        let instant = Offset::UTC.to_timestamp(wall.into()).unwrap_or_default();
        format_wall_time(instant.as_millisecond() as f64, self.tag, options)
    }

    /// "15:30" or "3:30 pm".
    pub fn time(self, time: Time) -> String {
        let options = if self.hours_24 {
            r#"{"hour":"2-digit","minute":"2-digit","hourCycle":"h23"}"#
        } else {
            r#"{"hour":"numeric","minute":"2-digit","hourCycle":"h12"}"#
        };
        self.format(Date::constant(2000, 1, 1).to_datetime(time), options)
    }

    /// "Sat 6 Feb", with the year if it is not this one.
    pub fn date(self, day: Date, today: Date) -> String {
        let options = if day.year() == today.year() {
            r#"{"weekday":"short","day":"numeric","month":"short"}"#
        } else {
            r#"{"day":"numeric","month":"short","year":"numeric"}"#
        };
        self.format(day, options)
    }

    /// "Yesterday", "Today", "Tomorrow", a weekday within the coming week, or else the date.
    pub fn day(self, day: Date, today: Date) -> String {
        match RelativeDay::of(day, today) {
            RelativeDay::Yesterday => t!("date-yesterday").into(),
            RelativeDay::Today => t!("date-today").into(),
            RelativeDay::Tomorrow => t!("date-tomorrow").into(),
            RelativeDay::ComingWeekday => self.format(day, r#"{"weekday":"long"}"#),
            RelativeDay::Distant => self.date(day, today),
        }
    }

    /// "Saturday 6 February".
    pub fn long_date(self, day: Date) -> String {
        self.format(day, r#"{"weekday":"long","day":"numeric","month":"long"}"#)
    }

    /// "February 2027".
    pub fn month(self, day: Date) -> String {
        self.format(day, r#"{"month":"long","year":"numeric"}"#)
    }

    /// "Today 15:30".
    pub fn day_and_time(self, wall: DateTime, today: Date) -> String {
        t!("date-and-time", day = self.day(wall.date(), today), time = self.time(wall.time()))
    }
}
