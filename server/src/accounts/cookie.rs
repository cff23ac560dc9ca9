//! The session cookie, `TOKEN.MARK`, and the sign-out cookie that it can be bound to.
//!
//! The token is the session. The mark says that this browser has signed in to an account before.
//! It outlives the session, and spares the browser the limits that strangers' guesses run into.
//!
//! A script cannot delete the session cookie, so it could not sign out while the server is away.
//! A client may therefore ask for a second cookie that it can delete, which holds a keyed hash of
//! the token. The session cookie then holds the token sealed, and counts only beside that hash.
//! Both are set by one answer and nothing is stored, so a lost answer changes nothing.

use protocol::{Blob, Bytes, SIGN_OUT_COOKIE_HEADER, SIGN_OUT_COOKIE_PREFIX};

use crate::{
    app::App,
    clock::DAY,
    error::{ApiError, Result},
    http::request::Request,
    secrets::{self, ServerKey},
};

const MAX_NAME_SUFFIX: usize = 1_000;
const SEALED_TOKEN: &str = "session-cookie";

pub type Token = Bytes<32>;

/// `Set-Cookie` values, in the order in which a browser must apply them.
pub type SetCookies = Vec<String>;

/// Sixteen random bytes, then sixteen that tie them to an email address.
type Mark = Bytes<32>;

/// What a request's cookies and its sign-out header say.
#[derive(Default)]
pub struct Cookie {
    pub token: Option<Token>,
    /// In place of `token`, where the browser has deleted the sign-out cookie.
    pub signed_out_token: Option<Token>,
    mark: Option<Mark>,
    /// The name of the sign-out cookie that came with `token`.
    bound_to: Option<String>,
    /// The name under which the client asks for one.
    asked_for: Option<String>,
}

impl Cookie {
    pub fn of(request: &Request) -> Self {
        let (key, own_name) = (&request.app.key, name(&request.app));
        let asked_for =
            request.header(SIGN_OUT_COOKIE_HEADER).filter(|name| is_sign_out_name(name));
        let mut cookie = Self { asked_for: asked_for.map(String::from), ..Self::default() };
        let value = pairs(request).find(|(name, _)| *name == own_name);
        let Some((token, mark)) = value.and_then(|(_, value)| value.split_once('.')) else {
            return cookie;
        };
        (cookie.token, cookie.mark) = (token.parse().ok(), mark.parse().ok());
        // Only a session that is bound to a sign-out cookie has its token sealed.
        if let Some(token) = unseal(key, token) {
            let expected = sign_out_value(key, token);
            let found = pairs(request).find(|(name, value)| {
                is_sign_out_name(name)
                    && secrets::constant_time_eq(value.as_bytes(), expected.as_bytes())
            });
            match found {
                Some((name, _)) => {
                    (cookie.token, cookie.bound_to) = (Some(token), Some(name.into()))
                }
                None => cookie.signed_out_token = Some(token),
            }
        }
        cookie
    }

    /// The browser's mark, if it has signed in as `email` before.
    pub fn mark_for(&self, key: &ServerKey, email: &str) -> Option<Mark> {
        self.mark.filter(|mark| secrets::constant_time_eq(&mark.0, &sign(key, email, mark.0).0))
    }

    /// The token, if it has no sign-out cookie and the client asks for one.
    pub fn token_to_bind(&self) -> Option<Token> {
        self.token.filter(|_| self.asked_for.is_some() && self.bound_to.is_none())
    }

    /// Sets a new token.
    pub fn signed_in(&self, app: &App, token: Token, email: &str) -> Result<SetCookies> {
        // A known browser keeps its mark, since its count of wrong guesses is kept under that.
        let fresh = sign(&app.key, email, secrets::random()?);
        self.set(app, token, Some(self.mark_for(&app.key, email).unwrap_or(fresh)))
    }

    /// Sets [`Self::token_to_bind`] again, with a sign-out cookie.
    pub fn bound(&self, app: &App, token: Token) -> Result<SetCookies> {
        self.set(app, token, self.mark)
    }

    /// Drops the token, and keeps the mark.
    pub fn signed_out(&self, app: &App) -> SetCookies {
        self.unset(app, &self.mark.map(|mark| format!(".{mark}")).unwrap_or_default())
    }

