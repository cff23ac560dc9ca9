//! A project as Todoist exports it.

use jiff::SignedDuration;

use super::{
    Sheet,
    cells::{Dates, keep_unread, whole},
    columns,
    rows::Row,
};
use crate::{
    fields::Raw,
    item::{Item, Priority, Reminder},
    transfer::{
        Refusal, dates,
        draft::{Details, Draft, add_tags, append, fingerprint},
        intake::Intake,
        json,
        report::{excerpt, quoted},
        subtasks::Family,
        zones,
    },
    when::{When, add_days},
};

/// Columns that are read, or that say how Todoist draws the project.
const KNOWN: &str = "type content description priority indent author date datelang timezone duration \
    durationunit deadline deadlinelang remindertype reminderoffset reminderdate reminderdatelang \
    meta icon iscollapsed calendarlayout calendarvisibledaycount calendarcolor";

struct Project<'a> {
    sheet: &'a Sheet<'a>,
    name: String,
    /// The name, as far as a list can have it.
    list: String,
    dates: Dates,
    section: String,
    /// The indent and the name of each task above the next, outermost first.
    ancestors: Vec<(u32, String)>,
    /// Whether the last of the family is the task that a note belongs to.
    has_task: bool,
    family: Family,
}

pub(super) fn read(sheet: &Sheet, intake: &mut Intake) -> Result<(), Refusal> {
    intake.recognize("Todoist");
    let dated: Vec<_> = ["date", "deadline"].iter().filter_map(|key| sheet.column(key)).collect();
    let name = project_name(&intake.file);
    let mut project = Project {
        sheet,
        list: intake.list_name(&name),
        name,
        dates: Dates::of(sheet, &dated, intake),
        section: String::new(),
        ancestors: Vec::new(),
        has_task: false,
        family: Family::default(),
    };
    sheet.each(intake, |row, intake| project.row(row, intake))?;
    project.family.hand_over(intake)
}

/// A backup adds ` [id]` to the name, and a browser ` (1)`.
fn project_name(path: &str) -> String {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let mut name = file.rsplit_once('.').map_or(file, |(name, _)| name).trim();
    let before = |name: &'_ str, open, close, fits: fn(&str) -> bool| {
        let (start, inside) = name.strip_suffix(close)?.rsplit_once(open)?;
        (fits(inside) && !start.trim().is_empty()).then_some(start.trim_end().len())
    };
    let is_copy = |text: &str| text.len() <= 2 && text.parse::<u8>().is_ok();
    let is_id = |text: &str| {
        text.bytes().all(|b| b.is_ascii_alphanumeric())
            && (text.len() >= 16 || text.parse::<u64>().is_ok())
    };
    name = &name[..before(name, '(', ')', is_copy).unwrap_or(name.len())];
    name[..before(name, '[', ']', is_id).unwrap_or(name.len())].into()
}

