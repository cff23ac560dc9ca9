//! What to do when something other than the server answers at its address.

use leptos::prelude::*;

use crate::browser::network::{self, Interception};

/// Shows only while requests are redirected, or refused by a proxy. Children are further buttons.
#[component]
pub fn Intercepted(#[prop(optional)] children: Option<ChildrenFn>) -> impl IntoView {
    move || {
        let message = match network::interception()? {
            Interception::Redirect => {
                "This address now leads elsewhere. Either a sign-in page in front of Hushday wants to see you again, or Hushday has moved. Open the address to find out."
            }
            Interception::ProxySignIn => {
                "A sign-in page in front of Hushday refuses this browser. Open the address, sign in there, and come back to this tab."
            }
        };
        let kept = children.is_some().then_some(" Your edits are kept on this device.");
        Some(view! {
            <div class="notice warning">
                <p role="alert">{message}{kept}</p>
                <a class="button" href=network::PAST_THE_CACHE target="_blank" rel="noopener">
                    "Open the address"
                </a>
                {children.as_ref().map(|children| children())}
            </div>
        })
    }
}
