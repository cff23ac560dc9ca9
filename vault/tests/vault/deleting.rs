//! The Trash on two devices, and the room that deleted items take.

use planner::{change::Edit, editor::Scope, id::Id, item::Item};
use simulation::Server;
use vault::{Problem, Summary};

use crate::support::*;

fn in_the_trash() -> (TestEnv, [Device; 2], Id, Item) {
    let (env, [laptop, phone], id) = TestEnv::with_item("Passport");
    laptop.update(id, |item| {
        (item.notes, item.tags) = ("Blue folder".into(), ["papers".into()].into());
        item.insert_step(0, "Renew", Id([7; 16]));
    });
    let whole = laptop.item(id);
    laptop.edit(|editor| editor.trash(id.into(), Scope::All));
    sync_all(&[&laptop, &phone]);
    (env, [laptop, phone], id, whole)
}

/// Deletes so many items for ever that the next sync replaces every tombstone with a stub.
fn delete_many(device: &Device) {
    let ids = device.add_many(600);
    device.sync();
    device.edit(|editor| ids.into_iter().for_each(|id| editor.delete_for_ever(id)));
}

#[test]
fn a_restored_item_survives_whole_when_the_trash_is_emptied_elsewhere() {
    for case in 0..8 {
        let [restored_first, restore_sent_first, stubs] = [1, 2, 4].map(|bit| case & bit != 0);
        let (env, [laptop, phone], id, whole) = in_the_trash();
        if stubs {
            delete_many(&laptop);
        }
        for restores in [restored_first, !restored_first] {
            env.world.pass(1_000);
            match restores {
                true => phone.edit(|editor| editor.restore(id)),
                false => laptop.edit(|editor| editor.empty_trash()),
            };
        }
        sync_all(&if restore_sent_first { [&phone, &laptop] } else { [&laptop, &phone] });
        for device in [&laptop, &phone, &env.sign_in(PASSWORD)] {
            assert_eq!(device.item(id), whole, "case {case}");
        }
    }
}

#[test]
fn an_item_that_was_edited_while_it_was_deleted_elsewhere_is_whole_in_the_trash() {
    let (env, [laptop, phone], id, whole) = in_the_trash();
    laptop.edit(|editor| editor.empty_trash());
    env.world.pass(1_000);
    phone.set(id, "notes", "Red folder");
    sync_all(&[&laptop, &phone]);
    let item = laptop.item(id);
    assert!(item.trashed_at.is_some());
    assert_eq!(Item { trashed_at: None, ..item }, Item { notes: "Red folder".into(), ..whole });
}

#[test]
fn an_undone_import_that_never_reached_the_server_costs_nothing() {
    let (env, mut laptop) = TestEnv::with_flags(&["--quota", "20KiB"]);
    let edits = (0..600).map(|_| Edit::new(laptop.vault.new_id()).set("title", "Imported"));
    let (undo, _) = laptop.run(laptop.vault.apply_many(edits.collect(), &|_| ()));
    assert!(matches!(laptop.try_sync(), Some(Problem::Refused(_))));
    laptop.run(laptop.vault.apply_many(undo, &|_| ()));
    laptop.add("Skate");
    laptop.sync();
    assert_eq!((laptop.summary(), env.server.count("rows")), (Summary::Saved, 1));
    laptop.reload(PASSWORD).unwrap();
    assert_eq!((laptop.titles(), laptop.vault.status().waiting), (vec!["Skate".to_owned()], 0));
}

#[test]
fn a_deletion_goes_out_after_all_if_the_item_arrived_and_its_answer_was_lost() {
    let (env, laptop) = TestEnv::new();
    let undo = laptop.vault.apply(vec![Edit::new(laptop.vault.new_id()).set("title", "Oops")]);
    laptop.browser.connect(env.losing_answers("POST api/rows"));
    laptop.try_sync();
    assert_eq!(env.sign_in(PASSWORD).titles(), ["Oops"]);
    laptop.vault.apply(undo.unwrap()).unwrap();
    laptop.browser.connect(env.server.clone());
    laptop.sync();
    let phone = env.sign_in(PASSWORD);
    assert_eq!((phone.summary(), phone.titles()), (Summary::Saved, vec![]));
}

#[test]
fn an_import_that_was_undone_unsent_spares_the_same_import_on_another_device() {
    let (env, [laptop, phone], _) = TestEnv::with_item("Other");
    // Both keep the clocks of the file, so neither import is later than the undo.
    let import = || vec![Edit::new(Id([1; 16])).set("title", "Imported")];
    phone.vault.apply(import()).unwrap();
    env.world.pass(1_000);
    laptop.vault.apply(laptop.vault.apply(import()).unwrap()).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!((laptop.titles(), laptop.item(Id([1; 16])).conflicts), (phone.titles(), vec![]));
    assert_eq!(phone.titles(), ["Imported", "Other"]);
}

