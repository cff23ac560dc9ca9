//! Merging a device's JSON export into an account, which brings the edits that it could not sync.

use planner::{
    change::Edit,
    id::Id,
    item::Visibility,
    transfer::{Answers, Export, Exporter, File},
};
use proptest::{collection::vec, prelude::*, sample::select};
use serde_json::Value;

use crate::{TestAccount, exports, file, now};

const SKATE: Id = Id([2; 16]);
const WINTER: Id = Id([1; 16]);

fn skate() -> Edit {
    Edit::new(SKATE)
}

impl TestAccount {
    /// Another device that has synced with this one.
    fn device(&self, name: u8) -> Self {
        let (payloads, ids) = (self.payloads.clone(), self.ids.clone());
        let mut account = Self { payloads, ids, clock: (name, self.clock.1), ..Self::default() };
        self.payloads.iter().for_each(|(id, payload)| account.rows.put(*id, &payload.to_bytes()));
        account
    }

    fn edit_at(&mut self, minute: u64, edit: Edit) {
        self.clock.1 = minute;
        self.apply(&edit);
    }

    fn backup(&self) -> File {
        self.exported_files(Exporter::new(Export::Json)).remove(0)
    }

    /// Imports later than every edit was made, and returns what undoes it.
    fn import_later(&mut self, files: &[File]) -> Vec<Edit> {
        self.clock.1 = 1_000;
        self.import(files, &Answers::default()).unwrap()
    }
}

fn account_and_device() -> (TestAccount, TestAccount) {
    let account = TestAccount::with("a", exports::JSON);
    let device = account.device(1);
    (account, device)
}

#[test]
fn newer_edits_come_across_once() {
    let (mut account, mut device) = account_and_device();
    let edit = skate().set("title", "Skate at noon").clear("deadline").clear("tags/winter");
    device.edit_at(1, edit.set("checked/b", true).set("checklist/c", "Mittens"));
    device.edit_at(2, Edit::new(WINTER).set("name", "Cold"));
    device.edit_at(3, Edit::new(Id([3; 16])).set("trashed_at", 1));
    device.edit_at(4, Edit::new(Id([5; 16])).clear("trashed_at"));
    device.edit_at(5, Edit::new(Id([6; 16])).set("name", "Unknown here"));
    device.edit_at(6, Edit::new(Id([8; 16])).set("title", "New"));

    account.import_later(&[device.backup()]);
    assert_eq!((account.updated, account.preview.tasks, account.preview.known), (5, 1, 1));
    assert_eq!(account.export(Export::Json), device.export(Export::Json));
    assert_eq!(account.import_later(&[device.backup()]), []);
    assert_eq!((account.updated, account.preview.known), (0, 5));
}

#[test]
fn what_is_newer_in_the_account_stays_and_no_text_is_lost() {
    let (mut account, mut device) = account_and_device();
    device.edit_at(1, skate().set("priority", 2).set("notes", "Unsent").set("loc_label", "Bay"));
    account.edit_at(2, skate().set("priority", 3).set("notes", "Later").set("title", "Renamed"));
    account.import_later(&[device.backup()]);
    let item = account.item("Renamed");
    assert_eq!((item.priority.unwrap() as u8, &*item.notes), (3, "Later"));
    assert_eq!(item.location.label, "Bay");
    assert_eq!(item.conflicts.iter().map(|lost| &lost.text).collect::<Vec<_>>(), ["Unsent"]);
}

#[test]
fn an_edit_that_arrives_after_the_preview_or_before_the_undo_stays() {
    let (mut account, mut device) = account_and_device();
    device.edit_at(1, skate().set("priority", 2).set("loc_label", "Bay").set("tags/new", true));
    let import = planner::transfer::read(&[device.backup()], &Answers::default(), &now()).unwrap();
    let edits: Vec<_> = import.plan(&account.rows, Id([7; 16]), now().timestamp()).collect();
    account.edit_at(2, skate().set("priority", 3));
    let undo = account.apply(&edits[0]).unwrap();
    account.edit_at(3, skate().set("loc_label", "Pier"));
    account.apply(&undo);
    let item = account.items()[0];
    assert_eq!((item.priority.unwrap() as u8, &*item.location.label), (3, "Pier"));
    assert!(!item.tags.contains("new"));
}

#[test]
fn an_undone_import_can_be_redone_or_made_again() {
    for is_empty in [false, true] {
        let (account, mut device) = account_and_device();
        let mut account = if is_empty { TestAccount::default() } else { account };
        device.edit_at(1, skate().set("priority", 2).clear("deadline").set("checklist/c", "Hat"));
        device.edit_at(2, Edit::new(Id([8; 16])).set("title", "New"));
        let before: Vec<_> = account.items().into_iter().cloned().collect();
        let reverse = |account: &mut TestAccount, edits: Vec<Edit>| -> Vec<Edit> {
            edits.iter().filter_map(|edit| account.apply(edit)).collect()
        };
        for _ in 0..2 {
            let undo = account.import_later(&[device.backup()]);
            assert_eq!(account.export(Export::Json), device.export(Export::Json));
            let redo = reverse(&mut account, undo);
            let undo = reverse(&mut account, redo);
            assert_eq!(account.export(Export::Json), device.export(Export::Json));
            reverse(&mut account, undo);
            assert_eq!(account.items(), Vec::from_iter(&before));
        }
    }
}

