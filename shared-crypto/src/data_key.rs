//! The key that seals an account's rows, its head and the device's copy of both.

use blake2::{Blake2b256, Digest};
use zeroize::Zeroizing;

use crate::primitives::{
    NoRandomness, NotAuthentic, Sealed, buffer, hash, open, random, seal, secret, subkey,
};

const ROW: &[u8] = b"hushday/1/row";
const HEAD: &[u8] = b"hushday/1/head";
const RECORD: &[u8] = b"hushday/1/device-record";

secret! {
    /// An account's random key. It leaves the device only inside a wrap.
    #[derive(Clone)]
    DataKey
}

secret! {
    /// Shows the server that a writer holds the data key, and not only a cookie.
    WriteKey
}

impl DataKey {
    /// A new random key.
    pub fn generate() -> Result<Self, NoRandomness> {
        Ok(Self(Zeroizing::new(random()?)))
    }

    /// The key with these bytes, which came from [`Self::expose_secret`].
    pub fn from_secret(bytes: &[u8; 32]) -> Self {
        Self(Zeroizing::new(*bytes))
    }

    /// The key itself, only for sealing under another key.
    pub fn expose_secret(&self) -> &[u8; 32] {
        &self.0
    }

    /// The key that the server asks of every write.
    pub fn write_key(&self) -> WriteKey {
        WriteKey(subkey(&self.0, &[b"hushday/1/write"]))
    }

    /// Tells this key from others and reveals nothing of it.
    pub fn fingerprint(&self) -> [u8; 32] {
        *subkey(&self.0, &[b"hushday/1/fingerprint"])
    }

    /// A name for `data` that only the key's holder can work out. Each `purpose` gives another.
    pub fn name(&self, purpose: &str, data: &[u8]) -> [u8; 32] {
        let key = subkey(&self.0, &[b"hushday/1/name", purpose.as_bytes()]);
        *subkey(&key, &[data])
    }

    /// Pads and seals a payload. It opens only under the same `id`, so rows cannot be swapped.
    pub fn seal_row(&self, id: &[u8; 16], json: &[u8]) -> Result<Sealed, NoRandomness> {
        self.seal_padded(&[ROW, id].concat(), json)
    }

    /// As [`Self::seal_row`], but the row shows its true size. Only for what has none to hide.
    pub fn seal_row_unpadded(&self, id: &[u8; 16], json: &[u8]) -> Result<Sealed, NoRandomness> {
        seal(&self.0, &[ROW, id].concat(), buffer(json, json.len()))
    }

    /// The payload, with its padding.
    pub fn open_row(&self, id: &[u8; 16], row: Sealed) -> Result<Vec<u8>, NotAuthentic> {
        open(&self.0, &[ROW, id].concat(), row)
    }

    /// Pads and seals a head. It opens only under the same `seq`.
    pub fn seal_head(&self, seq: u64, json: &[u8]) -> Result<Sealed, NoRandomness> {
        self.seal_padded(&[HEAD, &seq.to_be_bytes()].concat(), json)
    }

    /// The head, with its padding. It may hold earlier keys, so it is wiped.
    pub fn open_head(&self, seq: u64, head: Sealed) -> Result<Zeroizing<Vec<u8>>, NotAuthentic> {
        open(&self.0, &[HEAD, &seq.to_be_bytes()].concat(), head).map(Zeroizing::new)
    }

    /// Pads and seals a record of the device's own store. It opens only under the same `number`.
    pub fn seal_record(&self, number: u32, bytes: &[u8]) -> Result<Sealed, NoRandomness> {
        self.seal_padded(&[RECORD, &number.to_be_bytes()].concat(), bytes)
    }

    /// The record, with its padding.
    pub fn open_record(&self, number: u32, record: Sealed) -> Result<Vec<u8>, NotAuthentic> {
        open(&self.0, &[RECORD, &number.to_be_bytes()].concat(), record)
    }

    fn seal_padded(&self, aad: &[u8], message: &[u8]) -> Result<Sealed, NoRandomness> {
        seal(&self.0, aad, buffer(message, padded_len(message.len())))
    }
}

impl WriteKey {
    /// The bytes to send to the server.
    pub fn expose_secret(&self) -> &[u8; 32] {
        &self.0
    }
}

/// The length of a message once it is padded to hide its size: a multiple of 512.
pub fn padded_len(len: usize) -> usize {
    len.max(1).next_multiple_of(512)
}

/// What the head's digest holds of one row.
pub fn row_hash(row: &Sealed) -> [u8; 32] {
    hash(&[&row.nonce, &row.ciphertext])
}

/// The digest of all of an account's rows.
#[derive(Default)]
pub struct RowsDigest(Blake2b256);

impl RowsDigest {
    /// Adds a row by its [`row_hash`]. Rows must come in byte order of `id`.
    pub fn add(&mut self, id: &[u8; 16], row_hash: &[u8; 32]) {
        self.0.update(id);
        self.0.update(row_hash);
    }

    /// The digest that the head holds.
    pub fn finish(self) -> [u8; 32] {
        self.0.finalize().into()
    }
}
