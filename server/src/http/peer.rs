//! The client's IP address, also behind proxies, and its browser's name.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use actix_web::http::header::{HeaderMap, X_FORWARDED_FOR};
use ipnet::IpNet;
use protocol::account::DeviceName;

use crate::settings::parse::{self, List};

pub fn is_in(networks: &[List<IpNet>], address: IpAddr) -> bool {
    parse::all(networks).any(|network| network.contains(&address))
}

/// Reads `X-Forwarded-For` from the right, for as long as the hop that wrote it is trusted.
pub fn client_address(peer: IpAddr, headers: &HeaderMap, trusted: &[List<IpNet>]) -> IpAddr {
    let lines: Vec<_> = headers.get_all(X_FORWARDED_FOR).collect();
    // As bytes, so that what a client puts on the left cannot spoil what a proxy adds on the right.
    let mut hops = lines.iter().rev().flat_map(|line| line.as_bytes().rsplit(|byte| *byte == b','));
    // A dual-stack listener sees IPv4 peers as `::ffff:a.b.c.d`, which no IPv4 network contains.
    let mut client = peer.to_canonical();
    while is_in(trusted, client)
        && let Some(hop) = hops.next().and_then(parse_hop)
    {
        client = hop.to_canonical();
    }
    client
}

fn parse_hop(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    hop.parse().or_else(|_| hop.parse::<SocketAddr>().map(|socket| socket.ip())).ok()
}

/// What limits count by: an IPv4 address, or the /64 that one IPv6 subscriber has.
pub fn client_network(address: IpAddr) -> IpAddr {
    match address {
        IpAddr::V4(_) => address,
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
    }
}

/// A name such as "Firefox on Linux". It is made of fixed words, never of the client's text.
pub fn device_name(user_agent: &str) -> String {
    // Browsers also claim to be the ones further down.
    const BROWSERS: &[(&str, &str)] = &[
        ("Edg", "Edge"),
        ("OPR/", "Opera"),
        ("SamsungBrowser/", "Samsung Internet"),
        ("Firefox/", "Firefox"),
        ("FxiOS/", "Firefox"),
        ("CriOS/", "Chrome"),
        ("Chrome/", "Chrome"),
        ("Safari/", "Safari"),
    ];
    const SYSTEMS: &[(&str, &str)] = &[
        ("iPhone", "iPhone"),
        ("iPad", "iPad"),
        ("Android", "Android"),
        ("CrOS", "ChromeOS"),
        ("Windows", "Windows"),
        ("Macintosh", "Mac"),
        ("Linux", "Linux"),
    ];
    let find = |names: &[(&str, &'static str)]| {
        names.iter().find(|(sign, _)| user_agent.contains(sign)).map(|(_, name)| *name)
    };
    DeviceName { browser: find(BROWSERS), system: find(SYSTEMS) }.to_string()
}
