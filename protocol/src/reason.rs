//! The server's error messages as typed values, so that a client can show them in any language.
//!
//! The wire has only a code and an English message. Each message here is therefore part of the
//! protocol: a client that does not recognise one can only show it untranslated.

use std::fmt;

use crate::{ErrorBody, ErrorCode, Wait, template::Values};

type Build = fn(&mut Values) -> Option<Reason>;

/// Declares [`Reason`], as `Variant { parameters } = ErrorCode "message"`. The parameters must be
/// in the order in which the message names them.
macro_rules! reasons {
    ($(
        $(#[$doc:meta])*
        $name:ident $({ $($field:ident: $type:ty),+ })? = $code:ident $message:literal,
    )*) => {
        /// The exact cause of an error that a person can run into, with its parameters.
        ///
        /// The server makes its [`ErrorBody`] from one, and a client gets it back from there. An
        /// error has no `Reason` where a correct client never causes it, or where clients go by the
        /// [`ErrorCode`] alone, as for an ended session or a wrong password or code.
        ///
        /// ```
        /// use protocol::{ErrorBody, ErrorCode, Reason, Wait};
        ///
        /// let sent = Reason::TooManyGuesses { wait: Wait::from_seconds(290) };
        /// let body = ErrorBody::from(sent.clone());
        /// assert_eq!(body.error, ErrorCode::TooManyRequests);
        /// assert_eq!(body.message, "There were too many wrong tries. Try again in 5 minutes.");
        /// assert_eq!(Reason::parse(body.error, &body.message), Some(sent));
        ///
        /// // A later server may say something new. Show its own words then.
        /// assert_eq!(Reason::parse(ErrorCode::Conflict, "That list is archived."), None);
        /// ```
        #[derive(Debug, Clone, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Reason {
            $($(#[$doc])* $name $({ $($field: $type),+ })?,)*
        }

        impl Reason {
            /// The code that is sent with this reason.
            pub fn code(&self) -> ErrorCode {
                match self {
                    $(Self::$name { .. } => ErrorCode::$code,)*
                }
            }

            /// One value of each variant, with no two parameters alike.
            #[cfg(test)]
            fn samples() -> Vec<Self> {
                use tests::Sample;
                vec![$(Self::$name $({ $($field: Sample::named(stringify!($field))),+ })?,)*]
            }
        }

        /// The English message, as the server sends it.
        impl fmt::Display for Reason {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$name $({ $($field),+ })? => write!(f, $message),)*
                }
            }
        }

        /// Each message's template, and how to make its reason from the values in it.
        const TEMPLATES: &[(&str, Build)] = &[$(
            ($message, |_values| Some(Reason::$name $({ $($field: _values.parse_next()?),+ })?)),
        )*];
    };
}

