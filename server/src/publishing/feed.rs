//! An account's dated public activities as an iCalendar feed (RFC 5545).

use protocol::{activities::Listed, limits::MAX_ACTIVITIES};

use super::{
    browse::{self, Filter},
    start_time::StartTime,
};
use crate::{
    clock,
    error::Result,
    http::{request::Request, response::Response},
};

/// The longest line, in bytes.
const LINE: usize = 75;

pub fn calendar(request: &Request) -> Result<Response> {
    let found = request.app.store.read(|db| {
        browse::find(db, &Filter::public_of(db, &request.param)?, i64::MAX, MAX_ACTIVITIES as u32)
    })?;
    let head = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Hushday//Shared//EN"];
    let mut lines = Vec::from(head.map(String::from));
    lines.push(format!("X-WR-CALNAME:@{} on Hushday", text(&request.param)));
    // The server keeps no time for a copy, so every event is stamped with the present.
    let stamp = clock::compact(clock::now());
    lines.extend(found.iter().filter_map(|(_, listed)| event(listed, &stamp)).flatten());
    lines.push("END:VCALENDAR".into());
    let feed: String = lines.iter().map(|line| folded(line)).collect();
    Ok(Response::bytes("text/calendar; charset=utf-8", feed))
}

fn event(Listed { id, activity, .. }: &Listed, stamp: &str) -> Option<Vec<String>> {
    let mut lines = vec![
        "BEGIN:VEVENT".to_owned(),
        format!("UID:{id}@hushday"),
        format!("DTSTAMP:{stamp}"),
        match StartTime::parse(activity.scheduled_at.as_deref()?)? {
            StartTime::Day(day) => format!("DTSTART;VALUE=DATE:{}", day.strftime("%Y%m%d")),
            StartTime::Floating(time) => format!("DTSTART:{}", time.strftime("%Y%m%dT%H%M%S")),
            StartTime::Instant(instant) => {
                format!("DTSTART:{}", clock::compact(instant.as_second()))
            }
        },
        format!("SUMMARY:{}", text(&activity.title)),
    ];
    lines.extend(activity.loc_label.iter().map(|place| format!("LOCATION:{}", text(place))));
    lines.extend(
        activity.loc_lat.zip(activity.loc_lng).map(|(lat, lng)| format!("GEO:{lat};{lng}")),
    );
    if !activity.tags.is_empty() {
        let tags: Vec<_> = activity.tags.iter().map(|tag| text(tag)).collect();
        lines.push(format!("CATEGORIES:{}", tags.join(",")));
    }
    lines.push("END:VEVENT".into());
    Some(lines)
}

/// Escapes a value, with every character that some reader takes for the end of a line.
fn text(value: &str) -> String {
    let value = value.replace('\\', r"\\").replace(';', r"\;").replace(',', r"\,");
    value.replace("\r\n", "\n").replace(['\n', '\r', '\u{2028}', '\u{2029}'], r"\n")
}

/// Breaks a long line as the RFC asks, never inside a character.
fn folded(line: &str) -> String {
    let (mut folded, mut length) = (String::new(), 0);
    for character in line.chars() {
        if length + character.len_utf8() > LINE {
            folded.push_str("\r\n ");
            length = 1;
        }
        folded.push(character);
        length += character.len_utf8();
    }
    folded + "\r\n"
}
