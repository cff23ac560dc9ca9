//! A data folder that has lost its database, or that is not Hushday's own.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::support::*;

/// A start that got past the data folder would fail here, instead of running on.
const SERVE: &str = "serve --listen 127.0.0.1:0 --backup-dir log/x";

fn mode(server: &Server, name: &str) -> u32 {
    fs::metadata(server.path(name)).unwrap().permissions().mode() & 0o777
}

#[test]
fn a_folder_that_has_lost_its_database_does_not_start_as_a_new_server() {
    let mut server = Server::start();
    server.person("ana");
    server.run("backup saved").unwrap();
    server.stop();
    let database = server.path("data/hushday.db");
    let losses: [&dyn Fn(); 3] =
        [&|| fs::write(&database, "").unwrap(), &|| server.sql("VACUUM"), &|| {
            fs::remove_file(&database).unwrap()
        }];
    for lose in losses {
        lose();
        let before = server.names_in("data");
        assert_contains(
            &server.run(SERVE).unwrap_err(),
            &["missing or empty", "server.key", "restore"],
        );
        assert_contains(&server.run("backup empty").unwrap_err(), &["no Hushday database"]);
        assert_eq!(server.names_in("data"), before);
    }
    server.run("restore saved").unwrap();
    server.resume();
    assert_eq!(server.count("accounts"), 1);
}

#[test]
fn a_wal_that_has_lost_its_database_is_kept() {
    let mut server = Server::start();
    server.person("ana");
    server.kill();
    fs::write(server.path("data/hushday.db"), "").unwrap();
    fs::remove_file(server.path("data/server.key")).unwrap();
    assert_contains(&server.run(SERVE).unwrap_err(), &["missing or empty", "hushday.db-wal"]);
    assert_contains(&server.run("accounts").unwrap_err(), &["no Hushday database"]);
    assert!(server.files_contain("ana@example.org"));
}

#[test]
fn a_first_start_that_fails_does_not_bar_the_next() {
    let mut server = Server::stopped();
    let start =
        server.command(with_file_size_limit(80), "serve --listen 127.0.0.1:0").output().unwrap();
    assert!(!start.status.success());
    assert!(server.path("data/hushday.db").exists(), "it failed before it had made anything");
    server.resume();
    server.person("ana");
}

#[test]
fn a_folder_with_other_files_keeps_its_mode_and_its_files() {
    let mut server = Server::stopped();
    let others = ["data/index.html", "data/lock", "data/.unfinished-novel.txt"];
    fs::create_dir(server.path("data")).unwrap();
    for name in others.into_iter().chain(["data"]) {
        fs::write(server.path(name), "theirs").ok();
        fs::set_permissions(server.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    server.resume();
    server.run("backup saved").unwrap();
    server.stop();
    server.run("restore saved").unwrap();
    assert_contains(&server.log(), &["holds other files too"]);
    assert!(others.into_iter().chain(["data"]).all(|name| mode(&server, name) == 0o755));
    assert_eq!(["data/hushday.db", "data/server.key"].map(|name| mode(&server, name)), [0o600; 2]);

    fs::create_dir(server.path("tls")).unwrap();
    fs::write(server.path("tls/server.key"), "another program's key, ".repeat(9)).unwrap();
    for line in [SERVE, "restore saved"] {
        assert_contains(
            &server.run(&format!("{line} --data tls")).unwrap_err(),
            &["not Hushday's"],
        );
        assert_eq!(server.names_in("tls"), ["server.key"]);
    }
}
