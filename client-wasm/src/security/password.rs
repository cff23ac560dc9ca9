//! Changing the password.

use leptos::prelude::*;

use super::{Page, parts};
use crate::{
    account::NewPassword,
    ui::{Attempt, Dialog, Form, Handler, PasswordField, Username},
};

pub fn setting(page: Page) -> AnyView {
    let change = parts::button("Change password", move || page.open(move || dialog(page)));
    parts::setting(
        "Password",
        None,
        "It encrypts your planner, and never leaves this browser.",
        vec![change],
    )
}

fn dialog(page: Page) -> AnyView {
    let attempt = Attempt::default();
    let submit = move |[old, new]: [String; 2]| {
        let vault = page.session.vault();
        attempt.run("Changing your password…", async move {
            vault.change_password(&old, &new).await.map(|()| page.done("Your password is changed."))
        });
    };
    view! {
        <Dialog title="Change your password" on_close=page.close>
            <p>
                "Your other devices will ask for the new one, and your recovery code stays as it "
                "is. If someone else may know the old one, replace your key instead."
            </p>
            {old_and_new(page, attempt, "Change password", submit.into())}
        </Dialog>
    }
    .into_any()
}

/// A form for the present password and a new one.
pub fn old_and_new(
    page: Page,
    attempt: Attempt,
    action: &'static str,
    on_submit: Handler<[String; 2]>,
) -> AnyView {
    let [old, new] = [(); 2].map(|()| RwSignal::<String>::default());
    let submit = move |()| on_submit.run([old, new].map(|field| field.get_untracked()));
    view! {
        <Form attempt action on_submit=submit>
            <Username email=page.email() />
            <PasswordField label="Current password" value=old autofocus=true />
            <NewPassword label="New password" value=new known=page.email() />
        </Form>
    }
    .into_any()
}
