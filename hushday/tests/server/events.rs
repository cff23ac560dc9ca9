//! The event stream.

use crate::support::*;

#[test]
fn a_push_reaches_its_own_accounts_streams_and_no_others() {
    let server = Server::start();
    let (mut ana, mut ben) = (server.person("ana"), server.person("ben"));
    ana.push(&[row(), row()]).ok();
    let (mut phone, mut bens) = (ana.second_device().events(), ben.events());
    assert_eq!(phone.headers["content-type"], "text/event-stream");
    assert_eq!(phone.headers["x-accel-buffering"], "no");
    assert_eq!(phone.next().unwrap(), "data: 2\nretry: 1000");
    assert_eq!(bens.next().unwrap(), "data: 0\nretry: 1000");

    ana.push(&[row()]).ok();
    assert_eq!(phone.next().unwrap(), "data: 3");
    ben.push(&[row()]).ok();
    assert_eq!(bens.next().unwrap(), "data: 1");
}

#[test]
fn a_quiet_stream_sends_a_heartbeat() {
    let server = Server::start();
    let mut stream = server.person("ana").events();
    assert_eq!(stream.nth(1).unwrap(), "event: heartbeat\ndata: 0");
}

#[test]
fn a_stream_ends_with_its_session_however_that_ends() {
    let server = Server::start();
    let mut ana = server.person("ana");
    type Ending<'a> = &'a dyn Fn(&mut Person, &Person);
    let endings: [Ending; 5] = [
        &|_, phone| drop(phone.post("/api/auth/logout", json!({})).ok()),
        &|ana, _| drop(ana.as_owner("/api/account/devices/sign-out", json!({})).ok()),
        &|ana, _| ana.change_password(),
        &|ana, _| ana.rotate(2),
        &|_, _| drop(server.run("disable ana").unwrap()),
    ];
    for end in endings {
        let phone = ana.second_device();
        let mut stream = phone.events();
        stream.next().unwrap();
        end(&mut ana, &phone);
        assert_eq!(stream.next(), None);
    }
}

#[test]
fn an_account_has_a_limited_number_of_streams_and_closed_ones_do_not_count() {
    let server = Server::start();
    let ana = server.person("ana");
    let mut streams: Vec<_> = (0..256).map(|_| ana.events()).collect();
    ana.get("/api/events").expect_retry_after();
    streams.pop();
    wait_until(15, "a closed stream frees its place", || {
        ana.send("HEAD", "/api/events", "").status == 200
    });
}
