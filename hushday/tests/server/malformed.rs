//! Input that no client should send gets a 4xx with the JSON error, and never a fault.

use std::{
    io::{Read, Write},
    net::TcpStream,
};

use crate::{routes, support::*};

#[track_caller]
fn assert_no_fault(answer: &Answer) {
    let body = answer.json();
    let explained = body["error"].is_string() && body["message"].is_string();
    assert!(answer.status < 300 || ((400..500).contains(&answer.status) && explained), "{answer}");
}

/// The JSON pointer of every value in `value`.
fn pointers(value: &Value, at: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(name, child)| (name.clone(), child)).collect(),
        Value::Array(items) => (0..).map(|index: u32| index.to_string()).zip(items).collect(),
        _ => Vec::new(),
    };
    let below =
        children.into_iter().flat_map(|(name, child)| pointers(child, &format!("{at}/{name}")));
    below.chain([at.to_owned()]).collect()
}

#[test]
fn a_body_that_is_not_json_or_too_large_is_refused_on_every_route() {
    let server = Server::unlimited();
    let ana = server.person("ana");
    let deep = "[".repeat(20_000);
    let deep_field = format!(r#"{{"x":{deep}"#);
    let bodies = [
        b"".as_slice(),
        b"{",
        b"null",
        b"7",
        b"\xff\xfe{\0",
        b"a=b",
        deep.as_bytes(),
        deep_field.as_bytes(),
    ];
    for route in routes::matching(|route| matches!(route.method, "POST" | "PUT")) {
        ana.send(route.method, &route.path(), vec![b' '; 1_000_001]).refused(413, "too_large");
        if route.pattern.ends_with("logout") {
            continue;
        }
        for body in bodies {
            let answer = ana.send(route.method, &route.path(), body);
            assert_no_fault(&answer);
            assert!(answer.status >= 400, "{answer}");
        }
    }
}

#[test]
fn no_value_in_any_field_causes_a_fault() {
    let server = Server::unlimited();
    let (mut ana, ben) = (server.person("ana"), server.person("ben"));
    ana.browser = ana
        .with("origin", &format!("http://localhost:{}", server.address.split(':').nth(1).unwrap()));
    let (keys, wrap) =
        (&ana.keys, json!({"generation": 1, "wrapped_dek": random(48), "nonce": random(24)}));
    let proof = json!({"auth_verifier": keys.password["auth_verifier"]});
    let code = json!({"email": ana.email, "rec_verifier": keys.recovery["rec_verifier"]});
    let passkey = json!({"ceremony": random(16), "id": random(16), "client_data_json": random(9)});
    let activity = json!({
        "visibility": "semi", "title": "Skate", "tags": ["ice"], "loc_label": "Lake",
        "loc_lat": 1.5, "loc_lng": 2.5, "scheduled_at": "2027-02-06",
    });
    let (shared, member) =
        (format!("activities/{}", random(16)), format!("admin/accounts/{}", ben.id()));
    let bodies = [
        ("auth/signup", with(ana.sign_up_body(), json!({"invite": "x"}))),
        ("auth/challenge", json!({"email": ana.email})),
        ("auth/login", with(proof.clone(), json!({"email": ana.email, "second_factor": "1"}))),
        ("auth/recovery-unlock", with(code.clone(), json!({"second_factor": "1"}))),
        ("auth/recovery-complete", with(code, json!({"password": keys.password, "ticket": "x"}))),
        (
            "auth/passkey-login",
            with(passkey.clone(), json!({"authenticator_data": "", "signature": ""})),
        ),
        ("auth/password", with(proof.clone(), json!({"password": keys.password}))),
        ("auth/rotate", with(proof.clone(), ana.rotation(keys))),
        ("rows", ana.push_body(&[row()])),
        (&shared, activity),
        ("account/recovery/replace", with(proof.clone(), json!({"recovery": keys.recovery}))),
        ("account/devices/sign-out", with(proof.clone(), json!({"device": random(16)}))),
        ("account/totp/confirm", with(proof.clone(), json!({"code": "1"}))),
        (
            "account/passkeys/add",
            with(with(passkey, proof.clone()), json!({"attestation_object": "", "name": "x"})),
        ),
        (
            "account/passkeys/update",
            with(proof, json!({"id": random(16), "name": "x", "wrap": wrap})),
        ),
        (&member, json!({"action": "enable"})),
        ("admin/invites", json!({"days": 1})),
    ];
    let bad_inputs = json!([
        null,
        true,
        -1,
        0,
        1e308,
        u64::MAX,
        "",
        "\0",
        "é' OR 1 --",
        random(15),
        random(33),
        [],
        {}
    ]);
    for (path, body) in &bodies {
        for pointer in pointers(body, "") {
            for bad_input in list(&bad_inputs) {
                let mut body = body.clone();
                *body.pointer_mut(&pointer).unwrap() = bad_input.clone();
                let method = if *path == shared { "PUT" } else { "POST" };
                let answer = ana.send(method, &format!("/api/{path}"), body.to_string());
                assert_no_fault(&answer);
                assert!(![401, 429].contains(&answer.status), "it did not get far: {answer}");
            }
        }
    }
    server.assert_logged_no_error();
}

#[test]
fn bytes_of_the_wrong_length_are_refused() {
    let server = Server::unlimited();
    let (ana, ben) = (server.person("ana"), Person::new(server.browser(), "ben", Keys::random(1)));
    let mut tried = 0;
    for (path, body) in
        [("/api/auth/signup", ben.sign_up_body()), ("/api/rows", ana.push_body(&[row()]))]
    {
        for pointer in pointers(&body, "") {
            let free = ["email", "handle", "ciphertext"].iter().any(|name| pointer.ends_with(name));
            let Some(right) = body.pointer(&pointer).unwrap().as_str().filter(|_| !free) else {
                continue;
            };
            let length = decode(right).len();
            for wrong in [random(length - 1), random(length + 1), format!("{right}=")] {
                let mut body = body.clone();
                *body.pointer_mut(&pointer).unwrap() = wrong.into();
                assert_contains(
                    &ana.post(path, body).refused(400, "bad_request"),
                    &[&format!("{length} bytes")],
                );
            }
            tried += 1;
        }
    }
    assert_eq!(tried, 13);
}

#[test]
fn no_query_or_path_causes_a_fault() {
    let server = Server::unlimited();
    let ana = server.person("ana");
    ana.publish("public", json!({"title": "Skate", "tags": ["ice"]}));
    let bad_inputs = [
        "",
        "-1",
        "1e99",
        "99999999999999999999",
        "%00",
        "%ff",
        "%",
        "'--",
        "..%2f",
        &"x".repeat(5_000),
    ];
    for route in routes::matching(|route| route.pattern.contains('{')) {
        let (before, rest) = route.pattern.split_once('{').unwrap();
        for bad_input in bad_inputs {
            let path = format!("{before}{bad_input}{}", rest.split_once('}').unwrap().1);
            assert_no_fault(&ana.send(route.method, &path, "{}"));
        }
    }
    for route in routes::matching(|route| route.method == "GET" && route.pattern != "/api/events") {
        for name in ["after", "cursor", "tag", "q", "mine", "prefix", "account"] {
            for bad_input in bad_inputs {
                assert_no_fault(&ana.get(&format!("{}?{name}={bad_input}", route.path())));
            }
        }
    }
    // Had a request ended the session, all later ones would have stopped at the guard.
    assert!(ana.is_signed_in());
}

#[test]
fn a_body_without_a_declared_length_meets_the_same_limit() {
    let server = Server::start();
    let mut socket = TcpStream::connect(&server.address).unwrap();
    let head = "POST /api/auth/login HTTP/1.1\r\nHost: x\r\nConnection: close\r\nTransfer-Encoding: chunked";
    write!(socket, "{head}\r\n\r\n{}0\r\n\r\n", format!("400\r\n{:1024}\r\n", "").repeat(33))
        .unwrap();
    let mut answer = String::new();
    socket.read_to_string(&mut answer).unwrap();
    assert_contains(&answer, &["HTTP/1.1 413", "too_large", "32768 bytes"]);
}
