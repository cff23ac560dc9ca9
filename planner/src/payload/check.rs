//! Validates that bytes are a payload, without building one.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::{BadPayload, Payload};
use crate::fields::Text;

/// serde_json takes an object with this name for the JSON in its value, or refuses it.
const RESERVED: &str = "$serde_json::private::RawValue";

impl Payload {
    /// Succeeds where [`Self::parse`] does and reads what is written, several times faster.
    pub fn check(json: &[u8]) -> Result<(), BadPayload> {
        let text = std::str::from_utf8(json).map_err(|_| BadPayload)?;
        if !text.trim_ascii_start().starts_with('{') {
            return Err(BadPayload);
        }
        serde_json::from_str(text).map(|Valid| ()).map_err(|_| BadPayload)
    }
}

/// Any JSON value. Unlike `IgnoredAny`, it is held to the limits on depth, numbers and escapes.
struct Valid;

impl<'de> Deserialize<'de> for Valid {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($method:ident($($kind:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $kind)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for Valid {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    accept!(visit_unit(), visit_bool(bool), visit_str(&str));
    accept!(visit_i64(i64), visit_u64(u64), visit_f64(f64));

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((Text(name), Self)) = entries.next_entry()? {
            if name == RESERVED {
                return Err(A::Error::custom("a reserved name"));
            }
        }
        Ok(self)
    }
}
