//! The simulated user's flows: they do no more than the screens tell them to.

use std::{cell::RefCell, rc::Rc};

use shared_crypto::DataKey;
use vault::{Error, Event, Gate, Problem, Vault};

const EMAIL: &str = "ana@example.org";
/// The person goes back and forth between two, and tries both.
const PASSWORDS: [&str; 2] = ["the first password", "the second password"];

/// A tab's vault, while it is unlocked.
#[derive(Clone, Default)]
pub struct TabVault(Rc<RefCell<Option<Vault>>>);

impl TabVault {
    pub fn get(&self) -> Option<Vault> {
        self.0.borrow().clone()
    }

    pub fn close(&self) {
        self.0.take();
    }
}

/// The key comes from the seed. Some ids come from the key, and their order decides how many steps
/// a write takes, so a random key would make each run of a seed another history.
pub async fn sign_up(gate: Gate, seed: u64) -> Vault {
    let key =
        DataKey::from_secret(&DataKey::from_secret(&[0; 32]).name("key", &seed.to_be_bytes()));
    let account = gate.prepare_account_with_key(EMAIL, "ana", None, PASSWORDS[0], key).await;
    account.unwrap().create().await.unwrap()
}

pub async fn open(gate: Gate, slot: TabVault) {
    for password in PASSWORDS {
        let opened = match gate.resident().await {
            Some(_) => gate.unlock(password, None).await,
            None => gate.sign_in(EMAIL, password, None).await,
        };
        if let Ok(vault) = opened {
            let tab = Rc::downgrade(&slot.0);
            vault.listen(move |event| {
                if let (Event::Closed, Some(tab)) = (event, tab.upgrade()) {
                    tab.take();
                }
            });
            slot.0.replace(Some(vault.clone()));
            return sync(vault).await;
        }
    }
}

/// Never repairs: with an honest server there must be no need.
pub async fn sync(vault: Vault) {
    vault.sync().await;
    match vault.status().problem {
        Some(Problem::SignedOut | Problem::KeyBehind) => {
            if vault.sign_in_again(PASSWORDS[0], None).await == Err(Error::WrongPassword) {
                let _ = vault.sign_in_again(PASSWORDS[1], None).await;
            }
        }
        Some(Problem::OldKey) => rotate(vault.clone()).await,
        _ => return,
    }
    vault.sync().await;
}

pub async fn rotate(vault: Vault) {
    let [old, new] = present_first(&vault).await;
    if let Ok(rotation) = vault.prepare_rotation(old, new).await {
        let _ = vault.rotate(&rotation).await;
        vault.sync().await;
    }
}

pub async fn change_password(vault: Vault) {
    let [old, new] = present_first(&vault).await;
    let _ = vault.change_password(old, new).await;
}

async fn present_first(vault: &Vault) -> [&'static str; 2] {
    let [first, second] = PASSWORDS;
    if vault.confirm(first).await.is_ok() { [first, second] } else { [second, first] }
}