    /// Removes the cookies.
    pub fn removed(&self, app: &App) -> SetCookies {
        self.unset(app, "")
    }

    fn set(&self, app: &App, token: Token, mark: Option<Mark>) -> Result<SetCookies> {
        let mark = mark.map(|mark| mark.to_string()).unwrap_or_default();
        let Some(name) = self.asked_for.as_ref().or(self.bound_to.as_ref()) else {
            return Ok(vec![session_header(app, &format!("{token}.{mark}"))]);
        };
        let sealed = Blob(app.key.seal(SEALED_TOKEN, &[], &token.0)?);
        // In this order, no request that starts between the two looks like a sign-out.
        Ok(vec![
            header(app, name, &sign_out_value(&app.key, token), ""),
            session_header(app, &format!("{sealed}.{mark}")),
        ])
    }

    fn unset(&self, app: &App, rest: &str) -> SetCookies {
        let sign_out = self.bound_to.iter().map(|name| header(app, name, "", ""));
        [session_header(app, rest)].into_iter().chain(sign_out).collect()
    }
}

/// Refuses a name that cannot be used, lest a client believe that it can sign out offline.
pub fn check_asked_name(request: &Request) -> Result<()> {
    let Some(name) = request.headers.get(SIGN_OUT_COOKIE_HEADER) else { return Ok(()) };
    if name.to_str().is_ok_and(is_sign_out_name) {
        return Ok(());
    }
    Err(ApiError::bad_request(format!(
        "{SIGN_OUT_COOKIE_HEADER}: expected {SIGN_OUT_COOKIE_PREFIX} and up to {MAX_NAME_SUFFIX} ASCII letters, digits and % . _ ~ -"
    )))
}

fn is_sign_out_name(name: &str) -> bool {
    let plain = |c: char| c.is_ascii_alphanumeric() || "%._~-".contains(c);
    let suffix = name.strip_prefix(SIGN_OUT_COOKIE_PREFIX);
    suffix.is_some_and(|suffix| suffix.len() <= MAX_NAME_SUFFIX && suffix.chars().all(plain))
}

fn pairs(request: &Request) -> impl Iterator<Item = (&str, &str)> {
    // As bytes, since another site on the same host may have set a cookie that is not ASCII.
    let lines = request.headers.get_all("cookie");
    let pairs = lines.flat_map(|line| line.as_bytes().split(|byte| *byte == b';'));
    pairs.filter_map(|pair| str::from_utf8(pair).ok()?.trim().split_once('='))
}

fn unseal(key: &ServerKey, text: &str) -> Option<Token> {
    let token = key.open(SEALED_TOKEN, &[], &text.parse::<Blob>().ok()?.0)?;
    token.try_into().ok().map(Bytes)
}

/// No other site can make this up, so its cookie needs no `__Host-`.
fn sign_out_value(key: &ServerKey, token: Token) -> String {
    Bytes(key.mac("sign-out-cookie", &[&token.0])).to_string()
}

fn sign(key: &ServerKey, email: &str, mut mark: [u8; 32]) -> Mark {
    let (random, tag) = mark.split_at_mut(16);
    tag.copy_from_slice(&key.mac("device-mark", &[email.as_bytes(), random])[..16]);
    Bytes(mark)
}

/// Cookies know no ports, and `__Host-` allows no path, so instances on one host need own names.
fn name(app: &App) -> String {
    let [a, b, c, ..] = app.key.mac("cookie-name", &[]);
    let prefix = if app.site.secure_cookie() { "__Host-" } else { "" };
    format!("{prefix}hushday-{a:02x}{b:02x}{c:02x}")
}

fn session_header(app: &App, value: &str) -> String {
    header(app, &name(app), value, "; HttpOnly")
}

fn header(app: &App, name: &str, value: &str, more: &str) -> String {
    // The longest that browsers allow. The server ends the session itself.
    let age = if value.is_empty() { 0 } else { 400 * DAY };
    let secure = if app.site.secure_cookie() { "; Secure" } else { "" };
    format!("{name}={value}; Path=/; Max-Age={age}{more}; SameSite=Strict{secure}")
}
