//! The authenticator app (TOTP), and the backup codes that stand in for it.

use protocol::{
    ErrorCode, Reason,
    account::{BackupCodes, ConfirmTotp, TotpSetup},
    log::Event,
};
use rusqlite::{Connection, params};
use totp_rs::{Builder, Totp};
use url::form_urlencoded;

use super::{lockout::Counters, log};
use crate::{
    accounts::{Account, access::Owner},
    clock,
    error::{ApiError, Result},
    http::{request::Request, response::Response},
    secrets::{self, Hash},
    store::queries::Queries,
};

const BACKUP_CODES: usize = 10;
/// Crockford's base 32.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

pub fn is_on(db: &Connection, account: i64) -> Result<bool> {
    db.exists("SELECT 1 FROM authenticators WHERE account = ? AND secret NOTNULL", [account])
}

pub fn backup_codes_left(db: &Connection, account: i64) -> Result<u32> {
    db.count("SELECT count(*) FROM backup_codes WHERE account = ?", [account])
}

/// Passes an account without a second factor. Otherwise it uses `code` up, or refuses.
pub fn check(
    db: &Connection,
    request: &Request,
    account: &Account,
    code: Option<&str>,
) -> Result<()> {
    let sql = "SELECT secret, last_step FROM authenticators WHERE account = ? AND secret NOTNULL";
    let found = db.first(sql, [account.id], |row| <(Vec<u8>, i64)>::try_from(row))?;
    let Some((sealed, last_step)) = found else { return Ok(()) };
    let Some(code) = code.map(normalized).filter(|code| !code.is_empty()) else {
        let message = "Enter the code from your authenticator app, or one of your backup codes.";
        return Err(ApiError::new(ErrorCode::SecondFactorRequired, message));
    };
    let counters = Counters::for_second_factor(&request.app.key, &account.email);
    counters.check(db)?;

    let backup_code = "DELETE FROM backup_codes WHERE account = ? AND code_hash = ?";
    // Only a later step than the last counts, so that a code that was overheard cannot be replayed.
    if let Some(step) = step_of(request, account, &sealed, &code).filter(|step| *step > last_step) {
        db.run("UPDATE authenticators SET last_step = ? WHERE account = ?", [step, account.id])?;
    } else if db.run(backup_code, params![account.id, code_hash(account, &code)])? == 1 {
        log::record(db, request, account.id, Event::BackupCodeUsed)?;
    } else {
        counters.record_failure(db)?;
        log::record(db, request, account.id, Event::WrongSecondFactor)?;
        let message = "That code is wrong, or was used before. Wait for the app's next code, or use a backup code.";
        return Err(ApiError::new(ErrorCode::WrongSecondFactor, message).commit_anyway());
    }
    counters.record_success(db)
}

/// Starts a setup. An app that is on already stays on until the new one is confirmed.
pub fn start(request: &Request, owner: &Owner) -> Result<Response> {
    // Checking a code needs the secret itself, so it is sealed under the server key, not hashed.
    let secret = secrets::random::<20>()?;
    owner.write(request, |db, account| {
        db.run(
            "INSERT INTO authenticators (account, pending) VALUES (?1, ?2)
             ON CONFLICT DO UPDATE SET pending = ?2",
            params![account.id, request.app.key.seal("totp", &account.public_id.0, &secret)?],
        )?;
        let secret = totp(&secret).secret().to_base32();
        let label: String = form_urlencoded::byte_serialize(account.email.as_bytes()).collect();
        let uri = format!("otpauth://totp/Hushday:{label}?secret={secret}&issuer=Hushday");
        Response::json(&TotpSetup { secret, uri })
    })
}

