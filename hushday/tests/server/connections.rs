//! Connections that stall, break the rules of HTTP, or use up the file descriptors.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    time::Duration,
};

use crate::{passkeys, support::*};

fn send(address: &str, request: &str) -> TcpStream {
    let mut socket = TcpStream::connect(address).unwrap();
    socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    socket.write_all(request.as_bytes()).unwrap();
    socket
}

fn head(person: &Person, line: &str, more: &str) -> String {
    format!("{line} HTTP/1.1\r\nHost: x\r\nCookie: {}\r\n{more}\r\n", person.cookie.borrow())
}

fn status(socket: &TcpStream) -> String {
    let mut line = String::new();
    BufReader::new(socket).read_line(&mut line).unwrap();
    line.split(' ').nth(1).unwrap().to_owned()
}

#[test]
fn stalled_uploads_hold_up_no_push() {
    let server = Server::start();
    let mut people: Vec<_> = (0..17).map(|number| server.person(&format!("p{number}"))).collect();
    let mut stalled = Vec::new();
    for person in &people[..16] {
        for sent in [0, 0, 10, 10, 40_000] {
            let head = head(person, "POST /api/rows", "Content-Length: 900000\r\n");
            stalled.push(send(&server.address, &(head + &" ".repeat(sent))));
        }
    }
    // Sessions are looked up in order, so by this answer the server is reading every one of them.
    people[16].overview();

    let rows: Vec<_> = (0..100).map(|_| row()).collect();
    for index in [16, 0] {
        people[index].push(&rows).ok();
    }
    // None was cut off to make way.
    for socket in stalled {
        socket.set_nonblocking(true).unwrap();
        assert_eq!(socket.peek(&mut [0]).unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
    }
}

#[test]
fn at_the_descriptor_limit_streams_wait_and_requests_are_answered() {
    let mut server = Server::start();
    let mut ana = server.person("ana");
    server.resume_as(with_ulimit("-n 128"));
    let mut open = Vec::new();
    let refusal = loop {
        let socket = send(&server.address, &head(&ana, "GET /api/events", ""));
        match status(&socket) {
            ok if ok == "200" => open.push(socket),
            other => break other,
        }
    };
    assert_eq!(refusal, "429");
    assert!(!open.is_empty());
    assert_contains(&server.log(), &["ulimit -n"]);

    // More at once than there are descriptors, and each would keep its connection.
    let crowd: Vec<_> =
        (0..150).map(|_| send(&server.address, &head(&ana, "GET /api/rows", ""))).collect();
    assert!(crowd.into_iter().all(|socket| status(&socket) == "200"));
    ana.push(&[row()]).ok();
    ana.sign_in().ok();
    server.assert_logged_no_error();

    open.clear();
    wait_until(5, "streams open again", || {
        status(&send(&server.address, &head(&ana, "GET /api/events", ""))) == "200"
    });
}

#[test]
fn a_request_that_reaches_no_route_gets_the_strict_headers_too() {
    let server =
        Server::with(&[&passkeys::FLAGS[..], &["--metrics-listen", "127.0.0.1:0"]].concat());
    let metrics = server.announced("Metrics are at http://").replace("/metrics", "");
    let get = "GET /healthz HTTP/1.1\r\nHost: x\r\n";
    let cases = [
        (&server.address, "not HTTP at all\r\n\r\n".to_owned(), "400"),
        (&server.address, format!("{get}Content-Length: many\r\n\r\n"), "400"),
        (&server.address, format!("{get}\r\n{get}"), "408"),
        (&server.address, format!("{get}{}\r\n", "A: b\r\n".repeat(200)), "431"),
        (&server.address, get.to_owned(), "408"),
        (&metrics, "not HTTP at all\r\n\r\n".to_owned(), "400"),
        (&metrics, format!("{get}Connection: close\r\n\r\n"), "404"),
    ];
    for (mut socket, status) in cases.map(|(to, request, status)| (send(to, &request), status)) {
        let mut answers = String::new();
        socket.read_to_string(&mut answers).unwrap();
        let (_, last) = answers.rsplit_once("HTTP/1.").unwrap();
        let (head, body) = last.split_once("\r\n\r\n").unwrap();
        assert_eq!(head.split(' ').nth(1), Some(status), "{answers}");
        assert_contains(
            head,
            &[
                "content-security-policy: default-src 'none'",
                "x-content-type-options: nosniff",
                "referrer-policy: no-referrer",
                "cache-control: no-store",
                "strict-transport-security: ",
                &format!("content-length: {}\r\n", body.len()),
            ],
        );
        assert!(serde_json::from_str::<Value>(body).unwrap()["message"].is_string());
    }
}
