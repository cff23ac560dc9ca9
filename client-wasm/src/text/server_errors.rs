//! The server's error messages, in the user's language.

use protocol::{ErrorCode, Reason, Wait};
use vault::{Error, LocalRefusal};

/// The text for a `vault::Error::Server`.
///
/// A message that this version does not know, such as a later server's, is shown as it came.
pub fn server_error(code: ErrorCode, message: &str) -> String {
    let known = Reason::parse(code, message).and_then(reason_text);
    known.unwrap_or_else(|| {
        match (Error::Server { code, message: message.to_owned() }).local_refusal() {
            Some(LocalRefusal::ProxyLimit) => t!("server-proxy-limit"),
            Some(LocalRefusal::OtherTabWroteFirst) => t!("server-other-tab-wrote-first"),
            Some(LocalRefusal::KeyReplaced) => t!("error-signed-out"),
            None => message,
        }
        .to_owned()
    })
}

fn reason_text(reason: Reason) -> Option<String> {
    use Reason::*;
    // Most arms give only a message's number, which keeps this small in the first download.
    let message = match reason {
        Internal => message!("server-internal"),
        DiskFull => message!("server-disk-full"),
        UnknownRoute => message!("server-unknown-route"),
        RequestTimedOut => message!("server-request-timed-out"),
        RequestIncomplete => message!("server-request-incomplete"),
        HeadersTooLarge => message!("server-headers-too-large"),
        EmailTaken => message!("server-email-taken"),
        HandleTaken => message!("server-handle-taken"),
        SignupsClosed => message!("server-signups-closed"),
        InviteRequired => message!("server-invite-required"),
        InvalidInvite => message!("server-invalid-invite"),
        AccountDisabled => message!("server-account-disabled"),
        StaleGeneration => message!("server-stale-generation"),
        WrongWriteKey => message!("server-wrong-write-key"),
        StaleBase => message!("server-stale-base"),
        QuotaExceeded => message!("server-quota-exceeded"),
        PasskeysNeedDomain => message!("server-passkeys-need-domain"),
        PasskeysNeedLocalhost => message!("server-passkeys-need-localhost"),
        PasskeyRequestExpired => message!("server-passkey-request-expired"),
        PasskeyExists => message!("server-passkey-exists"),
        WrongPasskey => message!("server-wrong-passkey"),
        NoSuchPasskey => message!("server-no-such-passkey"),
        TotpNotStarted => message!("server-totp-not-started"),
        TotpOff => message!("server-totp-off"),
        NoSuchDevice => message!("server-no-such-device"),
        ErasurePending => message!("server-erasure-pending"),
        ActivityTitleNotPlain => message!("server-activity-title-not-plain"),
        ActivityPlaceNotPlain => message!("server-activity-place-not-plain"),
        ActivityTagNotPlain => message!("server-activity-tag-not-plain"),
        ActivityInvalidDate => message!("server-activity-invalid-date"),
        ActivityRemoved => message!("server-activity-removed"),
        ActivityNotOwned => message!("server-activity-not-owned"),
        NoSuchHandle => message!("server-no-such-handle"),
        AdminOnly => message!("server-admin-only"),
        OwnAccount => message!("server-own-account"),
        NoSuchAccount => message!("server-no-such-account"),
        NoSuchInvite => message!("server-no-such-invite"),
        NoSuchActivity => message!("server-no-such-activity"),
        ServerBusy { wait } => return Some(t!("server-server-busy", retry = retry(wait))),
        RateLimited { wait } => return Some(t!("server-rate-limited", retry = retry(wait))),
        ForeignOrigin { page, expected } => {
            return Some(t!("server-foreign-origin", page, expected));
        }
        InvalidEmail { max } => return Some(t!("server-invalid-email", max)),
        InvalidHandle { min, max } => return Some(t!("server-invalid-handle", min, max)),
        TooManyGuesses { wait } => return Some(t!("server-too-many-guesses", retry = retry(wait))),
        PasskeyRejected { cause } => return Some(t!("server-passkey-rejected", cause)),
        TooManyPasskeys { max } => return Some(t!("server-too-many-passkeys", max)),
        InvalidPasskeyName { max } => return Some(t!("server-invalid-passkey-name", max)),
        TooManyActivities { max } => return Some(t!("server-too-many-activities", max)),
        SearchTooLong { max } => return Some(t!("server-search-too-long", max)),
        TooManyInvites { max } => return Some(t!("server-too-many-invites", max)),
        _ => return None,
    };
    Some(message.text().to_owned())
}

fn retry(wait: Wait) -> String {
    match wait {
        Wait::Seconds(count) => t!("server-retry-seconds", count),
        Wait::Minutes(count) => t!("server-retry-minutes", count),
    }
}
