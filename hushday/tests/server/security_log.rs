//! The security log.

use crate::{
    authenticator_app::TotpApp,
    passkeys::{self, Authenticator},
    support::*,
};

#[test]
fn the_log_shows_its_owner_each_sign_in_failure_and_change() {
    let server = Server::with(&passkeys::FLAGS);
    let (mut ana, ben) = (server.person("ana"), server.person("ben"));
    ana.moved_to("192.0.2.7").guess();
    ana.recover("unlock", json!({"rec_verifier": random(32)}));
    ana.second_device().post("/api/auth/logout", json!({})).ok();
    ana.recover("unlock", json!({})).ok();
    ana.recover("complete", json!({"password": ana.keys.password})).ok();
    ana.change_password();
    ana.as_owner("/api/account/recovery/replace", json!({"recovery": ana.keys.recovery})).ok();
    let passkey = Authenticator::new(1);
    passkey.add(&ana, json!({})).ok();
    passkey.sign_in(&ana).ok();
    ana.as_owner("/api/account/passkeys/remove", json!({"id": passkey.id})).ok();
    let app = TotpApp::turn_on(&ana);
    ana.sign_in_with(json!({"second_factor": "wrong"}));
    ana.sign_in_with(json!({"second_factor": app.backup_codes[0]})).ok();
    ana.as_owner("/api/account/devices/sign-out", json!({})).ok();
    ana.push(&[row()]).ok();
    ana.publish("semi", json!({"title": "Skate"}));
    ana.rotate(2);
    server.run("reset-second-factor ana").unwrap();

    assert_eq!(
        ana.logged().join(" "),
        "account_created wrong_password wrong_recovery_code signed_in signed_out \
         recovery_code_used recovered password_changed recovery_code_replaced passkey_added \
         signed_in_with_passkey passkey_removed totp_added wrong_second_factor backup_code_used \
         signed_in others_signed_out key_rotated second_factor_reset"
    );
    assert_eq!(ben.logged(), ["account_created"]);

    let csv = ana.get("/api/account/log.csv").text();
    assert_eq!(csv.lines().count(), 1 + ana.logged().len());
    assert_contains(&csv, &["Z,wrong_password,Wrong password,ana,,192.0.2.7,Unknown device\r\n"]);
}

#[test]
fn a_long_log_comes_in_pages_and_no_cell_is_a_formula() {
    let server = Server::start();
    let (admin, ben) = (server.person("ana"), server.person("ben"));
    let path = format!("/api/admin/accounts/{}", ben.id());
    for _ in 0..100 {
        admin.post(&path, json!({"action": "enable"})).ok();
    }
    let first = ben.get("/api/account/log").ok();
    let second = ben.get(&format!("/api/account/log?cursor={}", text(&first["next"]))).ok();
    assert_eq!(pluck(&first["entries"], "by"), ["@ana"; 100]);
    assert_eq!(
        (pluck(&second["entries"], "event"), &second["next"]),
        (vec!["account_created".into()], &Value::Null)
    );
    assert_contains(&ben.get("/api/account/log.csv").text(), &[",ben,'@ana,"]);
}

#[test]
fn the_log_is_append_only_but_for_its_retention() {
    let mut server = Server::start();
    let ana = server.person("ana");
    for sql in [
        "UPDATE security_log SET event = 'x'",
        "DELETE FROM security_log",
        "INSERT OR REPLACE INTO security_log (id, at, event) VALUES (1, 0, 'x')",
    ] {
        assert_contains(
            &server.database().execute_batch(sql).unwrap_err().to_string(),
            &["append-only"],
        );
    }
    server.sql(
        "INSERT INTO security_log (at, event, account)
         VALUES (unixepoch() - 366 * 86400, 'old', 1), (unixepoch() - 364 * 86400, 'recent', 1)",
    );
    server.resume();
    wait_until(30, "the old entry goes", || ana.logged() == ["account_created", "recent"]);
}
