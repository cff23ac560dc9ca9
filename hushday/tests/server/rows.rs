//! Pushing and pulling sealed rows.

use std::thread;

use crate::support::*;

fn row_of(bytes: usize) -> Value {
    with(row(), json!({"ciphertext": random(bytes)}))
}

#[test]
fn rows_come_back_in_the_order_of_their_last_write() {
    let server = Server::start();
    let mut ana = server.person("ana");
    assert_eq!(
        ana.get("/api/rows?after=0").ok(),
        json!({"rows": [], "seq": 0, "more": false, "head": null})
    );

    let (a, b) = (row(), row());
    assert_eq!(ana.push(&[a.clone(), b.clone()]).ok(), json!({"seq": 2}));
    let edited = with(a, sealed(1));
    let push = ana.push_body(std::slice::from_ref(&edited));
    assert_eq!(ana.post("/api/rows", push.clone()).ok(), json!({"seq": 3}));

    let beyond = json!([]);
    for (after, rows) in
        [(0, json!([b, edited])), (2, json!([edited])), (3, beyond.clone()), (u64::MAX, beyond)]
    {
        assert_eq!(
            ana.get(&format!("/api/rows?after={after}")).ok(),
            json!({"rows": rows, "seq": 3, "more": false, "head": push["head"]})
        );
    }
}

#[test]
fn a_large_account_comes_in_pages() {
    let server = Server::start();
    let mut ana = server.person("ana");
    let rows: Vec<_> = (0..2_000).map(|_| row()).chain([row_of(256 * 1024 + 16)]).collect();
    for chunk in rows.chunks(1_000) {
        ana.push(chunk).ok();
    }
    assert_eq!(ana.get("/api/rows").ok()["more"], true);
    assert!(ana.pull() == rows);
}

#[test]
fn no_account_reads_or_writes_anothers_rows() {
    let server = Server::start();
    let (mut ana, mut ben) = (server.person("ana"), server.person("ben"));
    let hers = [row()];
    ana.push(&hers).ok();
    assert_eq!(
        ben.get("/api/rows").ok(),
        json!({"rows": [], "seq": 0, "more": false, "head": null})
    );

    let same_id = [with(hers[0].clone(), sealed(1))];
    ben.post("/api/rows", ana.push_body(&same_id)).refused(409, "stale_base");
    let with_her_key = ben.with("hushday-write-key", &ana.keys.write_key);
    with_her_key.post("/api/rows", ben.push_body(&same_id)).refused(403, "wrong_write_key");
    ben.with("hushday-account", &ana.id()).get("/api/rows").refused(401, "signed_out");
    ben.get(&format!("/api/rows?account={}", ana.id())).refused(401, "signed_out");

    assert_eq!(ben.push(&same_id).ok()["seq"], 1);
    assert_eq!(ana.pull(), hers);
    assert_eq!(ben.pull(), same_id);
}

#[test]
fn a_refused_push_stores_nothing() {
    let server = Server::start();
    let mut ana = server.person("ana");
    ana.push(&[row()]).ok();
    let before = ana.get("/api/rows").ok();
    let twice = row();
    let tiny = |count| (0..count).map(|_| row_of(17)).collect::<Vec<_>>();
    let large: Vec<_> = (0..3).map(|_| row_of(250_000)).collect();
    for (change, status, code) in [
        (json!({"base": null}), 409, "stale_base"),
        (json!({"base": random(24)}), 409, "stale_base"),
        (json!({"head": sealed(2)}), 409, "stale_generation"),
        (json!({"rows": [row(), with(row(), sealed(0))]}), 409, "stale_generation"),
        (json!({"rows": []}), 400, "bad_request"),
        (json!({"rows": [twice, row(), twice]}), 400, "bad_request"),
        (json!({"rows": [row(), row_of(16)]}), 400, "bad_request"),
        (json!({"rows": [row(), row_of(256 * 1024 + 17)]}), 413, "too_large"),
        (json!({"rows": tiny(1_001)}), 413, "too_large"),
        (json!({"rows": large}), 413, "too_large"),
    ] {
        ana.post("/api/rows", with(ana.push_body(&[row()]), change)).refused(status, code);
        assert_eq!(ana.get("/api/rows").ok(), before);
    }

    let padded = |length: usize| {
        let body = ana.push_body(&tiny(1_000)).to_string();
        ana.send("POST", "/api/rows", " ".repeat(length - body.len()) + &body)
    };
    padded(1_000_001).refused(413, "too_large");
    assert_eq!(padded(1_000_000).ok()["seq"], 1_001);
}

#[test]
fn of_pushes_on_one_base_one_wins() {
    let server = Server::start();
    let mut ana = server.person("ana");
    let push = |mut tab: Person| thread::spawn(move || tab.push(&[row(), row()]).status);
    let running: Vec<_> = (0..8).map(|_| push(ana.clone())).collect();
    let mut statuses: Vec<_> = running.into_iter().map(|thread| thread.join().unwrap()).collect();
    statuses.sort();
    assert_eq!(statuses, [200, 409, 409, 409, 409, 409, 409, 409]);
    assert_eq!(ana.pull().len(), 2);
}

#[test]
fn large_pushes_sent_together_take_turns_in_memory() {
    let server = Server::start();
    let ana = server.person("ana");
    let body = " ".repeat(990_000) + &ana.push_body(&[row()]).to_string();
    let other_writer = server.database();
    other_writer.execute_batch("BEGIN IMMEDIATE").unwrap();
    let mut statuses: Vec<_> = thread::scope(|scope| {
        let push = |(tab, body): (Person, _)| {
            scope.spawn(move || tab.send("POST", "/api/rows", body).status)
        };
        let running: Vec<_> = (0..100).map(|_| (ana.clone(), &body)).map(push).collect();
        thread::sleep(std::time::Duration::from_secs(2));
        // The lock has held them all up, so they did compete for memory.
        assert!(!running.iter().any(|thread| thread.is_finished()));
        other_writer.execute_batch("COMMIT").unwrap();
        running.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    statuses.sort();
    assert_eq!((statuses[0], &statuses[1..]), (200, &[409; 99][..]));
    server.assert_peak_memory_below(96.0);
}

#[test]
fn a_full_quota_refuses_growth_but_lets_the_account_make_room() {
    let mut server = Server::with(&["--quota", "10kB"]);
    let (mut ana, mut ben) = (server.person("ana"), server.person("ben"));
    let big = row_of(9_000);
    ana.push(&[big.clone(), row()]).ok();
    assert_eq!(ana.overview()["used_bytes"], 9_100 + 628);

    let waiting = [row()];
    assert_contains(
        &ana.push(&waiting).refused(507, "quota_exceeded"),
        &["full", "kept on this device"],
    );
    assert_eq!(ana.pull().len(), 2);
    ben.push(&[row()]).ok();

    // Even above a quota that was lowered since.
    *server.flags.last_mut().unwrap() = "2kB".into();
    server.resume();
    ana.push(&[with(big.clone(), json!({"ciphertext": random(9_000)}))]).ok();
    ana.push(&[with(big, sealed(1))]).ok();
    ana.push(&waiting).ok();
    assert_eq!(ana.overview()["used_bytes"], 3 * 628);
}
