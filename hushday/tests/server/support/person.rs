//! A test user: an account's keys, and a browser that sends them.

use std::ops::Deref;

use super::{Answer, Browser, Value, json, list, random, text, with};

#[derive(Clone)]
pub struct Keys {
    pub generation: u32,
    pub password: Value,
    pub recovery: Value,
    pub write_key: String,
}

impl Keys {
    pub fn random(generation: u32) -> Self {
        let kdf = json!({"memory_kib": 262_144, "passes": 3});
        Self {
            generation,
            password: json!({
                "generation": generation, "kdf": kdf, "auth_salt": random(16), "kek_salt": random(16),
                "auth_verifier": random(32), "wrapped_dek_pw": random(48), "dek_pw_nonce": random(24),
            }),
            recovery: json!({
                "generation": generation, "kdf": kdf, "rec_salt": random(16),
                "rec_verifier": random(32), "wrapped_dek_rec": random(48), "dek_rec_nonce": random(24),
            }),
            write_key: random(32),
        }
    }
}

/// A head, or a row without its id, of the smallest size that a client writes.
pub fn sealed(generation: u32) -> Value {
    json!({"generation": generation, "nonce": random(24), "ciphertext": random(528)})
}

pub fn row() -> Value {
    with(sealed(1), json!({"id": random(16)}))
}

#[derive(Clone)]
pub struct Person {
    /// It sends the write key with every request.
    pub browser: Browser,
    pub handle: String,
    pub email: String,
    pub keys: Keys,
    /// The nonce of the last head that this device saw.
    pub base: Value,
}

impl Deref for Person {
    type Target = Browser;

    fn deref(&self) -> &Browser {
        &self.browser
    }
}

impl Person {
    pub fn new(browser: Browser, handle: &str, keys: Keys) -> Self {
        let browser = browser.with("hushday-write-key", &keys.write_key);
        let email = format!("{handle}@example.org");
        Self { browser, handle: handle.to_owned(), email, keys, base: Value::Null }
    }

    pub fn sign_up_body(&self) -> Value {
        let Keys { password, recovery, write_key, .. } = &self.keys;
        json!({
            "email": self.email, "handle": self.handle,
            "password": password, "recovery": recovery, "write_key": write_key,
        })
    }

    pub fn sign_up(&mut self, invite: Option<&str>) -> Answer {
        self.post("/api/auth/signup", with(self.sign_up_body(), json!({"invite": invite})))
    }

    /// The same person at a browser that has never signed in.
    pub fn in_new_browser(&self) -> Self {
        let copy = self.clone();
        copy.cookie.take();
        copy
    }

    pub fn second_device(&self) -> Self {
        let device = self.in_new_browser();
        device.sign_in().ok();
        device
    }

    /// The same browser at another network address.
    pub fn moved_to(&self, address: &str) -> Self {
        Self { browser: self.at(address), ..self.clone() }
    }

    pub fn sign_in(&self) -> Answer {
        self.sign_in_with(json!({}))
    }

    pub fn sign_in_with(&self, more: Value) -> Answer {
        self.as_owner("/api/auth/login", with(json!({"email": self.email}), more))
    }

    pub fn guess(&self) -> Answer {
        self.sign_in_with(json!({"auth_verifier": random(32)}))
    }

    /// Posts with the proof of the password.
    pub fn as_owner(&self, path: &str, body: Value) -> Answer {
        self.post(path, with(json!({"auth_verifier": self.keys.password["auth_verifier"]}), body))
    }

    /// Posts with the proof of the recovery code.
    pub fn recover(&self, step: &str, body: Value) -> Answer {
        let proof =
            json!({"email": self.email, "rec_verifier": self.keys.recovery["rec_verifier"]});
        self.post(&format!("/api/auth/recovery-{step}"), with(proof, body))
    }

    pub fn change_password(&mut self) {
        let password = Keys::random(self.keys.generation).password;
        self.as_owner("/api/auth/password", json!({"password": password})).ok();
        self.keys.password = password;
    }

    pub fn rotation(&self, keys: &Keys) -> Value {
        json!({
            "base": self.base, "password": keys.password, "recovery": keys.recovery,
            "write_key": keys.write_key, "head": sealed(keys.generation),
        })
    }

    pub fn rotate(&mut self, generation: u32) {
        let keys = Keys::random(generation);
        let body = self.rotation(&keys);
        self.as_owner("/api/auth/rotate", body.clone()).ok();
        *self = Self::new(self.browser.clone(), &self.handle, keys);
        self.base = body["head"]["nonce"].clone();
    }

    pub fn push_body(&self, rows: &[Value]) -> Value {
        json!({"base": self.base, "rows": rows, "head": sealed(self.keys.generation)})
    }

    pub fn push(&mut self, rows: &[Value]) -> Answer {
        let body = self.push_body(rows);
        let answer = self.send("POST", "/api/rows", body.to_string());
        if answer.status == 200 {
            self.base = body["head"]["nonce"].clone();
        }
        answer
    }

    /// Every row, through every page.
    pub fn pull(&mut self) -> Vec<Value> {
        let (mut rows, mut page) = (Vec::new(), json!({"seq": 0, "more": true}));
        while page["more"] == true {
            page = self.get(&format!("/api/rows?after={}", page["seq"])).ok();
            rows.extend_from_slice(list(&page["rows"]));
        }
        self.base = page["head"]["nonce"].clone();
        rows
    }

    /// Gives the path of the new copy.
    pub fn publish(&self, visibility: &str, activity: Value) -> String {
        let path = format!("/api/activities/{}", random(16));
        self.put(&path, with(activity, json!({"visibility": visibility}))).ok();
        path
    }

    pub fn overview(&self) -> Value {
        self.get("/api/account").ok()
    }

    pub fn id(&self) -> String {
        text(&self.overview()["account"])
    }

    pub fn is_signed_in(&self) -> bool {
        self.get("/api/account").status == 200
    }

    /// The events in the account's security log, oldest first.
    pub fn logged(&self) -> Vec<String> {
        let page = self.get("/api/account/log").ok();
        super::pluck(&page["entries"], "event").into_iter().rev().collect()
    }
}
