//! Replacing the data key.

use std::rc::Rc;

use shared_crypto::DataKey;
use simulation::{Endpoint, Server};
use vault::{Error, Problem, ports::Request};

use crate::support::*;

const THIRD_PASSWORD: &str = "the third password";

fn account() -> (TestEnv, Device) {
    let (env, laptop) = TestEnv::new();
    laptop.add("Skate");
    laptop.sync();
    (env, laptop)
}

#[test]
fn nothing_old_opens_anything_after_a_rotation() {
    let (env, laptop) = account();
    let (old_key, name) = (laptop.vault.key_to_keep(), laptop.vault.keyed_id("test", b"x"));
    let same = laptop.run(laptop.vault.prepare_rotation(PASSWORD, PASSWORD));
    assert_eq!(same.err(), Some(Error::SamePassword));
    let code = laptop.rotate(PASSWORD, NEW_PASSWORD);
    assert_eq!(laptop.vault.status().resealing, 1);
    laptop.sync();
    assert_eq!(
        (laptop.vault.status().resealing, env.server.count("rows WHERE generation = 1")),
        (0, 0)
    );
    assert_eq!(
        laptop.run(laptop.browser.gate(1).unlock_kept(&*old_key)).err(),
        Some(Error::StaleKey)
    );

    let browser = env.browser();
    let gate = browser.gate(0);
    let recover = |code| browser.run(gate.recover(EMAIL, code, THIRD_PASSWORD, None));
    assert_eq!(browser.run(gate.sign_in(EMAIL, PASSWORD, None)).err(), Some(Error::WrongPassword));
    assert_eq!(recover(&env.code).err(), Some(Error::WrongCode));
    assert_eq!(recover(&code).unwrap().keyed_id("test", b"x"), name);
    assert_eq!(env.sign_in(THIRD_PASSWORD).titles(), ["Skate"]);
}

#[test]
fn a_rotation_can_be_interrupted_at_each_step() {
    let mut stopped_between = 0;
    for steps in 0.. {
        let (env, mut laptop) = account();
        // Two rows too large for one push through this proxy, so that it can stop between them.
        let id = laptop.add("Ski");
        laptop.set(id, "notes", "x".repeat(2_000));
        laptop.sync();
        laptop.add("waiting");
        let server = env.server.clone();
        laptop.browser.connect(Rc::new(move |request: &Request, cookie: &str| {
            let too_large = request.body.as_ref().is_some_and(|body| body.len() > 5_000);
            if too_large { proxy_page(413) } else { server.answer(request, cookie) }
        }));
        let vault = laptop.vault.clone();
        let rotation = laptop.run(vault.prepare_rotation(PASSWORD, NEW_PASSWORD)).unwrap();
        laptop.browser.spawn(0, async move {
            vault.rotate(&rotation).await.unwrap();
            vault.sync().await;
        });
        (0..steps).take_while(|_| laptop.browser.is_busy(0)).for_each(|_| laptop.browser.step(0));
        let finished = !laptop.browser.is_busy(0);
        let rotated = env.server.count("accounts WHERE generation = 2") == 1;
        let resealed = env.server.count("rows WHERE generation = 2");
        stopped_between += u32::from(resealed > 0 && env.server.count("rows") > resealed);

        // As the screen advises: the new password, then the old.
        let password = if laptop.reload(NEW_PASSWORD).is_ok() { NEW_PASSWORD } else { PASSWORD };
        assert_eq!(password == NEW_PASSWORD, rotated, "after {steps} steps");
        laptop.reload(password).unwrap();
        laptop.sync();
        assert_eq!(
            env.sign_in(password).titles(),
            ["Skate", "Ski", "waiting"],
            "after {steps} steps"
        );
        assert_eq!(env.server.count("rows WHERE generation = 1"), if rotated { 0 } else { 3 });
        if finished {
            break;
        }
    }
    assert!(stopped_between > 0);
}

#[test]
fn a_lost_answer_does_not_hide_that_the_key_was_replaced() {
    let (env, laptop) = account();
    laptop.browser.connect(env.losing_answers("POST api/auth/rotate"));
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    // The new cookie was lost with the answer.
    assert_eq!(laptop.try_sync(), Some(Problem::SignedOut));
    laptop.sign_in_again(NEW_PASSWORD).unwrap();
    laptop.sync();
    assert_eq!(env.server.count("rows WHERE generation = 2"), 1);
}

