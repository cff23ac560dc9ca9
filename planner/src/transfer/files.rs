//! Tells what kind of file each is, and hands it to its reader.

use jiff::ZonedDateTime;

use super::{
    Answers, Export, File, Import, MAX_BYTES, Refusal, archive, backup, csv, google_tasks, ical,
    intake::Intake, json, own, text,
};
use crate::fields::Raw;

const KINDS: &str = "Choose an iCalendar (.ics), CSV, JSON or ZIP file.";

/// Reads `files` as one import. `now` gives the user's zone, and the day that "tomorrow" follows.
///
/// One file that cannot be read is refused. Among several, it is a warning.
pub fn read(files: &[File], answers: &Answers, now: &ZonedDateTime) -> Result<Import, Refusal> {
    own::check_size(files.iter().map(|file| (&*file.bytes, file.bytes.len() as u64)))?;
    let (zipped, plain): (Vec<_>, Vec<_>) = files.iter().partition(|file| archive::is_zip(file));
    let foreign = plain.iter().filter(|file| own::kind(&file.bytes).is_none());
    let mut room = MAX_BYTES.saturating_sub(foreign.map(|file| file.bytes.len()).sum());
    let mut unzipped = Vec::new();
    for file in zipped {
        archive::unzip(file, &mut room, &mut unzipped)?;
    }
    let opened = unzipped.iter().map(|(file, trouble)| (file, trouble.as_ref()));
    let all: Vec<_> = plain.into_iter().map(|file| (file, None)).chain(opened).collect();

    let mut intake = Intake::new(now, answers);
    for &(file, trouble) in &all {
        intake.begin(file);
        match trouble.map_or_else(|| read_one(&file.bytes, &mut intake), |why| Err(why.clone())) {
            Err(Refusal::Unreadable(why)) if all.len() > 1 => intake.warn(None, why),
            outcome => outcome?,
        }
        intake.budget.check()?;
    }
    Ok(intake.finish())
}

fn read_one(bytes: &[u8], intake: &mut Intake) -> Result<(), Refusal> {
    if bytes.starts_with(own::SEALED) {
        return Err(Refusal::because("This export is encrypted. Import it by itself, in the app."));
    }
    // Mending it would take several copies.
    if bytes.len() > MAX_BYTES && str::from_utf8(bytes).is_err() {
        return Err(Refusal::because("This export is damaged: it is not UTF-8. Export it again."));
    }
    let text = text::decode(bytes, intake)
        .ok_or_else(|| Refusal::because(format!("This is not a text file. {KINDS}")))?;
    let start = text.trim_start();
    if start.is_empty() {
        return Err(Refusal::because("The file is empty."));
    }
    let is_array = |inside: &str| {
        inside.trim_start().starts_with(['{', ']', '"']) || json::begins_as_array(start)
    };
    if intake.own == Some(Export::Csv) {
        // Its notes may quote a calendar.
        csv::read(&text, intake)
    } else if start.starts_with('{') || start.strip_prefix('[').is_some_and(is_array) {
        read_json(&text, intake)
    } else if ical::is_calendar(start) {
        ical::read(&text, intake)
    } else if start.starts_with('<') && start.trim_end().ends_with('>') {
        Err(Refusal::because(format!("This is a web page or an XML file. {KINDS}")))
    } else if start.get(..11).is_some_and(|word| word.eq_ignore_ascii_case("BEGIN:VCARD")) {
        Err(Refusal::because(format!("This file holds contacts. {KINDS}")))
    } else {
        csv::read(&text, intake)
    }
}

fn read_json(text: &str, intake: &mut Intake) -> Result<(), Refusal> {
    intake.budget.values(json::count_values(text, intake.budget.values_left()))?;
    let whole: Raw = serde_json::from_str(text)
        .map_err(|error| Refusal::because(format!("The JSON is damaged: {error}.")))?;
    let [format, kind] = json::members(text, ["format", "kind"]);
    let [format, kind] = [format, kind].map(|said| said.and_then(Raw::text).unwrap_or_default());
    let mut lines = text::Lines::of(text);
    if format == backup::FORMAT {
        backup::read(whole, &mut lines, intake)
    } else if kind.starts_with("tasks#") {
        google_tasks::read(whole, &mut lines, intake)
    } else {
        Err(Refusal::because("This JSON file is neither from Hushday nor from Google Tasks."))
    }
}
