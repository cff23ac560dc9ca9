//! The vault in simulated browsers, against the real server.
#![cfg(test)]

mod accounts;
mod frozen;
mod histories;
mod limits;
mod rotation;
mod sharing;
mod storage;
mod support;
mod syncing;
mod tampering;
