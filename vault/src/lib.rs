//! Hushday's account flows and sync, over a transport and a store.

pub mod ports;
