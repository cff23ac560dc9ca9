//! Accepting connections, and speaking HTTP/1 on them.

use std::{io, net::TcpListener, sync::Arc, time::Duration};

use actix_http::{HttpService, error::DispatchError};
use actix_server::{Server, ServerBuilder};
use actix_service::{ServiceFactoryExt, fn_service, map_config};
use actix_web::{
    dev::AppConfig,
    web::{Data, ServiceConfig},
};
use tokio::net::TcpStream;

use super::socket::Socket;
use crate::app::App;

/// Longer than proxies keep a connection, so that they never send into a closing one.
const KEEP_ALIVE: Duration = Duration::from_secs(130);

/// What actix's `HttpServer` does, but over a [`Socket`]. The one worker only moves bytes.
pub fn serve(
    server: ServerBuilder,
    listener: TcpListener,
    app: &Arc<App>,
    routes: fn(&mut ServiceConfig),
) -> io::Result<Server> {
    let (app, stopping) = (app.clone(), server.graceful_shutdown_signal());
    let service = move || {
        let (app, stopping) = (app.clone(), stopping.clone());
        let routes = actix_web::App::new().app_data(Data::from(app.clone())).configure(routes);
        let http = HttpService::build()
            .keep_alive(KEEP_ALIVE)
            .client_request_timeout(Duration::from_secs(5))
            .client_disconnect_timeout(Duration::from_secs(1))
            // Otherwise a closed tab's event stream would stay until the next heartbeat.
            .h1_allow_half_closed(false)
            .graceful_shutdown_signal(move || {
                let stopping = stopping.clone();
                async move { stopping.notified().await }
            })
            .h1(map_config(routes, |()| AppConfig::default()));
        let accept = move |stream: TcpStream| {
            // An event is a few bytes, which Nagle's algorithm would hold back.
            stream.set_nodelay(true).ok();
            let peer = stream.peer_addr().ok();
            std::future::ready(Ok::<_, DispatchError>((Socket::new(stream, app.clone()), peer)))
        };
        fn_service(accept).and_then(http)
    };
    Ok(server.workers(1).listen("http", listener, service)?.run())
}
