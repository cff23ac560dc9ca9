//! The one cookie: `TOKEN.MARK`.
//!
//! The token is the session. The mark says that this browser has signed in to an account before.
//! It outlives the session, and spares the browser the limits that strangers' guesses run into.

use protocol::Bytes;

use crate::{
    app::App,
    clock::DAY,
    http::call::Call,
    refusal::Result,
    secrets::{self, ServerKey},
};

pub type Token = Bytes<32>;

/// Sixteen random bytes, then sixteen that tie them to an email address.
type Mark = Bytes<32>;

#[derive(Default)]
pub struct Cookie {
    pub token: Option<Token>,
    mark: Option<Mark>,
}

impl Cookie {
    pub fn of(call: &Call) -> Self {
        let prefix = format!("{}=", name(&call.app));
        // As bytes, since another site on the same host may have set a cookie that is not ASCII.
        let lines = call.headers.get_all("cookie");
        let mut pairs = lines.flat_map(|line| line.as_bytes().split(|byte| *byte == b';'));
        let value = pairs.find_map(|pair| str::from_utf8(pair).ok()?.trim().strip_prefix(&prefix));
        value.and_then(|value| value.split_once('.')).map_or_else(Self::default, |(token, mark)| {
            Self { token: token.parse().ok(), mark: mark.parse().ok() }
        })
    }

    /// The browser's mark, if it has signed in as `email` before.
    pub fn mark_for(&self, key: &ServerKey, email: &str) -> Option<Mark> {
        self.mark.filter(|mark| secrets::same(&mark.0, &sign(key, email, mark.0).0))
    }

    /// The `Set-Cookie` value for a new token.
    pub fn signed_in(&self, app: &App, token: Token, email: &str) -> Result<String> {
        let fresh = sign(&app.key, email, secrets::random()?);
        Ok(header(app, &format!("{token}.{}", self.mark_for(&app.key, email).unwrap_or(fresh))))
    }

    /// The `Set-Cookie` value that drops the token.
    pub fn signed_out(&self, app: &App) -> String {
        header(app, &self.mark.map(|mark| format!(".{mark}")).unwrap_or_default())
    }
}

/// The `Set-Cookie` value that removes the cookie.
pub fn removal(app: &App) -> String {
    header(app, "")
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

fn header(app: &App, value: &str) -> String {
    // The longest that browsers allow. The server ends the session itself.
    let age = if value.is_empty() { 0 } else { 400 * DAY };
    let secure = if app.site.secure_cookie() { "; Secure" } else { "" };
    format!("{}={value}; Path=/; Max-Age={age}; HttpOnly; SameSite=Strict{secure}", name(app))
}
