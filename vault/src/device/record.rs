//! Many rows under one seal, since a browser's database and the cipher both charge by the piece.

use planner::id::Id;
use serde::{Deserialize, Serialize};
use shared_crypto::{DataKey, NoRandomness, Sealed};
use zeroize::Zeroizing;

use crate::{
    keyring::OldKeys,
    replica::{Content, Held, Json, Position, Row},
};

const WAITING: u8 = 1;
const PUBLISH: u8 = 2;
/// The row has a view that differs from the server's version.
const OWN_VIEW: u8 = 4;

const NOT_HELD: u8 = 0;
const PAYLOAD: u8 = 1;
const FOREIGN: u8 = 2;
const BROKEN: u8 = 3;
const UNVOUCHED: u8 = 4;

pub(super) struct Record {
    pub notes: Notes,
    pub rows: Vec<(Id, Row)>,
}

/// What every record repeats, so that the newest is enough.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Notes {
    pub position: Position,
    pub old_keys: OldKeys,
}

impl Record {
    /// Roughly what `row` adds to a record.
    pub fn size_of(row: &Row) -> usize {
        let payloads = row.held_payload().into_iter().chain(own_view(row));
        64 + payloads.map(|json| json.len()).sum::<usize>()
    }

    pub fn seal(&self, key: &DataKey, number: u32) -> Result<Vec<u8>, NoRandomness> {
        let notes = Zeroizing::new(serde_json::to_vec(&self.notes).unwrap_or_default());
        let rows: usize = self.rows.iter().map(|(_, row)| Self::size_of(row)).sum();
        let mut plain = Zeroizing::new(Vec::with_capacity(notes.len() + rows + 8));
        write_sized(&mut plain, &notes);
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
        let notes = serde_json::from_slice(reader.sized()?).ok()?;
        let rows = (0..reader.number()?).map(|_| reader.row()).collect::<Option<_>>()?;
        Some(Self { notes, rows })
    }
}

fn own_view(row: &Row) -> Option<&Json> {
    row.view.as_ref().filter(|view| Some(*view) != row.held_payload())
}

fn write_sized(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend((bytes.len() as u32).to_be_bytes());
    out.extend_from_slice(bytes);
}

fn write_row(out: &mut Vec<u8>, id: Id, row: &Row) {
    let view = own_view(row);
    let flag = |on: bool, bit: u8| if on { bit } else { 0 };
    let flags =
        flag(row.waiting, WAITING) | flag(row.publish, PUBLISH) | flag(view.is_some(), OWN_VIEW);
    let kind = row.held.as_ref().map_or(NOT_HELD, |held| match held.content {
        Content::Payload(_) => PAYLOAD,
        Content::Foreign => FOREIGN,
        Content::Broken => BROKEN,
        Content::Unvouched => UNVOUCHED,
    });
    out.extend(id.0);
    out.extend([flags, kind]);
    if let Some(held) = &row.held {
        out.extend(held.hash);
        out.extend(held.generation.to_be_bytes());
    }
    row.held_payload().into_iter().chain(view).for_each(|json| write_sized(out, json));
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
        let held = if kind == NOT_HELD { None } else { Some(self.held(kind)?) };
        let (waiting, publish) = (flags & WAITING != 0, flags & PUBLISH != 0);
        let mut row = Row { view: None, held, waiting, publish };
        row.view = match flags & OWN_VIEW {
            0 => row.held_payload().cloned(),
            _ => Some(self.sized()?.into()),
        };
        Some((id, row))
    }

    fn held(&mut self, kind: u8) -> Option<Held> {
        let (hash, generation) = (self.array()?, self.number()?);
        let content = match kind {
            PAYLOAD => Content::Payload(self.sized()?.into()),
            FOREIGN => Content::Foreign,
            BROKEN => Content::Broken,
            UNVOUCHED => Content::Unvouched,
            _ => return None,
        };
        Some(Held { hash, generation, content })
    }
}
