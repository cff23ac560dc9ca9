//! One row, as this device knows it and as the server holds it.

use std::rc::Rc;

use planner::payload::{Payload, Sent};
use protocol::limits::MAX_PAYLOAD_BYTES;

use crate::refused_text::is_refused_text;

/// A payload without its padding. It is parsed only to be edited or merged.
pub(crate) type Json = Rc<[u8]>;

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Every version that this device has seen, merged. It never goes back.
    pub view: Option<Json>,
    pub held: Option<Held>,
    /// The view has something that the server lacks. These rows are the outbox.
    pub waiting: bool,
    /// The user shared it here, and its copy is still to be made.
    pub publish: bool,
}

/// The server's version of a row.
#[derive(Clone, PartialEq)]
pub(crate) struct Held {
    /// Its part of the head's digest.
    pub hash: [u8; 32],
    /// That of the key that opened it.
    pub generation: u32,
    pub content: Content,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Content {
    Payload(Json),
    /// It opens, but is no payload. Another client may have a use for it, so it is left alone.
    Foreign,
    /// It opens under no key, so a good version may replace it.
    Broken,
    /// It is not under the current key, and no head vouches for it.
    Unvouched,
}

impl Row {
    pub fn held_payload(&self) -> Option<&Json> {
        match &self.held.as_ref()?.content {
            Content::Payload(json) => Some(json),
            _ => None,
        }
    }

    pub fn is_unvouched(&self) -> bool {
        self.held.as_ref().is_some_and(|held| held.content == Content::Unvouched)
    }

    pub fn is_oversized(&self) -> bool {
        self.view.as_ref().is_some_and(|view| view.len() > MAX_PAYLOAD_BYTES)
    }

    /// Takes note of what the server now holds, which `descends` from its last version unless the
    /// server may have been restored.
    pub fn receive(&mut self, held: Option<Held>, descends: bool) {
        if let Some(Held { content: Content::Payload(theirs), .. }) = &held {
            // What was deleted here before it was ever sent says nothing about another device's
            // row of that id, such as a second import of the same file.
            if self.held.is_none() && !self.waiting {
                self.view = None;
            }
            self.merge(theirs, descends);
        }
        self.hold(held);
    }

    /// As [`Self::receive`], for a version that the view includes already.
    pub fn hold(&mut self, held: Option<Held>) {
        self.waiting = match held.as_ref().map(|held| &held.content) {
            Some(Content::Payload(theirs)) => self.view.as_ref() != Some(theirs),
            Some(Content::Foreign) => self.waiting,
            None if self.held.is_none() && !self.waiting => {
                self.view.as_deref().is_some_and(is_worth_sending)
            }
            _ => self.view.is_some(),
        };
        self.held = held;
    }

    /// Where `theirs` has all that the view has, its very bytes become the view.
    pub fn merge(&mut self, theirs: &Json, descends: bool) {
        let ours = self.view.as_ref().filter(|ours| *ours != theirs);
        let merged = ours.and_then(|ours| {
            let (ours, other) = (Payload::parse(ours).ok()?, Payload::parse(theirs).ok()?);
            let merged = match self.sent() {
                None => ours.merged_with(&other, Sent::Nothing),
                Some(sent) if descends => ours.merged_with(&other, Sent::Ancestor(&sent)),
                Some(sent) => ours.merged_with(&other, Sent::Unrelated(&sent)),
            };
            (merged != other).then(|| merged.to_bytes().into())
        });
        self.view = Some(merged.unwrap_or_else(|| theirs.clone()));
    }

    /// Prunes a new version of this row.
    pub fn prune(&self, payload: &mut Payload) {
        if payload.needs_pruning() {
            payload.prune(self.sent().as_ref());
        }
    }

    fn sent(&self) -> Option<Payload> {
        Payload::parse(self.held_payload()?).ok()
    }
}

/// For a row that the server has never had.
fn is_worth_sending(view: &[u8]) -> bool {
    !is_refused_text(view) && !Payload::parse(view).is_ok_and(|payload| payload.is_tombstone())
}
