//! Test support: browsers in memory that run the real vault, and seeded histories of them.
//!
//! Everything here reports a failure by panicking, as a test does.

mod browser;
mod endpoint;
mod history;
mod model;

pub use browser::{Browser, Disk, World};
pub use endpoint::{Endpoint, Reply, Server};
pub use history::{Report, Tally, play, play_with_report, play_with_themes, quota_for};
pub use model::Model;
