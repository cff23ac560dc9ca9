//! Changing the password.

use leptos::prelude::*;

use super::{
    state::SecurityState,
    widgets::{button, setting_row},
};
use crate::{
    account::NewPassword,
    ui::{Attempt, Dialog, Form, Handler, PasswordField, Username},
};

pub fn row(state: SecurityState) -> AnyView {
    let open = move || state.open_dialog(move || change_dialog(state));
    let buttons = vec![button(t!("security-password-change"), open)];
    setting_row(t!("account-password"), None, t!("security-password-about"), buttons)
}

fn change_dialog(state: SecurityState) -> AnyView {
    let attempt = Attempt::default();
    let submit = move |[old, new]: [String; 2]| {
        let vault = state.session.vault();
        attempt.run(t!("security-password-changing"), async move {
            let changed = vault.change_password(&old, &new).await;
            changed.map(|()| state.finish(t!("security-password-changed")))
        });
    };
    view! {
        <Dialog title=t!("security-password-title") on_close=state.close_dialog>
            <p>{t!("security-password-intro")}</p>
            {change_form(state, attempt, t!("security-password-change"), submit.into())}
        </Dialog>
    }
    .into_any()
}

/// The form for the current password and a new one, which `on_submit` gets in that order.
pub fn change_form(
    state: SecurityState,
    attempt: Attempt,
    action: &'static str,
    on_submit: Handler<[String; 2]>,
) -> AnyView {
    let [old, new] = [(); 2].map(|()| RwSignal::<String>::default());
    let submit = move |()| on_submit.run([old, new].map(|field| field.get_untracked()));
    view! {
        <Form attempt action on_submit=submit>
            <Username email=state.email() />
            <PasswordField label=t!("security-password-current") value=old autofocus=true />
            <NewPassword label=t!("account-new-password") value=new known=state.email() />
        </Form>
    }
    .into_any()
}
