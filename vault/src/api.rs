//! The HTTP client: JSON requests over the transport, and the clock that their answers correct.

use std::{cell::Cell, fmt::Write, rc::Rc};

use jiff::fmt::rfc2822::DateTimeParser;
use protocol::{ACCOUNT_HEADER, AccountId, Bytes, ErrorBody, WRITE_KEY_HEADER};
use serde::{Serialize, de::DeserializeOwned};
use shared_crypto::DataKey;

use crate::{
    Error, LocalRefusal, Result,
    ports::{Answer, Ports, Request},
};

/// A device's clock is believed within this much of the server's, whose `Date` is coarse and late.
const CLOCK_TOLERANCE_MS: u64 = 5 * 60 * 1000;

#[derive(Clone)]
pub(crate) struct Api {
    pub ports: Ports,
    /// What to add to the device's clock.
    correction_ms: Rc<Cell<i64>>,
}

/// A request that is being put together.
#[must_use]
pub(crate) struct RequestBuilder<'a> {
    api: &'a Api,
    request: Request,
}

impl Api {
    pub fn new(ports: Ports) -> Self {
        Self { ports, correction_ms: Rc::default() }
    }

    pub fn call(&self, method: &'static str, path: impl Into<String>) -> RequestBuilder<'_> {
        let request = Request { method, path: path.into(), headers: Vec::new(), body: None };
        RequestBuilder { api: self, request }
    }

    pub fn auth(&self, route: &str, body: &impl Serialize) -> RequestBuilder<'_> {
        self.call("POST", format!("api/auth/{route}")).body(body)
    }

    /// The time to stamp edits with: the device's, or the server's if they are far apart.
    pub fn now_ms(&self) -> u64 {
        self.ports.platform.now_ms().saturating_add_signed(self.correction_ms.get())
    }

    fn set_clock_by(&self, answer: &Answer) {
        let parse = |date: &str| DateTimeParser::new().parse_timestamp(date).ok();
        if let Some(date) = answer.date.as_deref().and_then(parse) {
            let ahead = date.as_millisecond().saturating_sub_unsigned(self.ports.platform.now_ms());
            self.correction_ms.set(if ahead.unsigned_abs() > CLOCK_TOLERANCE_MS {
                ahead
            } else {
                0
            });
        }
    }
}

impl RequestBuilder<'_> {
    pub fn body(mut self, body: &impl Serialize) -> Self {
        self.request.headers.push(("Content-Type", "application/json".to_owned()));
        // Writing fails only for a key that is not a string, and the server refuses an empty body.
        self.request.body = serde_json::to_vec(body).ok();
        self
    }

    /// Tabs share a cookie, so the request names the account that it is meant for.
    pub fn account(mut self, account: AccountId) -> Self {
        self.request.headers.push((ACCOUNT_HEADER, account.to_string()));
        self
    }

    pub fn write_key(mut self, key: &DataKey) -> Self {
        let write_key = Bytes(*key.write_key().expose_secret());
        self.request.headers.push((WRITE_KEY_HEADER, write_key.to_string()));
        self
    }

    /// The answer as `T`, which is `()` for 204. A captive portal's 200 fits no `T`.
    pub async fn json<T: DeserializeOwned>(self) -> Result<T> {
        let api = self.api;
        let answer = self.answer().await?;
        let body = if answer.status == 204 { b"null" } else { answer.body.as_slice() };
        let value = serde_json::from_slice(body).map_err(|_| Error::Offline)?;
        // Only after parsing, so that no portal or proxy page sets the clock.
        api.set_clock_by(&answer);
        Ok(value)
    }

    pub async fn answer(self) -> Result<Answer> {
        let answer = self.api.ports.transport.send(self.request).await.ok_or(Error::Offline)?;
        if (200..300).contains(&answer.status) {
            return Ok(answer);
        }
        Err(match serde_json::from_slice::<ErrorBody>(&answer.body) {
            Ok(refusal) => refusal.into(),
            Err(_) if answer.status == 413 => LocalRefusal::ProxyLimit.into_error(),
            // Not Hushday's answer, so its status says nothing about the session or the request.
            Err(_) => Error::Offline,
        })
    }
}

/// `path` with those parameters that have a value.
pub(crate) fn with_query(path: &str, parameters: &[(&str, Option<&str>)]) -> String {
    let given = parameters.iter().filter_map(|(name, value)| Some((name, (*value)?)));
    let pairs: Vec<_> = given.map(|(name, value)| format!("{name}={}", escaped(value))).collect();
    if pairs.is_empty() { path.to_owned() } else { format!("{path}?{}", pairs.join("&")) }
}

/// `text` as one part of a path or a query.
pub(crate) fn escaped(text: &str) -> String {
    text.bytes().fold(String::new(), |mut out, byte| {
        if byte.is_ascii_alphanumeric() || b"-_".contains(&byte) {
            out.push(byte.into());
        } else {
            let _ = write!(out, "%{byte:02X}");
        }
        out
    })
}
