//! A server for one account, in memory, so that a history takes milliseconds.
//!
//! The vault's tests hold it to the real server: both must answer the same histories alike.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use protocol::{
    Bytes, ErrorBody, ErrorCode, Nonce, Verifier, WRITE_KEY_HEADER,
    account::Overview,
    activities::{Activity, ActivityPage, Listed},
    auth::{Challenge, ChangePassword, Login, PasswordSlot, Rotate, SignedIn, Signup},
    rows::{Head, Page, Push, Pushed, Row},
};
use serde::{Serialize, de::DeserializeOwned};
use vault::ports::{Answer, Request};

use crate::{Endpoint, Reply, Server};

/// The fake server. It has only the routes that a history uses.
#[doc(alias = "FakeServer")]
pub struct Model {
    account: Rc<RefCell<Option<Account>>>,
    /// Outside the account, since a restore must not bring a token round again.
    tokens: Cell<u64>,
    page_rows: usize,
    quota: usize,
}

/// What a row counts against the quota beside its ciphertext.
const ROW_OVERHEAD: usize = 100;

#[derive(Clone)]
struct Account {
    email: String,
    handle: String,
    password: PasswordSlot,
    write_key: String,
    sessions: BTreeSet<String>,
    seq: u64,
    head: Option<Head>,
    rows: BTreeMap<u64, Row>,
    seqs: BTreeMap<[u8; 16], u64>,
    copies: BTreeMap<String, Activity>,
}

type Outcome = Result<Reply, ErrorCode>;

impl Model {
    /// A server with no account yet, which answers a pull with `page_rows` rows at a time.
    pub fn new(page_rows: usize) -> Self {
        Self { account: Rc::default(), tokens: Cell::default(), page_rows, quota: usize::MAX }
    }

    /// With a limit to what the account may store, in bytes.
    #[must_use]
    pub fn with_quota(self, quota: usize) -> Self {
        Self { quota, ..self }
    }

    fn route(&self, request: &Request, cookie: &str) -> Outcome {
        let (path, query) = request.path.split_once('?').unwrap_or((&request.path, ""));
        let mut account = self.account.borrow_mut();
        let account = match path {
            "api/auth/signup-check" => return done(),
            "api/auth/signup" => account.insert(Account::new(body(request))),
            _ => account.as_mut().unwrap(),
        };
        match (request.method, path) {
            (_, "api/auth/signup") => self.renew(account, cookie, json(&account.signed_in())),
            (_, "api/auth/challenge") => {
                let PasswordSlot { kdf, auth_salt, kek_salt, .. } = account.password;
                json(&Challenge { kdf, auth_salt, kek_salt })
            }
            (_, "api/auth/login") => {
                account.check_proof(body::<Login>(request).auth_verifier)?;
                self.renew(account, cookie, json(&account.signed_in()))
            }
            (_, "api/auth/logout") => {
                account.sessions.remove(cookie);
                done()
            }
            _ if !account.sessions.contains(cookie) => Err(ErrorCode::SignedOut),
            (_, "api/auth/password") => {
                account.change_password(body(request))?;
                self.renew(account, cookie, done())
            }
            (_, "api/auth/rotate") => {
                account.rotate(body(request))?;
                self.renew(account, cookie, done())
            }
            (_, "api/account") => json(&account.overview()),
            ("GET", "api/rows") => {
                json(&account.page(query["after=".len()..].parse().unwrap(), self.page_rows))
            }
            ("POST", "api/rows") => account.push(request, self.quota),
            ("GET", "api/activities") => json(&account.listing()),
            (method, _) => {
                account.check_write_key(request)?;
                let id = path.strip_prefix("api/activities/").unwrap().to_owned();
                match method {
                    "PUT" => account.copies.insert(id, body(request)),
                    _ => account.copies.remove(&id),
                };
                done()
            }
        }
    }

    fn renew(&self, account: &mut Account, old: &str, outcome: Outcome) -> Outcome {
        let token = self.tokens.replace(self.tokens.get() + 1).to_string();
        account.sessions.remove(old);
        account.sessions.insert(token.clone());
        Ok(Reply { cookie: Some(token), ..outcome? })
    }
}

impl Endpoint for Model {
    fn answer(&self, request: &Request, cookie: &str) -> Option<Reply> {
        let refusal = |error| {
            let mut reply = json(&ErrorBody { error, message: format!("{error:?}") }).unwrap();
            reply.answer.status = 400;
            reply
        };
        Some(self.route(request, cookie).unwrap_or_else(refusal))
    }
}

impl Server for Model {
    fn back_up(&self) -> Box<dyn Fn()> {
        let (account, copy) = (self.account.clone(), self.account.borrow().clone());
        Box::new(move || drop(account.replace(copy.clone())))
    }
}

