//! A checklist whose steps come and go.

use planner::{change::Edit, editor::Scope, id::Id};
use protocol::limits::MAX_PAYLOAD_BYTES;
use serde_json::{Map, json};
use simulation::Server;
use vault::{Summary, ports::StoreError};

use crate::support::*;

fn add_step(device: &Device, id: Id, text: &str) {
    device.update(id, |item| _ = item.insert_step(usize::MAX, text, device.vault.new_id()));
}

fn steps(device: &Device, id: Id) -> Vec<String> {
    device.item(id).checklist.into_iter().map(|step| step.text).collect()
}

/// Adds, ticks and removes 50 steps, and syncs after each of the three.
fn shop(env: &TestEnv, device: &Device, id: Id) {
    env.world.pass(1_000);
    device.update(id, |item| {
        (0..50).for_each(|_| _ = item.insert_step(usize::MAX, "errand", device.vault.new_id()));
    });
    device.sync();
    device.update(id, |item| item.checklist.iter_mut().for_each(|step| step.done = true));
    device.sync();
    device.update(id, |item| item.checklist.retain(|step| step.text != "errand"));
    device.sync();
}

#[test]
fn a_row_does_not_grow_with_the_steps_that_it_once_had() {
    let (env, [laptop, _], id) = TestEnv::with_item("Shopping");
    (0..36).for_each(|_| shop(&env, &laptop, id));
    add_step(&laptop, id, "Milk");
    laptop.sync();
    assert!(laptop.used_bytes() < 8_000, "{}", laptop.used_bytes());
}

#[test]
fn a_device_that_was_away_drops_the_removed_steps_and_keeps_its_own() {
    let (env, [laptop, phone], id) = TestEnv::with_item("Shopping");
    add_step(&laptop, id, "Bought long ago");
    add_step(&laptop, id, "Still needed");
    sync_all(&[&laptop, &phone]);
    add_step(&phone, id, "Added offline");
    laptop.update(id, |item| _ = item.checklist.remove(0));
    (0..3).for_each(|_| shop(&env, &laptop, id));
    sync_all(&[&phone, &laptop]);
    assert_eq!(steps(&laptop, id), ["Still needed", "Added offline"]);
    assert_eq!(laptop.payload(id), phone.payload(id));
}

#[test]
fn a_step_that_a_restored_server_lost_is_not_taken_for_a_pruned_one() {
    let (env, [laptop, phone], id) = TestEnv::with_item("Shopping");
    let restore = env.server.back_up();
    add_step(&phone, id, "Only on the phone");
    phone.sync();
    restore();
    (0..3).for_each(|_| shop(&env, &laptop, id));
    sync_all(&[&phone, &laptop]);
    assert_eq!(steps(&laptop, id), ["Only on the phone"]);
}

#[test]
fn nor_is_one_that_a_full_disk_has_kept_from_the_tab_that_prunes() {
    let (env, [mut laptop, _], id) = TestEnv::with_item("Shopping");
    let other_tab = laptop.run(laptop.browser.gate(1).unlock(PASSWORD, None)).unwrap();
    let restore = env.server.back_up();
    laptop.browser.disk().failure.set(Some(StoreError::Full));
    add_step(&laptop, id, "Only in the first tab");
    laptop.sync();
    restore();
    let first_tab = std::mem::replace(&mut laptop.vault, other_tab);
    (0..3).for_each(|_| shop(&env, &laptop, id));
    laptop.vault = first_tab;
    laptop.sync();
    assert_eq!(steps(&laptop, id), ["Only in the first tab"]);
}

/// A row as the first release leaves it, with no room for one more clock.
fn with_full_row() -> (TestEnv, Device, Id) {
    let (env, laptop) = TestEnv::new();
    let clock = json!([1_700_000_000_000_u64, 0, "~AAAAAA"]);
    let clocks: Map<_, _> =
        (0..5_455).map(|key| (format!("checklist/{key:07}"), clock.clone())).collect();
    let mut row = json!({"title": "", "clocks": clocks});
    row["title"] = "x".repeat(MAX_PAYLOAD_BYTES - row.to_string().len()).into();
    let id = laptop.vault.new_id();
    laptop.push_as_first_release(id, row.to_string().as_bytes());
    laptop.sync();
    (env, laptop, id)
}

#[test]
fn a_row_that_is_full_of_removed_steps_heals_with_its_next_edit() {
    let (_env, laptop, id) = with_full_row();
    add_step(&laptop, id, "Milk");
    laptop.sync();
    assert_eq!((laptop.summary(), steps(&laptop, id)), (Summary::Saved, vec!["Milk".to_owned()]));
    assert!(laptop.used_bytes() < 8_000, "{}", laptop.used_bytes());
}

#[test]
fn a_row_that_is_full_of_content_can_be_deleted() {
    let (env, [laptop, _], id) = TestEnv::with_item("Large");
    laptop.set(id, "notes", "x");
    let room = MAX_PAYLOAD_BYTES - laptop.payload(id).to_bytes().len();
    laptop.vault.apply(vec![Edit::new(id).set("notes", "y".repeat(room + 1))]).unwrap();
    laptop.sync();
    laptop.edit(|editor| editor.trash(id.into(), Scope::All));
    laptop.edit(|editor| editor.empty_trash());
    laptop.sync();
    let phone = env.sign_in(PASSWORD);
    assert_eq!([laptop.summary(), phone.summary()], [Summary::Saved; 2]);
    assert_eq!((env.server.count("rows"), phone.titles()), (1, vec![]));
}
