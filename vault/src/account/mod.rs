//! The account: its session, and the flows that change its password, keys and second factors.
//!
//! [`Session`] holds the account's state, and is the collection's way to the server. The flows are
//! methods of `Vault`, since most also need the collection's key or its sync lock.

mod factors;
pub(crate) mod key_slots;
pub(crate) mod login;
mod overview;
mod passkeys;
mod password;
mod profile;
mod proof;
mod recovery_code;
mod rotation;
mod session;
mod signing_in;

pub(crate) use self::{
    login::Authenticated,
    profile::{LocalPasskeySlot, Profile},
    session::Session,
};
pub use self::{profile::Account, proof::Proof, recovery_code::NewCode, rotation::Rotation};
