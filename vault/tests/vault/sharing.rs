//! Copies of shared items, and a server that lies about them.

use planner::{id::Id, item::Visibility};
use protocol::activities::Listed;
use serde_json::{Value, json};
use simulation::Server;
use vault::{CopyState, Problem, ShareError, SharedQuery, draft_of};

use crate::support::*;

fn seen_by(device: &Device) -> Vec<Listed> {
    device.run(device.vault.shared(&SharedQuery::default())).unwrap().activities
}

fn share(device: &Device, id: Id, visibility: Visibility) {
    device.vault.share(id, visibility).unwrap();
    device.sync();
}

fn shared_item() -> (Home, Device, Id) {
    let (home, laptop) = Home::new();
    let id = laptop.add("Skate");
    share(&laptop, id, Visibility::Semi);
    assert_eq!(laptop.vault.copy_state(id), Some(CopyState::Published));
    (home, laptop, id)
}

#[test]
fn a_copy_holds_only_title_tags_place_and_date() {
    let (home, laptop) = Home::new();
    let id = laptop.add("Skate");
    let fields = json!({"notes": "secret", "checklist/a": {"text": "secret"}, "priority": 1, "tags/winter": true,
        "loc_label": "North shore", "loc_lat": 59.97, "loc_lng": 10.73, "scheduled_at": "2027-02-06T11:00"});
    fields
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(path, value)| laptop.set(id, path, value.clone()));
    share(&laptop, id, Visibility::Semi);

    let put =
        home.server.take_requests().into_iter().find(|request| request.method == "PUT").unwrap();
    assert!(!put.path.contains(&id.to_string()));
    assert_eq!(
        serde_json::from_slice::<Value>(&put.body.unwrap()).unwrap(),
        json!({"visibility": "semi", "title": "Skate", "tags": ["winter"], "loc_label": "North shore",
               "loc_lat": 59.97, "loc_lng": 10.73, "scheduled_at": "2027-02-06T11:00"})
    );
    let draft = draft_of(&seen_by(&home.neighbour())[0].activity);
    assert_eq!((draft.start, draft.location), (laptop.item(id).start, laptop.item(id).location));
    assert_eq!((draft.visibility, draft.activity_id), (Visibility::Private, None));
}

#[test]
fn a_copy_follows_its_item_through_every_transition() {
    let (home, laptop, id) = shared_item();
    let (neighbour, phone) = (home.neighbour(), home.sign_in(PASSWORD));
    let seen = || seen_by(&neighbour).pop().map(|copy| (copy.activity.title, copy.owner));
    assert_eq!(seen(), Some(("Skate".into(), None)));

    phone.set(id, "title", "Ski");
    share(&phone, id, Visibility::Public);
    assert_eq!(seen(), Some(("Ski".into(), Some("ana".into()))));
    share(&phone, id, Visibility::Semi);
    assert_eq!(seen(), Some(("Ski".into(), None)));

    laptop.set(id, "trashed_at", 1);
    laptop.sync();
    assert_eq!(seen(), None);
    laptop.set(id, "trashed_at", Value::Null);
    laptop.sync();
    assert_eq!(seen(), Some(("Ski".into(), None)));
    share(&laptop, id, Visibility::Private);
    phone.sync();
    assert_eq!((seen(), phone.vault.copy_state(id)), (None, None));
}

#[test]
fn an_item_shared_offline_is_published_after_a_reload() {
    let (home, mut laptop) = Home::new();
    let id = laptop.add("Skate");
    laptop.vault.share(id, Visibility::Public).unwrap();
    laptop.browser.settle();
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.vault.copy_state(id), Some(CopyState::Waiting));
    home.server.take_requests();
    laptop.sync();
    let copy = laptop.item(id).activity_id.unwrap();
    assert_eq!(
        home.server.take_writes(),
        ["POST api/rows".into(), format!("PUT api/activities/{copy}")]
    );
}

