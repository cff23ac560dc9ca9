//! Starting the server, and stopping it cleanly.

use std::{
    fs::File,
    io::ErrorKind,
    net::{SocketAddr, TcpListener},
    sync::Arc,
    time::Duration,
};

use actix_web::{HttpResponse, HttpServer, dev::Server, web};
use anyhow::{Context, Result, anyhow};
use protocol::auth::Signups;

use crate::{
    ClientFile, accounts,
    admin::invites,
    app::App,
    backup, clock,
    http::{self, client::Client, lanes::Lanes, site::Site},
    metrics,
    settings::Settings,
    store::{
        Queries,
        folder::{self, Folder},
        schema,
    },
    upkeep::Upkeep,
};

/// How long requests under way may take once the server is told to stop.
const GRACE_SECONDS: u64 = 5;

/// A server that has its folder and its ports, and is about to answer.
pub struct Ready {
    pub app: Arc<App>,
    pub address: SocketAddr,
    pub metrics_address: Option<SocketAddr>,
    /// Present where no one could create the first account without it.
    pub first_invite: Option<String>,
    listener: TcpListener,
    metrics_listener: Option<TcpListener>,
    _lock: File,
}

impl Ready {
    pub fn new(settings: Settings, client: &[ClientFile]) -> Result<Self> {
        let listener = bind(settings.listen, "--listen")?;
        let metrics_listener =
            settings.metrics_listen.map(|address| bind(address, "--metrics-listen")).transpose()?;
        let address = listener.local_addr()?;
        let site = Site::new(settings.public_url.clone(), address)?;

        let (folder, _lock) = Folder::claim(&settings.data.dir)?;
        folder::remove_unfinished(folder.dir())?;
        settings.backups.prepare()?;
        let (key, store) = (folder.key_or_new()?, folder.store()?);
        schema::migrate(&store, |from| {
            let name = format!("before-upgrade-{from}-{}.backup", clock::compact(clock::now()));
            tracing::info!(file = name, "taking a snapshot before the database is upgraded");
            backup::take(&folder, &folder.path(&name), &[])
        })?;

        let url = site.url.to_string();
        // On a full disk this fails, and the server still starts so that people can read.
        let note = "INSERT OR REPLACE INTO settings (name, value) VALUES ('url', ?)";
        store.write(|db| db.run(note, [&url])).ok();
        let mut first_invite = None;
        if settings.signups() == Signups::Invite && !store.read(accounts::any_exist)? {
            first_invite = Some(store.write(|db| invites::make_first(db, &url))?.link);
        }

        let app = Arc::new(App {
            settings,
            site,
            folder,
            store,
            key,
            client: Client::new(client),
            events: Default::default(),
            rates: Default::default(),
            lanes: Default::default(),
            ceremonies: Default::default(),
            metrics: Default::default(),
        });
        let metrics_address = metrics_listener.as_ref().map(TcpListener::local_addr).transpose()?;
        Ok(Self { app, address, metrics_address, first_invite, listener, metrics_listener, _lock })
    }

    /// Answers until `stop` resolves. It needs actix's runtime.
    pub async fn serve(self, stop: impl Future<Output = ()> + Send + 'static) -> Result<()> {
        let upkeep = Upkeep::start(&self.app)?;
        let metrics = self.metrics_listener.map(|socket| serve_metrics(&self.app, socket));
        let metrics =
            metrics.transpose()?.map(|server| (server.handle(), actix_web::rt::spawn(server)));

        let (data, app) = (web::Data::from(self.app.clone()), self.app.clone());
        let routes = move || {
            actix_web::App::new().app_data(data.clone()).default_service(web::to(http::answer))
        };
        // The one worker only moves bytes. All else runs in the lanes.
        HttpServer::new(routes)
            .workers(1)
            .worker_max_blocking_threads(Lanes::THREADS)
            .tcp_nodelay(true)
            // Longer than proxies keep a connection, so that they never send into a closing one.
            .keep_alive(Duration::from_secs(130))
            // Otherwise a closed tab's event stream would stay until the next heartbeat.
            .h1_allow_half_closed(false)
            .shutdown_timeout(GRACE_SECONDS)
            .shutdown_signal(async move {
                stop.await;
                app.events.close();
            })
            .listen(self.listener)?
            .run()
            .await?;

        if let Some((handle, _task)) = metrics {
            handle.stop(false).await;
        }
        drop(upkeep);
        // Leaves everything in the one file, for whoever copies the folder of a stopped server.
        self.app.store.erase(Duration::from_secs(2)).and_then(|_| self.app.store.empty_wal()).ok();
        Ok(())
    }
}

fn serve_metrics(app: &Arc<App>, listener: TcpListener) -> Result<Server> {
    async fn report(app: web::Data<App>) -> HttpResponse {
        match web::block(move || metrics::report(&app)).await {
            Ok(Ok(text)) => HttpResponse::Ok().content_type("text/plain; version=0.0.4").body(text),
            _ => HttpResponse::InternalServerError().finish(),
        }
    }
    let data = web::Data::from(app.clone());
    let routes = move || {
        actix_web::App::new().app_data(data.clone()).route("/metrics", web::get().to(report))
    };
    let server = HttpServer::new(routes).workers(1).worker_max_blocking_threads(1);
    Ok(server.disable_signals().listen(listener)?.run())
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
