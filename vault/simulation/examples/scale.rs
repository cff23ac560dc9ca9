//! Times the vault's own work on 10,000 items and on ten times as many, with no disk or network.

use std::{rc::Rc, time::Instant};

use planner::change::Edit;
use simulation::{Browser, Model, World};

const EMAIL: &str = "ana@example.org";
const PASSWORD: &str = "a long enough password";
const EDITS: usize = 200;

fn main() {
    let (small, large) = (measure(10_000), measure(100_000));
    println!("{:<24}{:>12}{:>12}{:>8}", "ms", "10,000", "100,000", "ratio");
    for ((what, small), (_, large)) in small.into_iter().zip(large) {
        println!("{what:<24}{small:>12.3}{large:>12.3}{:>8.1}", large / small);
    }
}

fn measure(count: usize) -> [(&'static str, f64); 4] {
    let (world, server) = (World::new(1), Rc::new(Model::new(1_000)));
    let (browser, other) = (Browser::new(&world, server.clone()), Browser::new(&world, server));
    let (vault, _) = browser.sign_up(EMAIL, PASSWORD);
    let ids: Vec<_> = (0..count).map(|_| vault.new_id()).collect();
    let item = |(number, id): (usize, &_)| {
        Edit::new(*id)
            .set("title", format!("Take parcel {number} to the post office"))
            .set("notes", "The receipt is in the drawer in the hall. It closes at five.")
            .set("tags/errands", true)
            .set(
                "scheduled_at",
                format!("20{}-0{}-1{}", 20 + number % 10, 1 + number % 9, number % 7),
            )
    };
    browser.run(vault.apply_many(ids.iter().enumerate().map(item).collect(), &|_| ()));
    assert!(browser.run(vault.sync()));

    let key = vault.key_to_keep();
    let edit = || {
        world.pass(1);
        let edit = Edit::new(ids[world.below(count)]).set("done_at", world.now_ms.get());
        vault.apply(vec![edit]).unwrap();
        browser.settle();
    };
    let first_sync = || {
        other.disk().erase();
        let vault = other.run(other.gate(0).sign_in(EMAIL, PASSWORD, None)).unwrap();
        assert!(other.run(vault.sync()));
        vault
    };
    let edit_and_sync = || {
        edit();
        assert!(browser.run(vault.sync()));
    };
    [
        ("open", median_ms(5, || browser.run(browser.gate(0).unlock_kept(&*key)).unwrap())),
        ("first sync", median_ms(3, first_sync)),
        ("edit and store", median_ms(EDITS, edit)),
        ("edit, store and sync", median_ms(EDITS, edit_and_sync)),
    ]
}

fn median_ms<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let time = |_| {
        let (start, _kept_until_timed) = (Instant::now(), work());
        start.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<_> = (0..runs).map(time).collect();
    times.sort_by(f64::total_cmp);
    times[runs / 2]
}
