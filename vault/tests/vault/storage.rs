//! The device's disk, and the tabs that share it.

use std::{cell::RefCell, rc::Rc};

use planner::change::Edit;
use vault::{Error, Event, Summary, Vault, ports::StoreError};

use crate::support::*;

fn second_tab(device: &Device) -> (Vault, Rc<RefCell<Vec<Event>>>) {
    let tab = device.run(device.browser.gate(1).unlock(PASSWORD, None)).unwrap();
    let events = Rc::new(RefCell::new(Vec::new()));
    let heard = events.clone();
    tab.listen(move |event| heard.borrow_mut().push(event));
    (tab, events)
}

#[test]
fn an_edit_is_not_called_saved_before_it_is_stored() {
    let (env, mut laptop) = TestEnv::new();
    laptop.vault.apply(vec![Edit::new(laptop.vault.new_id()).set("title", "Skate")]).unwrap();
    assert!(laptop.vault.status().unsaved);
    laptop.browser.settle();
    assert!(!laptop.vault.status().unsaved);

    for failure in [StoreError::Full, StoreError::Refused] {
        laptop.browser.disk().failure.set(Some(failure));
        laptop.browser.connect(offline());
        laptop.add("at risk");
        laptop.try_sync();
        assert_eq!(laptop.summary(), Summary::NotSaved);
        assert!(laptop.vault.status().notices()[0].starts_with(&failure.to_string()));

        laptop.browser.connect(env.server.clone());
        laptop.sync();
        assert_eq!(laptop.summary(), Summary::Saved, "the server has it");
    }
    laptop.browser.disk().failure.set(None);
    laptop.sync();
    assert_eq!(laptop.vault.status().notices(), [""; 0]);
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.titles(), ["Skate", "at risk", "at risk"]);
}

#[test]
fn two_tabs_that_edit_one_item_at_once_both_keep_their_edit() {
    let (_env, mut laptop) = TestEnv::new();
    let id = laptop.add("Skate");
    let (tab, events) = second_tab(&laptop);
    tab.apply(vec![Edit::new(id).set("notes", "Bring gloves")]).unwrap();
    laptop.set(id, "title", "Ski");
    events.take();
    laptop.run(tab.catch_up());
    assert!(events.borrow().contains(&Event::Rows(vec![id])));
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(
        (laptop.item(id).title, laptop.item(id).notes),
        ("Ski".into(), "Bring gloves".into())
    );
}

#[test]
fn a_tab_writes_nothing_after_another_has_signed_out() {
    let (_env, laptop) = TestEnv::new();
    let id = laptop.add("Skate");
    let (tab, events) = second_tab(&laptop);
    laptop.run(laptop.vault.sign_out()).unwrap();
    tab.apply(vec![Edit::new(id).set("notes", "late")]).unwrap();
    laptop.browser.settle();
    assert!(events.borrow().contains(&Event::Closed));
    assert_eq!((laptop.stored_bytes(), tab.read(|planner| planner.items().count())), (vec![], 0));
}

#[test]
fn a_damaged_record_is_reported_and_fetched_again() {
    let (_env, mut laptop) = TestEnv::new();
    for title in ["Skate", "Ski"] {
        laptop.add(title);
        laptop.sync();
    }
    laptop.browser.disk().records.borrow_mut().values_mut().take(2).for_each(|bytes| bytes[9] ^= 1);
    laptop.reload(PASSWORD).unwrap();
    laptop.sync();
    assert!(laptop.vault.status().damaged);
    assert_eq!(laptop.titles(), ["Skate", "Ski"]);

    laptop.vault.dismiss_notices();
    laptop.browser.settle();
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.vault.status().notices(), [""; 0]);
}

#[test]
fn a_browser_that_lost_its_data_signs_in_as_a_new_one() {
    let (_env, mut laptop) = TestEnv::new();
    laptop.add("Skate");
    laptop.sync();
    laptop.browser.disk().erase();
    laptop.vault = laptop.run(laptop.browser.gate(0).sign_in(EMAIL, PASSWORD, None)).unwrap();
    laptop.sync();
    assert_eq!(laptop.titles(), ["Skate"]);
}

#[test]
fn a_later_releases_data_is_left_alone() {
    let (_env, mut laptop) = TestEnv::new();
    laptop.browser.disk().header.replace(Some(r#"{"format":2}"#.into()));
    let before = laptop.stored_bytes();
    assert_eq!(laptop.reload(PASSWORD), Err(Error::NewerData));
    let signed_in = laptop.run(laptop.browser.gate(0).sign_in(EMAIL, PASSWORD, None));
    assert_eq!((signed_in.err(), laptop.stored_bytes()), (Some(Error::NewerData), before));
}

#[test]
fn an_edit_writes_little_and_the_disk_does_not_grow_with_their_number() {
    let (env, mut laptop) = TestEnv::new();
    let ids = laptop.add_many(3_000);
    let (size, written) = (laptop.browser.disk().size(), laptop.browser.disk().written.get());
    for edit in 0..1_000 {
        laptop.set(ids[env.world.below(100)], "priority", edit);
    }
    let disk = laptop.browser.disk();
    assert!(disk.written.get() - written >= 1_000 * 512, "each edit was written");
    assert!((disk.written.get() - written) / 1_000 < 2_000, "{}", disk.written.get() - written);
    assert!(disk.size() < size * 3 / 2 && disk.records.borrow().len() < 50);
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.titles().len(), 3_000);
}

#[test]
fn a_tab_writes_back_what_the_browser_has_cleared() {
    for edits_first in [false, true] {
        let (env, [mut laptop, _], _) = TestEnv::with_item("Synced");
        laptop.add("Waiting");
        laptop.browser.disk().erase();
        if !edits_first {
            laptop.run(laptop.vault.catch_up());
            laptop.reload(PASSWORD).unwrap();
        }
        laptop.add("Next");
        laptop.reload(PASSWORD).unwrap();
        laptop.sync();
        assert_eq!(env.sign_in(PASSWORD).titles(), ["Next", "Synced", "Waiting"]);
        assert_eq!(laptop.vault.status().notices(), [""; 0]);
    }
}

#[test]
fn a_tab_adds_its_edits_to_the_copy_that_another_made_after_a_clearing() {
    let (_env, [mut laptop, _], _) = TestEnv::with_item("Synced");
    laptop.add("Waiting");
    laptop.browser.disk().erase();
    let tab = laptop.run(laptop.browser.gate(1).sign_in(EMAIL, PASSWORD, None)).unwrap();
    tab.apply(vec![Edit::new(tab.new_id()).set("title", "From the new tab")]).unwrap();
    laptop.browser.settle();
    laptop.run(laptop.vault.catch_up());
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.titles(), ["From the new tab", "Synced", "Waiting"]);
}

#[test]
fn nothing_is_written_back_after_a_sign_out_that_follows_a_clearing() {
    let (_env, [laptop, _], _) = TestEnv::with_item("Skate");
    let disk = laptop.browser.disk();
    disk.erase();
    disk.failure.set(Some(StoreError::Full));
    laptop.run(laptop.vault.catch_up());
    laptop.run(laptop.browser.gate(1).sign_out()).unwrap();
    disk.failure.set(None);
    laptop.add("Late");
    assert_eq!((laptop.stored_bytes(), laptop.vault.is_closed()), (vec![], true));
}
