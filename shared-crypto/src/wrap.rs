//! Key wrapping: the data key encrypted under a password, a recovery code or a passkey.

use zeroize::Zeroizing;

use crate::{
    DataKey, Salt, Stretched,
    primitives::{NoRandomness, NotAuthentic, Sealed, buffer, open, seal, secret, subkey},
};

secret! {
    /// A key encryption key, which wraps the data key. It never leaves the device.
    #[doc(alias = "KEK")]
    WrapKey
}

secret! {
    /// A login credential. It proves a password or recovery code to the server, and opens nothing.
    #[doc(alias = "AuthKey")]
    Verifier
}

/// A wrapped key: a data key, encrypted under a [`WrapKey`].
#[doc(alias = "WrappedKey")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Wrap {
    /// Random, and new for every wrap.
    pub nonce: [u8; 24],
    /// The encrypted key and its tag.
    pub ciphertext: [u8; 48],
}

impl Stretched {
    /// The keys of a stretched password. Their labels differ, so no choice of salts by the server
    /// turns the verifier into the wrap key.
    pub fn password_keys(&self, auth_salt: &Salt) -> (WrapKey, Verifier) {
        (
            WrapKey(subkey(&self.0, &[b"hushday/1/password-kek"])),
            Verifier(subkey(&self.0, &[b"hushday/1/password-verifier", auth_salt])),
        )
    }

    /// The keys of a stretched recovery code.
    pub fn recovery_keys(&self) -> (WrapKey, Verifier) {
        (
            WrapKey(subkey(&self.0, &[b"hushday/1/recovery-kek"])),
            Verifier(subkey(&self.0, &[b"hushday/1/recovery-verifier"])),
        )
    }
}

impl WrapKey {
    /// What a passkey's PRF is asked to evaluate. Each passkey gives its own output for it.
    pub const PASSKEY_PRF_INPUT: &[u8] = b"hushday/1/passkey-prf";

    /// The key of a passkey whose PRF gave `output`.
    pub fn from_passkey(output: &[u8; 32]) -> Self {
        Self(subkey(output, &[b"hushday/1/passkey-kek"]))
    }

    /// Encrypts `key`. It opens only as the same `generation`.
    pub fn wrap(&self, key: &DataKey, generation: u32) -> Result<Wrap, NoRandomness> {
        let sealed = seal(&self.0, &aad(generation), buffer(key.expose_secret(), 32))?;
        let mut ciphertext = [0; 48];
        ciphertext.copy_from_slice(&sealed.ciphertext);
        Ok(Wrap { nonce: sealed.nonce, ciphertext })
    }

    /// Unwraps the data key, if this is the key and the generation that it was wrapped with.
    #[doc(alias = "unwrap")]
    pub fn open(&self, wrap: &Wrap, generation: u32) -> Result<DataKey, NotAuthentic> {
        let sealed = Sealed { nonce: wrap.nonce, ciphertext: wrap.ciphertext.to_vec() };
        let bytes = Zeroizing::new(open(&self.0, &aad(generation), sealed)?);
        bytes.first_chunk().map(DataKey::from_secret).ok_or(NotAuthentic)
    }
}

impl Verifier {
    /// The bytes to send to the server.
    pub fn expose_secret(&self) -> &[u8; 32] {
        &self.0
    }
}

fn aad(generation: u32) -> Vec<u8> {
    [b"hushday/1/wrap".as_slice(), &generation.to_be_bytes()].concat()
}
