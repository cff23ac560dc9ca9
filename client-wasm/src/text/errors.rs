//! The errors of `vault` and `shared-crypto`, in words.

use shared_crypto::{BadKdf, CodeError, NoRandomness, Password, StretchError};
use vault::{Error, Notice, Problem, ports::StoreError};

use super::{ToText, server_errors::server_error};

impl ToText for Error {
    fn to_text(&self) -> String {
        let text = match self {
            Self::Offline => t!("error-offline"),
            Self::Unanswered => t!("error-unanswered"),
            Self::WrongPassword => t!("error-wrong-password"),
            Self::WrongCode => t!("error-wrong-code"),
            Self::SamePassword => t!("error-same-password"),
            Self::SecondFactorRequired => t!("error-second-factor-required"),
            Self::WrongSecondFactor => t!("error-wrong-second-factor"),
            Self::SignedOut => t!("error-signed-out"),
            Self::EarlierKey => t!("error-earlier-key"),
            Self::StaleKey => t!("error-stale-key"),
            Self::UnsteadyPasskey => t!("error-unsteady-passkey"),
            Self::NewerData => t!("error-newer-data"),
            Self::Closed => t!("error-closed"),
            Self::AlteredKey => t!("error-altered-key"),
            Self::Tampered => t!("error-sync-tampered"),
            Self::KeyBehind => t!("error-sync-key-behind"),
            Self::Kdf(BadKdf::TooWeak) => t!("error-protection-too-weak"),
            Self::Kdf(BadKdf::TooCostly) => t!("error-protection-too-costly"),
            Self::ShortPassword => return t!("error-short-password", count = Password::MIN_CHARS),
            Self::OtherAccount { email } => return t!("error-other-account", email),
            Self::Typo(why) => return why.to_text(),
            Self::Stretch(why) => return why.to_text(),
            Self::NoRandomness(why) => return why.to_text(),
            Self::Store(why) => return why.to_text(),
            Self::Server { code, message } => return server_error(*code, message),
            // The enum is open. An error without a message yet is better shown in English.
            other => return other.to_string(),
        };
        text.to_owned()
    }
}

impl ToText for Problem {
    fn to_text(&self) -> String {
        match self {
            Self::Offline => t!("error-sync-offline"),
            Self::SignedOut => t!("error-sync-signed-out"),
            Self::KeyBehind => t!("error-sync-key-behind"),
            Self::OldKey => t!("error-sync-old-key"),
            Self::Tampered => t!("error-sync-tampered"),
            // English. Where there is a vault, word its `sync_error` instead.
            Self::Refused(message) => message,
        }
        .to_owned()
    }
}

impl ToText for Notice {
    fn to_text(&self) -> String {
        match self {
            Self::Disk(StoreError::Full) => t!("notice-storage-full").to_owned(),
            Self::Disk(StoreError::Refused) => t!("notice-storage-refused").to_owned(),
            Self::Restored => t!("notice-restored").to_owned(),
            Self::Damaged => t!("notice-damaged").to_owned(),
            Self::Unreadable(count) => t!("notice-unreadable", count),
            Self::Oversized(count) => t!("notice-oversized", count),
        }
    }
}

impl ToText for CodeError {
    fn to_text(&self) -> String {
        match self {
            Self::Length(count) => t!("error-code-length", count),
            Self::Character(character) => t!("error-code-character", character),
            Self::Check => t!("error-code-check").to_owned(),
        }
    }
}

impl ToText for StretchError {
    fn to_text(&self) -> String {
        match self {
            Self::OutOfMemory => t!("error-out-of-memory"),
            Self::Failed => t!("error-stretch-failed"),
        }
        .to_owned()
    }
}

impl ToText for NoRandomness {
    fn to_text(&self) -> String {
        t!("error-no-randomness").to_owned()
    }
}

impl ToText for StoreError {
    fn to_text(&self) -> String {
        match self {
            Self::Full => t!("error-storage-full"),
            Self::Refused => t!("error-storage-refused"),
        }
        .to_owned()
    }
}
