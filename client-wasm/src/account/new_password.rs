//! The field for choosing a password, with its strength meter.

use std::rc::Rc;

use leptos::{prelude::*, task::spawn_local};
use shared_crypto::Password;

use crate::{browser::worker::Worker, ui::PasswordField};

/// The strength worker's estimate of a password.
#[derive(Clone)]
struct Strength {
    /// From 1 to 4.
    score: u8,
    /// A key of the message `account-strength-advice`.
    advice: Option<String>,
}

impl Strength {
    /// Reads an answer such as `4` or `1 common-password`.
    fn parse(answer: &str) -> Option<Self> {
        let mut words = answer.split(' ');
        Some(Self { score: words.next()?.parse().ok()?, advice: words.next().map(str::to_owned) })
    }

    fn describe(self) -> String {
        let verdict = t!("account-strength-verdict", score = self.score);
        match self.advice {
            Some(key) => {
                let advice = t!("account-strength-advice", key);
                t!("account-strength-with-advice", verdict, advice)
            }
            None => verdict,
        }
    }
}

/// `known` is what a guesser would try first, such as the email address.
#[component]
pub fn NewPassword(
    label: &'static str,
    value: RwSignal<String>,
    #[prop(into)] known: Signal<String>,
    #[prop(optional)] autofocus: bool,
) -> impl IntoView {
    let strength = RwSignal::new(None::<Strength>);
    // The word lists are large, so they load only once there is something to estimate.
    let worker = StoredValue::new_local(None::<Rc<Worker>>);
    Effect::new(move || {
        let typed = value.get();
        if !Password::new(&typed).is_long_enough() {
            return strength.set(None);
        }
        let worker =
            worker.write_value().get_or_insert_with(|| Rc::new(Worker::start("strength"))).clone();
        let known = known.get_untracked();
        spawn_local(async move {
            let answer = worker.call("estimate", &[typed.as_str().into(), known.into()]).await;
            // The meter is only advice, so a worker that fails leaves the general hint in place.
            let answer = answer.ok().and_then(|answer| answer.as_string()).unwrap_or_default();
            // Typing may have gone on meanwhile.
            if value.try_get_untracked() == Some(typed) {
                strength.try_set(Strength::parse(&answer));
            }
        });
    });
    let score = move || strength.get().map(|strength| strength.score.to_string());
    let hint = move || match strength.get() {
        Some(strength) => strength.describe(),
        None => t!("account-strength-hint", count = Password::MIN_CHARS),
    };
    view! {
        <PasswordField label value autocomplete="new-password" autofocus>
            <div class="strength" data-score=score>
                <span></span>
                <span></span>
                <span></span>
                <span></span>
            </div>
            <p class="hint" aria-live="polite">
                {hint}
            </p>
        </PasswordField>
    }
}
