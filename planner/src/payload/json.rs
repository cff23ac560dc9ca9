//! Parses a payload from JSON, and writes its one canonical JSON form.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use super::{BadPayload, Clock, Payload, Register, split};
use crate::change::Path;

pub(super) const CLOCKS: &str = "clocks";
const TAGS: &str = "tags";

/// Up to here a float holds every whole number.
const MAX_EXACT: f64 = 9_007_199_254_740_992.0;

#[derive(Serialize)]
#[serde(untagged)]
enum Field<'a> {
    Whole(&'a Value),
    Tags(Vec<&'a str>),
    Entries(BTreeMap<&'a str, &'a Value>),
}

#[derive(Serialize)]
struct Written<'a> {
    #[serde(flatten)]
    fields: BTreeMap<&'a str, Field<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    clocks: BTreeMap<&'a str, &'a Clock>,
}

impl Payload {
    /// Reads a payload, padded or not. `null` is no value, and a malformed clock is a missing one.
    pub fn parse(json: &[u8]) -> Result<Self, BadPayload> {
        let mut fields: Map<_, _> = serde_json::from_slice(json).map_err(|_| BadPayload)?;
        let clocks = fields.remove(CLOCKS);
        let mut payload = Self::default();
        let mut add = |path: Path, register| {
            // Such a path could not be written back, since `clocks` is where the clocks go.
            if split(&path).0 != CLOCKS {
                payload.put(path, register);
            }
        };
        let mut clocks: BTreeMap<Path, Clock> = match clocks.map(normalized) {
            Some(Value::Object(clocks)) => clocks
                .into_iter()
                .filter_map(|(path, clock)| Some((path, Clock::parse(&clock)?)))
                .filter(|(_, clock)| !clock.is_zero())
                .collect(),
            _ => BTreeMap::new(),
        };
        let mut values = BTreeMap::new();
        for (field, value) in fields {
            flatten(field, value, &mut |path, value| drop(values.insert(path, value)));
        }
        for (path, value) in values {
            let clock = clocks.remove(&path).unwrap_or_default();
            add(path, Register { clock, value: Some(value) });
        }
        for (path, clock) in clocks {
            add(path, Register { clock, value: None });
        }
        Ok(payload)
    }

    /// Compact JSON, with fields and tags in order and `clocks` last. Equal payloads give equal bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut written = Written { fields: BTreeMap::new(), clocks: BTreeMap::new() };
        for (path, register) in &self.registers {
            if !register.clock.is_zero() {
                written.clocks.insert(path, &register.clock);
            }
            let Some(value) = &register.value else { continue };
            let (name, key) = split(path);
            let field = written.fields.entry(name).or_insert_with(|| match key {
                None => Field::Whole(value),
                Some(_) if name == TAGS => Field::Tags(Vec::new()),
                Some(_) => Field::Entries(BTreeMap::new()),
            });
            match (field, key) {
                (Field::Tags(tags), Some(tag)) => tags.push(tag),
                (Field::Entries(entries), Some(key)) => drop(entries.insert(key, value)),
                _ => {}
            }
        }
        // Writing fails only for a key that is not a string.
        serde_json::to_vec(&written).unwrap_or_default()
    }
}

/// Calls `found` with each path that `value`, standing at `path`, gives a value.
pub(super) fn flatten(path: Path, value: Value, found: &mut dyn FnMut(Path, Value)) {
    match (split(&path), value) {
        (_, Value::Null) | ((TAGS, Some(_)), Value::Bool(false)) => {}
        ((TAGS, Some(_)), _) => found(path, Value::Bool(true)),
        ((TAGS, None), Value::Array(tags)) => {
            for tag in tags.iter().filter_map(Value::as_str) {
                found(format!("{TAGS}/{tag}"), Value::Bool(true));
            }
        }
        ((field, None), Value::Object(entries)) => {
            for (key, value) in entries {
                flatten(format!("{field}/{key}"), value, found);
            }
        }
        (_, value) => found(path, normalized(value)),
    }
}

/// One spelling for each value: keys in order, and `60.0` as `60`, as JavaScript writes it.
fn normalized(value: Value) -> Value {
    match value {
        Value::Number(number) => match number.as_f64() {
            Some(float) if number.is_f64() && float.fract() == 0.0 && float.abs() <= MAX_EXACT => {
                (float as i64).into()
            }
            _ => number.into(),
        },
        Value::Array(items) => items.into_iter().map(normalized).collect(),
        Value::Object(mut entries) => {
            entries.sort_keys();
            entries.values_mut().for_each(|value| *value = normalized(value.take()));
            entries.into()
        }
        other => other,
    }
}
