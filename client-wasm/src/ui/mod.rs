//! The pieces that every screen is built from.

mod clock_fields;
mod dialog;
mod feedback;
mod fields;
mod form;
mod handler;
mod icon;
mod menu;
mod qr;
mod suggestions;
mod toast;

pub use clock_fields::{DateInput, TimeInput};
pub use dialog::{Anchor, Confirm, Dialog, Modal, Popup};
pub use feedback::{Attempt, Empty, Problem, Progress};
pub use fields::{Checkbox, PasswordField, Segments, Select, TextField, unique_id, unique_number};
pub use form::{Form, Username};
pub use handler::Handler;
pub use icon::{Brand, Glyph, Icon, IconButton};
pub use menu::{Menu, MenuItem};
pub use qr::QrCode;
pub use suggestions::{Suggestion, Suggestions};
pub use toast::{ToastArea, Toasts};

/// "1 change", "2 changes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
