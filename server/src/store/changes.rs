//! Which pages of the database have been written, as its WAL tells.

use std::{collections::BTreeSet, fs::File, io, mem, os::unix::fs::FileExt};

use rusqlite::Connection;

use super::Queries;
use crate::refusal::Result;

const WAL_HEADER: u64 = 32;
const FRAME_HEADER: u64 = 24;

pub struct Changes {
    wal: File,
    pages: BTreeSet<u32>,
    /// The WAL's salt, which is new each time that SQLite starts it over, and its frames read.
    read_to: ([u8; 8], u32),
    /// SQLite's count of other connections' commits, for as long as `pages` is complete.
    data_version: Option<i64>,
}

impl Changes {
    /// At first every page counts as written.
    pub fn new(wal: File) -> Self {
        Self { wal, pages: BTreeSet::new(), read_to: Default::default(), data_version: None }
    }

    pub fn wal_is_empty(&self) -> io::Result<bool> {
        Ok(self.wal.metadata()?.len() == 0)
    }

    /// Must follow each commit of `db`, since the next may start the WAL over.
    pub fn note_commit(&mut self, db: &Connection) {
        let frames = db.first("PRAGMA wal_checkpoint(NOOP)", [], |row| row.get(1));
        if frames.ok().flatten().is_none_or(|frames| self.read_frames(frames).is_err()) {
            self.forget();
        }
    }

    /// Makes every page count as written.
    pub fn forget(&mut self) {
        self.data_version = None;
    }

    /// The pages written since the last call, unless they are known to be fewer than `least`.
    ///
    /// After a write by another process that is all of them, since it may have emptied the WAL.
    pub fn take(&mut self, db: &Connection, least: usize) -> Result<Vec<u32>> {
        let data_version = db.value("PRAGMA data_version", [])?;
        if data_version != self.data_version {
            let count = db.count("PRAGMA page_count", [])?;
            (self.pages, self.data_version) = (BTreeSet::new(), data_version);
            return Ok((1..=count).collect());
        }
        if self.pages.len() < least {
            return Ok(Vec::new());
        }
        Ok(mem::take(&mut self.pages).into_iter().collect())
    }

    fn read_frames(&mut self, frames: u32) -> io::Result<()> {
        if frames == 0 {
            return Ok(());
        }
        let (page_size, salt) = (u32::from_be_bytes(self.bytes_at(8)?), self.bytes_at(16)?);
        let first = if salt == self.read_to.0 { self.read_to.1 } else { 0 };
        for frame in first..frames {
            let at = WAL_HEADER + u64::from(frame) * (FRAME_HEADER + u64::from(page_size));
            self.pages.insert(u32::from_be_bytes(self.bytes_at(at)?));
        }
        self.read_to = (salt, frames);
        Ok(())
    }

    fn bytes_at<const N: usize>(&self, at: u64) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.wal.read_exact_at(&mut bytes, at).map(|()| bytes)
    }
}
