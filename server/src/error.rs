//! The server's error type, and the HTTP status of each error code.

use std::{fmt::Display, io};

use actix_web::http::StatusCode;
use protocol::{ErrorCode, Reason, Wait};

pub type Result<T, E = ApiError> = std::result::Result<T, E>;

/// Why a request was not carried out.
///
/// An error that a person can run into is made from a [`Reason`], so that clients can translate
/// it. The constructors that take a message are for those that a correct client never shows.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct ApiError {
    pub code: ErrorCode,
    pub message: String,
    /// Seconds, for `Retry-After`.
    pub retry_after: Option<u64>,
    /// An error rolls its transaction back, unless this is set.
    pub commit_anyway: bool,
}

impl ApiError {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), retry_after: None, commit_anyway: false }
    }

    pub fn bad_request(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::BadRequest, message)
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::NotFound, message)
    }

    pub fn signed_out() -> Self {
        Self::new(ErrorCode::SignedOut, "You are signed out. Sign in again to continue.")
    }

    /// A 429 with `Retry-After`. `explain` gets the same time, rounded for its message.
    pub fn retry_in<E: Into<Self>>(seconds: u64, explain: impl FnOnce(Wait) -> E) -> Self {
        Self { retry_after: Some(seconds.max(1)), ..explain(Wait::from_seconds(seconds)).into() }
    }

    /// The cause goes to the log, and the client gets a fixed message.
    pub fn internal(cause: impl Display) -> Self {
        tracing::error!("{cause}");
        Reason::Internal.into()
    }

    /// For a transaction that has recorded a wrong guess, which a rollback would forget.
    pub fn commit_anyway(self) -> Self {
        Self { commit_anyway: true, ..self }
    }

    pub fn status(&self) -> StatusCode {
        use ErrorCode::*;
        match self.code {
            BadRequest => StatusCode::BAD_REQUEST,
            SignedOut | WrongProof | SecondFactorRequired | WrongSecondFactor => {
                StatusCode::UNAUTHORIZED
            }
            ForeignOrigin | WrongWriteKey | AdminOnly | AccountDisabled | SignupsClosed
            | BadInvite => StatusCode::FORBIDDEN,
            NotFound => StatusCode::NOT_FOUND,
            MethodNotAllowed => StatusCode::METHOD_NOT_ALLOWED,
            EmailTaken | HandleTaken | StaleGeneration | StaleBase | Conflict => {
                StatusCode::CONFLICT
            }
            TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            TooManyRequests => StatusCode::TOO_MANY_REQUESTS,
            Internal | Unknown => StatusCode::INTERNAL_SERVER_ERROR,
            QuotaExceeded | DiskFull => StatusCode::INSUFFICIENT_STORAGE,
        }
    }
}

impl From<Reason> for ApiError {
    fn from(reason: Reason) -> Self {
        Self::new(reason.code(), reason.to_string())
    }
}

impl From<rusqlite::Error> for ApiError {
    fn from(error: rusqlite::Error) -> Self {
        storage_error(is_disk_full(&error), error)
    }
}

impl From<io::Error> for ApiError {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::*;
        storage_error(matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge), error)
    }
}

fn storage_error(disk_full: bool, error: impl Display) -> ApiError {
    if !disk_full {
        return ApiError::internal(format_args!("database: {error}"));
    }
    tracing::error!("the data folder's disk is full or refuses writes: {error}");
    Reason::DiskFull.into()
}

/// A disk quota or a limit on file size shows as a failed write, and counts too.
pub fn is_disk_full(error: &rusqlite::Error) -> bool {
    use rusqlite::ffi::{SQLITE_FULL, SQLITE_IOERR_SHMSIZE, SQLITE_IOERR_WRITE};
    let code = error.sqlite_error().map(|error| error.extended_code.get());
    matches!(code, Some(SQLITE_FULL | SQLITE_IOERR_WRITE | SQLITE_IOERR_SHMSIZE))
}
