//! The accounts, and what an admin can do to one.

use leptos::{ev, prelude::*};
use protocol::admin::{Action, Member};

use super::Admin;
use crate::ui::{Anchor, Confirm, Handler, Icon, IconButton, Menu, MenuItem};

#[component]
pub(super) fn Accounts(admin: Admin) -> impl IntoView {
    let members = move || admin.part(|roster| roster.accounts.clone()).unwrap_or_default();
    let line = move |first: Member| {
        let id = first.account;
        // The line stays while its account changes, so that the focus does.
        let member = Memo::new(move |_| {
            let roster = admin.roster.read();
            let mut all = roster.iter().flat_map(|roster| &roster.accounts);
            all.find(|member| member.account == id).unwrap_or(&first).clone()
        });
        view! { <Line admin member /> }
    };
    view! {
        <section class="section">
            <h2>"Accounts"</h2>
            <p class="hint">
                "You cannot read anyone’s items or reset a password. Items are encrypted with a \
                key that only their owner’s password or recovery code opens, and the server has \
                neither. Someone who forgets their password uses their recovery code."
            </p>
            <ul class="plain-list stack" aria-label="Accounts">
                <For each=members key=|member| member.account children=line />
            </ul>
        </section>
    }
}

#[component]
fn Line(admin: Admin, member: Memo<Member>) -> impl IntoView {
    let Member { account, handle, email, .. } = member.get_untracked();
    let own = admin.session.account.read_untracked().id == account;
    let (menu, asking) = (RwSignal::new(None::<Anchor>), RwSignal::new(None::<Action>));
    let name = StoredValue::new(handle.clone());

    let facts = move || {
        let member = member.read();
        let quota = admin.part(|roster| roster.quota_bytes).unwrap_or_default();
        let mut facts = vec![format!("{} of {}", size(member.used_bytes), size(quota))];
        let notes = [
            (own, "You"),
            (member.admin, "Admin"),
            (member.disabled, "Disabled"),
            (member.totp, "Authenticator app"),
        ];
        facts.extend(notes.iter().filter(|(holds, _)| *holds).map(|(_, note)| (*note).to_owned()));
        facts.join(" · ")
    };
    let take = Handler::new(move |action: Action| {
        let (vault, done) =
            (admin.session.vault(), format!("{} {}", name.get_value(), words(action).done));
        let path = format!("api/admin/accounts/{account}");
        admin.act(async move { vault.send("POST", &path, &action).await.map(|()| done) });
    });
    let item = move |action: Action| {
        let Words { label, warning, .. } = words(action);
        let on_press =
            move |()| if warning.is_some() { asking.set(Some(action)) } else { take.run(action) };
        view! { <MenuItem label danger=action == Action::Delete on_press /> }
    };
    let open_menu = move |anchor| {
        let items = move || offered(&member.read_untracked()).map(item).collect_view();
        let on_close = move |()| menu.set(None);
        view! {
            <Menu anchor label=name.get_value() on_close>
                {items()}
            </Menu>
        }
    };
    let ask = move |action: Action| {
        let Words { label, warning, .. } = words(action);
        view! {
            <Confirm
                title=format!("{label}: {}", name.get_value())
                action=label
                on_confirm=move |()| take.run(action)
                on_close=move |()| asking.set(None)
            >
                <p>{warning}</p>
            </Confirm>
        }
    };
    let label = format!("Manage {handle}");
    let open = move |event: ev::MouseEvent| menu.set(Some(Anchor::of(&event)));
    view! {
        <li class="setting">
            <div>
                <p>
                    <strong>{handle}</strong>
                    " "
                    <bdi class="quiet">{email}</bdi>
                </p>
                <p class="hint">{facts}</p>
            </div>
            {(!own).then(|| view! { <IconButton icon=Icon::MORE label on_press=open /> })}
            {move || menu.get().map(open_menu)}
            {move || asking.get().map(ask)}
        </li>
    }
}

/// "64 KiB", "12.5 MiB", "1 GiB".
fn size(bytes: u64) -> String {
    let mut units = [(1 << 30, "GiB"), (1 << 20, "MiB")].into_iter();
    let (step, unit) = units.find(|(step, _)| bytes >= *step).unwrap_or((1 << 10, "KiB"));
    match bytes.saturating_mul(10).div_ceil(step) {
        tenths if tenths.is_multiple_of(10) => format!("{} {unit}", tenths / 10),
        tenths => format!("{}.{} {unit}", tenths / 10, tenths % 10),
    }
}

fn offered(member: &Member) -> impl Iterator<Item = Action> + use<> {
    let actions = [
        Some(if member.admin { Action::RemoveAdmin } else { Action::MakeAdmin }),
        member.totp.then_some(Action::ResetSecondFactor),
        Some(if member.disabled { Action::Enable } else { Action::Disable }),
        Some(Action::Delete),
    ];
    actions.into_iter().flatten()
}

struct Words {
    label: &'static str,
    /// Follows the handle.
    done: &'static str,
    /// For what cannot be undone.
    warning: Option<&'static str>,
}

fn words(action: Action) -> Words {
    let (label, done, warning) = match action {
        Action::MakeAdmin => ("Make admin", "is now an admin.", None),
        Action::RemoveAdmin => ("Make ordinary member", "is no longer an admin.", None),
        Action::Disable => {
            ("Disable", "is signed out and cannot sign in. Their data is kept.", None)
        }
        Action::Enable => ("Enable", "can sign in again.", None),
        Action::ResetSecondFactor => (
            "Reset second factor",
            "now signs in without an authenticator app.",
            Some(
                "Their authenticator app and backup codes stop working, and their password alone signs in. \
                 Make sure that it is really they who asked.",
            ),
        ),
        Action::Delete => (
            "Delete account",
            "is deleted.",
            Some(
                "This erases the account with all its items and everything it shares. It cannot be \
                 undone. To keep the data, disable the account instead.",
            ),
        ),
    };
    Words { label, done, warning }
}
