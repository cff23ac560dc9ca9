//! Sessions, and the list of signed-in browsers.

use crate::{authenticator_app::TotpApp, support::*};

#[test]
fn a_device_is_listed_by_name_and_can_be_signed_out() {
    let server = Server::start();
    let (ana, ben) = (server.person("ana"), server.person("ben"));
    let mut phone = ana.in_new_browser().moved_to("192.0.2.7");
    phone.browser = phone.with("user-agent", "Mozilla/5.0 (Android 15; <script>) Firefox/140.0");
    phone.sign_in().ok();

    let devices = ana.overview()["devices"].clone();
    assert_eq!(pluck(&devices, "name"), ["Unknown device", "Firefox on Android"]);
    assert_eq!(pluck(&devices, "address"), ["127.0.0.1", "192.0.2.7"]);
    assert_eq!((&devices[0]["current"], &devices[1]["current"]), (&json!(true), &json!(false)));

    let (path, one) = ("/api/account/devices/sign-out", json!({"device": devices[1]["id"]}));
    let tablet = ana.second_device();
    ben.as_owner(path, one.clone()).refused(404, "not_found");
    ana.as_owner(path, one).ok();
    assert!(!phone.is_signed_in() && tablet.is_signed_in());
    ana.as_owner(path, json!({})).ok();
    assert!(!tablet.is_signed_in() && ana.is_signed_in() && ben.is_signed_in());
}

#[test]
fn a_token_is_renewed_on_sign_in_and_on_each_security_change() {
    let server = Server::start();
    let mut ana = server.person("ana");
    let replace = json!({"recovery": Keys::random(1).recovery});
    let changes: [&dyn Fn(&mut Person); 7] = [
        &|ana| drop(ana.sign_in().ok()),
        &|ana| ana.change_password(),
        &|ana| drop(ana.as_owner("/api/account/recovery/replace", replace.clone()).ok()),
        &|ana| drop(TotpApp::turn_on(ana)),
        &|ana| drop(ana.as_owner("/api/account/backup-codes", json!({})).ok()),
        &|ana| drop(ana.as_owner("/api/account/totp/remove", json!({})).ok()),
        &|ana| ana.rotate(2),
    ];
    for change in changes {
        let copy = ana.clone();
        change(&mut ana);
        assert!(ana.is_signed_in() && !copy.is_signed_in());
    }
    assert_eq!(server.count("sessions"), 1);
}

#[test]
fn a_session_has_an_idle_and_a_whole_lifetime() {
    let server = Server::start();
    let ana = server.person("ana");
    let age = |column: &str, days: u32| {
        server.sql(&format!("UPDATE sessions SET {column} = {column} - {days} * 86400"))
    };
    for _ in 0..2 {
        age("used_at", 59);
        assert!(ana.is_signed_in());
    }
    age("used_at", 60);
    assert!(!ana.is_signed_in());

    ana.sign_in().ok();
    age("created_at", 364);
    assert!(ana.is_signed_in());
    age("created_at", 1);
    assert!(!ana.is_signed_in());
}

#[test]
fn the_oldest_of_too_many_sessions_ends() {
    let server = Server::start();
    let ana = server.person("ana");
    let later: Vec<_> = (0..100).map(|_| ana.second_device()).collect();
    assert!(!ana.is_signed_in() && later[0].is_signed_in());
}
