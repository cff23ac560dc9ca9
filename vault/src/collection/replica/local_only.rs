//! The rule for which rows are never sent to the server.

use planner::payload::Payload;

/// The `kind` of a row that holds typed text which its item could not take.
pub(crate) const REFUSED_TEXT_KIND: &str = "refused_text";

/// Fields are written in sorted order, and such a row's others come after `kind`. So this test,
/// which runs for every row, needs no parsing.
pub(crate) fn is_refused_text(json: &[u8]) -> bool {
    json.starts_with(br#"{"kind":"refused_text","#)
}

/// Whether a row that the server has never had stays on this device. `json` is `payload` as bytes.
///
/// The tombstone of an item that no other device has seen would only take up quota, and a refused
/// text may be larger than the server allows.
pub(super) fn stays_on_device(payload: &Payload, json: &[u8]) -> bool {
    payload.is_tombstone() || is_refused_text(json)
}
