//! Account settings, which sync to every device.

use jiff::civil::Weekday;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{
    change::{Change, Edit},
    collect::CollectByInsert,
    fields::Fields,
    id::Id,
};

/// The account's preferences. `None` follows the browser.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// The first day of the week, from 1 (Monday) to 7 (Sunday).
    pub week_start: Option<u8>,
    /// Whether times read 15:00 and not 3 pm.
    pub hours_24: Option<bool>,
    /// How dates in digits are written and read.
    pub date_order: Option<DateOrder>,
    /// Light or dark.
    pub theme: Option<Theme>,
    /// Idle minutes before the app locks. `None` is never.
    pub auto_lock_minutes: Option<u32>,
    /// Whether the calendar numbers its weeks.
    pub week_numbers: bool,
    /// How long a new event lasts.
    pub event_minutes: u16,
    /// The reminder that a new item with a time gets, in minutes before it.
    pub reminder_minutes: Option<u16>,
    /// Whether a system notification names the item. The system may keep that text on disk.
    pub notification_titles: bool,
    /// Whether single keys are shortcuts. Speech input sets them off by accident.
    pub key_shortcuts: bool,
}

/// The order of day, month and year.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DateOrder {
    /// 6/2/2027
    Dmy,
    /// 2/6/2027
    Mdy,
    /// 2027-02-06
    Ymd,
}

/// The colours of the app.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    /// Warm paper white.
    Light,
    /// Soft dark.
    Dark,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            week_start: None,
            hours_24: None,
            date_order: None,
            theme: None,
            auto_lock_minutes: None,
            week_numbers: true,
            event_minutes: 60,
            reminder_minutes: None,
            notification_titles: false,
            key_shortcuts: true,
        }
    }
}

impl Settings {
    /// The first day of the week, where the user has chosen one.
    pub fn first_weekday(&self) -> Option<Weekday> {
        Weekday::from_monday_one_offset(i8::try_from(self.week_start?).ok()?).ok()
    }

    fn values(&self) -> Map<String, Value> {
        match serde_json::to_value(self) {
            Ok(Value::Object(values)) => values,
            _ => Map::new(),
        }
    }
}

/// The rows that hold settings.
///
/// A fixed id would show the server which row this is. So each is random, and two devices may each
/// make one. Every setting is read from the lowest id that has it, and written to all.
#[derive(Debug, Default)]
pub(crate) struct SettingsRows {
    rows: std::collections::BTreeMap<Id, Map<String, Value>>,
    pub merged: Settings,
}

impl SettingsRows {
    pub fn put(&mut self, id: Id, fields: &Fields) {
        // Each value is tried alone, so that one from a later release does not reset the others.
        let readable = |(name, value): &(String, Value)| {
            let alone =
                Value::Object([(name.clone(), value.clone())].into_iter().collect_by_insert());
            Settings::deserialize(alone).is_ok()
        };
        let names = Settings::default().values().into_iter().map(|(name, _)| name);
        let values = names.filter_map(|name| Some((name.clone(), fields.get(&name)?.typed()?)));
        self.rows.insert(id, values.filter(readable).collect_by_insert());
        self.merge();
    }

    pub fn remove(&mut self, id: Id) {
        if self.rows.remove(&id).is_some() {
            self.merge();
        }
    }

    fn merge(&mut self) {
        // Reversed, since the last value for a name wins and the lowest id must.
        let values =
            Value::Object(self.rows.values().rev().flat_map(Map::clone).collect_by_insert());
        self.merged = Settings::deserialize(values).unwrap_or_default();
    }

    /// Writes what differs in `new`. `fresh` names the row if there is none yet.
    pub fn change(&self, new: &Settings, fresh: Id) -> Change {
        let old = self.merged.values();
        let differing =
            new.values().into_iter().filter(|(name, value)| old.get(name) != Some(value));
        let writes: Vec<_> =
            differing.map(|(name, value)| (name, (!value.is_null()).then_some(value))).collect();
        if writes.is_empty() {
            return Change::new();
        }
        let ids = self.rows.keys().copied().chain(self.rows.is_empty().then_some(fresh));
        ids.map(|id| Edit { id, writes: writes.clone() }.set("kind", "settings")).collect()
    }
}
