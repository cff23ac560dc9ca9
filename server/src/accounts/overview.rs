//! The handler for an account's own details: storage, second factors and devices.

use protocol::account::Overview;

use super::{
    Account,
    sessions::{self, Session},
};
use crate::{
    error::Result,
    http::{request::Request, response::Response},
    security::{passkeys, second_factor},
};

pub fn show(request: &Request, session: &Session) -> Result<Response> {
    request.app.store.read(|db| {
        let account = Account::get(db, session.account)?;
        Response::json(&Overview {
            account: account.public_id,
            admin: account.admin,
            generation: account.generation,
            used_bytes: account.used_bytes.unsigned_abs(),
            quota_bytes: request.app.settings.quota.unsigned_abs(),
            totp: second_factor::is_on(db, account.id)?,
            backup_codes_left: second_factor::backup_codes_left(db, account.id)?,
            passkeys: passkeys::list(db, &account)?,
            devices: sessions::devices(db, session)?,
            email: account.email,
            handle: account.handle,
        })
    })
}
