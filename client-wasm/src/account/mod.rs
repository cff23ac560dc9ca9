//! The screens before the planner: sign in, unlock, create an account, recover one.

mod intercepted;
mod join;
mod kit;
mod new_password;
mod recover;
mod second_factor;
mod sign_in;

use leptos::prelude::*;
use vault::{Gate, Resident, Vault};
use wasm_split_helpers::wasm_split;

pub use self::{
    intercepted::Intercepted, kit::KitSteps, new_password::NewPassword, second_factor::SecondFactor,
};
use crate::{
    browser,
    navigation::{self, Route},
    ui::{Brand, Handler, LoadedView, lazy_view},
};

/// An open vault, and how the user came to it.
#[derive(Clone)]
pub struct SignedIn {
    pub vault: Vault,
    /// "Keep me unlocked on this device" was ticked.
    pub keep: bool,
    /// The recovery code was used, so others may have seen it.
    pub recovered: bool,
}

/// What the screens share, so that nothing typed is lost between them.
#[derive(Clone, Copy)]
struct AuthForm {
    gate: StoredValue<Gate, LocalStorage>,
    email: RwSignal<String>,
    keep: RwSignal<bool>,
    on_enter: Handler<SignedIn>,
}

impl AuthForm {
    fn gate(self) -> Gate {
        self.gate.get_value()
    }

    fn enter(self, vault: Vault, recovered: bool) {
        if matches!(untrack(navigation::route), Route::Join(_) | Route::Recover) {
            navigation::redirect(Route::Today);
        }
        let keep = self.keep.try_get_untracked().unwrap_or_default();
        self.on_enter.run(SignedIn { vault, keep, recovered });
    }
}

/// `resident` is the account whose data this device holds.
#[component]
pub fn AuthScreen(resident: Option<Resident>, on_enter: Handler<SignedIn>) -> impl IntoView {
    let door = AuthForm {
        gate: StoredValue::new_local(Gate::new(browser::ports())),
        email: RwSignal::new(resident.as_ref().map(|who| who.email.clone()).unwrap_or_default()),
        keep: RwSignal::new(false),
        on_enter,
    };
    let screen = move || match (navigation::route(), resident.clone()) {
        (Route::Recover, _) => lazy_view(fetch_recover, door),
        (Route::Join(invite), None) => lazy_view(fetch_join, (door, invite)),
        (_, resident) => view! { <sign_in::SignIn door resident /> }.into_any(),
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
fn fetch_recover() -> LoadedView<AuthForm> {
    Ok(|door| view! { <recover::Recover door /> }.into_any())
}

#[wasm_split(planner, fallible)]
fn fetch_join() -> LoadedView<(AuthForm, Option<String>)> {
    Ok(|(door, invite)| view! { <join::Join door invite /> }.into_any())
}
