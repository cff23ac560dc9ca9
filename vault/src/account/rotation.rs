//! Replacing the data key, the password and the recovery code together.

use protocol::{
    Bytes, ErrorCode,
    auth::{PasswordSlot, RecoverySlot, Rotate},
};
use shared_crypto::{DataKey, Password, RecoveryCode};

use super::Proof;
use crate::{
    Error, Result, Vault,
    device::Profile,
    gate::challenge,
    keyring::Keyring,
    slots::{PasswordLock, check_new_password, password_slot, recovery_slot},
};

/// How often another device may write between the pull and the request.
const MAX_RACES: usize = 10;

/// A new key with its password and code, none of which the server has yet.
#[derive(Clone)]
pub struct Rotation {
    proof: Proof,
    ring: Keyring,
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
        let highest =
            self.change(|state| state.ring.generation.max(state.server_ring().generation));
        let generation = highest.saturating_add(1);
        let ring = Keyring::new(generation, DataKey::generate()?);
        let password = password_slot(&self.0.api, new_password, &ring).await?;
        let (code, recovery) = recovery_slot(&self.0.api, &ring).await?;
        Ok(Rotation { proof, ring, code, password, recovery })
    }

    /// Switches to the new key and signs other devices out. After a failure it can be called again.
    ///
    /// [`Self::sync`] then seals the rows again, and
    /// [`Status::resealing`](crate::Status::resealing)
    /// counts down. That can be interrupted anywhere, and any device finishes it.
    pub async fn rotate(&self, rotation: &Rotation) -> Result<()> {
        let _lock = self.exclusive().await;
        let lock = PasswordLock::of(&rotation.password);
        // An earlier try may have arrived after all.
        if challenge(&self.0.api, &self.account().email).await?.kek_salt != lock.salts.kek_salt {
            let mut races = 0;
            while let Err(why) = self.request_rotation(rotation, &lock).await {
                races += 1;
                if why.code() != Some(ErrorCode::StaleBase) || races > MAX_RACES {
                    self.store().await;
                    return Err(why);
                }
            }
        }
        let profile = self.look(|state| state.profile.clone());
        let profile = Profile { password: lock, passkeys: Vec::new(), ..profile };
        self.adopt(profile, self.with_forerunners(rotation)).await;
        Ok(())
    }

    async fn request_rotation(&self, rotation: &Rotation, lock: &PasswordLock) -> Result<()> {
        let tip = self.verified_pull().await?;
        let digest = self.digest().await;
        self.check_unmoved(tip)?;
        let ring = self.with_forerunners(rotation);
        let rotate = Rotate {
            auth_verifier: rotation.proof.verifier(),
            base: tip.base,
            password: rotation.password.clone(),
            recovery: rotation.recovery.clone(),
            write_key: Bytes(*ring.key.write_key().expose_secret()),
            head: ring.seal_head(tip.seq, digest, tip.pushes)?,
        };
        self.replace_password("rotate", &rotate, lock).await
    }

    /// The server's keys come first, since its rows are under them.
    fn with_forerunners(&self, rotation: &Rotation) -> Keyring {
        let mut ring = rotation.ring.clone();
        self.change(|state| {
            ring.learn(state.server_ring().all());
            ring.learn(state.ring.all());
        });
        ring
    }
}
