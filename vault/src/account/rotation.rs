//! Key rotation: replacing the data key, the password and the recovery code together.
//!
//! All three go, since the old password and code each unwrap the old key. It takes three steps, so
//! that a crash at any point leaves an account that opens:
//!
//! 1. [`Vault::prepare_rotation`] makes the new secrets and sends nothing. The user saves the code.
//! 2. [`Vault::rotate`] switches the wraps, the write key and the head in one request. The rows stay
//!    under the old key, which the new head carries.
//! 3. Ordinary pushes seal the rows again, from whichever device syncs.

use protocol::{
    Bytes, ErrorCode,
    auth::{PasswordSlot, RecoverySlot, Rotate},
};
use shared_crypto::{DataKey, Password, RecoveryCode};

use super::{
    Profile, Proof,
    key_slots::{LocalPasswordSlot, check_new_password, password_slot, recovery_slot},
};
use crate::{
    Error, Result, Vault,
    collection::{Keyring, MAX_CONFLICTS, Owner},
};

/// A prepared key rotation: a new key with its password and code, none of which the server has yet.
#[derive(Clone)]
pub struct Rotation {
    proof: Proof,
    keyring: Keyring,
    code: RecoveryCode,
    password: PasswordSlot,
    recovery: RecoverySlot,
}

impl Rotation {
    /// The code for the new recovery kit, which the user confirms before [`Vault::rotate`].
    pub fn code(&self) -> &RecoveryCode {
        &self.code
    }
}

impl Vault {
    /// Makes the new key and code, which takes three stretches. Nothing is sent yet.
    pub async fn prepare_rotation(&self, password: &str, new_password: &str) -> Result<Rotation> {
        check_new_password(new_password)?;
        if Password::new(password) == Password::new(new_password) {
            return Err(Error::SamePassword);
        }
        let proof = self.confirm(password).await?;
        // After a restore this device's generation is above the server's. The new one must pass
        // both, or other devices would take the new key for a stale one.
        let own = self.collection().with_keyring(|keyring| keyring.generation);
        let generation = own.max(self.collection().server_keyring().generation).saturating_add(1);
        let keyring = Keyring::new(generation, DataKey::generate()?);
        let password = password_slot(self.api(), new_password, &keyring).await?;
        let (code, recovery) = recovery_slot(self.api(), &keyring).await?;
        Ok(Rotation { proof, keyring, code, password, recovery })
    }

    /// Switches to the new key and signs other devices out. After a failure it can be called again.
    ///
    /// [`Self::sync`] then seals the rows again, and
    /// [`Status::resealing`](crate::Status::resealing)
    /// counts down. That can be interrupted anywhere, and any device finishes it.
    pub async fn rotate(&self, rotation: &Rotation) -> Result<()> {
        let _lock = self.collection().lock_sync().await;
        let slot = LocalPasswordSlot::of(&rotation.password);
        // An earlier try may have arrived after all.
        if self.session().server_salts().await?.kek_salt != slot.salts.kek_salt {
            let mut conflicts = 0;
            // The request carries a head, so like a push it is rejected if another device wrote first.
            while let Err(error) = self.request_rotation(rotation, &slot).await {
                conflicts += 1;
                if error.code() != Some(ErrorCode::StaleBase) || conflicts > MAX_CONFLICTS {
                    // What the pull has fetched is still worth keeping.
                    self.collection().store().await;
                    return Err(error);
                }
            }
        }
        // The passkeys' wraps hold the old key.
        let profile = Profile { password: slot, passkeys: Vec::new(), ..self.session().profile() };
        self.adopt_key(profile, self.collection().with_earlier_keys(&rotation.keyring)).await;
        Ok(())
    }

    async fn request_rotation(&self, rotation: &Rotation, slot: &LocalPasswordSlot) -> Result<()> {
        let (base, head) = self.collection().seal_head_under(&rotation.keyring).await?;
        let rotate = Rotate {
            auth_verifier: rotation.proof.verifier(),
            base,
            password: rotation.password.clone(),
            recovery: rotation.recovery.clone(),
            write_key: Bytes(*rotation.keyring.key.write_key().expose_secret()),
            head,
        };
        self.post_new_password("rotate", &rotate, slot).await
    }
}
