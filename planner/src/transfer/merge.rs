//! Imports an entry under the clocks of its export, so that it merges as if it had been synced.
//!
//! Stamped with the time of the import, an old edit in one device's export would beat a newer one
//! in the next. So such an [`Edit`] has, beside its values, one write that holds the entry as a
//! payload. [`Payload::apply`] ignores that write, and [`apply_edit`] merges it.

use jiff::Timestamp;
use serde_json::{Map, Value, json};

use super::{
    backup::{PUBLISHING_FIELDS, Row},
    oversize::ROW_BYTES,
    paths::{self, Paths},
};
use crate::{
    change::Edit,
    payload::{Payload, Writer},
};

/// The paths of the extra write, in an import and in its undo.
const IMPORT: &str = "clocks";
const UNDO: &str = "clocks/undo";
/// The device in the clocks of an undo. They are only one count later than what they take back,
/// so they beat no later edit, and the same entry can be imported over them again.
const UNDONE: &str = "undone";
/// A clock further ahead than this counts as missing. It would beat every edit until then.
const MAX_AHEAD_MS: u64 = 365 * 24 * 60 * 60 * 1000;

/// Whether `edit` comes from an import and brings its own clocks, or undoes one that does.
/// [`apply_edit`] lets such an edit overwrite nothing that is newer.
#[doc(alias = "has_clocks")]
pub fn carries_clocks(edit: &Edit) -> bool {
    embedded_payload(edit).is_some()
}

fn embedded_payload(edit: &Edit) -> Option<(&str, &str)> {
    let (path, json) = edit.writes.iter().rfind(|(path, _)| path == IMPORT || path == UNDO)?;
    Some((path, json.as_ref()?.as_str()?))
}

/// Applies an edit to a payload, and returns its inverse.
///
/// It works as [`Payload::apply`], but an edit that [`carries_clocks`] is merged under those.
pub fn apply_edit(
    payload: &mut Payload,
    edit: &Edit,
    writer: &Writer,
    now_ms: u64,
) -> Option<Edit> {
    let Some((purpose, json)) = embedded_payload(edit) else {
        return payload.apply(edit, writer, now_ms);
    };
    let version = Payload::parse(json.as_bytes()).ok()?;
    // A new row has nothing to merge with.
    if purpose == IMPORT && *payload == Payload::default() {
        *payload = version;
        let written = edit.writes.iter().filter(|(path, _)| path != IMPORT);
        return Some(written.fold(Edit::new(edit.id), |undo, (path, _)| undo.clear(path.clone())));
    }
    let (before, mut merged) = (paths::flatten(paths::fields_of(payload)), payload.clone());
    if purpose == IMPORT {
        merged.merge_keeping_texts(&version, None);
    } else {
        merged.merge(&version);
    }
    let mut after = paths::fields_of(&merged);
    let clocks = after.remove("clocks").unwrap_or_default();
    let undo = Edit { id: edit.id, writes: paths::difference(&paths::flatten(after), &before) };
    if merged == *payload {
        return None;
    }
    *payload = merged;
    let (mut values, mut later) = (Map::new(), Map::new());
    for (path, value) in &undo.writes {
        let (ms, counter) = time_of(&clocks[path]).unwrap_or((now_ms, 0));
        later.insert(path.clone(), json!([ms, counter.saturating_add(1), UNDONE]));
        values.insert(path.clone(), value.clone().unwrap_or_default());
    }
    values.insert("clocks".into(), later.into());
    Some(undo.set(UNDO, Value::from(values).to_string()))
}

fn time_of(clock: &Value) -> Option<(u64, u64)> {
    Some((clock[0].as_u64()?, clock[1].as_u64()?))
}

/// An entry with the clocks of its export.
pub(super) struct ClockedEntry {
    values: Map<String, Value>,
    clocks: Map<String, Value>,
}

/// The result of merging an entry into the account's row with the same id.
pub(super) enum Update {
    /// The row has all of it, or something newer.
    Nothing,
    /// Some values are newer than the row's.
    Values(Edit),
    /// No value changes, but the later clocks count against the next export.
    Clocks(Edit),
    /// The row has no room for the newer edits.
    TooLarge,
}

impl ClockedEntry {
    /// Reads the entry's values and its valid clocks. `None` if it has no clocks, as in an export
    /// of an earlier release.
    pub fn of(row: &Row, now: Timestamp) -> Option<Self> {
        let mut values = Some(row).filter(|row| row.json.contains("\"clocks\""))?.fields();
        let Value::Object(mut clocks) = values.remove("clocks")? else { return None };
        let latest = u64::try_from(now.as_millisecond()).unwrap_or(0) + MAX_AHEAD_MS;
        clocks.retain(|path, clock| {
            let is_sound = |(ms, counter)| ms <= latest && counter <= u32::MAX.into();
            !PUBLISHING_FIELDS.contains(&paths::field(path)) && time_of(clock).is_some_and(is_sound)
        });
        // Entries under these would make the row something else than what was checked.
        clocks.retain(|path, _| !["id/", "kind/"].iter().any(|no| path.starts_with(no)));
        Some(Self { values, clocks })
    }

