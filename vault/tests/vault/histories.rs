//! Seeded histories. `docs/sync.md` says how to run many more, or a single one.

use std::{cell::RefCell, panic::catch_unwind, rc::Rc};

use protocol::{ErrorBody, ErrorCode};
use simulation::{
    Endpoint, Model, Reply, Report, Server, Tally, play_with_report, play_with_themes, quota_for,
};
use vault::ports::Request;

use crate::support::{RealServer, name};

/// The reports of the first `count` seeds, added up.
fn play_all(count: u64, play: fn(u64) -> Report) -> Report {
    let add = |total: &mut Tally, tally: Tally| {
        tally.into_iter().for_each(|(what, times)| *total.entry(what).or_default() += times);
    };
    let mut total = Report { events: Tally::new(), checks: Tally::new() };
    for seed in 0..count {
        let report = catch_unwind(|| play(seed)).unwrap_or_else(|_| panic!("seed {seed} failed"));
        add(&mut total.events, report.events);
        add(&mut total.checks, report.checks);
    }
    total
}

#[track_caller]
fn assert_each_over(tally: &Tally, kinds: usize, minimum: u64) {
    assert!(tally.len() == kinds && tally.values().all(|times| *times > minimum), "{tally:?}");
}

#[test]
fn the_devices_agree_and_no_saved_edit_is_lost() {
    let total = play_all(300, |seed| play_with_report(seed, Rc::new(Model::new(2)), false));
    assert_each_over(&total.events, 12, 50);
    assert_each_over(&total.checks, 3, 50);
}

#[test]
fn nor_is_one_lost_to_undo_the_trash_a_limit_a_sign_out_or_a_cleared_browser() {
    let mut total = play_all(64, |seed| {
        play_with_report(seed, Rc::new(Model::new(7).with_quota(quota_for(seed))), true)
    });
    total.events.remove("removed steps that came back");
    assert_each_over(&total.events, 28, 3);
    assert_each_over(&total.checks, 9, 3);
}

/// A server, with each request and the refusal that it got, if any.
struct Recorded<S>(S, RefCell<Vec<(String, Option<ErrorCode>)>>);

impl<S: Server> Endpoint for Recorded<S> {
    fn answer(&self, request: &Request, cookie: &str) -> Option<Reply> {
        let reply = self.0.answer(request, cookie)?;
        let refusal = serde_json::from_slice::<ErrorBody>(&reply.answer.body).ok();
        self.1.borrow_mut().push((name(request), refusal.map(|refusal| refusal.error)));
        Some(reply)
    }
}

impl<S: Server> Server for Recorded<S> {
    fn back_up(&self) -> Box<dyn Fn()> {
        self.0.back_up()
    }
}

fn record(seed: u64, server: impl Server + 'static) -> Vec<(String, Option<ErrorCode>)> {
    let recorded = Rc::new(Recorded(server, RefCell::default()));
    play_with_themes(seed, recorded.clone());
    let requests = recorded.1.take();
    assert!(requests.contains(&("POST api/rows".into(), None)), "seed {seed} pushed nothing");
    requests
}

#[test]
fn a_seed_plays_the_same_history_each_time() {
    // Seed 2 keeps refused texts, whose ids come from the data key and decide the order of writes.
    for (seed, replays) in [(0, 1), (1, 1), (2, 7), (3, 1)] {
        let play = || record(seed, Model::new(7).with_quota(quota_for(seed)));
        let first = play();
        assert!((0..replays).all(|_| play() == first), "seed {seed}");
    }
}

/// The person tries both passwords, faster than the limits on guessing allow.
fn without_lockouts(quota: usize) -> RealServer {
    let server = RealServer::start(&["--quota", &format!("{}KiB", quota / 1024)]);
    server.sql("CREATE TRIGGER lenient BEFORE INSERT ON guesses BEGIN SELECT RAISE(IGNORE); END");
    server
}

#[test]
fn the_real_server_answers_each_history_as_the_model_does() {
    for seed in 0..12 {
        let real = record(seed, without_lockouts(quota_for(seed)));
        let model = record(seed, Model::new(usize::MAX).with_quota(quota_for(seed)));
        let difference = real.iter().zip(&model).find(|(real, model)| real != model);
        assert_eq!((difference, real.len()), (None, model.len()), "seed {seed}");
    }
}
