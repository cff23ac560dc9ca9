//! The bodies for signing up, signing in and changing keys: `POST /api/auth/…`.

use serde::{Deserialize, Serialize};

use crate::{AccountId, Nonce, Salt, Verifier, WrappedKey, WriteKey, rows::Head};

/// The Argon2id parameters for deriving a key from a secret ("stretching" it).
#[doc(alias = "Argon2Params")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Kdf {
    /// The work area, in KiB.
    pub memory_kib: u32,
    /// The passes over it.
    pub passes: u32,
}

impl Kdf {
    /// The least that either side accepts, and what new slots use.
    pub const FLOOR: Self = Self { memory_kib: 262_144, passes: 3 };
    /// The most that either side accepts.
    pub const CEILING: Self = Self { memory_kib: 1_048_576, passes: 16 };

    /// Whether both costs lie between the floor and the ceiling.
    pub fn is_allowed(self) -> bool {
        (Self::FLOOR.memory_kib..=Self::CEILING.memory_kib).contains(&self.memory_kib)
            && (Self::FLOOR.passes..=Self::CEILING.passes).contains(&self.passes)
    }
}

/// A key slot: the data key encrypted under the password, with its salts and verifier.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasswordSlot {
    /// Which data key this is, from 1.
    pub generation: u32,
    /// The cost of stretching the password.
    pub kdf: Kdf,
    /// Goes into the verifier.
    pub auth_salt: Salt,
    /// Goes into the stretch.
    pub kek_salt: Salt,
    /// The proof of the password.
    pub auth_verifier: Verifier,
    /// The sealed data key.
    pub wrapped_dek_pw: WrappedKey,
    /// The nonce it was sealed with.
    pub dek_pw_nonce: Nonce,
}

/// A key slot: the data key encrypted under the recovery code, with its salt and verifier.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecoverySlot {
    /// Which data key this is, from 1.
    pub generation: u32,
    /// The cost of stretching the code.
    pub kdf: Kdf,
    /// Goes into the stretch.
    pub rec_salt: Salt,
    /// The proof of the code.
    pub rec_verifier: Verifier,
    /// The sealed data key.
    pub wrapped_dek_rec: WrappedKey,
    /// The nonce it was sealed with.
    pub dek_rec_nonce: Nonce,
}

/// The body of `signup`. The answer is [`SignedIn`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signup {
    /// The name to sign in with. No mail is sent to it.
    pub email: String,
    /// The name that others see.
    pub handle: String,
    /// What follows `#` in an invite link.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub invite: Option<String>,
    /// The password's slot.
    pub password: PasswordSlot,
    /// The recovery code's slot.
    pub recovery: RecoverySlot,
    /// What later writes must show.
    pub write_key: WriteKey,
}

/// The body of `signup-check`, which refuses as `signup` would, before any key is made.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignupCheck {
    /// The name to sign in with.
    pub email: String,
    /// The name that others see.
    pub handle: String,
    /// What follows `#` in an invite link.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub invite: Option<String>,
}

/// The body of `challenge` and `recovery-challenge`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChallengeRequest {
    /// The account's address.
    pub email: String,
}

/// The salts and cost for stretching an account's password: the answer to `challenge`.
#[doc(alias = "prelogin")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Challenge {
    /// The cost of stretching the password.
    pub kdf: Kdf,
    /// Goes into the verifier.
    pub auth_salt: Salt,
    /// Goes into the stretch.
    pub kek_salt: Salt,
}

/// The body of `login`. The answer is [`SignedIn`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Login {
    /// The account's address.
    pub email: String,
    /// The proof of the password.
    pub auth_verifier: Verifier,
    /// An authenticator or backup code, as typed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub second_factor: Option<String>,
}

/// The answer to `signup`, `login` and `recovery-complete`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignedIn {
    /// For the header [`ACCOUNT_HEADER`](crate::ACCOUNT_HEADER).
    pub account: AccountId,
    /// The name that others see.
    pub handle: String,
    /// Whether the account may use the admin routes.
    pub admin: bool,
    /// Which data key is current.
    pub generation: u32,
    /// That key, sealed for the password.
    pub wrapped_dek_pw: WrappedKey,
    /// The nonce it was sealed with.
    pub dek_pw_nonce: Nonce,
}

/// The body of `password`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChangePassword {
    /// The proof of the present password.
    pub auth_verifier: Verifier,
    /// The new password's slot.
    pub password: PasswordSlot,
}

/// The salt and cost for stretching a recovery code: the answer to `recovery-challenge`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecoveryChallenge {
    /// The cost of stretching the code.
    pub kdf: Kdf,
    /// Goes into the stretch.
    pub rec_salt: Salt,
}

/// The body of `recovery-unlock`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecoveryUnlock {
    /// The account's address.
    pub email: String,
    /// The proof of the recovery code.
    pub rec_verifier: Verifier,
    /// An authenticator or backup code, as typed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub second_factor: Option<String>,
}

/// The answer to `recovery-unlock`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecoveryUnlocked {
    /// Which data key is current.
    pub generation: u32,
    /// That key, sealed for the recovery code.
    pub wrapped_dek_rec: WrappedKey,
    /// The nonce it was sealed with.
    pub dek_rec_nonce: Nonce,
    /// Present where a second factor was given. It stands in for one in `recovery-complete`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ticket: Option<String>,
}

/// The body of `recovery-complete`. The answer is [`SignedIn`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecoveryComplete {
    /// The account's address.
    pub email: String,
    /// The proof of the recovery code.
    pub rec_verifier: Verifier,
    /// The new password's slot.
    pub password: PasswordSlot,
    /// [`RecoveryUnlocked::ticket`], passed back.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ticket: Option<String>,
}

/// A key rotation, which replaces the data key: the body of `rotate`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rotate {
    /// The proof of the present password.
    pub auth_verifier: Verifier,
    /// The nonce of the present head.
    pub base: Option<Nonce>,
    /// The new password's slot.
    pub password: PasswordSlot,
    /// The new recovery code's slot.
    pub recovery: RecoverySlot,
    /// The new data key's write key.
    pub write_key: WriteKey,
    /// The head, sealed under the new key with the same `seq`.
    pub head: Head,
}

/// Who may create an account.
#[doc(alias = "registration")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Signups {
    /// Anyone who reaches the server.
    Open,
    /// Whoever has an invite.
    Invite,
    /// No one.
    Closed,
}

/// The server's version and sign-up policy: the answer to `GET /api/instance`.
///
/// That route needs no sign-in.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Instance {
    /// The server's version.
    pub version: String,
    /// Who may create an account.
    pub signups: Signups,
}
