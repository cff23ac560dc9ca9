//! The bodies for managing one's own account: `/api/account/…`. Times are seconds since 1970.

use serde::{Deserialize, Serialize};

pub use crate::device_name::DeviceName;
use crate::{AccountId, Bytes, Verifier, auth::RecoverySlot, passkeys::Passkey};

/// The id of one session.
pub type DeviceId = Bytes<16>;

/// An account's details and security settings: the answer to `GET /api/account`.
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
#[doc(alias = "session")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Device {
    /// For signing it out.
    pub id: DeviceId,
    /// A [`DeviceName`] in English, such as "Firefox on Linux".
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

/// An empty body, for a route that takes only the password.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Nothing {}

/// The body of `devices/sign-out`, inside [`WithPassword`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignOutDevices {
    /// The device to sign out; none means all but this one.
    pub device: Option<DeviceId>,
}

/// The body of `recovery/replace`, inside [`WithPassword`].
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

/// The body of `totp/confirm`, inside [`WithPassword`].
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

/// The receipt for a deleted account, and the answer to `delete`: what went, and what may remain.
#[doc(alias = "DeletionReceipt")]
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
    /// What the operator's backups may still hold, in English: [`Self::REMAINS`].
    pub remains: String,
}

impl Receipt {
    /// What this version's server puts in [`Self::remains`]. A client that finds this text there
    /// may show a translation in its place.
    pub const REMAINS: &str = "Backups that the server's operator made before now may still hold \
        your email address, handle, security log, shared activities and encrypted items, until \
        those backups are deleted. The items stay unreadable without the password or recovery code \
        of that time.";
}
