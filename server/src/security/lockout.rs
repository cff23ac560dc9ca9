//! Lockouts: counting wrong passwords and codes, and refusing whoever tries too many.
//!
//! Counts are kept by email address, not by account, so that unknown addresses behave alike.

use protocol::Reason;
use rusqlite::{Connection, params};

use crate::{
    accounts::{cookie::Cookie, slots::Secret},
    clock::{self, DAY, HOUR, MINUTE},
    error::{ApiError, Result},
    http::{peer, request::Request},
    secrets::{Hash, ServerKey},
    store::queries::Queries,
};

#[derive(Clone, Copy)]
enum Limit {
    /// One account from one network address, or from one known browser.
    Pair,
    /// One network address, whatever the account.
    Address,
    /// One account, from browsers that have never signed in to it.
    Account,
    SecondFactor,
}

impl Limit {
    /// The seconds for which that many failures lock.
    fn lock(self, failures: i64) -> i64 {
        match (self, failures) {
            (Self::Pair, 5) => MINUTE,
            (Self::Pair, 10) => 5 * MINUTE,
            (Self::Pair, 15..) => 30 * MINUTE,
            (Self::Address, 100..) => 15 * MINUTE,
            (Self::Account, 50..) => 10 * MINUTE,
            (Self::SecondFactor, 5) => 5 * MINUTE,
            (Self::SecondFactor, 10) => HOUR,
            (Self::SecondFactor, 15..) => 6 * HOUR,
            _ => 0,
        }
    }

    /// A count is forgotten after this long without a failure.
    fn retention(self) -> i64 {
        match self {
            Self::Address => HOUR,
            Self::Pair | Self::Account => DAY,
            Self::SecondFactor => 7 * DAY,
        }
    }
}

/// The counts that one attempt goes into.
pub struct Counters {
    /// Stands for the email address, so that [`reset`] finds all its counts.
    subject: Hash,
    counters: Vec<(Limit, Hash)>,
}

impl Counters {
    pub fn for_secret(request: &Request, secret: Secret, email: &str) -> Self {
        let key = &request.app.key;
        let address = peer::client_network(request.address).to_string();
        // Counters are keyed hashes, so the table holds nothing that anyone typed.
        let pair = |from| key.mac("pair", &[secret.name().as_bytes(), email.as_bytes(), from]);
        let cookie = Cookie::of(request);
        let mark = cookie.mark_for(key, email);
        let mut counters = vec![(Limit::Pair, pair(address.as_bytes()))];
        // A stolen session gains nothing by moving between addresses.
        counters.extend(cookie.token.as_ref().map(|token| (Limit::Pair, pair(&token.0))));
        // A browser that has signed in before skips the shared counters, or strangers could lock
        // its owner out.
        if let Some(mark) = &mark {
            counters.push((Limit::Pair, pair(&mark.0)));
        } else {
            counters.push((Limit::Address, key.mac("address", &[address.as_bytes()])));
            // A recovery code cannot be guessed, so it stays a way in that no stranger can close.
            if secret == Secret::Password {
                counters.push((Limit::Account, key.mac("account", &[email.as_bytes()])));
            }
        }
        Self { subject: subject(key, email), counters }
    }

    pub fn for_second_factor(key: &ServerKey, email: &str) -> Self {
        let counter = key.mac("second-factor", &[email.as_bytes()]);
        Self { subject: subject(key, email), counters: vec![(Limit::SecondFactor, counter)] }
    }

    pub fn check(&self, db: &Connection) -> Result<()> {
        // The longest lock decides, so that the stated wait is enough.
        let mut until = 0;
        for (_, counter) in &self.counters {
            let lock = db.value("SELECT locked_until FROM guesses WHERE counter = ?", [counter])?;
            until = until.max(lock.unwrap_or(0));
        }
        match until - clock::now() {
            ..=0 => Ok(()),
            left => {
                Err(ApiError::retry_in(left.unsigned_abs(), |wait| Reason::TooManyGuesses { wait }))
            }
        }
    }

    pub fn record_failure(&self, db: &Connection) -> Result<()> {
        let now = clock::now();
        for (limit, counter) in &self.counters {
            let before = "SELECT failures FROM guesses WHERE counter = ? AND expires_at > ?";
            let failures = i64::from(db.count(before, params![counter, now])?) + 1;
            // A network address's count spans accounts, so no single account may reset it.
            let subject = (!matches!(limit, Limit::Address)).then_some(self.subject);
            let locked_until = Some(limit.lock(failures)).filter(|lock| *lock > 0);
            db.run(
                "INSERT OR REPLACE INTO guesses (counter, subject, failures, locked_until, expires_at)
                 VALUES (?, ?, ?, ?, ?)",
                params![
                    counter,
                    subject,
                    failures,
                    locked_until.map_or(0, |lock| now + lock),
                    now + limit.retention()
                ],
            )?;
        }
        Ok(())
    }

    /// Counts that others share stay, or a guesser could clear them with an account of their own.
    pub fn record_success(&self, db: &Connection) -> Result<()> {
        for (limit, counter) in &self.counters {
            if matches!(limit, Limit::Pair | Limit::SecondFactor) {
                db.run("DELETE FROM guesses WHERE counter = ?", [counter])?;
            }
        }
        Ok(())
    }
}

/// Lifts every lockout of one email address.
pub fn reset(db: &Connection, key: &ServerKey, email: &str) -> Result<()> {
    db.run("DELETE FROM guesses WHERE subject = ?", [subject(key, email)]).map(drop)
}

pub fn delete_expired(db: &Connection) -> Result<()> {
    db.run("DELETE FROM guesses WHERE expires_at <= ?", [clock::now()]).map(drop)
}

fn subject(key: &ServerKey, email: &str) -> Hash {
    key.mac("subject", &[email.as_bytes()])
}
