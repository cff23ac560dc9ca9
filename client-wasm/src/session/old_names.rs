//! Short paths to the view state.

use planner::occurrence::Entry;

use super::{state::Session, view_state::ViewState};

impl std::ops::Deref for Session {
    type Target = ViewState;

    fn deref(&self) -> &ViewState {
        &self.view
    }
}

impl Session {
    pub fn open(self, entry: Entry) {
        self.view.pane.open(entry);
    }

    pub fn close(self) {
        self.view.pane.close();
    }

    pub fn opened(self) -> Option<Entry> {
        self.view.pane.entry()
    }

    pub fn opening(self) -> Option<u32> {
        self.view.pane.opening()
    }

    pub fn follow(self, old: Entry, new: Entry) {
        self.view.pane.follow(old, new);
    }
}

// Has no other user.
const _: fn(usize, &str) -> String = crate::ui::counted;
