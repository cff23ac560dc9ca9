//! The list of accounts, and the actions that an admin can take on one.

use leptos::{ev, prelude::*};
use protocol::admin::{Action, Member};

use super::state::AdminState;
use crate::ui::{Anchor, Confirm, Handler, Icon, IconButton, Menu, MenuItem};

#[component]
pub fn Accounts(admin: AdminState) -> impl IntoView {
    let members = move || admin.with_roster(|roster| roster.accounts.clone()).unwrap_or_default();
    let row = move |initial: Member| {
        let id = initial.account;
        // The row stays while its account changes, so that the focus does.
        let member = Memo::new(move |_| {
            let roster = admin.roster.read();
            let mut all = roster.iter().flat_map(|roster| &roster.accounts);
            // A deleted account leaves the roster just before its row is removed.
            all.find(|member| member.account == id).unwrap_or(&initial).clone()
        });
        view! { <AccountRow admin member /> }
    };
    view! {
        <section class="section">
            <h2>{t!("admin-accounts-heading")}</h2>
            <p class="hint">{t!("admin-accounts-about")}</p>
            <ul class="plain-list stack" aria-label=t!("admin-accounts-heading")>
                <For each=members key=|member| member.account children=row />
            </ul>
        </section>
    }
}

#[component]
fn AccountRow(admin: AdminState, member: Memo<Member>) -> impl IntoView {
    let Member { account, handle, email, .. } = member.get_untracked();
    let is_own = admin.session.account.read_untracked().id == account;
    let (menu, confirming) = (RwSignal::new(None::<Anchor>), RwSignal::new(None::<Action>));
    let name = StoredValue::new(handle.clone());

    let details = move || {
        let member = member.read();
        let quota = admin.with_roster(|roster| roster.quota_bytes).unwrap_or_default();
        let (used, quota) = (format_size(member.used_bytes), format_size(quota));
        let storage = t!("admin-account-storage", used, quota);
        let details = [
            Some(storage.as_str()),
            is_own.then_some(t!("admin-account-own")),
            member.admin.then_some(t!("admin-account-admin")),
            member.disabled.then_some(t!("admin-account-disabled")),
            member.totp.then_some(t!("security-totp-name")),
        ];
        details.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    };
    let run = Handler::new(move |action: Action| {
        let (vault, done) = (admin.session.vault(), done_text(action, &name.read_value()));
        let path = format!("api/admin/accounts/{account}");
        admin.run(async move { vault.send("POST", &path, &action).await.map(|()| done) });
    });
    let menu_item = move |action: Action| {
        let on_press = move |()| {
            if confirmation(action, &name.get_value()).is_some() {
                confirming.set(Some(action));
            } else {
                run.run(action);
            }
        };
        view! { <MenuItem label=action_label(action) danger=action == Action::Delete on_press /> }
    };
    let menu_view = move |anchor| {
        let items =
            move || available_actions(&member.read_untracked()).map(menu_item).collect_view();
        let on_close = move |()| menu.set(None);
        view! {
            <Menu anchor label=name.get_value() on_close>
                {items()}
            </Menu>
        }
    };
    let confirm_dialog = move |action: Action| {
        let Confirmation { title, warning } = confirmation(action, &name.get_value())?;
        Some(view! {
            <Confirm
                title
                action=action_label(action)
                on_confirm=move |()| run.run(action)
                on_close=move |()| confirming.set(None)
            >
                <p>{warning}</p>
            </Confirm>
        })
    };
    let label = t!("admin-account-manage", handle);
    let open_menu = move |event: ev::MouseEvent| menu.set(Some(Anchor::of(&event)));
    view! {
        <li class="setting">
            <div>
                <p>
                    <strong>{handle}</strong>
                    " "
                    <bdi class="quiet">{email}</bdi>
                </p>
                <p class="hint">{details}</p>
            </div>
            {(!is_own).then(|| view! { <IconButton icon=Icon::MORE label on_press=open_menu /> })}
            {move || menu.get().map(menu_view)}
            {move || confirming.get().and_then(confirm_dialog)}
        </li>
    }
}

/// "64 KiB", "12.5 MiB", "1 GiB".
fn format_size(bytes: u64) -> String {
    // Rounded up, so that an account that holds anything never shows as empty.
    let in_units = |unit: u64| match bytes.saturating_mul(10).div_ceil(unit) {
        tenths if tenths.is_multiple_of(10) => (tenths / 10).to_string(),
        tenths => t!("admin-size-decimal", whole = tenths / 10, tenths = tenths % 10),
    };
    const KIB: u64 = 1 << 10;
    const MIB: u64 = 1 << 20;
    const GIB: u64 = 1 << 30;
    match bytes {
        GIB.. => t!("admin-size-gib", number = in_units(GIB)),
        MIB.. => t!("admin-size-mib", number = in_units(MIB)),
        _ => t!("admin-size-kib", number = in_units(KIB)),
    }
}

fn available_actions(member: &Member) -> impl Iterator<Item = Action> + use<> {
    let actions = [
        Some(if member.admin { Action::RemoveAdmin } else { Action::MakeAdmin }),
        member.totp.then_some(Action::ResetSecondFactor),
        Some(if member.disabled { Action::Enable } else { Action::Disable }),
        Some(Action::Delete),
    ];
    actions.into_iter().flatten()
}

fn action_label(action: Action) -> &'static str {
    match action {
        Action::MakeAdmin => t!("admin-make-admin"),
        Action::RemoveAdmin => t!("admin-remove-admin"),
        Action::Disable => t!("admin-disable"),
        Action::Enable => t!("admin-enable"),
        Action::ResetSecondFactor => t!("admin-reset-factor"),
        Action::Delete => t!("admin-delete"),
    }
}

fn done_text(action: Action, handle: &str) -> String {
    match action {
        Action::MakeAdmin => t!("admin-make-admin-done", handle),
        Action::RemoveAdmin => t!("admin-remove-admin-done", handle),
        Action::Disable => t!("admin-disable-done", handle),
        Action::Enable => t!("admin-enable-done", handle),
        Action::ResetSecondFactor => t!("admin-reset-factor-done", handle),
        Action::Delete => t!("admin-delete-done", handle),
    }
}

/// The texts of the dialog that confirms an action.
struct Confirmation {
    title: String,
    warning: &'static str,
}

/// Only an action that cannot be undone has one.
fn confirmation(action: Action, handle: &str) -> Option<Confirmation> {
    let (title, warning) = match action {
        Action::ResetSecondFactor => {
            (t!("admin-reset-factor-title", handle), t!("admin-reset-factor-warning"))
        }
        Action::Delete => (t!("admin-delete-title", handle), t!("admin-delete-warning")),
        Action::MakeAdmin | Action::RemoveAdmin | Action::Disable | Action::Enable => return None,
    };
    Some(Confirmation { title, warning })
}
