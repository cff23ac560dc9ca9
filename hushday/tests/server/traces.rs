//! Byte scans of the data folder and the log, for secrets and deleted data.

use crate::{
    authenticator_app::TotpApp,
    passkeys::{self, Authenticator},
    support::*,
};

#[test]
fn no_secret_is_stored_or_logged_in_the_clear_after_any_flow() {
    let server = Server::with(&["--public-url", passkeys::ORIGIN]);
    let mut secrets: Vec<String> = Vec::new();
    let mut scan = |person: &Person, more: &[String]| {
        let Keys { password, recovery, write_key, .. } = &person.keys;
        let token = person.cookie.borrow().split(['=', '.']).nth(1).unwrap().to_owned();
        secrets.extend([
            text(&password["auth_verifier"]),
            text(&recovery["rec_verifier"]),
            write_key.clone(),
            token,
        ]);
        secrets.extend_from_slice(more);
        for secret in &secrets {
            let bytes = decode(secret);
            let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            assert!(
                !server.files_contain(secret)
                    && !server.files_contain(&bytes)
                    && !server.files_contain(hex)
            );
        }
    };
    let token_of = |link: &str| link.split_once('#').unwrap().1.to_owned();

    let invite = token_of(&server.announced("the admin, at "));
    let mut ana = Person::new(server.browser(), "ana", Keys::random(1));
    ana.sign_up(Some(&invite)).ok();
    // The scan does find what is there.
    assert!(server.files_contain(decode(&text(&ana.keys.password["wrapped_dek_pw"]))));
    let unused = token_of(&text(&ana.post("/api/admin/invites", json!({})).ok()["link"]));
    scan(&ana, &[invite, unused]);

    let guess = random(32);
    ana.sign_in_with(json!({"auth_verifier": guess}));
    ana.sign_in_with(json!({"email": "typed-a-password@here"}));
    ana.sign_in_with(json!({"auth_verifier": [guess]}));
    ana.get(&format!("/api/activities?q={guess}"));
    ana.get(&format!("/api/{guess}"));
    ana.push(&[row()]).ok();
    scan(&ana.second_device(), &[guess, encode(b"typed-a-password")]);
    ana.change_password();
    scan(&ana, &[]);

    let passkey = Authenticator::new(1);
    passkey.add(&ana, json!({"wrap": passkeys::wrap(1)})).ok();
    passkey.sign_in(&ana).ok();
    let app = TotpApp::turn_on(&ana);
    let codes = app.backup_codes.iter().flat_map(|code| [code.clone(), code.replace('-', "")]);
    let typed: Vec<_> =
        codes.chain([app.secret.clone()]).map(|code| encode(code.as_bytes())).collect();
    scan(&ana, &[typed, vec![encode(&app.bytes())]].concat());

    let unlocked = ana.recover("unlock", json!({"second_factor": app.backup_codes[0]})).ok();
    ana.keys.password = Keys::random(1).password;
    ana.recover("complete", json!({"password": ana.keys.password, "ticket": unlocked["ticket"]}))
        .ok();
    scan(&ana, &[text(&unlocked["ticket"])]);
    ana.rotate(2);
    scan(&ana, &[]);

    assert_eq!(server.count("slots WHERE verifier_hash LIKE '$argon2id$v=19$%'"), 2);
    assert_contains(&server.log(), &["POST /api/auth/login"]);
    assert!(!server.log().contains("ana@example.org"));
}

#[test]
fn a_withdrawn_copy_leaves_the_database_and_its_wal_within_5_seconds() {
    let server = Server::unlimited();
    let ana = server.person("ana");
    // Enough of them, of varied length, that SQLite moves rows between pages as they go.
    let copy = |number: usize, word: &str| {
        let mark = format!("{word}{number}q");
        json!({"visibility": "semi", "title": mark.repeat(1 + number % 30), "tags": [format!("t{mark}")], "loc_label": mark})
    };
    let word = |number: usize| if number.is_multiple_of(5) { "kept" } else { "gone" };
    let paths: Vec<_> =
        (0..300).map(|number| ana.publish("semi", copy(number, word(number)))).collect();
    assert!(server.files_contain("gone1q"));

    for (number, path) in paths.iter().enumerate() {
        match number % 5 {
            0 => continue,
            1 => ana.put(path, copy(number, "edited")),
            2 => ana.delete(&path.replace("/api/", "/api/admin/")),
            _ => ana.delete(path),
        }
        .ok();
    }
    wait_until(5, "the text is gone", || !server.files_contain("gone"));
    assert_eq!((server.count("activities"), server.count("activity_tags")), (120, 120));
    assert_eq!(
        pluck(&ana.get("/api/activities?tag=tkept5q").ok()["activities"], "loc_label"),
        ["kept5q"]
    );
}

