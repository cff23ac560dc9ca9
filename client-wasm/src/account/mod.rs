//! The screens for signing in, unlocking, signing up and recovering an account.
//!
//! The Security page and the shell reuse some of their parts, such as the recovery kit.

mod auth_form;
mod intercepted;
mod new_password;
mod passkey_sign_in;
mod recover;
mod recovery_kit;
mod second_factor;
mod sign_in;
mod sign_up;
pub mod webauthn;

use leptos::prelude::*;
use vault::Resident;
use wasm_split_helpers::wasm_split;

use self::auth_form::AuthForm;
pub use self::{
    auth_form::SignedIn, intercepted::Intercepted, new_password::NewPassword,
    recovery_kit::KitSteps, second_factor::SecondFactor,
};
use crate::{
    navigation::{self, Route},
    ui::{Brand, Handler, LoadedView, lazy_view},
};

/// The screen that shows while no vault is open. The route decides which form it holds.
///
/// `resident` is the account whose data this device holds, if any.
#[component]
pub fn AuthScreen(resident: Option<Resident>, on_signed_in: Handler<SignedIn>) -> impl IntoView {
    let email = resident.as_ref().map(|resident| resident.email.clone()).unwrap_or_default();
    let form = AuthForm::new(email, on_signed_in);
    let screen = move || match (navigation::route(), resident.clone()) {
        (Route::Recover, _) => lazy_view(load_recover, form),
        // A browser holds one account at a time, so with a resident this route asks to unlock.
        (Route::Join(invite), None) => lazy_view(load_sign_up, (form, invite)),
        (_, resident) => view! { <sign_in::SignIn form resident /> }.into_any(),
    };
    view! {
        <main class="gate">
            <Brand />
            <Intercepted />
            {screen}
        </main>
    }
}

#[wasm_split(on_demand, fallible)]
fn load_recover() -> LoadedView<AuthForm> {
    Ok(|form| view! { <recover::Recover form /> }.into_any())
}

// In the planner's part, which is already on its way and which a new account needs next.
#[wasm_split(planner, fallible)]
fn load_sign_up() -> LoadedView<(AuthForm, Option<String>)> {
    Ok(|(form, invite)| view! { <sign_up::SignUp form invite /> }.into_any())
}
