//! The vault's ports, for one tab.

use std::{any::Any, future::poll_fn, rc::Rc, task::Poll};

use async_trait::async_trait;
use futures_util::future::LocalBoxFuture;
use jiff::{Timestamp, fmt::rfc2822::DateTimePrinter};
use shared_crypto::{DataKey, StretchError, StretchJob, Stretched};
use vault::ports::{
    Answer, Commit, Platform, Request, Store, StoreError, Stored, Stretcher, Transport,
};

use super::state::BrowserState;
use crate::Reply;

pub(super) struct Tab {
    pub browser: Rc<BrowserState>,
    pub number: usize,
}

/// Ends the present step.
async fn next_step() {
    let mut waited = false;
    poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut waited, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// Stops before and after `work`, so that a crash can lose either the request or its answer.
async fn as_own_step<T>(work: impl FnOnce() -> T) -> T {
    next_step().await;
    let result = work();
    next_step().await;
    result
}

#[async_trait(?Send)]
impl Transport for Tab {
    async fn send(&self, request: Request) -> Option<Answer> {
        let browser = &self.browser;
        let (endpoint, cookie) =
            (browser.endpoint.borrow().clone(), browser.cookie.borrow().clone());
        let Reply { answer, cookie } = as_own_step(|| endpoint.answer(&request, &cookie)).await?;
        if let Some(cookie) = cookie {
            browser.cookie.replace(cookie);
            next_step().await;
        }
        let now = Timestamp::from_millisecond(browser.world.now_ms.get() as i64).unwrap();
        let date = DateTimePrinter::new().timestamp_to_rfc9110_string(&now).ok();
        Some(Answer { date, ..answer })
    }
}

#[async_trait(?Send)]
impl Store for Tab {
    async fn read(&self, after: u32) -> Result<Stored, StoreError> {
        as_own_step(|| Ok(self.browser.disk.read(after))).await
    }

    async fn commit(&self, commit: Commit) -> Result<bool, StoreError> {
        as_own_step(|| self.browser.disk.commit(commit)).await
    }

    async fn erase(&self) -> Result<(), StoreError> {
        let disk = &self.browser.disk;
        as_own_step(|| {
            disk.erase();
            disk.signed_out.set(true);
        })
        .await;
        Ok(())
    }

    async fn was_cleared(&self) -> bool {
        let disk = &self.browser.disk;
        as_own_step(|| disk.header.borrow().is_none() && !disk.signed_out.get()).await
    }

    async fn lock(&self) -> Box<dyn Any> {
        while Rc::strong_count(&self.browser.disk.lock.borrow()) > 1 {
            next_step().await;
        }
        Box::new(self.browser.disk.lock.borrow().clone())
    }
}

#[async_trait(?Send)]
impl Stretcher for Tab {
    /// A hash of the secret, salt and cost stands in for Argon2id, which takes a second.
    async fn stretch(&self, job: StretchJob) -> Result<Stretched, StretchError> {
        self.browser.stretches.set(self.browser.stretches.get() + 1);
        next_step().await;
        Ok(Stretched::from_secret(&DataKey::from_secret(&[0; 32]).name("stretch", &job.to_bytes())))
    }
}

#[async_trait(?Send)]
impl Platform for Tab {
    fn now_ms(&self) -> u64 {
        self.browser.world.now_ms.get().saturating_add_signed(self.browser.skew_ms.get())
    }

    fn random(&self) -> [u8; 16] {
        self.browser.world.chance.borrow_mut().u128(..).to_be_bytes()
    }

    fn spawn(&self, task: LocalBoxFuture<'static, ()>) {
        self.browser.tasks.borrow_mut().push((self.number, task));
    }

    async fn pause(&self) {
        next_step().await;
    }
}
