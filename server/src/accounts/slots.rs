//! Key slots: the data key wrapped for the password and for the recovery code.
//!
//! A wrap is handed out only after proof: the slot's verifier, of which a hash is stored, or for the
//! password's wrap also a passkey.

use argon2::{
    Algorithm, Argon2, Params, Version,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};
use protocol::{
    Bytes, Nonce, Salt, Verifier, WrappedKey,
    auth::{Challenge, Kdf, PasswordSlot, RecoverySlot},
};
use rusqlite::{Connection, params};

use crate::{
    error::{ApiError, Result},
    secrets,
    store::{erasure_queue, queries::Queries},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Secret {
    Password,
    Recovery,
}

impl Secret {
    pub fn name(self) -> &'static str {
        match self {
            Self::Password => "password",
            Self::Recovery => "recovery",
        }
    }
}

pub struct Slot {
    pub secret: Secret,
    pub kdf: Kdf,
    pub salt: Salt,
    /// Only the password has one.
    auth_salt: Option<Salt>,
    pub verifier_hash: String,
    pub wrapped_dek: WrappedKey,
    pub nonce: Nonce,
}

impl Slot {
    /// Checks a slot that a client sent, and hashes its verifier.
    pub fn password(sent: &PasswordSlot) -> Result<Self> {
        Ok(Self {
            secret: Secret::Password,
            kdf: allowed(sent.kdf)?,
            salt: sent.kek_salt,
            auth_salt: Some(sent.auth_salt),
            verifier_hash: hash(&sent.auth_verifier)?,
            wrapped_dek: sent.wrapped_dek_pw,
            nonce: sent.dek_pw_nonce,
        })
    }

    pub fn recovery(sent: &RecoverySlot) -> Result<Self> {
        Ok(Self {
            secret: Secret::Recovery,
            kdf: allowed(sent.kdf)?,
            salt: sent.rec_salt,
            auth_salt: None,
            verifier_hash: hash(&sent.rec_verifier)?,
            wrapped_dek: sent.wrapped_dek_rec,
            nonce: sent.dek_rec_nonce,
        })
    }

    pub fn get(db: &Connection, account: i64, secret: Secret) -> Result<Self> {
        let sql = "SELECT memory_kib, passes, salt, auth_salt, verifier_hash, wrapped_dek, nonce
                   FROM slots WHERE account = ? AND secret = ?";
        let slot = db.first(sql, params![account, secret.name()], |row| {
            Ok(Self {
                secret,
                kdf: Kdf { memory_kib: row.get(0)?, passes: row.get(1)? },
                salt: Bytes(row.get(2)?),
                auth_salt: row.get::<_, Option<_>>(3)?.map(Bytes),
                verifier_hash: row.get(4)?,
                wrapped_dek: Bytes(row.get(5)?),
                nonce: Bytes(row.get(6)?),
            })
        })?;
        slot.ok_or_else(ApiError::signed_out)
    }

    pub fn save(&self, db: &Connection, account: i64) -> Result<()> {
        let old = "DELETE FROM slots WHERE account = ? AND secret = ?";
        if db.run(old, params![account, self.secret.name()])? > 0 {
            // Left in the files, the old wrap would still open with the old secret.
            erasure_queue::request(db)?;
        }
        db.run(
            "INSERT INTO slots
             (account, secret, memory_kib, passes, salt, auth_salt, verifier_hash, wrapped_dek, nonce)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                account,
                self.secret.name(),
                self.kdf.memory_kib,
                self.kdf.passes,
                self.salt.0,
                self.auth_salt.map(|salt| salt.0),
                self.verifier_hash,
                self.wrapped_dek.0,
                self.nonce.0,
            ],
        )
        .map(drop)
    }

    pub fn challenge(&self) -> Challenge {
        let auth_salt = self.auth_salt.unwrap_or(self.salt);
        Challenge { kdf: self.kdf, auth_salt, kek_salt: self.salt }
    }
}

/// Whether `verifier` is that of `slot`.
///
/// With no slot the same work is done, so that timing does not tell who has an account.
pub fn verify(slot: Option<&Slot>, verifier: &Verifier) -> Result<bool> {
    let Some(slot) = slot else { return hash(verifier).map(|_| false) };
    let stored = PasswordHash::new(&slot.verifier_hash).map_err(ApiError::internal)?;
    Ok(Argon2::default().verify_password(&verifier.0, &stored).is_ok())
}

/// The cost is small on purpose. A verifier is 256 bits out of the client's 256 MiB stretch, and
/// whoever has this hash also has the wrap, so more cost here would not slow a guess.
fn hash(verifier: &Verifier) -> Result<String> {
    let params = Params::new(1024, 2, 1, None).map_err(ApiError::internal)?;
    let hash = Argon2::new(Algorithm::Argon2id, Version::V0x13, params)
        .hash_password_with_salt(&verifier.0, &secrets::random::<16>()?);
    Ok(hash.map_err(ApiError::internal)?.to_string())
}

fn allowed(kdf: Kdf) -> Result<Kdf> {
    if kdf.is_allowed() {
        return Ok(kdf);
    }
    let (floor, ceiling) = (Kdf::FLOOR, Kdf::CEILING);
    Err(ApiError::bad_request(format!(
        "Stretching must use {} to {} KiB and {} to {} passes. Nothing was changed.",
        floor.memory_kib, ceiling.memory_kib, floor.passes, ceiling.passes
    )))
}
