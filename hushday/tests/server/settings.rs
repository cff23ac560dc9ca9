//! Settings as people type them into an environment file.

use std::fs;

use crate::support::*;

fn start_with(server: &mut Server, variables: &[(&str, &str)]) {
    let mut command = hushday();
    command.envs(variables.iter().copied()).env("HOME", server.path("home"));
    server.resume_as(command);
}

#[test]
fn quotes_spaces_capitals_and_a_tilde_are_understood() {
    let mut server = Server::stopped();
    let keys = ["one", "two"].map(|name| server.run(&format!("backup-key {name}")).unwrap());
    let recipients = format!("\"{}, {}\"", keys[0].trim(), keys[1].trim());
    let mut variables = [
        ("HUSHDAY_SIGNUPS", "Open # for now"),
        ("HUSHDAY_PUBLIC_URL", "\"https://plan.example.org\""),
        ("HUSHDAY_TRUSTED_PROXY", "'10.0.0.0/8, 127.0.0.1,'"),
        ("HUSHDAY_QUOTA", "1TiB\r"),
        ("HUSHDAY_LOG_FORMAT", "JSON"),
        ("HUSHDAY_LOG_LEVEL", " Debug"),
        ("HUSHDAY_BACKUP_DIR", "\"~/my backups\""),
        ("HUSHDAY_BACKUP_KEEP", "'3'"),
        ("HUSHDAY_BACKUP_RECIPIENT", &recipients),
    ];
    start_with(&mut server, &variables);
    let ana = server.person("ana");
    assert_eq!(ana.at("192.0.2.7").get("/api/account").ok()["quota_bytes"], 1u64 << 40);
    assert_contains(&server.log(), &[r#""client":"192.0.2.7""#]);

    variables[0].1 = "Closed";
    start_with(&mut server, &variables);
    assert_eq!(ana.get("/api/instance").ok()["signups"], "closed");
    server.stop();
    let backups = server.path("home/my backups");
    fs::rename(backups.join(&server.names_in("home/my backups")[0]), server.path("saved")).unwrap();
    server.run("restore saved --identity two --dry-run").unwrap();
}

#[test]
fn an_empty_variable_counts_as_unset() {
    let mut server = Server::stopped();
    let help = server.run("serve --help").unwrap();
    let names = help.split("[env: ").skip(1).map(|rest| rest.split('=').next().unwrap());
    let empty: Vec<_> = names.zip(["", " ", "\"\""].into_iter().cycle()).collect();
    assert!(empty.len() > 10);
    start_with(&mut server, &empty);
    assert_eq!(server.person("ana").overview()["quota_bytes"], 1 << 30);
    assert_eq!(server.names_in(""), ["data", "log", "out"]);
}

#[test]
fn a_folder_that_was_made_under_a_literal_name_is_still_found() {
    let mut server = Server::start();
    server.person("ana");
    server.stop();
    assert_contains(&server.run("accounts --data $HOME/data").unwrap_err(), &["whole path"]);
    fs::create_dir(server.path("~")).unwrap();
    fs::rename(server.path("data"), server.path("~/data")).unwrap();
    assert_contains(&server.run("accounts --data ~/data").unwrap(), &["ana"]);
}

#[test]
fn an_unknown_variable_is_named_with_the_nearest_and_stops_nothing() {
    let misspelt = [
        ("HUSHDAY_SIGNUP", "HUSHDAY_SIGNUPS"),
        ("HUSHDAY_DATA_DIR", "HUSHDAY_DATA"),
        ("HUSHDAY_TRUSTED_PROXIES", "HUSHDAY_TRUSTED_PROXY"),
        ("HUSHDAY_RECIPIENT", "HUSHDAY_BACKUP_RECIPIENT"),
        ("HUSHDAY_URL", "HUSHDAY_PUBLIC_URL"),
        ("HUSDAY_QUOTA", "HUSHDAY_QUOTA"),
        ("hushday_listen", "HUSHDAY_LISTEN"),
    ];
    let kubernetes = [
        ("KUBERNETES_SERVICE_HOST", "192.0.2.1"),
        ("HUSHDAY_SERVICE_HOST", "192.0.2.2"),
        ("HUSHDAY_PORT", "tcp://192.0.2.2:80"),
        ("HUSHDAY_PORT_80_TCP_PROTO", "tcp"),
    ];
    let variables = [&misspelt.map(|(name, _)| (name, "a secret"))[..], &kubernetes].concat();
    let mut server = Server::stopped();
    start_with(&mut server, &variables);
    let subcommand = server.command(hushday(), "accounts").envs(variables).output().unwrap();
    assert!(subcommand.status.success());
    for said in [server.log(), String::from_utf8(subcommand.stderr).unwrap()] {
        for (name, real) in misspelt {
            assert_contains(
                &said,
                &[&format!("{name} is not a setting, and is ignored. The nearest is {real}\n")],
            );
        }
        assert_eq!(said.matches("not a setting").count(), misspelt.len());
        assert!(!said.contains("a secret"));
    }
}