#[test]
fn a_replaced_wrap_leaves_the_database_and_its_wal() {
    let server = Server::with(&passkeys::FLAGS);
    let (mut ana, passkey) = (server.person("ana"), Authenticator::new(1));
    let stored = |wrap: &Value| server.assert_files_contain(decode(&text(wrap)));
    let erased = |wrap: &Value| {
        wait_until(5, "the old wrap is gone", || !server.files_contain(decode(&text(wrap))));
    };
    let first = ana.keys.clone();
    stored(&first.password["wrapped_dek_pw"]);
    ana.change_password();
    erased(&first.password["wrapped_dek_pw"]);

    let wrap = passkeys::wrap(1);
    passkey.add(&ana, json!({"wrap": wrap})).ok();
    stored(&first.recovery["wrapped_dek_rec"]);
    stored(&wrap["wrapped_dek"]);
    ana.rotate(2);
    erased(&first.recovery["wrapped_dek_rec"]);
    erased(&wrap["wrapped_dek"]);

    passkey.sign_in(&ana).ok();
    stored(&json!(passkey.id));
    ana.as_owner("/api/account/passkeys/remove", json!({"id": passkey.id})).ok();
    erased(&json!(passkey.id));
    ana.sign_in().ok();
}

#[test]
fn an_erasure_outlasts_a_crash_and_a_long_read() {
    let mut server = Server::start();
    let ana = server.person("ana");
    let path = ana.publish("public", json!({"title": "Regretted"}));
    server.assert_files_contain("Regretted");
    let reader = server.database();
    reader.execute_batch("BEGIN; SELECT * FROM activities").unwrap();
    ana.delete(&path).ok();
    server.kill();
    server.resume();
    assert_eq!(server.count("erasures"), 1);
    reader.execute_batch("COMMIT").unwrap();
    wait_until(5, "the text is gone", || !server.files_contain("Regretted"));
}

#[test]
fn a_deleted_account_leaves_no_trace_in_the_database() {
    let server = Server::with(&passkeys::FLAGS);
    let mut ben = server.person("ben");
    let mut leaver = server.person("zanzibar").moved_to("192.0.2.77");
    let (his, hers): (Vec<_>, Vec<_>) = (0..200).map(|_| (row(), row())).unzip();
    for (his, hers) in his.chunks(20).zip(hers.chunks(20)) {
        ben.push(his).ok();
        leaver.push(hers).ok();
    }
    leaver.publish("semi", json!({"title": "Kite surfing", "tags": ["windy"]}));
    let first_wrap = leaver.keys.password["wrapped_dek_pw"].clone();
    server.assert_files_contain(decode(&text(&first_wrap)));
    leaver.change_password();
    leaver.second_device().guess();
    let passkey = Authenticator::new(1);
    passkey.add(&leaver, json!({})).ok();
    TotpApp::turn_on(&leaver);

    let Keys { password, recovery, .. } = &leaver.keys;
    let stored = [&password["kek_salt"], &recovery["wrapped_dek_rec"], &leaver.base];
    let stored = stored.into_iter().map(text).chain([leaver.id(), passkey.id]);
    let mut traces: Vec<_> =
        stored.chain(pluck(&json!(hers), "nonce")).map(|text| decode(&text)).collect();
    traces.extend(["zanzibar", "Kite surfing", "windy"].map(Vec::from));
    traces.iter().for_each(|trace| server.assert_files_contain(trace));
    assert!(server.count("security_log WHERE address = '192.0.2.77'") > 0);
    assert!(server.count("guesses WHERE subject NOTNULL") > 0);

    let receipt = leaver.as_owner("/api/account/delete", json!({})).ok();
    for (field, count) in
        [("rows", 200), ("activities", 1), ("devices", 2), ("passkeys", 1), ("log_entries", 6)]
    {
        assert_eq!(receipt[field], count, "{field}");
    }
    assert_contains(&text(&receipt["remains"]), &["Backups"]);
    // The server's own log names network addresses, and is the operator's to keep or drop.
    std::fs::write(server.path("log"), "").unwrap();
    traces.extend(["192.0.2.77".into(), decode(&text(&first_wrap))]);
    wait_until(5, "the account is erased", || {
        !traces.iter().any(|trace| server.files_contain(trace))
    });
    assert_eq!(server.count("guesses WHERE subject NOTNULL"), 0);
    assert!(ben.pull() == his);
    leaver.sign_in().refused(401, "wrong_proof");
    assert!(server.person("zanzibar").pull().is_empty());
}
