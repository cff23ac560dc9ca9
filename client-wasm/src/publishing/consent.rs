//! The consent dialog: choosing who sees an item, with a preview of what would be published.

use leptos::prelude::*;
use planner::{id::Id, item::Visibility};
use protocol::activities::Activity;

use crate::{
    browser::page,
    session::session,
    text::ToText,
    ui::{Dialog, Handler, Problem, unique_id},
};

/// `initial` is the item's visibility when the dialog opens.
#[component]
pub fn ConsentDialog(id: Id, initial: Visibility, on_close: Handler) -> impl IntoView {
    let session = session();
    let (chosen, group) = (RwSignal::new(initial), unique_id());
    let handle = session.account.get_untracked().handle;
    let profile = format!("{}u/{handle}", page::base_url());
    // Made by the function that publishes, so the preview cannot differ from what is sent.
    let copy = Memo::new(move |_| {
        let item = session.read(|planner| planner.item(id).cloned())?;
        (chosen.get() != Visibility::Private).then(|| vault::copy_of(&item, chosen.get()))
    });
    let problem = RwSignal::new(None::<String>);
    let option = move |value: Visibility| {
        let (name, meaning) = describe(value, &profile);
        view! {
            <label class="choice described">
                <input
                    type="radio"
                    name=group.clone()
                    checked=value == initial
                    autofocus=value == initial
                    on:change=move |_| chosen.set(value)
                />
                <span>
                    <strong>{name}</strong>
                    <span class="hint">{meaning}</span>
                </span>
            </label>
        }
    };
    let options = [Visibility::Private, Visibility::Semi, Visibility::Public].map(option);
    let warning = move || {
        let text = change_warning(initial, chosen.get())?;
        Some(view! {
            <p class="notice warning" role="status">
                {text}
            </p>
        })
    };
    let preview = move || match copy.get()? {
        Ok(activity) => Some(view! { <Preview activity /> }.into_any()),
        Err(error) => Some(view! { <Problem message=Some(error.to_text()) /> }.into_any()),
    };
    let confirm = move |_| match session.share(id, chosen.get_untracked()) {
        Ok(()) => on_close.run(()),
        Err(error) => problem.set(Some(error.to_text())),
    };
    let confirm_label = move || match (initial, chosen.get()) {
        (Visibility::Private, Visibility::Private) => t!("publishing-keep-private"),
        (_, Visibility::Private) => t!("publishing-make-private"),
        _ => t!("publishing-publish"),
    };
    view! {
        <Dialog title=t!("publishing-consent-title") on_close>
            <fieldset class="stack tight" aria-label=t!("publishing-visibility")>
                {options}
            </fieldset>
            {preview}
            {warning}
            <Problem message=problem />
            <div class="cluster end">
                <button class="button" on:click=move |_| on_close.run(())>
                    {t!("publishing-cancel")}
                </button>
                <button
                    class="button primary"
                    disabled=move || matches!(*copy.read(), Some(Err(_)))
                    on:click=confirm
                >
                    {confirm_label}
                </button>
            </div>
        </Dialog>
    }
}

/// A visibility's name and meaning. `profile` is the address of the user's public page.
fn describe(visibility: Visibility, profile: &str) -> (&'static str, String) {
    match visibility {
        Visibility::Private => (t!("publishing-private"), t!("publishing-private-about").into()),
        Visibility::Semi => (t!("publishing-anonymous"), t!("publishing-anonymous-about").into()),
        Visibility::Public => (t!("publishing-public"), t!("publishing-public-about", profile)),
    }
}

/// What a change of visibility cannot take back, since others have already seen the copy.
fn change_warning(from: Visibility, to: Visibility) -> Option<&'static str> {
    match (from, to) {
        (Visibility::Public, Visibility::Semi) => Some(t!("publishing-warning-to-anonymous")),
        (Visibility::Semi, Visibility::Public) => Some(t!("publishing-warning-to-public")),
        (Visibility::Semi | Visibility::Public, Visibility::Private) => {
            Some(t!("publishing-warning-to-private"))
        }
        _ => None,
    }
}

/// The exact values that the server would get.
#[component]
fn Preview(activity: Activity) -> impl IntoView {
    // No `..`, so that a new field cannot be published without showing here.
    let Activity { visibility: _, title, tags, loc_label, loc_lat, loc_lng, scheduled_at } =
        activity;
    let coordinates = loc_lat.zip(loc_lng).map(|(lat, lng)| format!("{lat}, {lng}"));
    // The value as it is sent, only easier to read, so that its time zone shows too.
    let date =
        scheduled_at.map(|when| when.replacen('T', " ", 1).replace('[', " (").replace(']', ")"));
    let fields = [
        (t!("publishing-preview-title"), Some(title)),
        (t!("publishing-preview-tags"), (!tags.is_empty()).then(|| tags.join(", "))),
        (t!("publishing-preview-place"), loc_label),
        (t!("publishing-preview-coordinates"), coordinates),
        (t!("publishing-preview-date"), date),
    ];
    let field = |(name, value): (&'static str, Option<String>)| {
        value.map(|value| {
            view! {
                <dt>{name}</dt>
                <dd dir="auto">{value}</dd>
            }
        })
    };
    view! {
        <section class="preview" aria-label=t!("publishing-preview-label")>
            <h3>{t!("publishing-preview-heading")}</h3>
            <dl>{fields.map(field)}</dl>
            <p class="hint">{t!("publishing-preview-hint")}</p>
        </section>
    }
}
