//! Sync: pushing and pulling encrypted rows. The server never decrypts one.
//!
//! Every written row takes its account's next `seq`, so a pull is "all rows after N". The server
//! cannot merge, so it only puts pushes in order: each names the head that it builds on, and is
//! rejected if another came first. See [`push`].

use std::{collections::HashSet, io::Write};

use protocol::{
    Blob, Bytes, ErrorCode, Nonce, Reason,
    limits::{MAX_PAYLOAD_BYTES, MAX_PUSH_ROWS, TAG_BYTES},
    rows::{Head, Push, Pushed, Row},
};
use rusqlite::{Connection, params};
use serde::Deserialize;

use crate::{
    accounts::{access::Writer, sessions::Session},
    error::{ApiError, Result},
    http::{request::Request, response::Response},
    store::queries::Queries,
};

/// A page ends at the first row that takes it past this.
const PAGE_BYTES: usize = 1_000_000;
/// What a row counts against the quota beside its ciphertext: its other columns and its indexes.
const ROW_OVERHEAD: i64 = 100;

/// `GET /api/rows`: one page of the rows written after `after`.
pub fn pull(request: &Request, session: &Session) -> Result<Response> {
    #[derive(Deserialize)]
    struct Query {
        #[serde(default)]
        after: u64,
    }
    let after = i64::try_from(request.query::<Query>()?.after).unwrap_or(i64::MAX);
    // One read transaction, so that the last page's head is the one that goes with its rows.
    let page = request.app.store.read(|db| page(db, session.account, after))?;
    Ok(Response::bytes("application/json", page))
}

