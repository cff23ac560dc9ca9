//! Writes to the server as the first release does, which knows neither pruning nor stubs.

use std::collections::BTreeMap;

use planner::id::Id;
use protocol::{
    Blob, Bytes,
    rows::{Head, Page, Push, Pushed, Row},
};
use serde_json::json;
use shared_crypto::{DataKey, RowsDigest, Sealed, row_hash};

use super::Device;

impl Device {
    /// Replaces one row on the server, behind this device's back.
    pub fn push_as_first_release(&self, id: Id, payload: &[u8]) {
        let page: Page = self.run(self.vault.get("api/rows?after=0")).unwrap();
        let key = DataKey::from_secret(&self.vault.key_to_keep());
        let sealed = key.seal_row(&id.0, payload).unwrap();

        let hash =
            |row: Row| row_hash(&Sealed { nonce: row.nonce.0, ciphertext: row.ciphertext.0 });
        let mut hashes: BTreeMap<_, _> =
            page.rows.into_iter().map(|row| (row.id.0, hash(row))).collect();
        hashes.insert(id.0, row_hash(&sealed));
        let mut digest = RowsDigest::default();
        hashes.iter().for_each(|(id, hash)| digest.add(id, hash));
        let head = json!({"digest": Bytes(digest.finish())}).to_string();
        let head = key.seal_head(page.seq + 1, head.as_bytes()).unwrap();

        let (nonce, ciphertext) = (Bytes(sealed.nonce), Blob(sealed.ciphertext));
        let push = Push {
            base: page.head.map(|head| head.nonce),
            rows: vec![Row { id: Bytes(id.0), generation: 1, nonce, ciphertext }],
            head: Head {
                generation: 1,
                nonce: Bytes(head.nonce),
                ciphertext: Blob(head.ciphertext),
            },
        };
        let _: Pushed = self.run(self.vault.send("POST", "api/rows", &push)).unwrap();
    }
}
