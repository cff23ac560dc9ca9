//! The format of a stored record: many rows under one seal.
//!
//! A browser's database and the cipher both charge by the piece. `docs/format.md` has the bytes.

use planner::id::Id;
use serde::{Deserialize, Serialize};
use shared_crypto::{DataKey, NoRandomness, Sealed};
use zeroize::Zeroizing;

use crate::collection::{
    keyring::OldKeys,
    replica::{Content, Json, Position, Remote, Row},
};

const NEEDS_PUSH: u8 = 1;
const NEEDS_PUBLISH: u8 = 2;
/// The row has a merged payload that differs from the server's version.
const OWN_PAYLOAD: u8 = 4;

const NO_REMOTE: u8 = 0;
const PAYLOAD: u8 = 1;
const FOREIGN: u8 = 2;
const BROKEN: u8 = 3;
const UNVERIFIED: u8 = 4;

pub(super) struct Record {
    pub meta: RecordMeta,
    pub rows: Vec<(Id, Row)>,
}

/// What every record repeats, so that the newest is enough.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct RecordMeta {
    pub position: Position,
    pub old_keys: OldKeys,
}

impl Record {
    /// Roughly what `row` adds to a record.
    pub fn size_of(row: &Row) -> usize {
        let payloads = row.remote_payload().into_iter().chain(own_payload(row));
        64 + payloads.map(|json| json.len()).sum::<usize>()
    }

    pub fn seal(&self, key: &DataKey, number: u32) -> Result<Vec<u8>, NoRandomness> {
        let meta = Zeroizing::new(serde_json::to_vec(&self.meta).unwrap_or_default());
        let rows: usize = self.rows.iter().map(|(_, row)| Self::size_of(row)).sum();
        // Sized at once: a vector that grows leaves copies of the plaintext that are not wiped.
        let mut plain = Zeroizing::new(Vec::with_capacity(meta.len() + rows + 8));
        write_sized(&mut plain, &meta);
        plain.extend((self.rows.len() as u32).to_be_bytes());
        for (id, row) in &self.rows {
            write_row(&mut plain, *id, row);
        }
        let Sealed { nonce, mut ciphertext } = key.seal_record(number, &plain)?;
        ciphertext.extend(nonce);
        Ok(ciphertext)
    }

    pub fn open(key: &DataKey, number: u32, mut ciphertext: Vec<u8>) -> Option<Self> {
        let (rest, &nonce) = ciphertext.split_last_chunk()?;
        ciphertext.truncate(rest.len());
        let plain = key.open_record(number, Sealed { nonce, ciphertext }).ok()?;
        let mut reader = Reader(&plain);
        let meta = serde_json::from_slice(reader.sized()?).ok()?;
        let rows = (0..reader.number()?).map(|_| reader.row()).collect::<Option<_>>()?;
        Some(Self { meta, rows })
    }
}

/// Most rows equal the server's version, and are stored once.
fn own_payload(row: &Row) -> Option<&Json> {
    row.merged.as_ref().filter(|json| Some(*json) != row.remote_payload())
}

fn write_sized(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend((bytes.len() as u32).to_be_bytes());
    out.extend_from_slice(bytes);
}

fn write_row(out: &mut Vec<u8>, id: Id, row: &Row) {
    let own = own_payload(row);
    let flag = |on: bool, bit: u8| if on { bit } else { 0 };
    let flags = flag(row.needs_push, NEEDS_PUSH)
        | flag(row.needs_publish, NEEDS_PUBLISH)
        | flag(own.is_some(), OWN_PAYLOAD);
    let kind = row.remote.as_ref().map_or(NO_REMOTE, |remote| match remote.content {
        Content::Payload(_) => PAYLOAD,
        Content::Foreign => FOREIGN,
        Content::Broken => BROKEN,
        Content::Unverified => UNVERIFIED,
    });
    out.extend(id.0);
    out.extend([flags, kind]);
    if let Some(remote) = &row.remote {
        out.extend(remote.hash);
        out.extend(remote.generation.to_be_bytes());
    }
    row.remote_payload().into_iter().chain(own).for_each(|json| write_sized(out, json));
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn number(&mut self) -> Option<u32> {
        self.array().map(u32::from_be_bytes)
    }

    fn sized(&mut self) -> Option<&'a [u8]> {
        let length = self.number()? as usize;
        self.0.split_off(..length)
    }

    fn row(&mut self) -> Option<(Id, Row)> {
        let (id, [flags, kind]) = (Id(self.array()?), self.array()?);
        let remote = if kind == NO_REMOTE { None } else { Some(self.remote(kind)?) };
        let (needs_push, needs_publish) = (flags & NEEDS_PUSH != 0, flags & NEEDS_PUBLISH != 0);
        let mut row = Row { merged: None, remote, needs_push, needs_publish };
        row.merged = match flags & OWN_PAYLOAD {
            0 => row.remote_payload().cloned(),
            _ => Some(self.sized()?.into()),
        };
        Some((id, row))
    }

    fn remote(&mut self, kind: u8) -> Option<Remote> {
        let (hash, generation) = (self.array()?, self.number()?);
        let content = match kind {
            PAYLOAD => Content::Payload(self.sized()?.into()),
            FOREIGN => Content::Foreign,
            BROKEN => Content::Broken,
            UNVERIFIED => Content::Unverified,
            _ => return None,
        };
        Some(Remote { hash, generation, content })
    }
}