#[test]
fn another_device_finishes_a_rotation() {
    let (env, laptop) = account();
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    assert_eq!(env.sign_in(NEW_PASSWORD).titles(), ["Skate"]);
    assert_eq!(env.server.count("rows WHERE generation = 1"), 0);
    assert_eq!(env.server.count("rows WHERE generation = 2"), 1);
}

#[test]
fn devices_that_were_offline_through_two_rotations_bring_their_edits() {
    let (env, laptop) = account();
    let (open, mut locked) = (env.sign_in(PASSWORD), env.sign_in(PASSWORD));
    open.add("from the open one");
    locked.add("from the locked one");
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    laptop.rotate(NEW_PASSWORD, THIRD_PASSWORD);
    laptop.sync();

    assert_eq!(open.try_sync(), Some(Problem::SignedOut));
    open.sign_in_again(THIRD_PASSWORD).unwrap();
    open.sync();
    locked.reload(THIRD_PASSWORD).unwrap();
    locked.sync();
    laptop.sync();
    assert_eq!(laptop.titles(), ["Skate", "from the locked one", "from the open one"]);
    assert_eq!(env.server.count("rows WHERE generation < 3"), 0);
}

#[test]
fn nothing_is_written_under_the_old_key_of_a_restored_server() {
    let (env, mut laptop) = account();
    let restore = env.server.back_up();
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    laptop.add("after the rotation");
    laptop.sync();
    restore();

    assert_eq!(laptop.try_sync(), Some(Problem::SignedOut));
    assert_eq!(laptop.sign_in_again(NEW_PASSWORD), Err(Error::WrongPassword));
    laptop.sign_in_again(PASSWORD).unwrap();
    env.server.take_requests();
    assert_eq!(laptop.try_sync(), Some(Problem::OldKey));
    laptop.reload(NEW_PASSWORD).unwrap();
    assert_eq!(laptop.try_sync(), Some(Problem::KeyBehind));
    assert!(!laptop.run(laptop.vault.repair()));
    assert_eq!(env.server.take_writes(), [""; 0]);

    laptop.run(laptop.vault.recover_in_place(&env.code, PASSWORD, None)).unwrap();
    laptop.rotate(PASSWORD, THIRD_PASSWORD);
    laptop.sync();
    assert_eq!(env.server.count("rows WHERE generation = 3"), 2);
    assert_eq!(env.sign_in(THIRD_PASSWORD).titles(), ["Skate", "after the rotation"]);
}

#[test]
fn data_under_a_key_that_the_server_never_knew_opens_with_its_own_password() {
    let (env, mut laptop) = account();
    let restore = env.server.back_up();
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    laptop.add("under the lost key");
    restore();
    let phone = env.sign_in(PASSWORD);
    phone.rotate(PASSWORD, THIRD_PASSWORD);

    assert_eq!(laptop.reload(THIRD_PASSWORD), Err(Error::EarlierKey));
    laptop.reload(NEW_PASSWORD).unwrap();
    assert_eq!(laptop.try_sync(), Some(Problem::SignedOut));
    laptop.sign_in_again(THIRD_PASSWORD).unwrap();
    laptop.sync();
    phone.sync();
    assert_eq!(phone.titles(), ["Skate", "under the lost key"]);
}

#[test]
fn a_key_that_a_thief_wrapped_with_the_old_password_is_not_adopted() {
    let (env, laptop) = account();
    let restore = env.server.back_up();
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    laptop.add("after the rotation");
    restore();
    laptop.sign_in_again(PASSWORD).unwrap();
    assert_eq!(laptop.try_sync(), Some(Problem::OldKey));

    let thief = env.sign_in(PASSWORD);
    thief.rotate(PASSWORD, THIRD_PASSWORD);
    thief.rotate(THIRD_PASSWORD, PASSWORD);
    laptop.sign_in_again(PASSWORD).unwrap();
    assert_eq!(laptop.try_sync(), Some(Problem::OldKey));
    thief.sync();
    assert_eq!(thief.titles(), ["Skate"]);

    laptop.rotate(PASSWORD, "a fourth password");
    laptop.sync();
    assert_eq!(env.server.count("rows WHERE generation = 4"), 2);
}

