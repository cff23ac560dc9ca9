//! The settings of `hushday serve`.

use std::{
    net::{IpAddr, SocketAddr},
    path::PathBuf,
};

use clap::Args;
use ipnet::IpNet;
use protocol::auth::Signups;

use crate::{backup::schedule::Schedule, http::site::PublicUrl};

pub const DATA: &str = "hushday-data";
pub const LISTEN: &str = "127.0.0.1:8080";

/// Where the data is. Every subcommand that touches it takes this.
#[derive(Debug, Clone, Args)]
pub struct Data {
    /// The folder that holds the database and the server key
    #[arg(long = "data", env = "HUSHDAY_DATA", value_name = "DIR", default_value = DATA)]
    pub dir: PathBuf,
}

#[derive(Clone, Args)]
pub struct Settings {
    /// The address and port to listen on; port 0 picks a free one
    #[arg(long, env = "HUSHDAY_LISTEN", value_name = "ADDRESS", default_value = LISTEN, value_parser = socket)]
    pub listen: SocketAddr,

    #[command(flatten)]
    pub data: Data,

    /// The address that people open, such as https://example.org or https://example.org/planner
    #[arg(long, env = "HUSHDAY_PUBLIC_URL", value_name = "URL")]
    pub public_url: Option<PublicUrl>,

    /// A proxy whose X-Forwarded-For is believed; repeat it, or separate with commas
    #[arg(long, env = "HUSHDAY_TRUSTED_PROXY", value_name = "CIDR", value_delimiter = ',', value_parser = network)]
    pub trusted_proxy: Vec<IpNet>,

    /// Who may create an account [default: invite with a public URL that is not loopback, else open]
    #[arg(long, env = "HUSHDAY_SIGNUPS", value_name = "open|invite|closed", value_parser = signups)]
    signups: Option<Signups>,

    /// The most that one account may store, such as 500MiB or 2GiB
    #[arg(long, env = "HUSHDAY_QUOTA", value_name = "SIZE", default_value = "1GiB", value_parser = size)]
    pub quota: i64,

    /// Clients whose requests are not rate-limited; limits on wrong guesses still apply
    #[arg(long, env = "HUSHDAY_RATE_EXEMPT", value_name = "CIDR", value_delimiter = ',', value_parser = network)]
    pub rate_exempt: Vec<IpNet>,

    /// Serve Prometheus metrics at /metrics on this address, with no sign-in
    #[arg(long, env = "HUSHDAY_METRICS_LISTEN", value_name = "ADDRESS", value_parser = socket)]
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

pub fn socket(text: &str) -> Result<SocketAddr, &'static str> {
    let text = text.trim().replacen("localhost:", "127.0.0.1:", 1);
    text.parse().map_err(|_| "expected an address and port, such as 127.0.0.1:8080 or [::]:8080")
}

fn network(text: &str) -> Result<IpNet, &'static str> {
    let text = text.trim();
    text.parse()
        .or_else(|_| text.parse::<IpAddr>().map(IpNet::from))
        .map_err(|_| "expected an address or a network, such as 127.0.0.1 or 172.16.0.0/12")
}

fn signups(text: &str) -> Result<Signups, &'static str> {
    serde_json::from_value(text.trim().into()).map_err(|_| "expected open, invite or closed")
}

fn size(text: &str) -> Result<i64, &'static str> {
    const EXPECTED: &str = "expected a whole number and a unit, such as 500MiB or 2GiB";
    let text = text.trim().to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).ok_or(EXPECTED)?);
    let unit: i64 = match unit.trim() {
        "kb" => 1_000,
        "mb" => 1_000_000,
        "gb" => 1_000_000_000,
        "k" | "kib" => 1 << 10,
        "m" | "mib" => 1 << 20,
        "g" | "gib" => 1 << 30,
        _ => return Err(EXPECTED),
    };
    let bytes = number.parse::<i64>().ok().and_then(|number| number.checked_mul(unit));
    bytes.filter(|bytes| *bytes > 0).ok_or(EXPECTED)
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn a_size_needs_a_unit_and_must_fit() {
        assert_eq!(size("500MiB"), Ok(500 << 20));
        assert_eq!(size(" 2 gb "), Ok(2_000_000_000));
        for text in ["", "500", "0MiB", "-1MiB", "1.5GiB", "MiB", "9999999999999GiB", "5é"] {
            assert!(size(text).is_err(), "{text}");
        }
    }
}
