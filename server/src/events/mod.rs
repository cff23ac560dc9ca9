//! Server-sent events, which tell an account's open devices that there is something to pull.
//!
//! An event holds only the account's `seq`. A device that misses one loses nothing, since its next
//! pull asks for all that is new.

pub mod hub;

use actix_web::http::header::HeaderName;

use crate::{
    accounts::sessions::{self, Session},
    app::App,
    error::Result,
    http::{
        request::Request,
        response::{Body, Response},
    },
    rows,
};

pub fn listen(request: &Request, session: &Session) -> Result<Response> {
    if request.app.connections.near_limit() {
        return Err(hub::no_stream("The server has too many open connections."));
    }
    let events = &request.app.events;
    // Subscribing comes first, so that a push cannot fall between the two.
    let subscription = events.subscribe(session.account, session.token_hash)?;
    events.publish(session.account, request.app.store.read(|db| rows::seq(db, session.account))?);
    // Without this header, nginx holds events back in its buffer.
    Ok(Response::ok("text/event-stream", Body::Events(subscription))
        .with_header(HeaderName::from_static("x-accel-buffering"), "no"))
}

/// Ends the streams of sessions that have ended.
///
/// This asks the database, since a subcommand in another process can end a session too.
pub fn end_signed_out(app: &App) -> Result<()> {
    let tokens = app.events.sessions();
    if !tokens.is_empty() {
        app.events.end_streams(&app.store.read(|db| sessions::ended_among(db, tokens))?);
    }
    Ok(())
}
