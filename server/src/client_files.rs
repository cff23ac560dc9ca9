//! The web client's files, as the build embeds them.

use std::{collections::HashMap, io::Read, sync::OnceLock};

use actix_web::web::Bytes;
use parking_lot::Mutex;

use crate::{
    error::{ApiError, Result},
    secrets,
};

pub const INDEX: &str = "index.html";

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

pub struct ClientFiles {
    /// Each file with its ETag, made on first use so that a start does not page the client in.
    files: HashMap<&'static str, (ClientFile, OnceLock<String>)>,
    decoded: Mutex<HashMap<&'static str, Bytes>>,
}

impl ClientFiles {
    pub fn new(files: &[ClientFile]) -> Self {
        let files = files.iter().map(|file| (file.path, (*file, OnceLock::new()))).collect();
        Self { files, decoded: Mutex::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// A file with its ETag. `base` is the public URL's path.
    pub fn get(&self, path: &str, base: &str) -> Option<(&ClientFile, &str)> {
        let (file, tag) = self.files.get(path)?;
        // The index depends on `base`, so a change of the public URL must change the tag.
        let tag = tag.get_or_init(|| {
            let hash = secrets::hash(&[&secrets::hash(file.brotli), base.as_bytes()].concat());
            format!("\"{}\"", protocol::Bytes(hash))
        });
        Some((file, tag))
    }

    pub fn clear_cache(&self) {
        self.decoded.lock().clear();
    }

    /// The content for a client that cannot take the stored brotli. It is cached for a while.
    pub fn decoded(&self, file: &ClientFile, base: &str) -> Result<Bytes> {
        // The lock stays held, so that many requests for one file decode it once.
        let mut decoded = self.decoded.lock();
        if let Some(content) = decoded.get(file.path) {
            return Ok(content.clone());
        }
        let content = Bytes::from(file.content(base).map_err(ApiError::internal)?);
        decoded.insert(file.path, content.clone());
        Ok(content)
    }
}
