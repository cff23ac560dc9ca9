//! The banners above every page: sync problems, notices, and a new version.

use leptos::prelude::*;
use vault::Problem;

use super::{move_planner::MovePlannerButton, sign_in_again::SignInAgain};
use crate::{
    account::Intercepted,
    browser::page,
    navigation::{Route, SettingsPage},
    session::{RefusedTexts, session},
    text::ToText,
    transfer::Destination,
    ui::{Attempt, Confirm},
};

#[component]
pub fn Banners(recovered: bool, new_release: RwSignal<bool>) -> impl IntoView {
    let session = session();
    // Being offline is routine, and the sync status says so already.
    let problem = Memo::new(move |_| {
        session.status.read().problem.clone().filter(|problem| *problem != Problem::Offline)
    });
    let notices = Memo::new(move |_| session.status.read().typed_notices());
    let notices_text =
        move || notices.read().iter().map(ToText::to_text).collect::<Vec<_>>().join(" ");
    let dismissible = move || session.status.with(|status| status.restored || status.damaged);
    let recovered = RwSignal::new(recovered);
    let security = || Route::Settings(SettingsPage::Security).href();
    let banner = move |problem: Problem| {
        let text = match (&problem, session.vault().sync_error()) {
            (Problem::Refused(_), Some(error)) => error.to_text(),
            _ => problem.to_text(),
        };
        let remedy = match problem {
            Problem::SignedOut | Problem::KeyBehind => view! { <SignInAgain /> }.into_any(),
            Problem::OldKey => view! {
                <a class="button" href=security()>
                    {t!("banner-open-security")}
                </a>
            }
            .into_any(),
            Problem::Tampered => view! { <Repair /> }.into_any(),
            _ => view! {
                <button class="button" on:click=move |_| session.sync_now()>
                    {t!("banner-try-again")}
                </button>
            }
            .into_any(),
        };
        view! {
            <div class="notice warning">
                <p role="alert">{text}</p>
                {remedy}
            </div>
        }
    };
    view! {
        <div class="banners">
            <Intercepted>
                <MovePlannerButton label=t!("banner-moved") to=Destination::NewAddress />
            </Intercepted>
            <RefusedTexts in_pane=false />
            {move || problem.get().map(banner)} <Show when=move || !notices.read().is_empty()>
                <div class="notice warning">
                    <p role="alert">{notices_text}</p>
                    <Show when=dismissible>
                        <button class="button" on:click=move |_| session.vault().dismiss_notices()>
                            {t!("banner-dismiss")}
                        </button>
                    </Show>
                </div>
            </Show> <Show when=move || recovered.get()>
                <div class="notice">
                    <p role="status">
                        {t!("banner-recovered")}
                    </p>
                    <a class="button" href=security() on:click=move |_| recovered.set(false)>
                        {t!("banner-new-code")}
                    </a>
                    <button class="button plain" on:click=move |_| recovered.set(false)>
                        {t!("banner-keep-code")}
                    </button>
                </div>
            </Show> <Show when=move || new_release.get()>
                <div class="notice">
                    <p role="status">
                        {t!("banner-new-version")}
                    </p>
                    <button class="button" on:click=|_| page::reload()>
                        {t!("banner-reload")}
                    </button>
                    <button class="button plain" on:click=move |_| new_release.set(false)>
                        {t!("banner-later")}
                    </button>
                </div>
            </Show>
        </div>
    }
}

#[component]
fn Repair() -> impl IntoView {
    let session = session();
    let (asking, attempt) = (RwSignal::new(false), Attempt::default());
    let repair = move |()| {
        let vault = session.vault();
        attempt.run(t!("repair-running"), async move {
            vault.repair().await.then_some(()).ok_or(t!("repair-failed"))
        });
    };
    let unverified = |count| {
        view! {
        <p class="notice danger">{t!("repair-unverified", count)}</p>
                }
    };
    view! {
        <button class="button" on:click=move |_| asking.set(true)>
            {t!("repair-open")}
        </button>
        {attempt.view()}
        <Show when=move || asking.get()>
            <Confirm
                title=t!("repair-title")
                action=t!("repair-confirm")
                on_confirm=repair
                on_close=move |()| asking.set(false)
            >
                <p>
                    {t!("repair-explanation")}
                </p>
                {move || {
                    Some(session.status.read().unreadable)
                        .filter(|count| *count > 0)
                        .map(unverified)
                }}
            </Confirm>
        </Show>
    }
}
