//! Hushday's keys, wraps, sealed rows and recovery code.
