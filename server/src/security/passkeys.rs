//! Passkeys: discoverable, with user verification, so that one is both factors by itself.

use protocol::{
    Blob, Bytes, Reason,
    limits::{MAX_PASSKEY_NAME_CHARS, MAX_PASSKEYS},
    log::Event,
    passkeys::{
        AddPasskey, Creation, Passkey, PasskeyChallenge, PasskeyLogin, PasskeySignedIn,
        PasskeyWrap, RemovePasskey, UpdatePasskey,
    },
};
use rusqlite::{Connection, params};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use webauthn_rs::{
    Webauthn, WebauthnBuilder,
    prelude::{Passkey as Credential, Uuid},
};

use super::log;
use crate::{
    accounts::{
        Account,
        access::Owner,
        check_generation, sessions, sign_in,
        slots::{Secret, Slot},
    },
    clock,
    error::{ApiError, Result},
    http::{request::Request, response::Response},
    store::{erasure_queue, queries::Queries},
};

pub fn list(db: &Connection, account: &Account) -> Result<Vec<Passkey>> {
    let sql = "SELECT id, name, created_at, used_at, wrapped_dek, nonce FROM passkeys
               WHERE account = ? ORDER BY created_at, rowid";
    db.all(sql, [account.id], |row| {
        // A rotation removes all wraps, so any that is left is of the current generation.
        let wrap = Option::zip(row.get(4)?, row.get(5)?).map(|(key, nonce)| PasskeyWrap {
            generation: account.generation,
            wrapped_dek: Bytes(key),
            nonce: Bytes(nonce),
        });
        let (id, name) = (Blob(row.get(0)?), row.get(1)?);
        Ok(Passkey { id, name, created_at: row.get(2)?, used_at: row.get(3)?, wrap })
    })
}

pub fn remove_wraps(db: &Connection, account: i64) -> Result<()> {
    db.run("UPDATE passkeys SET wrapped_dek = NULL, nonce = NULL WHERE account = ?", [account])
        .map(drop)
}

pub fn start(request: &Request, owner: &Owner) -> Result<Response> {
    let webauthn = webauthn(request)?;
    owner.write(request, |db, account| {
        let exclude = check_below_limit(db, account)?;
        let user = Uuid::from_bytes(account.public_id.0);
        let (options, state) = webauthn
            .start_passkey_registration(user, &account.email, &account.handle, None)
            .map_err(ApiError::internal)?;
        let options = options.public_key;
        Response::json(&Creation {
            ceremony: request.app.ceremonies.registration.begin((account.id, state))?,
            challenge: Blob(options.challenge),
            rp_id: options.rp.id,
            user_id: Blob(account.public_id.0.to_vec()),
            user_name: account.email.clone(),
            algorithms: options.pub_key_cred_params.iter().map(|kind| kind.alg as i32).collect(),
            exclude,
        })
    })
}

pub fn add(request: &Request, owner: &Owner) -> Result<Response> {
    let sent: AddPasskey = request.json()?;
    let name = checked_name(&sent.name)?;
    // Taken before it is verified, so that a failed answer uses its challenge up too.
    let (started_by, state) = request.app.ceremonies.registration.take(sent.ceremony)?;
    if started_by != owner.session.account {
        return Err(Reason::PasskeyRequestExpired.into());
    }
    let response = json!({
        "attestationObject": sent.attestation_object,
        "clientDataJSON": sent.client_data_json,
    });
    let credential = webauthn(request)?
        .finish_passkey_registration(&authenticator_response(&sent.id, response)?, &state)
        .map_err(|why| Reason::PasskeyRejected { cause: why.to_string() })?;
    owner.change(request, Event::PasskeyAdded, |db, account| {
        check_below_limit(db, account)?;
        // An id that exists is never replaced, since it may be another account's.
        let added = db.run(
            "INSERT INTO passkeys (id, account, name, credential, created_at)
             VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            params![credential.cred_id(), account.id, name, stored(&credential)?, clock::now()],
        )?;
        if added == 0 {
            return Err(Reason::PasskeyExists.into());
        }
        save_wrap(db, account, credential.cred_id(), sent.wrap.as_ref())
    })
}

pub fn update(request: &Request, owner: &Owner) -> Result<Response> {
    let sent: UpdatePasskey = request.json()?;
    let name = sent.name.as_deref().map(checked_name).transpose()?;
    owner.change(request, Event::PasskeyChanged, |db, account| {
        let rename = "UPDATE passkeys SET name = coalesce(?, name) WHERE account = ? AND id = ?";
        check_found(db.run(rename, params![name, account.id, sent.id.0])?)?;
        save_wrap(db, account, &sent.id.0, sent.wrap.as_ref())
    })
}

pub fn remove(request: &Request, owner: &Owner) -> Result<Response> {
    let RemovePasskey { id } = request.json()?;
    owner.change(request, Event::PasskeyRemoved, |db, account| {
        let remove = "DELETE FROM passkeys WHERE account = ? AND id = ?";
        check_found(db.run(remove, params![account.id, id.0])?)?;
        // Its wrap would still open the data key.
        erasure_queue::request(db).map(|()| Response::no_content())
    })
}

pub fn challenge(request: &Request) -> Result<Response> {
    let started = webauthn(request)?.start_discoverable_authentication();
    let (options, state) = started.map_err(ApiError::internal)?;
    Response::json(&PasskeyChallenge {
        ceremony: request.app.ceremonies.authentication.begin(state)?,
        challenge: Blob(options.public_key.challenge),
        rp_id: options.public_key.rp_id,
    })
}

