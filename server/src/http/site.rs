//! The server's public URL, which decides origins, cookies and links.
//!
//! None of it is taken from `Forwarded` or `X-Forwarded-Host`, which anyone can send.

use std::{
    fmt,
    net::{Ipv4Addr, SocketAddr},
    str::FromStr,
};

use protocol::Reason;
use url::{Host, Url};

use crate::{error::Result, sanitize::sanitized};

/// An origin and a path that ends in `/`.
#[derive(Debug, Clone)]
pub struct PublicUrl(Url);

impl FromStr for PublicUrl {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let url = Url::parse(text.trim()).ok();
        let Some(mut url) = url.filter(|url| matches!(url.scheme(), "http" | "https")) else {
            return Err("expected an address that starts with https://".into());
        };
        let has_user = !url.username().is_empty() || url.password().is_some();
        if has_user || url.query().is_some() || url.fragment().is_some() {
            return Err("expected no user name, query or fragment".into());
        }
        let path = format!("{}/", url.path().trim_end_matches('/'));
        let plain = |c: char| c.is_ascii_alphanumeric() || "-._~/".contains(c);
        // The path goes unescaped into the page's `<base>` and into a `Location` header.
        if !path.chars().all(plain) || path.contains("//") {
            return Err("expected a path of ASCII letters, digits and - . _ ~".into());
        }
        // The server takes requests with or without the path, so it must tell the two apart.
        if ["/api/", "/assets/", "/healthz/"].iter().any(|own| path.starts_with(own)) {
            return Err(format!("Hushday uses {path} itself; choose another path"));
        }
        url.set_path(&path);
        Ok(Self(url))
    }
}

impl fmt::Display for PublicUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl PublicUrl {
    pub fn is_loopback(&self) -> bool {
        is_loopback(&self.0)
    }

    pub fn is_https(&self) -> bool {
        self.0.scheme() == "https"
    }

    pub fn path(&self) -> &str {
        self.0.path()
    }
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

pub struct Site {
    /// The public URL, or else the address that the server listens on.
    pub url: PublicUrl,
    /// Whether `url` came from `--public-url`.
    configured: bool,
}

impl Site {
    pub fn new(public_url: Option<PublicUrl>, listening: SocketAddr) -> anyhow::Result<Self> {
        let configured = public_url.is_some();
        let local = || format!("http://{}", reachable(listening)).parse();
        Ok(Self { url: public_url.map_or_else(local, Ok).map_err(anyhow::Error::msg)?, configured })
    }

    /// Whether the cookie is `Secure` and `__Host-`. Safari refuses both over loopback HTTP.
    pub fn secure_cookie(&self) -> bool {
        self.configured && (self.url.is_https() || !self.url.is_loopback())
    }

    /// Refuses a write from a page at another address.
    pub fn check_origin(&self, origin: &str, host: Option<&str>) -> Result<()> {
        let own = &self.url.0;
        let allowed = Url::parse(origin).is_ok_and(|page| {
            if self.configured {
                return page.origin() == own.origin();
            }
            // Through a tunnel or a container's port mapping, the browser knows another port.
            let same_host = host.is_some_and(|host| origin.strip_prefix("http://") == Some(host));
            page.scheme() == "http"
                && is_loopback(&page)
                && (same_host || page.port() == own.port())
        });
        if allowed {
            return Ok(());
        }
        let (page, expected) = (sanitized(origin), own.origin().ascii_serialization());
        Err(Reason::ForeignOrigin { page, expected }.into())
    }

    /// The origin that passkeys are bound to. `page` has passed [`Self::check_origin`].
    pub fn passkey_origin(&self, page: Option<&str>) -> Result<Url> {
        let page = page.filter(|_| !self.configured).and_then(|page| Url::parse(page).ok());
        let mut origin = page.unwrap_or_else(|| self.url.0.clone());
        origin.set_path("");
        if origin.domain().is_some() {
            return Ok(origin);
        }
        let reason = if self.configured {
            Reason::PasskeysNeedDomain
        } else {
            Reason::PasskeysNeedLocalhost
        };
        Err(reason.into())
    }
}

/// An address at which this machine reaches a listener.
pub fn reachable(listening: SocketAddr) -> SocketAddr {
    if listening.ip().is_unspecified() {
        (Ipv4Addr::LOCALHOST, listening.port()).into()
    } else {
        listening
    }
}
