//! Looking after one's own account: `/api/account/…`. Times are seconds since 1970.

use serde::{Deserialize, Serialize};

use crate::{AccountId, Bytes, Verifier, auth::RecoverySlot, passkeys::Passkey};

/// The name of one sign-in.
pub type DeviceId = Bytes<16>;

/// The answer to `GET /api/account`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overview {
    /// The account that the cookie belongs to.
    pub account: AccountId,
    /// The name it signs in with.
    pub email: String,
    /// The name that others see.
    pub handle: String,
    /// Whether it may use the admin routes.
    pub admin: bool,
    /// Which data key is current.
    pub generation: u32,
    /// What its rows count against the quota.
    pub used_bytes: u64,
    /// The most they may.
    pub quota_bytes: u64,
    /// Whether signing in asks for an authenticator code.
    pub totp: bool,
    /// How many backup codes are unused.
    pub backup_codes_left: u32,
    /// Its passkeys, oldest first.
    pub passkeys: Vec<Passkey>,
    /// Its signed-in browsers: this one, then by last use.
    pub devices: Vec<Device>,
}

/// A signed-in browser.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Device {
    /// For signing it out.
    pub id: DeviceId,
    /// Such as "Firefox on Linux".
    pub name: String,
    /// The network address it was last used from.
    pub address: String,
    /// When it signed in.
    pub created_at: i64,
    /// When it was last used, to within five minutes.
    pub used_at: i64,
    /// Whether it is the one asking.
    pub current: bool,
}

/// The body of a route that asks for the password again: the proof, beside the fields of `T`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct WithPassword<T = Nothing> {
    /// The proof of the present password.
    pub auth_verifier: Verifier,
    /// What the route takes besides.
    #[serde(flatten)]
    pub change: T,
}

/// No fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Nothing {}

/// For `devices/sign-out`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignOutDevices {
    /// The device to sign out; none means all but this one.
    pub device: Option<DeviceId>,
}

/// For `recovery/replace`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReplaceRecovery {
    /// The new code's slot.
    pub recovery: RecoverySlot,
}

/// The body of `recovery/test`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct TestRecovery {
    /// The proof of the code in hand.
    pub rec_verifier: Verifier,
}

/// The answer to `totp/start`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct TotpSetup {
    /// The secret in base 32, for typing.
    pub secret: String,
    /// The `otpauth:` address, for a QR code.
    pub uri: String,
}

/// For `totp/confirm`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ConfirmTotp {
    /// What the authenticator app shows.
    pub code: String,
}

/// The answer to `totp/confirm` and `backup-codes`. The server cannot show them again.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct BackupCodes {
    /// Ten codes that each stand in once for an authenticator code.
    pub backup_codes: Vec<String>,
}

/// The answer to `delete`: what went, and what may remain.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receipt {
    /// When the account was deleted.
    pub deleted_at: i64,
    /// Sealed rows: items, lists, settings and tombstones.
    pub rows: u32,
    /// Shared copies.
    pub activities: u32,
    /// Signed-in browsers.
    pub devices: u32,
    /// Passkeys.
    pub passkeys: u32,
    /// Entries of the security log.
    pub log_entries: u32,
    /// What the operator's backups may still hold, in words.
    pub remains: String,
}
