//! The errors of account flows and of sync.

use protocol::{ErrorBody, ErrorCode};
use shared_crypto::{BadKdf, CodeError, NoRandomness, Password, StretchError};

use crate::{Problem, ports::StoreError};

/// The outcome of an account flow.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an account flow or a request failed. Each text says what happened and what to do, and is
/// fit to show.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No answer came, or one that is not Hushday's, such as a proxy's error page.
    #[error("The server cannot be reached. Check your connection and try again.")]
    Offline,
    /// A change of password or code was sent, and no answer came.
    #[error(
        "The connection broke before the server answered, so the change may or may not have been \
         made. Keep both the old and the new, and try again. To sign in, try the new one first."
    )]
    Unanswered,
    /// The password is wrong, or the address has no account.
    #[error("That password is not right, or it belongs to another email address.")]
    WrongPassword,
    /// The recovery code is well formed, but not this account's.
    #[error("That is not the present recovery code for this email address.")]
    WrongCode,
    /// The recovery code fails its own check.
    #[error(transparent)]
    Typo(#[from] CodeError),
    /// A new password is too short.
    #[error("A password needs at least {} characters.", Password::MIN_CHARS)]
    ShortPassword,
    /// A rotation was given the password that it is meant to end.
    #[error("Choose a new password. Whoever has the old one could open the new key with it.")]
    SamePassword,
    /// Ask for an authenticator code and try again.
    #[error("Enter the code from your authenticator app, or a backup code.")]
    SecondFactorRequired,
    /// Ask for another and try again.
    #[error("That code is not right, or was used already. Try the next one.")]
    WrongSecondFactor,
    /// The server has ended this device's session.
    #[error("The server has signed this device out. Sign in again to go on.")]
    SignedOut,
    /// Signing in would replace another account's data, which may be its only copy.
    #[error(
        "This browser holds the planner of another account ({email}). Unlock it and export what \
         you need, then sign out of it first."
    )]
    OtherAccount {
        /// The address of the account that is on the device.
        email: String,
    },
    /// The device's data is under a key that the server's key does not lead to.
    #[error(
        "This browser holds your planner under another key than the server's. Unlock it with the \
         password that you last used here, then sign in again. Nothing was changed."
    )]
    EarlierKey,
    /// A kept key or a passkey no longer opens the device's data.
    #[error("That no longer unlocks this planner. Enter your password.")]
    StaleKey,
    /// A passkey's PRF gave two different outputs.
    #[error("This passkey gave a different key each time, so it cannot unlock your planner.")]
    UnsteadyPasskey,
    /// The device's data was written by a later release.
    #[error("A newer Hushday has used this browser. Reload the page while online.")]
    NewerData,
    /// The vault was locked or signed out, perhaps in another tab.
    #[error("Hushday was locked or signed out in another tab. Reload the page.")]
    Closed,
    /// The server accepted a proof, but sent a wrap that the same secret does not open.
    #[error("The server sent a key that has been altered. Tell whoever runs it.")]
    AlteredKey,
    /// The server's rows do not match their head.
    #[error("{}", Problem::Tampered)]
    Tampered,
    /// The server's data key is not this device's.
    #[error("{}", Problem::KeyBehind)]
    KeyBehind,
    /// The server asks for a cost outside the allowed range.
    #[error("The server asks for {0}, so nothing was sent. Tell whoever runs it.")]
    Kdf(#[from] BadKdf),
    /// The stretch could not run.
    #[error(transparent)]
    Stretch(#[from] StretchError),
    /// No key or nonce could be made.
    #[error(transparent)]
    NoRandomness(#[from] NoRandomness),
    /// The device's disk cannot be used.
    #[error(transparent)]
    Store(#[from] StoreError),
    /// Any other refusal, in the server's words unless [`Error::local_refusal`] names it.
    #[error("{message}")]
    Server {
        /// For programs.
        code: ErrorCode,
        /// For people.
        message: String,
    },
}

/// The cause of an [`Error::Server`] whose message this crate wrote, not the server.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum LocalRefusal {
    /// A proxy answered 413.
    #[error(
        "A proxy in front of the server refuses a request of this size. \
         Ask whoever runs it to allow 1 MiB."
    )]
    ProxyLimit,
    /// Another tab stored a sync of its own during this one.
    #[error("Another tab wrote first. Try again.")]
    OtherTabWroteFirst,
    /// The server's rows are under a data key that this device does not have.
    #[error("{}", Error::SignedOut)]
    KeyReplaced,
}

impl Error {
    /// The typed cause of an [`Error::Server`] that arose on this device.
    pub fn local_refusal(&self) -> Option<LocalRefusal> {
        use LocalRefusal::{KeyReplaced, OtherTabWroteFirst, ProxyLimit};
        let mut causes = [ProxyLimit, OtherTabWroteFirst, KeyReplaced].into_iter();
        causes.find(|cause| *self == cause.into_error())
    }

    /// Whether the same secret should be sent again, with an authenticator or backup code.
    pub fn wants_second_factor(&self) -> bool {
        matches!(self, Self::SecondFactorRequired | Self::WrongSecondFactor)
    }

    pub(crate) fn code(&self) -> Option<ErrorCode> {
        match self {
            Self::Server { code, .. } => Some(*code),
            _ => None,
        }
    }

    /// The server does not say which kind of proof was wrong, and the caller knows.
    pub(crate) fn if_wrong_proof(self, wrong: Self) -> Self {
        if self.code() == Some(ErrorCode::WrongProof) { wrong } else { self }
    }
}

impl LocalRefusal {
    /// It gets the code that the server gives in the like case, so that callers handle both alike.
    pub(crate) fn into_error(self) -> Error {
        let code = match self {
            Self::ProxyLimit => ErrorCode::TooLarge,
            Self::OtherTabWroteFirst => ErrorCode::StaleBase,
            Self::KeyReplaced => ErrorCode::StaleGeneration,
        };
        Error::Server { code, message: self.to_string() }
    }
}

impl From<ErrorBody> for Error {
    fn from(ErrorBody { error: code, message }: ErrorBody) -> Self {
        match code {
            ErrorCode::SignedOut => Self::SignedOut,
            ErrorCode::SecondFactorRequired => Self::SecondFactorRequired,
            ErrorCode::WrongSecondFactor => Self::WrongSecondFactor,
            _ => Self::Server { code, message },
        }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        use ErrorCode::{StaleGeneration, WrongWriteKey};
        match error {
            Error::Offline => Self::Offline,
            // The key was replaced elsewhere, and signing in again is how a device gets the new one.
            Error::SignedOut | Error::Server { code: StaleGeneration | WrongWriteKey, .. } => {
                Self::SignedOut
            }
            Error::KeyBehind => Self::KeyBehind,
            Error::Tampered => Self::Tampered,
            other => Self::Refused(other.to_string()),
        }
    }
}
