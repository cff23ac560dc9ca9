//! Copies of shared items, and a server that lies about them.

use planner::{id::Id, item::Visibility};
use protocol::activities::Listed;
use serde_json::{Value, json};
use simulation::Server;
use vault::{CopyRefusal, CopyState, Problem, ShareError, SharedField, SharedQuery, draft_of};

use crate::support::*;

fn seen_by(device: &Device) -> Vec<Listed> {
    device.run(device.vault.shared(&SharedQuery::default())).unwrap().activities
}

fn share(device: &Device, id: Id, visibility: Visibility) {
    device.vault.share(id, visibility).unwrap();
    device.sync();
}

fn shared_item() -> (TestEnv, Device, Id) {
    let (env, laptop) = TestEnv::new();
    let id = laptop.add("Skate");
    share(&laptop, id, Visibility::Semi);
    assert_eq!(laptop.vault.copy_state(id), Some(CopyState::Published));
    (env, laptop, id)
}

#[test]
fn a_copy_holds_only_title_tags_place_and_date() {
    let (env, laptop) = TestEnv::new();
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
        env.server.take_requests().into_iter().find(|request| request.method == "PUT").unwrap();
    assert!(!put.path.contains(&id.to_string()));
    assert_eq!(
        serde_json::from_slice::<Value>(&put.body.unwrap()).unwrap(),
        json!({"visibility": "semi", "title": "Skate", "tags": ["winter"], "loc_label": "North shore",
               "loc_lat": 59.97, "loc_lng": 10.73, "scheduled_at": "2027-02-06T11:00"})
    );
    let draft = draft_of(&seen_by(&env.other_account())[0].activity);
    assert_eq!((draft.start, draft.location), (laptop.item(id).start, laptop.item(id).location));
    assert_eq!((draft.visibility, draft.activity_id), (Visibility::Private, None));
}

#[test]
fn a_copy_follows_its_item_through_every_transition() {
    let (env, laptop, id) = shared_item();
    let (other_account, phone) = (env.other_account(), env.sign_in(PASSWORD));
    let seen = || seen_by(&other_account).pop().map(|copy| (copy.activity.title, copy.owner));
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
    let (env, mut laptop) = TestEnv::new();
    let id = laptop.add("Skate");
    laptop.vault.share(id, Visibility::Public).unwrap();
    laptop.browser.settle();
    laptop.reload(PASSWORD).unwrap();
    assert_eq!(laptop.vault.copy_state(id), Some(CopyState::Waiting));
    env.server.take_requests();
    laptop.sync();
    let copy = laptop.item(id).activity_id.unwrap();
    assert_eq!(
        env.server.take_writes(),
        ["POST api/rows".into(), format!("PUT api/activities/{copy}")]
    );
}

#[test]
fn a_server_that_claims_a_private_item_is_shared_gets_nothing() {
    let (env, mut laptop, id) = shared_item();
    let once = laptop.item(id).activity_id.unwrap();
    share(&laptop, id, Visibility::Private);
    laptop.set(id, "title", "a private title");
    laptop.sync();

    // It names the row itself, and the copy that the item once had.
    let claims = [id, once].map(|id| json!({"id": id, "visibility": "public", "title": "x"}));
    laptop.browser.connect(
        env.altering_answers("GET api/activities", move |page| page["activities"] = json!(claims)),
    );
    laptop.reload(PASSWORD).unwrap();
    env.server.take_requests();
    laptop.sync();
    let writes = env.server.take_writes();
    assert!(
        writes.len() == 2 && writes.iter().all(|write| write.starts_with("DELETE")),
        "{writes:?}"
    );
    assert_eq!(laptop.item(id).visibility, Visibility::Private);
}

#[test]
fn a_server_that_goes_back_to_when_an_item_was_shared_gets_nothing_new() {
    let (env, laptop, id) = shared_item();
    let (restore, copy) = (env.server.back_up(), laptop.item(id).activity_id.unwrap());
    share(&laptop, id, Visibility::Private);
    laptop.set(id, "title", "a private title");
    laptop.sync();
    restore();
    env.server.take_requests();
    laptop.sync();
    assert_eq!(
        env.server.take_writes(),
        ["POST api/rows".into(), format!("DELETE api/activities/{copy}")]
    );
    assert_eq!(env.server.count("activities"), 0);
}

#[test]
fn a_copy_that_the_server_made_public_is_made_anonymous_again() {
    let (env, ..) = shared_item();
    env.server.sql("UPDATE activities SET public = 1, title = 'altered'");
    env.sign_in(PASSWORD);
    assert_eq!(env.server.count("activities WHERE NOT public AND title = 'Skate'"), 1);
}

#[test]
fn only_sharing_again_replaces_a_missing_copy() {
    let (env, _laptop, id) = shared_item();
    env.server.sql("DELETE FROM activities");
    let phone = env.sign_in(PASSWORD);
    phone.set(id, "title", "Ski");
    phone.sync();
    assert_eq!(
        (phone.vault.copy_state(id), env.server.count("activities")),
        (Some(CopyState::Missing), 0)
    );
    share(&phone, id, Visibility::Semi);
    assert_eq!(
        (phone.vault.copy_state(id), env.server.count("activities")),
        (Some(CopyState::Published), 1)
    );
}

#[test]
fn copies_are_left_alone_while_the_rows_are_in_doubt() {
    let (env, ..) = shared_item();
    env.server.sql("DELETE FROM rows");
    assert_eq!(env.sign_in(PASSWORD).try_sync(), Some(Problem::Tampered));
    assert_eq!(env.server.count("activities"), 1);
}

#[test]
fn a_copy_goes_while_its_item_is_over_a_limit() {
    let (env, laptop, id) = shared_item();
    laptop.set(id, "title", "x".repeat(501));
    laptop.sync();
    let error = ShareError::TooLong { what: "title", limit: 500 };
    assert_eq!(laptop.vault.copy_state(id), Some(CopyState::Refused(error.to_string())));
    assert_eq!(laptop.vault.copy_refusal(id), Some(CopyRefusal::Item(error.clone())));
    assert_eq!(error.too_long_field(), Some(SharedField::Title));
    assert_eq!(
        (laptop.vault.share(id, Visibility::Public), env.server.count("activities")),
        (Err(error), 0)
    );
    laptop.set(id, "title", "Ski");
    laptop.sync();
    assert_eq!(
        (laptop.vault.copy_state(id), env.server.count("activities")),
        (Some(CopyState::Published), 1)
    );
}

#[test]
fn shared_tags_are_fetched_without_a_prefix_and_a_search_stays_one_parameter() {
    let (env, laptop, id) = shared_item();
    laptop.set(id, "tags/a&mine=x", true);
    laptop.sync();
    env.server.take_requests();
    assert_eq!(laptop.run(laptop.vault.shared_tags()).unwrap(), ["a&mine=x"]);
    assert_eq!(env.server.take_requests()[0].path, "api/tags");
    let query = SharedQuery { tag: Some("a&mine=x".into()), ..SharedQuery::default() };
    assert_eq!(laptop.run(laptop.vault.shared(&query)).unwrap().activities.len(), 1);
}
