//! Key slots: the data key, wrapped under the password, the recovery code or a passkey.
//!
//! A password or code is stretched once. That gives a key for the wrap, which stays on the device,
//! and a verifier, which proves the secret to the server.

use std::cell::RefCell;

use protocol::{
    Bytes, Nonce, Verifier, WrappedKey,
    auth::{self, Challenge, PasswordSlot, RecoveryChallenge, RecoverySlot, SignedIn},
    passkeys::PasskeyWrap,
};
use serde::{Deserialize, Serialize};
use shared_crypto::{
    DataKey, Kdf, Password, RecoveryCode, StretchJob, Stretched, Wrap, WrapKey, random,
};

use crate::{Error, Result, api::Api, collection::Keyring};

/// All that a password needs to give the data key, with no server.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct LocalPasswordSlot {
    pub salts: Challenge,
    pub generation: u32,
    pub wrapped_dek: WrappedKey,
    pub nonce: Nonce,
}

/// What a stretched secret gives.
pub(crate) struct SlotKeys {
    wrap_key: WrapKey,
    verifier: shared_crypto::Verifier,
}

/// Remembers stretches, so that a second try with the same secret takes no time.
#[derive(Default)]
pub(crate) struct StretchCache(RefCell<Vec<(StretchJob, Stretched)>>);

impl LocalPasswordSlot {
    pub fn new(salts: Challenge, signed_in: &SignedIn) -> Self {
        let SignedIn { generation, wrapped_dek_pw, dek_pw_nonce, .. } = *signed_in;
        Self { salts, generation, wrapped_dek: wrapped_dek_pw, nonce: dek_pw_nonce }
    }

    pub fn of(slot: &PasswordSlot) -> Self {
        Self {
            salts: Challenge { kdf: slot.kdf, auth_salt: slot.auth_salt, kek_salt: slot.kek_salt },
            generation: slot.generation,
            wrapped_dek: slot.wrapped_dek_pw,
            nonce: slot.dek_pw_nonce,
        }
    }

    pub fn open(&self, keys: &SlotKeys) -> Option<Keyring> {
        keys.open(self.generation, self.wrapped_dek, self.nonce)
    }
}

impl SlotKeys {
    fn new((wrap_key, verifier): (WrapKey, shared_crypto::Verifier)) -> Self {
        Self { wrap_key, verifier }
    }

    pub fn verifier(&self) -> Verifier {
        Bytes(*self.verifier.expose_secret())
    }

    pub fn open(&self, generation: u32, wrapped: WrappedKey, nonce: Nonce) -> Option<Keyring> {
        open(&self.wrap_key, generation, wrapped, nonce)
    }
}

impl StretchCache {
    pub async fn password(&self, api: &Api, typed: &str, salts: &Challenge) -> Result<SlotKeys> {
        let job =
            StretchJob::password(&Password::new(typed), salts.kek_salt.0, allowed(salts.kdf)?);
        Ok(SlotKeys::new(self.run(api, job).await?.password_keys(&salts.auth_salt.0)))
    }

    pub async fn code(
        &self,
        api: &Api,
        code: &RecoveryCode,
        salt: &RecoveryChallenge,
    ) -> Result<SlotKeys> {
        let job = StretchJob::recovery(code, salt.rec_salt.0, allowed(salt.kdf)?);
        Ok(SlotKeys::new(self.run(api, job).await?.recovery_keys()))
    }

    pub fn forget(&self) {
        self.0.take();
    }

    async fn run(&self, api: &Api, job: StretchJob) -> Result<Stretched> {
        if let Some((_, stretched)) = self.0.borrow().iter().find(|(known, _)| *known == job) {
            return Ok(stretched.clone());
        }
        let stretched = api.ports.stretcher.stretch(job.clone()).await?;
        // Two, since unlocking tries the device's salt and then the server's.
        let mut known = self.0.borrow_mut();
        known.truncate(1);
        known.insert(0, (job, stretched.clone()));
        Ok(stretched)
    }
}

pub(crate) fn check_new_password(typed: &str) -> Result<()> {
    if Password::new(typed).is_long_enough() { Ok(()) } else { Err(Error::ShortPassword) }
}

pub(crate) async fn password_slot(
    api: &Api,
    typed: &str,
    keyring: &Keyring,
) -> Result<PasswordSlot> {
    check_new_password(typed)?;
    let (kdf, auth_salt, kek_salt) = (auth::Kdf::FLOOR, Bytes(random()?), Bytes(random()?));
    let salts = Challenge { kdf, auth_salt, kek_salt };
    let keys = StretchCache::default().password(api, typed, &salts).await?;
    let wrap = keys.wrap_key.wrap(&keyring.key, keyring.generation)?;
    Ok(PasswordSlot {
        generation: keyring.generation,
        kdf,
        auth_salt,
        kek_salt,
        auth_verifier: keys.verifier(),
        wrapped_dek_pw: Bytes(wrap.ciphertext),
        dek_pw_nonce: Bytes(wrap.nonce),
    })
}

/// A new recovery code and its slot.
pub(crate) async fn recovery_slot(
    api: &Api,
    keyring: &Keyring,
) -> Result<(RecoveryCode, RecoverySlot)> {
    let code = RecoveryCode::generate()?;
    let salt = RecoveryChallenge { kdf: auth::Kdf::FLOOR, rec_salt: Bytes(random()?) };
    let keys = StretchCache::default().code(api, &code, &salt).await?;
    let wrap = keys.wrap_key.wrap(&keyring.key, keyring.generation)?;
    let slot = RecoverySlot {
        generation: keyring.generation,
        kdf: salt.kdf,
        rec_salt: salt.rec_salt,
        rec_verifier: keys.verifier(),
        wrapped_dek_rec: Bytes(wrap.ciphertext),
        dek_rec_nonce: Bytes(wrap.nonce),
    };
    Ok((code, slot))
}

/// The data key under a passkey whose PRF gave `output`.
pub(crate) fn passkey_wrap(output: &[u8; 32], keyring: &Keyring) -> Result<PasskeyWrap> {
    let Wrap { nonce, ciphertext } =
        WrapKey::from_passkey(output).wrap(&keyring.key, keyring.generation)?;
    let generation = keyring.generation;
    Ok(PasskeyWrap { generation, wrapped_dek: Bytes(ciphertext), nonce: Bytes(nonce) })
}

pub(crate) fn open_passkey_wrap(output: &[u8; 32], wrap: &PasskeyWrap) -> Option<Keyring> {
    open(&WrapKey::from_passkey(output), wrap.generation, wrap.wrapped_dek, wrap.nonce)
}

fn open(key: &WrapKey, generation: u32, wrapped: WrappedKey, nonce: Nonce) -> Option<Keyring> {
    let wrap = Wrap { nonce: nonce.0, ciphertext: wrapped.0 };
    let key: DataKey = key.open(&wrap, generation).ok()?;
    Some(Keyring::new(generation, key))
}

/// The server names the cost. A low one would make the verifier cheap to guess from, and a high one
/// would hang the device.
fn allowed(kdf: auth::Kdf) -> Result<Kdf> {
    Ok(Kdf::new(kdf.memory_kib, kdf.passes)?)
}
