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
    navigation::{self, Place},
    ui::{Brand, Fetched, Handler, later},
};

/// An open vault, and how the user came to it.
#[derive(Clone)]
pub struct Entered {
    pub vault: Vault,
    /// "Keep me unlocked on this device" was ticked.
    pub keep: bool,
    /// The recovery code was used, so others may have seen it.
    pub recovered: bool,
}

/// What the screens share, so that nothing typed is lost between them.
#[derive(Clone, Copy)]
struct Door {
    gate: StoredValue<Gate, LocalStorage>,
    email: RwSignal<String>,
    keep: RwSignal<bool>,
    on_enter: Handler<Entered>,
}

impl Door {
    fn gate(self) -> Gate {
        self.gate.get_value()
    }

    fn enter(self, vault: Vault, recovered: bool) {
        if matches!(untrack(navigation::place), Place::Join(_) | Place::Recover) {
            navigation::redirect(Place::Today);
        }
        let keep = self.keep.try_get_untracked().unwrap_or_default();
        self.on_enter.run(Entered { vault, keep, recovered });
    }
}

/// `resident` is the account whose data this device holds.
#[component]
pub fn Entrance(resident: Option<Resident>, on_enter: Handler<Entered>) -> impl IntoView {
    let door = Door {
        gate: StoredValue::new_local(Gate::new(browser::ports())),
        email: RwSignal::new(resident.as_ref().map(|who| who.email.clone()).unwrap_or_default()),
        keep: RwSignal::new(false),
        on_enter,
    };
    let screen = move || match (navigation::place(), resident.clone()) {
        (Place::Recover, _) => later(fetch_recover, door),
        (Place::Join(invite), None) => later(fetch_join, (door, invite)),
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

#[wasm_split(seldom, fallible)]
fn fetch_recover() -> Fetched<Door> {
    Ok(|door| view! { <recover::Recover door /> }.into_any())
}

#[wasm_split(everyday, fallible)]
fn fetch_join() -> Fetched<(Door, Option<String>)> {
    Ok(|(door, invite)| view! { <join::Join door invite /> }.into_any())
}
