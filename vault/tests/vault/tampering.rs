//! A server whose database was altered.

use planner::id::Id;
use serde_json::json;
use vault::{Notice, Problem, Summary};

use crate::support::*;

const ALL: [&str; 3] = ["first, edited", "second", "third"];

/// Three rows with `seq` 2, 3 and 4. The tables `old_rows` and `old_heads` are from before the
/// last.
fn account() -> (TestEnv, Device, Device, Id) {
    let (env, laptop) = TestEnv::new();
    let [first, ..] = ["first", "second", "third"].map(|title| {
        let id = laptop.add(title);
        laptop.sync();
        id
    });
    let behind = env.sign_in(PASSWORD);
    env.server.sql(
        "CREATE TABLE old_rows AS SELECT * FROM rows; CREATE TABLE old_heads AS SELECT * FROM heads",
    );
    laptop.set(first, "title", "first, edited");
    laptop.sync();
    (env, laptop, behind, first)
}

/// A new device and one that is behind both warn and send nothing, until a repair brings all back.
#[track_caller]
fn assert_tampering_is_caught(sql: &str) {
    let (env, laptop, behind, _) = account();
    env.server.sql(sql);
    let new_device = env.sign_in(PASSWORD);
    behind.add("waiting");
    env.server.take_requests();
    for device in [&new_device, &behind] {
        assert_eq!(
            (device.try_sync(), device.summary()),
            (Some(Problem::Tampered), Summary::NotSynced)
        );
    }
    assert_eq!(env.server.take_writes(), [""; 0]);
    assert_eq!(behind.titles().len(), 4, "it shows what it has");

    assert!(behind.run(behind.vault.repair()));
    [&laptop, &behind, &new_device].iter().for_each(|device| device.sync());
    assert_eq!(new_device.titles(), [&ALL[..], &["waiting"]].concat());
}

#[test]
fn a_dropped_row_is_caught() {
    assert_tampering_is_caught("DELETE FROM rows WHERE seq = 4");
}

#[test]
fn swapped_rows_are_caught() {
    assert_tampering_is_caught(
        "CREATE TEMP TABLE before AS SELECT * FROM rows;
         UPDATE rows SET (nonce, ciphertext) =
             (SELECT nonce, ciphertext FROM before WHERE before.seq = 7 - rows.seq)
         WHERE seq IN (3, 4)",
    );
}

#[test]
fn an_altered_row_is_caught() {
    assert_tampering_is_caught(
        "UPDATE rows SET ciphertext = unhex('00' || hex(ciphertext)) WHERE seq = 4",
    );
}

#[test]
fn a_replayed_row_is_caught() {
    assert_tampering_is_caught(
        "UPDATE rows SET (nonce, ciphertext) = (SELECT nonce, ciphertext FROM old_rows WHERE seq = 1)
         WHERE seq = 4",
    );
}

#[test]
fn an_invented_row_is_caught() {
    assert_tampering_is_caught(
        "INSERT INTO rows VALUES (1, randomblob(16), 4, 1, randomblob(24), randomblob(528))",
    );
}

#[test]
fn a_replayed_head_is_caught() {
    assert_tampering_is_caught("DELETE FROM heads; INSERT INTO heads SELECT * FROM old_heads");
}

#[test]
fn an_altered_head_is_caught() {
    assert_tampering_is_caught("UPDATE heads SET ciphertext = randomblob(528)");
}

#[test]
fn a_dropped_head_is_caught() {
    assert_tampering_is_caught("DELETE FROM heads");
}

#[test]
fn an_altered_seq_is_caught() {
    assert_tampering_is_caught("UPDATE accounts SET seq = 9");
}

#[test]
fn an_old_row_that_goes_missing_is_caught_by_a_new_device_and_put_back_after_its_repair() {
    let (env, laptop, ..) = account();
    env.server.sql("DELETE FROM rows WHERE seq = 2");
    let new_device = env.sign_in(PASSWORD);
    assert_eq!(new_device.try_sync(), Some(Problem::Tampered));
    assert!(new_device.run(new_device.vault.repair()));
    laptop.sync();
    new_device.sync();
    assert_eq!(new_device.titles(), ALL);
}

#[test]
fn the_warning_outlasts_a_reload_and_ends_when_the_server_mends() {
    let (env, _laptop, mut behind, _) = account();
    env.server.sql(
        "CREATE TABLE hidden AS SELECT * FROM rows WHERE seq = 4; DELETE FROM rows WHERE seq = 4",
    );
    assert_eq!(behind.try_sync(), Some(Problem::Tampered));
    behind.reload(PASSWORD).unwrap();
    assert_eq!(behind.try_sync(), Some(Problem::Tampered));

    env.server.sql("INSERT INTO rows SELECT * FROM hidden");
    behind.sync();
    assert_eq!(behind.titles(), ALL);
}

#[test]
fn a_row_that_does_not_open_is_kept_and_counted_and_blocks_nothing() {
    let (env, laptop, ..) = account();
    env.server.sql("UPDATE rows SET ciphertext = randomblob(528) WHERE seq = 2");
    let new_device = env.sign_in(PASSWORD);
    assert!(new_device.run(new_device.vault.repair()));
    new_device.add("fourth");
    new_device.sync();
    assert_eq!((new_device.vault.status().unreadable, new_device.titles().len()), (1, 3));
    assert!(new_device.vault.status().notices()[0].starts_with("One entry"));
    assert_eq!(new_device.vault.status().typed_notices(), [Notice::Unreadable(1)]);

    laptop.sync();
    new_device.sync();
    assert_eq!((new_device.vault.status().unreadable, new_device.titles().len()), (0, 4));
}

#[test]
fn pages_that_never_end_are_caught() {
    let (env, laptop, ..) = account();
    laptop.browser.connect(env.altering_answers("GET api/rows", |page| page["more"] = json!(true)));
    assert_eq!(laptop.try_sync(), Some(Problem::Tampered));
}
