//! The handlers that describe the server itself: its health check, version and sign-up policy.

use protocol::auth::Instance;

use crate::{
    error::Result,
    http::{request::Request, response::Response},
};

pub fn health(request: &Request) -> Result<Response> {
    request.app.store.check_health()?;
    Ok(Response::bytes("text/plain; charset=utf-8", "ok\n"))
}

pub fn instance(request: &Request) -> Result<Response> {
    let version = env!("CARGO_PKG_VERSION").to_owned();
    Response::json(&Instance { version, signups: request.app.settings.signups() })
}
