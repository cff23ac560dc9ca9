//! Random values, hashes, and the server's own key.

use blake2::{
    Blake2b256, Blake2bMac, Digest,
    digest::{KeyInit, Mac, consts::U32},
};
use chacha20poly1305::{
    XChaCha20Poly1305,
    aead::{Aead, Payload},
};
use protocol::Blob;
use subtle::ConstantTimeEq;
use zeroize::Zeroizing;

use crate::error::{ApiError, Result};

pub type Hash = [u8; 32];

pub fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(ApiError::internal)?;
    Ok(bytes)
}

/// A plain hash, for values too random to guess, which need no salt or stretching.
pub fn hash(bytes: &[u8]) -> Hash {
    Blake2b256::digest(bytes).into()
}

/// Compares in constant time.
pub fn constant_time_eq(a: &[u8], b: &[u8]) -> bool {
    a.ct_eq(b).into()
}

/// The key that lives beside the database, so that a copy of the database alone does not have it.
pub struct ServerKey(Zeroizing<[u8; 32]>);

impl ServerKey {
    pub fn new(bytes: [u8; 32]) -> Self {
        Self(Zeroizing::new(bytes))
    }

    /// For writing it to its file and into backups.
    pub fn expose(&self) -> &[u8; 32] {
        &self.0
    }

    /// A keyed hash. Each part goes in with its length, so parts cannot run together.
    pub fn mac(&self, purpose: &str, parts: &[&[u8]]) -> Hash {
        let mut key = Zeroizing::new([0; 64]);
        key[..32].copy_from_slice(self.expose());
        let mut mac = <Blake2bMac<U32> as KeyInit>::new((&*key).into());
        for part in [purpose.as_bytes()].iter().chain(parts) {
            mac.update(&(part.len() as u64).to_be_bytes());
            mac.update(part);
        }
        mac.finalize().into_bytes().into()
    }

    /// The result opens only with the same `purpose` and `context`.
    pub fn seal(&self, purpose: &str, context: &[u8], plain: &[u8]) -> Result<Vec<u8>> {
        let nonce = random::<24>()?;
        let payload = Payload { msg: plain, aad: context };
        let sealed = self.cipher(purpose).encrypt(&nonce.into(), payload);
        Ok([nonce.as_slice(), &sealed.map_err(ApiError::internal)?].concat())
    }

    pub fn open(&self, purpose: &str, context: &[u8], sealed: &[u8]) -> Option<Vec<u8>> {
        let (nonce, msg) = sealed.split_first_chunk::<24>()?;
        self.cipher(purpose).decrypt(nonce.into(), Payload { msg, aad: context }).ok()
    }

    /// A number that a client can hand back, but neither read nor make up.
    pub fn seal_number(&self, purpose: &str, context: &[u8], number: i64) -> Result<String> {
        Ok(Blob(self.seal(purpose, context, &number.to_be_bytes())?).to_string())
    }

    pub fn open_number(&self, purpose: &str, context: &[u8], text: &str) -> Option<i64> {
        let plain = self.open(purpose, context, &text.parse::<Blob>().ok()?.0)?;
        Some(i64::from_be_bytes(plain.try_into().ok()?))
    }

    fn cipher(&self, purpose: &str) -> XChaCha20Poly1305 {
        // Each purpose has a key of its own, so that a cursor can never pass for a ticket.
        XChaCha20Poly1305::new(&self.mac("seal", &[purpose.as_bytes()]).into())
    }
}
