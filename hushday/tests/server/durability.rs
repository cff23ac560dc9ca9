//! Durability: an acknowledged write survives a kill and a full disk.

use std::{sync::mpsc, thread, time::Duration};

use crate::support::*;

/// Pushes until the server dies. Gives the acknowledged pushes, and the one left in doubt.
fn write_until_killed(mut person: Person, started: mpsc::Sender<()>) -> (Vec<Value>, Value) {
    let mut acknowledged = Vec::new();
    for _ in 0..100_000 {
        let push = person.push_body(&[row(), row(), row()]);
        let Ok(answer) = person.try_send("POST", "/api/rows", push.to_string()) else {
            return (acknowledged, push);
        };
        answer.ok();
        person.base = push["head"]["nonce"].clone();
        acknowledged.push(push);
        if acknowledged.len() == 1 {
            started.send(()).unwrap();
        }
    }
    panic!("the server was not killed");
}

#[test]
fn a_hundred_kills_under_writes_lose_nothing_acknowledged() {
    let mut server = Server::with_only(&[]);
    let mut writers = ["ana", "ben", "cy"].map(|name| (server.person(name), Vec::new()));
    for round in 0..100 {
        let (started, starts) = mpsc::channel();
        let running = writers.each_ref().map(|(person, _)| {
            let (person, started) = (person.clone(), started.clone());
            thread::spawn(move || write_until_killed(person, started))
        });
        drop(started);
        assert_eq!(starts.iter().take(3).count(), 3);
        thread::sleep(Duration::from_micros(round * 211));
        server.kill();
        let outcomes = running.map(|thread| thread.join().unwrap());
        server.resume();

        for ((person, stored), (mut pushes, in_doubt)) in writers.iter_mut().zip(outcomes) {
            let page = person.get(&format!("/api/rows?after={}", stored.len())).ok();
            if page["head"] == in_doubt["head"] {
                pushes.push(in_doubt);
            }
            let rows: Vec<_> =
                pushes.iter().flat_map(|push| list(&push["rows"])).cloned().collect();
            assert!(list(&page["rows"]) == rows, "rows differ after kill {round}");
            assert_eq!(page["head"], pushes.last().unwrap()["head"]);
            person.base = page["head"]["nonce"].clone();
            stored.extend(rows);
        }
    }
    for (person, stored) in &mut writers {
        assert!(person.pull() == *stored);
    }
    // A backup checks the whole database first.
    server.run("backup saved").unwrap();
}

#[test]
fn a_start_with_no_room_at_all_says_so() {
    let mut server = Server::start();
    server.stop();
    let start = with_file_size_limit(1)
        .args(["serve", "--listen=127.0.0.1:0", "--data"])
        .arg(server.path("data"))
        .output();
    assert_contains(
        &String::from_utf8_lossy(&start.unwrap().stderr),
        &["disk is full", "Free some space"],
    );
}

#[test]
fn a_full_disk_refuses_clearly_and_loses_nothing() {
    let mut server = Server::with_only(&[]);
    let mut ana = server.person("ana");
    server.resume_as(with_file_size_limit(2_000));

    let mut stored = Vec::new();
    let (refusal, waiting) = loop {
        let rows: Vec<_> = (0..20).map(|_| row()).collect();
        let answer = ana.push(&rows);
        if answer.status != 200 {
            break (answer, rows);
        }
        stored.extend(rows);
        assert!(stored.len() < 20_000, "the disk never filled");
    };
    assert_contains(
        &refusal.refused(507, "disk_full"),
        &["disk is full", "Nothing stored before is lost"],
    );
    assert_contains(&server.log(), &["disk is full"]);
    assert!(!stored.is_empty() && ana.pull() == stored);

    server.kill();
    server.resume_as(with_file_size_limit(2_000));
    assert!(ana.pull() == stored);
    server.resume();
    ana.push(&waiting).ok();
    assert!(ana.pull() == [stored, waiting].concat());
}
