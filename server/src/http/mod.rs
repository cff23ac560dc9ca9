//! The way of every request: find its route, pass its guard, run its handler, add the headers.

pub mod call;
pub mod client;
pub mod connections;
pub mod headers;
pub mod lanes;
pub mod peer;
pub mod rate;
pub mod routes;
pub mod site;
mod socket;
pub mod upload;

use std::{
    net::{IpAddr, Ipv4Addr},
    sync::Arc,
    time::{Duration, Instant},
};

use actix_web::{
    HttpRequest, HttpResponse,
    http::{ConnectionType, Method, StatusCode, header},
    web::{Bytes, Data, Payload},
};
use protocol::ErrorCode;

use self::{
    call::{Body, Call, Reply},
    rate::Who,
    routes::{Guard, Route},
    upload::Allowance,
};
use crate::{
    accounts::{
        access::{Admin, Owner, Session, Writer},
        cookie, sessions,
    },
    app::App,
    refusal::{Refusal, Result},
};

/// How long an answer waits for an erasure. Proxies give up after a minute.
const ERASURE_TIME: Duration = Duration::from_secs(25);

pub async fn answer(app: Data<App>, request: HttpRequest, mut payload: Payload) -> HttpResponse {
    let started = Instant::now();
    let app = app.into_inner();
    let peer = request.peer_addr().map_or(Ipv4Addr::UNSPECIFIED.into(), |socket| socket.ip());
    let address = peer::client_address(peer, request.headers(), &app.settings.trusted_proxy);
    warn_of_unknown_proxy(&app, &request, peer);

    // A proxy may pass the public URL's path on, or take it off.
    let base = app.site.url.path();
    let path = request.path().strip_prefix(base).unwrap_or(request.path().trim_start_matches('/'));
    let method = if request.method() == Method::HEAD { "GET" } else { request.method().as_str() };
    let (name, outcome) = match routes::find(method, path) {
        _ if base.strip_suffix('/') == Some(request.path()) => {
            ("-", Ok(Reply::empty(StatusCode::TEMPORARY_REDIRECT).with(header::LOCATION, base)))
        }
        Ok((route, param)) => {
            let call = Call {
                app: app.clone(),
                headers: Arc::new(request.headers().clone()),
                address,
                param: param.to_owned(),
                query: request.query_string().to_owned(),
                body: Bytes::new(),
            };
            (route.name, pass(route, call, &mut payload).await)
        }
        Err(refusal) => ("-", Err(refusal)),
    };
    if outcome.is_err() {
        upload::discard(&mut payload).await;
    }
    record(&app, name, address, &outcome, started);
    let mut response = respond(&app, outcome.unwrap_or_else(Reply::from));
    // The connection's buffer has grown to take the body, and would stay so while it is idle.
    let large =
        declared_length(request.headers()).is_some_and(|length| length > routes::SMALL_BODY);
    if large || app.connections.are_scarce() {
        response.head_mut().set_connection_type(ConnectionType::Close);
    }
    response
}

