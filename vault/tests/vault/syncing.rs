//! Edits on several devices, and connections that fail.

use std::rc::Rc;

use planner::change::Edit;
use simulation::Server;
use vault::{Problem, Summary, ports::Request};

use crate::support::*;

const YEAR_MS: i64 = 365 * 86_400_000;

fn conflict_texts(device: &Device, id: planner::id::Id) -> Vec<String> {
    device.item(id).conflicts.into_iter().map(|conflict| conflict.text).collect()
}

/// Two devices that both hold one item.
fn pair() -> (TestEnv, Device, Device, planner::id::Id) {
    let (env, laptop) = TestEnv::new();
    let id = laptop.add("Skate");
    laptop.sync();
    let phone = env.sign_in(PASSWORD);
    env.world.pass(1_000);
    (env, laptop, phone, id)
}

fn sync_both(first: &Device, second: &Device) {
    [first, second, first].iter().for_each(|device| device.sync());
}

#[test]
fn edits_to_different_fields_both_survive() {
    let (_env, laptop, phone, id) = pair();
    laptop.set(id, "title", "Skate on the lake");
    laptop.set(id, "tags/winter", true);
    phone.set(id, "notes", "Bring gloves");
    phone.set(id, "tags/outdoors", true);
    sync_both(&laptop, &phone);
    let item = laptop.item(id);
    assert_eq!(item, phone.item(id));
    assert_eq!((&*item.title, &*item.notes), ("Skate on the lake", "Bring gloves"));
    assert_eq!((item.tags.len(), item.conflicts.len()), (2, 0));
}

#[test]
fn of_two_titles_the_later_wins_and_the_other_is_kept() {
    let (env, laptop, phone, id) = pair();
    phone.set(id, "title", "earlier");
    env.world.pass(1);
    laptop.set(id, "title", "later");
    sync_both(&laptop, &phone);
    assert_eq!(laptop.item(id), phone.item(id));
    assert_eq!(
        (laptop.item(id).title, conflict_texts(&laptop, id)),
        ("later".into(), vec!["earlier".into()])
    );
}

#[test]
fn a_text_that_arrives_during_typing_is_kept() {
    let (_env, laptop, phone, id) = pair();
    phone.set(id, "title", "from the phone");
    sync_both(&phone, &laptop);
    laptop.vault.apply_typed(vec![Edit::new(id).set("title", "Skates")], "title", "Skate").unwrap();
    sync_both(&laptop, &phone);
    assert_eq!(
        (phone.item(id).title, conflict_texts(&phone, id)),
        ("Skates".into(), vec!["from the phone".into()])
    );
}

#[test]
fn an_item_deleted_here_and_edited_there_is_in_the_trash_with_the_edit() {
    let (env, laptop, phone, id) = pair();
    laptop.set(id, "trashed_at", env.world.now_ms.get());
    phone.set(id, "notes", "Bring gloves");
    sync_both(&laptop, &phone);
    assert!(phone.item(id).trashed_at.is_some());
    assert_eq!(laptop.item(id).notes, "Bring gloves");
}

#[test]
fn a_clock_a_year_off_neither_wins_nor_loses_for_ever() {
    for skew in [YEAR_MS, -YEAR_MS] {
        let (env, laptop, phone, id) = pair();
        phone.browser.skew_clock(skew);
        for (round, (writer, reader)) in
            [(&phone, &laptop), (&laptop, &phone)].repeat(2).iter().enumerate()
        {
            env.world.pass(1_000);
            writer.set(id, "loc_label", round.to_string());
            sync_both(writer, reader);
            assert_eq!(reader.item(id).location.label, round.to_string());
        }
    }
}

#[test]
fn a_wrong_clock_is_corrected_by_the_servers() {
    let (env, laptop, phone, id) = pair();
    phone.browser.skew_clock(YEAR_MS);
    phone.sync();
    phone.set(id, "loc_label", "earlier");
    env.world.pass(5_000);
    laptop.set(id, "loc_label", "later");
    sync_both(&laptop, &phone);
    assert_eq!(phone.item(id).location.label, "later");
}

#[test]
fn edits_made_offline_outlast_a_reload_and_go_when_the_server_is_back() {
    let (env, mut laptop) = TestEnv::new();
    laptop.browser.connect(offline());
    laptop.add("Skate");
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.try_sync(), Some(Problem::Offline));
    assert_eq!((laptop.summary(), laptop.vault.status().waiting), (Summary::Offline, 1));

    laptop.browser.connect(env.server.clone());
    laptop.sync();
    assert_eq!(laptop.summary(), Summary::Saved);
    assert_eq!(env.sign_in(PASSWORD).titles(), ["Skate"]);
}

#[test]
fn a_proxys_page_is_just_offline() {
    let (_env, laptop) = TestEnv::new();
    laptop.add("Skate");
    for status in [200, 302, 401, 403, 404, 409, 502, 503] {
        laptop.browser.connect(Rc::new(move |_: &Request, _: &str| proxy_page(status)));
        assert_eq!(laptop.try_sync(), Some(Problem::Offline), "{status}");
        assert_eq!(laptop.vault.status().waiting, 1);
    }
}

#[test]
fn a_lost_answer_sends_nothing_twice_and_raises_no_alarm() {
    let (env, laptop) = TestEnv::new();
    let id = laptop.add("Skate");
    laptop.browser.connect(env.losing_answers("POST api/rows"));
    assert_eq!(laptop.try_sync(), Some(Problem::Offline));
    env.server.take_requests();
    laptop.sync();
    assert_eq!(env.server.take_writes(), [""; 0]);
    assert_eq!((env.server.count("rows"), laptop.summary()), (1, Summary::Saved));
    assert_eq!((laptop.vault.status().notices(), conflict_texts(&laptop, id)), (vec![], vec![]));
}

#[test]
fn a_sync_with_nothing_to_do_is_one_request() {
    let (env, laptop, _phone, _) = pair();
    let written = laptop.browser.disk().written.get();
    env.server.take_requests();
    laptop.sync();
    assert_eq!(
        env.server.take_requests().iter().map(name).collect::<Vec<_>>(),
        ["GET api/rows?after=1"]
    );
    assert_eq!(laptop.browser.disk().written.get(), written);
}

#[test]
fn a_restored_server_is_healed_from_the_devices() {
    let (env, laptop, phone, id) = pair();
    let restore = env.server.back_up();
    laptop.set(id, "title", "Skate on the lake");
    laptop.add("from the laptop");
    laptop.sync();
    restore();
    // The phone takes `seq` past the laptop's, so only the head shows what happened.
    for title in ["one", "three", "two"] {
        phone.add(title);
    }
    phone.sync();

    laptop.sync();
    assert!(laptop.vault.status().restored);
    laptop.vault.dismiss_notices();
    assert_eq!(laptop.vault.status().notices(), [""; 0]);
    let all = ["Skate on the lake", "from the laptop", "one", "three", "two"];
    assert_eq!(env.sign_in(PASSWORD).titles(), all);
}

#[test]
fn a_server_restored_to_before_the_first_row_is_healed() {
    let (env, laptop) = TestEnv::new();
    let restore = env.server.back_up();
    laptop.add("Skate");
    laptop.sync();
    restore();
    laptop.sync();
    assert!(laptop.vault.status().restored);
    assert_eq!(env.sign_in(PASSWORD).titles(), ["Skate"]);
}
