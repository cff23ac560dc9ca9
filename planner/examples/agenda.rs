//! Imports a file as the app does, and prints its items, their occurrences and the warnings.
//!
//! `cargo run -p planner --example agenda -- FILE --zone Europe/Oslo --from 2027-01-01 --to 2027-02-01`

use std::{env, error::Error, fs, io::Read, path::Path, process::ExitCode};

use jiff::{Timestamp, ZonedDateTime, civil::Date, tz::TimeZone};
use planner::{
    id::Id,
    item::Item,
    payload::{Payload, Writer},
    transfer::{self, Account, Answers, Column, Export, File, MAX_BYTES, Preview},
    when::{When, add_days},
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

const USAGE: &str = "usage: agenda FILE --zone ZONE [--from DAY --to DAY] [--dates dmy|mdy] \
    [--columns title,start,…] [--encoding NAME] [--now 2027-01-13T10:00] [--export json|ics|csv]";

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::FAILURE
}

#[derive(Default)]
struct Arguments {
    path: Option<String>,
    zone: Option<TimeZone>,
    from: Option<Date>,
    to: Option<Date>,
    now: Option<jiff::civil::DateTime>,
    columns: Option<Vec<Column>>,
    export: Option<Export>,
    answers: Answers,
}

impl Arguments {
    fn take(&mut self, flag: &str, value: &str) -> Outcome<()> {
        match flag {
            "--zone" => self.zone = Some(TimeZone::get(value)?),
            "--from" => self.from = Some(value.parse()?),
            "--to" => self.to = Some(value.parse()?),
            "--now" => self.now = Some(value.parse()?),
            "--dates" => self.answers.date_order = Some(parse_word(value)?),
            "--encoding" => self.answers.encoding = Some(value.into()),
            "--columns" => {
                self.columns = Some(value.split(',').map(parse_word).collect::<Outcome<_>>()?)
            }
            "--export" => self.export = Some(parse_word(value)?),
            _ => return Err(USAGE.into()),
        }
        Ok(())
    }

    fn parse() -> Outcome<Self> {
        let (mut parsed, mut arguments) = (Self::default(), env::args().skip(1));
        while let Some(word) = arguments.next() {
            if word.starts_with("--") {
                let value = arguments.next().ok_or(USAGE)?;
                parsed.take(&word, &value).map_err(|error| format!("{word}: {error}"))?;
            } else if parsed.path.replace(word).is_some() {
                return Err(USAGE.into());
            }
        }
        Ok(parsed)
    }
}

fn parse_word<T: DeserializeOwned>(text: &str) -> Outcome<T> {
    Ok(serde_json::from_value(text.into())?)
}

fn run() -> Outcome<()> {
    let Arguments { path, zone, from, to, now, columns, export, mut answers } = Arguments::parse()?;
    let (path, zone) = path.zip(zone).ok_or(USAGE)?;
    let now = zone.to_zoned_datetime(now.unwrap_or(zone.to_datetime(Timestamp::now())))?;
    let name = Path::new(&path).file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut bytes = Vec::new();
    // One byte past the limit is enough for the import to refuse the file.
    fs::File::open(&path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("{path}: {error}"))?;
    answers.columns.extend(columns.map(|columns| (name.clone(), columns)));

    let import = transfer::read(&[File { name, bytes }], &answers, &now)?;
    let mut account = Account::default();
    let plan = import.plan(&account, Id([0; 16]), now.timestamp());
    let preview = plan.preview.clone();
    check_answered(&preview, &answers)?;
    let (writer, mut ids) = (Writer::new([0; 4]), Vec::new());
    for edit in plan {
        let mut payload = Payload::default();
        payload.apply(&edit, &writer, now.timestamp().as_millisecond().try_into()?);
        account.put(edit.id, &payload.to_bytes());
        ids.push(edit.id);
    }
    match export {
        Some(kind) => print!("{}", account.export(kind, &now)),
        None => println!("{}", agenda(&account, &ids, (from, to), &preview, &now)),
    }
    Ok(())
}

/// Fails with the flag to add, where the app would ask a question.
fn check_answered(preview: &Preview, answers: &Answers) -> Outcome<()> {
    if let (Some(question), None) = (&preview.date_question, answers.date_order) {
        let (file, line, written) = (&question.file, question.line, &question.written);
        let (dmy, mdy) = (question.day_first, question.month_first);
        let fix = format!("Pass --dates dmy for {dmy}, or --dates mdy for {mdy}");
        return Err(format!(
            "{file}, line {line}: day and month are ambiguous in “{written}”. {fix}."
        )
        .into());
    }
    let untitled = preview.tables.iter().find(|table| !table.columns.contains(&Column::Title));
    match untitled.filter(|_| preview.events + preview.tasks == 0) {
        Some(table) => {
            let (file, names) = (&table.file, table.names.join(", "));
            let fix = "Say what each holds, as in --columns title,start,other";
            Err(format!("{file}: none of the columns ({names}) is known to hold titles. {fix}.")
                .into())
        }
        None => Ok(()),
    }
}

/// The JSON to print. Without a range, it has the occurrences of three years from the first event.
fn agenda(
    account: &Account,
    ids: &[Id],
    range: (Option<Date>, Option<Date>),
    preview: &Preview,
    now: &ZonedDateTime,
) -> Value {
    let (planner, zone) = (account.planner(), now.time_zone());
    let items = || ids.iter().filter_map(|id| planner.item(*id));
    let events = || items().filter(|item| item.event && item.trashed_at.is_none());
    let first = events().filter_map(|item| Some(add_days(item.start.as_ref()?.day(), -2))).min();
    let from = range.0.or(first).unwrap_or(now.date());
    let to = range.1.unwrap_or(add_days(from, 3 * 365));
    let mut occurrences: Vec<_> = (events().flat_map(|item| item.occurrences(from, to, zone)))
        .filter_map(|occurrence| {
            Some((format_start(occurrence.start.as_ref()?, zone), occurrence.title()))
        })
        .collect();
    occurrences.sort();
    let occurrences =
        occurrences.iter().map(|(start, title)| json!({"title": title, "start": start}));
    let list = |item: &Item| Some(&planner.list(item.list?)?.name);
    json!({
        "items": items().map(|item| item_json(item, list(item))).collect::<Value>(),
        "occurrences": occurrences.collect::<Value>(),
        "warnings": preview.warnings.iter().map(ToString::to_string).collect::<Value>(),
    })
}

fn format_start(start: &When, zone: &TimeZone) -> String {
    let format = if start.is_day() { "%Y-%m-%d" } else { "%Y-%m-%dT%H:%M" };
    start.seen_from(zone).strftime(format).to_string()
}

fn item_json(item: &Item, list: Option<&String>) -> Value {
    let steps = item.checklist.iter().map(|step| json!({"title": step.text, "done": step.done}));
    json!({
        "title": item.title,
        "tags": item.tags,
        "scheduled_at": item.start.as_ref().map(When::to_string),
        "ends_at": item.end.as_ref().map(When::to_string),
        "deadline": item.deadline,
        "done": item.done_at.is_some(),
        "trashed": item.trashed_at.is_some(),
        "event": item.event,
        "list": list,
        "priority": item.priority.map(|level| level as u8),
        "repeat": item.repeat,
        "reminders": item.reminders.iter().map(ToString::to_string).collect::<Value>(),
        "loc_label": item.location.label,
        "notes": item.notes,
        "checklist": steps.collect::<Value>(),
    })
}
