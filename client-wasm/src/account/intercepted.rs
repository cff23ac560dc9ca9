//! The warning that a proxy or a redirect answers in place of the server.

use leptos::prelude::*;

use crate::browser::network::{self, Interception};

/// Shows only while requests are redirected, or refused by a proxy.
///
/// Children are further buttons. Only an open planner has any, so they also add the assurance
/// that its edits are kept.
#[component]
pub fn Intercepted(#[prop(optional)] children: Option<ChildrenFn>) -> impl IntoView {
    move || {
        let problem = match network::interception()? {
            Interception::Redirect => t!("account-intercepted-redirect"),
            Interception::ProxySignIn => t!("account-intercepted-proxy"),
        };
        let message = match children {
            Some(_) => t!("account-intercepted-edits-kept", problem),
            None => problem.to_owned(),
        };
        // A new tab, since leaving this one would lock it.
        Some(view! {
            <div class="notice warning">
                <p role="alert">{message}</p>
                <a class="button" href=network::UNCACHED_APP_URL target="_blank" rel="noopener">
                    {t!("account-intercepted-open")}
                </a>
                {children.as_ref().map(|children| children())}
            </div>
        })
    }
}
