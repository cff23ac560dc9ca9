//! The primitives: BLAKE2b as hash and key derivation, and XChaCha20-Poly1305 as cipher.

use blake2::{
    Blake2b256, Blake2bMac, Digest,
    digest::{FixedOutput, Update, consts::U32},
};
use chacha20poly1305::{AeadInOut, KeyInit, XChaCha20Poly1305};
use zeroize::Zeroizing;

/// The bytes that the cipher adds to a message.
pub(crate) const TAG_LEN: usize = 16;

pub(crate) type Secret = Zeroizing<[u8; 32]>;

/// Declares a 32-byte secret that is wiped when dropped and cannot be printed.
macro_rules! secret {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        pub struct $name(pub(crate) $crate::primitives::Secret);

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(concat!(stringify!($name), "(..)"))
            }
        }
    };
}
pub(crate) use secret;

/// The system's random number generator failed.
#[doc(alias = "RngError")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("This device gave no random numbers, so nothing could be encrypted. Reload and try again.")]
pub struct NoRandomness;

/// Decryption failed: the bytes were altered, or are for another key, id or position.
#[doc(alias = "DecryptError")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the data was altered or belongs to another key")]
pub struct NotAuthentic;

/// A ciphertext with its nonce, from XChaCha20-Poly1305.
#[doc(alias("Ciphertext", "Encrypted"))]
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Sealed {
    /// Random, and new for every write.
    pub nonce: [u8; 24],
    /// The encrypted message, then its 16-byte tag.
    pub ciphertext: Vec<u8>,
}

/// Bytes from the system's secure generator.
pub fn random<const N: usize>() -> Result<[u8; N], NoRandomness> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|_| NoRandomness)?;
    Ok(bytes)
}

pub(crate) fn hash(parts: &[&[u8]]) -> [u8; 32] {
    parts.iter().fold(Blake2b256::new(), Digest::chain_update).finalize().into()
}

/// Keyed BLAKE2b. The parts are joined with nothing between, so callers start with a fixed label.
#[expect(clippy::expect_used, reason = "BLAKE2b takes keys of up to 64 bytes")]
pub(crate) fn subkey(key: &[u8; 32], parts: &[&[u8]]) -> Secret {
    let mac = Blake2bMac::<U32>::new_from_slice(key).expect("a 32-byte key");
    let mut out = Secret::default();
    parts.iter().fold(mac, Update::chain).finalize_into((&mut *out).into());
    out
}

/// Encrypts in place. With room for the tag in `message`, no copy of it is left behind.
#[expect(clippy::expect_used, reason = "the cipher refuses only messages over 256 GiB")]
pub(crate) fn seal(key: &Secret, aad: &[u8], mut message: Vec<u8>) -> Result<Sealed, NoRandomness> {
    // 192 random bits do not repeat, so devices that share a key need no common counter.
    let nonce = random()?;
    XChaCha20Poly1305::new((&**key).into())
        .encrypt_in_place((&nonce).into(), aad, &mut message)
        .expect("a message that fits in memory");
    Ok(Sealed { nonce, ciphertext: message })
}

pub(crate) fn open(key: &Secret, aad: &[u8], sealed: Sealed) -> Result<Vec<u8>, NotAuthentic> {
    let Sealed { nonce, ciphertext: mut message } = sealed;
    XChaCha20Poly1305::new((&**key).into())
        .decrypt_in_place((&nonce).into(), aad, &mut message)
        .map_err(|_| NotAuthentic)?;
    Ok(message)
}

/// A copy of `message`, filled with spaces to `len`, with room for the tag.
pub(crate) fn buffer(message: &[u8], len: usize) -> Vec<u8> {
    let mut buffer = Vec::with_capacity(len + TAG_LEN);
    buffer.extend_from_slice(message);
    buffer.resize(len, b' ');
    buffer
}
