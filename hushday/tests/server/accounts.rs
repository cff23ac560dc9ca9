//! Signing up and in, recovering, and changing keys.

use std::thread;

use crate::support::*;

#[test]
fn a_wrap_is_sent_only_after_proof() {
    let server = Server::start();
    let ana = server.person("ana").in_new_browser();
    let Keys { password, recovery, .. } = &ana.keys;
    let email = json!({"email": "  ANA@Example.org "});

    assert_eq!(
        ana.post("/api/auth/challenge", email.clone()).ok(),
        json!({"kdf": password["kdf"], "auth_salt": password["auth_salt"], "kek_salt": password["kek_salt"]})
    );
    assert_eq!(
        ana.post("/api/auth/recovery-challenge", email.clone()).ok(),
        json!({"kdf": recovery["kdf"], "rec_salt": recovery["rec_salt"]})
    );
    // Neither secret stands in for the other.
    ana.sign_in_with(json!({"auth_verifier": recovery["rec_verifier"]}))
        .refused(401, "wrong_proof");
    ana.recover("unlock", json!({"rec_verifier": password["auth_verifier"]}))
        .refused(401, "wrong_proof");

    assert_eq!(
        ana.recover("unlock", json!({})).ok(),
        json!({"generation": 1, "wrapped_dek_rec": recovery["wrapped_dek_rec"], "dek_rec_nonce": recovery["dek_rec_nonce"]})
    );
    assert!(!ana.is_signed_in());
    let answer = ana.sign_in_with(email).ok();
    for field in ["generation", "wrapped_dek_pw", "dek_pw_nonce"] {
        assert_eq!(answer[field], password[field]);
    }
    assert_eq!(answer["handle"], "ana");
    assert!(ana.is_signed_in());
}

#[test]
fn an_unknown_address_looks_like_a_known_one() {
    let mut server = Server::start();
    let ana = server.person("ana").in_new_browser();
    let nobody = Person::new(server.browser(), "nobody", Keys::random(1));
    let salts = |server: &Server, email: &str| {
        let ask = |path| server.browser().post(path, json!({"email": email})).text();
        ask("/api/auth/challenge") + &ask("/api/auth/recovery-challenge")
    };
    let made_up = salts(&server, &nobody.email);
    assert_eq!(made_up.len(), salts(&server, &ana.email).len());
    assert_ne!(made_up, salts(&server, "other@example.org"));
    assert_ne!(made_up, salts(&Server::start(), &nobody.email));

    let wrong_code = |who: &Person| who.recover("unlock", json!({"rec_verifier": random(32)}));
    for _ in 0..5 {
        assert_eq!(
            ana.guess().refused(401, "wrong_proof"),
            nobody.guess().refused(401, "wrong_proof")
        );
        assert_eq!(wrong_code(&ana).text(), wrong_code(&nobody).text());
    }
    ana.guess().expect_retry_after();
    nobody.guess().expect_retry_after();

    server.resume();
    assert_eq!(made_up, salts(&server, "NOBODY@example.org"));
}

#[test]
fn stretching_outside_the_allowed_range_is_refused_on_every_route() {
    let server = Server::start();
    let ana = server.person("ana");
    for (memory_kib, passes) in [(262_143, 3), (262_144, 2), (1_048_577, 3), (262_144, 17), (0, 0)]
    {
        let weak =
            |slot: Value| with(slot, json!({"kdf": {"memory_kib": memory_kib, "passes": passes}}));
        let (one, two) = (Keys::random(1), Keys::random(2));
        let ben = Person::new(server.browser(), "ben", one.clone());
        let (password, recovery) =
            (json!({"password": weak(one.password)}), json!({"recovery": weak(one.recovery)}));
        let rotation = |slot| ana.as_owner("/api/auth/rotate", with(ana.rotation(&two), slot));
        for answer in [
            ben.post("/api/auth/signup", with(ben.sign_up_body(), password.clone())),
            ben.post("/api/auth/signup", with(ben.sign_up_body(), recovery.clone())),
            ana.as_owner("/api/auth/password", password.clone()),
            ana.recover("complete", password),
            ana.as_owner("/api/account/recovery/replace", recovery),
            rotation(json!({"password": weak(two.password.clone())})),
            rotation(json!({"recovery": weak(two.recovery.clone())})),
        ] {
            assert_contains(&answer.refused(400, "bad_request"), &["262144 to 1048576 KiB"]);
        }
    }
    ana.sign_in().ok();
}

#[test]
fn names_are_unique_and_cannot_pass_for_each_other() {
    let server = Server::start();
    server.person("Marion_01");
    let sign_up = |email: &str, handle: &str| {
        let someone = Person::new(server.browser(), handle, Keys::random(1));
        let body = with(someone.sign_up_body(), json!({"email": email}));
        let check = someone.post("/api/auth/signup-check", body.clone());
        let answer = someone.post("/api/auth/signup", body);
        assert_eq!(check.json()["error"], answer.json()["error"]);
        answer
    };
    sign_up(" MARION_01@example.org", "other").refused(409, "email_taken");
    for handle in ["marion_01", "MARION-OL", "rnarion_01", "Mar1on_0I"] {
        sign_up("new@example.org", handle).refused(409, "handle_taken");
    }
    // The third starts with a Cyrillic letter, and the fourth holds a zero-width space.
    for handle in
        ["", "a", "\u{430}na", "an\u{200b}a", "a b", "-ana", "../x", "<b>", &"a".repeat(33)]
    {
        assert_contains(
            &sign_up("new@example.org", handle).refused(400, "bad_request"),
            &["2 to 32"],
        );
    }
    for email in ["", "ana", "@x", "a@", "a b@x", "a\n@x", &format!("{}@x.org", "a".repeat(250))] {
        sign_up(email, "other").refused(400, "bad_request");
    }
    assert_eq!(sign_up("åse+plan@example.org", &"a".repeat(32)).status, 201);
}

