//! Adapters for browser APIs: the vault's ports, storage, timers, workers and messages between tabs.

pub mod crash;
pub mod event_stream;
pub mod local_storage;
pub mod lock_mark;
pub mod network;
pub mod page;
pub mod service_worker;
pub mod store;
pub mod stretcher;
pub mod tabs;
pub mod timer;
pub mod worker;

use std::rc::Rc;

use async_trait::async_trait;
use futures_util::future::LocalBoxFuture;
use vault::ports::{Platform, Ports};

/// The vault's ports, as a browser provides them.
pub fn ports() -> Ports {
    Ports {
        transport: Rc::new(network::Fetch),
        store: Rc::new(store::IndexedDb),
        stretcher: Rc::new(stretcher::WorkerStretcher),
        platform: Rc::new(BrowserPlatform),
    }
}

struct BrowserPlatform;

#[async_trait(?Send)]
impl Platform for BrowserPlatform {
    fn now_ms(&self) -> u64 {
        timer::now_ms()
    }

    fn random(&self) -> [u8; 16] {
        // Every browser that runs WebAssembly has the generator, and unlocking has used it.
        shared_crypto::random().unwrap_or_default()
    }

    fn spawn(&self, task: LocalBoxFuture<'static, ()>) {
        wasm_bindgen_futures::spawn_local(task);
    }

    async fn pause(&self) {
        network::pause().await;
    }
}
