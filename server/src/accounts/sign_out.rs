//! Signing out: this browser, other devices, and a browser that did so while offline.

use actix_web::http::header::{CACHE_CONTROL, SET_COOKIE};
use protocol::{ErrorCode, Reason, account::SignOutDevices, log::Event};
use rusqlite::params;

use super::{
    access::Owner,
    cookie::Cookie,
    sessions::{self, Session},
};
use crate::{
    error::Result,
    http::{request::Request, response::Response},
    secrets::{self, Hash},
    security::log,
    store::queries::Queries,
};

/// Ends the session of a browser that has signed out by deleting its sign-out cookie.
pub fn end_if_signed_out(request: &Request) {
    let Some(token) = Cookie::of(request).signed_out_token else { return };
    let token_hash = secrets::hash(&token.0);
    if request.app.store.read(|db| sessions::is_live(db, token_hash)).unwrap_or(false) {
        // On a full disk the session stays listed, and the cookie is refused all the same.
        end(request, token_hash).ok();
    }
}

/// Adds a sign-out cookie to the answer, if the client asks for one and its session has none.
pub fn bind_if_asked(request: &Request, response: Response) -> Result<Response> {
    let cookie = Cookie::of(request);
    let Some(token) = cookie.token_to_bind() else { return Ok(response) };
    // No cache may keep a cookie, and an ended token must not replace a newer one in the browser.
    let unfit = response.headers.iter().any(|(name, _)| [SET_COOKIE, CACHE_CONTROL].contains(name));
    if unfit
        || !request
            .app
            .store
            .read(|db| sessions::is_live(db, secrets::hash(&token.0)))
            .unwrap_or(false)
    {
        return Ok(response);
    }
    Ok(response.with_cookies(cookie.bound(&request.app, token)?))
}

fn end(request: &Request, token_hash: Hash) -> Result<()> {
    request.app.store.write(|db| {
        let end = "DELETE FROM sessions WHERE token_hash = ? RETURNING account";
        let account = db.value(end, [token_hash])?;
        account.map_or(Ok(()), |account| log::record(db, request, account, Event::SignedOut))
    })
}

pub fn logout(request: &Request) -> Result<Response> {
    let cookie = Cookie::of(request);
    // If the sign-out cookie is gone, `end_if_signed_out` has already dealt with the session.
    if cookie.signed_out_token.is_none() {
        match Session::find(request) {
            Ok(session) => end(request, session.token_hash)?,
            // The cookie stays as it is: it may be another account's, in use in another tab.
            Err(error) if error.code == ErrorCode::SignedOut => return Ok(Response::no_content()),
            Err(error) => return Err(error),
        }
    }
    Ok(Response::no_content().with_cookies(cookie.signed_out(&request.app)))
}

pub fn devices(request: &Request, owner: &Owner) -> Result<Response> {
    let Some(device) = request.json::<SignOutDevices>()?.device else {
        return owner.change(request, Event::OthersSignedOut, |db, _| {
            sessions::end_others(db, &owner.session).map(|()| Response::no_content())
        });
    };
    owner.change(request, Event::DeviceSignedOut, |db, account| {
        let sql = "DELETE FROM sessions WHERE account = ? AND id = ?";
        match db.run(sql, params![account.id, device.0])? {
            0 => Err(Reason::NoSuchDevice.into()),
            _ => Ok(Response::no_content()),
        }
    })
}
