//! Pending WebAuthn challenges ("ceremonies"). They live in memory, and work once.

use std::collections::VecDeque;

use parking_lot::Mutex;
use protocol::{Bytes, Reason, passkeys::Ceremony};
use webauthn_rs::prelude::{DiscoverableAuthentication, PasskeyRegistration};

use crate::{
    clock::{self, MINUTE},
    error::Result,
    secrets,
};

const LIFETIME: i64 = 5 * MINUTE;
/// Past this many the oldest goes, which bounds what strangers can make the server hold.
const MAX_PENDING: usize = 10_000;

#[derive(Default)]
pub struct Ceremonies {
    /// Each with the account that started it.
    pub registration: Pending<(i64, PasskeyRegistration)>,
    pub authentication: Pending<DiscoverableAuthentication>,
}

/// Ceremonies with their expiry and state. All live equally long, so the first expires first.
pub struct Pending<T>(Mutex<VecDeque<(Ceremony, i64, T)>>);

impl<T> Default for Pending<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Pending<T> {
    pub fn begin(&self, state: T) -> Result<Ceremony> {
        let (ceremony, now) = (Bytes(secrets::random()?), clock::now());
        let mut waiting = self.0.lock();
        while waiting.len() >= MAX_PENDING || waiting.front().is_some_and(|(_, end, _)| *end <= now)
        {
            waiting.pop_front();
        }
        waiting.push_back((ceremony, now + LIFETIME, state));
        Ok(ceremony)
    }

    pub fn take(&self, ceremony: Ceremony) -> Result<T> {
        let mut waiting = self.0.lock();
        // From the back, since an answer usually follows its challenge closely.
        let index = waiting.iter().rposition(|(id, ..)| *id == ceremony);
        match index.and_then(|index| waiting.remove(index)) {
            Some((_, end, state)) if end > clock::now() => Ok(state),
            _ => Err(Reason::PasskeyRequestExpired.into()),
        }
    }
}