#[test]
fn an_empty_account_gets_everything() {
    let (_, mut device) = account_and_device();
    device
        .apply(&Edit::new(Id([9; 16])).set("kind", "list").set("name", "winter").set("order", "W"));
    let twin = Edit::new(Id([8; 16])).set("title", "Twin").set("order", "5");
    device.apply(&twin.set("uid", format!("{SKATE}@hushday")));
    let mut account = TestAccount::default();
    account.import_later(&[device.backup()]);
    assert_eq!(account.export(Export::Json), device.export(Export::Json));
    assert!(account.item("Old idea").trashed_at.is_some());
    assert_eq!(account.rows.planner().settings().week_start, Some(7));
}

#[test]
fn a_new_row_with_the_name_or_uid_of_an_old_one_is_not_taken_for_it() {
    let (mut account, mut device) = account_and_device();
    account.edit_at(1, skate().set("uid", "one-name-for-two-items"));
    device.edit_at(1, skate().set("uid", "one-name-for-two-items"));
    device.edit_at(
        2,
        Edit::new(Id([8; 16])).set("title", "Twin").set("uid", "one-name-for-two-items"),
    );
    device.edit_at(3, Edit::new(WINTER).set("name", "Last winter"));
    device.edit_at(4, Edit::new(Id([9; 16])).set("kind", "list").set("name", "Winter"));
    account.import_later(&[device.backup()]);
    assert_eq!(account.export(Export::Json), device.export(Export::Json));
}

#[test]
fn clocks_cannot_share_an_item_purge_it_or_change_its_kind() {
    let (mut account, mut device) = account_and_device();
    let (choir, fern) = (Edit::new(Id([3; 16])), Edit::new(Id([4; 16])));
    let shared =
        |edit: Edit| edit.set("visibility", "public").set("activity_id", WINTER.to_string());
    account.edit_at(1, shared(choir.clone()).set("trashed_at", 1));
    device.edit_at(2, shared(skate()));
    device.edit_at(2, choir.set("trashed_at", 2));
    device.edit_at(3, Edit::new(Id([3; 16])).clear("trashed_at").set("visibility", "semi"));
    device.edit_at(2, fern.set("purged", true).set("trashed_at", 1).clear("title"));
    device.edit_at(2, Edit::new(Id([5; 16])).set("kind", "habit"));
    let before = account.export(Export::Json);
    account.import_later(&[device.backup()]);
    assert_eq!(account.export(Export::Json), before);

    let mut empty = TestAccount::default();
    empty.import_later(&[device.backup()]);
    assert_eq!(device.item("Skate on the lake").visibility, Visibility::Public);
    assert_eq!(empty.item("Skate on the lake").visibility, Visibility::Private);
    assert!(empty.items().iter().all(|item| item.visibility == Visibility::Private));
}

#[test]
fn a_clock_from_the_far_future_counts_for_nothing() {
    let (mut account, mut device) = account_and_device();
    device.edit_at(10 * 365 * 24 * 60, skate().set("priority", 3));
    assert_eq!(account.import_later(&[device.backup()]), []);
    assert_eq!(account.preview.known, 4);
}

#[test]
fn edits_that_the_row_has_no_room_for_come_as_a_second_item() {
    let (mut account, mut device) = account_and_device();
    let steps = |side: &str| {
        (0..150).fold(skate(), |edit, n| edit.set(format!("checklist/{side}{n}"), "x".repeat(999)))
    };
    account.edit_at(1, steps("here"));
    device.edit_at(1, steps("there"));
    account.import_later(&[device.backup()]);
    let skates = account.items().into_iter().filter(|item| item.title == "Skate on the lake");
    let keys: Vec<_> = skates.map(|item| &item.checklist[2].key).collect();
    assert_eq!(keys, ["here0", "there0"]);
    assert!(account.preview.warnings.last().unwrap().message.contains("second item"));
    assert_eq!(account.import_later(&[device.backup()]), []);
}

#[test]
fn an_export_without_clocks_changes_no_row() {
    let (mut account, mut device) = account_and_device();
    device.edit_at(1, skate().set("priority", 3));
    assert_eq!(account.import_later(&[file("a", device.export(Export::Json))]), []);
    assert_eq!(account.preview.known, 4);
}

fn writes() -> impl Strategy<Value = Vec<(bool, &'static str, Option<Value>)>> {
    let paths =
        vec!["title", "notes", "loc_label", "checklist/a", "checklist/c", "own_title/20270206"];
    let value = proptest::option::weighted(0.8, "[a-c]".prop_map(Value::from));
    vec((any::<bool>(), select(paths), value), 0..8)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn two_exports_give_what_a_sync_would_in_any_order(writes in writes(), way in 0..3, is_empty: bool) {
        let (account, first) = account_and_device();
        let mut devices = [first, account.device(2)];
        for (minute, (on_second, path, value)) in (1..).zip(writes) {
            devices[usize::from(on_second)].edit_at(minute, skate().write(path, value));
        }
        let mut synced = devices[0].payloads[&SKATE].clone();
        synced.merge(&devices[1].payloads[&SKATE]);

        let mut account = if is_empty { TestAccount::default() } else { account };
        let [a, b] = devices.each_ref().map(TestAccount::backup);
        let turns = match way {
            0 => vec![vec![a], vec![b]],
            1 => vec![vec![b], vec![a]],
            _ => vec![vec![a, b]],
        };
        turns.iter().for_each(|files| drop(account.import_later(files)));
        prop_assert_eq!(account.items().len(), 4);
        for path in ["title", "notes", "loc_label", "checklist/a", "checklist/c", "own_title/20270206"] {
            prop_assert_eq!(account.payloads[&SKATE].get(path), synced.get(path), "{}", path);
        }
    }
}
