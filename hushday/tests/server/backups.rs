//! Taking backups and restoring them.

use std::{fs, thread};

use crate::{authenticator_app::TotpApp, support::*};

#[test]
fn a_backup_brings_a_wiped_folder_back_with_everyone_signed_out() {
    let mut server = Server::start();
    let mut ana = server.person("ana");
    let rows = [row(), row()];
    ana.push(&rows).ok();
    let app = TotpApp::turn_on(&ana);
    server.run("invite").unwrap();
    server.run("backup saved").unwrap();
    assert_contains(&server.run("backup saved").unwrap_err(), &["exists already"]);
    server.kill();
    fs::remove_dir_all(server.path("data")).unwrap();

    assert_contains(
        &server.run("restore saved --dry-run").unwrap(),
        &["Accounts: 1. Rows: 2.", "Nothing was changed"],
    );
    assert!(!server.path("data").exists());
    server.run("restore saved").unwrap();
    server.resume();
    assert!(!ana.is_signed_in());
    ana.sign_in_with(json!({"second_factor": app.code(1)})).ok();
    assert_eq!(ana.pull(), rows);
    assert_eq!(server.count("invites"), 0);
    assert_contains(&server.run("log").unwrap(), &["restored"]);
}

#[test]
fn a_backup_taken_under_writes_is_one_moment_of_them() {
    let server = Server::start();
    let mut ana = server.person("ana");
    // So that no backup passes by being empty.
    ana.push(&[row(), row(), row()]).ok();
    let mut heads = vec![Value::Null, ana.base.clone()];
    thread::scope(|scope| {
        let backups = scope
            .spawn(|| ["1", "2", "3"].map(|name| server.run(&format!("backup {name}")).unwrap()));
        while !backups.is_finished() && heads.len() < 10_000 {
            ana.push(&[row(), row(), row()]).ok();
            heads.push(ana.base.clone());
        }
    });
    assert!(heads.len() > 2, "nothing was written during the backups");
    for name in ["1", "2", "3"] {
        let mut copy = Server::stopped();
        copy.run(&format!("restore {}", server.path(name).display())).unwrap();
        copy.resume();
        let mut ana = Person::new(copy.browser(), "ana", ana.keys.clone());
        ana.sign_in().ok();
        let rows = ana.pull().len();
        assert!(rows > 0);
        assert_eq!((rows % 3, &ana.base), (0, &heads[rows / 3]));
    }
}

#[test]
fn a_restore_refuses_a_folder_in_use_and_keeps_what_it_replaces() {
    let mut server = Server::start();
    server.person("ana");
    server.run("backup saved").unwrap();
    server.person("ben");
    assert_contains(&server.run("restore saved").unwrap_err(), &["in use"]);

    // Killed, so that Ben is still in the WAL alone.
    server.kill();
    let said = server.run("restore saved").unwrap();
    let aside = said.split_once("kept in ").unwrap().1.lines().next().unwrap();
    let restored = server.run("accounts").unwrap();
    assert!(restored.contains("ana@") && !restored.contains("ben"), "{restored}");
    assert_contains(&server.run(&format!("accounts --data {aside}")).unwrap(), &["ana", "ben"]);
}

#[test]
fn a_truncated_or_altered_backup_is_refused_with_the_cause() {
    let mut server = Server::start();
    server.person("ana");
    server.run("backup saved").unwrap();
    server.stop();
    let whole = fs::read(server.path("saved")).unwrap();
    let (end, before) = (whole.len(), server.names_in("data"));
    let altered = |at: usize| {
        let mut bytes = whole.clone();
        bytes[at] ^= 2;
        bytes
    };
    for (bytes, cause) in [
        (Vec::new(), "empty"),
        (whole[..9].to_vec(), "truncated"),
        (whole[..end / 2].to_vec(), "truncated"),
        (whole[..end - 1].to_vec(), "truncated"),
        ([&whole[..], b"\n"].concat(), "after its end"),
        (altered(0), "not a Hushday backup"),
        (altered(18), "newer Hushday"),
        (altered(25), "checksum"),
        (altered(40), "checksum"),
        (altered(end / 2), "checksum"),
        (altered(end - 1), "checksum"),
        (b"\x1f\x8b\x08".to_vec(), "compressed"),
        (fs::read(server.path("data/hushday.db")).unwrap(), "bare database"),
    ] {
        fs::write(server.path("bad"), bytes).unwrap();
        for line in ["restore bad", "restore bad --dry-run"] {
            assert_contains(&server.run(line).unwrap_err(), &["nothing was restored", cause]);
        }
        assert_eq!(server.names_in("data"), before);
    }
}