/// Turns the pending app on, once a code shows that it was set up right.
pub fn confirm(request: &Request, owner: &Owner) -> Result<Response> {
    let code = normalized(&request.json::<ConfirmTotp>()?.code);
    owner.change(request, Event::TotpAdded, |db, account| {
        let pending = "SELECT pending FROM authenticators WHERE account = ? AND pending NOTNULL";
        let pending: Vec<u8> = db.value(pending, [account.id])?.ok_or(Reason::TotpNotStarted)?;
        let step = step_of(request, account, &pending, &code).ok_or_else(|| {
            let message = "That is not the code that the app should show. Check the time on its device, and try the next code.";
            ApiError::new(ErrorCode::WrongSecondFactor, message)
        })?;
        db.run(
            "UPDATE authenticators SET secret = pending, pending = NULL, last_step = ? WHERE account = ?",
            [step, account.id],
        )?;
        new_backup_codes(db, account)
    })
}

pub fn remove(request: &Request, owner: &Owner) -> Result<Response> {
    owner.change(request, Event::TotpRemoved, |db, account| {
        turn_off(db, account.id).map(|()| Response::no_content())
    })
}

pub fn turn_off(db: &Connection, account: i64) -> Result<()> {
    check_on(db, account)?;
    db.run("DELETE FROM authenticators WHERE account = ?", [account]).map(drop)
}

pub fn renew_backup_codes(request: &Request, owner: &Owner) -> Result<Response> {
    owner.change(request, Event::BackupCodesReplaced, |db, account| {
        check_on(db, account.id)?;
        new_backup_codes(db, account)
    })
}

fn check_on(db: &Connection, account: i64) -> Result<()> {
    if is_on(db, account)? { Ok(()) } else { Err(Reason::TotpOff.into()) }
}

/// Replaces the backup codes. Each has 80 random bits, which is enough for a fast hash.
fn new_backup_codes(db: &Connection, account: &Account) -> Result<Response> {
    db.run("DELETE FROM backup_codes WHERE account = ?", [account.id])?;
    let mut backup_codes = Vec::new();
    for _ in 0..BACKUP_CODES {
        let letters = secrets::random::<16>()?.map(|byte| ALPHABET[usize::from(byte % 32)]);
        let groups: Vec<_> = letters.chunks(4).map(String::from_utf8_lossy).collect();
        let code = groups.join("-");
        let insert = "INSERT INTO backup_codes (account, code_hash) VALUES (?, ?)";
        db.run(insert, params![account.id, code_hash(account, &normalized(&code))])?;
        backup_codes.push(code);
    }
    Response::json(&BackupCodes { backup_codes })
}

fn code_hash(account: &Account, code: &str) -> Hash {
    secrets::hash(&[&account.public_id.0, code.as_bytes()].concat())
}

/// A code as typed, without spaces, dashes, case or look-alike letters.
fn normalized(typed: &str) -> String {
    let code: String = typed.chars().filter(|c| c.is_alphanumeric()).collect();
    code.to_ascii_uppercase().replace('O', "0").replace(['I', 'L'], "1")
}

/// The 30-second step, at most one from now, in which the app shows `code`.
fn step_of(request: &Request, account: &Account, sealed: &[u8], code: &str) -> Option<i64> {
    let secret = request.app.key.open("totp", &account.public_id.0, sealed)?;
    totp(&secret).check(code, clock::now().unsigned_abs())?.try_into().ok()
}

fn totp(secret: &[u8]) -> Totp {
    Builder::new().with_secret(secret).with_skew(1).build_noncompliant()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The last six digits of the SHA-1 rows in the RFC's appendix B.
    #[test]
    fn codes_match_rfc_6238_with_one_step_of_drift() {
        let totp = totp(b"12345678901234567890");
        for (time, code) in [
            (59, "287082"),
            (1_111_111_109, "081804"),
            (1_111_111_111, "050471"),
            (1_234_567_890, "005924"),
            (2_000_000_000, "279037"),
            (20_000_000_000, "353130"),
        ] {
            for now in [time - 30, time, time + 30] {
                assert_eq!(totp.check(code, now), Some(time / 30));
            }
            assert_eq!(totp.check(code, time + 60), None);
        }
        assert_eq!(totp.check("005924", 1_234_567_890 - 60), None);
    }
}
