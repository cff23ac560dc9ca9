//! What needs the user's attention, above every place.

use leptos::prelude::*;
use vault::Problem;

use super::{carry::CarryButton, sign_in_again::SignInAgain};
use crate::{
    account::Intercepted,
    browser::page,
    navigation::{Route, SettingsPage},
    session::{RefusedTexts, session},
    transfer::Destination,
    ui::{Attempt, Confirm, counted},
};

#[component]
pub fn Banners(recovered: bool, new_release: RwSignal<bool>) -> impl IntoView {
    let session = session();
    let problem = Memo::new(move |_| {
        session.status.read().problem.clone().filter(|problem| *problem != Problem::Offline)
    });
    let notices = Memo::new(move |_| session.status.read().notices());
    let dismissible = move || session.status.with(|status| status.restored || status.damaged);
    let recovered = RwSignal::new(recovered);
    let security = || Route::Settings(SettingsPage::Security).href();
    let trouble = move |problem: Problem| {
        let remedy = match problem {
            Problem::SignedOut | Problem::KeyBehind => view! { <SignInAgain /> }.into_any(),
            Problem::OldKey => view! {
                <a class="button" href=security()>
                    "Open Security"
                </a>
            }
            .into_any(),
            Problem::Tampered => view! { <Repair /> }.into_any(),
            _ => view! {
                <button class="button" on:click=move |_| session.sync_now()>
                    "Try again"
                </button>
            }
            .into_any(),
        };
        view! {
            <div class="notice warning">
                <p role="alert">{problem.to_string()}</p>
                {remedy}
            </div>
        }
    };
    view! {
        <div class="banners">
            <Intercepted>
                <CarryButton label="Hushday has moved" to=Destination::NewAddress />
            </Intercepted>
            <RefusedTexts in_pane=false />
            {move || problem.get().map(trouble)} <Show when=move || !notices.read().is_empty()>
                <div class="notice warning">
                    <p role="alert">{move || notices.read().join(" ")}</p>
                    <Show when=dismissible>
                        <button class="button" on:click=move |_| session.vault().dismiss_notices()>
                            "Dismiss"
                        </button>
                    </Show>
                </div>
            </Show> <Show when=move || recovered.get()>
                <div class="notice">
                    <p role="status">
                        "Everything is back, under your new password. Your recovery code still works: if anyone may have seen it, make a new one."
                    </p>
                    <a class="button" href=security() on:click=move |_| recovered.set(false)>
                        "Make a new code"
                    </a>
                    <button class="button plain" on:click=move |_| recovered.set(false)>
                        "Keep this one"
                    </button>
                </div>
            </Show> <Show when=move || new_release.get()>
                <div class="notice">
                    <p role="status">
                        "A new version of Hushday is ready. Your edits stay when you reload."
                    </p>
                    <button class="button" on:click=|_| page::reload()>
                        "Reload"
                    </button>
                    <button class="button plain" on:click=move |_| new_release.set(false)>
                        "Later"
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
        attempt.run("Repairing…", async move {
            vault
                .repair()
                .await
                .then_some(())
                .ok_or("The repair did not go through. Nothing was lost here. Try again.")
        });
    };
    let unverified = |count| {
        view! {
            <p class="notice danger">
                "Up to "{counted(count, "item")}
                " that this device cannot verify would be erased from "
                "the server. If another device has them, repair from that one."
            </p>
        }
    };
    view! {
        <button class="button" on:click=move |_| asking.set(true)>
            "Repair from this device"
        </button>
        {attempt.view()}
        <Show when=move || asking.get()>
            <Confirm
                title="Repair from this device?"
                action="Repair"
                on_confirm=repair
                on_close=move |()| asking.set(false)
            >
                <p>
                    "This device sends the server all that it has, and the warning ends. Your other devices then add what they have. Whatever only the server held, and has dropped, does not come back."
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
