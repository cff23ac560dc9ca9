//! The security log as CSV, for the download and for `hushday log`.

use protocol::log::LogEntry;

use crate::clock;

pub fn write(entries: &[(i64, LogEntry)]) -> String {
    // RFC 4180 ends lines with CRLF.
    let mut text = String::from("time,event,description,account,by,address,device\r\n");
    for (_, entry) in entries {
        let time = clock::readable(entry.at);
        let given = [&time, &entry.event, &entry.description].map(Some);
        let optional =
            [&entry.handle, &entry.by, &entry.address, &entry.device].map(Option::as_ref);
        let cells = given.into_iter().chain(optional).map(|text| cell(text.map_or("", |t| t)));
        text += &(cells.collect::<Vec<_>>().join(",") + "\r\n");
    }
    text
}

/// A spreadsheet would run a cell that starts like a formula, as `@handle` does.
fn cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if text.contains([',', '"', '\r', '\n']) {
        return format!("\"{guard}{}\"", text.replace('"', "\"\""));
    }
    format!("{guard}{text}")
}
