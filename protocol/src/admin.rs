//! The bodies of the admin routes: `/api/admin/…`. Times are seconds since 1970.

use serde::{Deserialize, Serialize};

use crate::{AccountId, Bytes, auth::Signups};

/// An invite's id, which is not its secret.
pub type InviteId = Bytes<6>;

/// The server's accounts, invites and limits: the answer to `GET /api/admin`.
#[doc(alias = "AdminOverview")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Roster {
    /// Who may create an account.
    pub signups: Signups,
    /// The most that each account may store.
    pub quota_bytes: u64,
    /// Every account, oldest first.
    pub accounts: Vec<Member>,
    /// The invites that can still be used, newest first.
    pub invites: Vec<Invite>,
}

/// An account, as an admin sees it. Nothing here changes when it shares an activity.
#[doc(alias = "user")]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    /// For acting on it.
    pub account: AccountId,
    /// The name it signs in with.
    pub email: String,
    /// The name that others see.
    pub handle: String,
    /// Whether it is an admin.
    pub admin: bool,
    /// Whether it is barred from signing in.
    pub disabled: bool,
    /// Whether it has an authenticator app.
    pub totp: bool,
    /// What its rows count against the quota, rounded up to 64 KiB.
    pub used_bytes: u64,
    /// When it was created.
    pub created_at: i64,
}

/// An admin's action on an account: the body of `POST /api/admin/accounts/{account}`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum Action {
    /// Sign it out everywhere and bar it from signing in. Its data stays.
    Disable,
    /// Let it sign in again.
    Enable,
    /// Make it an admin.
    MakeAdmin,
    /// Make it an ordinary member.
    RemoveAdmin,
    /// Turn its authenticator app off.
    ResetSecondFactor,
    /// Erase it with all its data.
    Delete,
}

/// An invite that has not been used.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Invite {
    /// For revoking it.
    pub id: InviteId,
    /// When it was made.
    pub created_at: i64,
    /// When it stops working.
    pub expires_at: i64,
}

/// The body of `POST /api/admin/invites`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct NewInvite {
    /// How long it works: 1 to 365, and 7 if absent.
    pub days: Option<u16>,
}

/// The answer to `POST /api/admin/invites`. The server cannot show the link again.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct InviteLink {
    /// The invite, as the roster lists it.
    #[serde(flatten)]
    pub invite: Invite,
    /// What to send to the person invited.
    pub link: String,
}
