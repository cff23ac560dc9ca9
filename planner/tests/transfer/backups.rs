//! What a JSON export that someone has altered can and cannot do to an account.

use planner::{
    change::Edit,
    id::Id,
    item::Visibility,
    settings::Settings,
    transfer::{Answers, Export, File, MAX_ITEMS, Refusal, read},
};

use crate::{TestAccount, file, now};

const X: Id = Id([1; 16]);
const Y: Id = Id([2; 16]);

/// `$X` and `$Y` stand for those ids.
pub fn backup(groups: &str) -> File {
    let groups = groups.replace("$X", &format!("\"{X}\"")).replace("$Y", &format!("\"{Y}\""));
    file("a.json", format!(r#"{{"format":"hushday","version":1,{groups}}}"#))
}

/// Returns the ids of the edits.
fn import(account: &mut TestAccount, groups: &str) -> Vec<Id> {
    let import = read(&[backup(groups)], &Answers::default(), &now()).unwrap();
    let plan = import.plan(&account.rows, Id([7; 16]), now().timestamp());
    account.preview = plan.preview.clone();
    plan.inspect(|edit| drop(account.apply(edit))).map(|edit| edit.id).collect()
}

#[test]
fn an_imported_item_is_private() {
    for sharing in [
        r#""visibility":"public","activity_id":$Y"#,
        r#""visibility":"semi","activity_id":$Y,"trashed_at":1"#,
        r#""visibilit\u0079":"public","\u0061ctivity_id":$Y"#,
        r#""visibility":{"a":"public"},"activity_id":{"a":$Y}"#,
    ] {
        let mut account = TestAccount::default();
        import(&mut account, &format!(r#""items":[{{"id":$X,"title":"a",{sharing}}}]"#));
        let item = account.item("a");
        assert_eq!((item.visibility, item.activity_id), (Visibility::Private, None));
        let export = account.export(Export::Json);
        assert!(export.contains(r#""title":"a""#), "{export}");
        assert!(!export.contains("visibility") && !export.contains("activity_id"), "{export}");
    }
}

#[test]
fn each_id_is_written_once() {
    let list = r#"{"id":$X,"kind":"list","name":"a"}"#;
    let item = r#"{"id":$X,"title":"a"}"#;
    let other = r#"{"id":$X,"kind":"z"}"#;
    let sharing = r#"{"id":$X,"kind":"z","kind":null,"visibility":"public","activity_id":$Y}"#;
    for groups in [
        format!(r#""items":[{item}],"others":[{sharing}]"#),
        format!(r#""items":[{item},{item}],"others":[{other}]"#),
        format!(r#""lists":[{list},{list}],"items":[{item}],"others":[{other}]"#),
        format!(r#""others":[{other},{other}]"#),
    ] {
        assert_eq!(import(&mut TestAccount::default(), &groups), [X], "{groups}");
    }
}

#[test]
fn a_row_that_would_be_stored_as_something_else_is_left_out() {
    let many: Vec<_> = (0..300).map(|n| format!(r#""f{n}":1"#)).collect();
    for fields in [
        r#""kind":null,"kind":"settings""#,
        r#""kind":null,"k\u0069nd":"settings""#,
        r#""place":{"a":1,"$serde_json::private::RawValue":"1"}"#,
        r#""$serde_json::private::RawValue":1"#,
        r#""kind":5"#,
        r#""kind/a":1"#,
        r#""visibility/a":"public""#,
        r#""title":"b""#,
        &format!(r#""{}":{{"a":1}}"#, "n".repeat(101)),
        &many.join(","),
    ] {
        let mut account = TestAccount::default();
        let row = format!(r#"{{"id":$X,"title":"a",{fields},"auto_lock_minutes":9999}}"#);
        let ids = import(&mut account, &format!(r#""items":[{row},{{"id":$Y,"title":"b"}}]"#));
        assert_eq!((ids, account.warned_lines()), (vec![Y], vec![1]), "{fields}");
        assert_eq!(*account.rows.planner().settings(), Settings::default());
    }
}

#[test]
fn a_file_that_hides_json_in_a_string_is_refused() {
    for name in ["$serde_json::private::RawValue", r"\u0024serde_json::private::RawValue"] {
        let file = backup(&format!(r#""items":[{{"id":$X,"kind":{{"{name}":"\"settings\""}}}}]"#));
        let refusal = read(&[file], &Answers::default(), &now()).err().unwrap();
        assert!(refusal.to_string().starts_with("The JSON is damaged"), "{refusal}");
    }
}

const GROUPS: [&str; 3] = [
    r#""lists":[{"id":$X,"kind":"list","name":"new"}]"#,
    r#""items":[{"id":$X,"title":"new","auto_lock_minutes":9999}]"#,
    r#""others":[{"id":$X,"kind":"new"}]"#,
];

#[test]
fn a_row_that_the_account_has_is_left_alone_whatever_its_kind() {
    for row in [
        Edit::new(X).set("kind", "settings").set("auto_lock_minutes", 5),
        Edit::new(X).set("kind", "habit").set("trashed_at", 1),
        Edit::new(X).set("kind", "list").set("name", "old"),
        Edit::new(X).set("title", "old").set("trashed_at", 1),
    ] {
        let mut account = TestAccount::default();
        account.apply(&row);
        for groups in GROUPS {
            assert_eq!(import(&mut account, groups), [], "{row:?} {groups}");
            assert_eq!(import(&mut TestAccount::default(), groups), [X], "{groups}");
        }
    }
}

#[test]
fn a_tombstone_becomes_the_kind_of_row_that_is_imported() {
    for tombstone in [
        Edit::new(X).set("kind", "list").set("trashed_at", 1),
        Edit::new(X).set("purged", true).set("trashed_at", 1),
    ] {
        for groups in GROUPS {
            let (mut account, mut fresh) = <(TestAccount, TestAccount)>::default();
            account.apply(&tombstone);
            assert_eq!([import(&mut account, groups), import(&mut fresh, groups)], [[X], [X]]);
            assert_eq!(account.export(Export::Json), fresh.export(Export::Json));
        }
    }
}

#[test]
fn rows_of_unknown_kinds_are_told_of_and_counted() {
    let (mut account, others) =
        (TestAccount::default(), r#""others":[{"id":$X,"kind":"y"},{"id":$Y,"kind":"z"}]"#);
    import(&mut account, others);
    assert_eq!(account.warned_lines(), [0]);
    assert!(account.preview.warnings[0].message.starts_with("2 entries"));

    let table = file("b.csv", format!("Title\n{}", "a\n".repeat(MAX_ITEMS - 1)));
    assert_eq!(
        account.import(&[backup(others), table], &Answers::default()),
        Err(Refusal::TooMany)
    );
}
