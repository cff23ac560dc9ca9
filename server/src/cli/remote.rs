//! The subcommands that ask a server over HTTP: `hushday verify` and `health`.

use std::{fs, io::Read, net::SocketAddr, path::PathBuf, sync::Arc, time::Duration};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use protocol::ErrorBody;
use ureq::{
    Agent,
    tls::{Certificate, RootCerts, TlsConfig},
};

use super::output::print_line;
use crate::{
    client_files::ClientFile,
    http::{
        headers::POLICY,
        site::{self, PublicUrl},
    },
    sanitize::sanitized,
    settings::{self, parse},
};

#[derive(Args)]
pub struct Verify {
    /// The server's public URL
    #[arg(value_parser = parse::value::<PublicUrl>)]
    url: PublicUrl,
    /// Trust this certificate authority (PEM) in place of the public ones
    #[arg(long, value_name = "FILE", value_parser = parse::path())]
    ca: Option<PathBuf>,
}

impl Verify {
    pub fn run(&self, client: &[ClientFile]) -> Result<()> {
        ensure!(!client.is_empty(), "this binary was built without a client to compare with");
        let agent = self.agent()?;
        let mut differing = 0;
        for file in client {
            let own = file.content(self.url.path())?;
            let path = if file.is_index() { "" } else { file.path };
            // Browsers get brotli, and a server could answer the two requests differently.
            for encoding in ["br", "identity"] {
                if let Some(fault) = self.difference(&agent, path, encoding, &own)? {
                    print_line(format_args!("{}: {fault}", file.path));
                    differing += 1;
                    break;
                }
            }
        }
        let (count, version) = (client.len(), env!("CARGO_PKG_VERSION"));
        ensure!(
            differing == 0,
            "{differing} of {count} files are not those of this binary ({version}). The server runs another version or build, or its client was changed"
        );
        print_line(format_args!(
            "All {count} files at {} match this binary ({version}).",
            self.url
        ));
        Ok(())
    }

    fn difference(
        &self,
        agent: &Agent,
        path: &str,
        encoding: &str,
        own: &[u8],
    ) -> Result<Option<String>> {
        let url = format!("{}{path}", self.url);
        let request = agent.get(&url).header("accept-encoding", encoding);
        let (head, body) =
            request.call().with_context(|| format!("cannot fetch {url}"))?.into_parts();
        if head.status != 200 {
            return Ok(Some(format!("the server answers {}", head.status)));
        }
        let reader: Box<dyn Read> =
            match head.headers.get("content-encoding").map(|name| name.as_bytes()) {
                Some(b"br") => {
                    Box::new(brotli_decompressor::Decompressor::new(body.into_reader(), 4096))
                }
                _ => Box::new(body.into_reader()),
            };
        // One byte more than ours is enough to tell, however much the server sends.
        let mut content = Vec::new();
        if reader.take(own.len() as u64 + 1).read_to_end(&mut content).is_err() || content != own {
            return Ok(Some("the content differs".to_owned()));
        }
        let mut policies = head.headers.get_all("content-security-policy").iter();
        let kept = policies.any(|policy| policy == POLICY);
        Ok((!kept).then(|| "the Content-Security-Policy differs".to_owned()))
    }

    fn agent(&self) -> Result<Agent> {
        #[expect(deprecated, reason = "it lacks post-quantum key exchange; the files are public")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let mut tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
        if let Some(path) = &self.ca {
            let read = || -> Result<_> { Ok(Certificate::from_pem(&fs::read(path)?)?) };
            let authority = read().with_context(|| format!("cannot read {}", path.display()))?;
            tls = tls.root_certs(RootCerts::new_with_certs(&[authority]));
        }
        let config = Agent::config_builder()
            .tls_config(tls.build())
            .http_status_as_error(false)
            // A redirect would check another server's files than the one that was named.
            .max_redirects(0)
            .timeout_global(Some(Duration::from_secs(120)));
        Ok(if self.url.is_loopback() { config.proxy(None) } else { config }.build().into())
    }
}

#[derive(Args)]
pub struct Health {
    /// The address and port that the server listens on
    #[arg(long, env = "HUSHDAY_LISTEN", value_name = "ADDRESS", default_value = settings::LISTEN, value_parser = parse::socket)]
    listen: SocketAddr,
}

impl Health {
    pub fn run(&self) -> Result<()> {
        let url = format!("http://{}/healthz", site::reachable(self.listen));
        let config = Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .timeout_global(Some(Duration::from_secs(5)));
        let answer = Agent::from(config.build()).get(&url).call();
        let text = answer.and_then(|answer| answer.into_body().read_to_string());
        let text = text.with_context(|| format!("no healthy server at {url}"))?;
        if let Ok(ErrorBody { message, .. }) = serde_json::from_str(&text) {
            bail!("no healthy server at {url}: {}", sanitized(&message));
        }
        match text.trim() {
            "ok" => print_line("ok"),
            other => bail!("{url} is not Hushday's: it answers \"{}\"", sanitized(other)),
        }
        Ok(())
    }
}
