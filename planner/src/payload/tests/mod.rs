mod deletion;
mod editing;
mod laws;
mod texts;

use serde_json::Value;

use super::{Payload, Writer};
use crate::{change::Edit, id::Id};

fn payload(json: &Value) -> Payload {
    Payload::parse(json.to_string().as_bytes()).unwrap()
}

fn json_of(payload: &Payload) -> Value {
    serde_json::from_slice(&payload.to_bytes()).unwrap()
}

fn edit() -> Edit {
    Edit::new(Id([0; 16]))
}

/// `from` after `edit`, made by device number `device` when its clock showed `now_ms`.
fn edited(from: &Payload, device: u8, now_ms: u64, edit: Edit) -> Payload {
    let mut payload = from.clone();
    payload.apply(&edit, &Writer::new([device; 4]), now_ms);
    payload
}

fn merged(a: &Payload, b: &Payload) -> Payload {
    let mut merged = a.clone();
    merged.merge(b);
    merged
}