#[test]
fn an_encrypted_backup_opens_only_whole_and_with_its_key() {
    let mut server = Server::start();
    server.person("ana");
    let [public, _] =
        ["key", "other"].map(|name| server.run(&format!("backup-key {name}")).unwrap());
    assert_contains(&server.run("backup-key key").unwrap_err(), &["exists"]);
    server.run(&format!("backup saved --recipient {}", public.trim())).unwrap();
    server.stop();
    let sealed = fs::read(server.path("saved")).unwrap();
    server.run("backup plain").unwrap();
    let names_ana = |bytes: &[u8]| String::from_utf8_lossy(bytes).contains("ana@example.org");
    assert!(names_ana(&fs::read(server.path("plain")).unwrap()) && !names_ana(&sealed));
    fs::write(server.path("short"), &sealed[..sealed.len() - 1]).unwrap();

    assert_contains(&server.run("restore saved").unwrap_err(), &["--identity"]);
    assert_contains(
        &server.run("restore saved --identity other").unwrap_err(),
        &["the key is another's"],
    );
    assert_contains(&server.run("restore short --identity key").unwrap_err(), &["truncated"]);

    fs::write(server.path("other"), "").unwrap();
    assert_contains(
        &server.run("restore saved --identity other").unwrap_err(),
        &["AGE-SECRET-KEY"],
    );

    let key = fs::read_to_string(server.path("key")).unwrap();
    let from_notepad = format!("\u{feff}{}", key.replace('\n', " \r\n"));
    fs::write(
        server.path("key"),
        from_notepad.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    )
    .unwrap();
    assert_contains(&server.run("restore saved --identity key").unwrap(), &["Accounts: 1."]);
}

#[test]
fn one_flag_schedules_backups_and_only_the_newest_are_kept() {
    let mut server = Server::with(&["--backup-dir", "backups"]);
    server.stop();
    let old = |day: u32| format!("hushday-200101{day:02}T000000Z.backup");
    for name in (1..=20).map(old).chain(["notes.txt".into()]) {
        fs::write(server.path("backups").join(name), "").unwrap();
    }
    // With no accounts, as on a wiped disk, nothing is taken and so nothing is pushed out.
    server.resume();
    server.stop();
    assert_eq!(server.names_in("backups").len(), 21);

    server.flags.clear();
    server.resume();
    server.person("ana");
    server.flags = vec!["--backup-dir=backups".into()];
    for _ in 0..2 {
        server.resume();
        server.stop();
    }
    let names = server.names_in("backups");
    assert_eq!((names.len(), &names[0], names[14].as_str()), (15, &old(8), "notes.txt"));
    assert_contains(
        &server.run(&format!("restore backups/{} --dry-run", names[13])).unwrap(),
        &["Accounts: 1."],
    );
}

#[test]
fn a_newer_schema_is_refused_and_left_as_it_is() {
    let mut server = Server::start();
    server.stop();
    server.sql("PRAGMA user_version = 999");
    let before = fs::read(server.path("data/hushday.db")).unwrap();
    for line in ["serve --listen 127.0.0.1:0", "accounts"] {
        assert_contains(&server.run(line).unwrap_err(), &["newer Hushday", "schema 999"]);
    }
    assert!(fs::read(server.path("data/hushday.db")).unwrap() == before);
    server.run("backup saved").unwrap();
    assert_contains(&server.run("restore saved").unwrap_err(), &["newer Hushday"]);
}
