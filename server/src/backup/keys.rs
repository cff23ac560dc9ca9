//! The age keys of encrypted backups.

use std::{fs, path::Path, str::FromStr, sync::Arc};

use age::{Encryptor, pq, secrecy::ExposeSecret};
use anyhow::{Context, Result, ensure};
use zeroize::Zeroizing;

use crate::store::atomic_files::{self, TempFolder};

/// A public key: post-quantum, as [`generate`] gives, or the classic kind that people already have.
#[derive(Clone)]
pub struct Recipient(Arc<dyn age::Recipient + Send + Sync>);

impl FromStr for Recipient {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        #[expect(deprecated, reason = "only for keys that exist already")]
        let classic = text.trim().parse::<age::x25519::Recipient>().map(|key| Self(Arc::new(key)));
        classic
            .or_else(|_| text.trim().parse::<pq::Recipient>().map(|key| Self(Arc::new(key))))
            .map_err(|_| "expected an age public key, which starts with age1")
    }
}

/// None where there are no recipients, and so no encryption.
pub fn encryptor(recipients: &[Recipient]) -> Result<Option<Encryptor>> {
    let make = || Encryptor::with_recipients(recipients.iter().map(|recipient| &*recipient.0 as _));
    let made = (!recipients.is_empty()).then(make).transpose();
    made.context("cannot encrypt to these keys. They must all start with age1pq, or none")
}

/// A new key: the text of its file, and its public half.
pub fn generate() -> (Zeroizing<String>, String) {
    let identity = pq::Identity::generate();
    let public = identity.to_public().to_string();
    let text = format!("# public key: {public}\n{}\n", identity.to_string().expose_secret());
    (Zeroizing::new(text), public)
}

pub fn save(path: &Path, text: &str) -> Result<()> {
    TempFolder::new(atomic_files::parent(path))
        .and_then(|temp_folder| {
            atomic_files::persist(temp_folder.file_with(text.as_bytes())?, path)
        })
        .with_context(|| format!("cannot write {}", path.display()))
}

pub type Identities = Vec<Box<dyn age::Identity + Send + Sync>>;

pub fn read(path: &Path) -> Result<Identities> {
    let read = || -> Result<_> {
        let text = ascii_only(&fs::read(path)?);
        let lines: Vec<_> = text.split(['\r', '\n']).map(str::trim).collect();
        let keys = age::IdentityFile::from_buffer(lines.join("\n").as_bytes())?;
        let keys = keys.into_identities()?;
        ensure!(!keys.is_empty(), "it has no line that starts with AGE-SECRET-KEY");
        Ok(keys)
    };
    read().with_context(|| format!("cannot read the key {}", path.display()))
}

/// A key is ASCII, and an editor may have added a byte-order mark or saved it as UTF-16.
fn ascii_only(bytes: &[u8]) -> String {
    bytes.iter().filter(|byte| (1..0x80).contains(*byte)).map(|byte| char::from(*byte)).collect()
}
