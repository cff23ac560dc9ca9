//! Accounts and rows that outgrow a request, a row or the quota.

use std::rc::Rc;

use planner::{change::Edit, limits::Refused};
use simulation::Endpoint;
use vault::{Problem, RefusedText, Summary, ports::Request};

use crate::support::*;

#[test]
fn many_rows_go_and_come_in_batches() {
    let (home, laptop) = Home::new();
    laptop.add_many(2_100);
    home.server.take_requests();
    laptop.sync();
    assert_eq!(home.server.take_writes(), ["POST api/rows"; 3]);
    assert_eq!(home.sign_in(PASSWORD).titles(), laptop.titles());
}

#[test]
fn batches_shrink_until_a_proxy_lets_them_through() {
    let (home, laptop) = Home::new();
    let server = home.server.clone();
    laptop.browser.connect(Rc::new(move |request: &Request, cookie: &str| {
        let too_large = request.body.as_ref().is_some_and(|body| body.len() > 20_000);
        if too_large { proxy_page(413) } else { server.answer(request, cookie) }
    }));
    laptop.add_many(100);
    laptop.sync();
    assert_eq!(home.server.count("rows"), 100);
}

#[test]
fn a_change_that_takes_a_row_past_the_limit_is_refused_whole() {
    let (_home, laptop) = Home::new();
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
    let (home, laptop) = Home::new();
    let id = laptop.add("large");
    laptop.sync();
    let mut phone = home.sign_in(PASSWORD);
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
    let (home, laptop) = Home::with_flags(&["--quota", "20KiB"]);
    let large = laptop.add("large");
    laptop.set(large, "notes", "x".repeat(18_000));
    laptop.sync();
    let waiting = laptop.add("waiting");
    laptop.set(waiting, "notes", "y".repeat(10_000));
    laptop.set(large, "title", "Large");
    assert!(matches!(laptop.try_sync(), Some(Problem::Refused(why)) if why.contains("full")));
    assert_eq!(home.sign_in(PASSWORD).titles(), ["Large"], "what takes no more room goes through");

    laptop.set(large, "notes", "");
    laptop.sync();
    assert_eq!(home.sign_in(PASSWORD).titles(), ["Large", "waiting"]);
}

#[test]
fn a_refused_text_stays_sealed_on_its_device_until_it_is_discarded() {
    let (home, [mut laptop, phone], item) = Home::with_item("Diary");
    let (place, text) = ("notes".to_owned(), "A long day. ".repeat(30_000));
    let refused = RefusedText { item, place, started_from: "A".into(), text };
    laptop.vault.keep_refused_text(refused.clone());
    sync_all(&[&laptop, &phone]);
    laptop.reload(PASSWORD).unwrap();
    assert_eq!((laptop.vault.refused_texts(), laptop.vault.payloads().len()), (vec![refused], 1));
    assert!(!laptop.stored_bytes().windows(8).any(|bytes| bytes == b"long day"));
    assert!(!laptop.run(laptop.vault.confirm_all_on_server()));

    laptop.vault.discard_refused_text(item, "notes");
    assert!(laptop.run(laptop.vault.confirm_all_on_server()));
    laptop.reload(PASSWORD).unwrap();
    assert_eq!((laptop.vault.refused_texts(), home.server.count("rows")), (vec![], 1));
}
