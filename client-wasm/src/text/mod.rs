//! The texts that a user reads. They live in `locales/`, as Fluent messages.
//!
//! - `t!("route-today")` is a `&'static str`.
//! - `t!("status-offline", count = waiting)` is a `String`. A value is anything with `Display`.
//! - `message!("route-today")` is a [`Message`], for a `const` table.
//!
//! The build script makes an item of each message, so the compiler refuses a message that is
//! missing or unused, and a variable that is missing or unknown.

#[macro_use]
pub mod messages;
mod errors;
mod markup;
mod message;
mod refusals;
mod repeats;
mod server_errors;
mod to_text;

pub use self::{
    markup::{slot, with_views},
    message::Message,
    repeats::{describe_repeat, unit_name},
    to_text::{Failure, ToText},
};
