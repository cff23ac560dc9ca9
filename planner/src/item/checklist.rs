//! Changing a checklist. Each entry merges by itself, so two devices can tick and add at once.

use super::{Item, Step};
use crate::{id::Id, order};

impl Item {
    /// Adds an entry at `position`, or at the end. `fresh` is random, and gives its key.
    pub fn insert_step(&mut self, position: usize, text: impl Into<String>, fresh: Id) -> &Step {
        // Ten characters are 60 random bits. A key is stored several times, in paths and their
        // clocks.
        let key = fresh.to_string().chars().take(10).collect();
        self.place_step(position, Step { key, text: text.into(), ..Step::default() })
    }

    /// The entry with `key`, to reword or tick.
    pub fn step_mut(&mut self, key: &str) -> Option<&mut Step> {
        self.checklist.iter_mut().find(|step| step.key == key)
    }

    /// Removes the entry with `key`.
    pub fn remove_step(&mut self, key: &str) {
        self.checklist.retain(|step| step.key != key);
    }

    /// Moves the entry with `key` so that it comes to be at `position`.
    pub fn move_step(&mut self, key: &str, position: usize) {
        if let Some(from) = self.checklist.iter().position(|step| step.key == key) {
            let step = self.checklist.remove(from);
            self.place_step(position, step);
        }
    }

    fn place_step(&mut self, position: usize, step: Step) -> &Step {
        let position = position.min(self.checklist.len());
        // Another client's keys need not be fit to order against.
        if !self.checklist.iter().all(|step| order::is_valid(step.rank())) {
            let keys = order::several_between(None, None, self.checklist.len());
            self.checklist.iter_mut().zip(keys).for_each(|(step, key)| step.order = key);
        }
        let low = self.checklist[..position].last().map(Step::rank);
        let later = self.checklist[position..].iter().map(|step| step.rank().to_owned());
        let keys = order::make_room(low, later, 1);
        self.checklist.insert(position, step);
        self.checklist[position..].iter_mut().zip(keys).for_each(|(step, key)| step.order = key);
        &self.checklist[position]
    }
}
