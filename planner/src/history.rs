//! The undo and redo stacks.
//!
//! A step is the change that reverses an action, so it touches only what that action did.

use std::collections::VecDeque;

use crate::change::Change;

/// How many steps can be undone.
const DEPTH: usize = 200;

/// The undo and redo stacks of one tab, in memory only.
#[doc(alias = "undo_stack")]
#[derive(Debug, Default)]
pub struct History {
    // Indexed by `Direction`.
    stacks: [VecDeque<Step>; 2],
    // Whether the top of the undo stack is a run of keystrokes that the next one may join.
    typing: bool,
}

/// Which way to go through the history.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// Back, to before the last action.
    Undo,
    /// Forward, to after the last action that was undone.
    Redo,
}

/// One action, ready to be reversed.
#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    /// What the user did, in their words.
    pub label: String,
    /// What reverses it.
    pub change: Change,
}

impl History {
    /// Pushes an action on the undo stack, as the `inverse` that applying it returned. One that
    /// changed nothing is left out.
    pub fn record(&mut self, label: impl Into<String>, inverse: Change) {
        if !inverse.is_empty() {
            self.stacks[Direction::Redo as usize].clear();
            self.finish(Direction::Redo, Step { label: label.into(), change: inverse });
        }
    }

    /// As [`Self::record`], but a run of saves to the same field is one step. A text from
    /// another device ends the run.
    pub fn record_typing(&mut self, label: impl Into<String>, inverse: Change) {
        if let Some(last) = self.stacks[Direction::Undo as usize].back_mut().filter(|_| self.typing)
            && paths(&last.change).eq(paths(&inverse))
            && let Some(both) =
                last.change.iter().zip(&inverse).map(|(run, key)| run.undoing_also(key)).collect()
        {
            last.change = both;
        } else if !inverse.is_empty() {
            self.record(label, inverse);
            self.typing = true;
        }
    }

    /// The label of the step that [`Self::begin`] would give.
    pub fn next(&self, direction: Direction) -> Option<&str> {
        self.stacks[direction as usize].back().map(|step| step.label.as_str())
    }

    /// Takes the next step. Apply its change, then call [`Self::finish`].
    pub fn begin(&mut self, direction: Direction) -> Option<Step> {
        self.typing = false;
        self.stacks[direction as usize].pop_back()
    }

    /// Pushes a step that was taken on the opposite stack. `step` holds the inverse that applying
    /// it returned.
    pub fn finish(&mut self, direction: Direction, step: Step) {
        self.typing = false;
        let back = &mut self.stacks[1 - direction as usize];
        back.push_back(step);
        if back.len() > DEPTH {
            back.pop_front();
        }
    }

    /// Forgets the rows that `change` deleted for ever, so that no step brings a part of them back.
    pub fn forget(&mut self, change: &Change) {
        let ids: std::collections::BTreeSet<_> = change.iter().map(|edit| edit.id).collect();
        for stack in &mut self.stacks {
            stack.iter_mut().for_each(|step| step.change.retain(|edit| !ids.contains(&edit.id)));
            stack.retain(|step| !step.change.is_empty());
        }
    }
}

fn paths(change: &Change) -> impl Iterator<Item = (crate::id::Id, &str)> {
    change.iter().flat_map(|edit| edit.paths().map(|path| (edit.id, path)))
}
