//! Deleting an account with all that belongs to it.

use protocol::{Reason, account::Receipt, log::Event};
use rusqlite::Connection;

use super::{Account, access::Owner, cookie::Cookie};
use crate::{
    clock,
    error::{ApiError, Result},
    http::{request::Request, response::Response},
    secrets::ServerKey,
    security::{lockout, log},
    store::{deleted_accounts, queries::Queries},
};

pub fn delete_own(request: &Request, owner: &Owner) -> Result<Response> {
    let receipt = owner.write(request, |db, account| {
        log::record_unattributed(db, Event::AccountDeleted)?;
        delete(db, &request.app.key, account)
    })?;
    let cookies = Cookie::of(request).removed(&request.app);
    // A receipt says that the data is gone, so it is sent only once that is true of the files.
    let otherwise =
        Response::from(ApiError::from(Reason::ErasurePending)).with_cookies(cookies.clone());
    Ok(Response::json(&receipt)?.with_cookies(cookies).after_erasure(otherwise))
}

/// Ends the account, and counts what goes with it. Its rows are removed later, in batches.
pub fn delete(db: &Connection, key: &ServerKey, account: &Account) -> Result<Receipt> {
    let count =
        |table| db.count(&format!("SELECT count(*) FROM {table} WHERE account = ?"), [account.id]);
    let receipt = Receipt {
        deleted_at: clock::now(),
        rows: count("rows")?,
        activities: count("activities")?,
        devices: count("sessions")?,
        passkeys: count("passkeys")?,
        log_entries: count("security_log")?,
        remains: Receipt::REMAINS.to_owned(),
    };
    deleted_accounts::mark(db, account.id)?;
    lockout::reset(db, key, &account.email)?;
    Ok(receipt)
}
