//! Compatibility with the first release's files. Add samples for a new format; never replace these.

use std::{fs, path::PathBuf};

use crate::{
    authenticator_app::TotpApp,
    passkeys::{self, Authenticator},
    support::*,
};

fn fixture(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/server/fixtures", name].iter().collect()
}

fn assert_serves_the_sample(mut server: Server) {
    let sample: Value = serde_json::from_slice(&fs::read(fixture("v1.json")).unwrap()).unwrap();
    let [password, recovery] = ["password", "recovery"].map(|slot| sample[slot].clone());
    let keys = Keys { generation: 1, password, recovery, write_key: text(&sample["write_key"]) };
    let app = TotpApp { secret: text(&sample["totp"]), backup_codes: Vec::new() };
    server.flags = passkeys::FLAGS.map(String::from).into();
    server.resume();

    // A missing field reads as null on both sides of a comparison.
    assert!(sample["passkey_wrap"].is_object() && !list(&sample["rows"]).is_empty());
    let mut ana = Person::new(server.browser(), "ana", keys);
    server.sql("UPDATE authenticators SET last_step = 0");
    let signed_in = ana.sign_in_with(json!({"second_factor": app.code(0)})).ok();
    assert_eq!(signed_in["wrapped_dek_pw"], ana.keys.password["wrapped_dek_pw"]);
    ana.recover("unlock", json!({"second_factor": sample["backup_code"]})).ok();
    assert_eq!(Authenticator::new(1).sign_in(&ana).ok()["wrap"], sample["passkey_wrap"]);
    assert_eq!(json!(ana.pull()), sample["rows"]);
    assert_eq!(ana.push(&[row()]).ok()["seq"], 3);
    assert_eq!(ana.get("/api/activities?tag=winter").ok(), sample["activities"]);
    assert_eq!(
        ana.post("/api/auth/challenge", json!({"email": "nobody@x"})).ok(),
        sample["made_up_salts"]
    );
}

#[test]
fn the_first_data_folder_still_serves() {
    let server = Server::stopped();
    fs::create_dir(server.path("data")).unwrap();
    for (sample, name) in [("v1.db", "hushday.db"), ("v1.server-key", "server.key")] {
        fs::copy(fixture(sample), server.path("data").join(name)).unwrap();
    }
    assert_serves_the_sample(server);
}

#[test]
fn the_first_backups_still_restore() {
    for name in ["v1.backup", "v1.backup.age"] {
        let server = Server::stopped();
        fs::copy(fixture(name), server.path("saved")).unwrap();
        fs::copy(fixture("v1.identity"), server.path("key")).unwrap();
        server.run("restore saved --identity key").unwrap();
        assert_serves_the_sample(server);
    }
}

#[test]
fn a_session_of_the_release_goes_on_in_the_folder_that_it_left() {
    let release: PathBuf = [env!("CARGO_MANIFEST_DIR"), "../e2e/releases/a2ec383"].iter().collect();
    let facts: Value =
        serde_json::from_slice(&fs::read(release.join("facts.json")).unwrap()).unwrap();
    let mut server = Server::stopped();
    fs::create_dir(server.path("data")).unwrap();
    for file in fs::read_dir(release.join("data")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), server.path("data").join(file.file_name())).unwrap();
    }
    // A session ends by the real clock.
    server.sql("UPDATE sessions SET created_at = unixepoch(), used_at = unixepoch()");
    server.resume();

    let browser = server.browser();
    browser.cookie.replace(text(&facts["cookie"]));
    let pulled = browser.get("/api/rows?after=0").ok();
    for part in ["rows", "head", "seq"] {
        assert!(!pulled[part].is_null(), "{part}");
        assert_eq!(pulled[part], facts["sealed"][part]);
    }
    assert!(!list(&pulled["rows"]).is_empty() && !list(&facts["activities"]).is_empty());
    assert_eq!(browser.get("/api/activities").ok()["activities"], facts["activities"]);
}
