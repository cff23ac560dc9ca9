//! A row's values by path, as `docs/format.md` names them.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use crate::{change::Path, payload::Payload};

pub(super) type Paths = BTreeMap<Path, Value>;

pub(super) fn field(path: &str) -> &str {
    path.split_once('/').map_or(path, |(field, _)| field)
}

/// The values in `fields` by path, without `clocks` and `seen`.
pub(super) fn flatten(fields: impl IntoIterator<Item = (String, Value)>) -> Paths {
    let mut paths = Paths::new();
    for (name, value) in fields {
        match (&*name, value) {
            ("clocks" | "seen", _) => {}
            ("tags", Value::Array(tags)) => {
                let tags = tags.iter().filter_map(Value::as_str);
                paths.extend(tags.map(|tag| (format!("tags/{tag}"), true.into())));
            }
            (_, Value::Object(entries)) if !name.contains('/') => {
                let entries = entries.into_iter();
                paths.extend(entries.map(|(key, value)| (format!("{name}/{key}"), value)));
            }
            (_, value) => drop(paths.insert(name, value)),
        }
    }
    paths.retain(|_, value| !value.is_null());
    paths
}

pub(super) fn fields_of(payload: &Payload) -> Map<String, Value> {
    serde_json::from_slice(&payload.to_bytes()).unwrap_or_default()
}

/// The writes that turn `old` into `new`.
pub(super) fn difference(old: &Paths, new: &Paths) -> Vec<(Path, Option<Value>)> {
    let changed = new.iter().filter(|(path, value)| old.get(*path) != Some(*value));
    let cleared = old.keys().filter(|path| !new.contains_key(*path));
    let changed = changed.map(|(path, value)| (path.clone(), Some(value.clone())));
    cleared.map(|path| (path.clone(), None)).chain(changed).collect()
}
