//! The list of passkeys: adding, renaming and removing one, and letting it unlock.

use leptos::prelude::*;
use protocol::{
    Blob,
    limits::MAX_PASSKEY_NAME_CHARS,
    passkeys::{Passkey, PasskeyWrap, UpdatePasskey},
};
use vault::Vault;

use super::{
    format::{format_device_name, format_timestamp},
    password_prompt::PasswordPrompt,
    state::SecurityState,
    widgets::{self, button, row_button, setting_row},
};
use crate::{
    account::webauthn::{self, CreatedPasskey, PrfOutput},
    text::Failure,
    ui::TextField,
};

pub fn section(state: SecurityState) -> AnyView {
    let passkeys = Memo::new(move |_| {
        state.overview.read().as_ref().map(|account| account.passkeys.clone()).unwrap_or_default()
    });
    let (about, add) = if webauthn::is_available() {
        let open = move || state.open_dialog(move || add_dialog(state));
        (t!("security-passkeys-about"), Some(button(t!("security-passkey-add"), open)))
    } else {
        (t!("security-passkeys-unavailable"), None)
    };
    let intro = view! {
        <div class="setting">
            <p class="hint">{about}</p>
            {add}
        </div>
    };
    let rows = move || passkeys.read().iter().map(|passkey| row(state, passkey)).collect_view();
    widgets::section(t!("security-passkeys-heading"), (intro, rows))
}

fn row(state: SecurityState, passkey: &Passkey) -> AnyView {
    let ability = match passkey.wrap {
        Some(_) => t!("security-passkey-unlocks"),
        None => t!("security-passkey-signs-in-only"),
    };
    let time = format_timestamp(state.session, passkey.used_at.unwrap_or(passkey.created_at));
    let when = match passkey.used_at {
        Some(_) => t!("security-last-used", time),
        None => t!("security-passkey-added-at", time),
    };
    let action = |label, run: fn(SecurityState, Passkey)| {
        let owned = passkey.clone();
        row_button(label, &passkey.name, move || run(state, owned.clone()))
    };
    let could_unlock = passkey.wrap.is_none() && webauthn::is_available();
    let unlock = could_unlock.then(|| action(t!("security-passkey-enable"), enable_unlocking));
    let rename = action(t!("security-passkey-rename"), |state, passkey| {
        state.open_dialog(move || rename_dialog(state, passkey.clone()));
    });
    let buttons = unlock.into_iter().chain([rename, action(t!("security-passkey-remove"), remove)]);
    setting_row(&passkey.name, None, &format!("{ability} · {when}"), buttons.collect())
}

/// The field for a passkey's name, and a function that reads and checks it.
fn name_field(name: String) -> (AnyView, impl Fn() -> Result<String, Failure>) {
    let name = RwSignal::new(name);
    let read = move || {
        // It is read after the password was stretched, by when the dialog may be closed.
        let name = name.try_get_untracked().ok_or(t!("security-dialog-closed"))?.trim().to_owned();
        // The server checks this too, but only after the device has made a passkey for nothing.
        if (1..=MAX_PASSKEY_NAME_CHARS).contains(&name.chars().count())
            && !name.contains(char::is_control)
        {
            return Ok(name);
        }
        Err(t!("security-passkey-name-invalid", limit = MAX_PASSKEY_NAME_CHARS).into())
    };
    let (label, hint) = (t!("security-passkey-name"), t!("security-passkey-name-hint"));
    (view! { <TextField label value=name hint /> }.into_any(), read)
}

fn add_dialog(state: SecurityState) -> AnyView {
    let device_name = state.overview.with(|overview| {
        let device = overview.as_ref()?.devices.iter().find(|device| device.current)?;
        Some(format_device_name(&device.name))
    });
    let (field, read_name) = name_field(device_name.unwrap_or_default());
    let prompt = PasswordPrompt {
        title: t!("security-passkey-add"),
        text: t!("security-passkey-add-intro").into(),
        action: t!("security-passkey-add-submit"),
        danger: false,
    };
    prompt.with_fields(state, field, async move |vault, proof| {
        let name = read_name()?;
        let CreatedPasskey { mut passkey, has_prf, prf } =
            webauthn::create(vault.start_passkey(&proof).await?, name).await?;
        // The passkey exists by now, so it is saved even if it does not get to unlock.
        if has_prf || prf.is_some() {
            passkey.wrap = verified_wrap(&vault, &passkey.id, prf).await.ok();
        }
        vault.add_passkey(&proof, &passkey).await?;
        state.finish(match passkey.wrap {
            Some(_) => t!("security-passkey-added-unlocks"),
            None => t!("security-passkey-added-signs-in-only"),
        });
        Ok(())
    })
}

/// Wraps the data key under a passkey's PRF output, and checks that a second output opens it.
///
/// `first` is the output from the passkey's creation, which saves a touch where there is one.
async fn verified_wrap(
    vault: &Vault,
    id: &Blob,
    first: Option<PrfOutput>,
) -> Result<PasskeyWrap, Failure> {
    let output = async || {
        let (_, prf) = webauthn::evaluate_prf(std::slice::from_ref(id)).await?;
        prf.ok_or(Failure::from(t!("security-passkey-no-prf")))
    };
    let first = match first {
        Some(first) => first,
        None => output().await?,
    };
    Ok(vault.wrap_for_passkey(&first, &*output().await?)?)
}

fn enable_unlocking(state: SecurityState, Passkey { id, name, .. }: Passkey) {
    let prompt = PasswordPrompt {
        title: t!("security-passkey-enable-title"),
        text: t!("security-passkey-enable-intro", name),
        action: t!("security-continue"),
        danger: false,
    };
    prompt.open(state, async move |vault, proof| {
        let wrap = Some(verified_wrap(&vault, &id, None).await?);
        vault.update_passkey(&proof, &UpdatePasskey { id: id.clone(), name: None, wrap }).await?;
        state.finish(t!("security-passkey-enabled"));
        Ok(())
    });
}

fn rename_dialog(state: SecurityState, Passkey { id, name, .. }: Passkey) -> AnyView {
    let (field, read_name) = name_field(name);
    let prompt = PasswordPrompt {
        title: t!("security-passkey-rename-title"),
        text: t!("security-passkey-rename-intro").into(),
        action: t!("security-passkey-rename"),
        danger: false,
    };
    prompt.with_fields(state, field, async move |vault, proof| {
        let update = UpdatePasskey { id: id.clone(), name: Some(read_name()?), wrap: None };
        vault.update_passkey(&proof, &update).await?;
        state.finish(t!("security-passkey-renamed"));
        Ok(())
    })
}

fn remove(state: SecurityState, Passkey { id, name, .. }: Passkey) {
    let prompt = PasswordPrompt {
        title: t!("security-passkey-remove-title"),
        text: t!("security-passkey-remove-intro", name),
        action: t!("security-passkey-remove"),
        danger: true,
    };
    prompt.open(state, async move |vault, proof| {
        vault.remove_passkey(&proof, &id).await?;
        state.finish(t!("security-passkey-removed"));
        Ok(())
    });
}
