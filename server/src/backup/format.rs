//! The file format of a backup:
//!
//! ```text
//! "hushday-backup\n" || version as u32 || time as i64 || length as u64 || server key (32 bytes)
//!                    || the SQLite file (length bytes) || BLAKE2b-256 of all that came before
//! ```

use std::{
    fs::File,
    io::{self, ErrorKind, Read, Write},
};

use anyhow::{Result, bail, ensure};
use blake2::{Blake2b256, Digest};

use crate::{clock, secrets::ServerKey};

const MAGIC: &[u8; 15] = b"hushday-backup\n";
const VERSION: u32 = 1;

pub struct Contents {
    pub taken_at: i64,
    pub key: ServerKey,
}

pub fn write(output: &mut impl Write, key: &ServerKey, database: &File) -> io::Result<()> {
    let (now, length) = (clock::now().to_be_bytes(), database.metadata()?.len().to_be_bytes());
    let header = [MAGIC.as_slice(), &VERSION.to_be_bytes(), &now, &length, key.expose()].concat();
    let mut input = Hashing::new(header.as_slice().chain(database));
    io::copy(&mut input, output)?;
    output.write_all(&input.hash.finalize())
}

/// Copies the database out. Until this returns `Ok`, what it has copied is not to be trusted.
pub fn read(input: impl Read, database: &mut impl Write) -> Result<Contents> {
    let mut input = Hashing::new(input);
    let mut magic = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut magic).map_err(explain)?;
    ensure!(!magic.is_empty(), "the file is empty");
    ensure!(MAGIC.starts_with(&magic), "{}", describe_other_format(&magic));
    let version = u32::from_be_bytes(input.array()?);
    ensure!(
        version == VERSION,
        "it has format {version}, and this Hushday reads format {VERSION}. It is from a newer Hushday, or was altered"
    );
    let (taken_at, length) =
        (i64::from_be_bytes(input.array()?), u64::from_be_bytes(input.array()?));
    let key = ServerKey::new(input.array()?);
    // In chunks, since `length` is not yet checked and must not size an allocation.
    let (mut rest, mut buffer) = (length, vec![0; 64 * 1024]);
    while rest > 0 {
        let chunk = &mut buffer[..rest.min(64 * 1024) as usize];
        input.read_exact(chunk).map_err(explain)?;
        database.write_all(chunk)?;
        rest -= chunk.len() as u64;
    }
    let expected: [u8; 32] = input.hash.clone().finalize().into();
    ensure!(input.array()? == expected, "its checksum does not match: it was altered or damaged");
    if input.read(&mut [0]).map_err(explain)? > 0 {
        bail!("it goes on after its end: it was altered or damaged");
    }
    Ok(Contents { taken_at, key })
}

fn describe_other_format(start: &[u8]) -> &'static str {
    match start {
        [0x1f, 0x8b, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..]
        | [0xfd, b'7', b'z', ..]
        | [b'P', b'K', ..] => "it is compressed. Unpack it first",
        b"SQLite format 3" => "it is a bare database, not a file made by `hushday backup`",
        _ => "it is not a Hushday backup, or its start was altered",
    }
}

fn explain(error: io::Error) -> anyhow::Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => anyhow::anyhow!("it is truncated: the file ends too early"),
        ErrorKind::InvalidData => {
            anyhow::anyhow!("it does not decrypt: it was altered or truncated")
        }
        _ => error.into(),
    }
}

struct Hashing<R> {
    input: R,
    hash: Blake2b256,
}

impl<R: Read> Hashing<R> {
    fn new(input: R) -> Self {
        Self { input, hash: Blake2b256::new() }
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.read_exact(&mut bytes).map_err(explain)?;
        Ok(bytes)
    }
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.hash.update(&buffer[..length]);
        Ok(length)
    }
}
