//! One browser: a disk, a cookie and a clock that its tabs share, and their unfinished work.
//!
//! Work advances only by [`Browser::step`], and stops before and after each request, read and
//! write. So the caller decides the order of everything, and can crash a tab between any two steps.

mod disk;
mod ports;

use std::{
    cell::{Cell, RefCell},
    pin::pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use futures_util::future::LocalBoxFuture;
use vault::{Gate, Vault, ports::Ports};

pub use self::disk::Disk;
use self::ports::Tab;
use crate::Endpoint;

/// Work that takes more rounds than this is stuck.
const PATIENCE: usize = 200_000;

/// The true time and the source of chance, which all browsers of one test share.
#[derive(Clone)]
pub struct World {
    pub now_ms: Rc<Cell<u64>>,
    pub chance: Rc<RefCell<fastrand::Rng>>,
}

impl World {
    pub fn new(seed: u64) -> Self {
        let chance = RefCell::new(fastrand::Rng::with_seed(seed));
        Self { now_ms: Rc::new(Cell::new(1_800_000_000_000)), chance: Rc::new(chance) }
    }

    /// A number from 0 up to, but not including, `limit`.
    pub fn below(&self, limit: usize) -> usize {
        self.chance.borrow_mut().u32(..limit as u32) as usize
    }

    pub fn pass(&self, ms: u64) {
        self.now_ms.set(self.now_ms.get() + ms);
    }
}

pub struct Browser(Rc<Shared>);

struct Shared {
    world: World,
    endpoint: RefCell<Rc<dyn Endpoint>>,
    cookie: RefCell<String>,
    disk: Disk,
    skew_ms: Cell<i64>,
    stretches: Cell<usize>,
    /// Each with the number of its tab.
    tasks: RefCell<Vec<(usize, LocalBoxFuture<'static, ()>)>>,
}

impl Browser {
    pub fn new(world: &World, endpoint: Rc<dyn Endpoint>) -> Self {
        Self(Rc::new(Shared {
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
        for _ in 0..PATIENCE {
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