/// A `protocol::rows::Page`, encoded straight from SQLite's buffers: a new device waits for this.
fn page(db: &Connection, account: i64, after: i64) -> Result<Vec<u8>> {
    let mut statement = db.prepare_cached(
        "SELECT seq, generation, id, nonce, ciphertext FROM rows
         WHERE account = ? AND seq > ? ORDER BY seq",
    )?;
    let mut rows = statement.query([account, after])?;
    let mut json = Vec::from(r#"{"rows":["#);
    let (mut last, mut more) = (None::<i64>, false);
    while let Some(row) = rows.next()? {
        // Checked only once there is another row, so `more` never promises an empty page.
        more = json.len() > PAGE_BYTES;
        if more {
            break;
        }
        if last.replace(row.get(0)?).is_some() {
            json.push(b',');
        }
        write!(json, r#"{{"generation":{}"#, row.get::<_, u32>(1)?).map_err(ApiError::internal)?;
        for (column, opening) in (2..).zip([r#","id":""#, r#","nonce":""#, r#","ciphertext":""#]) {
            let bytes = row.get_ref(column)?.as_blob().map_err(ApiError::internal)?;
            json.extend_from_slice(opening.as_bytes());
            Blob::append_text(bytes, &mut json);
            json.push(b'"');
        }
        json.push(b'}');
    }
    // The head's digest covers all rows, so only the last page has one.
    let (seq, head) = match last.filter(|_| more) {
        Some(last) => (last.unsigned_abs(), None),
        None => (seq(db, account)?, head(db, account)?),
    };
    let head = serde_json::to_string(&head).map_err(ApiError::internal)?;
    write!(json, r#"],"seq":{seq},"more":{more},"head":{head}}}"#).map_err(ApiError::internal)?;
    Ok(json)
}

/// `POST /api/rows`: stores a batch of rows with their new head, all or nothing.
///
/// A push is rejected for the first of these that applies:
///
/// | Code | When | The client then |
/// |---|---|---|
/// | `signed_out` | The session has ended | Signs in again |
/// | `stale_generation` | It is sealed under another key than the current one | Signs in again |
/// | `wrong_write_key` | The write key is missing or wrong | Signs in again |
/// | `too_large`, `bad_request` | It breaks a limit | Sends less, if too large |
/// | `stale_base` | Another push came first | Pulls, merges and pushes again |
/// | `quota_exceeded` | It would grow past the quota | Sends only what takes no more room |
///
/// A body that is too large or malformed is refused ahead of the generation, and any write can
/// end in `disk_full`.
pub fn push(request: &Request, writer: &Writer) -> Result<Response> {
    let push: Push = request.json()?;
    let generations = push.rows.iter().map(|row| row.generation).chain([push.head.generation]);
    // The check of `base` and the writes share one transaction, and SQLite runs one at a time. So
    // of two pushes on the same base exactly one wins, and any error undoes the new head too.
    let (account, seq) = writer.write(request, generations, |db, account| {
        check_rows(&push.rows)?;
        replace_head(db, account, push.base, &push.head)?;
        Ok((account, store(db, account, &push.rows, request.app.settings.quota)?))
    })?;
    // After the commit, so that a device that hears of the `seq` can pull it.
    request.app.events.publish(account, seq);
    Response::json(&Pushed { seq })
}

fn check_rows(rows: &[Row]) -> Result<()> {
    if rows.len() > MAX_PUSH_ROWS {
        let message = format!("A push takes at most {MAX_PUSH_ROWS} rows. Nothing was stored.");
        return Err(ApiError::new(ErrorCode::TooLarge, message));
    }
    if rows.is_empty() {
        return Err(ApiError::bad_request("A push needs at least one row. Nothing was stored."));
    }
    // A second write of an id would replace the first, and leave a `seq` with no row.
    if rows.iter().map(|row| row.id).collect::<HashSet<_>>().len() < rows.len() {
        return Err(ApiError::bad_request("A push names each row once. Nothing was stored."));
    }
    rows.iter().try_for_each(|row| check_ciphertext(&row.ciphertext))
}

fn check_ciphertext(ciphertext: &Blob) -> Result<()> {
    match ciphertext.0.len().checked_sub(TAG_BYTES) {
        Some(1..=MAX_PAYLOAD_BYTES) => Ok(()),
        None | Some(0) => {
            Err(ApiError::bad_request("A ciphertext is too short. Nothing was stored."))
        }
        Some(_) => Err(ApiError::new(
            ErrorCode::TooLarge,
            format!("A row holds at most {} KiB. Nothing was stored.", MAX_PAYLOAD_BYTES / 1024),
        )),
    }
}

/// Inserts or replaces `rows` within the quota. Returns the account's new `seq`.
fn store(db: &Connection, account: i64, rows: &[Row], quota: i64) -> Result<u64> {
    let sql = "SELECT seq, used_bytes FROM accounts WHERE id = ?";
    let found = db.first(sql, [account], |row| <(i64, i64)>::try_from(row))?;
    let (mut seq, used) = found.ok_or_else(ApiError::signed_out)?;
    let mut insert = db.prepare_cached(
        "INSERT INTO rows (account, id, seq, generation, nonce, ciphertext)
         VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
    )?;
    let mut growth = 0;
    for row in rows {
        seq += 1;
        let values = params![account, row.id.0, seq, row.generation, row.nonce.0, row.ciphertext.0];
        growth += row.ciphertext.0.len() as i64;
        // The insert is tried first, so that a new row, as in an import, costs one statement.
        if insert.execute(values)? == 1 {
            growth += ROW_OVERHEAD;
            continue;
        }
        // The row exists. Its new `seq` makes the other devices pull it again.
        let replaced = "SELECT length(ciphertext) FROM rows WHERE account = ? AND id = ?";
        growth -= i64::from(db.count(replaced, params![account, row.id.0])?);
        db.run(
            "UPDATE rows SET seq = ?3, generation = ?4, nonce = ?5, ciphertext = ?6
             WHERE account = ?1 AND id = ?2",
            values,
        )?;
    }
    // A push that takes no more room always passes, so a full account can tidy up and rotate.
    if growth > 0 && used + growth > quota {
        return Err(Reason::QuotaExceeded.into());
    }
    db.run(
        "UPDATE accounts SET seq = ?, used_bytes = ? WHERE id = ?",
        [seq, used + growth, account],
    )?;
    Ok(seq.unsigned_abs())
}

pub fn seq(db: &Connection, account: i64) -> Result<u64> {
    let seq = db.value::<i64>("SELECT seq FROM accounts WHERE id = ?", [account])?;
    seq.map(i64::unsigned_abs).ok_or_else(ApiError::signed_out)
}

fn head(db: &Connection, account: i64) -> Result<Option<Head>> {
    db.first(
        "SELECT generation, nonce, ciphertext FROM heads WHERE account = ?",
        [account],
        |row| {
            Ok(Head {
                generation: row.get(0)?,
                nonce: Bytes(row.get(1)?),
                ciphertext: Blob(row.get(2)?),
            })
        },
    )
}

/// The compare-and-swap of a push or rotation: stores `head` if the present one is `base`.
///
/// Without it, a device could overwrite a row whose newest version it has not merged, and its
/// head's digest would leave out the other device's rows.
pub fn replace_head(db: &Connection, account: i64, base: Option<Nonce>, head: &Head) -> Result<()> {
    check_ciphertext(&head.ciphertext)?;
    // A head's nonce is random and new each time, so it serves as the head's version. A `seq` would
    // not do: a rotation replaces the head and keeps it, and a restored backup reuses it.
    if db.value("SELECT nonce FROM heads WHERE account = ?", [account])?.map(Bytes) != base {
        return Err(Reason::StaleBase.into());
    }
    db.run(
        "INSERT OR REPLACE INTO heads (account, generation, nonce, ciphertext) VALUES (?, ?, ?, ?)",
        params![account, head.generation, head.nonce.0, head.ciphertext.0],
    )
    .map(drop)
}
