//! The response that a handler returns. Unlike actix's, it can be sent between threads.

use actix_web::{
    http::{
        StatusCode,
        header::{self, HeaderName},
    },
    web::Bytes,
};
use protocol::ErrorBody;
use serde::Serialize;

use crate::{
    error::{ApiError, Result},
    events::hub::Subscription,
};

pub struct Response {
    pub status: StatusCode,
    pub headers: Vec<(HeaderName, String)>,
    pub body: Body,
    /// See [`Self::after_erasure`].
    pub if_erasure_late: Option<Box<Response>>,
}

pub enum Body {
    Bytes(Bytes),
    Events(Subscription),
}

impl Response {
    pub fn empty(status: StatusCode) -> Self {
        Self { status, headers: Vec::new(), body: Body::Bytes(Bytes::new()), if_erasure_late: None }
    }

    pub fn no_content() -> Self {
        Self::empty(StatusCode::NO_CONTENT)
    }

    pub fn ok(media_type: &str, body: Body) -> Self {
        Self { body, ..Self::empty(StatusCode::OK) }.with_header(header::CONTENT_TYPE, media_type)
    }

    pub fn bytes(media_type: &str, body: impl Into<Bytes>) -> Self {
        Self::ok(media_type, Body::Bytes(body.into()))
    }

    pub fn json(value: &impl Serialize) -> Result<Self> {
        Ok(Self::bytes("application/json", serde_json::to_vec(value).map_err(ApiError::internal)?))
    }

    pub fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    pub fn with_header(mut self, name: HeaderName, value: impl Into<String>) -> Self {
        self.headers.push((name, value.into()));
        self
    }

    /// Holds this response back until the requested erasures are done, and sends `otherwise` in its
    /// place if they are late.
    pub fn after_erasure(self, otherwise: Self) -> Self {
        Self { if_erasure_late: Some(Box::new(otherwise)), ..self }
    }

    pub fn with_cookies(self, cookies: Vec<String>) -> Self {
        cookies
            .into_iter()
            .fold(self, |response, cookie| response.with_header(header::SET_COOKIE, cookie))
    }
}

impl From<ApiError> for Response {
    fn from(error: ApiError) -> Self {
        let status = error.status();
        let body = ErrorBody { error: error.code, message: error.message };
        let response = Self::json(&body).unwrap_or_else(|_| Self::no_content()).with_status(status);
        match error.retry_after {
            Some(seconds) => response.with_header(header::RETRY_AFTER, seconds.to_string()),
            None => response,
        }
    }
}
