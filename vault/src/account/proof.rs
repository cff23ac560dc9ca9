//! Re-authentication: the password, asked for again before each change to the account.

use std::rc::Rc;

use protocol::{Verifier, account::WithPassword};
use serde::{Serialize, de::DeserializeOwned};

use super::key_slots::{SlotKeys, StretchCache};
use crate::{Error, Result, Vault};

/// Proof that the user has just given the password, for a change to the account.
#[derive(Clone)]
#[doc(alias = "reauthentication")]
pub struct Proof(Rc<SlotKeys>);

impl Proof {
    pub(super) fn verifier(&self) -> Verifier {
        self.0.verifier()
    }
}

impl Vault {
    /// Checks the password on the device. The server checks it again with each change.
    #[doc(alias = "verify_password")]
    pub async fn confirm(&self, password: &str) -> Result<Proof> {
        let slot = self.session().server_slot();
        let keys = StretchCache::default().password(self.api(), password, &slot.salts).await?;
        slot.open(&keys).ok_or(Error::WrongPassword)?;
        Ok(Proof(keys.into()))
    }

    /// Sends `change` to a route below `api/account`.
    pub(super) async fn post_with_proof<T: DeserializeOwned>(
        &self,
        route: &str,
        proof: &Proof,
        change: &impl Serialize,
    ) -> Result<T> {
        // Each change renews the cookie, so no sync may be under way with the old one.
        let _lock = self.collection().lock_sync().await;
        let body = WithPassword { auth_verifier: proof.verifier(), change };
        let request = self.session().request("POST", &format!("api/account/{route}")).body(&body);
        request.json().await.map_err(|error| error.if_wrong_proof(Error::WrongPassword))
    }
}