impl Account {
    fn new(Signup { email, handle, password, write_key, .. }: Signup) -> Self {
        let (sessions, rows, seqs, copies) = Default::default();
        let write_key = write_key.to_string();
        Self {
            email,
            handle,
            password,
            write_key,
            sessions,
            seq: 0,
            head: None,
            rows,
            seqs,
            copies,
        }
    }

    fn signed_in(&self) -> SignedIn {
        let PasswordSlot { generation, wrapped_dek_pw, dek_pw_nonce, .. } = self.password;
        let (account, handle) = (Bytes([1; 16]), self.handle.clone());
        SignedIn { account, handle, admin: true, generation, wrapped_dek_pw, dek_pw_nonce }
    }

    fn overview(&self) -> Overview {
        let SignedIn { account, handle, admin, generation, .. } = self.signed_in();
        Overview {
            account,
            email: self.email.clone(),
            handle,
            admin,
            generation,
            used_bytes: 0,
            quota_bytes: 0,
            totp: false,
            backup_codes_left: 0,
            passkeys: Vec::new(),
            devices: Vec::new(),
        }
    }

    fn change_password(&mut self, change: ChangePassword) -> Result<(), ErrorCode> {
        self.check_proof(change.auth_verifier)?;
        self.check_generation(change.password.generation)?;
        (self.password, self.sessions) = (change.password, BTreeSet::new());
        Ok(())
    }

    fn rotate(&mut self, rotate: Rotate) -> Result<(), ErrorCode> {
        self.check_proof(rotate.auth_verifier)?;
        require(rotate.password.generation > self.password.generation, ErrorCode::StaleGeneration)?;
        self.check_base(rotate.base)?;
        self.head = Some(rotate.head);
        (self.password, self.sessions) = (rotate.password, BTreeSet::new());
        self.write_key = rotate.write_key.to_string();
        Ok(())
    }

    fn page(&self, after: u64, limit: usize) -> Page {
        let mut later = self.rows.range(after + 1..);
        let page: Vec<_> = later.by_ref().take(limit).collect();
        let rows = page.iter().map(|(_, row)| (*row).clone()).collect();
        match later.next().and(page.last()) {
            Some((seq, _)) => Page { rows, seq: **seq, more: true, head: None },
            None => Page { rows, seq: self.seq, more: false, head: self.head.clone() },
        }
    }

    fn push(&mut self, request: &Request, quota: usize) -> Outcome {
        let Push { base, rows, head } = body(request);
        self.check_generation(head.generation)?;
        self.check_write_key(request)?;
        self.check_base(base)?;
        let size = |row: &Row| row.ciphertext.0.len() + ROW_OVERHEAD;
        let replaced = rows.iter().filter_map(|row| self.rows.get(self.seqs.get(&row.id.0)?));
        let (old, new): (usize, usize) = (replaced.map(size).sum(), rows.iter().map(size).sum());
        let used: usize = self.rows.values().map(size).sum();
        require(new <= old || used + new - old <= quota, ErrorCode::QuotaExceeded)?;
        self.head = Some(head);
        for row in rows {
            self.seq += 1;
            if let Some(earlier) = self.seqs.insert(row.id.0, self.seq) {
                self.rows.remove(&earlier);
            }
            self.rows.insert(self.seq, row);
        }
        json(&Pushed { seq: self.seq })
    }

    fn listing(&self) -> ActivityPage {
        let listed = |(id, activity): (&String, &Activity)| Listed {
            id: id.parse().unwrap(),
            owner: None,
            activity: activity.clone(),
        };
        ActivityPage { activities: self.copies.iter().map(listed).collect(), next: None }
    }

    fn check_base(&self, base: Option<Nonce>) -> Result<(), ErrorCode> {
        require(self.head.as_ref().map(|head| head.nonce) == base, ErrorCode::StaleBase)
    }

    fn check_proof(&self, verifier: Verifier) -> Result<(), ErrorCode> {
        require(verifier == self.password.auth_verifier, ErrorCode::WrongProof)
    }

    fn check_generation(&self, generation: u32) -> Result<(), ErrorCode> {
        require(generation == self.password.generation, ErrorCode::StaleGeneration)
    }

    fn check_write_key(&self, request: &Request) -> Result<(), ErrorCode> {
        let is_key =
            |(name, value): &(_, String)| *name == WRITE_KEY_HEADER && *value == self.write_key;
        require(request.headers.iter().any(is_key), ErrorCode::WrongWriteKey)
    }
}

fn require(holds: bool, or: ErrorCode) -> Result<(), ErrorCode> {
    if holds { Ok(()) } else { Err(or) }
}

fn body<T: DeserializeOwned>(request: &Request) -> T {
    serde_json::from_slice(request.body.as_ref().unwrap()).unwrap()
}

fn json(value: &impl Serialize) -> Outcome {
    let body = serde_json::to_vec(value).unwrap();
    Ok(Reply { answer: Answer { status: 200, body, ..Answer::default() }, cookie: None })
}

fn done() -> Outcome {
    Ok(Reply { answer: Answer { status: 204, ..Answer::default() }, cookie: None })
}
