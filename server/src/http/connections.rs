//! Accepting connections, within the process's limit on file descriptors.

use std::{
    io,
    net::TcpListener,
    sync::{Arc, Once},
    time::Duration,
};

use actix_http::{HttpService, error::DispatchError};
use actix_server::{Server, ServerBuilder};
use actix_service::{ServiceFactoryExt, fn_service, map_config};
use actix_web::{
    dev::AppConfig,
    web::{Data, ServiceConfig},
};
use rustix::process::{Resource, getrlimit};
use tokio::net::TcpStream;

use super::socket::Socket;
use crate::app::App;

/// For the database's connections, a backup, the metrics and the runtime.
const RESERVED_DESCRIPTORS: usize = 96;
const MAX_CONNECTIONS: usize = 30_000;
/// Longer than proxies keep a connection, so that they never send into a closing one.
const KEEP_ALIVE: Duration = Duration::from_secs(130);

pub struct Connections {
    /// Past this many, a new connection waits until another closes.
    pub limit: usize,
    open: Arc<()>,
}

/// Stands for one open connection until it is dropped.
pub struct Counted(#[expect(dead_code, reason = "it is only counted")] Arc<()>);

impl Default for Connections {
    fn default() -> Self {
        let descriptors = getrlimit(Resource::Nofile).current.and_then(|n| n.try_into().ok());
        let descriptors: usize = descriptors.unwrap_or(usize::MAX);
        let limit = descriptors.saturating_sub(RESERVED_DESCRIPTORS).max(descriptors / 4);
        Self { limit: limit.clamp(1, MAX_CONNECTIONS), open: Arc::default() }
    }
}

impl Connections {
    pub fn count(&self) -> Counted {
        Counted(self.open.clone())
    }

    /// Whether the rest must be kept for requests, so that none may stay open after its answer.
    pub fn are_scarce(&self) -> bool {
        static WARN: Once = Once::new();
        let (open, limit) = (Arc::strong_count(&self.open) - 1, self.limit);
        let scarce = open > limit - limit.div_ceil(8);
        if scarce {
            WARN.call_once(|| {
                tracing::warn!(
                    "{open} of at most {limit} connections are open, so further devices get no event stream and see changes late. The limit on open files (ulimit -n) decides that figure, up to {MAX_CONNECTIONS}"
                );
            });
        }
        scarce
    }
}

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
            stream.set_nodelay(true).ok();
            let peer = stream.peer_addr().ok();
            std::future::ready(Ok::<_, DispatchError>((Socket::new(stream, app.clone()), peer)))
        };
        fn_service(accept).and_then(http)
    };
    Ok(server.workers(1).listen("http", listener, service)?.run())
}
