//! `hushday serve`.

use anyhow::Result;
use clap::Args;
use rustix::process::{Resource, getrlimit, setrlimit};
use tokio::signal::unix::{SignalKind, signal};

use super::{
    logging::{Format, Logging},
    output::print_line,
};
use crate::{
    client_files::ClientFile, http::site, serve::BoundServer, settings::Settings,
    store::folder::absolute_path,
};

#[derive(Args)]
pub struct Serve {
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    pub logging: Logging,
}

impl Serve {
    pub fn run(self, client: &[ClientFile]) -> Result<()> {
        allow_many_connections();
        actix_web::rt::System::new().block_on(async {
            // Before the server announces itself, so that a signal right after that stops it
            // cleanly.
            let mut terminate = signal(SignalKind::terminate())?;
            let mut interrupt = signal(SignalKind::interrupt())?;
            let server = BoundServer::new(self.settings, client)?;
            announce(&server, self.logging.log_format);
            server
                .serve(async move {
                    tokio::select! {
                        _ = terminate.recv() => {}
                        _ = interrupt.recv() => {}
                    }
                })
                .await?;
            tracing::info!("stopped");
            Ok(())
        })
    }
}

/// On standard output, apart from the log: the invite is a secret.
fn announce(server: &BoundServer, format: Format) {
    let print_line = |message: String| match format {
        Format::Text => print_line(message),
        Format::Json => print_line(serde_json::json!({ "message": message })),
    };
    let settings = &server.app.settings;
    print_line(format!("Hushday is listening on http://{}", site::reachable(server.address)));
    if let Some(url) = &settings.public_url {
        print_line(format!("People open it at {url}"));
    }
    if let Some(address) = server.metrics_address {
        print_line(format!("Metrics are at http://{address}/metrics"));
    }
    if let Some(link) = &server.first_invite {
        print_line(format!("Create the first account, which is the admin, at {link}"));
    }
    let (version, data) = (env!("CARGO_PKG_VERSION"), absolute_path(&settings.data.dir));
    tracing::info!(version, %data, listen = %server.address, signups = ?settings.signups(), "started");
    match &settings.public_url {
        None if !server.address.ip().is_loopback() => tracing::warn!(
            "other machines can reach this port and sign-up is open unless --signups says otherwise, but their browsers need HTTPS: put a proxy in front, and set --public-url"
        ),
        Some(url) if !url.is_https() && !url.is_loopback() => tracing::warn!(
            "--public-url is not HTTPS, and browsers allow Hushday's encryption only over HTTPS or on localhost"
        ),
        _ => {}
    }
}

/// Each open device holds a socket, and the usual soft limit is 1,024.
fn allow_many_connections() {
    let mut limit = getrlimit(Resource::Nofile);
    limit.current = limit.maximum.or(limit.current);
    setrlimit(Resource::Nofile, limit).ok();
}
