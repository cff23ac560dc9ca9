//! The settings of `hushday serve`.

pub mod parse;

use std::{net::SocketAddr, path::PathBuf};

use clap::Args;
use ipnet::IpNet;
use protocol::auth::Signups;

use self::parse::List;
use crate::{backup::schedule::Schedule, http::site::PublicUrl};

pub const DATA: &str = "hushday-data";
pub const LISTEN: &str = "127.0.0.1:8080";

/// Where the data is. Every subcommand that touches it takes this.
#[derive(Debug, Clone, Args)]
pub struct Data {
    /// The folder that holds the database and the server key
    #[arg(long = "data", env = "HUSHDAY_DATA", value_name = "DIR", default_value = DATA, value_parser = parse::path())]
    pub dir: PathBuf,
}

#[derive(Clone, Args)]
pub struct Settings {
    /// The address and port to listen on; port 0 picks a free one
    #[arg(long, env = "HUSHDAY_LISTEN", value_name = "ADDRESS", default_value = LISTEN, value_parser = parse::socket)]
    pub listen: SocketAddr,

    #[command(flatten)]
    pub data: Data,

    /// The address that people open, such as https://example.org or https://example.org/planner
    #[arg(long, env = "HUSHDAY_PUBLIC_URL", value_name = "URL", value_parser = parse::value::<PublicUrl>)]
    pub public_url: Option<PublicUrl>,

    /// A proxy whose X-Forwarded-For is believed; repeat it, or separate with commas
    #[arg(long, env = "HUSHDAY_TRUSTED_PROXY", value_name = "CIDR", value_parser = parse::networks)]
    pub trusted_proxy: Vec<List<IpNet>>,

    /// Who may create an account [default: invite with a public URL that is not loopback, else open]
    #[arg(long, env = "HUSHDAY_SIGNUPS", value_name = "open|invite|closed", value_parser = parse::signups)]
    signups: Option<Signups>,

    /// The most that one account may store, such as 500MiB or 2GiB
    #[arg(long, env = "HUSHDAY_QUOTA", value_name = "SIZE", default_value = "1GiB", value_parser = parse::size)]
    pub quota: i64,

    /// Clients whose requests are not rate-limited; limits on wrong guesses still apply
    #[arg(long, env = "HUSHDAY_RATE_EXEMPT", value_name = "CIDR", value_parser = parse::networks)]
    pub rate_exempt: Vec<List<IpNet>>,

    /// Serve Prometheus metrics at /metrics on this address, with no sign-in
    #[arg(long, env = "HUSHDAY_METRICS_LISTEN", value_name = "ADDRESS", value_parser = parse::socket)]
    pub metrics_listen: Option<SocketAddr>,

    #[command(flatten)]
    pub backups: Schedule,
}

impl Settings {
    pub fn signups(&self) -> Signups {
        let local = self.public_url.as_ref().is_none_or(PublicUrl::is_loopback);
        self.signups.unwrap_or(if local { Signups::Open } else { Signups::Invite })
    }
}
