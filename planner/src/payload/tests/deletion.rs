//! Pruning and stubs, beside a client that knows only the plain merge.

use proptest::prelude::*;
use serde_json::json;

use super::{Payload, edit, edited, json_of, merged};
use crate::payload::Sent;

fn item() -> Payload {
    edited(&Payload::default(), 1, 10, edit().set("title", "Skate").set("priority", 1))
}

fn deleted(from: &Payload) -> Payload {
    let edit = edit().clear("title").clear("priority").set("purged", true);
    edited(from, 2, 50, edit.set("trashed_at", 1))
}

#[test]
fn a_stub_is_one_clock_and_only_a_tombstone_has_one() {
    let stub = deleted(&item()).to_stub().unwrap();
    assert_eq!(json_of(&stub), json!({"clocks": {"pruned": [50, 1, ""]}}));
    assert!(Payload::is_stub_json(&stub.to_bytes()));
    assert_eq!((stub.to_stub(), item().to_stub()), (Some(stub), None));
}

#[test]
fn an_item_that_a_plain_client_sends_back_over_a_stub_is_deleted_there_too() {
    let stub = deleted(&item()).to_stub().unwrap();
    let sent_back = merged(&item(), &stub);
    let answer = stub.merged_with(&sent_back, Sent::Ancestor(&stub));
    assert!(answer.is_tombstone());
    assert_eq!(merged(&sent_back, &answer), answer, "and there it ends");
}

#[test]
fn a_restore_survives_a_plain_clients_merge_with_the_deletion() {
    let trashed = edited(&item(), 1, 20, edit().set("trashed_at", 1));
    let restored = edited(&trashed, 1, 30, edit().clear("trashed_at"));
    let purge = edit().clear("title").clear("priority").set("purged", true);
    let theirs = merged(&edited(&trashed, 2, 50, purge), &restored);
    assert!(theirs.is_tombstone());
    let whole = merged(&theirs, &restored.merged_with(&theirs, Sent::Ancestor(&restored)));
    let paths = ["title", "priority", "purged", "trashed_at"];
    assert_eq!(paths.map(|path| whole.get(path)), paths.map(|path| restored.get(path)));
}

#[test]
fn a_restore_survives_a_deletion_that_was_spelled_out_from_a_stub() {
    let trashed = edited(&item(), 1, 20, edit().set("trashed_at", 1));
    let stub = deleted(&trashed).to_stub().unwrap();
    let spelled_out = stub.merged_with(&trashed, Sent::Unrelated(&stub));
    let restored = edited(&trashed, 1, 30, edit().clear("trashed_at"));
    let whole = restored.merged_with(&spelled_out, Sent::Ancestor(&trashed));
    assert_eq!((whole.get("title"), whole.get("trashed_at")), (Some(&json!("Skate")), None));
}

#[test]
fn a_write_after_pruning_beats_the_removal_that_was_pruned() {
    let mut row = item();
    for key in 0..200 {
        row = edited(&row, 1, 1_000 + key, edit().set(format!("tags/{key}"), true));
        row = edited(&row, 1, 1_000 + key, edit().clear(format!("tags/{key}")));
    }
    let unpruned = row.clone();
    row.prune(None);
    let has_clock = |row: &Payload| json_of(row)["clocks"].get("tags/0").is_some();
    assert!(has_clock(&unpruned) && !has_clock(&row));
    let again = edited(&row, 2, 5, edit().set("tags/0", true));
    assert_eq!(merged(&again, &unpruned).get("tags/0"), Some(&json!(true)));
}

proptest! {
    #[test]
    fn two_devices_that_keep_an_item_whole_write_the_same(at in 11..100u64, stub: bool) {
        let changed = edited(&item(), 3, at, edit().set("notes", "Bring gloves"));
        let gone = deleted(&item());
        let gone = if stub { gone.to_stub().unwrap() } else { gone };
        let here = changed.merged_with(&gone, Sent::Ancestor(&item()));
        prop_assert_eq!(here.get("title"), Some(&json!("Skate")));
        prop_assert_eq!(&gone.merged_with(&here, Sent::Ancestor(&gone)), &here);
        if !stub {
            prop_assert_eq!(gone.merged_with(&changed, Sent::Ancestor(&item())), here);
        }
    }
}
