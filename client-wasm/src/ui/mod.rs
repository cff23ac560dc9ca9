//! The pieces that every screen is built from.

mod dialog;
mod feedback;
mod fields;
mod handler;
mod icon;
mod menu;
mod qr;
mod toast;

pub use dialog::{Anchor, Confirm, Dialog, Modal, Popup};
pub use feedback::{Attempt, Empty, Problem, Progress};
pub use fields::{Checkbox, PasswordField, Segments, Select, TextField, unique_id};
pub use handler::Handler;
pub use icon::{Brand, Glyph, Icon, IconButton};
pub use menu::{Menu, MenuItem};
pub use qr::QrCode;
pub use toast::{ToastArea, Toasts};

/// "1 change", "2 changes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
