//! The published vectors, and the laws on random payloads.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{Payload, json_of, merged, payload};

#[test]
fn the_published_vectors_hold_in_both_orders() {
    let vectors = include_str!("../../../../docs/merge-vectors-v1.json");
    let vectors: Value = serde_json::from_str(vectors).unwrap();
    let cases = vectors["cases"].as_array().unwrap();
    assert!(cases.len() > 10);
    for case in cases {
        let (a, b) = (payload(&case["a"]), payload(&case["b"]));
        assert_eq!(json_of(&merged(&a, &b)), case["merged"], "{}", case["name"]);
        assert_eq!(json_of(&merged(&b, &a)), case["merged"], "{}", case["name"]);
    }
}

/// Few names, values and clocks, so that they collide; any field may have any shape.
fn any_payload() -> impl Strategy<Value = Payload> {
    let values = json!([
        null, 1, 1.0, 1.5, "a", "b", [], ["x"], ["y", "x", 3], {}, {"x": 1}, {"x": null, "y": {"z": 2}}
    ]);
    let value = prop::sample::select(values.as_array().unwrap().clone());
    let field = prop::sample::select(vec!["title", "tags", "list", "list-b", "list/x"]);
    let path = prop::sample::select(vec!["title", "tags", "tags/x", "list", "list/x", "list/y"]);
    let clock = (0..3u8, 0..2u8, prop::sample::select(vec!["", "a", "b"]));
    let fields = prop::collection::btree_map(field, value, 0..4);
    (fields, prop::collection::btree_map(path, clock, 0..4)).prop_map(|(fields, clocks)| {
        let mut json = json!(fields);
        json["clocks"] = json!(clocks);
        payload(&json)
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn merging_is_commutative_associative_and_idempotent(
        a in any_payload(), b in any_payload(), c in any_payload()
    ) {
        let ab = merged(&a, &b);
        prop_assert_eq!(&ab, &merged(&b, &a));
        prop_assert_eq!(merged(&ab, &c), merged(&a, &merged(&b, &c)));
        prop_assert_eq!(&merged(&a, &a), &a);
        prop_assert_eq!(&merged(&ab, &a), &ab);
    }

    #[test]
    fn nothing_is_lost_in_writing_a_merge(a in any_payload(), b in any_payload()) {
        let ab = merged(&a, &b);
        prop_assert_eq!(Payload::parse(&ab.to_bytes()), Ok(ab));
    }

    #[test]
    fn check_agrees_with_parse(a in any_payload(), at: prop::sample::Index, byte: u8) {
        let mut bytes = a.to_bytes();
        prop_assert_eq!(Payload::check(&bytes), Ok(()));
        *at.get_mut(&mut bytes) = byte;
        prop_assert_eq!(Payload::check(&bytes), Payload::parse(&bytes).map(drop));
    }
}

#[test]
fn what_is_not_a_json_object_is_refused() {
    let deep = format!(r#"{{"a":{}{}}}"#, "[".repeat(5000), "]".repeat(5000));
    for bad in ["", "[]", "null", "{} x", r#"{"a":1e999}"#, r#"{"a":"\ud83d"}"#, &deep] {
        assert!(Payload::parse(bad.as_bytes()).is_err(), "{bad}");
        assert!(Payload::check(bad.as_bytes()).is_err(), "{bad}");
    }
}