pub fn login(request: &Request) -> Result<Response> {
    let sent: PasskeyLogin = request.json()?;
    let response = json!({
        "authenticatorData": sent.authenticator_data,
        "clientDataJSON": sent.client_data_json,
        "signature": sent.signature,
        "userHandle": null,
    });
    let (webauthn, authenticator_response) =
        (webauthn(request)?, authenticator_response(&sent.id, response)?);
    let state = request.app.ceremonies.authentication.take(sent.ceremony)?;
    request.app.store.write(|db| {
        let sql = "SELECT account, credential FROM passkeys WHERE id = ?";
        let found = db.first(sql, [&sent.id.0], |row| <(i64, String)>::try_from(row))?;
        let (account, text) = found.ok_or(Reason::WrongPasskey)?;
        let mut credential = with_current_backup_flag(&text, &sent.authenticator_data)
            .map_err(ApiError::internal)?;
        let Ok(result) = webauthn.finish_discoverable_authentication_v2(
            &authenticator_response,
            state,
            &credential,
        ) else {
            log::record(db, request, account, Event::WrongPasskey)?;
            return Err(ApiError::from(Reason::WrongPasskey).commit_anyway());
        };
        let account = Account::get(db, account)?;
        account.check_enabled()?;
        // Keeps the signature counter, by which a cloned authenticator shows.
        credential.update_credential(&result);
        let used = "UPDATE passkeys SET credential = ?, used_at = ? WHERE id = ?";
        db.run(used, params![stored(&credential)?, clock::now(), sent.id.0])?;
        log::record(db, request, account.id, Event::SignedInWithPasskey)?;

        let password = Slot::get(db, account.id, Secret::Password)?;
        let passkey = list(db, &account)?.into_iter().find(|passkey| passkey.id == sent.id);
        let response = Response::json(&PasskeySignedIn {
            signed_in: sign_in::signed_in(&account, &password),
            challenge: password.challenge(),
            email: account.email.clone(),
            wrap: passkey.and_then(|passkey| passkey.wrap),
        })?;
        Ok(response.with_cookies(sessions::start(db, request, &account)?))
    })
}

fn webauthn(request: &Request) -> Result<Webauthn> {
    let origin = request.app.site.passkey_origin(request.header("origin"))?;
    WebauthnBuilder::new(origin.domain().unwrap_or_default(), &origin)
        .and_then(|builder| builder.rp_name("Hushday").build())
        .map_err(ApiError::internal)
}

/// An authenticator's answer, in the form that webauthn-rs reads.
fn authenticator_response<T: DeserializeOwned>(id: &Blob, response: Value) -> Result<T> {
    let whole = json!({"id": id, "rawId": id, "type": "public-key", "response": response});
    serde_json::from_value(whole).map_err(ApiError::internal)
}

/// The stored credential, with the backup eligibility that the authenticator now signs for.
///
/// webauthn-rs refuses a change of that flag, which comes with moving a passkey to another password
/// manager or turning its sync on or off. Either kind may be added, so the flag guards nothing here.
fn with_current_backup_flag(
    stored: &str,
    authenticator_data: &Blob,
) -> serde_json::Result<Credential> {
    const FLAGS_AT: usize = 32;
    const BACKUP_ELIGIBLE: u8 = 0x08;
    let mut credential: Value = serde_json::from_str(stored)?;
    if let Some(flags) = authenticator_data.0.get(FLAGS_AT)
        && let Some(eligible) = credential.pointer_mut("/cred/backup_eligible")
    {
        *eligible = (flags & BACKUP_ELIGIBLE != 0).into();
    }
    serde_json::from_value(credential)
}

fn stored(credential: &Credential) -> Result<String> {
    serde_json::to_string(credential).map_err(ApiError::internal)
}

fn save_wrap(
    db: &Connection,
    account: &Account,
    id: &[u8],
    wrap: Option<&PasskeyWrap>,
) -> Result<Response> {
    if let Some(wrap) = wrap {
        check_generation(wrap.generation, account.generation)?;
        let save = "UPDATE passkeys SET wrapped_dek = ?, nonce = ? WHERE id = ?";
        db.run(save, params![wrap.wrapped_dek.0, wrap.nonce.0, id])?;
    }
    Ok(Response::no_content())
}

/// The ids of the account's passkeys, if it may have one more.
fn check_below_limit(db: &Connection, account: &Account) -> Result<Vec<Blob>> {
    let ids: Vec<_> = list(db, account)?.into_iter().map(|passkey| passkey.id).collect();
    if ids.len() < MAX_PASSKEYS {
        return Ok(ids);
    }
    Err(Reason::TooManyPasskeys { max: MAX_PASSKEYS }.into())
}

fn check_found(changed: usize) -> Result<()> {
    if changed == 0 { Err(Reason::NoSuchPasskey.into()) } else { Ok(()) }
}

fn checked_name(typed: &str) -> Result<&str> {
    let name = typed.trim();
    let fits = (1..=MAX_PASSKEY_NAME_CHARS).contains(&name.chars().count());
    if fits && !name.contains(char::is_control) {
        return Ok(name);
    }
    Err(Reason::InvalidPasskeyName { max: MAX_PASSKEY_NAME_CHARS }.into())
}
