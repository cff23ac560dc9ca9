//! The code from an authenticator app, asked for only once the server wants it.

use leptos::prelude::*;

use crate::ui::TextField;

#[derive(Clone, Copy, Default)]
pub struct SecondFactor {
    asked: RwSignal<bool>,
    code: RwSignal<String>,
}

impl SecondFactor {
    pub fn typed(self) -> Option<String> {
        Some(self.code.get_untracked().trim().to_owned()).filter(|code| !code.is_empty())
    }

    /// Shows the field where that is all that was missing, and gives `None` then.
    pub fn or_ask<T>(self, result: Result<T, vault::Error>) -> Result<Option<T>, vault::Error> {
        match result {
            Err(vault::Error::SecondFactorRequired) => {
                self.asked.try_set(true);
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    pub fn view(self) -> impl IntoView {
        let hint = "The six digits in your authenticator app, or one of your backup codes.";
        view! {
            <Show when=move || self.asked.get()>
                <TextField
                    label="Code"
                    value=self.code
                    autocomplete="one-time-code"
                    class="code-input"
                    hint
                    autofocus=true
                />
            </Show>
        }
    }
}
