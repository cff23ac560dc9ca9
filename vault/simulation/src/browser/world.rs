//! The simulated clock and random numbers.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

/// The true time and the seeded random numbers, which all browsers of one test share.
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
