//! The keyring: a data key and those that it replaced. It seals and opens heads.

use std::collections::BTreeMap;

use protocol::{Blob, Bytes, rows::Head};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use shared_crypto::{DataKey, NoRandomness, Sealed};
use zeroize::Zeroizing;

use super::last_pushes::LastPushes;

/// Only `key` seals. The old keys open rows that have not been sealed again since a rotation.
#[derive(Clone)]
pub(crate) struct Keyring {
    pub generation: u32,
    pub key: DataKey,
    pub old: OldKeys,
}

/// Earlier data keys, by generation.
#[derive(Clone, Default)]
pub(crate) struct OldKeys(BTreeMap<u32, DataKey>);

/// The plaintext of a head.
#[derive(Serialize, Deserialize)]
pub(crate) struct HeadContent {
    pub digest: Bytes<32>,
    #[serde(default, skip_serializing_if = "OldKeys::is_empty")]
    pub old_keys: OldKeys,
    #[serde(default, skip_serializing_if = "LastPushes::is_empty")]
    pub pushes: LastPushes,
}

impl Keyring {
    pub fn new(generation: u32, key: DataKey) -> Self {
        Self { generation, key, old: OldKeys::default() }
    }

    /// Every key with its generation, oldest first.
    pub fn all(&self) -> impl Iterator<Item = (u32, &DataKey)> {
        let old = self.old.0.iter().map(|(generation, key)| (*generation, key));
        old.chain([(self.generation, &self.key)])
    }

    /// The oldest key that is known.
    pub fn first(&self) -> &DataKey {
        self.old.0.values().next().unwrap_or(&self.key)
    }

    /// Keeps those of `keys` that came before this one. Returns whether any was new.
    pub fn add_old_keys<'a>(&mut self, keys: impl IntoIterator<Item = (u32, &'a DataKey)>) -> bool {
        let known = self.old.0.len();
        for (generation, key) in keys.into_iter().filter(|(older, _)| *older < self.generation) {
            self.old.0.entry(generation).or_insert_with(|| key.clone());
        }
        self.old.0.len() > known
    }

    /// Takes a head's keys, also in place of its own: after a restore, two rotations may have
    /// made the same generation, and the server's rows are under the head's.
    pub fn learn_from_head(&mut self, head: &HeadContent) -> bool {
        let own = std::mem::take(&mut self.old);
        self.add_old_keys(head.old_keys.iter());
        self.add_old_keys(own.iter());
        self.old.0.len() > own.0.len()
    }

    /// The head carries the old keys, so that a password or code needs to unwrap only the current one.
    pub fn seal_head(
        &self,
        seq: u64,
        digest: [u8; 32],
        pushes: LastPushes,
    ) -> Result<Head, NoRandomness> {
        let text = HeadContent { digest: Bytes(digest), old_keys: self.old.clone(), pushes };
        let json = Zeroizing::new(serde_json::to_vec(&text).unwrap_or_default());
        let Sealed { nonce, ciphertext } = self.key.seal_head(seq, &json)?;
        Ok(Head { generation: self.generation, nonce: Bytes(nonce), ciphertext: Blob(ciphertext) })
    }

    /// Only the current key counts: whoever stole an earlier one could seal a head with it.
    pub fn open_head(&self, seq: u64, head: &Head) -> Option<HeadContent> {
        let sealed = Sealed { nonce: head.nonce.0, ciphertext: head.ciphertext.0.clone() };
        serde_json::from_slice(&self.key.open_head(seq, sealed).ok()?).ok()
    }
}

impl OldKeys {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, &DataKey)> {
        self.0.iter().map(|(generation, key)| (*generation, key))
    }
}

impl Serialize for OldKeys {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_map(self.iter().map(|(number, key)| (number, Bytes(*key.expose_secret()))))
    }
}

impl<'de> Deserialize<'de> for OldKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = BTreeMap::<u32, Bytes<32>>::deserialize(deserializer)?;
        // Not `collect`, which would add a sort to the first download.
        let mut old = Self::default();
        old.0.extend(keys.iter().map(|(number, key)| (*number, DataKey::from_secret(&key.0))));
        Ok(old)
    }
}
