//! `hushday serve`.

use anyhow::Result;
use clap::Args;
use rustix::process::{Resource, getrlimit, setrlimit};
use tokio::signal::unix::{SignalKind, signal};

use super::{
    logging::{Format, Logging},
    say,
};
use crate::{ClientFile, http::site, serve::Ready, settings::Settings, store::folder::full_name};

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
            let mut terminate = signal(SignalKind::terminate())?;
            let mut interrupt = signal(SignalKind::interrupt())?;
            let ready = Ready::new(self.settings, client)?;
            announce(&ready, self.logging.log_format);
            ready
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
fn announce(ready: &Ready, format: Format) {
    let say = |message: String| match format {
        Format::Text => say(message),
        Format::Json => say(serde_json::json!({ "message": message })),
    };
    let settings = &ready.app.settings;
    say(format!("Hushday is listening on http://{}", site::reachable(ready.address)));
    if let Some(url) = &settings.public_url {
        say(format!("People open it at {url}"));
    }
    if let Some(address) = ready.metrics_address {
        say(format!("Metrics are at http://{address}/metrics"));
    }
    if let Some(link) = &ready.first_invite {
        say(format!("Create the first account, which is the admin, at {link}"));
    }
    let (version, data) = (env!("CARGO_PKG_VERSION"), full_name(&settings.data.dir));
    tracing::info!(version, %data, listen = %ready.address, signups = ?settings.signups(), "started");
    match &settings.public_url {
        None if !ready.address.ip().is_loopback() => tracing::warn!(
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
