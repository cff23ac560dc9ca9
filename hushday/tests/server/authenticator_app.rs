//! The authenticator app and its backup codes.

use std::{
    thread,
    time::{Duration, UNIX_EPOCH},
};

use totp_rs::{Builder, Secret};

use crate::support::*;

pub struct TotpApp {
    pub secret: String,
    pub backup_codes: Vec<String>,
}

fn now() -> u64 {
    UNIX_EPOCH.elapsed().unwrap().as_secs()
}

impl TotpApp {
    fn start(person: &Person) -> Self {
        let setup = person.as_owner("/api/account/totp/start", json!({})).ok();
        let secret = text(&setup["secret"]);
        assert_contains(
            &text(&setup["uri"]),
            &["otpauth://totp/Hushday:", &format!("secret={secret}")],
        );
        Self { secret, backup_codes: Vec::new() }
    }

    /// Confirms with the present code, which leaves the next one to sign in with.
    pub fn turn_on(person: &Person) -> Self {
        let app = Self::start(person);
        let codes = person.as_owner("/api/account/totp/confirm", json!({"code": app.code(0)})).ok();
        Self { backup_codes: list(&codes["backup_codes"]).iter().map(text).collect(), ..app }
    }

    pub fn bytes(&self) -> Vec<u8> {
        Secret::try_from_base32(&self.secret).unwrap().as_bytes().to_vec()
    }

    /// The code of so many steps from now, with some seconds left before the step changes.
    pub fn code(&self, steps: i64) -> String {
        while now() % 30 >= 22 {
            thread::sleep(Duration::from_millis(100));
        }
        let totp = Builder::new().with_secret(self.bytes()).build().unwrap();
        totp.generate(now().saturating_add_signed(steps * 30)).to_string()
    }
}

fn sign_in(person: &Person, code: &str) -> Answer {
    person.in_new_browser().sign_in_with(json!({"second_factor": code}))
}

#[test]
fn an_app_is_on_only_once_a_code_confirms_it() {
    let server = Server::start();
    let ana = server.person("ana");
    let confirm = |code: &str| ana.as_owner("/api/account/totp/confirm", json!({"code": code}));
    confirm("123456").refused(409, "conflict");
    let app = TotpApp::start(&ana);
    confirm(&app.code(5)).refused(401, "wrong_second_factor");
    ana.in_new_browser().sign_in().ok();

    confirm(&app.code(0)).ok();
    let stranger = ana.in_new_browser();
    let answer = stranger.sign_in();
    answer.refused(401, "second_factor_required");
    assert!(!answer.text().contains("wrapped") && !stranger.is_signed_in());
    stranger.guess().refused(401, "wrong_proof");

    // A setup that is abandoned leaves the first app in force.
    TotpApp::start(&ana);
    sign_in(&ana, &app.code(1)).ok();
    ana.as_owner("/api/account/totp/remove", json!({})).ok();
    stranger.sign_in().ok();
    assert_eq!(server.count("backup_codes"), 0);
}

#[test]
fn a_code_works_once_and_within_one_step() {
    let server = Server::start();
    let ana = server.person("ana");
    let app = TotpApp::turn_on(&ana);
    server.sql("UPDATE authenticators SET last_step = 0");
    for steps in [-2, 2] {
        sign_in(&ana, &app.code(steps)).refused(401, "wrong_second_factor");
    }
    for steps in [-1, 0, 1] {
        let code = app.code(steps);
        sign_in(&ana, &format!(" {} {}", &code[..3], &code[3..])).ok();
        sign_in(&ana, &code).refused(401, "wrong_second_factor");
    }
}

#[test]
fn each_backup_code_works_once() {
    let server = Server::start();
    let ana = server.person("ana");
    let codes = TotpApp::turn_on(&ana).backup_codes;
    assert_eq!(codes.len(), 10);
    sign_in(&ana, &codes[0].to_lowercase().replace('-', " ").replace('0', "o")).ok();
    sign_in(&ana, &codes[0]).refused(401, "wrong_second_factor");
    assert_eq!(ana.overview()["backup_codes_left"], 9);

    let new = ana.as_owner("/api/account/backup-codes", json!({})).ok();
    sign_in(&ana, &codes[1]).refused(401, "wrong_second_factor");
    sign_in(&ana, &text(&new["backup_codes"][9])).ok();
}

#[test]
fn wrong_codes_lock_the_second_factor_from_every_address() {
    let mut server = Server::start();
    let ana = server.person("ana");
    let app = TotpApp::turn_on(&ana);
    for host in 0..5 {
        sign_in(&ana.moved_to(&format!("192.0.2.{host}")), &app.code(9))
            .refused(401, "wrong_second_factor");
    }
    server.resume();
    assert!(sign_in(&ana.moved_to("198.51.100.1"), &app.code(1)).expect_retry_after() > 240);
}

#[test]
fn recovery_asks_for_the_second_factor_once() {
    let server = Server::start();
    let (ana, ben) = (server.person("ana"), server.person("ben"));
    let (hers, his) = (TotpApp::turn_on(&ana), TotpApp::turn_on(&ben));
    let complete = |ticket: &Value| {
        ana.recover("complete", json!({"password": Keys::random(1).password, "ticket": ticket}))
    };
    let ticket = |who: &Person, app: &TotpApp| {
        who.recover("unlock", json!({"second_factor": app.code(1)})).ok()["ticket"].clone()
    };

    ana.recover("unlock", json!({})).refused(401, "second_factor_required");
    for not_hers in [Value::Null, json!(random(48)), ticket(&ben, &his)] {
        complete(&not_hers).refused(401, "second_factor_required");
    }
    let ticket = ticket(&ana, &hers);
    complete(&ticket).ok();
    complete(&ticket).refused(401, "second_factor_required");
}

#[test]
fn the_database_alone_does_not_give_the_apps_secret() {
    let mut server = Server::start();
    let ana = server.person("ana");
    let app = TotpApp::turn_on(&ana);
    server.stop();
    std::fs::remove_file(server.path("data/server.key")).unwrap();
    server.resume();
    assert_contains(&server.log(), &["server.key is missing"]);
    sign_in(&ana, &app.code(1)).refused(401, "wrong_second_factor");
    sign_in(&ana, &app.backup_codes[0]).ok();
}
