//! Which losing texts are kept.

use serde_json::json;

use super::{Payload, edit, edited, payload};

fn titled(from: &Payload, device: u8, now_ms: u64, title: &str) -> Payload {
    edited(from, device, now_ms, edit().set("title", title))
}

fn first() -> Payload {
    titled(&Payload::default(), 1, 1, "first")
}

fn merged_keeping_texts(ours: &Payload, theirs: &Payload, sent: Option<&Payload>) -> Payload {
    let mut merged = ours.clone();
    merged.merge_keeping_texts(theirs, sent);
    merged
}

fn kept(payload: &Payload) -> Vec<&str> {
    payload.entries("conflicts").map(|(_, entry)| entry["text"].as_str().unwrap()).collect()
}

#[test]
fn both_devices_keep_the_same_loser() {
    let (a, b) = (titled(&first(), 2, 5, "a"), titled(&first(), 3, 6, "b"));
    let merged = merged_keeping_texts(&a, &b, Some(&a));
    assert_eq!(merged, merged_keeping_texts(&b, &a, Some(&b)));
    assert_eq!(merged.get("title"), Some(&json!("b")));
    let (_, entry) = merged.entries("conflicts").next().unwrap();
    assert_eq!(*entry, json!({"field": "title", "text": "a", "at": 5}));
}

#[test]
fn a_text_replaced_knowingly_is_not_kept() {
    let mut versions = vec![first()];
    for (device, title) in [(1, "b"), (2, "c"), (2, "d"), (3, "e"), (1, "f")] {
        versions.push(titled(versions.last().unwrap(), device, 1, title));
    }
    let last = versions.last().unwrap();
    for old in &versions {
        assert_eq!(merged_keeping_texts(old, last, None), *last);
        assert_eq!(merged_keeping_texts(last, old, None), *last);
    }
}

#[test]
fn a_dismissal_sticks_and_covers_earlier_drafts() {
    let draft = titled(&first(), 2, 4, "dra");
    let (a, b) = (titled(&draft, 2, 5, "draft"), titled(&first(), 3, 6, "b"));
    let merged = merged_keeping_texts(&a, &b, None);
    let path = format!("conflicts/{}", merged.entries("conflicts").next().unwrap().0);
    let dismissed = edited(&merged, 4, 2, edit().clear(path));
    for old in [&draft, &a, &b, &merged] {
        assert_eq!(merged_keeping_texts(&dismissed, old, None), dismissed);
    }
}

#[test]
fn first_notes_on_two_devices_conflict_and_so_does_a_clearing() {
    let notes = |device, now, text: &str| edited(&first(), device, now, edit().set("notes", text));
    let (a, b) = (notes(2, 5, "a"), notes(3, 6, "b"));
    assert_eq!(kept(&merged_keeping_texts(&a, &b, Some(&a))), ["a"]);
    assert!(kept(&merged_keeping_texts(&a, &notes(3, 6, "a"), None)).is_empty());
    let cleared = edited(&first(), 3, 9, edit().clear("title"));
    assert_eq!(kept(&merged_keeping_texts(&titled(&first(), 2, 5, "a"), &cleared, None)), ["a"]);
}

#[test]
fn where_the_payloads_cannot_tell_only_an_unsent_text_is_kept() {
    let foreign = payload(&json!({"title": "other client", "clocks": {"title": [9, 0, "x"]}}));
    let long_after = (2..20).fold(first(), |row, n| titled(&row, n, n.into(), &n.to_string()));
    assert!(long_after.to_bytes().len() < 256);
    for winner in [foreign, long_after] {
        assert!(kept(&merged_keeping_texts(&first(), &winner, Some(&first()))).is_empty());
        assert_eq!(
            kept(&merged_keeping_texts(&titled(&first(), 30, 2, "a"), &winner, Some(&first()))),
            ["a"]
        );
    }
}

#[test]
fn texts_without_clocks_are_told_apart_by_content() {
    let (old, new) = (payload(&json!({"title": "old"})), payload(&json!({"title": "new"})));
    let ours = titled(&old, 1, 5, "ours");
    assert_eq!(merged_keeping_texts(&ours, &old, None), ours);
    assert_eq!(kept(&merged_keeping_texts(&ours, &new, Some(&ours))), ["new"]);
}
