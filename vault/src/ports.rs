//! Ports: the traits for the network, the disk, password stretching and the clock.
//!
//! The browser implements one set, and the simulation another.

use std::{any::Any, rc::Rc};

use async_trait::async_trait;
use futures_util::future::LocalBoxFuture;
use shared_crypto::{StretchError, StretchJob, Stretched};

/// The implementations that one tab uses.
#[derive(Clone)]
pub struct Ports {
    /// The way to the server.
    pub transport: Rc<dyn Transport>,
    /// The device's disk, which its tabs share.
    pub store: Rc<dyn Store>,
    /// Runs Argon2id off the main thread.
    pub stretcher: Rc<dyn Stretcher>,
    /// The clock and the event loop.
    pub platform: Rc<dyn Platform>,
}

/// One HTTP request. The transport adds the cookie.
#[derive(Clone)]
pub struct Request {
    /// `GET`, `POST`, `PUT` or `DELETE`.
    pub method: &'static str,
    /// Below the public URL, with its query and no leading slash: `api/rows?after=0`.
    pub path: String,
    /// All that the request needs, `Content-Type` included.
    pub headers: Vec<(&'static str, String)>,
    /// JSON.
    pub body: Option<Vec<u8>>,
}

/// One HTTP response, whatever its status and whoever sent it.
#[derive(Debug, Clone, Default)]
#[doc(alias = "Response")]
pub struct Answer {
    /// The status code.
    pub status: u16,
    /// The whole body.
    pub body: Vec<u8>,
    /// The `Retry-After` header.
    pub retry_after: Option<String>,
    /// The `Date` header.
    pub date: Option<String>,
}

/// Sends requests.
#[async_trait(?Send)]
pub trait Transport {
    /// The answer, or `None` if none came. It must give up in the end, since a sync holds a lock.
    async fn send(&self, request: Request) -> Option<Answer>;
}

/// What a [`Store`] holds.
#[derive(Debug, Clone, Default)]
pub struct Stored {
    /// Whose data this is, and the wraps that unlock it. `None` on a device that holds nothing.
    pub header: Option<String>,
    /// Sealed records, in order of their numbers.
    pub records: Vec<(u32, Vec<u8>)>,
}

/// One write to a [`Store`].
#[derive(Debug, Clone)]
pub struct Commit {
    /// The header that the store must hold. Under any other, nothing is written.
    pub expected: Option<String>,
    /// The new header.
    pub header: String,
    /// The records to remove.
    pub remove: Vec<u32>,
    /// The records to add.
    pub add: Vec<(u32, Vec<u8>)>,
}

/// Why the device's disk cannot be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum StoreError {
    /// Its quota is used up.
    #[error("This device's storage is full.")]
    Full,
    /// Any other failure.
    #[error("This browser refuses to store Hushday's data.")]
    Refused,
}

/// A header and numbered records. Each method is one transaction.
#[async_trait(?Send)]
pub trait Store {
    /// The header, and the records numbered above `after`. With `u32::MAX`, the header alone.
    async fn read(&self, after: u32) -> Result<Stored, StoreError>;

    /// A compare-and-swap: writes durably and returns `true`, or returns `false` if the header is
    /// not the expected one.
    async fn commit(&self, commit: Commit) -> Result<bool, StoreError>;

    /// Removes the header and every record.
    async fn erase(&self) -> Result<(), StoreError>;

    /// For a store without a header: whether the browser cleared it, and [`Self::erase`] did not.
    async fn was_cleared(&self) -> bool {
        false
    }

    /// Waits until no other tab holds the sync lock, then holds it until the result is dropped.
    async fn lock(&self) -> Box<dyn Any>;
}

/// Runs the password hash (a stretch) where it does not freeze the page.
#[async_trait(?Send)]
pub trait Stretcher {
    /// The result of [`StretchJob::run`].
    async fn stretch(&self, job: StretchJob) -> Result<Stretched, StretchError>;
}

/// The clock and the event loop.
#[async_trait(?Send)]
pub trait Platform {
    /// Milliseconds since 1970, by the device's clock.
    fn now_ms(&self) -> u64;

    /// Random bytes for ids and names. Keys and nonces never come from here.
    fn random(&self) -> [u8; 16];

    /// Runs `task` on this thread, starting after the caller has returned.
    fn spawn(&self, task: LocalBoxFuture<'static, ()>);

    /// Lets the page handle input and paint, in the middle of long work.
    async fn pause(&self);
}
