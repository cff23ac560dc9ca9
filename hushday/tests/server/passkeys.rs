//! Passkeys, with an authenticator made of a P-256 key.

use p256::ecdsa::{Signature, SigningKey, signature::Signer};
use sha2::{Digest, Sha256};

use crate::support::*;

pub const ORIGIN: &str = "https://plan.example.org";
pub const FLAGS: [&str; 4] = ["--public-url", ORIGIN, "--signups", "open"];

const PRESENT: u8 = 0x01;
const VERIFIED: u8 = 0x04;
const BACKUP_ELIGIBLE: u8 = 0x08;
const BACKED_UP: u8 = 0x10;
const ATTESTED: u8 = 0x40;

#[derive(Clone)]
pub struct Authenticator {
    pub id: String,
    key: SigningKey,
    origin: &'static str,
    flags: u8,
    counter: u32,
}

impl Authenticator {
    /// The same `seed` gives the same credential.
    pub fn new(seed: u8) -> Self {
        let key = SigningKey::from_slice(&[seed; 32]).unwrap();
        Self {
            id: encode(&[!seed; 16]),
            key,
            origin: ORIGIN,
            flags: PRESENT | VERIFIED,
            counter: 0,
        }
    }

    /// The client's data and the start of the authenticator's.
    fn data(&self, kind: &str, asked: &Value, flags: u8) -> (Vec<u8>, Vec<u8>) {
        let client = json!({"type": kind, "challenge": asked["challenge"], "origin": self.origin});
        let site = Sha256::digest(text(&asked["rp_id"]));
        (
            client.to_string().into(),
            [&site[..], &[self.flags | flags], &self.counter.to_be_bytes()].concat(),
        )
    }

