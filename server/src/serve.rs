//! Starting the server, and stopping it cleanly.

use std::{
    fs::File,
    io::ErrorKind,
    net::{SocketAddr, TcpListener},
    sync::Arc,
    time::Duration,
};

use actix_web::{
    HttpRequest, HttpResponse,
    dev::Server,
    http::{ConnectionType, Method},
    web,
};
use anyhow::{Context, Result, anyhow};
use protocol::auth::Signups;

use crate::{
    accounts,
    admin::invites,
    app::App,
    backup,
    client_files::{ClientFile, ClientFiles},
    clock,
    error::ApiError,
    http::{dispatch, listener, response::Response, site::Site, work_queues::WorkQueues},
    maintenance::Maintenance,
    metrics,
    settings::Settings,
    store::{
        atomic_files,
        folder::{self, Folder},
        queries::Queries,
    },
};

/// How long requests under way may take once the server is told to stop.
const GRACE_SECONDS: u64 = 5;

/// A server that has its folder and its ports, and is about to answer.
pub struct BoundServer {
    pub app: Arc<App>,
    pub address: SocketAddr,
    pub metrics_address: Option<SocketAddr>,
    /// Present where no one could create the first account without it.
    pub first_invite: Option<String>,
    listener: TcpListener,
    metrics_listener: Option<TcpListener>,
    _lock: File,
}

impl BoundServer {
    pub fn new(settings: Settings, client: &[ClientFile]) -> Result<Self> {
        // Ports first, so that a start that cannot listen leaves no data folder behind.
        let listener = bind(settings.listen, "--listen")?;
        let metrics_listener =
            settings.metrics_listen.map(|address| bind(address, "--metrics-listen")).transpose()?;
        let address = listener.local_addr()?;
        let site = Site::new(settings.public_url.clone(), address)?;

        // Before the claim, so that a folder whose database is lost is left as it was found.
        let is_new = Folder::is_new(&settings.data.dir)?;
        let (folder, _lock) = Folder::claim(&settings.data.dir)?;
        atomic_files::remove_abandoned(folder.dir());
        settings.backups.prepare()?;
        let store = folder.store()?;
        store.migrate(|from| {
            let name = format!("before-upgrade-{from}-{}.backup", clock::compact(clock::now()));
            tracing::info!(file = name, "taking a snapshot before the database is upgraded");
            folder.key_or_new(true)?;
            backup::take(&folder, &folder.path(&name), &[])
        })?;
        // After the database, so that a first start that fails leaves no key without one.
        let key = folder.key_or_new(!is_new)?;
        if is_new {
            tracing::info!("made a new database in {}", folder::absolute_path(folder.dir()));
        }

        // Noted for `hushday invite`, which does not get the server's flags.
        let url = site.url.to_string();
        // On a full disk this fails, and the server still starts so that people can read.
        let note = "INSERT OR REPLACE INTO settings (name, value) VALUES ('url', ?)";
        store.write(|db| db.run(note, [&url])).ok();
        let mut first_invite = None;
        if settings.signups() == Signups::Invite && !store.read(accounts::any_exist)? {
            first_invite = Some(store.write(|db| invites::create_first(db, &url))?.link);
        }

        let app = Arc::new(App {
            settings,
            site,
            folder,
            store,
            key,
            client: ClientFiles::new(client),
            events: Default::default(),
            rate_limiter: Default::default(),
            connections: Default::default(),
            uploads: Default::default(),
            queues: Default::default(),
            ceremonies: Default::default(),
            metrics: Default::default(),
        });
        let metrics_address = metrics_listener.as_ref().map(TcpListener::local_addr).transpose()?;
        Ok(Self { app, address, metrics_address, first_invite, listener, metrics_listener, _lock })
    }

    /// Answers until `stop` resolves. It needs actix's runtime.
    pub async fn serve(self, stop: impl Future<Output = ()> + Send + 'static) -> Result<()> {
        let maintenance = Maintenance::start(&self.app)?;
        let metrics = self.metrics_listener.map(|socket| serve_metrics(&self.app, socket));
        let metrics =
            metrics.transpose()?.map(|server| (server.handle(), actix_web::rt::spawn(server)));

        let app = self.app.clone();
        let server = Server::build()
            .worker_max_blocking_threads(WorkQueues::THREADS)
            .max_concurrent_connections(app.connections.limit)
            .shutdown_timeout(GRACE_SECONDS)
            .shutdown_signal(async move {
                stop.await;
                // Event streams never end by themselves, and would use up the whole grace time.
                app.events.close();
            });
        listener::serve(server, self.listener, &self.app, |routes| {
            routes.default_service(web::to(dispatch::handle));
        })?
        .await?;

        if let Some((handle, _task)) = metrics {
            handle.stop(false).await;
        }
        // The jobs end first, so that none writes after the WAL is emptied.
        drop(maintenance);
        // Leaves everything in the one file, for whoever copies the folder of a stopped server.
        self.app.store.erase(Duration::from_secs(2)).and_then(|_| self.app.store.empty_wal()).ok();
        Ok(())
    }
}

fn serve_metrics(app: &Arc<App>, listener: TcpListener) -> Result<Server> {
    async fn handle(app: web::Data<App>, incoming: HttpRequest) -> HttpResponse {
        let (app, found) = (app.into_inner(), incoming.path() == "/metrics");
        let response = if found && incoming.method() == Method::GET {
            let app = app.clone();
            let report =
                web::block(move || metrics::report(&app)).await.map_err(ApiError::internal);
            report.flatten().map(|text| Response::bytes("text/plain; version=0.0.4", text))
        } else {
            Err(ApiError::not_found("This address serves only GET /metrics."))
        };
        let mut outgoing = dispatch::respond(&app, response.unwrap_or_else(Response::from));
        // So that idle scrapers do not use the few connections up.
        outgoing.head_mut().set_connection_type(ConnectionType::Close);
        outgoing
    }
    let server = Server::build().worker_max_blocking_threads(1).max_concurrent_connections(8);
    Ok(listener::serve(server.disable_signals(), listener, app, |routes| {
        routes.default_service(web::to(handle));
    })?)
}

fn bind(address: SocketAddr, flag: &str) -> Result<TcpListener> {
    let listener = TcpListener::bind(address).map_err(|error| match error.kind() {
        ErrorKind::AddrInUse => {
            anyhow!("the port is in use. Stop what has it, or choose another with {flag}")
        }
        ErrorKind::PermissionDenied => {
            anyhow!("this user may not use that port. Choose one above 1023 with {flag}")
        }
        ErrorKind::AddrNotAvailable => {
            anyhow!("this machine does not have that address. Choose another with {flag}")
        }
        _ => error.into(),
    });
    let listener = listener.with_context(|| format!("cannot listen on {address}"))?;
    // The standard library's queue of 128 is short for every device coming back after a restart.
    rustix::net::listen(&listener, 4096)?;
    Ok(listener)
}
