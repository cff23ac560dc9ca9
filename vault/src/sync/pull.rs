//! Fetches rows and holds them against their head.

use std::collections::BTreeMap;

use futures_util::future::{OptionFuture, join};
use planner::{id::Id, payload::Payload};
use protocol::{
    account::Overview,
    rows::{self, Head, Page},
};
use shared_crypto::{DataKey, Sealed, row_hash};

use super::{
    MAX_RACES, Tip,
    digest::{Batch, digest_of},
};
use crate::{
    Error, LocalRefusal, Result, Vault,
    keyring::Keyring,
    last_pushes::LastPushes,
    replica::{Content, Held, Position, ROWS_PER_SLICE, Replica},
};

/// Every page after some `seq`.
#[derive(Default)]
struct Fetched {
    /// Those that the current key does not open are `Unvouched` so far.
    rows: Batch,
    unopened: BTreeMap<Id, Sealed>,
    seq: u64,
    head: Option<Head>,
    /// As the head lists them, once it is opened.
    pushes: LastPushes,
    is_everything: bool,
}

impl Vault {
    /// Merges what is new on the server. Where that does not add up, fetches everything.
    pub(super) async fn pull(&self) -> Result<Tip> {
        let position = || self.look(|state| state.replica.position);
        for _ in 0..MAX_RACES {
            let (Position { seq: after @ 1.., doubted: false, .. }, version) =
                (position(), self.held_version()?)
            else {
                break;
            };
            let mut fetched = self.fetch(after).await?;
            let digest = self.digest_in_head(&mut fetched).await?;
            let adds_up =
                fetched.seq >= after && digest == Some(self.digest_with(&fetched.rows).await);
            // Where another tab got in between, this says nothing about the server.
            if version == self.held_version()? {
                if !adds_up {
                    break;
                }
                return self.accept(fetched, Vec::new(), digest).await.map(|(tip, _)| tip);
            }
        }
        self.pull_everything(position()).await
    }

    async fn pull_everything(&self, before: Position) -> Result<Tip> {
        let version = self.held_version()?;
        let mut fetched = self.fetch(0).await?;
        let digest = self.digest_in_head(&mut fetched).await?;
        // Another tab synced while this one was frozen, so the answer would look like a restore.
        if version != self.held_version()? {
            return Box::pin(self.pull()).await;
        }
        let digest = digest.filter(|digest| *digest == digest_of(&fetched.rows));
        let gone = self.look(|state| {
            let held = state.replica.rows.iter().filter(|(_, row)| row.held.is_some());
            held.map(|(id, _)| *id).filter(|id| !fetched.rows.contains_key(id)).collect()
        });
        let (tip, lacking) = self.accept(fetched, gone, digest).await?;
        if tip.sound && !before.doubted && (lacking || tip.seq < before.seq) {
            self.change(|state| {
                // Rows that another tab stored meanwhile are newer than this answer.
                state.runs.restored |= tip.held_version != u64::MAX || tip.seq < before.seq;
                state.replica.copies_stale = true;
            });
        }
        Ok(tip)
    }

    pub(super) fn held_version(&self) -> Result<u64> {
        self.look(
            |state| if state.closed { Err(Error::Closed) } else { Ok(state.replica.held_version) },
        )
    }

    /// Opens each page while the next one travels.
    async fn fetch(&self, mut after: u64) -> Result<Fetched> {
        self.held_version()?;
        let ring = self.change(|state| state.server_ring().clone());
        let ask = async |after: u64| self.get::<Page>(&format!("api/rows?after={after}")).await;
        let mut fetched = Fetched { is_everything: after == 0, ..Fetched::default() };
        let mut page = ask(after).await?;
        loop {
            if page.more && (page.seq <= after || page.rows.is_empty()) {
                return Err(Error::Tampered);
            }
            (after, fetched.seq, fetched.head) = (page.seq, page.seq, page.head);
            let next = OptionFuture::from(page.more.then(|| ask(after)));
            match join(next, self.open_rows(&ring, page.rows, &mut fetched)).await {
                (Some(next), ()) => page = next?,
                (None, ()) => return Ok(fetched),
            }
        }
    }

    /// A row's stated generation is not authenticated, so only the key that opens it counts.
    async fn open_rows(&self, ring: &Keyring, rows: Vec<rows::Row>, fetched: &mut Fetched) {
        for (done, row) in rows.into_iter().enumerate() {
            self.pause_at(done).await;
            let id = Id(row.id.0);
            let sealed = Sealed { nonce: row.nonce.0, ciphertext: row.ciphertext.0 };
            let hash = row_hash(&sealed);
            let held = match open(&ring.key, id, &sealed) {
                Some(content) => {
                    fetched.unopened.remove(&id);
                    Held { hash, generation: ring.generation, content }
                }
                None => {
                    fetched.unopened.insert(id, sealed);
                    let content =
                        if ring.generation == 1 { Content::Broken } else { Content::Unvouched };
                    Held { hash, generation: ring.generation, content }
                }
            };
            fetched.rows.insert(id, held);
        }
    }

