//! One item for each message in `locales/en`, and the macros `t!` and `message!` that name them.

// This is what makes an unused message fail the build.
#![deny(dead_code)]

use std::fmt::Display;

use super::message::{Message, format};

include!(concat!(env!("OUT_DIR"), "/messages.rs"));
