//! A thousand accounts, each open on two devices, all editing. Any error ends the run.

use std::{
    io::{BufRead, BufReader, Write},
    net::TcpStream,
    thread,
    time::{Duration, Instant},
};

use rustix::process::{Resource, getrlimit, setrlimit};

use crate::{
    measuring::{memory, quantile, start_server, timed},
    support::*,
};

const ACCOUNTS: usize = 1_000;
const WRITERS: usize = 8;
/// Long enough for every stream to get a heartbeat.
const PHASE: Duration = Duration::from_secs(15);
const STEADY_EDITS_A_SECOND: u32 = 100;

struct Account {
    person: Person,
    rows: Vec<Value>,
    seq: usize,
    streams: [BufReader<TcpStream>; 2],
}

impl Account {
    fn open(server: &Server, number: usize) -> Self {
        let (mut person, rows) =
            (server.person(&format!("user{number}")), Vec::from_iter((0..100).map(|_| row())));
        person.push(&rows).ok();
        let streams = [(); 2].map(|()| {
            let mut socket = TcpStream::connect(&server.address).unwrap();
            socket.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
            let request = format!(
                "GET /api/events HTTP/1.1\r\nHost: x\r\nCookie: {}\r\n\r\n",
                person.cookie.borrow()
            );
            socket.write_all(request.as_bytes()).unwrap();
            BufReader::new(socket)
        });
        let mut account = Self { person, seq: rows.len(), rows, streams };
        account.await_event();
        account
    }

    fn await_event(&mut self) {
        let event = format!("data: {}", self.seq);
        for stream in &mut self.streams {
            assert!(stream.lines().any(|line| line.unwrap() == event), "a stream ended");
        }
    }

    /// One edit as a household makes it: a push, both streams told, and the other device's pull.
    fn edit(&mut self) {
        let edited = [with(self.rows[self.seq % self.rows.len()].clone(), sealed(1))];
        self.person.push(&edited).ok();
        self.seq += 1;
        self.await_event();
        let page = self.person.get(&format!("/api/rows?after={}", self.seq - 1)).ok();
        assert_eq!(list(&page["rows"]), edited);
    }
}

/// How long each edit took. With a `pause`, that counts from when it was due, so a stall shows.
fn write(accounts: &mut [Account], pause: Option<Duration>) -> Vec<Duration> {
    let start = Instant::now();
    let writer = |index: u32, accounts: &mut [Account]| {
        let mut times = Vec::new();
        while start.elapsed() < PHASE {
            let turn = times.len() as u32 * WRITERS as u32 + index;
            let due = pause.map_or_else(Instant::now, |pause| start + pause * turn);
            thread::sleep(due.saturating_duration_since(Instant::now()));
            accounts[times.len() % accounts.len()].edit();
            times.push(due.elapsed());
        }
        times
    };
    thread::scope(|scope| {
        let shares = (0..).zip(accounts.chunks_mut(ACCOUNTS / WRITERS));
        let running: Vec<_> =
            shares.map(|(index, share)| scope.spawn(move || writer(index, share))).collect();
        running.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    })
}

pub fn measure() {
    let mut files = getrlimit(Resource::Nofile);
    files.current = files.maximum.or(files.current);
    setrlimit(Resource::Nofile, files).ok();

    let server = start_server();
    let mut accounts: Vec<_> = (0..ACCOUNTS).map(|number| Account::open(&server, number)).collect();
    let steady = Duration::from_secs(1) / STEADY_EDITS_A_SECOND;
    for (pace, pause) in [("steady", Some(steady)), ("as fast as it goes", None)] {
        let (times, took) = timed(|| write(&mut accounts, pause));
        let rate = times.len() as f64 / took.as_secs_f64();
        let [median, tail] = [0.5, 0.99].map(|share| quantile(times.clone(), share));
        println!(
            "| 1,000 accounts, 2,000 streams, {pace}: push, event and pull | {rate:.0} edits/s, median {median:.1} ms, 99th percentile {tail:.1} ms, no error | | no error |"
        );
    }
    println!("| Server memory, peak with that crowd | {} | | |", memory(&server, "VmHWM"));
}
