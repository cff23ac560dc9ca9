//! Google Tasks' JSON, from Takeout or from its API.

use std::collections::BTreeMap;

use jiff::{
    civil::{Time, Weekday},
    tz::TimeZone,
};
use serde_json::Value;

use super::{
    Format, MAX_ITEMS, ReadError, WarningKind,
    context::ReadContext,
    dates,
    draft::{Draft, fingerprint},
    json,
    notes::Details,
    subtasks::TaskTree,
    text::LineCounter,
    warning::excerpt,
    zones,
};
use crate::{
    fields::Raw,
    item::{Item, Priority},
    repeat::{Repeat, Rule, Unit},
    settings::DateOrder,
    when::When,
};

/// The most JSON values in one task or repeat. Google writes a few dozen.
const MAX_VALUES: usize = 1_000;

pub(super) fn read(
    file: Raw,
    lines: &mut LineCounter,
    context: &mut ReadContext,
) -> Result<(), ReadError> {
    context.add_format(Format::GoogleTasks);
    let [kind, items] = json::members(file.source(), ["kind", "items"]);
    let is_one_list = kind.and_then(Raw::text).is_some_and(|kind| !kind.ends_with("Lists"));
    for list in if is_one_list { vec![file] } else { array(items)? } {
        let [title, recurrences, items] =
            json::members(list.source(), ["title", "recurrences", "items"]);
        let name = context.list_name(title.and_then(Raw::text).unwrap_or_default().trim());
        let schedules = array(recurrences)?.into_iter().filter_map(|series| {
            let [id] = json::members(series.source(), ["id"]);
            Some((id?.string()?, series))
        });
        let schedules: BTreeMap<_, _> = schedules.collect();
        let (entries, mut tasks) = (array(items)?, Vec::new());
        for raw in entries {
            context.check_room(tasks.len() + 1)?;
            context.budget.check()?;
            let line = lines.at(raw.source());
            match object(raw) {
                Some(task) => tasks.extend(Task::read(&task, line, &name, context)),
                None => context.warn(line, WarningKind::NotATask),
            }
        }
        join_series(&mut tasks, &schedules, context);
        let mut tree = TaskTree::default();
        for task in tasks {
            tree.push(task.draft, (&task.id, &task.parent), context)?;
        }
        tree.finish(context)?;
    }
    Ok(())
}

fn array(member: Option<Raw<'_>>) -> Result<Vec<Raw<'_>>, ReadError> {
    let found = member.and_then(|array| json::elements(array, MAX_ITEMS)).unwrap_or_default();
    if found.len() > MAX_ITEMS { Err(ReadError::TooMany) } else { Ok(found) }
}

/// Parses a task or a repeat, unless it is no object or is too large.
fn object(raw: Raw) -> Option<Value> {
    let is_small = json::count_values(raw.source(), MAX_VALUES) <= MAX_VALUES;
    is_small.then(|| raw.typed().filter(Value::is_object))?
}

fn text<'a>(object: &'a Value, name: &str) -> &'a str {
    object[name].as_str().unwrap_or_default().trim()
}

struct Task {
    draft: Draft,
    id: String,
    parent: String,
    series: String,
}

impl Task {
    /// Reads one task. `None` for the blank rows that Google keeps.
    fn read(task: &Value, line: usize, list: &str, context: &mut ReadContext) -> Option<Self> {
        let stamp = |name| dates::instant(text(task, name), &TimeZone::UTC);
        let (now, title, id) = (context.now.timestamp(), text(task, "title"), text(task, "id"));
        let mut item = Item {
            title: title.into(),
            notes: text(task, "notes").into(),
            priority: (task["starred"] == true).then_some(Priority::High),
            created_at: stamp("created"),
            done_at: (text(task, "status") == "completed")
                .then(|| stamp("completed").or(stamp("updated")).unwrap_or(now)),
            trashed_at: (task["deleted"] == true).then_some(now),
            uid: Some(fingerprint(["google", id, if id.len() < 12 { title } else { "" }])),
            ..Item::default()
        };
        if item.title.is_empty() && item.notes.is_empty() {
            return None;
        }
        let mut details = Details::default();
        for link in task["links"].as_array().into_iter().flatten() {
            let label = [text(link, "description"), text(link, "desc"), "Link"];
            details.add(label.into_iter().find(|label| !label.is_empty())?, text(link, "link"));
        }
        let mut times = task["scheduled_time"].as_array().into_iter().flatten();
        let planned = times.rfind(|time| time["current"] != false).map(|time| text(time, "start"));
        let written = planned.filter(|text| !text.is_empty()).unwrap_or(text(task, "due"));
        item.start = start(written, context);
        if item.start.is_none() && !written.is_empty() {
            context.warn(line, WarningKind::InvalidDate { value: excerpt(written) });
            details.add("Due", written);
        }
        details.append_to(&mut item.notes);
        Some(Self {
            draft: Draft { line, item, list: list.into(), ..Draft::default() },
            id: id.into(),
            parent: text(task, "parent").into(),
            series: text(task, "task_recurrence_id").into(),
        })
    }
}

