//! An HTTP client with one cookie.

use std::{
    cell::RefCell,
    collections::BTreeMap,
    io::{BufRead, BufReader},
    time::Duration,
};

use serde_json::Value;
use ureq::{
    Agent, Body, BodyReader,
    http::{HeaderMap, Request, Response},
};

#[derive(Clone)]
pub struct Browser {
    agent: Agent,
    url: String,
    headers: BTreeMap<&'static str, String>,
    /// `name=value`.
    pub cookie: RefCell<String>,
}

impl Browser {
    pub fn new(url: String) -> Self {
        let config = Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .max_redirects(0)
            .timeout_global(Some(Duration::from_secs(120)));
        Self {
            agent: config.build().into(),
            url,
            headers: BTreeMap::new(),
            cookie: "".to_owned().into(),
        }
    }

    /// A copy that also sends this header.
    pub fn with(&self, name: &'static str, value: &str) -> Self {
        let mut copy = self.clone();
        copy.headers.insert(name, value.to_owned());
        copy
    }

    /// A copy that a trusted proxy says is at `address`.
    pub fn at(&self, address: &str) -> Self {
        self.with("x-forwarded-for", address)
    }

    pub fn get(&self, path: &str) -> Answer {
        self.send("GET", path, "")
    }

    pub fn post(&self, path: &str, body: Value) -> Answer {
        self.send("POST", path, body.to_string())
    }

    pub fn put(&self, path: &str, body: Value) -> Answer {
        self.send("PUT", path, body.to_string())
    }

    pub fn delete(&self, path: &str) -> Answer {
        self.send("DELETE", path, "")
    }

    pub fn send(&self, method: &str, path: &str, body: impl AsRef<[u8]>) -> Answer {
        self.try_send(method, path, body).unwrap_or_else(|error| panic!("{method} {path}: {error}"))
    }

    pub fn try_send(
        &self,
        method: &str,
        path: &str,
        body: impl AsRef<[u8]>,
    ) -> Result<Answer, ureq::Error> {
        let (head, mut body) = self.open(method, path, body.as_ref())?.into_parts();
        let (request, status) = (format!("{method} {path}"), head.status.as_u16());
        let answer = Answer { request, status, headers: head.headers, body: body.read_to_vec()? };
        if let Some((cookie, _)) = answer.header("set-cookie").split_once(';') {
            self.cookie.replace(cookie.to_owned());
        }
        Ok(answer)
    }

    pub fn events(&self) -> EventStream {
        let (head, body) = self.open("GET", "/api/events", &[]).unwrap().into_parts();
        assert_eq!(head.status, 200);
        EventStream { headers: head.headers, reader: BufReader::new(body.into_reader()) }
    }

    fn open(&self, method: &str, path: &str, body: &[u8]) -> Result<Response<Body>, ureq::Error> {
        let mut request = Request::builder().method(method).uri(format!("{}{path}", self.url));
        for (name, value) in &self.headers {
            request = request.header(*name, value);
        }
        let request = request.header("cookie", self.cookie.borrow().as_str());
        if matches!(method, "POST" | "PUT") {
            self.agent.run(request.header("content-type", "application/json").body(body)?)
        } else {
            self.agent.run(request.body(())?)
        }
    }
}

pub struct Answer {
    request: String,
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Answer {
    /// Empty where there is none.
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    /// Null where the body is not JSON.
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_default()
    }

    #[track_caller]
    pub fn ok(&self) -> Value {
        assert!((200..300).contains(&self.status), "{self}");
        self.json()
    }

    /// Gives the message.
    #[track_caller]
    pub fn refused(&self, status: u16, code: &str) -> String {
        let body = self.json();
        assert!(self.status == status && body["error"] == code, "expected {code}, but {self}");
        super::text(&body["message"])
    }

    /// Gives `Retry-After`.
    #[track_caller]
    pub fn expect_retry_after(&self) -> u64 {
        self.refused(429, "too_many_requests");
        self.header("retry-after").parse().unwrap()
    }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.200} got {} {:.500}", self.request, self.status, self.text())
    }
}

pub struct EventStream {
    pub headers: HeaderMap,
    reader: BufReader<BodyReader<'static>>,
}

impl Iterator for EventStream {
    type Item = String;

    /// The next event's lines. A stream that breaks off, instead of ending, fails the test.
    fn next(&mut self) -> Option<String> {
        let mut event = String::new();
        while !event.ends_with("\n\n") {
            if self.reader.read_line(&mut event).unwrap() == 0 {
                return None;
            }
        }
        Some(event.trim_end().to_owned())
    }
}
