//! The dialog that asks for the password again before a security setting changes.

use std::rc::Rc;

use futures_util::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;
use vault::{Proof, Vault};

use super::state::SecurityState;
use crate::{
    text::Failure,
    ui::{Attempt, Dialog, Form, Handler, PasswordField, Username},
};

// Boxed, so that the dialog's code is compiled once and not for each kind of change.
type Change = Rc<dyn Fn(Vault, Proof) -> LocalBoxFuture<'static, Result<(), Failure>>>;

/// A dialog that turns the password into a [`Proof`], and then runs a change with it.
///
/// The change closes or replaces the dialog when it succeeds. Its error shows in the dialog.
pub struct PasswordPrompt {
    pub title: &'static str,
    pub text: String,
    /// The label of the button.
    pub action: &'static str,
    pub danger: bool,
}

impl PasswordPrompt {
    /// Opens the dialog with no field but the password.
    pub fn open(
        self,
        state: SecurityState,
        change: impl AsyncFn(Vault, Proof) -> Result<(), Failure> + 'static,
    ) {
        let change = boxed(change);
        state.open_dialog(move || self.view(state, ().into_any(), change.clone()));
    }

    /// The dialog with `fields` above the password, for [`SecurityState::open_dialog`].
    pub fn with_fields(
        &self,
        state: SecurityState,
        fields: AnyView,
        change: impl AsyncFn(Vault, Proof) -> Result<(), Failure> + 'static,
    ) -> AnyView {
        self.view(state, fields, boxed(change))
    }

    fn view(&self, state: SecurityState, fields: AnyView, change: Change) -> AnyView {
        let Self { title, action, danger, .. } = *self;
        let (text, password, attempt) =
            (self.text.clone(), RwSignal::<String>::default(), Attempt::default());
        let submit = Handler::new(move |()| {
            let (vault, password, change) =
                (state.session.vault(), password.get_untracked(), change.clone());
            attempt.run(t!("security-working"), async move {
                let proof = vault.confirm(&password).await?;
                change(vault, proof).await
            });
        });
        view! {
            <Dialog title on_close=state.close_dialog>
                <p>{text}</p>
                <Form attempt action danger on_submit=submit>
                    {fields}
                    <Username email=state.email() />
                    <PasswordField label=t!("account-password") value=password autofocus=true />
                </Form>
            </Dialog>
        }
        .into_any()
    }
}

fn boxed(change: impl AsyncFn(Vault, Proof) -> Result<(), Failure> + 'static) -> Change {
    // An async closure's future borrows the closure, so each future keeps a share of it.
    let change = Rc::new(change);
    Rc::new(move |vault, proof| {
        let change = change.clone();
        async move { change(vault, proof).await }.boxed_local()
    })
}