#[test]
fn a_device_that_fetches_everything_again_brings_back_nothing_that_became_a_stub() {
    let (env, [laptop, phone], id, _) = in_the_trash();
    let restore = env.server.back_up();
    phone.add("After the backup");
    phone.sync();
    restore();
    laptop.edit(|editor| editor.delete_for_ever(id));
    delete_many(&laptop);
    sync_all(&[&laptop, &phone]);
    assert!(phone.vault.status().restored);
    assert_eq!(laptop.titles(), ["After the backup"]);
}

#[test]
fn deleting_small_items_makes_room_in_a_full_account() {
    let (env, laptop) = TestEnv::with_flags(&["--quota", "20KiB"]);
    let ids = laptop.add_many(32);
    laptop.sync();
    let phone = env.sign_in(PASSWORD);
    laptop.add_many(10);
    assert!(matches!(laptop.try_sync(), Some(Problem::Refused(_))));
    laptop.edit(|editor| ids[..16].iter().for_each(|id| editor.delete_for_ever(*id)));
    sync_all(&[&laptop, &phone]);
    assert_eq!((phone.titles().len(), phone.summary()), (26, Summary::Saved));
    assert_eq!(phone.vault.status().notices(), [""; 0]);
}

#[test]
fn items_that_come_back_and_are_deleted_again_elsewhere_make_room_again() {
    let (env, laptop) = TestEnv::with_flags(&["--quota", "20KiB"]);
    let (ids, phone) = (laptop.add_many(24), env.sign_in(PASSWORD));
    laptop.sync();
    laptop.edit(|editor| ids.iter().for_each(|id| editor.delete_for_ever(*id)));
    let others = laptop.add_many(10);
    sync_all(&[&laptop, &phone]);
    laptop.edit(|editor| others.iter().for_each(|id| editor.delete_for_ever(*id)));
    sync_all(&[&laptop, &phone]);

    let import = ids[..16].iter().map(|id| Edit::new(*id).set("title", "Imported again"));
    let undo = phone.vault.apply(import.collect()).unwrap();
    phone.sync();
    phone.vault.apply(undo).unwrap();
    phone.sync();
    laptop.add_many(20);
    sync_all(&[&laptop, &phone]);
    assert_eq!(phone.titles().len(), 20);
}

#[test]
fn a_tombstone_that_the_first_release_sends_back_over_its_stub_is_left_alone() {
    let (env, [laptop, _], id) = TestEnv::with_item("Skate");
    laptop.edit(|editor| editor.delete_for_ever(id));
    let mut sent_back = laptop.payload(id);
    delete_many(&laptop);
    laptop.sync();
    sent_back.merge(&laptop.payload(id));
    laptop.push_as_first_release(id, &sent_back.to_bytes());
    delete_many(&laptop);
    laptop.sync();
    assert_eq!(env.server.count("rows WHERE length(ciphertext) > 500"), 1);
    assert_eq!(laptop.payload(id), sent_back);
}

#[test]
fn a_few_deletions_look_like_any_row_and_many_give_their_room_back() {
    let (env, [laptop, phone], id) = TestEnv::with_item("Skate");
    laptop.edit(|editor| editor.delete_for_ever(id));
    laptop.sync();
    assert_eq!(env.server.count("rows WHERE length(ciphertext) = 512 + 16"), 1);

    delete_many(&laptop);
    let before = laptop.used_bytes();
    sync_all(&[&laptop, &phone]);
    assert!(laptop.used_bytes() * 100 < before * 26, "{} of {before}", laptop.used_bytes());
    env.server.take_requests();
    sync_all(&[&laptop, &phone]);
    assert_eq!((env.server.take_writes(), phone.titles()), (vec![], vec![]));

    let used = laptop.used_bytes();
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    laptop.sync();
    assert_eq!(laptop.used_bytes(), used, "a new key takes no more room");
}

#[test]
fn what_was_undone_and_shrunk_can_be_redone() {
    let (env, laptop) = TestEnv::new();
    let edits = (0..600).map(|_| Edit::new(laptop.vault.new_id()).set("title", "Imported"));
    let undo = laptop.vault.apply(edits.collect()).unwrap();
    laptop.sync();
    let phone = env.sign_in(PASSWORD);
    assert_eq!(phone.titles().len(), 600);
    let redo = laptop.vault.apply(undo).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(phone.titles().len(), 0);
    laptop.vault.apply(redo).unwrap();
    sync_all(&[&laptop, &phone]);
    assert_eq!(phone.titles().len(), 600);
}
