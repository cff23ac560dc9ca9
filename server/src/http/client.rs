//! Serving the client that the build embeds.

use std::{collections::HashMap, io::Read, sync::OnceLock};

use actix_web::{
    http::{StatusCode, header},
    web::Bytes,
};
use parking_lot::Mutex;

use super::call::{Call, Reply};
use crate::{
    refusal::{Refusal, Result},
    secrets,
};

const INDEX: &str = "index.html";

/// One file of the client, as the build embeds it.
#[derive(Debug, Clone, Copy)]
pub struct ClientFile {
    /// Its address below the public URL, without a leading slash.
    pub path: &'static str,
    /// Its `Content-Type`.
    pub media_type: &'static str,
    /// Its content, compressed with brotli.
    pub brotli: &'static [u8],
}

impl ClientFile {
    pub(crate) fn is_index(&self) -> bool {
        self.path == INDEX
    }

    /// What a browser gets from a server whose public URL has the path `base`.
    pub(crate) fn content(&self, base: &str) -> std::io::Result<Vec<u8>> {
        let mut content = Vec::new();
        brotli_decompressor::Decompressor::new(self.brotli, 4096).read_to_end(&mut content)?;
        if !self.is_index() {
            return Ok(content);
        }
        let based = format!(r#"<base href="{base}""#);
        Ok(String::from_utf8_lossy(&content).replacen(r#"<base href="/""#, &based, 1).into_bytes())
    }
}

pub struct Client {
    /// Each file with its ETag, made on first use so that a start does not page the client in.
    files: HashMap<&'static str, (ClientFile, OnceLock<String>)>,
    decoded: Mutex<HashMap<&'static str, Bytes>>,
}

impl Client {
    pub fn new(files: &[ClientFile]) -> Self {
        let files = files.iter().map(|file| (file.path, (*file, OnceLock::new()))).collect();
        Self { files, decoded: Mutex::default() }
    }

    pub fn forget_decoded(&self) {
        self.decoded.lock().clear();
    }

    fn decoded(&self, file: &ClientFile, base: &str) -> Result<Bytes> {
        let mut decoded = self.decoded.lock();
        if let Some(content) = decoded.get(file.path) {
            return Ok(content.clone());
        }
        let content = Bytes::from(file.content(base).map_err(Refusal::internal)?);
        decoded.insert(file.path, content.clone());
        Ok(content)
    }
}

/// A file by its name. Any other address is a place in the app, unless it looks like a file's.
pub fn serve(call: &Call) -> Result<Reply> {
    let (client, base) = (&call.app.client, call.app.site.url.path());
    let hashed = call.param.starts_with("assets/");
    if call.param == "metrics" {
        return Err(Refusal::not_found(
            "Metrics have an address of their own: set --metrics-listen.",
        ));
    }
    let place = !hashed && !call.param.contains('.');
    let found = client.files.get(call.param.as_str());
    let Some((file, tag)) = found.or_else(|| client.files.get(INDEX).filter(|_| place)) else {
        return Err(Refusal::not_found(if client.files.is_empty() {
            "This server was built without its client, and serves only the API."
        } else {
            "The server has no such file. Reload to update the app."
        }));
    };

    let tag = tag.get_or_init(|| {
        let hash = secrets::hash(&[&secrets::hash(file.brotli), base.as_bytes()].concat());
        format!("\"{}\"", protocol::Bytes(hash))
    });
    let as_stored = !file.is_index() || base == "/";
    let reply = if call.header("if-none-match").is_some_and(|known| known.contains(tag)) {
        Reply::empty(StatusCode::NOT_MODIFIED)
    } else if as_stored && call.header("accept-encoding").is_some_and(accepts_brotli) {
        Reply::bytes(file.media_type, file.brotli).with(header::CONTENT_ENCODING, "br")
    } else {
        Reply::bytes(file.media_type, client.decoded(file, base)?)
    };
    let caching = if hashed { "public, max-age=31536000, immutable" } else { "no-cache" };
    Ok(reply
        .with(header::CACHE_CONTROL, caching)
        .with(header::ETAG, format!("W/{tag}"))
        .with(header::VARY, "Accept-Encoding"))
}

fn accepts_brotli(accepted: &str) -> bool {
    accepted.split(',').any(|coding| {
        let (name, weight) = coding.split_once(';').unwrap_or((coding, ""));
        let weight = weight.trim().strip_prefix("q=").and_then(|q| q.parse::<f32>().ok());
        name.trim().eq_ignore_ascii_case("br") && weight != Some(0.0)
    })
}