fn declared_length(headers: &header::HeaderMap) -> Option<usize> {
    headers.get(header::CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
}

/// Checks what the route's guard asks for, and runs its handler.
async fn pass(route: &'static Route, mut call: Call, payload: &mut Payload) -> Result<Reply> {
    let app = call.app.clone();
    let writes = route.method() != "GET";
    if writes && let Some(origin) = call.headers.get(header::ORIGIN) {
        // Under `no-referrer`, some browsers hide the origin even from the page's own server.
        let hidden = origin == "null" && call.header("sec-fetch-site") == Some("same-origin");
        if !hidden {
            app.site.check_origin(origin.to_str().unwrap_or("?"), call.header("host"))?;
        }
    }
    cookie::check_asked_name(&call)?;
    let declared = declared_length(&call.headers);

    let access = match route.guard {
        Guard::Anyone(rate, handler) | Guard::Proof(rate, handler) => {
            call.charge(route.name, Who::Address(peer::subscriber(call.address)), rate)?;
            call.body =
                upload::read(payload, declared, route.body_limit, &mut Allowance::default())
                    .await?;
            let proves = matches!(route.guard, Guard::Proof(..));
            let lane = if proves { &app.lanes.proofs } else { &app.lanes.strangers };
            let work = move || {
                if !route.is_api() {
                    return handler(&call);
                }
                sessions::end_if_signed_out(&call);
                sessions::bind_if_asked(&call, handler(&call)?)
            };
            return lane.run(work).await;
        }
        Guard::SignedIn(access) => access,
    };

    // The session comes before the body, so that a stranger cannot make the server hold a push.
    let asking = call.clone();
    let find = move || Session::find(&asking).inspect_err(|_| sessions::end_if_signed_out(&asking));
    let session = app.lanes.reads.run(find).await?;
    let mut allowance = if route.body_limit > routes::SMALL_BODY {
        app.uploads.allowance(session.account)
    } else {
        Allowance::default()
    };
    call.body = upload::read(payload, declared, route.body_limit, &mut allowance).await?;
    let lane = match access {
        routes::Access::Owner(_) => &app.lanes.proofs,
        _ if writes => &app.lanes.writes,
        _ => &app.lanes.reads,
    };
    let reply = lane
        .run(move || {
            let reply = match access {
                routes::Access::Member(handler) => handler(&call, &session),
                routes::Access::Writer(handler) => handler(&call, &Writer::new(session)),
                routes::Access::Owner(handler) => handler(&call, &Owner::prove(&call, session)?),
                routes::Access::Admin(handler) => handler(&call, &Admin::check(&call, session)?),
            };
            sessions::bind_if_asked(&call, reply?)
        })
        .await?;
    once_erased(&app, reply).await
}

/// Holds an answer back for the erasure that it vouches for, outside the lane of its handler.
async fn once_erased(app: &Arc<App>, mut reply: Reply) -> Result<Reply> {
    let Some(otherwise) = reply.unless_erased.take() else { return Ok(reply) };
    let (owned, asked) = (app.clone(), Instant::now());
    let erase = move || owned.store.erase(ERASURE_TIME.saturating_sub(asked.elapsed()));
    Ok(if app.lanes.erasures.run(erase).await.unwrap_or(false) { reply } else { *otherwise })
}

/// Logs the route's name, never the path or query, which can hold what people typed.
fn record(app: &App, route: &'static str, client: IpAddr, outcome: &Result<Reply>, at: Instant) {
    let status = outcome.as_ref().map_or_else(Refusal::status, |reply| reply.status).as_u16();
    app.metrics.count_request(route, status, at.elapsed());
    let ms = at.elapsed().as_millis() as u64;
    match outcome.as_ref().map_err(|refusal| (refusal.code, &refusal.message)) {
        Err((ErrorCode::ForeignOrigin, message)) => tracing::warn!(route, %client, "{message}"),
        Err((
            code @ (ErrorCode::WrongProof
            | ErrorCode::WrongSecondFactor
            | ErrorCode::WrongWriteKey
            | ErrorCode::AdminOnly
            | ErrorCode::BadInvite
            | ErrorCode::QuotaExceeded),
            _,
        )) => tracing::info!(route, status, %client, reason = ?code, "refused"),
        _ => tracing::debug!(route, status, %client, ms, "answered"),
    }
}

fn warn_of_unknown_proxy(app: &App, request: &HttpRequest, peer: IpAddr) {
    static ONCE: std::sync::Once = std::sync::Once::new();
    let peer = peer.to_canonical();
    if request.headers().contains_key(header::X_FORWARDED_FOR)
        && !peer::within(&app.settings.trusted_proxy, peer)
    {
        ONCE.call_once(|| {
            tracing::warn!(
                "X-Forwarded-For arrived from {peer}, which is not a trusted proxy, so it is ignored and all its clients share one set of limits. If that is your proxy, set --trusted-proxy {peer}"
            );
        });
    }
}

pub fn respond(app: &App, reply: Reply) -> HttpResponse {
    let mut response = HttpResponse::build(reply.status);
    for header in headers::standard(&app.site.url) {
        response.insert_header(header);
    }
    for header in reply.headers {
        if header.0 == header::SET_COOKIE {
            response.append_header(header);
        } else {
            response.insert_header(header);
        }
    }
    match reply.body {
        Body::Bytes(bytes) => response.body(bytes),
        Body::Events(subscription) => response.streaming(subscription.into_stream()),
    }
}