#[test]
fn changing_the_password_signs_others_out_and_touches_nothing_else() {
    let server = Server::start();
    let mut ana = server.person("ana");
    let rows = [row()];
    ana.push(&rows).ok();
    let (phone, before) = (ana.second_device(), ana.recover("unlock", json!({})).ok());

    let other_key = json!({"password": Keys::random(2).password});
    ana.as_owner("/api/auth/password", other_key).refused(409, "stale_generation");
    assert!(phone.is_signed_in());
    ana.change_password();

    assert!(!phone.is_signed_in());
    phone.sign_in().refused(401, "wrong_proof");
    assert_eq!(ana.pull(), rows);
    assert_eq!(ana.recover("unlock", json!({})).ok(), before);
    assert_eq!(ana.sign_in().ok()["wrapped_dek_pw"], ana.keys.password["wrapped_dek_pw"]);
}

#[test]
fn of_password_changes_sent_together_one_wins() {
    let server = Server::start();
    let ana = server.person("ana");
    let devices: Vec<_> = (0..4).map(|_| ana.second_device()).collect();
    let change = |device: Person| {
        thread::spawn(move || {
            let password = Keys::random(1).password;
            let answer = device.as_owner("/api/auth/password", json!({"password": password}));
            (answer.status == 204).then_some(password)
        })
    };
    let running: Vec<_> = devices.into_iter().map(change).collect();
    let won: Vec<_> = running.into_iter().filter_map(|thread| thread.join().unwrap()).collect();
    assert_eq!(won.len(), 1);
    ana.sign_in_with(json!({"auth_verifier": won[0]["auth_verifier"]})).ok();
}

#[test]
fn recovery_needs_the_code_and_the_code_keeps_working() {
    let server = Server::start();
    let laptop = server.person("ana");
    let mut ana = laptop.in_new_browser();
    let password = Keys::random(1).password;

    let wrong = json!({"password": password, "rec_verifier": random(32)});
    ana.recover("complete", wrong).refused(401, "wrong_proof");
    let other_key = json!({"password": Keys::random(2).password});
    ana.recover("complete", other_key).refused(409, "stale_generation");
    assert!(laptop.is_signed_in());

    let answer = ana.recover("complete", json!({"password": password})).ok();
    assert_eq!(answer["wrapped_dek_pw"], password["wrapped_dek_pw"]);
    assert!(ana.is_signed_in() && !laptop.is_signed_in());
    laptop.sign_in().refused(401, "wrong_proof");
    ana.keys.password = password;
    ana.sign_in().ok();
    ana.recover("unlock", json!({})).ok();
}

#[test]
fn a_new_recovery_code_ends_the_old_and_a_test_changes_nothing() {
    let server = Server::start();
    let mut ana = server.person("ana");
    let (old, new) = (ana.keys.recovery.clone(), Keys::random(1).recovery);
    let test = |ana: &Person, slot: &Value| ana.post("/api/account/recovery/test", slot.clone());

    assert_eq!(test(&ana, &old).status, 204);
    test(&ana, &new).refused(401, "wrong_proof");
    assert_eq!(ana.logged(), ["account_created"]);

    ana.as_owner("/api/account/recovery/replace", json!({"recovery": new})).ok();
    test(&ana, &old).refused(401, "wrong_proof");
    ana.recover("unlock", json!({})).refused(401, "wrong_proof");
    ana.keys.recovery = new;
    assert_eq!(
        ana.recover("unlock", json!({})).ok()["wrapped_dek_rec"],
        ana.keys.recovery["wrapped_dek_rec"]
    );
}

#[test]
fn rotation_ends_every_old_secret_at_once() {
    let server = Server::start();
    let mut ana = server.person("ana");
    let rows = [row()];
    ana.push(&rows).ok();
    let mut old = ana.second_device();

    let rotate = |generation, more| {
        ana.as_owner("/api/auth/rotate", with(ana.rotation(&Keys::random(generation)), more))
    };
    rotate(1, json!({})).refused(409, "stale_generation");
    rotate(2, json!({"base": random(24)})).refused(409, "stale_base");
    rotate(2, json!({"head": sealed(3)})).refused(400, "bad_request");
    assert!(old.is_signed_in());

    ana.rotate(7);
    assert!(!old.is_signed_in());
    old.sign_in().refused(401, "wrong_proof");
    old.recover("unlock", json!({})).refused(401, "wrong_proof");
    let page = ana.get("/api/rows").ok();
    assert_eq!((&page["rows"], &page["seq"]), (&json!(rows), &json!(1)));
    assert_eq!(page["head"]["generation"], 7);

    // A device with the old key hears of the generation, not of its write key.
    old.cookie.replace(ana.cookie.borrow().clone());
    old.push(&rows).refused(409, "stale_generation");
    let again = [with(rows[0].clone(), sealed(7))];
    old.post("/api/rows", ana.push_body(&again)).refused(403, "wrong_write_key");
    assert_eq!(ana.push(&again).ok()["seq"], 2);
}
