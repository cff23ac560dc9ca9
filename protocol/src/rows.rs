//! Sealed rows and their head: `/api/rows`.

use serde::{Deserialize, Serialize};

use crate::{Blob, Bytes, Nonce};

/// A row's name, which says nothing about its content.
pub type RowId = Bytes<16>;

/// One sealed payload.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// Its name within the account.
    pub id: RowId,
    /// Which data key sealed it.
    pub generation: u32,
    /// The nonce it was sealed with.
    pub nonce: Nonce,
    /// The padded payload and its tag.
    pub ciphertext: Blob,
}

/// The sealed digest of all of an account's rows.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Head {
    /// Which data key sealed it.
    pub generation: u32,
    /// The nonce it was sealed with, and the `base` of the next write.
    pub nonce: Nonce,
    /// The padded plaintext and its tag.
    pub ciphertext: Blob,
}

/// The answer to `GET /api/rows?after=N`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Page {
    /// Rows written after `N`, oldest first.
    pub rows: Vec<Row>,
    /// The next `N` while there is `more`; on the last page, the account's `seq`.
    pub seq: u64,
    /// Whether another page follows.
    pub more: bool,
    /// On the last page, the account's head, if it has one.
    pub head: Option<Head>,
}

/// The body of `POST /api/rows`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Push {
    /// The nonce of the head that this write builds on; none before the first.
    pub base: Option<Nonce>,
    /// Each takes the account's next `seq`, in order.
    pub rows: Vec<Row>,
    /// The new head, sealed with the last row's `seq`.
    pub head: Head,
}

/// The answer to `POST /api/rows`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pushed {
    /// The account's `seq` after the write.
    pub seq: u64,
}
