//! The size at which an export continues in another file.

/// A file is ended after the item that takes it past this. It is well under the import's limit,
/// since a browser holds it several times over while it is sealed and saved.
const FILE_BYTES: usize = 256 << 20;
const FILE_ITEMS: usize = 500_000;

/// How much a writer may put into one file.
#[derive(Debug, Clone, Copy)]
pub(super) struct FileLimit {
    bytes: usize,
    items: usize,
}

impl FileLimit {
    pub const NONE: Self = Self { bytes: usize::MAX, items: usize::MAX };
    pub const DEFAULT: Self = Self { bytes: FILE_BYTES, items: FILE_ITEMS };

    /// The default limit, with at most `bytes` in a file.
    pub fn of_bytes(bytes: usize) -> Self {
        Self { bytes: bytes.min(FILE_BYTES), ..Self::DEFAULT }
    }

    /// Whether a file that holds so much takes one more item. It always takes the first.
    pub fn has_room(self, bytes: usize, items: usize) -> bool {
        items == 0 || (bytes < self.bytes && items < self.items)
    }
}
