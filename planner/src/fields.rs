//! Lenient reading of a payload: each value is parsed by itself, so a bad one costs only itself.

use std::{borrow::Cow, fmt, str::FromStr};

use jiff::Timestamp;
use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::value::RawValue;

/// The members of a JSON object, with their values still as text.
pub(crate) struct Fields<'a>(pub Vec<(Cow<'a, str>, Raw<'a>)>);

/// One JSON value. Each reader gives `None` for a value of another type.
#[derive(Clone, Copy, Deserialize)]
pub(crate) struct Raw<'a>(#[serde(borrow)] &'a RawValue);

/// Serde borrows a `Cow` only as a field.
#[derive(Deserialize)]
pub(crate) struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

impl<'a> Fields<'a> {
    pub fn parse(json: &'a str) -> Option<Self> {
        serde_json::from_str(json).ok()
    }

    pub fn get(&self, name: &str) -> Option<Raw<'a>> {
        self.0.iter().find(|(key, _)| key == name).map(|(_, value)| *value)
    }
}

impl<'a> Raw<'a> {
    pub fn typed<T: Deserialize<'a>>(self) -> Option<T> {
        serde_json::from_str(self.0.get()).ok()
    }

    pub fn text(self) -> Option<Cow<'a, str>> {
        self.typed::<Text>().map(|text| text.0)
    }

    pub fn string(self) -> Option<String> {
        self.text().map(Cow::into_owned)
    }

    pub fn parsed<T: FromStr>(self) -> Option<T> {
        self.text()?.parse().ok()
    }

    pub fn instant(self) -> Option<Timestamp> {
        Timestamp::from_millisecond(self.typed()?).ok()
    }

    /// The value as it is written.
    pub fn source(self) -> &'a str {
        self.0.get()
    }

    pub fn is_null(self) -> bool {
        self.0.get() == "null"
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Fields<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members)
    }
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Fields<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        // Room for a usual item, since this runs for every row when an account is opened.
        let mut members = Vec::with_capacity(16);
        while let Some((Text(name), value)) = map.next_entry()? {
            members.push((name, value));
        }
        Ok(Fields(members))
    }
}
