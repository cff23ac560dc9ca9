//! Reads an item from a payload's fields.

use jiff::Timestamp;

use super::{
    Conflict, Item, Location, Override, Priority, Reminder, Slot, Snooze, Step, Visibility,
};
use crate::{
    collect::CollectByInsert,
    fields::{Fields, Raw},
    order,
    when::When,
};

/// These say how a row merges, sorts or ended. Alone, they do not make an item.
pub(crate) const BOOKKEEPING: [&str; 6] =
    ["clocks", "seen", "order", "trashed_at", "purged", "snooze"];

impl Item {
    /// `None` for a row without content: a tombstone, or a creation that was undone.
    pub(crate) fn read(fields: &Fields) -> Option<Self> {
        let mut item = Self::default();
        let mut has_content = false;
        for (name, value) in fields.0.iter().filter(|(_, value)| !value.is_null()) {
            let content = match item.read_field(name, *value) {
                Some(()) => !BOOKKEEPING.contains(&name.as_ref()),
                None => item.read_entries(name, *value),
            };
            has_content |= content;
        }
        // These need all fields to have been read, since the members of a payload come in any
        // order.
        item.read_checklist_details(fields);
        item.location.point = point(fields, "loc_lat", "loc_lng");
        if item.location.point.is_some() {
            item.unread.retain(|path| path != "loc_lat" && path != "loc_lng");
            has_content = true;
        }
        item.conflicts.sort_by(|a, b| (a.at, &a.key).cmp(&(b.at, &b.key)));
        // What an edit has brought back of a purged item belongs in the Trash, not among the plans.
        if item.purged {
            item.trashed_at.get_or_insert(Timestamp::UNIX_EPOCH);
        }
        has_content.then_some(item)
    }

    fn read_field(&mut self, name: &str, value: Raw) -> Option<()> {
        let order_key = || value.string().filter(|key| order::is_valid(key));
        match name {
            "clocks" | "seen" => {}
            "title" => self.title = value.string()?,
            "event" => self.event = value.typed()?,
            "notes" => self.notes = value.string()?,
            "priority" => self.priority = Some(Priority::from_number(value.typed()?)?),
            "list" => self.list = Some(value.parsed()?),
            "loc_label" => self.location.label = value.string()?,
            "scheduled_at" => self.start = Some(when(value)?),
            "ends_at" => self.end = Some(when(value)?),
            "deadline" => self.deadline = Some(value.parsed()?),
            "snooze" => self.snooze = Some(snooze(&value.typed()?)?),
            "order" => self.order = order_key()?,
            "day_order" => self.day_order = order_key()?,
            "created_at" => self.created_at = Some(value.instant()?),
            "done_at" => self.done_at = Some(value.instant()?),
            "repeat" => self.repeat = Some(value.parsed()?),
            "seed" => self.seed = Some(value.parsed()?),
            "trashed_at" => self.trashed_at = Some(value.instant()?),
            "purged" => self.purged = value.typed()?,
            "visibility" => self.visibility = visibility(&value.text()?)?,
            "activity_id" => self.activity_id = Some(value.parsed()?),
            "uid" => self.uid = Some(value.string()?),
            _ => return None,
        }
        Some(())
    }

    /// Reads a field that merges by entry, and tells whether it held anything readable.
    fn read_entries(&mut self, name: &str, value: Raw) -> bool {
        if let ("tags", Some(tags)) = (name, value.typed::<Vec<Raw>>()) {
            self.tags = tags.into_iter().filter_map(Raw::string).collect_by_insert();
            return !self.tags.is_empty();
        }
        let Some(entries) = value.typed::<Fields>() else {
            self.unread.push(name.into());
            return false;
        };
        let mut any = false;
        for (key, value) in entries.0 {
            match self.read_entry(name, &key, value) {
                Some(()) => any = true,
                None => self.unread.push(format!("{name}/{key}")),
            }
        }
        any
    }

