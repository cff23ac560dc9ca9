//! The planner's rules, driven as the app drives them: every edit is stored and read back.

// Clippy allows these in `#[test]` functions only, not in their helpers.
#![allow(clippy::unwrap_used, clippy::panic)]

mod calendar;
mod descriptions;
mod device;
mod editing;
mod histories;
mod hostile;
mod known_bugs;
mod markdown;
mod places;
mod reminders;
mod repeating_tasks;
mod search;
mod series;
mod settings;
mod status;
mod stored;
mod view_rules;
