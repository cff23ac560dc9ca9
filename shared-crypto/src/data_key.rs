//! The data key, which encrypts an account's rows, its head and the device's copy of both.

use blake2::{Blake2b256, Digest};
use zeroize::Zeroizing;

use crate::primitives::{
    NoRandomness, NotAuthentic, Sealed, buffer, hash, open, random, seal, secret, subkey,
};

// Labels in the associated data. One key seals all three, and none may open as another kind.
const ROW: &[u8] = b"hushday/1/row";
const HEAD: &[u8] = b"hushday/1/head";
const RECORD: &[u8] = b"hushday/1/device-record";

secret! {
    /// An account's data encryption key. It is random, and leaves the device only inside a wrap.
    ///
    /// Since the key does not come from the password, a new password needs only a new wrap, and no
    /// row is encrypted again.
    ///
    /// ```
    /// use shared_crypto::{DataKey, NotAuthentic, WrapKey};
    ///
    /// let key = DataKey::generate()?;
    /// let (dentist, groceries) = ([1; 16], [2; 16]);
    /// let row = key.seal_row(&dentist, br#"{"title":"Dentist"}"#)?;
    ///
    /// // Another device gets the key from a wrap, here a passkey's.
    /// let passkey = WrapKey::from_passkey(&[9; 32]);
    /// let wrap = passkey.wrap(&key, 1)?;
    /// let key = passkey.open(&wrap, 1)?;
    ///
    /// // The padding is spaces, which a JSON parser skips.
    /// let json = key.open_row(&dentist, row.clone())?;
    /// assert_eq!((json.trim_ascii_end(), json.len()), (&br#"{"title":"Dentist"}"#[..], 512));
    /// // A server cannot pass one row off as another.
    /// assert_eq!(key.open_row(&groceries, row), Err(NotAuthentic));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[doc(alias("DEK", "MasterKey"))]
    #[derive(Clone)]
    DataKey
}

secret! {
    /// A write token, derived from the data key, so that a stolen cookie alone cannot write.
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

    /// Derives the token that the server asks of every write.
    pub fn write_key(&self) -> WriteKey {
        WriteKey(subkey(&self.0, &[b"hushday/1/write"]))
    }

    /// A key id, which tells this key from others and reveals nothing of it.
    pub fn fingerprint(&self) -> [u8; 32] {
        *subkey(&self.0, &[b"hushday/1/fingerprint"])
    }

    /// A keyed hash of `data`, which only the key's holder can compute. Each `purpose` differs.
    #[doc(alias = "mac")]
    pub fn name(&self, purpose: &str, data: &[u8]) -> [u8; 32] {
        let key = subkey(&self.0, &[b"hushday/1/name", purpose.as_bytes()]);
        *subkey(&key, &[data])
    }

    /// Pads and encrypts a row. It opens only under the same `id`, so rows cannot be swapped.
    #[doc(alias = "encrypt")]
    pub fn seal_row(&self, id: &[u8; 16], json: &[u8]) -> Result<Sealed, NoRandomness> {
        self.seal_padded(&[ROW, id].concat(), json)
    }

    /// As [`Self::seal_row`], but the row shows its true size. Only for what has none to hide.
    pub fn seal_row_unpadded(&self, id: &[u8; 16], json: &[u8]) -> Result<Sealed, NoRandomness> {
        seal(&self.0, &[ROW, id].concat(), buffer(json, json.len()))
    }

    /// Decrypts a row's payload. The padding stays on.
    #[doc(alias = "decrypt")]
    pub fn open_row(&self, id: &[u8; 16], row: Sealed) -> Result<Vec<u8>, NotAuthentic> {
        open(&self.0, &[ROW, id].concat(), row)
    }

    /// Pads and encrypts a head. It opens only under the same `seq`.
    pub fn seal_head(&self, seq: u64, json: &[u8]) -> Result<Sealed, NoRandomness> {
        self.seal_padded(&[HEAD, &seq.to_be_bytes()].concat(), json)
    }

    /// Decrypts a head. The padding stays on. It may hold earlier keys, so it is wiped on drop.
    pub fn open_head(&self, seq: u64, head: Sealed) -> Result<Zeroizing<Vec<u8>>, NotAuthentic> {
        open(&self.0, &[HEAD, &seq.to_be_bytes()].concat(), head).map(Zeroizing::new)
    }

    /// Pads and encrypts a record of the device's own store. It opens only under the same `number`.
    pub fn seal_record(&self, number: u32, bytes: &[u8]) -> Result<Sealed, NoRandomness> {
        self.seal_padded(&[RECORD, &number.to_be_bytes()].concat(), bytes)
    }

    /// Decrypts a record. The padding stays on.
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

/// The hash of one encrypted row, as [`RowsDigest`] takes it.
pub fn row_hash(row: &Sealed) -> [u8; 32] {
    hash(&[&row.nonce, &row.ciphertext])
}

/// A hasher for the digest of all of an account's rows.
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
