//! WebAuthn: making and using passkeys, through `js/passkeys.js`.
//!
//! A passkey with the PRF extension gives the same secret at each use, which wraps the data key.

use js_sys::{Array, Reflect, Uint8Array};
use protocol::{
    Blob,
    passkeys::{AddPasskey, Creation, PasskeyChallenge, PasskeyLogin},
};
use shared_crypto::WrapKey;
use wasm_bindgen::prelude::*;
use zeroize::Zeroizing;

use crate::text::ToText;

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

/// The secret from a passkey's PRF. It opens the data key, so it is never sent.
pub type PrfOutput = Zeroizing<[u8; 32]>;

/// Why the browser made or used no passkey.
#[derive(Debug)]
pub enum PasskeyError {
    /// Cancelled, timed out, or none is there. For privacy, browsers do not say which.
    NotUsed,
    /// The authenticator already holds a passkey of this account.
    Duplicate,
    /// Any other failure, most often an authenticator that cannot verify its user.
    Unsupported,
}

/// A new passkey, which the server does not know yet.
pub struct CreatedPasskey {
    pub passkey: AddPasskey,
    pub has_prf: bool,
    /// Some authenticators give it only when the passkey is used.
    pub prf: Option<PrfOutput>,
}

/// Has the browser make a passkey with the options that the server sent.
pub async fn create(creation: Creation, name: String) -> Result<CreatedPasskey, PasskeyError> {
    let Creation { ceremony, challenge, user_id, user_name, algorithms, exclude, .. } = creation;
    let input = WrapKey::PASSKEY_PRF_INPUT.into();
    let created = create_passkey(
        bytes(&challenge),
        bytes(&user_id),
        &user_name,
        algorithms,
        id_list(&exclude),
        input,
    );
    let credential = Credential(created.await?.unchecked_into());
    let [id, client_data_json, attestation_object] = [0, 1, 2].map(|index| credential.blob(index));
    let passkey =
        AddPasskey { ceremony, id, client_data_json, attestation_object, name, wrap: None };
    Ok(CreatedPasskey { passkey, has_prf: credential.0.get(4).is_truthy(), prf: credential.prf() })
}

/// Answers the server's challenge with whichever passkey the user picks.
pub async fn sign(
    challenge: &PasskeyChallenge,
) -> Result<(PasskeyLogin, Option<PrfOutput>), PasskeyError> {
    let credential = get_assertion(&challenge.challenge, &[]).await?;
    let [id, client_data_json, authenticator_data, signature] =
        [0, 1, 2, 4].map(|index| credential.blob(index));
    let login = PasskeyLogin {
        ceremony: challenge.ceremony,
        id,
        client_data_json,
        authenticator_data,
        signature,
    };
    Ok((login, credential.prf()))
}

/// Gets the PRF output of one of the `allowed` passkeys, with its id. No server is involved.
pub async fn evaluate_prf(allowed: &[Blob]) -> Result<(Blob, Option<PrfOutput>), PasskeyError> {
    // WebAuthn demands a challenge, although no one checks this signature.
    let challenge = shared_crypto::random::<32>().map_err(|_| PasskeyError::Unsupported)?;
    let credential = get_assertion(&Blob(challenge.into()), allowed).await?;
    Ok((credential.blob(0), credential.prf()))
}

async fn get_assertion(challenge: &Blob, allowed: &[Blob]) -> Result<Credential, PasskeyError> {
    let used = use_passkey(bytes(challenge), id_list(allowed), WrapKey::PASSKEY_PRF_INPUT.into());
    Ok(Credential(used.await?.unchecked_into()))
}

/// The array that `passkeys.js` returns. Its functions list the positions; the PRF output is at 3.
struct Credential(Array);

impl Credential {
    fn blob(&self, index: u32) -> Blob {
        Blob(self.0.get(index).unchecked_into::<Uint8Array>().to_vec())
    }

    /// Takes the PRF output, and wipes the copy in JavaScript's memory.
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

fn id_list(ids: &[Blob]) -> Array {
    ids.iter().map(bytes).collect()
}

impl From<JsValue> for PasskeyError {
    fn from(error: JsValue) -> Self {
        match Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string()).as_deref()
        {
            Some("NotAllowedError" | "AbortError") => Self::NotUsed,
            Some("InvalidStateError") => Self::Duplicate,
            _ => Self::Unsupported,
        }
    }
}

impl ToText for PasskeyError {
    fn to_text(&self) -> String {
        match self {
            Self::NotUsed => t!("account-passkey-not-used"),
            Self::Duplicate => t!("account-passkey-duplicate"),
            Self::Unsupported => t!("account-passkey-unsupported"),
        }
        .to_owned()
    }
}
