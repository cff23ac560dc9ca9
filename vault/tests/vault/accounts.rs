//! Creating an account, getting back into it, and what the server learns on the way.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde_json::json;
use shared_crypto::{BadKdf, RecoveryCode};
use simulation::Browser;
use vault::{Error, Problem, Summary};

use crate::support::*;

fn recover(browser: Browser, code: &str) -> Result<Device, Error> {
    let vault = browser.run(browser.gate(0).recover(EMAIL, code, NEW_PASSWORD, None))?;
    Ok(Device::new(browser, vault))
}

#[test]
fn the_recovery_code_brings_everything_back_and_keeps_working() {
    let (env, laptop) = TestEnv::new();
    laptop.add("Skate");
    laptop.sync();

    let as_typed = format!(" {}\n", env.code.to_lowercase().replace('-', " ").replace('0', "o"));
    let phone = recover(env.browser(), &as_typed).unwrap();
    phone.sync();
    assert_eq!(phone.titles(), ["Skate"]);
    assert_eq!(laptop.try_sync(), Some(Problem::SignedOut));
    assert_eq!(laptop.sign_in_again(PASSWORD), Err(Error::WrongPassword));
    assert_eq!(env.sign_in(NEW_PASSWORD).titles(), ["Skate"]);
    assert!(recover(env.browser(), &env.code).is_ok());
}

#[test]
fn a_typo_in_the_code_is_found_without_the_server() {
    let (env, _laptop) = TestEnv::new();
    env.server.take_requests();
    assert!(matches!(recover(env.browser(), &env.code[1..]), Err(Error::Typo(_))));
    assert_eq!(env.server.take_requests().len(), 0);

    let another = RecoveryCode::generate().unwrap().expose_text();
    assert_eq!(recover(env.browser(), &another).err(), Some(Error::WrongCode));
}

#[test]
fn a_cost_outside_the_range_is_refused_before_anything_is_derived() {
    let (env, _laptop) = TestEnv::new();
    for (memory_kib, passes, error) in [
        (262_143, 3, BadKdf::TooWeak),
        (262_144, 2, BadKdf::TooWeak),
        (1_048_577, 3, BadKdf::TooCostly),
        (262_144, 17, BadKdf::TooCostly),
    ] {
        env.server.sql(&format!("UPDATE slots SET memory_kib = {memory_kib}, passes = {passes}"));
        env.server.take_requests();
        let (browser, refusal) = (env.browser(), Some(Error::Kdf(error)));
        let gate = browser.gate(0);
        assert_eq!(browser.run(gate.sign_in(EMAIL, PASSWORD, None)).err(), refusal);
        assert_eq!(browser.run(gate.recover(EMAIL, &env.code, NEW_PASSWORD, None)).err(), refusal);
        assert_eq!((browser.stretches(), env.server.take_writes()), (0, vec![]));
    }
}

#[test]
fn an_altered_wrap_is_reported_and_nothing_is_stored() {
    let (env, _laptop) = TestEnv::new();
    let browser = env.browser();
    browser.connect(
        env.altering_answers("POST api/auth/login", |answer| answer["generation"] = json!(2)),
    );
    let outcome = browser.run(browser.gate(0).sign_in(EMAIL, PASSWORD, None));
    assert_eq!(outcome.err(), Some(Error::AlteredKey));
    assert_eq!(browser.run(browser.gate(0).resident()), None);
}

#[test]
fn a_changed_password_touches_no_row_and_lets_waiting_edits_through() {
    let (env, laptop) = TestEnv::new();
    let (mut phone, tablet) = (env.sign_in(PASSWORD), env.sign_in(PASSWORD));
    phone.add("from the phone");
    tablet.add("from the tablet");
    let change = |old, new| laptop.run(laptop.vault.change_password(old, new));
    assert_eq!(change("not the password", NEW_PASSWORD), Err(Error::WrongPassword));
    assert_eq!(change(PASSWORD, "too short"), Err(Error::ShortPassword));
    env.server.take_requests();
    change(PASSWORD, NEW_PASSWORD).unwrap();
    assert_eq!(env.server.take_writes(), ["POST api/auth/password"]);

    assert_eq!(
        (tablet.try_sync(), tablet.summary()),
        (Some(Problem::SignedOut), Summary::NotSynced)
    );
    tablet.sign_in_again(NEW_PASSWORD).unwrap();
    tablet.sync();
    phone.reload(NEW_PASSWORD).unwrap();
    phone.sync();
    laptop.sync();
    assert_eq!(laptop.titles(), ["from the phone", "from the tablet"]);

    phone.browser.connect(offline());
    assert_eq!(phone.reload(PASSWORD), Err(Error::WrongPassword));
    assert_eq!(phone.reload(NEW_PASSWORD), Ok(()));
}

#[test]
fn a_sign_up_whose_answer_is_lost_can_be_tried_again() {
    let (env, _laptop) = TestEnv::new();
    let browser = env.browser();
    let gate = browser.gate(0);
    let account =
        browser.run(gate.prepare_account("ben@example.org", "ben", None, PASSWORD)).unwrap();
    browser.connect(env.losing_answers("POST api/auth/signup"));
    assert_eq!(browser.run(account.create()).err(), Some(Error::Offline));
    browser.connect(env.server.clone());
    assert_eq!(browser.run(account.create()).unwrap().account().handle, "ben");
}

