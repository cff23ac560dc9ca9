//! Accounts and rows that outgrow a request, a row or the quota.

use std::rc::Rc;

use planner::{change::Edit, limits::Refused};
use protocol::ErrorCode;
use simulation::Endpoint;
use vault::{Error, LocalRefusal, Problem, RefusedText, Summary, ports::Request};

use crate::support::*;

#[test]
fn many_rows_go_and_come_in_batches() {
    let (env, laptop) = TestEnv::new();
    laptop.add_many(2_100);
    env.server.take_requests();
    laptop.sync();
    assert_eq!(env.server.take_writes(), ["POST api/rows"; 3]);
    assert_eq!(env.sign_in(PASSWORD).titles(), laptop.titles());
}

#[test]
fn batches_shrink_until_a_proxy_lets_them_through() {
    let (env, laptop) = TestEnv::new();
    let server = env.server.clone();
    laptop.browser.connect(Rc::new(move |request: &Request, cookie: &str| {
        let too_large = request.body.as_ref().is_some_and(|body| body.len() > 20_000);
        if too_large { proxy_page(413) } else { server.answer(request, cookie) }
    }));
    laptop.add_many(100);
    env.server.take_requests();
    laptop.sync();
    assert!(env.server.take_writes().len() > 1, "one batch was too large");
    assert_eq!(env.server.count("rows"), 100);
}

#[test]
fn a_row_that_a_proxy_refuses_alone_stays_waiting_and_names_the_proxy() {
    let (env, laptop) = TestEnv::new();
    let server = env.server.clone();
    laptop.browser.connect(Rc::new(move |request: &Request, cookie: &str| match request.body {
        Some(_) => proxy_page(413),
        None => server.answer(request, cookie),
    }));
    laptop.add("Skate");
    assert_eq!(laptop.try_sync(), Some(Problem::Refused(LocalRefusal::ProxyLimit.to_string())));
    assert_eq!(laptop.vault.sync_error().unwrap().local_refusal(), Some(LocalRefusal::ProxyLimit));
    assert_eq!(laptop.vault.status().waiting, 1);
}

#[test]
fn a_change_that_takes_a_row_past_the_limit_is_refused_whole() {
    let (_env, laptop) = TestEnv::new();
    let (small, large) = (laptop.add("small"), laptop.add("large"));
    let change = vec![
        Edit::new(small).set("title", "changed"),
        Edit::new(large).set("notes", "x".repeat(262_144)),
    ];
    assert_eq!(laptop.vault.apply(change), Err(Refused::TooLarge));
    assert_eq!(laptop.titles(), ["large", "small"]);
}

#[test]
fn a_row_that_merges_past_the_limit_stays_on_the_device_and_blocks_nothing() {
    let (env, laptop) = TestEnv::new();
    let id = laptop.add("large");
    laptop.sync();
    let mut phone = env.sign_in(PASSWORD);
    laptop.set(id, "later_field", "x".repeat(150_000));
    laptop.sync();
    phone.set(id, "notes", "y".repeat(150_000));
    phone.add("small");
    phone.sync();
    phone.reload(PASSWORD).unwrap();
    assert_eq!((phone.vault.status().oversized, phone.summary()), (vec![id], Summary::NotSynced));
    laptop.sync();
    assert_eq!(laptop.titles(), ["large", "small"]);

    phone.set(id, "notes", "short");
    phone.sync();
    laptop.sync();
    assert_eq!((phone.summary(), laptop.item(id).notes), (Summary::Saved, "short".into()));
}

#[test]
fn a_full_account_keeps_its_edits_and_can_make_room() {
    let (env, laptop) = TestEnv::with_flags(&["--quota", "20KiB"]);
    let large = laptop.add("large");
    laptop.set(large, "notes", "x".repeat(18_000));
    laptop.sync();
    let waiting = laptop.add("waiting");
    laptop.set(waiting, "notes", "y".repeat(10_000));
    laptop.set(large, "title", "Large");
    assert!(matches!(laptop.try_sync(), Some(Problem::Refused(error)) if error.contains("full")));
    let error = laptop.vault.sync_error();
    assert!(matches!(error, Some(Error::Server { code: ErrorCode::QuotaExceeded, .. })));
    assert_eq!(error.unwrap().local_refusal(), None);
    assert_eq!(env.sign_in(PASSWORD).titles(), ["Large"], "what takes no more room goes through");

    laptop.set(large, "notes", "");
    laptop.sync();
    assert_eq!(env.sign_in(PASSWORD).titles(), ["Large", "waiting"]);
}

#[test]
fn a_refused_text_stays_sealed_on_its_device_until_it_is_discarded() {
    let (env, [mut laptop, phone], item) = TestEnv::with_item("Diary");
    let (place, text) = ("notes".to_owned(), "A long day. ".repeat(30_000));
    let refused = RefusedText { item, place, started_from: "A".into(), text };
    laptop.vault.keep_refused_text(refused.clone());
    sync_all(&[&laptop, &phone]);
    laptop.reload(PASSWORD).unwrap();
    assert_eq!((laptop.vault.refused_texts(), laptop.vault.payloads().len()), (vec![refused], 1));
    assert!(laptop.browser.disk().size() > 360_000, "the text is in what is scanned");
    assert!(!laptop.stored_bytes().windows(8).any(|bytes| bytes == b"long day"));
    assert!(!laptop.run(laptop.vault.confirm_all_on_server()));

    laptop.vault.discard_refused_text(item, "notes");
    assert!(laptop.run(laptop.vault.confirm_all_on_server()));
    laptop.reload(PASSWORD).unwrap();
    assert_eq!((laptop.vault.refused_texts(), env.server.count("rows")), (vec![], 1));
}
