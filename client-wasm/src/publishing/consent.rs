//! Choosing who sees an item, with a preview of all that would leave the encryption.

use leptos::prelude::*;
use planner::{id::Id, item::Visibility};
use protocol::activities::Activity;
use vault::CopyState;
use wasm_split_helpers::wasm_split;

use crate::{
    browser::page,
    session::session,
    ui::{Dialog, Glyph, Handler, Icon, LoadedView, Problem, lazy_view, unique_id},
};

/// The line in an open item that says who sees it.
#[component]
pub fn Sharing(id: Id) -> impl IntoView {
    let session = session();
    let asking = RwSignal::new(false);
    let on_close = Handler::new(move |()| asking.set(false));
    let visibility = Memo::new(move |_| {
        session.read(|planner| planner.item(id).map(|item| item.visibility)).unwrap_or_default()
    });
    let trouble = Memo::new(move |_| {
        session.status.track();
        visibility.track();
        match session.vault().copy_state(id)? {
            CopyState::Published => None,
            CopyState::Waiting => Some("Others see it once it has been sent.".to_owned()),
            CopyState::Missing => Some(
                "The server no longer has the shared copy. Share it again to make one.".to_owned(),
            ),
            CopyState::Refused(why) => Some(why),
        }
    });
    let label = move || match visibility.get() {
        Visibility::Private => "Share…",
        Visibility::Semi => "Shared anonymously",
        Visibility::Public => "Shared in public",
    };
    view! {
        <div class="detail">
            <Glyph icon=Icon::PEOPLE />
            <div class="detail-value">
                <button
                    class="detail-button"
                    class:unset=move || visibility.get() == Visibility::Private
                    on:click=move |_| asking.set(true)
                >
                    {label}
                </button>
                {move || trouble.get().map(|text| view! { <p class="hint">{text}</p> })}
            </div>
        </div>
        <Show when=move || asking.get()>
            {lazy_view(fetch, (id, visibility.get_untracked(), on_close))}
        </Show>
    }
}

#[wasm_split(on_demand, fallible)]
fn fetch() -> LoadedView<(Id, Visibility, Handler)> {
    Ok(|(id, was, on_close)| view! { <Consent id was on_close /> }.into_any())
}

#[component]
fn Consent(id: Id, was: Visibility, on_close: Handler) -> impl IntoView {
    let session = session();
    let (chosen, group) = (RwSignal::new(was), unique_id());
    let handle = session.account.get_untracked().handle;
    let copy = Memo::new(move |_| {
        let item = session.read(|planner| planner.item(id).cloned())?;
        (chosen.get() != Visibility::Private).then(|| vault::copy_of(&item, chosen.get()))
    });
    let problem = RwSignal::new(None::<String>);
    let option = move |value: Visibility, name: &'static str, meaning: String| {
        view! {
            <label class="choice described">
                <input
                    type="radio"
                    name=group.clone()
                    checked=value == was
                    autofocus=value == was
                    on:change=move |_| chosen.set(value)
                />
                <span>
                    <strong>{name}</strong>
                    <span class="hint">{meaning}</span>
                </span>
            </label>
        }
    };
    let warning = move || match (was, chosen.get()) {
        (Visibility::Public, Visibility::Semi) => {
            Some("Your handle is no longer shown, but others may remember that this is yours.")
        }
        (Visibility::Semi, Visibility::Public) => {
            Some("Others may remember the anonymous item, and will now know that it was yours.")
        }
        (Visibility::Semi | Visibility::Public, Visibility::Private) => Some(
            "The shared copy is erased from the server. Others may remember it, or have added it to their own planners.",
        ),
        _ => None,
    };
    let confirm = move |_| match session.share(id, chosen.get_untracked()) {
        Ok(()) => on_close.run(()),
        Err(why) => problem.set(Some(why.to_string())),
    };
    let preview = move || match copy.get()? {
        Ok(activity) => Some(view! { <Preview activity /> }.into_any()),
        Err(why) => Some(view! { <Problem message=Some(why.to_string()) /> }.into_any()),
    };
    view! {
        <Dialog title="Who sees this?" on_close>
            <fieldset class="stack tight" aria-label="Visibility">
                {option(Visibility::Private, "Private", "Only you. It stays encrypted.".into())}
                {option(
                    Visibility::Semi,
                    "Anonymous",
                    "Everyone signed in here, without your handle. Whoever runs the server can tell that you posted it."
                        .into(),
                )}
                {option(
                    Visibility::Public,
                    "Public",
                    format!(
                        "Everyone here, and anyone on the web at {}u/{handle}, with your handle.",
                        page::base_url(),
                    ),
                )}
            </fieldset>
            {preview}
            {move || {
                warning()
                    .map(|text| {
                        view! {
                            <p class="notice warning" role="status">
                                {text}
                            </p>
                        }
                    })
            }}
            <Problem message=problem />
            <div class="cluster end">
                <button class="button" on:click=move |_| on_close.run(())>
                    "Cancel"
                </button>
                <button
                    class="button primary"
                    disabled=move || matches!(*copy.read(), Some(Err(_)))
                    on:click=confirm
                >
                    {move || {
                        if chosen.get() != Visibility::Private {
                            "Share"
                        } else if was == Visibility::Private {
                            "Keep private"
                        } else {
                            "Make private"
                        }
                    }}
                </button>
            </div>
        </Dialog>
    }
}

/// The very values that the server would get.
#[component]
fn Preview(activity: Activity) -> impl IntoView {
    let Activity { visibility: _, title, tags, loc_label, loc_lat, loc_lng, scheduled_at } =
        activity;
    let facts = [
        ("Title", Some(title)),
        ("Tags", (!tags.is_empty()).then(|| tags.join(", "))),
        ("Route", loc_label),
        ("Coordinates", loc_lat.zip(loc_lng).map(|(lat, lng)| format!("{lat}, {lng}"))),
        (
            "Date",
            scheduled_at
                .map(|when| when.replacen('T', " ", 1).replace('[', " (").replace(']', ")")),
        ),
    ];
    let fact = |(name, value): (&'static str, Option<String>)| {
        value.map(|value| {
            view! {
                <dt>{name}</dt>
                <dd dir="auto">{value}</dd>
            }
        })
    };
    view! {
        <section class="preview" aria-label="What leaves the encryption">
            <h3>"This leaves the encryption"</h3>
            <dl>{facts.map(fact)}</dl>
            <p class="hint">
                "So do your later edits of its title, tags, place and date. Notes and checklist never do."
            </p>
        </section>
    }
}
