//! The bodies of sync, `/api/rows`: encrypted ("sealed") rows and their head.

use serde::{Deserialize, Serialize};

use crate::{Blob, Bytes, Nonce};

/// A row's id, which says nothing about its content.
pub type RowId = Bytes<16>;

/// One encrypted record, such as an item or a list. The server cannot tell which.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// Its id within the account.
    pub id: RowId,
    /// Which data key sealed it.
    pub generation: u32,
    /// The nonce it was sealed with.
    pub nonce: Nonce,
    /// The padded payload and its tag.
    pub ciphertext: Blob,
}

/// The encrypted digest of all of an account's rows.
///
/// A client checks a pull against it, and so notices a row that was dropped or rolled back.
#[doc(alias("digest", "manifest"))]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Head {
    /// Which data key sealed it.
    pub generation: u32,
    /// The nonce it was sealed with, and the `base` of the next write.
    pub nonce: Nonce,
    /// The padded plaintext and its tag.
    pub ciphertext: Blob,
}

/// One page of a pull: the answer to `GET /api/rows?after=N`.
#[doc(alias = "pull")]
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

/// A batch of changed rows with their new head: the body of `POST /api/rows`.
///
/// A push is a compare-and-swap. The server stores it only if `base` is the nonce of the present
/// head, and otherwise answers [`StaleBase`](crate::ErrorCode::StaleBase). The server cannot merge
/// what it cannot read, so the client then pulls, merges and pushes again.
///
/// ```
/// use protocol::{Blob, Bytes, rows::{Head, Push, Row}};
///
/// // `shared-crypto` makes real nonces and ciphertexts.
/// let sealed = || Blob(vec![0; 528]);
/// let row = |nonce| Row { id: Bytes([7; 16]), generation: 1, nonce, ciphertext: sealed() };
/// let head = |nonce| Head { generation: 1, nonce, ciphertext: sealed() };
///
/// let first = Push { base: None, rows: vec![row(Bytes([1; 24]))], head: head(Bytes([2; 24])) };
/// // An edit sends the row again under the same id, and names the head that it builds on.
/// let base = Some(first.head.nonce);
/// let edit = Push { base, rows: vec![row(Bytes([3; 24]))], head: head(Bytes([4; 24])) };
/// // On the wire, bytes are base64url.
/// assert_eq!(edit.rows[0].id.to_string(), "BwcHBwcHBwcHBwcHBwcHBw");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Push {
    /// The nonce of the head that this write builds on; none before the first.
    pub base: Option<Nonce>,
    /// Each takes the account's next `seq`, in order.
    pub rows: Vec<Row>,
    /// The new head, sealed with the last row's `seq`.
    pub head: Head,
}

/// The answer to a push that was stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pushed {
    /// The account's `seq` after the write.
    pub seq: u64,
}
