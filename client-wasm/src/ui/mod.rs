//! The pieces that every screen is built from.

mod combobox;
mod date_fields;
mod dialog;
pub mod drag;
mod feedback;
mod fields;
mod form;
mod icon;
mod lazy_view;
mod menu;
mod positions;
mod qr;
mod search_form;
mod toast;

pub use crate::handler::Handler;
pub use combobox::{Combobox, ComboboxInput, ComboboxList, Suggestion};
pub use date_fields::{DateInput, TimeInput};
pub use dialog::{Anchor, Confirm, Dialog, Modal, Popup};
pub use feedback::{Attempt, Empty, Problem, Progress};
pub use fields::{Checkbox, PasswordField, Segments, Select, TextField, unique_id, unique_number};
pub use form::{Form, Username};
pub use icon::{Brand, Glyph, Icon, IconButton};
pub use lazy_view::{LoadedView, lazy_view};
pub use menu::{Menu, MenuItem};
pub use positions::by_position;
pub use qr::QrCode;
pub use search_form::SearchForm;
pub use toast::{ToastArea, Toasts};
