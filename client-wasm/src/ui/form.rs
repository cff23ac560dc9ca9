//! A form whose button starts slow work.

use leptos::{ev, prelude::*};

use super::{Attempt, Handler};
use crate::browser::{page, stretcher};

/// Its fields, then the progress or error of `attempt`, then a button named `action`.
#[component]
pub fn Form(
    attempt: Attempt,
    action: &'static str,
    #[prop(optional)] danger: bool,
    #[prop(into)] on_submit: Handler,
    children: Children,
) -> impl IntoView {
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        on_submit.run(());
    };
    // The worker loads and takes its memory while the password is typed, not after.
    let prepare = |event: ev::Event| {
        if page::closest(&event, "[autocomplete$=password]").is_some() {
            stretcher::prepare();
        }
    };
    on_cleanup(stretcher::release);
    // With `post`, a password could not end up in the address even if the handler failed.
    view! {
        <form class="stack" method="post" on:submit=submit on:input=prepare>
            {children()}
            {attempt.view()}
            <button
                class="button primary large"
                class:danger=danger
                aria-disabled=move || attempt.busy().to_string()
            >
                {action}
            </button>
        </form>
    }
}

/// Tells a password manager whose password a form asks for.
#[component]
pub fn Username(email: String) -> impl IntoView {
    view! { <input type="email" name="username" autocomplete="username" value=email readonly hidden /> }
}
