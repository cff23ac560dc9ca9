//! The reasons for which a sync stops.

/// Why a sync stopped. Each text is fit to show.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    /// Try again later.
    #[error("The server cannot be reached. Your edits will be sent when it is back.")]
    Offline,
    /// Call [`Vault::sign_in_again`](crate::Vault::sign_in_again).
    #[error("The server has signed this device out. Sign in again, and your edits will be sent.")]
    SignedOut,
    /// Call [`Vault::sign_in_again`](crate::Vault::sign_in_again), with the password of that time.
    #[error(
        "The server was put back to a time before you replaced your key. Your planner is safe on \
         this device. Sign in with the password or recovery code that you had then."
    )]
    KeyBehind,
    /// Signed in under a key that was replaced. Call [`Vault::rotate`](crate::Vault::rotate).
    #[error(
        "The server was put back to a time before you replaced your key. Nothing is sent under \
         that old key. Replace it once more, under Security, and syncing goes on."
    )]
    OldKey,
    /// Nothing is pushed until the server mends or [`Vault::repair`](crate::Vault::repair) is
    /// called.
    #[error(
        "The server is withholding or altering some of your data, so what you see may be \
         incomplete. Nothing is sent to it until you repair it, best from the device you use most."
    )]
    Tampered,
    /// The quota is reached, the server's disk is full, or the like, in the server's words.
    /// [`Vault::sync_error`](crate::Vault::sync_error) has the typed cause.
    #[error("{0}")]
    Refused(String),
}
