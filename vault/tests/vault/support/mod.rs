//! A server, and devices signed in to it.

mod device;
mod editing;
mod first_release;
mod real;

use std::rc::Rc;

use serde_json::Value;
use simulation::{Browser, Endpoint, Reply, World};
use vault::ports::{Answer, Request};

pub use self::{device::Device, editing::sync_all, real::RealServer};

pub const EMAIL: &str = "ana@example.org";
pub const PASSWORD: &str = "the first password";
pub const NEW_PASSWORD: &str = "the second password";

/// A real server with one account.
pub struct TestEnv {
    pub world: World,
    pub server: Rc<RealServer>,
    /// The recovery code of [`EMAIL`].
    pub code: String,
}

impl TestEnv {
    /// A server with one account, and the device that created it.
    pub fn new() -> (Self, Device) {
        Self::with_flags(&[])
    }

    pub fn with_flags(flags: &[&str]) -> (Self, Device) {
        let (world, server) = (World::new(1), Rc::new(RealServer::start(flags)));
        let browser = Browser::new(&world, server.clone());
        let (vault, code) = browser.sign_up(EMAIL, PASSWORD);
        (Self { world, server, code }, Device::new(browser, vault))
    }

    pub fn browser(&self) -> Browser {
        Browser::new(&self.world, self.server.clone())
    }

    /// A new device, after its first sync.
    pub fn sign_in(&self, password: &str) -> Device {
        let browser = self.browser();
        let vault = browser.run(browser.gate(0).sign_in(EMAIL, password, None)).unwrap();
        browser.run(vault.sync());
        Device::new(browser, vault)
    }

    /// A device of another account.
    pub fn other_account(&self) -> Device {
        let browser = self.browser();
        let (vault, _) = browser.sign_up("ben@example.org", PASSWORD);
        Device::new(browser, vault)
    }

    /// The server, with the JSON of each successful answer on `route` passed through `alter`.
    pub fn altering_answers(
        &self,
        route: &'static str,
        alter: impl Fn(&mut Value) + 'static,
    ) -> Rc<dyn Endpoint> {
        let server = self.server.clone();
        Rc::new(move |request: &Request, cookie: &str| {
            let mut reply = server.answer(request, cookie)?;
            if name(request).starts_with(route) && reply.answer.status == 200 {
                let mut json = serde_json::from_slice(&reply.answer.body).unwrap();
                alter(&mut json);
                reply.answer.body = json.to_string().into();
            }
            Some(reply)
        })
    }

    /// The server, whose answers on `route` get lost.
    pub fn losing_answers(&self, route: &'static str) -> Rc<dyn Endpoint> {
        let server = self.server.clone();
        Rc::new(move |request: &Request, cookie: &str| {
            server.answer(request, cookie).filter(|_| name(request) != route)
        })
    }
}

/// Such as `GET api/rows?after=0`.
pub fn name(request: &Request) -> String {
    format!("{} {}", request.method, request.path)
}

pub fn offline() -> Rc<dyn Endpoint> {
    Rc::new(|_: &Request, _: &str| None)
}

/// What a proxy answers in the server's place.
pub fn proxy_page(status: u16) -> Option<Reply> {
    let body = b"<html><body>Something is wrong</body></html>".to_vec();
    Some(Reply { answer: Answer { status, body, ..Answer::default() }, cookie: None })
}
