//! Test support: the real binary, and clients that reach it over HTTP alone.
//!
//! The server opens nothing, so random bytes of the right length stand in for keys and ciphertexts.

mod browser;
mod person;
mod process;

use std::{
    thread,
    time::{Duration, Instant},
};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
pub use browser::{Answer, Browser};
pub use person::{Keys, Person, row, sealed};
pub use process::{Server, hushday, with_file_size_limit, with_ulimit};
pub use serde_json::{Value, json};

/// That many random bytes, in base64url.
pub fn random(length: usize) -> String {
    let mut bytes = vec![0; length];
    getrandom::fill(&mut bytes).unwrap();
    encode(&bytes)
}

pub fn encode(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(bytes)
}

pub fn decode(text: &str) -> Vec<u8> {
    URL_SAFE_NO_PAD.decode(text).unwrap()
}

pub fn text(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("expected a string, found {value}")).to_owned()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("expected an array, found {value}"))
}

/// One field of each object in an array.
pub fn pluck(array: &Value, field: &str) -> Vec<String> {
    list(array).iter().map(|object| text(&object[field])).collect()
}

/// `object`, with the fields of `more` added or replaced.
pub fn with(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

#[track_caller]
pub fn wait_until(seconds: u64, what: &str, mut condition: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(seconds);
    while !condition() {
        assert!(Instant::now() < deadline, "not within {seconds} s: {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

#[track_caller]
pub fn assert_contains(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!part.is_empty(), "every text contains the empty one");
        assert!(text.contains(part), "expected {part:?} in: {text}");
    }
}
