//! What the public URL and the trusted proxies decide. The browser tests use real proxies.

use crate::support::*;

#[test]
fn the_public_url_decides_the_cookie_and_hsts() {
    for (url, secure) in
        [(None, false), (Some("http://localhost:9"), false), (Some("https://example.org"), true)]
    {
        let flags = url.map_or(vec![], |url| vec!["--public-url", url, "--signups", "open"]);
        let server = Server::with(&flags);
        let claims_otherwise =
            server.browser().with("x-forwarded-proto", if secure { "http" } else { "https" });
        let answer = Person::new(claims_otherwise, "ana", Keys::random(1)).sign_up(None);
        let cookie = answer.header("set-cookie");
        assert_contains(cookie, &["; Path=/;", "; HttpOnly", "; SameSite=Strict"]);
        assert_eq!([cookie.starts_with("__Host-"), cookie.contains("; Secure")], [secure; 2]);
        assert_eq!(answer.header("strict-transport-security").starts_with("max-age="), secure);
    }
}

#[test]
fn without_a_public_url_localhost_and_its_number_both_work() {
    let server = Server::start();
    let port = server.address.split(':').nth(1).unwrap();
    let from = |origin: String| {
        server.browser().with("origin", &origin).post("/api/auth/logout", json!({}))
    };
    from(format!("http://localhost:{port}")).ok();
    from(format!("http://127.0.0.1:{port}")).ok();
    from(format!("http://localhost.example.org:{port}")).refused(403, "foreign_origin");
    // A name that was pointed at this machine is its own Host, and still foreign.
    let renamed =
        server.browser().with("host", "other.example").with("origin", "http://other.example");
    renamed.post("/api/auth/logout", json!({})).refused(403, "foreign_origin");
}

#[test]
fn a_mismatch_names_what_was_expected_what_arrived_and_the_flag() {
    let server = Server::with(&["--public-url", "https://plan.example.org"]);
    let proxied = server
        .browser()
        .with("x-forwarded-host", "example.net")
        .with("forwarded", "host=example.net;proto=https");
    let from = |origin| proxied.with("origin", origin).post("/api/auth/logout", json!({}));
    from("https://plan.example.org").ok();
    for origin in
        ["https://example.net", "http://plan.example.org", "https://plan.example.org:8443"]
    {
        let parts = [origin, "expects https://plan.example.org,", "--public-url"];
        assert_contains(&from(origin).refused(403, "foreign_origin"), &parts);
        assert_contains(&server.log(), &parts);
    }
}

#[test]
fn a_sub_path_works_whether_or_not_the_proxy_strips_it() {
    let server = Server::with(&["--public-url", "https://example.org/my/plan"]);
    let browser = server.browser();
    assert_eq!(browser.get("/my/plan/api/instance").ok(), browser.get("/api/instance").ok());
    assert_eq!(browser.get("/my/plan").header("location"), "/my/plan/");
}

fn address_seen(ana: &Person) -> String {
    text(&ana.second_device().overview()["devices"][0]["address"])
}

#[test]
fn forwarded_addresses_are_read_from_the_right_while_the_hop_is_trusted() {
    let server = Server::with_only(&["--trusted-proxy", "127.0.0.0/8,203.0.113.0/24"]);
    let ana = server.person("ana");
    for (header, client) in [
        ("192.0.2.1", "192.0.2.1"),
        ("198.51.100.9, 192.0.2.1", "192.0.2.1"),
        ("198.51.100.9, 192.0.2.1, 203.0.113.5", "192.0.2.1"),
        ("nonsense,192.0.2.1:4711", "192.0.2.1"),
        ("[2001:db8::1]:4711", "2001:db8::1"),
        ("::ffff:192.0.2.1", "192.0.2.1"),
        ("192.0.2.1, nonsense", "127.0.0.1"),
    ] {
        assert_eq!(address_seen(&ana.moved_to(header)), client, "{header}");
    }
}

#[test]
fn no_one_else_is_believed_about_an_address() {
    let server = Server::with_only(&["--trusted-proxy", "203.0.113.0/24"]);
    let mut ana = server.person("ana").moved_to("192.0.2.1");
    ana.browser = ana.with("forwarded", "for=192.0.2.2").with("x-real-ip", "192.0.2.3");
    assert_eq!(address_seen(&ana), "127.0.0.1");
    assert_contains(&server.log(), &["not a trusted proxy", "--trusted-proxy 127.0.0.1"]);
}

/// Docker keeps an IPv6 client's address only on a network that has IPv6 itself.
#[test]
fn the_compose_files_proxy_is_on_a_network_with_ipv6() {
    let compose = include_str!("../../../deploy/compose.yaml");
    let (services, networks) = compose.split_once("\nnetworks:\n").unwrap();
    assert_contains(services.split_once("  caddy:").unwrap().1, &["networks: [default, inside]"]);
    assert_contains(networks, &["  default:\n    enable_ipv6: true\n"]);
}