reasons! {
    // Any request

    /// The server failed, and its log has the cause.
    Internal = Internal
        "The server ran into a fault and could not do this. Try again; if it goes on, the \
         server's log says why.",
    /// The server's disk refused a write.
    DiskFull = DiskFull
        "The server's disk is full, so it could not store this. Nothing stored before is lost. \
         Ask whoever runs the server to free some space.",
    /// A work queue of the server is full.
    ServerBusy { wait: Wait } = TooManyRequests "The server is busy. Try again in {wait}.",
    /// The address or account is over its rate limit.
    RateLimited { wait: Wait } = TooManyRequests
        "That was too many requests at once. Try again in {wait}.",
    /// The page's origin is not the server's public URL.
    ForeignOrigin { page: String, expected: String } = ForeignOrigin
        "This request came from a page at {page}, but the server expects {expected}, so it did \
         nothing. Open that address, or start the server with --public-url set to the address you \
         use.",
    /// The client and the server are of different versions.
    UnknownRoute = NotFound "The server has no such route. Reload to update the app.",
    /// The request's head came too slowly.
    RequestTimedOut = BadRequest "The request did not arrive in time. Send it again.",
    /// The request's body broke off or stalled.
    RequestIncomplete = BadRequest "The request did not arrive whole. Send it again.",
    /// The request's head is too large, usually with other sites' cookies.
    HeadersTooLarge = TooLarge
        "The request's address or headers are too large, so nothing was done. Clearing this \
         site's cookies may help.",

    // Signing up and in

    /// The text is not an email address.
    InvalidEmail { max: usize } = BadRequest
        "That is not an email address. One looks like name@example.org, and has at most {max} \
         characters.",
    /// The text may not be a handle.
    InvalidHandle { min: usize, max: usize } = BadRequest
        "A handle has {min} to {max} characters: letters from a to z, digits, - and _. It starts \
         with a letter or digit.",
    /// The email address has an account.
    EmailTaken = EmailTaken
        "That email address has an account here. Sign in, or use your recovery code.",
    /// The handle, or a look-alike, belongs to someone.
    HandleTaken = HandleTaken
        "That handle is taken, or looks too much like one that is. Choose another.",
    /// The server takes no new accounts.
    SignupsClosed = SignupsClosed "This server takes no new accounts. Ask whoever runs it.",
    /// A sign-up came without the invite that it needs.
    InviteRequired = BadInvite
        "This server takes new accounts by invitation. Ask an admin for a link.",
    /// The invite is not an open one.
    InvalidInvite = BadInvite
        "That invite has been used, has expired, or is incomplete. Ask for a new link.",
    /// Wrong passwords or codes have caused a lockout.
    TooManyGuesses { wait: Wait } = TooManyRequests
        "There were too many wrong tries. Try again in {wait}.",
    /// An admin has disabled the account.
    AccountDisabled = AccountDisabled
        "An admin has disabled this account. Its data is kept. Ask them to enable it again.",

    // Writing rows and keys

    /// The write was sealed with another data key than the current one.
    StaleGeneration = StaleGeneration
        "This device's key is not the account's present one, so nothing was stored. Sign in \
         again.",
    /// The write key is missing or wrong.
    WrongWriteKey = WrongWriteKey
        "This device did not show the account's key, so nothing was changed. Unlock, or sign in \
         again.",
    /// The write lost the compare-and-swap on the head.
    StaleBase = StaleBase "Another device wrote first. Fetch its changes, then send these again.",
    /// The push would take the account over its quota.
    QuotaExceeded = QuotaExceeded
        "Your storage on this server is full. Your edits are kept on this device until there is \
         room. Empty the Trash, or ask an admin for more.",

    // Passkeys

    /// The public URL is an IP address, to which WebAuthn binds nothing.
    PasskeysNeedDomain = Conflict
        "Passkeys need a domain name, and this server's public URL is a numeric address.",
    /// There is no public URL, and the page is at an IP address.
    PasskeysNeedLocalhost = Conflict
        "Passkeys do not work at a numeric address. Open Hushday at localhost instead.",
    /// The challenge is too old, was used, or is another account's.
    PasskeyRequestExpired = Conflict "The passkey request has expired. Try again.",
    /// The new credential failed a check. `cause` is the WebAuthn library's English.
    PasskeyRejected { cause: String } = BadRequest "The passkey was not added. {cause}.",
    /// The credential is registered already.
    PasskeyExists = Conflict "That passkey has been added already.",
    /// The credential is unknown, or its signature is wrong.
    WrongPasskey = WrongProof
        "That passkey does not sign in to an account here. Use your password.",
    /// The account has as many passkeys as it may.
    TooManyPasskeys { max: usize } = Conflict "An account has at most {max} passkeys. Remove one.",
    /// The passkey was removed meanwhile.
    NoSuchPasskey = NotFound "The account has no such passkey.",
    /// The name is empty, too long or has a control character.
    InvalidPasskeyName { max: usize } = BadRequest
        "A passkey's name has 1 to {max} characters, on one line.",

    // The rest of an account's security

    /// A code came for an authenticator app whose setup is over.
    TotpNotStarted = Conflict "No authenticator app is being set up. Start again.",
    /// The account has no authenticator app to change.
    TotpOff = Conflict "The account has no authenticator app. Nothing was changed.",
    /// The device's session has ended meanwhile.
    NoSuchDevice = NotFound "That device is signed out already.",
    /// The account is deleted, but its data is still in the server's files.
    ErasurePending = Conflict
        "Your account is deleted, and no one can sign in to it. But the server has not finished \
         erasing its data, so there is no receipt. It goes on by itself; a running backup or a \
         full disk can hold it up. Whoever runs the server can tell you when it is done.",

    // Published activities

    /// The title has a control character.
    ActivityTitleNotPlain = BadRequest
        "A shared item has no control characters in a title. This change was not shared.",
    /// The place's name has a control character.
    ActivityPlaceNotPlain = BadRequest
        "A shared item has no control characters in a place. This change was not shared.",
    /// A tag has a control character.
    ActivityTagNotPlain = BadRequest
        "A shared item has no control characters in a tag. This change was not shared.",
    /// The date is malformed, or in a time zone that the server does not know.
    ActivityInvalidDate = BadRequest
        "A shared item has a date like 2027-02-06, 2027-02-06T11:00 or \
         2027-02-06T11:00[Europe/Oslo]. This change was not shared.",
    /// An admin took the activity down, so its id cannot be used again.
    ActivityRemoved = Conflict "An admin removed this from Shared. Your own item is kept.",
    /// The activity's id is another account's.
    ActivityNotOwned = NotFound "You share no such activity.",
    /// The account publishes as many activities as it may.
    TooManyActivities { max: usize } = BadRequest
        "You can share at most {max} items at a time. Make some private first.",
    /// The search text is over its limit.
    SearchTooLong { max: usize } = BadRequest "A search has at most {max} characters.",
    /// No enabled account has the handle.
    NoSuchHandle = NotFound "No one here has that handle.",

    // Admin

    /// The account is not an admin.
    AdminOnly = AdminOnly "Only an admin of this server can do that.",
    /// An admin's action was aimed at that admin.
    OwnAccount = Conflict
        "An admin cannot do that to their own account. Use the Security page, or ask another \
         admin.",
    /// The account was deleted meanwhile.
    NoSuchAccount = NotFound "There is no such account.",
    /// The invite was used or revoked meanwhile.
    NoSuchInvite = NotFound "There is no such invite. It may have been used.",
    /// The activity was withdrawn or removed meanwhile.
    NoSuchActivity = NotFound "There is no such shared activity.",
    /// As many invites are open as may be.
    TooManyInvites { max: usize } = Conflict "{max} invites are open. Revoke some first.",
}

