//! Starting, stopping, logs and metrics.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::support::*;

#[test]
fn the_folder_and_its_files_are_the_owners_alone() {
    let mut server = Server::stopped();
    fs::create_dir(server.path("data")).unwrap();
    server.resume();
    server.person("ana");
    server.run("backup data/saved").unwrap();
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    assert_eq!(mode(server.path("data")), 0o700);
    let files = fs::read_dir(server.path("data")).unwrap().map(|entry| mode(entry.unwrap().path()));
    assert_eq!(files.collect::<Vec<_>>(), [0o600; 6]);
}

#[test]
fn sigterm_ends_open_streams_and_leaves_one_whole_file() {
    let mut server = Server::start();
    let ana = server.person("ana");
    let mut streams = [ana.events(), ana.events()];
    assert!(server.stop().unwrap().success());
    for stream in &mut streams {
        assert_eq!(stream.count(), 1);
    }
    assert!(server.log().trim_end().ends_with("stopped"));
    assert_eq!(fs::metadata(server.path("data/hushday.db-wal")).map_or(0, |wal| wal.len()), 0);
}

#[test]
fn a_start_that_cannot_work_says_why() {
    let server = Server::start();
    fs::write(server.path("file"), "").unwrap();
    fs::create_dir(server.path("damaged")).unwrap();
    fs::write(server.path("damaged/hushday.db"), "not a database, ".repeat(99)).unwrap();
    fs::create_dir(server.path("shared")).unwrap();
    fs::set_permissions(server.path("shared"), fs::Permissions::from_mode(0o1777)).unwrap();
    let taken = server.run(&format!("serve --data other --listen {}", server.address));
    assert_contains(&taken.unwrap_err(), &[&server.address, "in use", "--listen"]);
    for (flags, parts) in [
        ("--data data", ["data is in use", "Stop that one"]),
        ("--data file/data", ["cannot write to the data folder file/data", "--data"]),
        ("--data shared", ["shared with other users", "--data"]),
        ("--data damaged", ["damaged/hushday.db", "not a database"]),
        ("--data other --backup-dir file/x", ["cannot write to file/x", "--backup-dir"]),
        ("--public-url example.org", ["--public-url", "https://"]),
        ("--public-url https://example.org/api", ["--public-url", "another path"]),
        ("--trusted-proxy caddy", ["--trusted-proxy", "172.16.0.0/12"]),
        ("--signups yes", ["--signups", "open, invite or closed"]),
        ("--quota 5", ["--quota", "500MiB"]),
        ("--backup-recipient x", ["--backup-recipient", "age1"]),
    ] {
        assert_contains(
            &server.run(&format!("serve --listen 127.0.0.1:0 {flags}")).unwrap_err(),
            &parts,
        );
    }
}

#[test]
fn every_flag_has_a_variable_and_is_in_the_manual() {
    let help = Server::stopped().run("serve --help").unwrap();
    let manual = include_str!("../../../docs/self-hosting.md");
    let flags = help.lines().filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next());
    let flags: Vec<_> = flags.collect();
    assert!(flags.len() > 10);
    for flag in flags {
        assert_contains(&help, &[&format!("HUSHDAY_{}=", flag.to_uppercase().replace('-', "_"))]);
        assert!(manual.contains(&format!("| `--{flag} ")), "--{flag}");
    }

    let (mut server, mut command) = (Server::stopped(), hushday());
    command.env("HUSHDAY_SIGNUPS", "closed");
    server.resume_as(command);
    assert_eq!(server.browser().get("/api/instance").ok()["signups"], "closed");
}

#[test]
fn a_json_log_has_one_object_a_line_and_no_path_or_query() {
    let mut server = Server::with(&["--log-format", "json"]);
    let ana = server.person("ana");
    ana.get("/api/users/sought?q=typed");
    ana.with("origin", "https://x\",\"forged\":\"").post("/api/auth/logout", json!({}));
    server.stop();
    let all = server.printed() + &server.log();
    let lines: Vec<Value> = all.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(lines.iter().all(|line| line["message"].is_string() && line["forged"].is_null()));
    assert!(
        lines
            .iter()
            .any(|line| line["route"] == "GET /api/users/{handle}" && line["status"] == 404)
    );
    assert!(!all.contains("sought") && !all.contains("typed"));
}

#[test]
fn metrics_are_served_only_on_their_own_address() {
    let server = Server::with(&["--metrics-listen", "127.0.0.1:0"]);
    let ana = server.person("zanzibar");
    let _stream = ana.events();
    ana.get("/api/users/zanzibar").ok();
    assert_contains(&ana.get("/metrics").refused(404, "not_found"), &["--metrics-listen"]);

    let url = server.announced("Metrics are at ");
    let report = Browser::new(url.clone()).get("").text();
    assert_contains(
        &report,
        &[
            "\nhushday_accounts 1\n",
            "\nhushday_event_streams 1\n",
            "\nhushday_requests_total{route=\"POST /api/auth/signup\",status=\"201\"} 1\n",
            "\nhushday_request_seconds_bucket{le=\"+Inf\"} 4\n",
        ],
    );
    assert!(!report.contains("zanzibar"));
    assert_eq!(Browser::new(url.replace("/metrics", "/api/instance")).get("").status, 404);
}

#[test]
fn the_health_check_tells_a_running_server_from_a_stopped_one() {
    let mut server = Server::start();
    let line = format!("health --listen {}", server.address);
    assert_eq!(server.run(&line).unwrap(), "ok\n");
    server.stop();
    assert_contains(&server.run(&line).unwrap_err(), &["no healthy server"]);
}

/// With a second one, `cargo install --git URL` refuses to choose. Make a tool an example instead.
#[test]
fn the_workspace_has_one_binary() {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    let output = cargo.args(["metadata", "--no-deps", "--format-version=1"]).output().unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let targets = list(&metadata["packages"]).iter().flat_map(|package| list(&package["targets"]));
    let binaries: Vec<_> = targets.filter(|target| target["kind"][0] == "bin").collect();
    assert_eq!(pluck(&json!(binaries), "name"), ["hushday"]);
}
