//! Hushday's account flows and sync, over a transport and a store.
//!
//! A [`Gate`] turns a password, a recovery code or a passkey into a [`Vault`], which holds the
//! data key and the device's copy of the planner. The vault has no timers: its owner decides when
//! to call [`Vault::sync`]. `docs/sync.md` explains the rules and `docs/format.md` the bytes.

mod account;
mod api;
mod device;
mod editing;
mod error;
mod gate;
mod keyring;
mod last_pushes;
mod notice;
pub mod ports;
mod refused_text;
mod replica;
mod sharing;
mod slots;
mod status;
mod sync;
mod unlocked;

pub use account::{NewCode, Proof, Rotation};
pub use error::{Error, LocalRefusal, Result};
pub use gate::{Gate, NewAccount, PasskeyOutcome, Resident};
pub use notice::Notice;
pub use refused_text::RefusedText;
pub use sharing::{
    CopyRefusal, CopyState, ShareError, SharedField, SharedQuery, copy_of, draft_of,
};
pub use status::{Problem, Status, Summary};
pub use unlocked::{Account, Event, Vault};
