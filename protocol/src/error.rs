//! The body of an error response, and its codes.

use serde::{Deserialize, Serialize};

/// The body of every answer with a status of 400 or above.
#[doc(alias("ApiError", "refusal"))]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ErrorBody {
    /// The code, for programs.
    pub error: ErrorCode,
    /// What happened and what to do, in English. [`Reason::parse`](crate::Reason::parse) gives
    /// its typed form.
    pub message: String,
}

/// The class of an error, by what the caller does next. Each code has one HTTP status, given first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ErrorCode {
    /// 400: malformed, or outside a limit that the message names.
    BadRequest,
    /// 401: no session, an ended one, or another account's.
    SignedOut,
    /// 401: the email, password, recovery code or passkey is not right.
    WrongProof,
    /// 401: the proof was right. Send it again with `second_factor`.
    SecondFactorRequired,
    /// 401: the authenticator or backup code is wrong, or was used before.
    WrongSecondFactor,
    /// 403: the request came from a page at another address than the public URL.
    ForeignOrigin,
    /// 403: the write key is missing or wrong.
    WrongWriteKey,
    /// 403: the route is for admins.
    AdminOnly,
    /// 403: an admin has disabled the account.
    AccountDisabled,
    /// 403: the server takes no new accounts.
    SignupsClosed,
    /// 403: the invite is missing, used or expired.
    BadInvite,
    /// 404: no such route or thing.
    NotFound,
    /// 405: the route exists with another method.
    MethodNotAllowed,
    /// 409: the email address has an account.
    EmailTaken,
    /// 409: the handle belongs to someone.
    HandleTaken,
    /// 409: the data key has been rotated.
    StaleGeneration,
    /// 409: another write came first. Pull, merge and push again.
    StaleBase,
    /// 409: the request does not fit the present state, as the message explains.
    Conflict,
    /// 413: the body, or a part of it, is over a limit.
    TooLarge,
    /// 429: wait for as long as `Retry-After` says.
    TooManyRequests,
    /// 500: a fault of the server, described in its log.
    Internal,
    /// 507: the account's storage is used up. Nothing was stored.
    QuotaExceeded,
    /// 507: the server's disk is full. Nothing was stored.
    DiskFull,
    /// A code from a later version.
    #[serde(other)]
    Unknown,
}
