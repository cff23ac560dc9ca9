//! Lockouts after wrong passwords.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    thread,
};

use crate::support::*;

const WAIT_IT_OUT: &str = "UPDATE guesses SET locked_until = 0";

fn guess_wrong(who: &Person, times: u32) {
    for _ in 0..times {
        who.guess().refused(401, "wrong_proof");
    }
}

#[test]
fn a_pair_locks_for_1_5_and_30_minutes_across_restarts() {
    let mut server = Server::start();
    let ana = server.person("ana").in_new_browser();
    for seconds in [60, 300, 1_800] {
        guess_wrong(&ana, 5);
        server.resume();
        let wait = ana.in_new_browser().sign_in().expect_retry_after();
        assert!((seconds - 30..=seconds).contains(&wait), "{wait} s, not {seconds}");
        ana.moved_to("192.0.2.7").sign_in().ok();
        server.sql(WAIT_IT_OUT);
    }
    ana.in_new_browser().sign_in().ok();
    guess_wrong(&ana, 4);
    ana.sign_in().ok();
}

#[test]
fn guesses_sent_together_are_all_counted() {
    let server = Server::start();
    let ana = server.person("ana").in_new_browser();
    let guess = |who: Person| thread::spawn(move || who.guess().status);
    let running: Vec<_> = (0..30).map(|_| guess(ana.clone())).collect();
    let tried =
        running.into_iter().map(|thread| thread.join().unwrap()).filter(|status| *status == 401);
    assert_eq!(tried.count(), 5);
}

#[test]
fn a_stolen_cookie_guesses_no_faster_from_many_addresses() {
    let server = Server::start();
    let ana = server.person("ana");
    let guess = |host: u32| {
        let thief = ana.moved_to(&format!("192.0.2.{host}"));
        thief.as_owner("/api/account/delete", json!({"auth_verifier": random(32)}))
    };
    for host in 0..5 {
        guess(host).refused(401, "wrong_proof");
    }
    guess(5).expect_retry_after();

    // Nor with the browser's mark cut off the cookie, which would make it a stranger's.
    server.sql("DELETE FROM guesses");
    ana.cookie.replace_with(|cookie| format!("{}.", cookie.split_once('.').unwrap().0));
    for host in 0..5 {
        guess(host).refused(401, "wrong_proof");
    }
    guess(5).expect_retry_after();
}

#[test]
fn an_address_is_limited_over_all_accounts_and_ipv6_by_its_64() {
    let server = Server::start();
    let ana = server.person("ana");
    for number in 0..100 {
        let someone = Person::new(server.browser(), &format!("user{number}"), Keys::random(1));
        guess_wrong(&someone.moved_to(&format!("2001:db8:0:1::{number}")), 1);
    }
    ana.in_new_browser().moved_to("2001:db8:0:1:ffff::1").sign_in().expect_retry_after();
    ana.in_new_browser().moved_to("2001:db8:0:2::1").sign_in().ok();
    ana.moved_to("2001:db8:0:1::1").sign_in().ok();
}

#[test]
fn strangers_cannot_lock_the_owner_out_of_a_known_browser_or_of_recovery() {
    let server = Server::start();
    let (ana, ben) = (server.person("ana"), server.person("ben"));
    ana.post("/api/auth/logout", json!({})).ok();
    for host in 0..50 {
        guess_wrong(&ana.in_new_browser().moved_to(&format!("192.0.2.{host}")), 1);
    }
    let new_browser = ana.in_new_browser().moved_to("198.51.100.1");
    new_browser.sign_in().expect_retry_after();
    // Having signed in to another account does not make a browser known to this one.
    new_browser.cookie.replace(ben.cookie.take());
    new_browser.sign_in().expect_retry_after();

    new_browser.recover("unlock", json!({})).ok();
    ana.sign_in().ok();
}

#[test]
fn sync_goes_on_during_a_flood_of_sign_ins() {
    let server = Server::with_only(&["--trusted-proxy", "127.0.0.1"]);
    let mut ana = server.person("ana");
    let done = AtomicBool::new(false);
    thread::scope(|scope| {
        for host in 0..64 {
            let (browser, done) = (server.browser().at(&format!("192.0.2.{host}")), &done);
            scope.spawn(move || {
                for _ in (0..200).take_while(|_| !done.load(Ordering::Relaxed)) {
                    let guess =
                        json!({"email": format!("{}@x", random(9)), "auth_verifier": random(32)});
                    assert!([401, 429].contains(&browser.post("/api/auth/login", guess).status));
                }
            });
        }
        wait_until(60, "the flood arrives", || server.count("guesses") > 100);
        let before = server.count("guesses");
        for _ in 0..20 {
            ana.push(&[row()]).ok();
        }
        // In one queue, each push would have waited for 64 guesses, each of which adds two counts.
        let after = server.count("guesses");
        let overtaken = (after - before) / 2;
        // A flood that was over already would have overtaken nothing.
        wait_until(60, "the flood goes on", || server.count("guesses") > after);
        done.store(true, Ordering::Relaxed);
        assert!(overtaken < 20 * 32, "{overtaken} guesses went ahead of 20 pushes");
    });
    server.assert_peak_memory_below(64.0);
}
