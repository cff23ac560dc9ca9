//! The simulated network, and the ways in which a connection fails.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use vault::ports::Request;

use crate::{Endpoint, Server};

#[derive(Clone, Copy)]
pub enum Fault {
    None,
    Offline,
    /// Writes arrive, and their answers do not.
    LostAnswers,
    /// Writes arrive long after the browser has given up on them.
    LateRequests,
}

#[derive(Clone)]
pub struct Network {
    pub server: Rc<dyn Server>,
    late: Rc<RefCell<Vec<(Request, String)>>>,
    writes: Rc<Cell<usize>>,
}

impl Network {
    pub fn new(server: Rc<dyn Server>) -> Self {
        Self { server, late: Rc::default(), writes: Rc::default() }
    }

    pub fn link(&self, fault: Fault) -> Rc<dyn Endpoint> {
        let Self { server, late, writes } = self.clone();
        Rc::new(move |request: &Request, cookie: &str| {
            let is_write = request.method != "GET" && !request.path.ends_with("challenge");
            writes.set(writes.get() + usize::from(is_write));
            match fault {
                Fault::Offline => None,
                Fault::LostAnswers if is_write => server.answer(request, cookie).and(None),
                Fault::LateRequests if is_write => {
                    late.borrow_mut().push((request.clone(), cookie.to_owned()));
                    None
                }
                _ => server.answer(request, cookie),
            }
        })
    }

    pub fn deliver_late(&self) {
        for (request, cookie) in self.late.take() {
            self.server.answer(&request, &cookie);
        }
    }

    /// How many writes have been sent.
    pub fn writes(&self) -> usize {
        self.writes.get()
    }
}
