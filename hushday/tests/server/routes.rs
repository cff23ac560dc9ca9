//! A walk over every route. A unit test holds the reference's list equal to the server's table.

use std::{collections::BTreeSet, thread};

use crate::support::*;

pub struct Route {
    pub method: &'static str,
    pub pattern: &'static str,
    pub guard: &'static str,
}

impl Route {
    pub fn path(&self) -> String {
        let id = random(if self.pattern.contains("invites") { 6 } else { 16 });
        self.pattern.replace("{handle}", "ana").replace("{id}", &id).replace("{account}", &id)
    }

    fn ask(&self, browser: &Browser, more: Value) -> Answer {
        let push = json!({"base": null, "rows": [row()], "head": sealed(1)});
        browser.send(self.method, &self.path(), with(push, more).to_string())
    }
}

fn all() -> Vec<Route> {
    let parse = |line: &'static str| {
        let (name, rest) = line.strip_prefix("| `")?.split_once("` | ")?;
        let (method, pattern) = name.split_once(' ').filter(|(_, path)| path.starts_with('/'))?;
        Some(Route { method, pattern, guard: rest.split(' ').next()? })
    };
    let routes: Vec<_> = include_str!("../../../docs/api.md").lines().filter_map(parse).collect();
    assert!(routes.len() > 40);
    // The tests branch on these words, and would skip a guard that was spelled otherwise.
    let guards: BTreeSet<_> = routes.iter().map(|route| route.guard).collect();
    assert_eq!(guards, ["admin", "anyone", "member", "owner", "writer"].into());
    routes
}

/// Never empty, so that a loop over them checks something.
#[track_caller]
pub fn matching(wanted: impl Fn(&Route) -> bool) -> Vec<Route> {
    let routes: Vec<_> = all().into_iter().filter(wanted).collect();
    assert!(!routes.is_empty(), "no route matches");
    routes
}

#[test]
fn only_the_known_routes_work_without_a_session() {
    let open: Vec<_> =
        all().iter().filter(|route| route.guard == "anyone").map(|route| route.pattern).collect();
    assert_eq!(
        open.join(" ").replace("/api/auth/", ""),
        "/healthz /api/instance signup-check signup challenge login recovery-challenge \
         recovery-unlock recovery-complete passkey-challenge passkey-login logout \
         /api/users/{handle} /api/users/{handle}/calendar.ics"
    );
}

#[test]
fn every_route_holds_to_its_guard() {
    let server = Server::start();
    let (admin, member) = (server.person("ana"), server.person("ben"));
    let proof = json!({"auth_verifier": admin.keys.password["auth_verifier"]});
    let ended = admin.second_device();
    ended.clone().post("/api/auth/logout", json!({})).ok();

    for route in matching(|route| route.guard != "anyone") {
        route.ask(&admin.in_new_browser(), proof.clone()).refused(401, "signed_out");
        route.ask(&ended, proof.clone()).refused(401, "signed_out");
        if matches!(route.guard, "writer" | "admin") && route.method != "GET" {
            let cookie_alone = server.browser();
            cookie_alone.cookie.replace(admin.cookie.borrow().clone());
            for browser in [&cookie_alone, &admin.with("hushday-write-key", &member.keys.write_key)]
            {
                route.ask(browser, proof.clone()).refused(403, "wrong_write_key");
            }
        }
        if route.guard == "admin" {
            route.ask(&member, json!({})).refused(403, "admin_only");
        }
        if route.guard == "owner" {
            route.ask(&member, json!({})).refused(400, "bad_request");
            route.ask(&member, proof.clone()).refused(401, "wrong_proof");
            server.sql("DELETE FROM guesses");
        }
    }
    assert_eq!(server.count("rows"), 0);
}

#[test]
fn every_write_refuses_a_foreign_origin() {
    let server = Server::start();
    let ana = server.person("ana");
    for route in matching(|route| route.method != "GET") {
        for origin in ["https://other.example", "http://localhost:1", "null", ""] {
            route.ask(&ana.with("origin", origin), json!({})).refused(403, "foreign_origin");
        }
    }
}

#[test]
fn every_route_without_a_session_has_a_rate_limit() {
    let server = Server::with_only(&["--trusted-proxy", "127.0.0.1"]);
    let other = server.browser().at("192.0.2.2");
    for route in matching(|route| route.guard == "anyone") {
        // On a busy machine, one request after another is slower than the highest rate.
        let limited = thread::scope(|scope| {
            let ask = |_| {
                let (busy, route) = (server.browser().at("192.0.2.1"), &route);
                scope.spawn(move || {
                    let mut answers =
                        (0..1_250).map(|_| busy.send(route.method, &route.path(), "{}"));
                    answers.find(|answer| answer.status == 429)
                })
            };
            let askers: Vec<_> = (0..16).map(ask).collect();
            askers.into_iter().find_map(|asker| asker.join().unwrap())
        });
        assert!(limited.expect(route.pattern).expect_retry_after() <= 3);
        assert_ne!(other.send(route.method, &route.path(), "{}").status, 429);
    }
}

#[test]
fn every_answer_has_the_strict_headers() {
    let server = Server::start();
    let ana = server.person("ana");
    let routes = all();
    let answers = routes.iter().filter(|route| route.pattern != "/api/events");
    let answers = answers.map(|route| route.ask(&ana.clone(), json!({})));
    let bad_inputs = [ana.get("/api/nothing"), ana.delete("/api/rows")];
    bad_inputs[0].refused(404, "not_found");
    bad_inputs[1].refused(405, "method_not_allowed");
    for answer in answers.chain(bad_inputs) {
        let policy = answer.header("content-security-policy");
        assert_contains(
            policy,
            &["default-src 'none'", "style-src 'self';", "frame-ancestors 'none'"],
        );
        assert_contains(policy, &["script-src 'self' 'wasm-unsafe-eval';", "connect-src 'self';"]);
        assert_eq!(answer.header("cache-control"), "no-store");
        assert_eq!(answer.header("x-content-type-options"), "nosniff");
        assert_eq!(answer.header("referrer-policy"), "no-referrer");
        assert_eq!(answer.header("access-control-allow-origin"), "");
    }
}
