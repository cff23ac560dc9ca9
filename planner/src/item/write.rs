//! Turns an item, or the difference between two versions of it, into writes.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Display,
};

use jiff::Timestamp;
use serde_json::{Value, json};

use super::{Conflict, Item, Location, Override, Snooze, Step, Visibility};
use crate::{change::Edit, collect::CollectByInsert, id::Id, when::When};

impl Item {
    /// The edit that stores this whole item as the new row `id`. See also [`Item::created`].
    pub fn to_edit(&self, id: Id) -> Edit {
        let mut edit = self.edit_since(&Self::default(), id);
        edit.writes.retain(|(_, value)| value.is_some());
        // A row without any content reads as a tombstone, so an empty draft needs this.
        if self.title.is_empty() { edit.set("title", "") } else { edit }
    }

    /// The writes that turn `old` into this. What is equal is not written, so that it cannot
    /// overwrite an edit from another device.
    pub(crate) fn edit_since(&self, old: &Self, id: Id) -> Edit {
        let mut diff = Diff { old, new: self, edit: Edit::new(id) };
        diff.fields();
        diff.groups();
        diff.objects();
        diff.edit
    }
}

struct Diff<'a> {
    old: &'a Item,
    new: &'a Item,
    edit: Edit,
}

impl<'a> Diff<'a> {
    fn fields(&mut self) {
        self.field("title", |item| &item.title, |title| Some(title.as_str().into()));
        self.field("event", |item| item.event, flag);
        self.field("notes", |item| item.notes.as_str(), text);
        self.field("priority", |item| item.priority, |level| Some((level? as u8).into()));
        self.field("list", |item| item.list, printed);
        self.field("deadline", |item| item.deadline, printed);
        self.field("snooze", |item| item.snooze, |snooze| snooze.map(snooze_value));
        self.field("order", |item| item.order.as_str(), text);
        self.field("day_order", |item| item.day_order.as_str(), text);
        self.field("created_at", |item| item.created_at, milliseconds);
        self.field("done_at", |item| item.done_at, milliseconds);
        self.field("repeat", |item| item.repeat.as_ref(), printed);
        self.field("seed", |item| item.seed, printed);
        self.field("trashed_at", |item| item.trashed_at, milliseconds);
        self.field("purged", |item| item.purged, flag);
        self.field("uid", |item| item.uid.as_ref(), printed);
    }

    /// Writes whole each group of values that only make sense together, such as a start and its
    /// end. They then share a clock, so a merge never pairs one device's start with another's end.
    fn groups(&mut self) {
        let (old, new) = (self.old, self.new);
        if (&old.start, &old.end) != (&new.start, &new.end) {
            self.write("scheduled_at", printed(new.start.as_ref()));
            self.write("ends_at", printed(new.end.as_ref()));
        }
        if old.location != new.location {
            self.write("loc_label", text(&new.location.label));
            self.write("loc_lat", new.location.point.map(|(lat, _)| lat.into()));
            self.write("loc_lng", new.location.point.map(|(_, lng)| lng.into()));
        }
        if (old.visibility, old.activity_id) != (new.visibility, new.activity_id) {
            let shared = new.visibility != Visibility::Private;
            self.write("visibility", shared.then(|| new.visibility.as_str().into()));
            self.write("activity_id", printed(new.activity_id));
        }
    }

    fn objects(&mut self) {
        self.set("tags", |item| &item.tags);
        self.set("reminders", |item| &item.reminders);
        self.set("extra", |item| &item.extra);
        self.set("skipped", |item| &item.skipped);
        self.object("done", &self.old.completions, &self.new.completions, |at| {
            Some(at.as_second().div_euclid(60).into())
        });

        let steps = |item: &'a Item| -> BTreeMap<_, &Step> {
            item.checklist.iter().map(|step| (&step.key, step)).collect_by_insert()
        };
        let (old, new) = (steps(self.old), steps(self.new));
        self.object("checklist", &old, &new, |step| Some(step.text.as_str().into()));
        self.object("checked", &old, &new, |step| flag(step.done));
        self.object("checklist_order", &old, &new, |step| text(&step.order));

        let (old, new) = (&self.old.overrides, &self.new.overrides);
        self.object("own_title", old, new, |own| printed(own.title.as_ref()));
        self.object("own_notes", old, new, |own| printed(own.notes.as_ref()));
        self.object("own_time", old, new, own_time);
        self.object("own_place", old, new, |own| own.location.as_ref().map(place_value));

        let conflicts = |item: &'a Item| -> BTreeMap<_, &Conflict> {
            item.conflicts.iter().map(|conflict| (&conflict.key, conflict)).collect_by_insert()
        };
        self.object("conflicts", &conflicts(self.old), &conflicts(self.new), |lost| {
            Some(json!({"field": lost.field, "text": lost.text, "at": lost.at.as_millisecond()}))
        });
    }

    fn write(&mut self, path: impl Into<String>, value: Option<Value>) {
        self.edit.writes.push((path.into(), value));
    }

    fn field<T: PartialEq>(
        &mut self,
        path: &str,
        get: fn(&'a Item) -> T,
        encode: fn(T) -> Option<Value>,
    ) {
        if get(self.old) != get(self.new) {
            self.write(path, encode(get(self.new)));
        }
    }

    fn set<K: Ord + Display>(&mut self, field: &str, get: fn(&'a Item) -> &'a BTreeSet<K>) {
        let new = get(self.new);
        for key in get(self.old).symmetric_difference(new) {
            self.write(format!("{field}/{key}"), flag(new.contains(key)));
        }
    }

    fn object<K: Ord + Display, V: PartialEq>(
        &mut self,
        field: &str,
        old: &BTreeMap<K, V>,
        new: &BTreeMap<K, V>,
        encode: fn(&V) -> Option<Value>,
    ) {
        let removed = old.keys().filter(|key| !new.contains_key(key));
        for key in new.keys().chain(removed).filter(|key| old.get(key) != new.get(key)) {
            let value = new.get(key).and_then(encode);
            // One entry, such as a `Step`, is stored in several fields. Only those that differ are
            // written.
            if value != old.get(key).and_then(encode) {
                self.write(format!("{field}/{key}"), value);
            }
        }
    }
}

fn flag(on: bool) -> Option<Value> {
    on.then_some(Value::Bool(true))
}

fn text(text: &str) -> Option<Value> {
    (!text.is_empty()).then(|| text.into())
}

fn printed(value: Option<impl Display>) -> Option<Value> {
    value.map(|value| value.to_string().into())
}

fn milliseconds(instant: Option<Timestamp>) -> Option<Value> {
    instant.map(|instant| instant.as_millisecond().into())
}

fn record<const N: usize>(members: [(&str, Option<Value>); N]) -> Value {
    let present = members.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?)));
    Value::Object(present.collect_by_insert())
}

fn own_time(own: &Override) -> Option<Value> {
    let start = printed(own.start.as_ref())?;
    Some(record([("start", Some(start)), ("end", printed(own.end.as_ref()))]))
}

fn place_value(location: &Location) -> Value {
    record([
        ("label", text(&location.label)),
        ("lat", location.point.map(|(lat, _)| lat.into())),
        ("lng", location.point.map(|(_, lng)| lng.into())),
    ])
}

fn snooze_value(snooze: Snooze) -> Value {
    record([
        ("until", milliseconds(Some(snooze.until))),
        ("slot", printed(snooze.slot)),
        ("start", printed(snooze.start.map(When::Floating))),
    ])
}
