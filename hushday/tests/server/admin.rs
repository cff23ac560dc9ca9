//! Who may join, and what an admin can do by route and by subcommand.

use std::thread;

use crate::{authenticator_app::TotpApp, support::*};

fn join(server: &Server, handle: &str, invite: Option<&str>) -> (Person, Answer) {
    let mut person = Person::new(server.browser(), handle, Keys::random(1));
    let answer = person.sign_up(invite);
    (person, answer)
}

#[test]
fn sign_up_is_by_invitation_unless_the_server_is_local() {
    for (flags, signups) in [
        ("--public-url https://example.org", "invite"),
        ("--public-url http://localhost:8080", "open"),
        ("--public-url https://example.org --signups open", "open"),
        ("--quota 1GiB", "open"),
        ("--signups closed", "closed"),
    ] {
        let server = Server::with(&flags.split(' ').collect::<Vec<_>>());
        assert_eq!(server.browser().get("/api/instance").ok()["signups"], signups);
        let refusal = match signups {
            "invite" => json!("bad_invite"),
            "closed" => json!("signups_closed"),
            _ => Value::Null,
        };
        let (_, answer) = join(&server, "ana", None);
        assert_eq!(answer.json()["error"], refusal, "{flags}");
        assert_eq!(answer.status == 201, refusal.is_null(), "{flags}");
    }
}

#[test]
fn the_first_start_prints_an_invite_whose_account_is_the_admin() {
    let mut server = Server::with(&["--public-url", "https://example.org/plan"]);
    let earlier = server.announced("the admin, at ");
    server.resume();
    let link = server.announced("the admin, at ");
    assert!(link.starts_with("https://example.org/plan/join#"));
    assert_eq!(join(&server, "ana", Some(&link)).1.ok()["admin"], true);
    for used in [link, earlier] {
        join(&server, "ben", Some(&used)).1.refused(403, "bad_invite");
    }
    // Only the invited learn which names are taken.
    join(&server, "ana", None).1.refused(403, "bad_invite");

    let link = server.run("invite").unwrap();
    join(&server, "ana", Some(&link)).1.refused(409, "email_taken");
    assert_eq!(join(&server, "ben", Some(&link)).1.ok()["admin"], false);
    server.resume();
    server.browser().get("/healthz").ok();
    assert!(!server.printed().contains("join#"));
}

#[test]
fn an_invite_works_once_until_it_expires_or_is_revoked() {
    let server = Server::with(&["--signups", "invite"]);
    let (admin, _) = join(&server, "ana", Some(&server.announced("the admin, at ")));
    let invite = |days: u32| admin.post("/api/admin/invites", json!({"days": days}));
    for days in [0, 366] {
        invite(days).refused(400, "bad_request");
    }
    let [brief, revoked, by_command, good] = [1, 7, 7, 7].map(|days| invite(days).ok());
    server.sql("UPDATE invites SET expires_at = expires_at - 86400");
    admin.delete(&format!("/api/admin/invites/{}", text(&revoked["id"]))).ok();
    server.run(&format!("revoke-invite {}", text(&by_command["id"]))).unwrap();
    for ended in [brief, revoked, by_command] {
        join(&server, "ben", ended["link"].as_str()).1.refused(403, "bad_invite");
    }
    assert_eq!(pluck(&admin.get("/api/admin").ok()["invites"], "id"), [text(&good["id"])]);
    assert_contains(&server.run("invites").unwrap(), &[&text(&good["id"])]);

    let joined = thread::scope(|scope| {
        let (server, link) = (&server, good["link"].as_str());
        let tries = ["ben", "cy", "dee", "eve"]
            .map(|name| scope.spawn(move || join(server, name, link).1.status));
        tries.map(|thread| thread.join().unwrap())
    });
    assert_eq!(joined.iter().filter(|status| **status == 201).count(), 1);
}

