//! Storing and handing out sealed rows. The server never opens one.

use std::{collections::HashSet, io::Write};

use protocol::{
    Blob, Bytes, ErrorCode, Nonce,
    limits::{MAX_PAYLOAD_BYTES, MAX_PUSH_ROWS, TAG_BYTES},
    rows::{Head, Push, Pushed, Row},
};
use rusqlite::{Connection, params};
use serde::Deserialize;

use crate::{
    accounts::access::{Session, Writer},
    http::call::{Call, Reply},
    refusal::{Refusal, Result},
    store::Queries,
};

/// A page ends at the first row that takes it past this.
const PAGE_BYTES: usize = 1_000_000;
/// What a row counts against the quota beside its ciphertext: its other columns and its indexes.
const ROW_OVERHEAD: i64 = 100;

pub fn pull(call: &Call, session: &Session) -> Result<Reply> {
    #[derive(Deserialize)]
    struct Query {
        #[serde(default)]
        after: u64,
    }
    let after = i64::try_from(call.query::<Query>()?.after).unwrap_or(i64::MAX);
    let page = call.app.store.read(|db| page(db, session.account, after))?;
    Ok(Reply::bytes("application/json", page))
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
        more = json.len() > PAGE_BYTES;
        if more {
            break;
        }
        if last.replace(row.get(0)?).is_some() {
            json.push(b',');
        }
        write!(json, r#"{{"generation":{}"#, row.get::<_, u32>(1)?).map_err(Refusal::internal)?;
        for (column, opening) in (2..).zip([r#","id":""#, r#","nonce":""#, r#","ciphertext":""#]) {
            let bytes = row.get_ref(column)?.as_blob().map_err(Refusal::internal)?;
            json.extend_from_slice(opening.as_bytes());
            Blob::append_text(bytes, &mut json);
            json.push(b'"');
        }
        json.push(b'}');
    }
    let (seq, head) = match last.filter(|_| more) {
        Some(last) => (last.unsigned_abs(), None),
        None => (seq(db, account)?, head(db, account)?),
    };
    let head = serde_json::to_string(&head).map_err(Refusal::internal)?;
    write!(json, r#"],"seq":{seq},"more":{more},"head":{head}}}"#).map_err(Refusal::internal)?;
    Ok(json)
}

pub fn push(call: &Call, writer: &Writer) -> Result<Reply> {
    let push: Push = call.json()?;
    let generations = push.rows.iter().map(|row| row.generation).chain([push.head.generation]);
    let (account, seq) = writer.write(call, generations, |db, account| {
        check_rows(&push.rows)?;
        replace_head(db, account, push.base, &push.head)?;
        Ok((account, store(db, account, &push.rows, call.app.settings.quota)?))
    })?;
    call.app.events.publish(account, seq);
    Reply::json(&Pushed { seq })
}

fn check_rows(rows: &[Row]) -> Result<()> {
    if rows.len() > MAX_PUSH_ROWS {
        let message = format!("A push takes at most {MAX_PUSH_ROWS} rows. Nothing was stored.");
        return Err(Refusal::new(ErrorCode::TooLarge, message));
    }
    if rows.is_empty() {
        return Err(Refusal::bad_request("A push needs at least one row. Nothing was stored."));
    }
    if rows.iter().map(|row| row.id).collect::<HashSet<_>>().len() < rows.len() {
        return Err(Refusal::bad_request("A push names each row once. Nothing was stored."));
    }
    rows.iter().try_for_each(|row| check_ciphertext(&row.ciphertext))
}

fn check_ciphertext(ciphertext: &Blob) -> Result<()> {
    match ciphertext.0.len().checked_sub(TAG_BYTES) {
        Some(1..=MAX_PAYLOAD_BYTES) => Ok(()),
        None | Some(0) => {
            Err(Refusal::bad_request("A ciphertext is too short. Nothing was stored."))
        }
        Some(_) => Err(Refusal::new(
            ErrorCode::TooLarge,
            format!("A row holds at most {} KiB. Nothing was stored.", MAX_PAYLOAD_BYTES / 1024),
        )),
    }
}

/// Returns the account's new `seq`.
fn store(db: &Connection, account: i64, rows: &[Row], quota: i64) -> Result<u64> {
    let standing = "SELECT seq, used_bytes FROM accounts WHERE id = ?";
    let standing = db.first(standing, [account], |row| <(i64, i64)>::try_from(row))?;
    let (mut seq, used) = standing.ok_or_else(Refusal::signed_out)?;
    let mut insert = db.prepare_cached(
        "INSERT INTO rows (account, id, seq, generation, nonce, ciphertext)
         VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
    )?;
    let mut growth = 0;
    for row in rows {
        seq += 1;
        let values = params![account, row.id.0, seq, row.generation, row.nonce.0, row.ciphertext.0];
        growth += row.ciphertext.0.len() as i64;
        if insert.execute(values)? == 1 {
            growth += ROW_OVERHEAD;
            continue;
        }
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
        return Err(Refusal::new(
            ErrorCode::QuotaExceeded,
            "Your storage on this server is full. Your edits are kept on this device until there is room. Empty the Trash, or ask an admin for more.",
        ));
    }
    db.run(
        "UPDATE accounts SET seq = ?, used_bytes = ? WHERE id = ?",
        [seq, used + growth, account],
    )?;
    Ok(seq.unsigned_abs())
}

pub fn seq(db: &Connection, account: i64) -> Result<u64> {
    let seq = db.value::<i64>("SELECT seq FROM accounts WHERE id = ?", [account])?;
    seq.map(i64::unsigned_abs).ok_or_else(Refusal::signed_out)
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

/// Stores `head`, provided that the present one is the `base` that it builds on.
pub fn replace_head(db: &Connection, account: i64, base: Option<Nonce>, head: &Head) -> Result<()> {
    check_ciphertext(&head.ciphertext)?;
    if db.value("SELECT nonce FROM heads WHERE account = ?", [account])?.map(Bytes) != base {
        let message = "Another device wrote first. Fetch its changes, then send these again.";
        return Err(Refusal::new(ErrorCode::StaleBase, message));
    }
    db.run(
        "INSERT OR REPLACE INTO heads (account, generation, nonce, ciphertext) VALUES (?, ?, ?, ?)",
        params![account, head.generation, head.nonce.0, head.ciphertext.0],
    )
    .map(drop)
}
