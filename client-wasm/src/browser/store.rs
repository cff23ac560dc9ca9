//! The vault's store in IndexedDB, and the key of a device that stays unlocked.

use std::any::Any;

use async_trait::async_trait;
use js_sys::{Array, Function, Reflect, Uint8Array, Uint32Array};
use vault::ports::{Commit, Store, StoreError, Stored};
use wasm_bindgen::prelude::*;
use zeroize::Zeroizing;

#[wasm_bindgen(raw_module = "./store.js")]
extern "C" {
    #[wasm_bindgen(thread_local_v2)]
    static SITE: JsValue;

    #[wasm_bindgen(catch)]
    async fn read(after: u32) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch)]
    async fn commit(
        expected: Option<String>,
        header: String,
        remove: Uint32Array,
        numbers: Uint32Array,
        added: Array,
    ) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch)]
    async fn erase() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = isNew)]
    async fn is_new() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(js_name = listenForClearing)]
    fn listen_for_clearing(listener: JsValue);

    #[wasm_bindgen(js_name = lockForSync)]
    async fn lock_for_sync() -> JsValue;

    #[wasm_bindgen(catch, js_name = keepKey)]
    async fn put_key(secret: Uint8Array) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = keptKey)]
    async fn get_key() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_name = forgetKey)]
    async fn delete_key() -> Result<JsValue, JsValue>;
}

/// A name for a lock or a channel that this instance's tabs share.
pub fn shared_name(what: &str) -> String {
    format!("{} {what}", SITE.with(JsValue::as_string).unwrap_or_default())
}

fn store_error(error: JsValue) -> StoreError {
    let name = Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string());
    match name.as_deref() {
        Some("QuotaExceededError") => StoreError::Full,
        _ => StoreError::Refused,
    }
}

pub struct IndexedDb;

#[async_trait(?Send)]
impl Store for IndexedDb {
    async fn read(&self, after: u32) -> Result<Stored, StoreError> {
        let parts: Array = read(after).await.map_err(store_error)?.unchecked_into();
        let [numbers, records] = [1, 2].map(|part| parts.get(part).unchecked_into::<Array>());
        let record = |(number, bytes): (JsValue, JsValue)| {
            Some((number.as_f64()? as u32, bytes.dyn_into::<Uint8Array>().ok()?.to_vec()))
        };
        let records: Option<_> = numbers.iter().zip(records.iter()).map(record).collect();
        Ok(Stored {
            header: parts.get(0).as_string(),
            records: records.ok_or(StoreError::Refused)?,
        })
    }

    async fn commit(
        &self,
        Commit { expected, header, remove, add }: Commit,
    ) -> Result<bool, StoreError> {
        let numbers: Vec<u32> = add.iter().map(|(number, _)| *number).collect();
        let added = add.into_iter().map(|(_, bytes)| Uint8Array::from(&*bytes)).collect();
        let written = commit(expected, header, (&*remove).into(), (&*numbers).into(), added).await;
        Ok(written.map_err(store_error)?.is_truthy())
    }

    async fn erase(&self) -> Result<(), StoreError> {
        erase().await.map(drop).map_err(store_error)
    }

    async fn was_cleared(&self) -> bool {
        is_new().await.is_ok_and(|is_new| is_new.is_truthy())
    }

    async fn lock(&self) -> Box<dyn Any> {
        Box::new(SyncLock(lock_for_sync().await.unchecked_into()))
    }
}

/// Holds the Web Lock under which one tab syncs at a time, and releases it when dropped.
struct SyncLock(Function);

impl Drop for SyncLock {
    fn drop(&mut self) {
        let _ = self.0.call0(&JsValue::NULL);
    }
}

/// Runs `cleared` when the browser may have deleted the database, for as long as the current view lives.
pub fn on_cleared(cleared: impl Fn() + 'static) {
    listen_for_clearing(Closure::<dyn Fn()>::new(cleared).into_js_value());
    leptos::prelude::on_cleanup(|| listen_for_clearing(JsValue::UNDEFINED));
}

/// Keeps `secret` on this device, under a key that no script can read.
pub async fn keep_key(secret: &[u8]) -> Result<(), StoreError> {
    put_key(secret.into()).await.map(drop).map_err(store_error)
}

pub async fn kept_key() -> Option<Zeroizing<Vec<u8>>> {
    Some(take_secret(&get_key().await.ok()?.dyn_into().ok()?))
}

pub async fn forget_key() -> Result<(), StoreError> {
    delete_key().await.map(drop).map_err(store_error)
}

/// Moves bytes out of the script's memory, which nothing else would wipe.
pub fn take_secret(bytes: &Uint8Array) -> Zeroizing<Vec<u8>> {
    let secret = Zeroizing::new(bytes.to_vec());
    bytes.fill(0, 0, bytes.length());
    secret
}