#[test]
fn each_action_works_by_route_and_by_subcommand_and_is_logged() {
    for by in ["@ana", "the command line"] {
        let server = Server::start();
        let (admin, mut ben) = (server.person("ana"), server.person("ben"));
        let path = format!("/api/admin/accounts/{}", ben.id());
        let act = |action: &str| match (by, action) {
            ("@ana", _) => drop(admin.post(&path, json!({"action": action})).ok()),
            (_, "delete") => drop(server.run("delete-account @BEN --yes").unwrap()),
            _ => {
                drop(server.run(&format!("{} Ben@example.org", action.replace('_', "-"))).unwrap())
            }
        };
        ben.push(&[row()]).ok();
        ben.publish("public", json!({"title": "Skate"}));

        act("disable");
        assert!(!ben.is_signed_in());
        ben.sign_in().refused(403, "account_disabled");
        ben.recover("complete", json!({"password": ben.keys.password}))
            .refused(403, "account_disabled");
        ben.guess().refused(401, "wrong_proof");
        assert_eq!(admin.get("/api/activities").ok()["activities"], json!([]));
        act("enable");
        ben.sign_in().ok();
        assert_eq!(ben.pull().len(), 1);

        act("make_admin");
        ben.get("/api/admin").ok();
        act("remove_admin");
        ben.get("/api/admin").refused(403, "admin_only");

        TotpApp::turn_on(&ben);
        act("reset_second_factor");
        ben.sign_in().ok();
        let log = admin.get("/api/admin/log").ok();
        let actions: Vec<_> =
            list(&log["entries"]).iter().filter(|entry| entry["by"] == by).collect();
        assert_eq!(pluck(&json!(actions), "handle"), ["ben"; 5]);
        assert_contains(&server.run("log ben").unwrap(), &["second_factor_reset", by]);

        server.assert_files_contain("ben@example.org");
        act("delete");
        wait_until(5, "the account is erased", || !server.files_contain("ben@example.org"));
        assert_contains(&server.run("log --limit 1").unwrap(), &["account_deleted", by]);
    }
}

#[test]
fn an_admin_sees_storage_but_no_rows_and_cannot_set_a_password() {
    let server = Server::start();
    let (admin, mut ben) = (server.person("ana"), server.person("ben"));
    ben.push(&[row()]).ok();
    let listed = admin.get("/api/admin").ok()["accounts"][1].clone();
    assert_eq!(
        with(listed, json!({"created_at": 0})),
        json!({
            "account": ben.id(), "email": ben.email, "handle": "ben", "admin": false,
            "disabled": false, "totp": false, "used_bytes": 65_536, "created_at": 0,
        })
    );
    assert_contains(&server.run("accounts").unwrap(), &["ben@example.org  0.1 MiB", "admin"]);

    let act = |who: &Person, action| {
        admin.post(&format!("/api/admin/accounts/{}", who.id()), json!({"action": action}))
    };
    act(&ben, "reset_password").refused(400, "bad_request");
    act(&admin, "remove_admin").refused(409, "conflict");
    assert_contains(&server.run("delete-account ben").unwrap_err(), &["--yes"]);
    assert_contains(&server.run("disable nobody").unwrap_err(), &["no account nobody"]);
    assert_contains(
        &server.run("accounts --data elsewhere").unwrap_err(),
        &["no Hushday database", "--data"],
    );
}

#[test]
fn a_removed_activity_stays_removed() {
    let server = Server::start();
    let ben = server.person("ben");
    let path = ben.publish("semi", json!({"title": "Unkind"}));
    server.assert_files_contain("Unkind");
    assert_contains(&server.run("activities").unwrap(), &["(anonymous)  Unkind"]);
    server.run(&path.replace("/api/activities/", "remove-activity ")).unwrap();
    let again = ben.put(&path, json!({"visibility": "semi", "title": "Unkind"}));
    assert_contains(&again.refused(409, "conflict"), &["An admin removed this"]);
    wait_until(5, "the text is gone", || !server.files_contain("Unkind"));
}
