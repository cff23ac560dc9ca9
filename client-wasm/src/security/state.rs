//! The state that the Security page's sections and dialogs share.

use std::rc::Rc;

use leptos::prelude::*;
use protocol::account::Overview;

use crate::{session::Session, ui::Handler};

/// A handle on the Security page. Slow work may still hold it after the page has ended.
#[derive(Clone, Copy)]
pub struct SecurityState {
    pub session: Session,
    /// The account's passkeys, devices and second factor, once the server has sent them.
    pub overview: RwSignal<Option<Overview>>,
    /// Notified when the account has changed, so that the overview and the log are fetched again.
    pub changed: Trigger,
    pub close_dialog: Handler,
    // A function and not a view: the page builds it, so its signals outlive the dialog before it.
    dialog: RwSignal<Option<Rc<dyn Fn() -> AnyView>>, LocalStorage>,
}

impl SecurityState {
    pub fn new(session: Session) -> Self {
        let dialog = RwSignal::new_local(None);
        Self {
            session,
            overview: RwSignal::new(None),
            changed: Trigger::new(),
            close_dialog: Handler::new(move |()| dialog.set(None)),
            dialog,
        }
    }

    /// Shows a dialog, in place of the one that is open.
    pub fn open_dialog(self, dialog: impl Fn() -> AnyView + 'static) {
        self.dialog.try_set(Some(Rc::new(dialog)));
    }

    /// The dialog that is open, if any.
    pub fn dialog_view(self) -> impl IntoView {
        // Untracked, since a signal that a dialog reads would rebuild it and clear its fields.
        move || self.dialog.get().map(|dialog| untrack(|| dialog()))
    }

    /// Closes the dialog of a change that succeeded, refreshes the page, and shows `message`.
    pub fn finish(self, message: &str) {
        self.close_dialog.run(());
        self.changed.notify();
        self.session.toasts.say(message);
    }

    pub fn email(self) -> String {
        self.session.account.read_untracked().email.clone()
    }
}