    pub fn set(&mut self, field: &str, value: String) {
        self.values.insert(field.into(), value.into());
    }

    fn payload(&self) -> Payload {
        let mut fields = self.values.clone();
        fields.insert("clocks".into(), self.clocks.clone().into());
        Payload::parse(Value::from(fields).to_string().as_bytes()).unwrap_or_default()
    }

    /// Merges two versions of `row` into one. `None` if they are of different kinds.
    pub fn merged_with(&self, other: &Self, row: &Row) -> Option<Row> {
        let mut merged = self.payload();
        merged.merge_keeping_texts(&other.payload(), None);
        let is_same_kind = self.values.get("kind") == other.values.get("kind");
        is_same_kind.then(|| Row::new(row.id, paths::fields_of(&merged)))
    }

    /// The edit that stores this as the new row of `row`. `None` if its clocks overfill the row.
    pub fn into_new(self, row: &Row) -> Option<Edit> {
        let Self { mut values, clocks } = self;
        let paths = paths::flatten(values.clone()).into_iter();
        let edit =
            Edit { id: row.id, writes: paths.map(|(at, value)| (at, Some(value))).collect() };
        values.insert("clocks".into(), clocks.into());
        let json = Value::from(values).to_string();
        (json.len() <= ROW_BYTES).then(|| edit.set(IMPORT, json))
    }

    /// Works out what this changes in `stored`, the account's payload for `row`.
    pub fn update(mut self, row: &Row, stored: &[u8]) -> Update {
        let Ok(ours) = Payload::parse(stored) else { return Update::Nothing };
        if ours.get("kind") != self.values.get("kind") {
            return Update::Nothing;
        }
        let mut fields = paths::fields_of(&ours);
        self.supersede_undo(&fields.remove("clocks").unwrap_or_default());
        let before = paths::flatten(fields);
        self.drop_forbidden_fields(&before);

        let merge = |version: &Payload| {
            let mut merged = ours.clone();
            merged.merge_keeping_texts(version, None);
            merged
        };
        // A sync may already have overfilled the row, which then only must not grow.
        let fits = |merged: &Payload| merged.to_bytes().len() <= ROW_BYTES.max(stored.len());
        let mut version = self.payload();
        let merged = merge(&version);
        if merged == ours {
            return Update::Nothing;
        }
        let writes = paths::difference(&before, &paths::flatten(paths::fields_of(&merged)));
        if !fits(&merged) {
            if writes.is_empty() {
                return Update::Nothing;
            }
            self.drop_dead_clocks(&before);
            version = self.payload();
            if !fits(&merge(&version)) {
                return Update::TooLarge;
            }
        }
        let changes_values = !writes.is_empty();
        let version = String::from_utf8_lossy(&version.to_bytes()).into_owned();
        let edit = Edit { id: row.id, writes }.set(IMPORT, version);
        if changes_values { Update::Values(edit) } else { Update::Clocks(edit) }
    }

    /// Drops the clocks of paths that have a value neither here nor in `ours`.
    fn drop_dead_clocks(&mut self, ours: &Paths) {
        let held = paths::flatten(self.values.clone());
        self.clocks.retain(|path, _| {
            held.contains_key(path) || ours.contains_key(path) || paths::field(path) == "seen"
        });
    }

    /// Moves the clocks past those of an undo, so that an entry can be imported again after one.
    fn supersede_undo(&mut self, ours: &Value) {
        for (path, clock) in &mut self.clocks {
            if let Some((ms, counter)) = time_of(&ours[path])
                && ours[path][2] == UNDONE
                && clock[0] == ms
            {
                clock[1] = counter.saturating_add(1).into();
            }
        }
    }

    /// Drops what no file may do to a row: delete it for ever, change its kind, or publish it again
    /// by taking it out of the Trash.
    fn drop_forbidden_fields(&mut self, ours: &Paths) {
        if self.values.contains_key("purged") {
            self.drop_dead_clocks(&Paths::new());
            self.remove("purged");
            self.remove("trashed_at");
        }
        self.remove("kind");
        if ours.contains_key("activity_id") && ours.contains_key("trashed_at") {
            self.remove("trashed_at");
            self.remove("purged");
        }
    }

    fn remove(&mut self, field: &str) {
        self.values.retain(|name, _| name != field);
        self.clocks.retain(|path, _| paths::field(path) != field);
    }
}
