//! Zeroing the unused parts of the database file's pages.
//!
//! SQLite has no command for this short of `VACUUM`, which copies the whole file. The layout is
//! that of <https://sqlite.org/fileformat2.html>. Only bytes that SQLite never reads are written,
//! so a crash at any point leaves the database whole. The end of an overflow page is left alone: it
//! is stale only where a program has deleted rows without `secure_delete` and then written others.

use std::{
    collections::HashMap,
    fs::File,
    io,
    ops::{Range, RangeInclusive},
    os::unix::fs::FileExt,
};

static ZEROS: [u8; 65_536] = [0; 65_536];
const FILE_HEADER: usize = 100;
/// Overflow and free-list pages start with a page number. Below this, its first byte cannot be
/// taken for the type of a b-tree page.
const MAX_PAGES: u32 = 1 << 25;

pub struct Pages<'a> {
    file: &'a File,
    size: usize,
    count: u32,
    first_trunk: u32,
}

impl<'a> Pages<'a> {
    /// None where a page's first byte does not tell its kind: past 128 GiB, or with `auto_vacuum`.
    ///
    /// While this is in use, the WAL must be empty and the caller must hold the write lock.
    pub fn of(file: &'a File) -> io::Result<Option<Self>> {
        let mut header = [0; FILE_HEADER];
        file.read_exact_at(&mut header, 0)?;
        // The header's page size is at byte 16, where 1 stands for 65,536.
        let size = match number::<2>(&header, 16) {
            Some(1) => ZEROS.len(),
            Some(size @ 512..) => size,
            _ => return Err(damaged()),
        };
        let count = u32::try_from(file.metadata()?.len() / size as u64).unwrap_or(u32::MAX);
        // Byte 32 has the free list's first page, 20 the bytes reserved in each page, and 52 is
        // zero unless the file has `auto_vacuum`.
        let first_trunk = number::<4>(&header, 32).ok_or_else(damaged)? as u32;
        let (reserved_bytes, auto_vacuum) = (header[20] != 0, number::<4>(&header, 52) != Some(0));
        let known = count < MAX_PAGES && !reserved_bytes && !auto_vacuum;
        Ok(known.then_some(Self { file, size, count, first_trunk }))
    }

    /// Zeroes what is unused in the pages with these numbers, and waits for the disk.
    pub fn wipe(&self, numbers: RangeInclusive<u32>) -> io::Result<()> {
        let free = self.free_among(&numbers)?;
        let (mut page, mut written) = (vec![0; self.size], false);
        for number in numbers.take_while(|number| *number <= self.count) {
            self.read(number, &mut page)?;
            let unused = match free.get(&number).copied() {
                Some(start) => std::iter::once(start..self.size).collect(),
                None => unused_in_tree(&page, number).ok_or_else(damaged)?,
            };
            for range in unused {
                let zeros = &ZEROS[..range.len()];
                // Most ranges are clean already, and then cost no write.
                if page[range.clone()] != *zeros {
                    self.file.write_all_at(zeros, self.offset(number) + range.start as u64)?;
                    written = true;
                }
            }
        }
        if written { self.file.sync_data() } else { Ok(()) }
    }

    /// For each page that is on the free list, where its unused part starts.
    fn free_among(&self, numbers: &RangeInclusive<u32>) -> io::Result<HashMap<u32, usize>> {
        let mut free = HashMap::new();
        let mut note = |number, start| {
            if numbers.contains(&number) {
                free.insert(number, start);
            }
        };
        let (mut trunk, mut page) = (self.first_trunk, vec![0; self.size]);
        // Counted, since the list of a damaged file could run in a circle.
        for _ in 0..=self.count {
            if trunk == 0 {
                return Ok(free);
            }
            self.read(trunk, &mut page)?;
            // A trunk page holds the next trunk's number, a count, and that many free pages'
            // numbers.
            let end = 8 + 4 * number::<4>(&page, 4).ok_or_else(damaged)?.min(self.size);
            let (leaves, _) = page.get(8..end).ok_or_else(damaged)?.as_chunks();
            leaves.iter().for_each(|leaf| note(u32::from_be_bytes(*leaf), 0));
            note(trunk, end);
            trunk = number::<4>(&page, 0).ok_or_else(damaged)? as u32;
        }
        Err(damaged())
    }

    fn read(&self, number: u32, page: &mut [u8]) -> io::Result<()> {
        self.file.read_exact_at(page, self.offset(number))
    }

    fn offset(&self, number: u32) -> u64 {
        u64::from(number.saturating_sub(1)) * self.size as u64
    }
}

/// The gap in a b-tree page's middle, and its free blocks. None if the page is damaged.
fn unused_in_tree(page: &[u8], page_number: u32) -> Option<Vec<Range<usize>>> {
    let header = if page_number == 1 { FILE_HEADER } else { 0 };
    // Interior pages (2, 5) have a 12-byte header and leaves (10, 13) an 8-byte one. Any other
    // first byte is an overflow or free page's.
    let pointers = match page.get(header)? {
        2 | 5 => header + 12,
        10 | 13 => header + 8,
        _ => return Some(Vec::new()),
    };
    let gap = pointers + 2 * number::<2>(page, header + 3)?;
    // Here 0 stands for 65,536.
    let content = Some(number::<2>(page, header + 5)?).filter(|at| *at > 0).unwrap_or(ZEROS.len());
    let mut unused = Vec::new();
    unused.push(gap..content);
    let (mut block, mut end) = (number::<2>(page, header + 1)?, content);
    while block != 0 {
        let length = number::<2>(page, block + 2).filter(|length| *length >= 4 && block >= end)?;
        end = block + length;
        // A free block's first four bytes, its link and length, are still in use.
        unused.push(block + 4..end);
        block = number::<2>(page, block)?;
    }
    (gap <= content && end <= page.len()).then_some(unused)
}

/// The big-endian number of `N` bytes at `at`.
fn number<const N: usize>(bytes: &[u8], at: usize) -> Option<usize> {
    let bytes = bytes.get(at..)?.first_chunk::<N>()?;
    Some(bytes.iter().fold(0, |number, byte| number << 8 | usize::from(*byte)))
}

fn damaged() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "the database is damaged. Restore a backup")
}
