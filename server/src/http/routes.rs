//! Every route, with its guard. A handler cannot be listed without one.

use protocol::{ErrorCode, auth::Instance, limits::MAX_PUSH_BYTES};

use super::{
    call::{Call, Reply},
    client,
    rate::Rate,
};
use crate::{
    accounts::{
        access::{Admin, Owner, Session, Writer},
        deletion, keys, overview, sessions, sign_in, sign_up,
    },
    admin, events,
    refusal::{Refusal, Result},
    rows,
    security::{log, passkeys, second_factor},
    sharing,
};

pub const SMALL_BODY: usize = 32 * 1024;

type Open = fn(&Call) -> Result<Reply>;
type Guarded<Caller> = fn(&Call, &Caller) -> Result<Reply>;

#[derive(Clone, Copy)]
pub enum Guard {
    /// No sign-in, at a limited rate for each address.
    Anyone(Rate, Open),
    /// The same, for a route that hashes or checks a proof.
    Proof(Rate, Open),
    SignedIn(Access),
}

#[derive(Clone, Copy)]
pub enum Access {
    /// A session.
    Member(Guarded<Session>),
    /// A session and the write key.
    Writer(Guarded<Writer>),
    /// A session and the password.
    Owner(Guarded<Owner>),
    /// An admin's session, and for a write the write key.
    Admin(Guarded<Admin>),
}

pub struct Route {
    /// The method and the path, in which one `{part}` may be open.
    pub name: &'static str,
    pub guard: Guard,
    pub body_limit: usize,
}

const ROUTES: &[Route] = &[
    anyone("GET /healthz", Rate::FILES, health),
    anyone("GET /api/instance", Rate::READ, instance),
    anyone("POST /api/auth/signup-check", Rate::SIGN_UP, sign_up::check),
    proof("POST /api/auth/signup", Rate::SIGN_UP, sign_up::create),
    anyone("POST /api/auth/challenge", Rate::SIGN_IN, sign_in::challenge),
    proof("POST /api/auth/login", Rate::SIGN_IN, sign_in::login),
    anyone("POST /api/auth/recovery-challenge", Rate::SIGN_IN, sign_in::recovery_challenge),
    proof("POST /api/auth/recovery-unlock", Rate::SIGN_IN, sign_in::recovery_unlock),
    proof("POST /api/auth/recovery-complete", Rate::SIGN_IN, sign_in::recovery_complete),
    anyone("POST /api/auth/passkey-challenge", Rate::SIGN_IN, passkeys::challenge),
    proof("POST /api/auth/passkey-login", Rate::SIGN_IN, passkeys::login),
    anyone("POST /api/auth/logout", Rate::SIGN_IN, sessions::logout),
    owner("POST /api/auth/password", keys::change_password),
    owner("POST /api/auth/rotate", keys::rotate).up_to(MAX_PUSH_BYTES),
    member("GET /api/rows", rows::pull),
    writer("POST /api/rows", rows::push).up_to(MAX_PUSH_BYTES),
    member("GET /api/events", events::listen),
    member("GET /api/activities", sharing::browse::activities),
    writer("PUT /api/activities/{id}", sharing::put),
    writer("DELETE /api/activities/{id}", sharing::delete),
    member("GET /api/tags", sharing::browse::tags),
    anyone("GET /api/users/{handle}", Rate::READ, sharing::browse::public_page),
    anyone("GET /api/users/{handle}/calendar.ics", Rate::READ, sharing::feed::calendar),
    member("GET /api/account", overview::show),
    member("GET /api/account/log", log::own_page),
    member("GET /api/account/log.csv", log::own_csv),
    member("POST /api/account/recovery/test", keys::test_recovery),
    owner("POST /api/account/recovery/replace", keys::replace_recovery),
    owner("POST /api/account/devices/sign-out", sessions::sign_out_devices),
    owner("POST /api/account/totp/start", second_factor::start),
    owner("POST /api/account/totp/confirm", second_factor::confirm),
    owner("POST /api/account/totp/remove", second_factor::remove),
    owner("POST /api/account/backup-codes", second_factor::renew_backup_codes),
    owner("POST /api/account/passkeys/start", passkeys::start),
    owner("POST /api/account/passkeys/add", passkeys::add),
    owner("POST /api/account/passkeys/update", passkeys::update),
    owner("POST /api/account/passkeys/remove", passkeys::remove),
    owner("POST /api/account/delete", deletion::delete_own),
    admin("GET /api/admin", admin::roster),
    admin("GET /api/admin/log", log::whole_page),
    admin("POST /api/admin/accounts/{account}", admin::act_on_account),
    admin("POST /api/admin/invites", admin::invite),
    admin("DELETE /api/admin/invites/{id}", admin::revoke_invite),
    admin("DELETE /api/admin/activities/{id}", admin::remove_activity),
];

