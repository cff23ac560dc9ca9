//! `backup` and `restore` as an operator runs them: in pipes, interrupted, or with a flag forgotten.

use std::{
    fs,
    process::{Child, Stdio},
};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::*;

fn unfinished_in(server: &Server, dir: &str) -> usize {
    server.names_in(dir).iter().filter(|name| name.starts_with(".unfinished")).count()
}

/// A stopped server with one account, and an empty folder `saved`.
fn stopped_server() -> Server {
    let mut server = Server::start();
    server.person("ana");
    server.stop();
    fs::create_dir(server.path("saved")).unwrap();
    server
}

/// A backup that has begun its file, and waits to read a key that is a pipe.
fn stuck_backup(server: &Server) -> Child {
    let key = server.path("data/server.key");
    fs::remove_file(&key).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(key).status().unwrap().success());
    let child = server.command(hushday(), "backup saved/file").stderr(Stdio::null()).spawn();
    wait_until(60, "the backup begins", || unfinished_in(server, "saved") > 0);
    child.unwrap()
}

#[test]
fn an_interrupted_backup_leaves_nothing_behind() {
    let server = stopped_server();
    for signal in [Signal::INT, Signal::TERM] {
        let mut backup = stuck_backup(&server);
        kill_process(Pid::from_child(&backup), signal).unwrap();
        assert_eq!(backup.wait().unwrap().code(), Some(128 + signal.as_raw()));
        assert_eq!((server.names_in("saved").len(), unfinished_in(&server, "data")), (0, 0));
    }
}

#[test]
fn a_backup_that_runs_out_of_room_leaves_nothing_behind() {
    let server = stopped_server();
    let output = server.command(with_file_size_limit(100), "backup saved/file").output().unwrap();
    assert_contains(&String::from_utf8_lossy(&output.stderr), &["cannot write the backup"]);
    assert!(server.names_in("saved").is_empty());
}

#[test]
fn the_next_command_removes_what_a_killed_backup_left_but_spares_a_running_one() {
    let server = stopped_server();
    let mut backup = stuck_backup(&server);
    wait_until(60, "it holds its lock", || {
        let workspace = format!("saved/{}", server.names_in("saved")[0]);
        !server.path(&workspace).is_dir() || server.names_in(&workspace).len() > 1
    });
    let while_running =
        server.run("backup-key saved/first").map(|_| unfinished_in(&server, "saved"));
    backup.kill().unwrap();
    backup.wait().unwrap();
    assert_eq!(while_running, Ok(1));
    fs::write(server.path("saved/.unfinished-novel.txt"), "").unwrap();
    server.run("backup-key saved/second").unwrap();
    assert_eq!(server.names_in("saved"), [".unfinished-novel.txt", "first", "second"]);
}

#[test]
fn an_interrupted_restore_changes_nothing() {
    let server = stopped_server();
    let before = server.names_in("data");
    for line in ["restore -", "restore - --dry-run"] {
        let mut command = server.command(hushday(), line);
        let mut restore = command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let _open_pipe = restore.stdin.take();
        wait_until(10, "the restore begins", || unfinished_in(&server, "data") > 0);
        kill_process(Pid::from_child(&restore), Signal::INT).unwrap();
        assert!(!restore.wait().unwrap().success());
        assert_eq!(server.names_in("data"), before);
    }
}

#[test]
fn a_backup_goes_through_a_pipe_to_another_folder() {
    let server = stopped_server();
    let key = server.command(hushday(), "backup-key -").output().unwrap();
    fs::write(server.path("key"), key.stdout).unwrap();
    let encrypted =
        format!("backup - --recipient {}", String::from_utf8(key.stderr).unwrap().trim());
    for (line, source, dir) in [("backup -", "-", "one"), (&encrypted, "/dev/stdin", "two")] {
        let mut backup = server.command(hushday(), line);
        let mut backup = backup.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let restore = format!("restore {source} --identity key --data {dir}");
        let restore =
            server.command(hushday(), &restore).stdin(backup.stdout.take().unwrap()).output();
        assert!(backup.wait().unwrap().success() && restore.unwrap().status.success());
        assert_contains(
            &server.run(&format!("accounts --data {dir}")).unwrap(),
            &["ana@example.org"],
        );
    }
    assert!(!server.path("-").exists());

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let unread = server.command(hushday(), "backup -").stdout(writer).output().unwrap();
    assert!(!unread.status.success());
    assert_contains(&String::from_utf8_lossy(&unread.stderr), &["cannot write the backup"]);
}

#[test]
fn a_plain_backup_is_never_taken_for_an_encrypted_one() {
    let server = stopped_server();
    for line in ["saved/x.age", "saved/x.backup.AGE", "saved/x.gpg", "saved/x --recipient="] {
        assert_contains(&server.run(&format!("backup {line}")).unwrap_err(), &["--recipient"]);
    }
    assert!(server.names_in("saved").is_empty());
    assert_contains(&server.run("backup saved/x").unwrap(), &["not encrypted"]);
}

#[test]
fn a_restore_names_its_folder_and_says_when_that_is_only_the_default() {
    let server = stopped_server();
    server.run("backup saved/x").unwrap();
    let here = server.path("").canonicalize().unwrap();
    for line in ["restore saved/x --dry-run", "restore saved/x"] {
        let output = server.command(hushday(), line).env_remove("HUSHDAY_DATA").output().unwrap();
        let default = format!("into {}\n", here.join("hushday-data").display());
        assert_contains(&String::from_utf8_lossy(&output.stdout), &[&default, "default", "--data"]);
        let named = server.run(line).unwrap();
        assert_contains(&named, &[&format!("into {}\n", here.join("data").display())]);
        assert!(!named.contains("default"));
    }
}
