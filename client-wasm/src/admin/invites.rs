//! The server's sign-up policy, and making and revoking invites.

use leptos::{prelude::*, task::spawn_local};
use protocol::{
    admin::{Invite, InviteLink, NewInvite},
    auth::Signups,
};

use super::state::AdminState;
use crate::{
    browser::page,
    security::format_timestamp,
    text::{slot, with_views},
    ui::{QrCode, Select},
};

#[component]
pub fn Invites(admin: AdminState) -> impl IntoView {
    let signups = Memo::new(move |_| admin.with_roster(|roster| roster.signups));
    let policy = move || match signups.get() {
        Some(Signups::Open) => t!("admin-signups-open"),
        Some(Signups::Invite) => t!("admin-signups-invite"),
        _ => t!("admin-signups-closed"),
    };
    let fallback = || {
        let option = view! { <code>"--signups invite"</code> }.into_any();
        let hint = with_views(&t!("admin-signups-how-to-invite", option = slot(0)), vec![option]);
        view! { <p class="hint">{hint}</p> }
    };
    view! {
        <section class="section">
            <h2>{t!("admin-signups-heading")}</h2>
            <p>{policy}</p>
            <Show when=move || signups.get() == Some(Signups::Invite) fallback>
                <InviteList admin />
            </Show>
        </section>
    }
}

#[component]
fn InviteList(admin: AdminState) -> impl IntoView {
    // The server keeps only the hash of a link, so only the one just made can be shown.
    let (days, made) = (RwSignal::new(7_u16), RwSignal::new(None::<InviteLink>));
    let lifetimes = [
        (1, t!("admin-invite-day")),
        (7, t!("admin-invite-week")),
        (30, t!("admin-invite-30-days")),
    ];
    let options = lifetimes.map(|(days, name)| (days, name.to_owned())).into();
    let on_change = move |chosen| days.set(chosen);
    let make = move |_| {
        let (vault, invite) = (admin.session.vault(), NewInvite { days: Some(days.get()) });
        admin.run(async move {
            made.try_set(Some(vault.send("POST", "api/admin/invites", &invite).await?));
            Ok(t!("admin-invite-made").to_owned())
        });
    };
    let row = move |Invite { id, created_at, expires_at }| {
        let revoke = move |_| {
            let vault = admin.session.vault();
            admin.run(async move {
                vault.send::<_, ()>("DELETE", &format!("api/admin/invites/{id}"), &()).await?;
                made.try_update(|made| made.take_if(|made| made.invite.id == id));
                Ok(t!("admin-invite-revoked").to_owned())
            });
        };
        let [created, expires] =
            [created_at, expires_at].map(|time| format_timestamp(admin.session, time));
        view! {
            <li class="setting">
                <div>
                    <p>{t!("admin-invite-created-at", time = created)}</p>
                    <p class="hint">{t!("admin-invite-expires-at", time = expires)}</p>
                </div>
                <button class="button" on:click=revoke>
                    {t!("admin-invite-revoke")}
                </button>
            </li>
        }
    };
    let invites = move || admin.with_roster(|roster| roster.invites.clone()).unwrap_or_default();
    view! {
        <div class="cluster">
            <button class="button primary" on:click=make>
                {t!("admin-invite-make")}
            </button>
            <Select label=t!("admin-invite-lifetime") options value=days.into() on_change />
        </div>
        {move || made.get().map(|made| view! { <NewLink admin link=made.link /> })}
        <ul class="plain-list stack" aria-label=t!("admin-invites-open")>
            <For each=invites key=|invite| invite.id children=row />
        </ul>
    }
}

#[component]
fn NewLink(admin: AdminState, link: String) -> impl IntoView {
    let (text, toasts) = (StoredValue::new(link.clone()), admin.session.toasts);
    let copy = move |_| {
        let link = text.get_value();
        spawn_local(async move {
            let copied = page::copy(&link).await;
            toasts.say(if copied {
                t!("admin-invite-copied")
            } else {
                t!("admin-invite-not-copied")
            });
        });
    };
    view! {
        <div class="notice invite">
            <QrCode text=link.clone() label=t!("admin-invite-qr") />
            <div class="stack tight">
                <input class="input" readonly aria-label=t!("admin-invite-link") value=link />
                <p class="hint">{t!("admin-invite-hint")}</p>
                <div>
                    <button class="button" on:click=copy>
                        {t!("admin-invite-copy")}
                    </button>
                </div>
            </div>
        </div>
    }
}
