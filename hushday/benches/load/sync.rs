//! Pushing and pulling 10,000 rows, beside the baseline, and the memory that takes.

use std::{thread, time::Duration};

use crate::{
    baseline::{BareSqlite, IdleHttp},
    measuring::{memory, quantile, start_server, timed},
    support::*,
};

const ROWS: usize = 10_000;
const ROWS_A_PUSH: usize = 1_000;
const ROUNDS: usize = 9;

/// One item in five has notes that take it to a second block.
fn rows() -> Vec<Value> {
    let bytes = |number: usize| if number.is_multiple_of(5) { 1_040 } else { 528 };
    (0..ROWS).map(|number| with(row(), json!({"ciphertext": random(bytes(number))}))).collect()
}

fn push(browser: &Browser, bodies: &[String]) {
    for body in bodies {
        assert_eq!(browser.send("POST", "/api/rows", body).status, 200);
    }
}

/// Reads only each page's end, so that the client's parsing does not flatter the ratio.
fn pull(browser: &Browser) -> Vec<Vec<u8>> {
    let (mut pages, mut end) = (Vec::new(), json!({"seq": 0, "more": true}));
    while end["more"] == true {
        let page = browser.get(&format!("/api/rows?after={}", end["seq"])).body;
        let after_rows = memchr::memrchr(b']', &page).unwrap() + 2;
        end = serde_json::from_slice(&[b"{", &page[after_rows..]].concat()).unwrap();
        pages.push(page);
    }
    assert_eq!(end["seq"], ROWS);
    pages
}

/// The times to push and to pull: the server's, SQLite's and the idle HTTP server's.
fn round(server: &Server) -> [[Duration; 2]; 3] {
    let (mut ana, rows) = (server.person("ana"), rows());
    let body = |rows| {
        let body = ana.push_body(rows);
        ana.base = body["head"]["nonce"].clone();
        body.to_string()
    };
    let bodies: Vec<_> = rows.chunks(ROWS_A_PUSH).map(body).collect();

    let ((), pushing) = timed(|| push(&ana, &bodies));
    let (pages, pulling) = timed(|| pull(&ana));
    let sqlite = BareSqlite::new(&server.path("bare.db")).measure(&rows, ROWS_A_PUSH);
    let idle = IdleHttp::start(pages);
    let browser = Browser::new(idle.url.clone());
    browser.send("POST", "/api/rows", "");
    let http = [timed(|| push(&browser, &bodies)).1, timed(|| pull(&browser)).1];
    [[pushing, pulling], sqlite, http]
}

pub fn measure() {
    // Each round has a new server and a new database on both sides.
    let rounds: Vec<_> = (0..ROUNDS).map(|_| round(&start_server())).collect();
    for (what, steps, target) in
        [("Push and pull", 0..2, "≤ 2×"), ("Push", 0..1, ""), ("Pull", 1..2, "")]
    {
        let median = |side: usize| {
            quantile(rounds.iter().map(|round| round[side][steps.clone()].iter().sum()), 0.5)
        };
        let [server, sqlite, http] = [0, 1, 2].map(median);
        let ratio = server / (sqlite + http);
        println!(
            "| {what} of 10,000 rows, median of {ROUNDS} | {server:.1} ms, {ratio:.2}× | SQLite {sqlite:.1} ms + HTTP {http:.1} ms | {target} |"
        );
    }

    let server = start_server();
    server.person("ben");
    thread::sleep(Duration::from_secs(2));
    println!("| Server memory, idle | {} | | ≤ 20 MiB |", memory(&server, "VmRSS"));
    round(&server);
    println!(
        "| Server memory, peak during one such sync | {} | | ≤ 64 MiB |",
        memory(&server, "VmHWM")
    );
}
