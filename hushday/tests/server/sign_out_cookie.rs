//! Signing out while the server is away, by deleting the one cookie that a script can reach.

use std::collections::BTreeMap;

use crate::{passkeys, support::*};

const HEADER: &str = "hushday-sign-out-cookie";
const NAME: &str = "hushday-signed-in-8080%2Fplan%2F";

/// A browser's cookies, which all its tabs share.
#[derive(Clone, Default)]
struct Jar(BTreeMap<String, String>);

impl Jar {
    /// With the cookie of a sign-in that did not ask for a second one.
    fn of(person: &Person) -> Self {
        let cookie = person.cookie.borrow();
        let (name, value) = cookie.split_once('=').unwrap();
        Self([(name.into(), value.into())].into())
    }

    fn keep(&mut self, answer: &Answer) {
        answer.ok();
        for line in answer.headers.get_all("set-cookie") {
            let pair = line.to_str().unwrap().split(';').next().unwrap();
            match pair.split_once('=').unwrap() {
                (name, "") => self.0.remove(name),
                (name, value) => self.0.insert(name.into(), value.into()),
            };
        }
    }

    /// A tab of a client that does not know the header.
    fn old_tab(&self, person: &Person) -> Person {
        let pairs: Vec<_> = self.0.iter().map(|(name, value)| format!("{name}={value}")).collect();
        let tab = person.clone();
        tab.cookie.replace(pairs.join("; "));
        tab
    }

    fn tab(&self, person: &Person) -> Person {
        let tab = self.old_tab(person);
        Person { browser: tab.with(HEADER, NAME), ..tab }
    }

    fn sign_out_offline(&mut self) {
        self.0.remove(NAME).expect("the server set the cookie");
    }
}

/// An error sets none either, so the request must have succeeded.
#[track_caller]
fn assert_sets_no_cookie(answer: &Answer) {
    answer.ok();
    assert_eq!(answer.header("set-cookie"), "");
}

#[test]
fn the_cookie_that_an_offline_sign_out_leaves_opens_nothing() {
    let server = Server::with(&passkeys::FLAGS);
    let ana = server.person("ana");
    for path in ["/api/account", "/api/admin", "/api/rows", "/api/events"] {
        let mut jar = Jar::default();
        jar.keep(&jar.tab(&ana).sign_in());
        jar.tab(&ana).get("/api/admin").ok();
        let before = jar.clone();
        jar.sign_out_offline();
        jar.old_tab(&ana).get(path).refused(401, "signed_out");
        assert!(!before.tab(&ana).is_signed_in());
    }
    assert_eq!(ana.logged().last().unwrap(), "signed_out");
    assert_eq!(server.count("sessions"), 1);
}

#[test]
fn only_the_sessions_own_second_cookie_counts_and_it_opens_nothing_alone() {
    let server = Server::with(&passkeys::FLAGS);
    let (ana, mut own, mut other) = (server.person("ana"), Jar::default(), Jar::default());
    let answer = own.tab(&ana).sign_in();
    let lines: Vec<_> = answer.headers.get_all("set-cookie").iter().collect();
    let [second, session] = [0, 1].map(|index| lines[index].to_str().unwrap());
    assert_contains(second, &[NAME, "Path=/;", "Max-Age=34560000", "SameSite=Strict", "Secure"]);
    assert_contains(session, &["__Host-", "HttpOnly"]);
    assert!(!second.contains("HttpOnly"));
    own.keep(&answer);
    other.keep(&other.tab(&ana).sign_in());

    let mut readable = own.clone();
    readable.0.values_mut().for_each(|value| *value = format!("{}.", own.0[NAME]));
    assert!(!readable.tab(&ana).is_signed_in() && own.tab(&ana).is_signed_in());
    own.0.insert(NAME.into(), other.0[NAME].clone());
    assert!(!own.tab(&ana).is_signed_in() && other.tab(&ana).is_signed_in());

    for name in ["", "session", "hushday-signed-in-a; Domain=example.org"] {
        ana.with(HEADER, name).get("/api/account").refused(400, "bad_request");
    }
}

#[test]
fn an_older_session_is_bound_despite_lost_and_crossing_answers() {
    let server = Server::start();
    let ana = server.person("ana");
    let unbound = Jar::of(&ana);
    assert_sets_no_cookie(&unbound.old_tab(&ana).get("/api/account"));
    assert_sets_no_cookie(&unbound.tab(&ana).get("/healthz"));

    let [_lost, first, second] =
        ["/api/account", "/api/rows", "/api/instance"].map(|path| unbound.tab(&ana).get(path));
    let mut jar = unbound.clone();
    for answer in [second, first] {
        jar.keep(&answer);
        assert!(jar.0.contains_key(NAME) && jar.tab(&ana).is_signed_in());
        // A request that set out before the answer came.
        assert!(unbound.tab(&ana).is_signed_in());
    }
    assert_sets_no_cookie(&jar.tab(&ana).get("/api/account"));

    jar.sign_out_offline();
    jar.tab(&ana).get("/api/instance").ok();
    assert_eq!(server.count("sessions"), 0);
    assert_sets_no_cookie(&unbound.tab(&ana).get("/api/instance"));
}

#[test]
fn a_session_stays_bound_through_what_an_old_tab_does() {
    let server = Server::start();
    let (ana, mut jar) = (server.person("ana"), Jar::default());
    jar.keep(&jar.tab(&ana).sign_in());
    jar.keep(&jar.old_tab(&ana).sign_in());
    jar.keep(&jar.old_tab(&ana).as_owner("/api/account/devices/sign-out", json!({})));
    assert!(jar.old_tab(&ana).events().next().is_some());
    jar.sign_out_offline();
    assert!(!jar.old_tab(&ana).is_signed_in());
}

#[test]
fn a_sign_out_at_the_server_leaves_only_the_mark() {
    let server = Server::start();
    let ana = server.person("ana");
    for deleted_first in [true, false] {
        let mut jar = Jar::default();
        jar.keep(&jar.tab(&ana).sign_in());
        if deleted_first {
            jar.sign_out_offline();
        }
        jar.keep(&jar.tab(&ana).post("/api/auth/logout", json!({})));
        assert!(jar.0.len() == 1 && jar.0.values().all(|value| value.starts_with('.')));
        assert_eq!(server.count("sessions"), 1);
    }
}
