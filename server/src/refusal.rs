//! Why a request was not carried out, and how that looks over HTTP.

use std::{fmt::Display, io};

use actix_web::http::StatusCode;
use protocol::ErrorCode;

pub type Result<T, E = Refusal> = std::result::Result<T, E>;

/// A code for programs and a message for people.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Refusal {
    pub code: ErrorCode,
    pub message: String,
    /// Seconds, for `Retry-After`.
    pub retry_after: Option<u64>,
    /// The transaction has counted a wrong guess, and must be committed all the same.
    pub counted: bool,
}

impl Refusal {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), retry_after: None, counted: false }
    }

    pub fn bad_request(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::BadRequest, message)
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::NotFound, message)
    }

    pub fn conflict(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Conflict, message)
    }

    pub fn signed_out() -> Self {
        Self::new(ErrorCode::SignedOut, "You are signed out. Sign in again to continue.")
    }

    /// `what` is a sentence; the time to wait is added to it.
    pub fn wait(what: &str, seconds: u64) -> Self {
        let seconds = seconds.max(1);
        let time = match seconds {
            1 => "a second".to_owned(),
            2..=60 => format!("{seconds} seconds"),
            _ => format!("{} minutes", seconds.div_ceil(60)),
        };
        let message = format!("{what} Try again in {time}.");
        Self { retry_after: Some(seconds), ..Self::new(ErrorCode::TooManyRequests, message) }
    }

    /// The cause goes to the log, and the client gets a fixed message.
    pub fn internal(cause: impl Display) -> Self {
        tracing::error!("{cause}");
        Self::new(
            ErrorCode::Internal,
            "The server ran into a fault and could not do this. Try again; if it goes on, the server's log says why.",
        )
    }

    pub fn counted(self) -> Self {
        Self { counted: true, ..self }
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

impl From<rusqlite::Error> for Refusal {
    fn from(error: rusqlite::Error) -> Self {
        of_storage(crate::store::is_disk_full(&error), error)
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::*;
        of_storage(matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge), error)
    }
}

fn of_storage(disk_full: bool, error: impl Display) -> Refusal {
    if !disk_full {
        return Refusal::internal(format_args!("database: {error}"));
    }
    tracing::error!("the data folder's disk is full or refuses writes: {error}");
    Refusal::new(
        ErrorCode::DiskFull,
        "The server's disk is full, so it could not store this. Nothing stored before is lost. Ask whoever runs the server to free some space.",
    )
}
