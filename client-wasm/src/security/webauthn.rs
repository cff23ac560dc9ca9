//! The browser's passkeys.

use js_sys::{Array, Reflect, Uint8Array};
use protocol::{
    Blob,
    passkeys::{AddPasskey, Creation, PasskeyChallenge, PasskeyLogin},
};
use shared_crypto::WrapKey;
use wasm_bindgen::prelude::*;
use zeroize::Zeroizing;

#[wasm_bindgen(raw_module = "./passkeys.js")]
extern "C" {
    /// Whether this browser, at this address, can have passkeys.
    #[wasm_bindgen(js_name = canUsePasskeys)]
    pub fn is_available() -> bool;

    #[wasm_bindgen(catch, js_name = createPasskey)]
    async fn create_passkey(
        challenge: Uint8Array,
        user_id: Uint8Array,
        user_name: &str,
        algorithms: Vec<i32>,
        exclude: Array,
        prf_input: Uint8Array,
    ) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = usePasskey)]
    async fn use_passkey(
        challenge: Uint8Array,
        allow: Array,
        prf_input: Uint8Array,
    ) -> Result<JsValue, JsValue>;
}

/// What a passkey's PRF gave. It opens the data key, so it is never sent.
pub type PrfOutput = Zeroizing<[u8; 32]>;

#[derive(Debug, thiserror::Error)]
pub enum PasskeyError {
    /// Browsers do not say which.
    #[error(
        "No passkey was used: it was cancelled, took too long, or this device has none for Hushday."
    )]
    NotUsed,
    #[error("This device or password manager already holds a passkey for your account.")]
    Duplicate,
    #[error(
        "This device could not use a passkey. It needs a screen lock, or a security key with a PIN."
    )]
    Unable,
}

pub struct Created {
    pub passkey: AddPasskey,
    pub has_prf: bool,
    /// Some authenticators give it only when the passkey is used.
    pub prf: Option<PrfOutput>,
}

pub async fn create(creation: Creation, name: String) -> Result<Created, PasskeyError> {
    let Creation { ceremony, challenge, user_id, user_name, algorithms, exclude, .. } = creation;
    let input = WrapKey::PASSKEY_PRF_INPUT.into();
    let made = create_passkey(
        bytes(&challenge),
        bytes(&user_id),
        &user_name,
        algorithms,
        list(&exclude),
        input,
    );
    let parts = Parts(made.await?.unchecked_into());
    let [id, client_data_json, attestation_object] = [0, 1, 2].map(|index| parts.blob(index));
    let passkey =
        AddPasskey { ceremony, id, client_data_json, attestation_object, name, wrap: None };
    Ok(Created { passkey, has_prf: parts.0.get(4).is_truthy(), prf: parts.prf() })
}

/// Answers the server's challenge with whichever passkey the user picks.
pub async fn sign(
    asked: &PasskeyChallenge,
) -> Result<(PasskeyLogin, Option<PrfOutput>), PasskeyError> {
    let parts = ask(&asked.challenge, &[]).await?;
    let [id, client_data_json, authenticator_data, signature] =
        [0, 1, 2, 4].map(|index| parts.blob(index));
    let login = PasskeyLogin {
        ceremony: asked.ceremony,
        id,
        client_data_json,
        authenticator_data,
        signature,
    };
    Ok((login, parts.prf()))
}

/// Uses one of the passkeys `among` for its PRF alone, with no server, and says which.
pub async fn evaluate(among: &[Blob]) -> Result<(Blob, Option<PrfOutput>), PasskeyError> {
    let challenge = shared_crypto::random::<32>().map_err(|_| PasskeyError::Unable)?;
    let parts = ask(&Blob(challenge.into()), among).await?;
    Ok((parts.blob(0), parts.prf()))
}

async fn ask(challenge: &Blob, among: &[Blob]) -> Result<Parts, PasskeyError> {
    let used = use_passkey(bytes(challenge), list(among), WrapKey::PASSKEY_PRF_INPUT.into());
    Ok(Parts(used.await?.unchecked_into()))
}

/// What `passkeys.js` returns.
struct Parts(Array);

impl Parts {
    fn blob(&self, index: u32) -> Blob {
        Blob(self.0.get(index).unchecked_into::<Uint8Array>().to_vec())
    }

    /// Moves it out of JavaScript's memory.
    fn prf(&self) -> Option<PrfOutput> {
        let (given, mut output) =
            (self.0.get(3).unchecked_into::<Uint8Array>(), PrfOutput::default());
        (given.length() == 32).then(|| {
            given.copy_to(&mut *output);
            given.fill(0, 0, 32);
            output
        })
    }
}

fn bytes(blob: &Blob) -> Uint8Array {
    blob.0.as_slice().into()
}

fn list(ids: &[Blob]) -> Array {
    ids.iter().map(bytes).collect()
}

impl From<JsValue> for PasskeyError {
    fn from(error: JsValue) -> Self {
        match Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string()).as_deref()
        {
            Some("NotAllowedError" | "AbortError") => Self::NotUsed,
            Some("InvalidStateError") => Self::Duplicate,
            _ => Self::Unable,
        }
    }
}

impl crate::text::ToText for PasskeyError {
    fn to_text(&self) -> String {
        self.to_string()
    }
}