#[test]
fn a_new_code_ends_the_old_and_a_test_changes_nothing() {
    let (env, laptop) = TestEnv::new();
    let test = |code: &str| laptop.run(laptop.vault.test_code(code));
    let proof = laptop.run(laptop.vault.confirm(PASSWORD)).unwrap();
    let new = laptop.run(laptop.vault.prepare_code()).unwrap();
    let new_code = new.code().expose_text();
    assert_eq!((test(&env.code), test(&new_code)), (Ok(()), Err(Error::WrongCode)));

    laptop.run(laptop.vault.replace_code(&proof, &new)).unwrap();
    assert_eq!((test(&env.code), test(&new_code)), (Err(Error::WrongCode), Ok(())));
    assert_eq!(recover(env.browser(), &env.code).err(), Some(Error::WrongCode));
    assert!(recover(env.browser(), &new_code).is_ok());
}

#[test]
fn another_account_cannot_replace_the_data_on_a_device() {
    let (env, laptop) = TestEnv::new();
    env.other_account();
    laptop.add("only here");
    let gate = laptop.browser.gate(1);
    let refused = laptop.run(gate.sign_in("ben@example.org", PASSWORD, None)).err();
    assert_eq!(refused, Some(Error::OtherAccount { email: EMAIL.into() }));
    assert_eq!(laptop.run(gate.resident()).unwrap().waiting, 1);
    laptop.sync();
}

#[test]
fn signing_out_erases_the_device_and_ends_its_session() {
    let (env, laptop) = TestEnv::new();
    laptop.add("Skate");
    assert_eq!((laptop.browser.disk().size() > 0, env.server.count("sessions")), (true, 1));
    laptop.run(laptop.vault.sign_out()).unwrap();
    assert_eq!((laptop.stored_bytes(), laptop.titles()), (vec![], vec![]));
    assert_eq!(env.server.count("sessions"), 0);
}

#[test]
fn a_passkey_wrap_is_made_only_if_a_second_output_opens_it() {
    let (_env, laptop) = TestEnv::new();
    assert_eq!(laptop.vault.wrap_for_passkey(&[1; 32], &[2; 32]), Err(Error::UnsteadyPasskey));
    assert_eq!(laptop.vault.wrap_for_passkey(&[1; 32], &[1; 32]).unwrap().generation, 1);
}

#[test]
fn no_secret_reaches_a_request_the_server_or_the_disk() {
    let (env, laptop) = TestEnv::new();
    let texts = [
        ("title", "canary title"),
        ("notes", "canary notes"),
        ("loc_label", "canary place"),
        ("scheduled_at", "2031-07-19T11:47"),
    ];
    let id = laptop.vault.new_id();
    texts.iter().for_each(|(field, text)| laptop.set(id, field, *text));
    laptop.set(id, "tags/canary-tag", true);
    laptop.sync();
    let phone = recover(env.browser(), &env.code).unwrap();
    let new_code = phone.rotate(NEW_PASSWORD, PASSWORD);
    phone.sync();
    assert_eq!(phone.item(id).notes, "canary notes", "the canaries went through the server");

    let mut requests = Vec::new();
    for request in env.server.take_requests() {
        requests.extend(format!("{} {:?}", request.path, request.headers).bytes());
        requests.extend(request.body.unwrap_or_default());
    }
    let sources = [env.server.files(), laptop.stored_bytes(), phone.stored_bytes(), requests];
    let is_in = |bytes: &[u8], part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    let holds = |part: &[u8]| sources.iter().any(|source| is_in(source, part));
    assert!(sources.iter().all(|source| is_in(source, EMAIL.as_bytes())), "each source is scanned");
    assert!(laptop.browser.disk().size() > 0 && phone.browser.disk().size() > 0);
    assert!(holds(URL_SAFE_NO_PAD.encode(&id.0[..15]).as_bytes()), "the scan finds base64");

    let codes = [&env.code, &new_code].map(|code| [code.clone(), code.replace('-', "")]).concat();
    let words = texts.iter().map(|(_, text)| *text).chain(["canary-tag", PASSWORD, NEW_PASSWORD]);
    let keys = [laptop.vault.key_to_keep(), phone.vault.key_to_keep()];
    let secrets = words.chain(codes.iter().map(String::as_str)).map(str::as_bytes);
    for secret in secrets.chain(keys.iter().map(|key| key.as_slice())) {
        assert!(!holds(secret), "{}", secret.escape_ascii());
        // Base64 spells a text in three ways, by where it starts.
        for shifted in (0..3).map(|skip| &secret[skip..]) {
            let encoded = URL_SAFE_NO_PAD.encode(&shifted[..shifted.len() / 3 * 3]);
            assert!(!holds(encoded.as_bytes()), "{} in base64", secret.escape_ascii());
        }
    }
}
