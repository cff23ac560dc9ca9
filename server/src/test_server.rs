//! The real server inside a test's own process.

use std::{
    net::SocketAddr,
    path::{Path, PathBuf},
    thread::{self, JoinHandle},
};

use anyhow::Result;
use clap::Parser;
use tempfile::TempDir;
use tokio::sync::oneshot;

use crate::{serve::BoundServer, settings::Settings, store::folder::DATABASE};

/// The real server for a test: on a free loopback port, with a data folder of its own.
///
/// It runs on a thread of the test's process, and serves the API without the web client. Dropping
/// it stops the server and removes the folder.
///
/// ```
/// use protocol::auth::{Instance, Signups};
/// use server::TestServer;
///
/// let mut server = TestServer::with_flags(&["--signups", "closed"])?;
/// let http = ureq::Agent::from(ureq::Agent::config_builder().proxy(None).build());
/// let url = format!("{}/api/instance", server.url());
///
/// let body = http.get(&url).call()?.body_mut().read_to_string()?;
/// assert_eq!(serde_json::from_str::<Instance>(&body)?.signups, Signups::Closed);
///
/// // An outage, and then the same port and data again.
/// server.stop();
/// assert!(http.get(&url).call().is_err());
/// server.resume()?;
/// assert_eq!(http.get(&url).call()?.status(), 200);
/// # Ok::<(), anyhow::Error>(())
/// ```
#[doc(hidden)]
pub struct TestServer {
    dir: TempDir,
    flags: Vec<String>,
    address: SocketAddr,
    running: Option<(oneshot::Sender<()>, JoinHandle<Result<()>>)>,
}

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    settings: Settings,
}

impl TestServer {
    /// With open sign-up and no limit on the rate of requests.
    pub fn start() -> Result<Self> {
        Self::with_flags(&["--rate-exempt", "127.0.0.1"])
    }

    /// With any flags of `hushday serve` but `--data` and `--listen`.
    pub fn with_flags(flags: &[&str]) -> Result<Self> {
        let mut server = Self {
            dir: tempfile::tempdir()?,
            flags: flags.iter().map(|flag| flag.to_string()).collect(),
            address: ([127, 0, 0, 1], 0).into(),
            running: None,
        };
        server.resume()?;
        Ok(server)
    }

    /// `http://127.0.0.1:PORT`, with no slash at the end.
    pub fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    /// The data folder.
    pub fn dir(&self) -> &Path {
        self.dir.path()
    }

    /// The SQLite file. It may be altered through SQLite while the server runs, and copied or
    /// replaced while it is stopped.
    pub fn database(&self) -> PathBuf {
        self.dir().join(DATABASE)
    }

    /// Stops as on SIGTERM.
    pub fn stop(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            thread.join().ok();
        }
    }

    /// Starts again, on the same port and folder.
    pub fn resume(&mut self) -> Result<()> {
        self.stop();
        let own = ["serve", "--listen", &self.address.to_string(), "--data"].map(String::from);
        let dir = self.dir().display().to_string();
        let flags = Flags::try_parse_from(own.iter().chain([&dir]).chain(&self.flags))?;
        let bound = BoundServer::new(flags.settings, &[])?;
        self.address = bound.address;
        let (stop, stopped) = oneshot::channel();
        let stopped = async { stopped.await.unwrap_or_default() };
        let serving = move || actix_web::rt::System::new().block_on(bound.serve(stopped));
        self.running = Some((stop, thread::spawn(serving)));
        Ok(())
    }
}

impl Drop for TestServer {
    fn drop(&mut self) {
        self.stop();
    }
}
