//! Stamping and undoing edits.

use serde_json::json;

use super::{Payload, Writer, edit, edited, json_of, merged, payload};

const YEAR: u64 = 365 * 86_400_000;

#[test]
fn an_edit_stamps_its_paths_with_one_clock() {
    let new = edit().set("title", "Skate").set("tags/a/b", true).set("loc_lat", 60.0);
    let clock = json!([5, 0, "~AQEBAQ"]);
    assert_eq!(
        json_of(&edited(&Payload::default(), 1, 5, new)),
        json!({"title": "Skate", "tags": ["a/b"], "loc_lat": 60,
               "clocks": {"title": clock, "tags/a/b": clock, "loc_lat": clock}})
    );
}

#[test]
fn writing_what_is_there_changes_nothing() {
    let mut row = payload(&json!({"title": "Skate", "tags": ["a"], "loc_lat": 60}));
    let same = edit().set("title", "Skate").set("tags", json!(["a"])).set("loc_lat", 60.0);
    let before = row.clone();
    assert_eq!(row.apply(&same.clear("notes"), &Writer::new([1; 4]), 5), None);
    assert_eq!(row, before);
}

#[test]
fn values_written_together_win_together() {
    let start = payload(&json!({"loc_lat": 1, "loc_lng": 1}));
    let earlier = edited(&start, 1, 5, edit().set("loc_lat", 2).set("loc_lng", 2));
    let later = edited(&start, 2, 6, edit().set("loc_lat", 3).set("loc_lng", 1));
    assert_eq!(merged(&earlier, &later), later);
}

#[test]
fn a_clock_a_year_off_neither_wins_nor_loses_for_ever() {
    let ahead = edited(&Payload::default(), 1, 3 * YEAR, edit().set("priority", 1));
    let behind = edited(&ahead, 2, YEAR, edit().set("priority", 2));
    assert_eq!(merged(&ahead, &behind).get("priority"), Some(&json!(2)));
    let elsewhere = edited(&behind, 3, 2 * YEAR, edit().set("list", "x"));
    assert_eq!(json_of(&elsewhere)["clocks"]["list"][0], 2 * YEAR);
}

#[test]
fn a_whole_object_is_written_entry_by_entry_and_undone() {
    let mut row = payload(&json!({"checklist": {"a": 1, "b": 2}, "tags": ["x"]}));
    let writer = Writer::new([1; 4]);
    let change = edit().set("checklist", json!({"b": 3, "c": {"d": 4}})).clear("tags");
    let undo = row.apply(&change.set("notes", "new"), &writer, 5).unwrap();
    assert_eq!(json_of(&row)["checklist"], json!({"b": 3, "c": {"d": 4}}));
    assert_eq!(row.entries("tags").count(), 0);

    row.apply(&undo, &writer, 5).unwrap();
    let mut values = json_of(&row);
    values.as_object_mut().unwrap().remove("clocks");
    assert_eq!(values, json!({"checklist": {"a": 1, "b": 2}, "tags": ["x"]}));
}

#[test]
fn an_edit_cannot_write_the_fields_of_the_merge() {
    let forged = edit().set("clocks/title", json!([9, 9, "z"])).set("seen", json!({"title": []}));
    assert_eq!(edited(&Payload::default(), 1, 5, forged), Payload::default());
}
