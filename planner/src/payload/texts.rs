//! Conflicts: keeps a title or notes that lost a merge to a concurrent edit.
//!
//! Clocks say which text wins, but not whether the winner replaced the loser knowingly. So an edit
//! of a text also writes `seen/FIELD`: the last clock of each device whose text it builds on.

use std::collections::BTreeMap;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use blake2::{Blake2b256, Digest};
use serde_json::{Value, json};

use super::{Clock, Payload, Register, Writer};
use crate::change::Path;

pub(super) const FIELDS: [&str; 2] = ["title", "notes"];
pub(super) const SEEN: &str = "seen";
const CONFLICTS: &str = "conflicts";

/// The devices that `seen/FIELD` remembers. Of texts older than all of theirs it cannot tell.
const REMEMBERED: usize = 6;

impl Payload {
    /// Merges `other` into this device's version, and keeps under `conflicts` each title or notes
    /// that lost to a text written without sight of it.
    ///
    /// `sent` is what the server had of this version. Where the payloads cannot tell whether the
    /// loser was seen, it is kept unless this device's text is the one in `sent`.
    pub fn merge_keeping_texts(&mut self, other: &Self, sent: Option<&Self>) {
        // Decided before the merge, which drops the losing text, and added after it.
        let mut kept = Vec::new();
        for field in FIELDS {
            let (Some(ours), Some(theirs)) =
                (self.registers.get(field), other.registers.get(field))
            else {
                continue;
            };
            if ours.value == theirs.value {
                continue;
            }
            let (winner, loser) = if ours.beats(theirs) { (&*self, theirs) } else { (other, ours) };
            let was_sent = || sent.is_some_and(|sent| sent.registers.get(field) == Some(ours));
            if !winner.has_seen(field, &version(loser)).unwrap_or_else(was_sent) {
                kept.extend(conflict(field, loser));
            }
        }
        self.merge(other);
        for (path, register) in kept {
            self.merge_register(&path, &register);
        }
    }

    /// Keeps the present text of `field` under `conflicts`, ahead of an edit made without sight of it.
    pub fn keep_text(&mut self, field: &str) {
        if let Some((path, register)) =
            self.registers.get(field).and_then(|register| conflict(field, register))
        {
            self.merge_register(&path, &register);
        }
    }

    /// Adds `seen/FIELD` for each text among `writes`.
    pub(super) fn add_seen(&self, writes: &mut BTreeMap<Path, Option<Value>>, writer: &Writer) {
        for field in FIELDS {
            let Some(replaced) = self.registers.get(field).filter(|_| writes.contains_key(field))
            else {
                continue;
            };
            let (replaced, mut seen) = (version(replaced), self.seen(field));
            // A writer has seen its own texts, which goes without saying.
            if replaced.device != writer.0 {
                seen.retain(|clock| clock.device != replaced.device);
                seen.insert(0, replaced);
                seen.truncate(REMEMBERED);
            }
            if !seen.is_empty() {
                writes.insert(format!("{SEEN}/{field}"), Some(json!(seen)));
            }
        }
    }

    /// Writes the value at `path` again under `clock`. A text goes on saying what it builds on.
    pub(super) fn restamp(&mut self, path: &str, clock: Clock) {
        let mut writes = BTreeMap::from([(path.to_owned(), self.get(path).cloned())]);
        self.add_seen(&mut writes, &Writer(clock.device.clone()));
        for (path, value) in writes {
            self.put(path, Register { clock: clock.clone(), value });
        }
    }

    /// What the present text builds on, latest first. A list under another clock is another text's.
    fn seen(&self, field: &str) -> Vec<Clock> {
        let text_clock = self.registers.get(field).map(|register| &register.clock);
        let register = self.registers.get(&format!("{SEEN}/{field}"));
        let register = register.filter(|register| Some(&register.clock) == text_clock);
        let list = register.and_then(|register| register.value.as_ref()?.as_array());
        list.into_iter().flatten().filter_map(Clock::parse).collect()
    }

    /// Whether the text of `loser` was replaced knowingly or is kept already. `None`: cannot tell.
    fn has_seen(&self, field: &str, loser: &Clock) -> Option<bool> {
        let text = &self.registers.get(field)?.clock;
        let seen = self.seen(field);
        let covers = |clock: &Clock| clock.device == loser.device && clock >= loser;
        if covers(text) || seen.iter().any(covers) || self.kept(field).any(|clock| covers(&clock)) {
            return Some(true);
        }
        let forgotten = seen.len() >= REMEMBERED && seen.iter().all(|clock| loser < clock);
        let unrecorded = |clock: &Clock| !clock.keeps_seen() && loser.ms < clock.ms;
        (text.keeps_seen() && !forgotten && !seen.iter().any(unrecorded)).then_some(false)
    }

    /// The versions of `field` that are or were kept as conflicts.
    fn kept(&self, field: &str) -> impl Iterator<Item = Clock> {
        self.entry_registers(CONFLICTS).filter_map(move |(path, _)| {
            let mut parts = super::split(path).1?.splitn(4, '.');
            parts.next().filter(|name| *name == field)?;
            let (ms, counter) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
            Some(Clock { ms, counter, device: parts.next()?.into() })
        })
    }
}

/// Names a text: by its clock or, where it has none, by its hash.
pub(super) fn version(register: &Register) -> Clock {
    match &register.value {
        Some(value) if register.clock.is_zero() => {
            let hash = Blake2b256::digest(value.to_string());
            Clock { device: URL_SAFE_NO_PAD.encode(&hash[..6]).into(), ..Clock::default() }
        }
        _ => register.clock.clone(),
    }
}

/// The entry takes its key and clock from the loser, so every device writes the same one, and a
/// dismissal is later than all of them.
fn conflict(field: &str, loser: &Register) -> Option<(Path, Register)> {
    let text = loser.value.as_ref()?.as_str().filter(|text| !text.is_empty())?;
    let clock = version(loser);
    let path = format!("{CONFLICTS}/{field}.{}.{}.{}", clock.ms, clock.counter, clock.device);
    let value = json!({"at": clock.ms, "field": field, "text": text});
    Some((path, Register { clock, value: Some(value) }))
}
