//! Bytes that version 1 wrote. Add samples for later versions, and never change these.
//!
//! The account was rotated once. Its server holds one row under each key. Its device holds both, a
//! shared item that is still to be sent, and an edit of the first row.

use std::rc::Rc;

use planner::item::Visibility;
use protocol::{Blob, Bytes};
use serde::Deserialize;
use serde_json::Value;
use simulation::{Browser, Reply, World};
use vault::{
    CopyState,
    ports::{Answer, Request},
};

use crate::support::*;

#[derive(Deserialize)]
struct StoredDevice {
    key: Bytes<32>,
    header: String,
    records: Vec<(u32, Blob)>,
}

fn stored_device() -> (Browser, Bytes<32>) {
    let stored: StoredDevice =
        serde_json::from_str(include_str!("fixtures/device-v1.json")).unwrap();
    let browser = Browser::new(&World::new(2), offline());
    browser.disk().header.replace(Some(stored.header));
    browser
        .disk()
        .records
        .replace(stored.records.into_iter().map(|(at, bytes)| (at, bytes.0)).collect());
    (browser, stored.key)
}

#[test]
fn the_device_storage_of_version_1_opens() {
    let (browser, key) = stored_device();
    assert_eq!(browser.run(browser.gate(0).resident()).unwrap().waiting, 2);
    let vault = browser.run(browser.gate(0).unlock_kept(&key.0)).unwrap();
    let mut device = Device::new(browser, vault);
    device.reload(NEW_PASSWORD).unwrap();
    assert_eq!(
        device.titles(),
        ["Sealed under the first key, edited", "Sealed under the second key", "Waiting"]
    );
    let status = device.vault.status();
    assert_eq!((status.waiting, status.resealing, status.damaged), (2, 1, false));
    let shared = device.vault.read(|planner| {
        planner.items().find(|(_, item)| item.visibility == Visibility::Semi).map(|(id, _)| id)
    });
    assert_eq!(device.vault.copy_state(shared.unwrap()), Some(CopyState::Waiting));
}

#[test]
fn the_sealed_rows_of_version_1_open_and_match_their_head() {
    let answers: Value = serde_json::from_str(include_str!("fixtures/server-v1.json")).unwrap();
    let server = move |request: &Request, _: &str| {
        let body = answers.get(name(request))?.to_string().into();
        Some(Reply { answer: Answer { status: 200, body, ..Answer::default() }, cookie: None })
    };
    let browser = Browser::new(&World::new(2), Rc::new(server));
    let vault = browser.run(browser.gate(0).sign_in(EMAIL, NEW_PASSWORD, None)).unwrap();
    let device = Device::new(browser, vault);
    // It gets as far as pushing the old row under the new key, which only a sound head allows.
    assert_eq!(device.try_sync(), Some(vault::Problem::Offline));
    assert_eq!(device.titles(), ["Sealed under the first key", "Sealed under the second key"]);
    assert_eq!(device.vault.status().resealing, 1);
}