#[test]
fn a_server_that_claims_a_private_item_is_shared_gets_nothing() {
    let (home, mut laptop, id) = shared_item();
    let once = laptop.item(id).activity_id.unwrap();
    share(&laptop, id, Visibility::Private);
    laptop.set(id, "title", "a private title");
    laptop.sync();

    // It names the row itself, and the copy that the item once had.
    let claims = [id, once].map(|id| json!({"id": id, "visibility": "public", "title": "x"}));
    laptop.browser.connect(
        home.altering("GET api/activities", move |page| page["activities"] = json!(claims)),
    );
    laptop.reload(PASSWORD).unwrap();
    home.server.take_requests();
    laptop.sync();
    let writes = home.server.take_writes();
    assert!(
        writes.len() == 2 && writes.iter().all(|write| write.starts_with("DELETE")),
        "{writes:?}"
    );
    assert_eq!(laptop.item(id).visibility, Visibility::Private);
}

#[test]
fn a_server_that_goes_back_to_when_an_item_was_shared_gets_nothing_new() {
    let (home, laptop, id) = shared_item();
    let restore = home.server.back_up();
    share(&laptop, id, Visibility::Private);
    laptop.set(id, "title", "a private title");
    laptop.sync();
    restore();
    home.server.take_requests();
    laptop.sync();
    assert!(!home.server.take_writes().iter().any(|write| write.starts_with("PUT")));
    assert_eq!(home.server.count("activities"), 0);
}

#[test]
fn a_copy_that_the_server_made_public_is_made_anonymous_again() {
    let (home, ..) = shared_item();
    home.server.sql("UPDATE activities SET public = 1, title = 'altered'");
    home.sign_in(PASSWORD);
    assert_eq!(home.server.count("activities WHERE NOT public AND title = 'Skate'"), 1);
}

#[test]
fn only_sharing_again_replaces_a_missing_copy() {
    let (home, _laptop, id) = shared_item();
    home.server.sql("DELETE FROM activities");
    let phone = home.sign_in(PASSWORD);
    phone.set(id, "title", "Ski");
    phone.sync();
    assert_eq!(
        (phone.vault.copy_state(id), home.server.count("activities")),
        (Some(CopyState::Missing), 0)
    );
    share(&phone, id, Visibility::Semi);
    assert_eq!(
        (phone.vault.copy_state(id), home.server.count("activities")),
        (Some(CopyState::Published), 1)
    );
}

#[test]
fn copies_are_left_alone_while_the_rows_are_in_doubt() {
    let (home, ..) = shared_item();
    home.server.sql("DELETE FROM rows");
    assert_eq!(home.sign_in(PASSWORD).try_sync(), Some(Problem::Tampered));
    assert_eq!(home.server.count("activities"), 1);
}

#[test]
fn a_copy_goes_while_its_item_is_over_a_limit() {
    let (home, laptop, id) = shared_item();
    laptop.set(id, "title", "x".repeat(501));
    laptop.sync();
    let why = ShareError::TooLong { what: "title", limit: 500 };
    assert_eq!(laptop.vault.copy_state(id), Some(CopyState::Refused(why.to_string())));
    assert_eq!(
        (laptop.vault.share(id, Visibility::Public), home.server.count("activities")),
        (Err(why), 0)
    );
    laptop.set(id, "title", "Ski");
    laptop.sync();
    assert_eq!(
        (laptop.vault.copy_state(id), home.server.count("activities")),
        (Some(CopyState::Published), 1)
    );
}

#[test]
fn shared_tags_are_fetched_without_a_prefix_and_a_search_stays_one_parameter() {
    let (home, laptop, id) = shared_item();
    laptop.set(id, "tags/a&mine=x", true);
    laptop.sync();
    home.server.take_requests();
    assert_eq!(laptop.run(laptop.vault.shared_tags()).unwrap(), ["a&mine=x"]);
    assert_eq!(home.server.take_requests()[0].path, "api/tags");
    let query = SharedQuery { tag: Some("a&mine=x".into()), ..SharedQuery::default() };
    assert_eq!(laptop.run(laptop.vault.shared(&query)).unwrap().activities.len(), 1);
}
