//! Erasure of deleted data: its cost, and what the server says when it cannot finish.

use std::{fs, thread};

use crate::support::*;

const MIB: u64 = 1 << 20;

/// Gives a stopped server's account rows of about 1 KiB, which hold its handle in capitals.
fn fill(server: &Server, handle: &str, rows: u32) {
    server.sql(&format!(
        "WITH RECURSIVE numbers (seq) AS (SELECT 1 UNION ALL SELECT seq + 1 FROM numbers LIMIT {rows})
         INSERT INTO rows SELECT id, randomblob(16), numbers.seq, 1, randomblob(24),
             CAST(upper(handle) || hex(randomblob(450)) AS BLOB)
         FROM numbers, accounts WHERE handle = '{handle}'"
    ));
    server.assert_files_contain(handle.to_uppercase());
}

fn delete(person: &Person) -> Answer {
    person.as_owner("/api/account/delete", json!({}))
}

fn health(server: &Server) -> Result<String, String> {
    server.run(&format!("health --listen {}", server.address))
}

#[test]
#[cfg(target_os = "linux")]
fn the_cost_of_an_erasure_follows_what_is_erased() {
    let mut server = Server::start();
    let [_ben, mut leaver] = ["ben", "zanzibar"].map(|name| server.person(name));
    server.stop();
    fill(&server, "ben", 8_000);
    server.sql(
        "INSERT INTO activities (id, account, public, title, search_text)
         SELECT id, account, 1, hex(nonce), hex(substr(ciphertext, 1, 200)) FROM rows",
    );
    server.resume();
    leaver.push(&[row(), row()]).ok();
    let path = leaver.publish("public", json!({"title": "Regretted"}));

    server.assert_files_contain("Regretted");
    server.assert_files_contain("zanzibar@");
    let before = server.bytes_moved();
    leaver.delete(&path).ok();
    wait_until(5, "the copy is erased", || server.count("erasures") == 0);
    delete(&leaver).ok();
    let moved = server.bytes_moved() - before;
    assert!((1..2 * MIB).contains(&moved), "{moved} bytes were read and written");
    assert!(!server.files_contain("Regretted") && !server.files_contain("zanzibar@"));
}

#[test]
fn erasing_a_large_account_needs_little_room() {
    let mut server = Server::start();
    let (mut ben, leaver) = (server.person("ben"), server.person("zanzibar"));
    let rows = [row(), row()];
    ben.push(&rows).ok();
    server.stop();
    fill(&server, "zanzibar", 8_000);
    server.resume();

    let (wal, mut largest) = (server.path("data/hushday.db-wal"), 0);
    let receipt = thread::scope(|scope| {
        let deleting = scope.spawn(move || delete(&leaver).ok());
        while !deleting.is_finished() {
            largest = largest.max(fs::metadata(&wal).unwrap().len());
            thread::sleep(std::time::Duration::from_millis(1));
        }
        deleting.join().unwrap()
    });
    assert_eq!(receipt["rows"], 8_000);
    assert!((1..3 * MIB).contains(&largest), "the WAL grew to {largest} bytes");
    assert!(!server.files_contain("ZANZIBAR") && ben.pull() == rows);
    assert_eq!(server.count("accounts"), 1);
    server.run("backup saved").unwrap();
}

#[test]
fn a_full_disk_gives_no_receipt_and_fails_the_health_check_until_the_erasure_is_done() {
    let mut server = Server::start();
    let (admin, leaver) = (server.person("ana"), server.person("zanzibar"));
    server.stop();
    fill(&server, "zanzibar", 2_000);
    server.assert_files_contain("zanzibar@");
    // The file is past the limit already, so the WAL takes a little and cannot be moved into it.
    server.resume_as(with_file_size_limit(1_000));

    assert_contains(&delete(&leaver).refused(409, "conflict"), &["is deleted", "no receipt"]);
    wait_until(20, "the health check fails", || {
        health(&server).is_err_and(|why| why.contains("disk is full"))
    });
    leaver.sign_in().refused(401, "wrong_proof");
    assert_eq!(pluck(&admin.get("/api/admin").ok()["accounts"], "handle"), ["ana"]);
    let log = admin.get("/api/admin/log").ok();
    assert_eq!(pluck(&log["entries"], "event"), ["account_deleted", "account_created"]);

    server.kill();
    server.resume();
    wait_until(20, "the account is erased", || {
        server.count("accounts") + server.count("erasures") == 1
    });
    assert!(!server.files_contain("ZANZIBAR") && !server.files_contain("zanzibar@"));
    health(&server).unwrap();
}

#[test]
fn a_long_read_gives_no_receipt_and_the_erasure_follows_it() {
    let server = Server::start();
    let leaver = server.person("zanzibar");
    server.assert_files_contain("zanzibar@");
    let reader = server.database();
    reader.execute_batch("BEGIN; SELECT * FROM accounts").unwrap();
    assert_contains(&delete(&leaver).refused(409, "conflict"), &["is deleted", "no receipt"]);
    reader.execute_batch("COMMIT").unwrap();
    wait_until(5, "the account is erased", || !server.files_contain("zanzibar@"));
}

#[test]
fn what_earlier_deletions_left_in_the_file_goes_with_the_upgrade() {
    let mut server = Server::start();
    let mut ben = server.person("ben");
    server.person("zanzibar");
    server.stop();
    fill(&server, "zanzibar", 500);
    fill(&server, "ben", 50);
    // This leaves the rows in free pages, free blocks and the gaps of pages that are in use.
    server.sql("PRAGMA secure_delete = OFF; DELETE FROM accounts WHERE handle = 'zanzibar'");
    // As in a folder of the first release.
    server.sql("DELETE FROM settings WHERE name = 'wiped'");
    assert!(server.files_contain("ZANZIBAR") && server.files_contain("zanzibar@"));
    server.resume();
    wait_until(5, "it is erased", || {
        !server.files_contain("ZANZIBAR") && !server.files_contain("zanzibar@")
    });
    assert_eq!(ben.pull().len(), 50);
    server.run("backup saved").unwrap();
}

#[test]
fn a_restored_backup_keeps_no_copy_of_what_is_erased_later() {
    let mut server = Server::start();
    let leaver = server.person("zanzibar");
    server.stop();
    fill(&server, "zanzibar", 100);
    server.run("backup saved").unwrap();
    server.run("restore saved").unwrap();
    server.resume();
    let mut ben = server.person("ben");
    ben.push(&(0..50).map(|_| row()).collect::<Vec<_>>()).ok();
    leaver.sign_in().ok();
    delete(&leaver).ok();
    assert!(!server.files_contain("ZANZIBAR"));
}

#[test]
fn a_subcommand_that_has_applied_does_not_report_failure() {
    let mut server = Server::start();
    let _people = ["ana", "zanzibar"].map(|name| server.person(name));
    server.stop();
    fill(&server, "ana", 2_000);
    fill(&server, "zanzibar", 10);
    server.sql("INSERT INTO erasures (scope) VALUES ('all')");
    for (line, outcome, warns) in [
        ("remove-admin ana", "@ana is an ordinary member", false),
        ("delete-account zanzibar --yes", "@zanzibar is deleted", true),
    ] {
        let output = server.command(with_file_size_limit(1_000), line).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_contains(&String::from_utf8_lossy(&output.stdout), &[outcome]);
        assert_eq!(String::from_utf8_lossy(&output.stderr).contains("not yet erased"), warns);
    }
    assert_eq!(server.count("accounts WHERE admin"), 0);
}
