//! What a simulated browser's requests reach.

use vault::ports::{Answer, Request};

/// An answer, and the cookie that it sets.
pub struct Reply {
    pub answer: Answer,
    pub cookie: Option<String>,
}

/// Whatever a browser's requests reach: a server, or something in front of one.
pub trait Endpoint {
    /// `None` where no answer comes.
    fn answer(&self, request: &Request, cookie: &str) -> Option<Reply>;
}

impl<F: Fn(&Request, &str) -> Option<Reply>> Endpoint for F {
    fn answer(&self, request: &Request, cookie: &str) -> Option<Reply> {
        self(request, cookie)
    }
}

/// A server that can be backed up and restored.
pub trait Server: Endpoint {
    /// Copies the server's state. Each call of the result puts the server back to that copy.
    fn back_up(&self) -> Box<dyn Fn()>;
}