#[test]
fn a_thiefs_key_is_not_adopted_where_a_refused_password_suggests_the_old_one() {
    let (env, laptop) = account();
    let restore = env.server.back_up();
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    laptop.add("after the rotation");
    restore();
    let thief = env.sign_in(PASSWORD);
    thief.rotate(PASSWORD, THIRD_PASSWORD);
    thief.rotate(THIRD_PASSWORD, PASSWORD);

    assert_eq!(laptop.try_sync(), Some(Problem::SignedOut));
    assert_eq!(laptop.sign_in_again(NEW_PASSWORD), Err(Error::WrongPassword));
    laptop.sign_in_again(PASSWORD).unwrap();
    assert_eq!(laptop.try_sync(), Some(Problem::OldKey));
    thief.sync();
    assert_eq!(thief.titles(), ["Skate"]);
}

#[test]
fn a_mistyped_password_does_not_keep_a_device_from_following_a_rotation() {
    let (env, laptop) = account();
    laptop.add("waiting");
    let phone = env.sign_in(PASSWORD);
    phone.rotate(PASSWORD, NEW_PASSWORD);

    assert_eq!(laptop.sign_in_again(PASSWORD), Err(Error::WrongPassword));
    laptop.sign_in_again(NEW_PASSWORD).unwrap();
    laptop.sync();
    phone.sync();
    assert_eq!(phone.titles(), ["Skate", "waiting"]);
}

/// Rotates, and adds two rows sealed with the key from before.
fn rotate_and_forge(env: &TestEnv, laptop: &Device) {
    let stolen = DataKey::from_secret(&laptop.vault.key_to_keep());
    laptop.rotate(PASSWORD, NEW_PASSWORD);
    for id in [[0; 16], [255; 16]] {
        let forged = stolen.seal_row(&id, br#"{"title":"forged"}"#).unwrap();
        let insert = "INSERT INTO rows VALUES (1, ?, 2, 1, ?, ?)";
        env.server.database().execute(insert, (id, forged.nonce, forged.ciphertext)).unwrap();
    }
}

#[test]
fn a_row_sealed_with_a_stolen_old_key_is_never_merged() {
    let (env, laptop) = account();
    rotate_and_forge(&env, &laptop);
    let new_device = env.sign_in(NEW_PASSWORD);
    assert_eq!((new_device.try_sync(), new_device.titles()), (Some(Problem::Tampered), vec![]));
    assert!(new_device.run(new_device.vault.repair()));
    laptop.sync();
    assert_eq!(env.sign_in(NEW_PASSWORD).titles(), ["Skate"]);
}

#[test]
fn a_repair_that_is_cut_short_vouches_for_no_forged_row() {
    let (env, laptop) = account();
    rotate_and_forge(&env, &laptop);
    let server = env.server.clone();
    // It takes one row at a time, and only until one forged row is left.
    laptop.browser.connect(Rc::new(move |request: &Request, cookie: &str| match &request.body {
        Some(body) if body.len() > 2_000 => proxy_page(413),
        Some(_) if server.count("rows WHERE generation = 2") > 0 => None,
        _ => server.answer(request, cookie),
    }));
    assert!(!laptop.run(laptop.vault.repair()));
    assert_eq!(env.server.count("rows WHERE generation = 2"), 1);

    laptop.browser.connect(env.server.clone());
    let new_device = env.sign_in(NEW_PASSWORD);
    // The new device shows nothing, since the true row is under the old key too.
    for (device, titles) in [(&laptop, &["Skate"][..]), (&new_device, &[])] {
        assert_eq!(device.try_sync(), Some(Problem::Tampered));
        assert_eq!(device.titles(), titles);
        assert!(device.vault.status().unreadable > 0, "it has fetched the forged row");
    }
    assert!(laptop.run(laptop.vault.repair()));
    new_device.sync();
    assert_eq!(new_device.titles(), ["Skate"]);
}