/// Whatever is not under `api/`.
const CLIENT: Route = anyone("GET /{file}", Rate::FILES, client::serve);

/// The route for a path below the public URL, and the part of the path that it leaves open.
pub fn find<'a>(method: &str, path: &'a str) -> Result<(&'static Route, &'a str)> {
    let mut fitting = ROUTES.iter().filter_map(|route| Some((route, route.fit(path)?))).peekable();
    let known = fitting.peek().is_some();
    if !known && path.split('/').next() == Some("api") {
        return Err(Refusal::not_found("The server has no such route. Reload to update the app."));
    }
    let client = (!known).then_some((&CLIENT, path));
    fitting.chain(client).find(|(route, _)| route.method() == method).ok_or_else(|| {
        Refusal::new(ErrorCode::MethodNotAllowed, "This address does not take that method.")
    })
}

impl Route {
    pub fn method(&self) -> &'static str {
        self.name.split(' ').next().unwrap_or_default()
    }

    pub fn is_api(&self) -> bool {
        self.name.contains(" /api/")
    }

    fn fit<'a>(&self, path: &'a str) -> Option<&'a str> {
        let (_, pattern) = self.name.split_once(" /")?;
        let Some((before, rest)) = pattern.split_once('{') else {
            return (pattern == path).then_some("");
        };
        let part = path.strip_prefix(before)?.strip_suffix(rest.split_once('}')?.1)?;
        (!part.is_empty() && !part.contains('/')).then_some(part)
    }

    const fn new(name: &'static str, guard: Guard) -> Self {
        Self { name, guard, body_limit: SMALL_BODY }
    }

    const fn up_to(self, body_limit: usize) -> Self {
        Self { body_limit, ..self }
    }
}

const fn anyone(name: &'static str, rate: Rate, handler: Open) -> Route {
    Route::new(name, Guard::Anyone(rate, handler))
}

const fn proof(name: &'static str, rate: Rate, handler: Open) -> Route {
    Route::new(name, Guard::Proof(rate, handler))
}

const fn member(name: &'static str, handler: Guarded<Session>) -> Route {
    Route::new(name, Guard::SignedIn(Access::Member(handler)))
}

const fn writer(name: &'static str, handler: Guarded<Writer>) -> Route {
    Route::new(name, Guard::SignedIn(Access::Writer(handler)))
}

const fn owner(name: &'static str, handler: Guarded<Owner>) -> Route {
    Route::new(name, Guard::SignedIn(Access::Owner(handler)))
}

const fn admin(name: &'static str, handler: Guarded<Admin>) -> Route {
    Route::new(name, Guard::SignedIn(Access::Admin(handler)))
}

fn health(call: &Call) -> Result<Reply> {
    call.app.store.check_health()?;
    Ok(Reply::bytes("text/plain; charset=utf-8", "ok\n"))
}

fn instance(call: &Call) -> Result<Reply> {
    let version = env!("CARGO_PKG_VERSION").to_owned();
    Reply::json(&Instance { version, signups: call.app.settings.signups() })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The tests in `hushday/tests` walk the documented routes, so none escapes them.
    #[test]
    fn the_reference_lists_every_route_with_its_guard() {
        let documented: BTreeSet<_> = include_str!("../../../docs/api.md")
            .lines()
            .filter_map(|line| line.strip_prefix("| `")?.split_once("` | "))
            .filter(|(name, _)| name.contains(" /"))
            .map(|(name, rest)| (name, rest.split(' ').next().unwrap()))
            .collect();
        let guard = |route: &Route| match route.guard {
            Guard::Anyone(..) | Guard::Proof(..) => "anyone",
            Guard::SignedIn(Access::Member(_)) => "member",
            Guard::SignedIn(Access::Writer(_)) => "writer",
            Guard::SignedIn(Access::Owner(_)) => "owner",
            Guard::SignedIn(Access::Admin(_)) => "admin",
        };
        assert_eq!(documented, ROUTES.iter().map(|route| (route.name, guard(route))).collect());
    }
}
