//! What signing out would lose.

use std::rc::Rc;

use simulation::{Endpoint, Server};
use vault::ports::Request;

use crate::support::*;

fn is_safe(device: &Device) -> bool {
    device.run(device.vault.confirm_all_on_server())
}

#[test]
fn a_restored_server_gets_what_it_lacks_before_it_counts_as_holding_everything() {
    let (env, laptop) = TestEnv::new();
    let restore = env.server.back_up();
    laptop.add("After the backup");
    laptop.sync();
    restore();
    assert_eq!(laptop.vault.only_on_device(), 0, "as far as it knows");
    assert!(is_safe(&laptop));
    assert_eq!(env.sign_in(PASSWORD).titles(), ["After the backup"]);
}

#[test]
fn a_server_that_is_away_or_has_ended_the_session_has_shown_nothing() {
    let (env, [laptop, _], _) = TestEnv::with_item("Skate");
    laptop.browser.connect(offline());
    assert!(!is_safe(&laptop));
    laptop.browser.connect(env.server.clone());
    assert!(is_safe(&laptop));
    env.server.sql("DELETE FROM sessions");
    assert!(!is_safe(&laptop));
}

#[test]
fn an_account_that_is_deleted_without_a_receipt_leaves_the_device_too() {
    let (env, [laptop, _], _) = TestEnv::with_item("Skate");
    let server = env.server.clone();
    laptop.browser.connect(Rc::new(move |request: &Request, cookie: &str| {
        let mut reply = server.answer(request, cookie)?;
        if name(request) == "POST api/account/delete" {
            reply.answer.status = 409;
            reply.answer.body = br#"{"error": "conflict", "message": "Not erased yet."}"#.into();
        }
        Some(reply)
    }));
    let proof = laptop.run(laptop.vault.confirm(PASSWORD)).unwrap();
    let error = laptop.run(laptop.vault.delete_account(&proof)).unwrap_err();
    assert_eq!((&*error.to_string(), laptop.stored_bytes()), ("Not erased yet.", vec![]));
}
