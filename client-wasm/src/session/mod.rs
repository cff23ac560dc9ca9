//! An unlocked planner as signals, which every view reads and edits through.
//!
//! The decisions are `app_core`'s. This module connects them to signals, timers and the other tabs.

mod editing;
mod locking;
mod refused_text;
mod sign_out;
mod start;
mod state;
mod sync_driver;
mod view_state;

pub use self::{
    locking::{idle_lock_is_due, lock_device},
    refused_text::{RefusedTexts, refused_text_key},
    sign_out::{SignOut, SignOutLocked, return_to_sign_in},
    state::{Session, Teardown, session, try_session},
};
