//! The request that a handler gets. Unlike actix's, it can be sent to a blocking thread.

use std::{net::IpAddr, sync::Arc};

use actix_web::{
    http::header::HeaderMap,
    web::{self, Bytes},
};
use serde::{Deserialize, de::DeserializeOwned};

use super::{
    peer,
    rate::{Rate, RateKey},
};
use crate::{
    app::App,
    error::{ApiError, Result},
    sanitize::sanitized,
};

#[derive(Clone)]
pub struct Request {
    pub app: Arc<App>,
    pub headers: Arc<HeaderMap>,
    /// The client's address, also behind trusted proxies.
    pub address: IpAddr,
    /// What stands in the path for the route's `{parameter}`.
    pub param: String,
    pub query: String,
    /// Empty until the route's guard has let the request through.
    pub body: Bytes,
}

impl Request {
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

    /// The path's parameter, as an id.
    pub fn id<const N: usize>(&self) -> Result<protocol::Bytes<N>> {
        self.param.parse().map_err(|error| malformed("id", &error))
    }

    /// Counts this request against a rate limit, and refuses it if that is used up.
    pub fn check_rate(&self, route: &'static str, rate_key: RateKey, rate: Rate) -> Result<()> {
        if peer::is_in(&self.app.settings.rate_exempt, self.address) {
            return Ok(());
        }
        self.app.rate_limiter.check_rate(route, rate_key, rate)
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
            ApiError::bad_request("That cursor is not from this server. Start at the first page.")
        })
    }

    /// Cuts `found` down to a page, and makes the next page's cursor.
    ///
    /// Callers fetch `size + 1` entries, since the extra one shows that there is a next page.
    pub fn page<T>(&self, found: Vec<(i64, T)>, size: u32) -> Result<(Vec<T>, Option<String>)> {
        let size = size as usize;
        let next = found.get(size).map(|(position, _)| position + 1);
        let next = next.map(|below| self.app.key.seal_number("cursor", &[], below)).transpose()?;
        Ok((found.into_iter().take(size).map(|(_, entry)| entry).collect(), next))
    }
}

fn malformed(part: &str, error: &dyn std::error::Error) -> ApiError {
    let cause = sanitized(&error.to_string());
    ApiError::bad_request(format!(
        "The request's {part} is malformed, so nothing was done: {cause}"
    ))
}
