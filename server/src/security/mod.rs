//! What guards an account beside its keys: limits on guessing, second factors, and the log.

pub mod ceremonies;
pub mod guesses;
pub mod log;
mod log_events;
pub mod passkeys;
pub mod proof;
pub mod second_factor;
