//! The real server over HTTP, and its operator.

use std::{cell::RefCell, fs, rc::Rc};

use rusqlite::Connection;
use server::TestServer;
use simulation::{Endpoint, Reply, Server};
use ureq::{Agent, http};
use vault::ports::{Answer, Request};

pub struct RealServer {
    server: Rc<RefCell<TestServer>>,
    agent: Agent,
    /// Every request since the last [`Self::take_requests`].
    requests: RefCell<Vec<Request>>,
}

impl RealServer {
    pub fn start(flags: &[&str]) -> Self {
        let server = TestServer::with_flags(&[&["--rate-exempt", "127.0.0.1"], flags].concat());
        // An idle connection would hold up the server's stop.
        let config = Agent::config_builder().http_status_as_error(false).max_idle_connections(0);
        let agent = config.proxy(None).build().into();
        Self { server: Rc::new(server.unwrap().into()), agent, requests: RefCell::default() }
    }

    pub fn take_requests(&self) -> Vec<Request> {
        self.requests.take()
    }

    /// The requests since the last call that were no `GET`, each as its method and path.
    pub fn take_writes(&self) -> Vec<String> {
        let requests = self.take_requests();
        let is_write =
            |request: &&Request| request.method != "GET" && !request.path.ends_with("challenge");
        requests.iter().filter(is_write).map(super::name).collect()
    }

    pub fn database(&self) -> Connection {
        Connection::open(self.server.borrow().database()).unwrap()
    }

    pub fn sql(&self, statements: &str) {
        self.database().execute_batch(statements).unwrap();
    }

    /// `SELECT count(*) FROM` these.
    pub fn count(&self, what: &str) -> u32 {
        let sql = format!("SELECT count(*) FROM {what}");
        self.database().query_row(&sql, [], |row| row.get(0)).unwrap()
    }

    /// Every file in the data folder, joined.
    pub fn files(&self) -> Vec<u8> {
        let entries = fs::read_dir(self.server.borrow().dir()).unwrap();
        entries.flat_map(|entry| fs::read(entry.unwrap().path()).unwrap_or_default()).collect()
    }
}

impl Endpoint for RealServer {
    fn answer(&self, request: &Request, cookie: &str) -> Option<Reply> {
        self.requests.borrow_mut().push(request.clone());
        let url = format!("{}/{}", self.server.borrow().url(), request.path);
        let sent =
            http::Request::builder().method(request.method).uri(url).header("Cookie", cookie);
        let sent =
            request.headers.iter().fold(sent, |sent, (name, value)| sent.header(*name, value));
        let sent = sent.body(request.body.clone().unwrap_or_default()).unwrap();
        let mut response = self.agent.run(sent).unwrap();
        let cookie = response.headers().get("Set-Cookie");
        let cookie =
            cookie.and_then(|line| Some(line.to_str().ok()?.split(';').next()?.to_owned()));
        let (status, body) =
            (response.status().as_u16(), response.body_mut().read_to_vec().unwrap());
        Some(Reply { answer: Answer { status, body, ..Answer::default() }, cookie })
    }
}

impl Server for RealServer {
    fn back_up(&self) -> Box<dyn Fn()> {
        let copy = self.server.borrow().dir().join("copy");
        self.database().execute("VACUUM INTO ?", [copy.to_str()]).unwrap();
        let (server, bytes) = (self.server.clone(), fs::read(&copy).unwrap());
        fs::remove_file(copy).unwrap();
        Box::new(move || {
            let mut server = server.borrow_mut();
            server.stop();
            for ending in ["-wal", "-shm"] {
                fs::remove_file(format!("{}{ending}", server.database().display())).ok();
            }
            fs::write(server.database(), &bytes).unwrap();
            server.resume().unwrap();
        })
    }
}
