//! Passkey challenges that wait for their answer. They live in memory, and work once.

use std::collections::VecDeque;

use parking_lot::Mutex;
use protocol::{Bytes, passkeys::Ceremony};
use webauthn_rs::prelude::{DiscoverableAuthentication, PasskeyRegistration};

use crate::{
    clock::{self, MINUTE},
    refusal::{Refusal, Result},
    secrets,
};

const LIFE: i64 = 5 * MINUTE;
/// Past this many the oldest goes, which bounds what strangers can make the server hold.
const MOST: usize = 10_000;

#[derive(Default)]
pub struct Ceremonies {
    /// Each with the account that started it.
    pub adding: Waiting<(i64, PasskeyRegistration)>,
    pub signing_in: Waiting<DiscoverableAuthentication>,
}

pub struct Waiting<T>(Mutex<VecDeque<(Ceremony, i64, T)>>);

impl<T> Default for Waiting<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Waiting<T> {
    pub fn begin(&self, state: T) -> Result<Ceremony> {
        let (ceremony, now) = (Bytes(secrets::random()?), clock::now());
        let mut waiting = self.0.lock();
        while waiting.len() >= MOST || waiting.front().is_some_and(|(_, end, _)| *end <= now) {
            waiting.pop_front();
        }
        waiting.push_back((ceremony, now + LIFE, state));
        Ok(ceremony)
    }

    pub fn take(&self, ceremony: Ceremony) -> Result<T> {
        let mut waiting = self.0.lock();
        let index = waiting.iter().rposition(|(id, ..)| *id == ceremony);
        match index.and_then(|index| waiting.remove(index)) {
            Some((_, end, state)) if end > clock::now() => Ok(state),
            _ => Err(expired()),
        }
    }
}

pub fn expired() -> Refusal {
    Refusal::conflict("The passkey request has expired. Try again.")
}