    fn read_entry(&mut self, name: &str, key: &str, value: Raw) -> Option<()> {
        let is_set = || value.typed::<bool>().filter(|set| *set);
        match name {
            "checklist" => {
                let text = value.string()?;
                self.checklist.push(Step { key: key.into(), text, ..Step::default() });
            }
            "reminders" => _ = self.reminders.insert(is_set().and(Reminder::parse(key))?),
            "extra" => _ = self.extra.insert(is_set().and(Slot::parse(key))?),
            "skipped" => _ = self.skipped.insert(is_set().and(Slot::parse(key))?),
            "done" => {
                let at = Timestamp::from_second(value.typed::<i64>()?.checked_mul(60)?).ok()?;
                self.completions.insert(Slot::parse(key)?, at);
            }
            "own_title" => self.own(key, value.string()?, |own, title| own.title = Some(title))?,
            "own_notes" => self.own(key, value.string()?, |own, notes| own.notes = Some(notes))?,
            "own_time" => {
                let time: Fields = value.typed()?;
                let times = (Some(when(time.get("start")?)?), time.get("end").and_then(when));
                self.own(key, times, |own, times| (own.start, own.end) = times)?;
            }
            "own_place" => {
                let place: Fields = value.typed()?;
                let label = place.get("label").and_then(Raw::string).unwrap_or_default();
                let location = Location { label, point: point(&place, "lat", "lng") };
                self.own(key, location, |own, location| own.location = Some(location))?;
            }
            "conflicts" => self.conflicts.push(conflict(key, &value.typed()?)?),
            _ => return None,
        }
        Some(())
    }

    fn own<T>(&mut self, key: &str, value: T, set: fn(&mut Override, T)) -> Option<()> {
        set(self.overrides.entry(Slot::parse(key)?).or_default(), value);
        Some(())
    }

    fn read_checklist_details(&mut self, fields: &Fields) {
        if self.checklist.is_empty() {
            return;
        }
        let object = |name| fields.get(name).and_then(Raw::typed::<Fields>);
        let (checked, orders) = (object("checked"), object("checklist_order"));
        for step in &mut self.checklist {
            let entry = |object: &Option<Fields<'_>>| object.as_ref()?.get(&step.key)?.typed();
            step.done = entry(&checked).unwrap_or(false);
            let order = orders.as_ref().and_then(|orders| orders.get(&step.key)?.string());
            step.order = order.filter(|key| order::is_valid(key)).unwrap_or_default();
        }
        self.checklist.sort_by(|a, b| (a.rank(), &a.key).cmp(&(b.rank(), &b.key)));
        // Ticks and keys of entries that are gone stay listed, so that "delete for ever" clears
        // them.
        self.unread.retain(|path| match path.split_once('/') {
            Some(("checked" | "checklist_order", key)) => {
                self.checklist.iter().all(|step| step.key != key)
            }
            _ => true,
        });
    }
}

fn when(value: Raw) -> Option<When> {
    When::from_stored(&value.text()?)
}

fn point(fields: &Fields, lat: &str, lng: &str) -> Option<(f64, f64)> {
    let (lat, lng): (f64, f64) = (fields.get(lat)?.typed()?, fields.get(lng)?.typed()?);
    (lat.abs() <= 90.0 && lng.abs() <= 180.0).then_some((lat, lng))
}

fn visibility(name: &str) -> Option<Visibility> {
    [Visibility::Private, Visibility::Semi, Visibility::Public]
        .into_iter()
        .find(|visibility| visibility.as_str() == name)
}

fn snooze(fields: &Fields) -> Option<Snooze> {
    Some(Snooze {
        until: fields.get("until")?.instant()?,
        slot: fields.get("slot").and_then(|slot| Slot::parse(&slot.text()?)),
        start: fields.get("start").and_then(Raw::parsed),
    })
}

fn conflict(key: &str, fields: &Fields) -> Option<Conflict> {
    Some(Conflict {
        key: key.into(),
        field: fields.get("field")?.string()?,
        text: fields.get("text")?.string()?,
        at: fields.get("at").and_then(Raw::instant).unwrap_or_default(),
    })
}
