//! Reminders that come due: a card in each tab until the user acts on one, and a notification.
//!
//! `app_core::reminders::ReminderScheduler` decides which are due. A reminder fires in [`driver`]:
//! `ReminderDriver::check` shows its card, and `send_notifications` hands it to the [`notifier`].

mod cards;
mod driver;
mod notifier;
mod permission;

pub use self::{cards::Reminders, permission::AllowNotifications};
