//! An unlocked planner as signals, which every view reads and edits through.
//!
//! The decisions are `app_core`'s. This module connects them to signals, timers and the other tabs.

mod editing;
mod locking;
mod old_names;
mod refused_text;
mod sign_out;
mod start;
mod state;
mod sync_driver;
mod view_state;

pub use self::{
    locking::{idle_lock_is_due, shut_device},
    refused_text::{RefusedTexts, place_of},
    sign_out::{SignOut, SignOutLocked, leave},
    state::{Ending, Session, session, try_session},
};
