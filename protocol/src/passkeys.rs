//! The WebAuthn bodies for adding passkeys and signing in with them.
//!
//! A credential travels as the few fields that the server checks, never whole: its extension
//! results hold the PRF output, which opens the data key.

use serde::{Deserialize, Serialize};

use crate::{
    Blob, Bytes, Nonce, WrappedKey,
    auth::{Challenge, SignedIn},
};

/// The id of a pending WebAuthn challenge. It works once, for five minutes.
#[doc(alias = "ChallengeId")]
pub type Ceremony = Bytes<16>;

/// A passkey, as its owner sees it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Passkey {
    /// The credential's id.
    pub id: Blob,
    /// What its owner calls it.
    pub name: String,
    /// When it was added.
    pub created_at: i64,
    /// When it last signed in.
    pub used_at: Option<i64>,
    /// Present if it also unlocks.
    pub wrap: Option<PasskeyWrap>,
}

/// The data key, encrypted under a passkey's PRF output.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasskeyWrap {
    /// Which data key this is.
    pub generation: u32,
    /// The sealed data key.
    pub wrapped_dek: WrappedKey,
    /// The nonce it was sealed with.
    pub nonce: Nonce,
}

/// The answer to `passkeys/start`: what `navigator.credentials.create` needs.
///
/// The client adds `residentKey: "required"` and `userVerification: "required"`.
#[doc(alias("CreationOptions", "registration"))]
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Creation {
    /// To pass back.
    pub ceremony: Ceremony,
    /// For `challenge`.
    pub challenge: Blob,
    /// For `rp.id`.
    pub rp_id: String,
    /// For `user.id`.
    pub user_id: Blob,
    /// For `user.name`.
    pub user_name: String,
    /// For `pubKeyCredParams`: COSE numbers, best first.
    pub algorithms: Vec<i32>,
    /// For `excludeCredentials`.
    pub exclude: Vec<Blob>,
}

/// The body of `passkeys/add`, beside the password's proof.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct AddPasskey {
    /// From [`Creation`].
    pub ceremony: Ceremony,
    /// The credential's `rawId`.
    pub id: Blob,
    /// Its `response.clientDataJSON`.
    pub client_data_json: Blob,
    /// Its `response.attestationObject`.
    pub attestation_object: Blob,
    /// What to call it.
    pub name: String,
    /// A wrap that the client has opened once with this passkey.
    pub wrap: Option<PasskeyWrap>,
}

/// The body of `passkeys/update`, beside the password's proof. An absent field stays as it is.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct UpdatePasskey {
    /// The credential's id.
    pub id: Blob,
    /// A new name.
    pub name: Option<String>,
    /// A new wrap, as after a rotation.
    pub wrap: Option<PasskeyWrap>,
}

/// The body of `passkeys/remove`, beside the password's proof.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RemovePasskey {
    /// The credential's id.
    pub id: Blob,
}

/// The answer to `passkey-challenge`: what `navigator.credentials.get` needs.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasskeyChallenge {
    /// To pass back.
    pub ceremony: Ceremony,
    /// For `challenge`.
    pub challenge: Blob,
    /// For `rpId`.
    pub rp_id: String,
}

/// The body of `passkey-login`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasskeyLogin {
    /// From [`PasskeyChallenge`].
    pub ceremony: Ceremony,
    /// The credential's `rawId`.
    pub id: Blob,
    /// Its `response.clientDataJSON`.
    pub client_data_json: Blob,
    /// Its `response.authenticatorData`.
    pub authenticator_data: Blob,
    /// Its `response.signature`.
    pub signature: Blob,
}

/// The answer to `passkey-login`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PasskeySignedIn {
    /// As from `login`.
    #[serde(flatten)]
    pub signed_in: SignedIn,
    /// As from `challenge`, so that the password can unlock.
    #[serde(flatten)]
    pub challenge: Challenge,
    /// The account's address.
    pub email: String,
    /// Present if this passkey also unlocks.
    pub wrap: Option<PasskeyWrap>,
}
