//! What an account's owner sees of it.

use protocol::account::Overview;

use super::{Account, access::Session, sessions};
use crate::{
    http::call::{Call, Reply},
    refusal::Result,
    security::{passkeys, second_factor},
};

pub fn show(call: &Call, session: &Session) -> Result<Reply> {
    call.app.store.read(|db| {
        let account = Account::get(db, session.account)?;
        Reply::json(&Overview {
            account: account.public_id,
            admin: account.admin,
            generation: account.generation,
            used_bytes: account.used_bytes.unsigned_abs(),
            quota_bytes: call.app.settings.quota.unsigned_abs(),
            totp: second_factor::is_on(db, account.id)?,
            backup_codes_left: second_factor::backup_codes_left(db, account.id)?,
            passkeys: passkeys::list(db, &account)?,
            devices: sessions::devices(db, session)?,
            email: account.email,
            handle: account.handle,
        })
    })
}