    pub fn add(&self, person: &Person, more: Value) -> Answer {
        let asked = person.as_owner("/api/account/passkeys/start", json!({})).ok();
        let (client, mut data) = self.data("webauthn.create", &asked, ATTESTED);
        let point = self.key.verifying_key().to_sec1_point(false);
        let (x, y) = point.as_bytes()[1..].split_at(32);
        // No model number, the id, and then in CBOR {kty: EC2, alg: ES256, crv: P-256, x, y}.
        data.extend([&[0; 17][..], &[16], &decode(&self.id)].concat());
        data.extend([b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20", x, b"\x22\x58\x20", y].concat());
        let object =
            [b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58", &[data.len() as u8][..], &data];
        let body = json!({
            "ceremony": asked["ceremony"], "id": self.id, "name": "Laptop",
            "client_data_json": encode(&client), "attestation_object": encode(&object.concat()),
        });
        person.as_owner("/api/account/passkeys/add", with(body, more))
    }

    fn assertion(&self, browser: &Browser) -> Value {
        let asked = browser.post("/api/auth/passkey-challenge", json!({})).ok();
        let (client, data) = self.data("webauthn.get", &asked, 0);
        let signature: Signature = self.key.sign(&[&data[..], &Sha256::digest(&client)].concat());
        json!({
            "ceremony": asked["ceremony"], "id": self.id, "client_data_json": encode(&client),
            "authenticator_data": encode(&data), "signature": encode(signature.to_der().as_bytes()),
        })
    }

    pub fn sign_in(&self, browser: &Browser) -> Answer {
        browser.post("/api/auth/passkey-login", self.assertion(browser))
    }
}

pub fn wrap(generation: u32) -> Value {
    json!({"generation": generation, "wrapped_dek": random(48), "nonce": random(24)})
}

#[test]
fn a_passkey_signs_in_without_an_email_until_it_is_removed() {
    let server = Server::with(&FLAGS);
    let (ana, ben) = (server.person("ana"), server.person("ben"));
    let (passkey, wrap) = (Authenticator::new(1), wrap(1));
    passkey.add(&ana, json!({"wrap": wrap})).ok();
    passkey.add(&ben, json!({})).refused(409, "conflict");

    let browser = server.browser();
    let answer = passkey.sign_in(&browser).ok();
    assert_eq!((&answer["email"], &answer["wrap"]), (&json!(ana.email), &wrap));
    assert_eq!(answer["kek_salt"], ana.keys.password["kek_salt"]);
    assert_eq!(browser.get("/api/account").ok()["handle"], "ana");

    let change = |who: &Person, how: &str, name: &str| {
        who.as_owner(
            &format!("/api/account/passkeys/{how}"),
            json!({"id": passkey.id, "name": name}),
        )
    };
    change(&ben, "update", "Mine").refused(404, "not_found");
    change(&ben, "remove", "").refused(404, "not_found");
    change(&ana, "update", &"x".repeat(65)).refused(400, "bad_request");
    change(&ana, "update", " Phone ").ok();
    assert_eq!(pluck(&ana.overview()["passkeys"], "name"), ["Phone"]);

    server.run("disable ana").unwrap();
    passkey.sign_in(&browser).refused(403, "account_disabled");
    server.run("enable ana").unwrap();
    ana.sign_in().ok();
    change(&ana, "remove", "").ok();
    passkey.sign_in(&browser).refused(401, "wrong_proof");
}

#[test]
fn a_passkey_needs_its_key_the_right_origin_and_a_verified_user() {
    let server = Server::with(&FLAGS);
    let (ana, browser, passkey) = (server.person("ana"), server.browser(), Authenticator::new(1));
    let unverified = Authenticator { flags: PRESENT, ..passkey.clone() };
    let elsewhere = Authenticator { origin: "https://other.example.org", ..passkey.clone() };
    for faulty in [&unverified, &elsewhere] {
        faulty.add(&ana, json!({})).refused(400, "bad_request");
    }
    passkey.add(&ana, json!({})).ok();
    let other_key = Authenticator { id: passkey.id.clone(), ..Authenticator::new(2) };
    for faulty in [unverified, elsewhere, other_key] {
        faulty.sign_in(&browser).refused(401, "wrong_proof");
    }
    assert_eq!(ana.logged().last().unwrap(), "wrong_passkey");
}

#[test]
fn a_passkeys_answer_works_once_and_its_counter_cannot_go_back() {
    let server = Server::with(&FLAGS);
    let (browser, passkey) = (server.browser(), Authenticator::new(1));
    passkey.add(&server.person("ana"), json!({})).ok();
    let login = |body: Value| browser.post("/api/auth/passkey-login", body);
    let assertion = passkey.assertion(&browser);
    login(assertion.clone()).ok();
    login(assertion.clone()).refused(409, "conflict");
    let fresh = json!({"ceremony": passkey.assertion(&browser)["ceremony"]});
    login(with(assertion, fresh)).refused(401, "wrong_proof");

    Authenticator { counter: 5, ..passkey.clone() }.sign_in(&browser).ok();
    Authenticator { counter: 4, ..passkey }.sign_in(&browser).refused(401, "wrong_proof");
}

#[test]
fn a_passkey_signs_in_however_its_backup_flags_change() {
    let server = Server::with(&FLAGS);
    let (ana, browser) = (server.person("ana"), server.browser());
    let states = [0, BACKUP_ELIGIBLE | BACKED_UP, BACKUP_ELIGIBLE];
    for (seed, added_as) in (1..).zip(states) {
        let passkey =
            |flags| Authenticator { flags: PRESENT | VERIFIED | flags, ..Authenticator::new(seed) };
        passkey(added_as).add(&ana, json!({})).ok();
        for flags in states.into_iter().chain([0]) {
            passkey(flags).sign_in(&browser).ok();
        }
        // The standard rules this pair out.
        passkey(BACKED_UP).sign_in(&browser).refused(401, "wrong_proof");
    }
}

#[test]
fn rotation_removes_passkey_wraps() {
    let server = Server::with(&FLAGS);
    let (mut ana, passkey) = (server.person("ana"), Authenticator::new(1));
    passkey.add(&ana, json!({"wrap": wrap(1)})).ok();
    ana.rotate(2);
    assert_eq!(passkey.sign_in(&server.browser()).ok()["wrap"], Value::Null);

    let rewrap = |wrap: &Value| {
        ana.as_owner("/api/account/passkeys/update", json!({"id": passkey.id, "wrap": wrap}))
    };
    rewrap(&wrap(1)).refused(409, "stale_generation");
    let current = wrap(2);
    rewrap(&current).ok();
    assert_eq!(passkey.sign_in(&server.browser()).ok()["wrap"], current);
}

#[test]
fn passkeys_at_a_numeric_address_are_refused_with_the_remedy() {
    let server = Server::start();
    let answer = server.browser().post("/api/auth/passkey-challenge", json!({}));
    assert_contains(&answer.refused(409, "conflict"), &["localhost"]);
}