impl Project<'_> {
    fn cell<'r>(&self, row: &'r Row, key: &str) -> &'r str {
        row.cell(self.sheet.column(key))
    }

    fn row(&mut self, row: &Row, intake: &mut Intake) -> Result<(), Refusal> {
        let (content, description) = (self.cell(row, "content"), self.cell(row, "description"));
        match &*columns::key(self.cell(row, "type")) {
            "task" => self.task(row, intake)?,
            "note" => self.note(row.line, &with_links(content), intake)?,
            "section" => {
                (self.section, self.has_task) = (excerpt(content), false);
                self.ancestors.clear();
                self.note(row.line, description, intake)?;
            }
            "meta" | "project" if !self.has_task => self.note(row.line, description, intake)?,
            "meta" => {}
            "reminder" if self.has_task => {
                let (reminder, details) = self.reminder(row, intake);
                if let Some(Draft { item, .. }) = self.family.last() {
                    item.reminders.extend(reminder);
                    details.append_to(&mut item.notes);
                }
            }
            kind => {
                let why = format!(
                    "A row of the type {} is not understood, so {} was left out.",
                    quoted(kind),
                    quoted(content)
                );
                intake.warn(row.line, why);
            }
        }
        Ok(())
    }

    /// What is said about the project or a section goes into an item of its own.
    fn note(&mut self, line: usize, text: &str, intake: &mut Intake) -> Result<(), Refusal> {
        if !self.has_task && !text.is_empty() {
            let title = format!(
                "Notes on {}",
                if self.section.is_empty() { &self.name } else { &self.section }
            );
            let uid = Some(fingerprint(["todoist", &self.name, &title]));
            let item = Item { title, uid, ..Item::default() };
            self.family.push(
                Draft { line, item, list: self.list.clone(), ..Draft::default() },
                ("", ""),
                intake,
            )?;
            self.has_task = true;
        }
        if let Some(draft) = self.family.last() {
            append(&mut draft.item.notes, text);
        }
        Ok(())
    }

    fn task(&mut self, row: &Row, intake: &mut Intake) -> Result<(), Refusal> {
        let (content, level) = (self.cell(row, "content"), self.cell(row, "priority"));
        let is_label = |word: &&str| word.len() > 1 && word.starts_with('@');
        let (labels, words): (Vec<_>, Vec<_>) = content.split_whitespace().partition(is_label);
        let mut item = Item {
            title: if words.is_empty() { content.into() } else { words.join(" ") },
            notes: self.cell(row, "description").into(),
            priority: whole(level).and_then(Priority::from_number),
            ..Item::default()
        };
        if item.title.is_empty() && item.notes.is_empty() {
            intake.warn(row.line, "This task has no text, and was left out.");
            self.has_task = false;
            return Ok(());
        }
        add_tags(&mut item, labels.iter().map(|label| &label[1..]), &mut intake.budget);
        let is_known = |at: usize| KNOWN.split(' ').any(|key| key == self.sheet.keys[at]);
        let mut details = self.sheet.leftovers(row, is_known);
        if !level.is_empty() && !matches!(whole(level), Some(0..=4)) {
            keep_unread("PRIORITY", level, row.line, &mut details, intake);
        }
        self.schedule(row, &mut item, &mut details, intake);
        details.append_to(&mut item.notes);
        let (reminder, details) = self.reminder(row, intake);
        item.reminders.extend(reminder);
        details.append_to(&mut item.notes);

        let indent = whole(self.cell(row, "indent")).unwrap_or(1);
        while self.ancestors.pop_if(|(above, _)| *above >= indent).is_some() {}
        let parent = self.ancestors.last().map(|(_, id)| id.clone()).unwrap_or_default();
        // Not the date: "tomorrow" is another day at each import.
        item.uid = Some(fingerprint(["todoist", &self.name, &self.section, content]));
        let mut draft = Draft { line: row.line, item, list: self.list.clone(), ..Draft::default() };
        draft.origin.add("Section", &self.section);
        self.family.push(draft, (&row.line.to_string(), &parent), intake)?;
        self.ancestors.push((indent, row.line.to_string()));
        self.has_task = true;
        Ok(())
    }

    fn date(
        &self,
        row: &Row,
        key: &str,
        details: &mut Details,
        intake: &mut Intake,
    ) -> Option<Item> {
        let column = self.sheet.column(key)?;
        let text = Some(row.cell(Some(column))).filter(|text| !text.is_empty())?;
        let language =
            self.cell(row, &format!("{key}lang")).get(..2).unwrap_or_default().to_ascii_lowercase();
        let mut read = self.dates.in_words(text, &language, intake);
        match &mut read {
            Some(Item { start: Some(start), .. }) => *start = self.in_zone(start, row, intake),
            _ => keep_unread(&self.sheet.names[column], text, row.line, details, intake),
        }
        read
    }

    /// Todoist names the account's zone on every task. In the user's own, a task floats as usual.
    fn in_zone(&self, when: &When, row: &Row, intake: &Intake) -> When {
        let named = zones::named(self.cell(row, "timezone"));
        match (when, named.filter(|zone| zone != intake.zone())) {
            (When::Day(_), _) => when.clone(),
            (_, Some(zone)) => dates::held_to(when, &zone),
            (_, None) => When::Floating(when.seen_from(intake.zone())),
        }
    }

    fn schedule(&self, row: &Row, item: &mut Item, details: &mut Details, intake: &mut Intake) {
        if let Some(Item { start: Some(start), end, repeat, .. }) =
            self.date(row, "date", details, intake)
        {
            item.end = end.map(|end| start.with_wall(end.wall()));
            (item.start, item.repeat) = (Some(start), repeat);
        }
        item.deadline =
            self.date(row, "deadline", details, intake).and_then(|read| Some(read.start?.day()));
        let (length, unit) = (self.cell(row, "duration"), self.cell(row, "durationunit"));
        match (whole::<u16>(length), &*unit.to_ascii_lowercase(), &item.start) {
            (Some(0), ..) => {}
            (Some(days), "day", Some(When::Day(first))) => {
                item.end = (days > 1).then(|| When::Day(add_days(*first, i32::from(days) - 1)));
            }
            (Some(minutes), "minute", Some(start)) if !start.is_day() => {
                let length = SignedDuration::from_mins(minutes.into());
                item.end = Some(start.with_wall(start.wall().saturating_add(length)));
            }
            _ if length.is_empty() => {}
            _ => details.add("Duration", &format!("{length} {unit}")),
        }
    }

    fn reminder(&self, row: &Row, intake: &mut Intake) -> (Option<Reminder>, Details) {
        let mut details = Details::default();
        let at = self.date(row, "reminderdate", &mut details, intake);
        if at.as_ref().is_some_and(|at| at.repeat.is_some()) {
            details.add("Reminder", self.cell(row, "reminderdate"));
        }
        let at = at.and_then(|at| Some(Reminder::At(at.start?.instant(intake.zone()))));
        (at.or(whole(self.cell(row, "reminderoffset")).map(Reminder::Before)), details)
    }
}

/// A comment with each `[[file {…}]]` as a link.
fn with_links(comment: &str) -> String {
    let mut pieces = comment.split("[[file ");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let link = piece.rsplit_once("]]").and_then(|(file, after)| {
            let [url, image, name] = json::members(file, ["file_url", "image", "file_name"])
                .map(|member| member.and_then(Raw::text));
            let address = url.or(image).filter(|url| !url.is_empty())?;
            let name = name.as_deref().unwrap_or("Attachment").replace(['[', ']'], "");
            Some(format!("[{name}](<{}>){after}", address.replace(['<', '>', '\n'], "")))
        });
        text += &link.unwrap_or_else(|| format!("[[file {piece}"));
    }
    text.trim().into()
}
