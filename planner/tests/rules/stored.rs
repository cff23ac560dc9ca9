//! Rows as earlier releases and other clients wrote them.

use planner::{
    editor::Scope, id::Id, item::Priority, list::Color, payload::Payload, places::Place,
};

use crate::device::*;

const ID: Id = Id([9; 16]);

fn device_with_row(json: &str) -> Device {
    let mut device = Device::new();
    device.planner.put(ID, json.as_bytes()).unwrap();
    device.rows.insert(ID, Payload::parse(json.as_bytes()).unwrap());
    device
}

#[test]
fn the_frozen_item_reads_whole_and_is_written_back_the_same() {
    let frozen = include_str!("fixtures/item-v1.json");
    let mut device = device_with_row(frozen);
    let item = device.item(ID).clone();
    assert_eq!(
        (item.priority, item.unread.len(), item.checklist[0].text.as_str()),
        (Some(Priority::Medium), 0, "Ice picks")
    );
    assert_eq!(
        device.calendar("2027-02-01", "2027-03-31"),
        [
            "02-06 11:00 Skate on the lake ✓",
            "02-10 18:00 Skate on the lake",
            "02-20 20:00 Skate at night",
            "02-27 11:00 Skate on the lake"
        ]
    );
    let copy = Id([8; 16]);
    device.apply(&vec![item.to_edit(copy)]);
    let mut written: serde_json::Value =
        serde_json::from_slice(&device.rows[&copy].to_bytes()).unwrap();
    written.as_object_mut().unwrap().remove("clocks");
    assert_eq!(written, serde_json::from_str::<serde_json::Value>(frozen).unwrap());
}

#[test]
fn frozen_lists_settings_and_ends_read() {
    let device =
        device_with_row(r#"{"kind": "list", "name": "Home", "color": "teal", "order": "V"}"#);
    assert_eq!(
        device.planner.list(ID).map(|list| (list.name.as_str(), list.color)),
        Some(("Home", Color::Teal))
    );
    let device = device_with_row(
        r#"{"kind": "settings", "week_start": 7, "event_minutes": 30, "theme": "sepia"}"#,
    );
    let settings = device.planner.settings();
    assert_eq!((settings.week_start, settings.event_minutes, settings.theme), (Some(7), 30, None));
    assert_eq!(
        device_with_row(r#"{"title": "Done", "done_at": 1799830800000}"#).show(&Place::Logbook),
        "[13] Done"
    );
    assert_eq!(
        device_with_row(r#"{"title": "Gone", "event": true, "trashed_at": 1}"#).show(&Place::Trash),
        "Gone"
    );
    assert_eq!(device_with_row(r#"{"purged": true, "trashed_at": 1}"#).planner.items().count(), 0);
}

#[test]
fn a_bad_or_unknown_field_costs_only_itself_and_survives_an_edit() {
    let mut device = device_with_row(
        r#"{"title": "Odd", "scheduled_at": "soon", "priority": "high", "mood": 3}"#,
    );
    assert_eq!(device.show(&Place::Someday), "Odd");
    device.update(ID, Scope::All, |item, _| item.title = "Even".into());
    assert_eq!(device.rows[&ID].get("mood"), Some(&3.into()));
    assert_eq!(device.rows[&ID].get("scheduled_at"), Some(&"soon".into()));
}
