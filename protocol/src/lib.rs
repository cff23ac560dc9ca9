//! The requests, answers and limits that Hushday's client and server share.
//!
//! `docs/api.md` says which route takes and gives each type.

pub mod account;
pub mod activities;
pub mod admin;
pub mod auth;
mod bytes;
mod error;
pub mod limits;
pub mod log;
pub mod passkeys;
pub mod rows;

pub use bytes::{BadBytes, Blob, Bytes};
pub use error::{ErrorBody, ErrorCode};

/// The header that carries the write key, in base64url, on each write to rows or activities.
pub const WRITE_KEY_HEADER: &str = "Hushday-Write-Key";

/// The optional header that names the account a client expects its cookie to belong to.
///
/// Tabs share one cookie, so a sign-in in another tab can change it. A mismatch gets 401.
pub const ACCOUNT_HEADER: &str = "Hushday-Account";

/// The optional header that asks for the session to be bound to a second cookie, and names it.
///
/// A script can delete that cookie, which signs out even while the server cannot be reached.
pub const SIGN_OUT_COOKIE_HEADER: &str = "Hushday-Sign-Out-Cookie";

/// What the name in [`SIGN_OUT_COOKIE_HEADER`] starts with.
pub const SIGN_OUT_COOKIE_PREFIX: &str = "hushday-signed-in-";

/// An account's random, permanent name. Only the account itself and admins see it.
pub type AccountId = Bytes<16>;
/// A salt for stretching a password or recovery code.
pub type Salt = Bytes<16>;
/// An XChaCha20-Poly1305 nonce.
pub type Nonce = Bytes<24>;
/// What a client shows to prove that it knows the password or the recovery code.
pub type Verifier = Bytes<32>;
/// What a client shows to prove that it holds the data key.
pub type WriteKey = Bytes<32>;
/// A data key, sealed.
pub type WrappedKey = Bytes<48>;
