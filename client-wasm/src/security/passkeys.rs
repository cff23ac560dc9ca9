//! Adding, naming and removing passkeys.

use leptos::prelude::*;
use protocol::{
    Blob,
    limits::MAX_PASSKEY_NAME_CHARS,
    passkeys::{Passkey, PasskeyWrap, UpdatePasskey},
};
use vault::Vault;

use super::{
    Page,
    parts::{self, Ask, Failure, button, moment, row_button},
    webauthn::{self, Created, PrfOutput},
};
use crate::ui::TextField;

const NO_PRF: &str =
    "This passkey cannot hold a key in this browser, so it signs you in and your password unlocks.";

pub fn section(page: Page) -> AnyView {
    let passkeys = Memo::new(move |_| {
        page.overview.read().as_ref().map(|all| all.passkeys.clone()).unwrap_or_default()
    });
    let (about, add) = if webauthn::is_available() {
        let add = button("Add a passkey", move || page.open(move || add(page)));
        (
            "Sign in with your fingerprint, face or security key. Most passkeys also unlock, \
             even offline.",
            Some(add),
        )
    } else {
        (
            "Passkeys need a browser that has them, and an address that is a name, such as \
             localhost.",
            None,
        )
    };
    let list = move || passkeys.read().iter().map(|passkey| line(page, passkey)).collect_view();
    parts::section(
        "Passkeys",
        (
            view! {
                <div class="setting">
                    <p class="hint">{about}</p>
                    {add}
                </div>
            },
            list,
        ),
    )
}

fn line(page: Page, passkey: &Passkey) -> AnyView {
    let does = if passkey.wrap.is_some() { "Signs in and unlocks" } else { "Signs in only" };
    let detail = match passkey.used_at {
        Some(at) => format!("{does} · Last used: {}", moment(page.session, at)),
        None => format!("{does} · Added: {}", moment(page.session, passkey.created_at)),
    };
    let action = |name, act: fn(Page, Passkey)| {
        let own = passkey.clone();
        row_button(name, &passkey.name, move || act(page, own.clone()))
    };
    let could_unlock = passkey.wrap.is_none() && webauthn::is_available();
    let unlock = could_unlock.then(|| action("Let it unlock", let_unlock));
    let rename = action("Rename", |page, passkey| page.open(move || rename(page, passkey.clone())));
    let buttons = unlock.into_iter().chain([rename, action("Remove", remove)]);
    parts::setting(&passkey.name, None, &detail, buttons.collect())
}

/// The field, and what reads it. A name is checked here, before a passkey is made for it.
fn name_field(name: String) -> (AnyView, impl Fn() -> Result<String, Failure>) {
    let name = RwSignal::new(name);
    let read = move || {
        let name = name.try_get_untracked().ok_or("The dialog was closed.")?.trim().to_owned();
        if (1..=MAX_PASSKEY_NAME_CHARS).contains(&name.chars().count())
            && !name.contains(char::is_control)
        {
            return Ok(name);
        }
        Err(format!("A passkey's name has 1 to {MAX_PASSKEY_NAME_CHARS} characters, on one line.")
            .into())
    };
    let hint = "So that you can tell it from your others.";
    (view! { <TextField label="Name" value=name hint /> }.into_any(), read)
}

fn add(page: Page) -> AnyView {
    let here = page
        .overview
        .read()
        .iter()
        .flat_map(|all| &all.devices)
        .find(|device| device.current)
        .cloned();
    let (field, name) = name_field(here.map(|device| device.name).unwrap_or_default());
    let text = "Your device may ask up to three times: to make the passkey, and to prove that it \
                can unlock."
        .into();
    let ask = Ask { title: "Add a passkey", text, action: "Add passkey", danger: false };
    ask.with_fields(page, field, async move |vault, proof| {
        let name = name()?;
        let Created { mut passkey, has_prf, prf } =
            webauthn::create(vault.start_passkey(&proof).await?, name).await?;
        // The passkey exists by now, so it is saved even if it does not get to unlock.
        if has_prf || prf.is_some() {
            passkey.wrap = proven_wrap(&vault, &passkey.id, prf).await.ok();
        }
        vault.add_passkey(&proof, &passkey).await?;
        page.done(match passkey.wrap {
            Some(_) => "The passkey is added. It signs you in and unlocks.",
            None => "The passkey is added. It signs you in, and your password unlocks.",
        });
        Ok(())
    })
}

/// A wrap that a second use of the passkey has opened.
async fn proven_wrap(
    vault: &Vault,
    id: &Blob,
    first: Option<PrfOutput>,
) -> Result<PasskeyWrap, Failure> {
    let output = async || {
        Ok::<_, Failure>(webauthn::evaluate(std::slice::from_ref(id)).await?.1.ok_or(NO_PRF)?)
    };
    let first = match first {
        Some(first) => first,
        None => output().await?,
    };
    Ok(vault.wrap_for_passkey(&first, &*output().await?)?)
}

fn let_unlock(page: Page, Passkey { id, name, .. }: Passkey) {
    let text = format!(
        "Your device will ask for “{name}” twice: to make its key, and to prove that it works."
    );
    Ask { title: "Let a passkey unlock", text, action: "Continue", danger: false }.open(
        page,
        async move |vault, proof| {
            let wrap = Some(proven_wrap(&vault, &id, None).await?);
            vault
                .update_passkey(&proof, &UpdatePasskey { id: id.clone(), name: None, wrap })
                .await?;
            page.done("The passkey now unlocks too.");
            Ok(())
        },
    );
}

fn rename(page: Page, Passkey { id, name, .. }: Passkey) -> AnyView {
    let (field, name) = name_field(name);
    let text = "The name is not encrypted, so the server can read it.".into();
    let ask = Ask { title: "Rename a passkey", text, action: "Rename", danger: false };
    ask.with_fields(page, field, async move |vault, proof| {
        let update = UpdatePasskey { id: id.clone(), name: Some(name()?), wrap: None };
        vault.update_passkey(&proof, &update).await?;
        page.done("The passkey is renamed.");
        Ok(())
    })
}

fn remove(page: Page, Passkey { id, name, .. }: Passkey) {
    let text = format!(
        "“{name}” will no longer sign in. If someone else may have it, replace your key too."
    );
    Ask { title: "Remove a passkey", text, action: "Remove", danger: true }.open(
        page,
        async move |vault, proof| {
            vault.remove_passkey(&proof, &id).await?;
            page.done("The passkey is removed. You can delete it from your device too.");
            Ok(())
        },
    );
}
