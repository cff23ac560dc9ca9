//! Lenient parsers for the values of flags and environment variables.
//!
//! Docker's and systemd's environment files pass on what a shell would have removed or expanded.

use std::{
    env,
    ffi::OsString,
    net::{IpAddr, Ipv4Addr, SocketAddr},
    path::{Path, PathBuf},
    str::FromStr,
};

use clap::builder::{OsStringValueParser, TypedValueParser};
use ipnet::IpNet;
use protocol::auth::Signups;

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// Without the spaces and the pair of quotes around it.
fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    QUOTES.into_iter().find_map(inside).map_or(text, str::trim)
}

/// Also without a comment after it. Only a path could have ` #` in it.
pub fn cleaned(text: &str) -> &str {
    let comment = [" #", "\t#"].iter().filter_map(|start| text.find(start)).min();
    unquoted(&text[..comment.unwrap_or(text.len())])
}

pub fn value<T: FromStr>(text: &str) -> Result<T, T::Err> {
    cleaned(text).parse()
}

/// The values of a flag that takes several at once.
#[derive(Debug, Clone)]
pub struct List<T>(Vec<T>);

/// The values of all the times that such a flag is given.
pub fn all<T>(lists: &[List<T>]) -> impl Iterator<Item = &T> {
    lists.iter().flat_map(|list| &list.0)
}

fn list<T, E>(text: &str, parse: impl Fn(&str) -> Result<T, E>) -> Result<List<T>, E> {
    let is_quote = |c| QUOTES.iter().any(|(open, close)| [*open, *close].contains(&c));
    let items =
        cleaned(text).split(|c: char| c == ',' || c == ';' || c.is_whitespace() || is_quote(c));
    items.filter(|item| !item.is_empty()).map(parse).collect::<Result<_, _>>().map(List)
}

/// An empty list is refused: `--recipient "$(cat missing)"` must not give a plain backup.
pub fn at_least_one<T: FromStr>(text: &str) -> Result<List<T>, T::Err> {
    let values = list(text, str::parse)?;
    if values.0.is_empty() { text.parse().map(|value| List(vec![value])) } else { Ok(values) }
}

pub fn networks(text: &str) -> Result<List<IpNet>, &'static str> {
    list(text, |network| network.parse().or_else(|_| network.parse::<IpAddr>().map(IpNet::from)))
        .map_err(|_| "expected an address or a network, such as 127.0.0.1 or 172.16.0.0/12")
}

/// A port alone is on loopback.
pub fn socket(text: &str) -> Result<SocketAddr, &'static str> {
    let text = cleaned(text).to_ascii_lowercase().replacen("localhost:", "127.0.0.1:", 1);
    let text = text.trim_start_matches("http://").trim_end_matches('/');
    text.parse()
        .or_else(|_| text.parse::<u16>().map(|port| (Ipv4Addr::LOCALHOST, port).into()))
        .map_err(|_| "expected an address and port, such as 127.0.0.1:8080 or [::]:8080")
}

pub fn signups(text: &str) -> Result<Signups, &'static str> {
    let word = cleaned(text).to_ascii_lowercase();
    serde_json::from_value(word.into()).map_err(|_| "expected open, invite or closed")
}

pub fn count(text: &str) -> Result<u16, &'static str> {
    value(text).ok().filter(|count| *count > 0).ok_or("expected a whole number from 1 to 65535")
}

pub fn size(text: &str) -> Result<i64, &'static str> {
    const EXPECTED: &str = "expected a number and a unit, such as 500MiB, 1.5GB or 1TiB";
    let text = cleaned(text).to_ascii_lowercase();
    let unit_at = text.find(|c: char| !c.is_ascii_digit() && c != '.').ok_or(EXPECTED)?;
    let (number, unit) = text.split_at(unit_at);
    let unit: u64 = match unit.trim() {
        "kb" => 1_000,
        "mb" => 1_000_000,
        "gb" => 1_000_000_000,
        "tb" => 1_000_000_000_000,
        "k" | "ki" | "kib" => 1 << 10,
        "m" | "mi" | "mib" => 1 << 20,
        "g" | "gi" | "gib" => 1 << 30,
        "t" | "ti" | "tib" => 1 << 40,
        _ => return Err(EXPECTED),
    };
    // In many countries, 1.000 is a thousand.
    if number.split_once('.').is_some_and(|(_, decimals)| decimals.len() > 2) {
        return Err("expected at most two decimals, and no separator between thousands");
    }
    let bytes = number.parse::<f64>().map_err(|_| EXPECTED)? * unit as f64;
    (1.0..i64::MAX as f64).contains(&bytes).then_some(bytes.round() as i64).ok_or(EXPECTED)
}

pub fn path() -> impl TypedValueParser<Value = PathBuf> {
    OsStringValueParser::new().try_map(expand)
}

fn expand(typed: OsString) -> Result<PathBuf, &'static str> {
    // Earlier versions took a path as it stood, and may have made a folder of that very name.
    let Some(text) = typed.to_str().filter(|text| !Path::new(text).exists()) else {
        return Ok(typed.into());
    };
    let text = unquoted(text);
    match text.split_once('/').unwrap_or((text, "")) {
        _ if text.is_empty() => Err("expected a path"),
        ("~", rest) => env::home_dir()
            .map(|home| home.join(rest.trim_start_matches('/')))
            .ok_or("this user has no home folder for ~. Write the whole path"),
        (first, _) if first.starts_with(['~', '$']) && text.contains('/') => {
            Err("only a shell expands ~name and $NAME. Write the whole path")
        }
        _ => Ok(text.into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_needs_a_unit_and_must_fit() {
        assert_eq!(size("500MiB"), Ok(500 << 20));
        assert_eq!(size(" 2 gb "), Ok(2_000_000_000));
        assert_eq!(size("1.5Gi"), Ok(3 << 29));
        assert_eq!(size("'1TiB' # plenty"), Ok(1 << 40));
        for text in
            ["", "500", "0MiB", "-1MiB", "1,5GiB", "1.000MB", "MiB", "9999999999999GiB", "5é"]
        {
            assert!(size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_list_may_be_quoted_whole_or_in_parts() {
        for text in
            ["\"::1, 10.0.0.0/8\"", "'::1','10.0.0.0/8',", "::1 10.0.0.0/8\r", "“::1; 10.0.0.0/8”"]
        {
            let read: Vec<_> = networks(text).unwrap().0.iter().map(IpNet::to_string).collect();
            assert_eq!(read, ["::1/128", "10.0.0.0/8"], "{text}");
        }
    }

    #[test]
    fn a_port_alone_is_on_loopback() {
        for text in ["8080", "Localhost:8080", "\"http://127.0.0.1:8080/\""] {
            assert_eq!(socket(text), Ok((Ipv4Addr::LOCALHOST, 8080).into()), "{text}");
        }
        assert!(socket(":8080").is_err());
    }
}
