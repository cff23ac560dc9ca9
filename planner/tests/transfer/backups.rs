//! What a JSON export that someone has altered can and cannot do to an account.

use planner::{
    change::Edit,
    id::Id,
    item::Visibility,
    settings::Settings,
    transfer::{Answers, Export, File, MAX_ITEMS, Refusal, read},
};

use crate::{Home, file, now};

const X: Id = Id([1; 16]);
const Y: Id = Id([2; 16]);

/// `$X` and `$Y` stand for those ids.
pub fn backup(groups: &str) -> File {
    let groups = groups.replace("$X", &format!("\"{X}\"")).replace("$Y", &format!("\"{Y}\""));
    file("a.json", format!(r#"{{"format":"hushday","version":1,{groups}}}"#))
}

/// Returns the ids of the edits.
fn import(home: &mut Home, groups: &str) -> Vec<Id> {
    let import = read(&[backup(groups)], &Answers::default(), &now()).unwrap();
    let plan = import.plan(&home.account, Id([7; 16]), now().timestamp());
    home.preview = plan.preview.clone();
    plan.inspect(|edit| drop(home.apply(edit))).map(|edit| edit.id).collect()
}

#[test]
fn an_imported_item_is_private() {
    for sharing in [
        r#""visibility":"public","activity_id":$Y"#,
        r#""visibility":"semi","activity_id":$Y,"trashed_at":1"#,
        r#""visibilit\u0079":"public","\u0061ctivity_id":$Y"#,
        r#""visibility":{"a":"public"},"activity_id":{"a":$Y}"#,
    ] {
        let mut home = Home::default();
        import(&mut home, &format!(r#""items":[{{"id":$X,"title":"a",{sharing}}}]"#));
        let item = home.item("a");
        assert_eq!((item.visibility, item.activity_id), (Visibility::Private, None));
        let export = home.export(Export::Json);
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
        assert_eq!(import(&mut Home::default(), &groups), [X], "{groups}");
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
        let mut home = Home::default();
        let row = format!(r#"{{"id":$X,"title":"a",{fields},"auto_lock_minutes":9999}}"#);
        let ids = import(&mut home, &format!(r#""items":[{row},{{"id":$Y,"title":"b"}}]"#));
        assert_eq!((ids, home.warned_lines()), (vec![Y], vec![1]), "{fields}");
        assert_eq!(*home.account.planner().settings(), Settings::default());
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
        let mut home = Home::default();
        home.apply(&row);
        for groups in GROUPS {
            assert_eq!(import(&mut home, groups), [], "{row:?} {groups}");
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
            let (mut home, mut fresh) = <(Home, Home)>::default();
            home.apply(&tombstone);
            assert_eq!([import(&mut home, groups), import(&mut fresh, groups)], [[X], [X]]);
            assert_eq!(home.export(Export::Json), fresh.export(Export::Json));
        }
    }
}

#[test]
fn rows_of_unknown_kinds_are_told_of_and_counted() {
    let (mut home, others) =
        (Home::default(), r#""others":[{"id":$X,"kind":"y"},{"id":$Y,"kind":"z"}]"#);
    import(&mut home, others);
    assert_eq!(home.warned_lines(), [0]);
    assert!(home.preview.warnings[0].message.starts_with("2 entries"));

    let table = file("b.csv", format!("Title\n{}", "a\n".repeat(MAX_ITEMS - 1)));
    assert_eq!(home.import(&[backup(others), table], &Answers::default()), Err(Refusal::TooMany));
}
