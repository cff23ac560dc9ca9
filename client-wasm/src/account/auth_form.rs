//! The state that the sign-in, sign-up and recovery forms share, and their result.

use leptos::prelude::*;
use vault::{Gate, Vault};

use crate::{
    browser,
    navigation::{self, Route},
    ui::Handler,
};

/// The result of signing in: an open vault, and how it was opened.
#[derive(Clone)]
pub struct SignedIn {
    pub vault: Vault,
    /// "Keep me unlocked on this device" was ticked.
    pub keep_unlocked: bool,
    /// The recovery code was used, so others may have seen it.
    pub recovered: bool,
}

/// The fields that keep their values when the user goes from one form to another.
#[derive(Clone, Copy)]
pub struct AuthForm {
    pub email: RwSignal<String>,
    pub keep_unlocked: RwSignal<bool>,
    gate: StoredValue<Gate, LocalStorage>,
    on_signed_in: Handler<SignedIn>,
}

impl AuthForm {
    pub fn new(email: String, on_signed_in: Handler<SignedIn>) -> Self {
        Self {
            email: RwSignal::new(email),
            keep_unlocked: RwSignal::new(false),
            gate: StoredValue::new_local(Gate::new(browser::ports())),
            on_signed_in,
        }
    }

    /// The account operations that need no open vault.
    pub fn gate(self) -> Gate {
        self.gate.get_value()
    }

    /// Hands the open vault to the app. `recovered` says that the recovery code opened it.
    pub fn finish(self, vault: Vault, recovered: bool) {
        // Any other route stays, so that a link into the planner survives unlocking.
        if matches!(untrack(navigation::route), Route::Join(_) | Route::Recover) {
            navigation::redirect(Route::Today);
        }
        // The screen may have ended while the password was being stretched.
        let keep_unlocked = self.keep_unlocked.try_get_untracked().unwrap_or_default();
        self.on_signed_in.run(SignedIn { vault, keep_unlocked, recovered });
    }
}
