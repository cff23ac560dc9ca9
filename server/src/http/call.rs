//! A request and its answer, in forms that can cross to a blocking thread.

use std::{net::IpAddr, sync::Arc};

use actix_web::{
    http::{
        StatusCode,
        header::{self, HeaderMap, HeaderName},
    },
    web::{self, Bytes},
};
use protocol::ErrorBody;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    peer,
    rate::{Rate, Who},
};
use crate::{
    app::App,
    events::Subscription,
    refusal::{Refusal, Result},
};

#[derive(Clone)]
pub struct Call {
    pub app: Arc<App>,
    pub headers: Arc<HeaderMap>,
    /// The client's, also behind trusted proxies.
    pub address: IpAddr,
    /// The part of the path that the route leaves open.
    pub param: String,
    pub query: String,
    pub body: Bytes,
}

impl Call {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    pub fn device(&self) -> String {
        peer::device_name(self.header("user-agent").unwrap_or_default())
    }

    pub fn json<T: DeserializeOwned>(&self) -> Result<T> {
        serde_json::from_slice(&self.body).map_err(|error| malformed("body", &error))
    }

    pub fn query<T: DeserializeOwned>(&self) -> Result<T> {
        let query = web::Query::from_query(&self.query);
        query.map(web::Query::into_inner).map_err(|error| malformed("query", &error))
    }

    pub fn id<const N: usize>(&self) -> Result<protocol::Bytes<N>> {
        self.param.parse().map_err(|error| malformed("id", &error))
    }

    pub fn charge(&self, route: &'static str, who: Who, rate: Rate) -> Result<()> {
        if peer::within(&self.app.settings.rate_exempt, self.address) {
            return Ok(());
        }
        self.app.rates.charge(route, who, rate)
    }

    /// The position below which this page starts. Cursors are sealed, since a position would tell
    /// how much others have posted or deleted.
    pub fn cursor(&self) -> Result<i64> {
        #[derive(Deserialize)]
        struct Query {
            cursor: Option<String>,
        }
        let Some(cursor) = self.query::<Query>()?.cursor.filter(|text| !text.is_empty()) else {
            return Ok(i64::MAX);
        };
        self.app.key.open_number("cursor", &[], &cursor).ok_or_else(|| {
            Refusal::bad_request("That cursor is not from this server. Start at the first page.")
        })
    }

    /// Cuts up to `size + 1` positioned things down to a page, and makes the next one's cursor.
    pub fn page<T>(&self, found: Vec<(i64, T)>, size: u32) -> Result<(Vec<T>, Option<String>)> {
        let size = size as usize;
        let next = found.get(size).map(|(position, _)| position + 1);
        let next = next.map(|below| self.app.key.seal_number("cursor", &[], below)).transpose()?;
        Ok((found.into_iter().take(size).map(|(_, thing)| thing).collect(), next))
    }
}

fn malformed(part: &str, error: &dyn std::error::Error) -> Refusal {
    let cause = clip(&error.to_string());
    Refusal::bad_request(format!("The request's {part} is malformed, so nothing was done: {cause}"))
}

/// The start of a client's text, safe to quote in a message or a log.
pub fn clip(text: &str) -> String {
    text.chars().filter(|c| !c.is_control()).take(200).collect()
}

pub struct Reply {
    pub status: StatusCode,
    pub headers: Vec<(HeaderName, String)>,
    pub body: Body,
    /// If present, the answer waits for the requested erasures, and is this one if they are late.
    pub unless_erased: Option<Box<Reply>>,
}

pub enum Body {
    Bytes(Bytes),
    Events(Subscription),
}

impl Reply {
    pub fn empty(status: StatusCode) -> Self {
        Self { status, headers: Vec::new(), body: Body::Bytes(Bytes::new()), unless_erased: None }
    }

    pub fn done() -> Self {
        Self::empty(StatusCode::NO_CONTENT)
    }

    pub fn ok(media_type: &str, body: Body) -> Self {
        Self { body, ..Self::empty(StatusCode::OK) }.with(header::CONTENT_TYPE, media_type)
    }

    pub fn bytes(media_type: &str, body: impl Into<Bytes>) -> Self {
        Self::ok(media_type, Body::Bytes(body.into()))
    }

    pub fn json(value: &impl Serialize) -> Result<Self> {
        Ok(Self::bytes("application/json", serde_json::to_vec(value).map_err(Refusal::internal)?))
    }

    pub fn status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    pub fn with(mut self, name: HeaderName, value: impl Into<String>) -> Self {
        self.headers.push((name, value.into()));
        self
    }

    pub fn once_erased(self, otherwise: Self) -> Self {
        Self { unless_erased: Some(Box::new(otherwise)), ..self }
    }

    pub fn with_cookies(self, cookies: Vec<String>) -> Self {
        cookies.into_iter().fold(self, |reply, cookie| reply.with(header::SET_COOKIE, cookie))
    }
}

impl From<Refusal> for Reply {
    fn from(refusal: Refusal) -> Self {
        let status = refusal.status();
        let body = ErrorBody { error: refusal.code, message: refusal.message };
        let reply = Self::json(&body).unwrap_or_else(|_| Self::done()).status(status);
        match refusal.retry_after {
            Some(seconds) => reply.with(header::RETRY_AFTER, seconds.to_string()),
            None => reply,
        }
    }
}
