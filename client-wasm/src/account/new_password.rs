//! A field for choosing a password, with an honest word on its strength.

use std::rc::Rc;

use leptos::{prelude::*, task::spawn_local};
use shared_crypto::Password;

use crate::{browser::worker::Worker, ui::PasswordField};

const ADVICE: &str =
    "At least 12 characters. Four unrelated words are strong and easy to remember.";

/// `known` is what a guesser would try first, such as the email address.
#[component]
pub fn NewPassword(
    label: &'static str,
    value: RwSignal<String>,
    #[prop(into)] known: Signal<String>,
    #[prop(optional)] autofocus: bool,
) -> impl IntoView {
    let verdict = RwSignal::new(None::<(String, String)>);
    // The word lists are large, so they load only once there is something to judge.
    let judge = StoredValue::new_local(None::<Rc<Worker>>);
    Effect::new(move || {
        let typed = value.get();
        if !Password::new(&typed).is_long_enough() {
            return verdict.set(None);
        }
        let worker =
            judge.write_value().get_or_insert_with(|| Rc::new(Worker::start("strength"))).clone();
        let known = known.get_untracked();
        spawn_local(async move {
            let answer = worker.call("judge", &[typed.as_str().into(), known.into()]).await;
            let answer = answer.ok().and_then(|answer| answer.as_string()).unwrap_or_default();
            if value.try_get_untracked() == Some(typed) {
                verdict
                    .set(answer.split_once(' ').map(|(score, text)| (score.into(), text.into())));
            }
        });
    });
    view! {
        <PasswordField label value autocomplete="new-password" autofocus>
            <div class="strength" data-score=move || verdict.get().map(|(score, _)| score)>
                <span></span>
                <span></span>
                <span></span>
                <span></span>
            </div>
            <p class="hint" aria-live="polite">
                {move || verdict.get().map_or_else(|| ADVICE.to_owned(), |(_, text)| text)}
            </p>
        </PasswordField>
    }
}
