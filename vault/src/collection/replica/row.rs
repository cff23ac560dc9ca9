//! One row: the device's merged version, the server's version, and how they are merged.

use std::rc::Rc;

use planner::payload::{Payload, Sent};
use protocol::limits::MAX_PAYLOAD_BYTES;

use super::local_only::stays_on_device;

/// A payload without its padding. It is parsed only to be edited or merged.
pub(crate) type Json = Rc<[u8]>;

/// There is no log of edits to replay. A row is pushed whole for as long as `merged` differs from
/// `remote`, so an edit during a push, a lost answer and a restored server are all the same case.
#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Every version that this device has seen, merged. It is what the user sees, and it never
    /// goes back.
    pub merged: Option<Json>,
    /// What the server held when it last answered.
    pub remote: Option<Remote>,
    /// `merged` has something that the server lacks. These rows are the outbox.
    pub needs_push: bool,
    /// The user shared it here, and its copy is still to be made.
    pub needs_publish: bool,
}

/// The server's version of a row.
#[derive(Clone, PartialEq)]
pub(crate) struct Remote {
    /// Its part of the head's digest.
    pub hash: [u8; 32],
    /// The generation of the key that opened it.
    pub generation: u32,
    pub content: Content,
}

/// What came of opening the server's version.
#[derive(Clone, PartialEq)]
pub(crate) enum Content {
    Payload(Json),
    /// It opens, but is no payload. Another client may have a use for it, so it is left alone.
    Foreign,
    /// It opens under no key, so a good version may replace it.
    Broken,
    /// It is not under the current key, and no head vouches for it.
    Unverified,
}

impl Row {
    pub fn remote_payload(&self) -> Option<&Json> {
        match &self.remote.as_ref()?.content {
            Content::Payload(json) => Some(json),
            _ => None,
        }
    }

    pub fn is_unverified(&self) -> bool {
        self.remote.as_ref().is_some_and(|remote| remote.content == Content::Unverified)
    }

    pub fn is_oversized(&self) -> bool {
        self.merged.as_ref().is_some_and(|json| json.len() > MAX_PAYLOAD_BYTES)
    }

    /// Whether the server has never had it, and is not about to.
    pub fn is_local_only(&self) -> bool {
        self.remote.is_none() && !self.needs_push
    }

    /// Merges what the server now holds, which `descends` from its last version unless the server
    /// may have been restored.
    pub fn receive(&mut self, remote: Option<Remote>, descends: bool) {
        if let Some(Remote { content: Content::Payload(theirs), .. }) = &remote {
            // What was deleted here before it was ever sent says nothing about another device's
            // row of that id, such as a second import of the same file.
            if self.is_local_only() {
                self.merged = None;
            }
            self.merge(theirs, descends);
        }
        self.set_remote(remote);
    }

    /// Records a server's version that `merged` includes already, and works out `needs_push`.
    pub fn set_remote(&mut self, remote: Option<Remote>) {
        self.needs_push = match remote.as_ref().map(|remote| &remote.content) {
            Some(Content::Payload(theirs)) => self.merged.as_ref() != Some(theirs),
            Some(Content::Foreign) => self.needs_push,
            // A merge with another tab's version may have given it content.
            None if self.is_local_only() => self.merged.as_deref().is_some_and(|json| {
                !Payload::parse(json).is_ok_and(|payload| stays_on_device(&payload, json))
            }),
            // The server has lost the row or holds no usable version, so this one goes back.
            _ => self.merged.is_some(),
        };
        self.remote = remote;
    }

    /// Merges `theirs` into this device's version. This is where an edit conflict is settled.
    ///
    /// The rule is [`Payload::merged_with`]: for each field the later clock wins, and a title or
    /// notes that loses unseen is kept as a conflict copy. The server's last version tells it
    /// which of our values are unsent edits. If `theirs` also `descends` from that version, an
    /// entry that it has pruned was removed on purpose, not lost in a restore, and goes here too.
    pub fn merge(&mut self, theirs: &Json, descends: bool) {
        let ours = self.merged.as_ref().filter(|ours| *ours != theirs);
        let merged = ours.and_then(|ours| {
            let (ours, other) = (Payload::parse(ours).ok()?, Payload::parse(theirs).ok()?);
            let merged = match self.parse_remote() {
                None => ours.merged_with(&other, Sent::Nothing),
                Some(sent) if descends => ours.merged_with(&other, Sent::Ancestor(&sent)),
                Some(sent) => ours.merged_with(&other, Sent::Unrelated(&sent)),
            };
            (merged != other).then(|| merged.to_bytes().into())
        });
        // Where we add nothing, take their very bytes. `needs_push` compares bytes, so a client
        // that spells JSON differently would otherwise have every row pushed back at it.
        self.merged = Some(merged.unwrap_or_else(|| theirs.clone()));
    }

    /// Drops old removed entries from `payload`, a new version of this row.
    pub fn prune(&self, payload: &mut Payload) {
        if payload.needs_pruning() {
            payload.prune(self.parse_remote().as_ref());
        }
    }

    /// The stub that could take the place of its tombstone, unless that is a stub already.
    pub fn stub(&self) -> Option<Json> {
        let json = self.merged.as_ref().filter(|json| !Payload::is_stub_json(json))?;
        Some(Payload::parse(json).ok()?.to_stub()?.to_bytes().into())
    }

    fn parse_remote(&self) -> Option<Payload> {
        Payload::parse(self.remote_payload()?).ok()
    }
}
