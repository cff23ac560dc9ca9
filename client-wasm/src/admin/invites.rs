//! Who may join, and the invites that are open.

use leptos::{prelude::*, task::spawn_local};
use protocol::{
    admin::{Invite, InviteLink, NewInvite},
    auth::Signups,
};

use super::Admin;
use crate::{
    browser::page,
    security::moment,
    ui::{QrCode, Select},
};

#[component]
pub(super) fn Invites(admin: Admin) -> impl IntoView {
    let signups = Memo::new(move |_| admin.part(|roster| roster.signups));
    let rule = move || match signups.get() {
        Some(Signups::Open) => "Anyone who reaches this server can create an account.",
        Some(Signups::Invite) => "Creating an account takes an invite. Each link works once.",
        _ => "This server takes no new accounts.",
    };
    let fallback = || {
        view! {
            <p class="hint">
                "To invite people one by one, start the server with "
                <code>"--signups invite"</code>"."
            </p>
        }
    };
    view! {
        <section class="section">
            <h2>"Who may join"</h2>
            <p>{rule}</p>
            <Show when=move || signups.get() == Some(Signups::Invite) fallback>
                <Inviting admin />
            </Show>
        </section>
    }
}

#[component]
fn Inviting(admin: Admin) -> impl IntoView {
    let (days, made) = (RwSignal::new(7_u16), RwSignal::new(None::<InviteLink>));
    let lives = [(1, "Good for a day"), (7, "Good for a week"), (30, "Good for 30 days")];
    let options = lives.map(|(days, name)| (days, name.to_owned())).into();
    let on_change = move |chosen| days.set(chosen);
    let make = move |_| {
        let (vault, invite) = (admin.session.vault(), NewInvite { days: Some(days.get()) });
        admin.act(async move {
            made.try_set(Some(vault.send("POST", "api/admin/invites", &invite).await?));
            Ok("The invite is ready to send.".to_owned())
        });
    };
    let line = move |Invite { id, created_at, expires_at }| {
        let revoke = move |_| {
            let vault = admin.session.vault();
            admin.act(async move {
                vault.send::<_, ()>("DELETE", &format!("api/admin/invites/{id}"), &()).await?;
                made.try_update(|made| made.take_if(|made| made.invite.id == id));
                Ok("That link no longer works.".to_owned())
            });
        };
        view! {
            <li class="setting">
                <div>
                    <p>{format!("Made: {}", moment(admin.session, created_at))}</p>
                    <p class="hint">{format!("Expires: {}", moment(admin.session, expires_at))}</p>
                </div>
                <button class="button" on:click=revoke>
                    "Revoke"
                </button>
            </li>
        }
    };
    let open = move || admin.part(|roster| roster.invites.clone()).unwrap_or_default();
    view! {
        <div class="cluster">
            <button class="button primary" on:click=make>
                "Make an invite"
            </button>
            <Select label="How long the invite works" options value=days.into() on_change />
        </div>
        {move || made.get().map(|made| view! { <Link admin link=made.link /> })}
        <ul class="plain-list stack" aria-label="Open invites">
            <For each=open key=|invite| invite.id children=line />
        </ul>
    }
}

#[component]
fn Link(admin: Admin, link: String) -> impl IntoView {
    let (text, toasts) = (StoredValue::new(link.clone()), admin.session.toasts);
    let copy = move |_| {
        let link = text.get_value();
        spawn_local(async move {
            let copied = page::copy(&link).await;
            toasts.say(if copied {
                "Copied."
            } else {
                "The browser would not copy it. Select the link and copy it yourself."
            });
        });
    };
    view! {
        <div class="notice invite">
            <QrCode text=link.clone() label="The invite as a QR code" />
            <div class="stack tight">
                <input class="input" readonly aria-label="Invite link" value=link />
                <p class="hint">
                    "Send this to one person, or let them scan it. It cannot be shown again."
                </p>
                <div>
                    <button class="button" on:click=copy>
                        "Copy link"
                    </button>
                </div>
            </div>
        </div>
    }
}
