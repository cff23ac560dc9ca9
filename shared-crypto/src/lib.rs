//! Hushday's cryptography: key derivation, key wrapping, row encryption and the recovery code.
//!
//! One random [`DataKey`] encrypts ("seals") all of an account's rows. The server holds that key
//! only encrypted ("wrapped"), under a [`WrapKey`] for each way in: the password, the
//! [`RecoveryCode`] and any passkey. The first two go through Argon2id ("are stretched") in a
//! [`StretchJob`].
//!
//! Every secret has its own type and is wiped when dropped. The cipher is private, so no caller
//! picks a nonce. `docs/format.md` gives the bytes.

mod data_key;
mod export;
mod primitives;
mod recovery_code;
mod stretch;
mod wrap;

pub use data_key::{DataKey, RowsDigest, WriteKey, padded_len, row_hash};
pub use export::{ExportError, ExportLock};
pub use primitives::{NoRandomness, NotAuthentic, Sealed, random};
pub use recovery_code::{CodeError, RecoveryCode};
pub use stretch::{BadKdf, Kdf, Password, Salt, StretchError, StretchJob, Stretched, WorkArea};
pub use wrap::{Verifier, Wrap, WrapKey};
