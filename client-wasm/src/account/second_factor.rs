//! The field for an authenticator or backup code, hidden until the server asks for one.

use leptos::prelude::*;

use crate::ui::TextField;

/// The state of that field. Only a first try tells whether an account has a second factor.
#[derive(Clone, Copy, Default)]
pub struct SecondFactor {
    required: RwSignal<bool>,
    code: RwSignal<String>,
}

impl SecondFactor {
    /// The code to send, unless the field is empty.
    pub fn code(self) -> Option<String> {
        Some(self.code.get_untracked().trim().to_owned()).filter(|code| !code.is_empty())
    }

    /// Passes `result` on, unless only the code was missing: that shows the field and gives `None`.
    pub fn ask_if_required<T>(
        self,
        result: Result<T, vault::Error>,
    ) -> Result<Option<T>, vault::Error> {
        match result {
            Err(vault::Error::SecondFactorRequired) => {
                self.required.try_set(true);
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    pub fn view(self) -> impl IntoView {
        view! {
            <Show when=move || self.required.get()>
                <TextField
                    label=t!("account-second-factor-code")
                    value=self.code
                    autocomplete="one-time-code"
                    class="code-input"
                    hint=t!("account-second-factor-hint")
                    autofocus=true
                />
            </Show>
        }
    }
}
