//! Times and device names from the server, in the user's language.

use jiff::Timestamp;
use leptos::prelude::*;
use protocol::account::DeviceName;

use crate::session::Session;

/// A time in seconds since 1970, as "Today 15:30".
pub fn format_timestamp(session: Session, seconds: i64) -> String {
    // Untracked: only the zone is needed, and the clock's ticks should not redraw the page.
    let zone = session.now.read_untracked().time_zone().clone();
    let wall = zone.to_datetime(Timestamp::from_second(seconds).unwrap_or_default());
    session.locale.get().day_and_time(wall, session.today.get())
}

/// A name such as "Firefox on Linux", which the server stores in English.
pub fn format_device_name(name: &str) -> String {
    let DeviceName { browser, system } = DeviceName::parse(name);
    match (browser, system) {
        (Some(browser), Some(system)) => t!("security-device-name", browser, system),
        (None, Some(system)) => t!("security-device-name-system", system),
        (Some(browser), None) => browser.to_owned(),
        (None, None) => t!("security-device-name-unknown").to_owned(),
    }
}