impl Reason {
    /// The reason for which a server sent this code and message, if this version knows it.
    pub fn parse(code: ErrorCode, message: &str) -> Option<Self> {
        Self::from_message(message).filter(|reason| reason.code() == code)
    }

    /// As [`Self::parse`], where only the message was kept. No two reasons share one.
    pub fn from_message(message: &str) -> Option<Self> {
        TEMPLATES.iter().find_map(|(template, build)| build(&mut Values::of(template, message)?))
    }
}

impl From<Reason> for ErrorBody {
    fn from(reason: Reason) -> Self {
        Self { error: reason.code(), message: reason.to_string() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    pub trait Sample {
        fn named(field: &str) -> Self;
    }

    impl Sample for usize {
        fn named(field: &str) -> Self {
            field.bytes().map(Self::from).sum()
        }
    }

    impl Sample for String {
        fn named(field: &str) -> Self {
            format!("https://{field}.example.org. {{Odd}}, blåbær.")
        }
    }

    impl Sample for Wait {
        fn named(_: &str) -> Self {
            Self::Minutes(30)
        }
    }

    #[test]
    fn every_reason_comes_back_from_its_code_and_message() {
        let samples = Reason::samples();
        assert!(samples.len() > 40);
        for reason in samples {
            let ErrorBody { error, message } = reason.clone().into();
            assert_eq!(Reason::parse(error, &message), Some(reason));
        }
    }

    /// The enum is non-exhaustive, so the client's `match` compiles without a new variant.
    #[test]
    fn every_reason_has_a_message_to_translate() {
        let catalog = include_str!("../../locales/en/server-errors.ftl");
        for (template, _) in TEMPLATES {
            let fluent = template.replace("Try again in {wait}.", "{retry}");
            let fluent = fluent.replace('{', "{ $").replace('}', " }");
            assert!(catalog.contains(&format!(" = {fluent}\n")), "{fluent}");
        }
    }

    #[test]
    fn a_message_that_only_resembles_a_known_one_has_no_reason() {
        let known = "A search has at most 500 characters.";
        assert_eq!(Reason::from_message(known), Some(Reason::SearchTooLong { max: 500 }));
        assert_eq!(Reason::parse(ErrorCode::Conflict, known), None);
        for message in [
            "",
            "A search has at most ",
            "A search has at most many characters.",
            "A search has at most 500 characters. Shorten it.",
            "There is no such account. Ask an admin.",
            "The server is busy. Try again in a while.",
        ] {
            assert_eq!(Reason::from_message(message), None, "{message:?}");
        }
    }
}
