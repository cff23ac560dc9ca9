//! One browser: a disk, a cookie and a clock that its tabs share, and their unfinished work.
//!
//! Work advances only by [`Browser::step`], and stops before and after each request, read and
//! write. So the caller decides the order of everything, and can crash a tab between any two steps.

mod disk;
mod ports;
mod state;
mod world;

use std::{
    cell::{Cell, RefCell},
    pin::pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use vault::{Gate, Vault, ports::Ports};

pub use self::{disk::Disk, world::World};
use self::{ports::Tab, state::BrowserState};
use crate::Endpoint;

/// Work that takes more rounds than this is stuck.
const MAX_STEPS: usize = 200_000;

/// A simulated browser, with a scheduler that the test steps by hand.
pub struct Browser(Rc<BrowserState>);

impl Browser {
    pub fn new(world: &World, endpoint: Rc<dyn Endpoint>) -> Self {
        Self(Rc::new(BrowserState {
            world: world.clone(),
            endpoint: RefCell::new(endpoint),
            cookie: RefCell::default(),
            disk: Disk::default(),
            skew_ms: Cell::default(),
            stretches: Cell::default(),
            tasks: RefCell::default(),
        }))
    }

    /// The sign-in screen of the tab with this number.
    pub fn gate(&self, tab: usize) -> Gate {
        let tab = Rc::new(Tab { browser: self.0.clone(), number: tab });
        let (transport, store, stretcher) = (tab.clone(), tab.clone(), tab.clone());
        Gate::new(Ports { transport, store, stretcher, platform: tab })
    }

    /// Creates an account in tab 0, and returns it with its recovery code.
    pub fn sign_up(&self, email: &str, password: &str) -> (Vault, String) {
        let (gate, handle) = (self.gate(0), email.split('@').next().unwrap());
        let account = self.run(gate.prepare_account(email, handle, None, password)).unwrap();
        (self.run(account.create()).unwrap(), account.code().expose_text().to_string())
    }

    pub fn connect(&self, endpoint: Rc<dyn Endpoint>) {
        self.0.endpoint.replace(endpoint);
    }

    pub fn disk(&self) -> &Disk {
        &self.0.disk
    }

    /// Sets how far the clock is ahead of the true time.
    pub fn skew_clock(&self, ms: i64) {
        self.0.skew_ms.set(ms);
    }

    /// How many passwords and codes it has stretched.
    pub fn stretches(&self) -> usize {
        self.0.stretches.get()
    }

    pub fn spawn(&self, tab: usize, task: impl Future<Output = ()> + 'static) {
        self.0.tasks.borrow_mut().push((tab, Box::pin(task)));
    }

    pub fn task_count(&self) -> usize {
        self.0.tasks.borrow().len()
    }

    pub fn is_busy(&self, tab: usize) -> bool {
        self.0.tasks.borrow().iter().any(|(owner, _)| *owner == tab)
    }

    /// Advances one task by one step, and puts it last.
    pub fn step(&self, index: usize) {
        let (tab, mut task) = self.0.tasks.borrow_mut().remove(index);
        if task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending() {
            self.0.tasks.borrow_mut().push((tab, task));
        }
    }

    /// Ends a tab's work where it stands.
    pub fn crash(&self, tab: usize) {
        self.0.tasks.borrow_mut().retain(|(owner, _)| *owner != tab);
    }

    /// Holds up a tab's work for the time of `meanwhile`, and takes the sync lock from it unawares.
    pub fn freeze(&self, tab: usize, meanwhile: impl FnOnce()) {
        let frozen: Vec<_> =
            self.0.tasks.borrow_mut().extract_if(.., |(owner, _)| *owner == tab).collect();
        self.0.disk.lock.take();
        meanwhile();
        self.0.tasks.borrow_mut().extend(frozen);
    }

    /// Runs `work`, and all other work of this browser, to the end.
    pub fn run<T>(&self, work: impl Future<Output = T>) -> T {
        let (mut work, mut result) = (pin!(work), None);
        for _ in 0..MAX_STEPS {
            if result.is_none()
                && let Poll::Ready(done) =
                    work.as_mut().poll(&mut Context::from_waker(Waker::noop()))
            {
                result = Some(done);
            }
            if self.task_count() > 0 {
                self.step(0);
            } else if let Some(done) = result {
                return done;
            }
        }
        panic!("the browser's work does not end");
    }

    pub fn settle(&self) {
        self.run(async {});
    }
}

impl Drop for Browser {
    /// Tasks hold their browser.
    fn drop(&mut self) {
        self.0.tasks.take();
    }
}
