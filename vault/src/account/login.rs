//! The requests of signing in and out, which both a `Gate` and an open `Vault` make.

use protocol::{
    AccountId,
    account::Nothing,
    auth::{
        Challenge, ChallengeRequest, Login, RecoveryChallenge, RecoveryComplete, RecoveryUnlock,
        RecoveryUnlocked, SignedIn,
    },
    passkeys::{PasskeyLogin, PasskeySignedIn},
    rows::Page,
};
use shared_crypto::RecoveryCode;

use super::{
    key_slots::{LocalPasswordSlot, StretchCache, check_new_password, password_slot},
    profile::{LocalPasskeySlot, Profile},
};
use crate::{Error, Result, api::Api, collection::Keyring};

/// Beyond every account's last row, and exact in any JSON reader.
const BEYOND_THE_END: u64 = (1 << 53) - 1;

/// An account whose secret was accepted, and its key.
pub(crate) struct Authenticated {
    pub profile: Profile,
    pub keyring: Keyring,
}

pub(crate) async fn with_password(
    api: &Api,
    stretches: &StretchCache,
    email: &str,
    password: &str,
    second_factor: Option<&str>,
) -> Result<Authenticated> {
    let salts = challenge(api, email).await?;
    let keys = stretches.password(api, password, &salts).await?;
    let second_factor = second_factor.map(str::to_owned);
    let login = Login { email: email.to_owned(), auth_verifier: keys.verifier(), second_factor };
    let signed_in = api.auth("login", &login).json::<SignedIn>().await;
    let signed_in = signed_in.map_err(|error| error.if_wrong_proof(Error::WrongPassword))?;
    let slot = LocalPasswordSlot::new(salts, &signed_in);
    // The server has accepted the verifier, so a wrap that does not open is no typing error.
    let keyring = slot.open(&keys).ok_or(Error::AlteredKey)?;
    Ok(Authenticated { profile: Profile::new(email, signed_in, slot), keyring })
}

pub(crate) async fn challenge(api: &Api, email: &str) -> Result<Challenge> {
    api.auth("challenge", &ChallengeRequest { email: email.to_owned() }).json().await
}

/// Also sets `new_password`.
pub(crate) async fn with_recovery_code(
    api: &Api,
    stretches: &StretchCache,
    email: &str,
    code: &str,
    new_password: &str,
    second_factor: Option<&str>,
) -> Result<Authenticated> {
    let code: RecoveryCode = code.parse()?;
    check_new_password(new_password)?;
    let keys = stretches.code(api, &code, &recovery_challenge(api, email).await?).await?;
    let wrong_code = |error: Error| error.if_wrong_proof(Error::WrongCode);

    let (rec_verifier, second_factor) = (keys.verifier(), second_factor.map(str::to_owned));
    let unlock = RecoveryUnlock { email: email.to_owned(), rec_verifier, second_factor };
    let RecoveryUnlocked { generation, wrapped_dek_rec, dek_rec_nonce, ticket } =
        api.auth("recovery-unlock", &unlock).json().await.map_err(wrong_code)?;
    let keyring = keys.open(generation, wrapped_dek_rec, dek_rec_nonce).ok_or(Error::AlteredKey)?;

    let password = password_slot(api, new_password, &keyring).await?;
    let slot = LocalPasswordSlot::of(&password);
    let complete = RecoveryComplete { email: unlock.email, rec_verifier, password, ticket };
    let signed_in = api.auth("recovery-complete", &complete).json().await.map_err(wrong_code)?;
    Ok(Authenticated { profile: Profile::new(email, signed_in, slot), keyring })
}

pub(crate) async fn recovery_challenge(api: &Api, email: &str) -> Result<RecoveryChallenge> {
    api.auth("recovery-challenge", &ChallengeRequest { email: email.to_owned() }).json().await
}

/// Gives no key: that takes the passkey's PRF or the password.
pub(crate) async fn with_passkey(api: &Api, login: &PasskeyLogin) -> Result<Profile> {
    let PasskeySignedIn { signed_in, challenge, email, wrap } =
        api.auth("passkey-login", login).json().await?;
    let wrap = wrap.filter(|wrap| wrap.generation == signed_in.generation);
    let slot = LocalPasswordSlot::new(challenge, &signed_in);
    let mut profile = Profile::new(&email, signed_in, slot);
    profile.passkeys.extend(wrap.map(|wrap| LocalPasskeySlot { id: login.id.clone(), wrap }));
    Ok(profile)
}

/// Adds the old keys that the head carries to `keyring`, without fetching any row.
///
/// A head that does not open gives none, and the first sync reports it.
pub(crate) async fn fetch_old_keys(
    api: &Api,
    account: AccountId,
    keyring: &mut Keyring,
) -> Result<()> {
    let request = api.call("GET", format!("api/rows?after={BEYOND_THE_END}")).account(account);
    let page: Page = request.json().await?;
    if let Some(text) = page.head.and_then(|head| keyring.open_head(page.seq, &head)) {
        keyring.learn_from_head(&text);
    }
    Ok(())
}

/// Erases the device's store and ends the session.
pub(crate) async fn sign_out(api: &Api) -> Result<()> {
    let erased = api.ports.store.erase().await;
    // Offline, the browser's transport has already made the cookie useless.
    let _ = api.auth("logout", &Nothing {}).json::<()>().await;
    Ok(erased?)
}