/// Parses a task's date. Google writes a whole day as its midnight, in UTC or in the user's zone.
fn start(written: &str, context: &ReadContext) -> Option<When> {
    let when = dates::parse(written, DateOrder::Ymd, context.now.date())?;
    let local = when.seen_from(context.zone());
    let walls = [when.wall(), when.seen_from(&TimeZone::UTC), local];
    let midnight = walls.into_iter().find(|wall| wall.time() == Time::midnight());
    Some(midnight.map_or(When::Floating(local), |wall| When::Day(wall.date())))
}

/// Gives each repeat to its last open task. Takeout lists every occurrence as a task of its own.
fn join_series(tasks: &mut [Task], schedules: &BTreeMap<String, Raw>, context: &mut ReadContext) {
    let mut latest: BTreeMap<String, &mut Draft> = BTreeMap::new();
    for Task { draft, series, .. } in tasks {
        let day = |draft: &Draft| draft.item.start.as_ref().map(When::day);
        let is_open = draft.item.done_at.is_none() && draft.item.trashed_at.is_none();
        if is_open && day(draft) > latest.get(series).and_then(|other| day(other)) {
            latest.insert(series.clone(), draft);
        }
    }
    for (series, draft) in latest {
        let series = schedules.get(&series).copied().and_then(object);
        let Some(series) = series.filter(|series| series["stopped"] != true) else {
            continue;
        };
        draft.item.repeat = rule(&series["schedule"], context).map(Repeat::Rule);
        if draft.item.repeat.is_none() {
            let title = excerpt(&draft.item.title);
            context.warn(draft.line, WarningKind::RepeatInNotes { title });
            draft.origin.add("Repeat", &series["schedule"].to_string());
        }
    }
}

/// Converts a `schedule` to a rule. Google does not document the object, so one that has an end or
/// names a weekday of the month is not guessed at.
fn rule(schedule: &Value, context: &ReadContext) -> Option<Rule> {
    let has_end = schedule.as_object()?.keys().any(|name| name.contains("end"));
    let interval = &schedule["interval"];
    let names = ["daily", "weekly", "monthly", "yearly"];
    let (name, unit) =
        names.into_iter().zip(Unit::ALL).find(|(name, _)| !interval[name].is_null())?;
    let times = &interval["interval_multiplier"];
    let mut rule = Rule::every(if times.is_null() { 1 } else { times.as_f64()? as u32 }, unit);
    let choice = interval[name].to_string().to_lowercase();
    let weekdays = Weekday::Monday.cycle_forward().take(7);
    let weekdays = weekdays.filter(|day| choice.contains(&format!("{day:?}").to_lowercase()));
    rule.set_weekdays(weekdays.map(|day| (0, day)));
    if unit == Unit::Month {
        let zone = zones::named(text(schedule, "time_zone")).unwrap_or(context.zone().clone());
        let first = dates::parse(
            text(schedule, "first_instance_date"),
            DateOrder::Ymd,
            context.now.date(),
        )?;
        let is_day = first.wall().time() == Time::midnight();
        let first = if is_day { first.wall() } else { first.seen_from(&zone) };
        rule.month_days = [first.day().into()].into();
    }
    (!has_end && (unit == Unit::Week || rule.weekdays.is_empty())).then_some(rule)
}