    /// The digest that the head vouches for, or `None` if it is not authentic.
    async fn digest_in_head(&self, fetched: &mut Fetched) -> Result<Option<[u8; 32]>> {
        let (generation, digest) = self.change(|state| {
            let ring = state.server_ring();
            let text = fetched.head.as_ref().and_then(|head| ring.open_head(fetched.seq, head));
            let learned = text.as_ref().is_some_and(|text| ring.learn_from_head(text));
            let generation = ring.generation;
            fetched.pushes = text.as_ref().map(|text| text.pushes).unwrap_or_default();
            state.replica.unstored.position |= learned;
            (generation, text.map(|text| text.digest.0))
        });
        if digest.is_some() {
            return Ok(digest);
        }
        if fetched.head.is_none() && fetched.seq == 0 && generation == 1 {
            return Ok(Some(digest_of(&Batch::new())));
        }
        match self.get::<Overview>("api/account").await?.generation {
            theirs if theirs < generation => Err(Error::KeyBehind),
            // After a restore, another key can have the same generation. It has another password.
            theirs if theirs == generation && self.password_is_current().await? => Ok(None),
            _ => Err(LocalRefusal::KeyReplaced.into_error()),
        }
    }

    /// Merges `fetched`, which matched `digest` if there is one. Also returns whether the server
    /// lacks something that it once had.
    async fn accept(
        &self,
        mut fetched: Fetched,
        gone: Vec<Id>,
        digest: Option<[u8; 32]>,
    ) -> Result<(Tip, bool)> {
        let (sound, ring) = (digest.is_some(), self.change(|state| state.server_ring().clone()));
        let known = self.look(|state| state.replica.position.pushes);
        // A client that knows no such list drops it, and this device then carries its own on.
        let is_dropped = fetched.pushes.is_empty() && !fetched.is_everything;
        let pushes = if is_dropped { known } else { fetched.pushes };
        let goes_on = !fetched.is_everything && pushes.include(&known);
        let mut lacking = !gone.is_empty();
        let news = fetched.rows.into_iter().map(|(id, held)| (id, Some(held)));
        let mut version = self.held_version()?;
        let mut undisturbed = true;
        for (done, (id, mut held)) in news.chain(gone.into_iter().map(|id| (id, None))).enumerate()
        {
            self.pause_at(done).await;
            undisturbed &= version == self.held_version()?;
            if let (Some(held), Some(sealed), true) =
                (&mut held, fetched.unopened.remove(&id), sound)
            {
                open_with_old_keys(&ring, id, &sealed, held);
            }
            let descends = goes_on && undisturbed;
            lacking |= self.change(|state| receive(&mut state.replica, id, held, descends));
            version = self.held_version()?;
        }
        self.change(|state| {
            state.replica.move_to(fetched.seq, pushes, !sound);
            state.replica.digest = digest.filter(|_| undisturbed).map(|digest| (version, digest));
        });
        self.announce();
        let base = fetched.head.map(|head| head.nonce);
        // A version that can never match makes the push start over.
        let held_version = if undisturbed { version } else { u64::MAX };
        Ok((Tip { seq: fetched.seq, base, pushes, held_version, sound }, lacking))
    }

    pub(super) async fn pause_at(&self, done: usize) {
        if done > 0 && done.is_multiple_of(ROWS_PER_SLICE) {
            self.pause().await;
        }
    }
}

/// Returns whether the row has to be pushed because of this.
fn receive(replica: &mut Replica, id: Id, held: Option<Held>, descends: bool) -> bool {
    let known = replica.rows.get(&id).filter(|row| row.held_payload().is_some());
    let hash = |held: &Option<Held>| held.as_ref().map(|held| held.hash);
    if known.is_some_and(|row| hash(&row.held) == hash(&held)) {
        return false;
    }
    let mut lacking = false;
    replica.update(id, |row| {
        let was_waiting = row.waiting;
        row.receive(held, descends);
        lacking = row.waiting && !was_waiting;
    });
    lacking
}

fn open(key: &DataKey, id: Id, sealed: &Sealed) -> Option<Content> {
    let padded = key.open_row(&id.0, sealed.clone()).ok()?;
    let json = padded.trim_ascii_end();
    Some(Payload::check(json).map_or(Content::Foreign, |()| Content::Payload(json.into())))
}

fn open_with_old_keys(ring: &Keyring, id: Id, sealed: &Sealed, held: &mut Held) {
    let opened = ring.old.iter().find_map(|(number, key)| Some((number, open(key, id, sealed)?)));
    (held.generation, held.content) = opened.unwrap_or((held.generation, Content::Broken));
}
