//! The vault's transport: requests by `fetch`, and whether something intercepts them.

use async_trait::async_trait;
use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use protocol::ErrorBody;
use vault::ports::{Answer, Request, Transport};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./network.js")]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn send(
        method: &str,
        path: &str,
        headers: Array,
        body: Option<Uint8Array>,
    ) -> Result<JsValue, JsValue>;

    /// Lets the page handle input and paint.
    pub async fn pause();

    /// Ends the session on this device, whether or not the server can be told.
    #[wasm_bindgen(js_name = invalidateSessionCookie)]
    pub fn invalidate_session_cookie();
}

/// The app's address, in the form that the service worker leaves to the network.
pub const UNCACHED_APP_URL: &str = "./?reconnect";

/// Something at the server's address that answers in its place, and will not stop by itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Interception {
    /// To a new address or to a sign-in page. A browser does not say which.
    Redirect,
    ProxySignIn,
}

thread_local! {
    /// An `Arc` signal belongs to no view, so it serves the sign-in screen and the planner alike.
    static INTERCEPTION: ArcRwSignal<Option<Interception>> = ArcRwSignal::new(None);
}

/// What intercepted the last request, if anything did. Reading it subscribes.
pub fn interception() -> Option<Interception> {
    INTERCEPTION.with(|interception| interception.get())
}

fn record_interception(answer: Option<&Answer>) {
    let found = answer.and_then(|Answer { status, body, .. }| match status {
        300..=399 => Some(Interception::Redirect),
        // The server's own refusals are JSON.
        401 | 403 | 407 | 511 if serde_json::from_slice::<ErrorBody>(body).is_err() => {
            Some(Interception::ProxySignIn)
        }
        _ => None,
    });
    INTERCEPTION.with(|interception| {
        if interception.get_untracked() != found {
            interception.set(found);
        }
    });
}

pub struct Fetch;

#[async_trait(?Send)]
impl Transport for Fetch {
    async fn send(&self, request: Request) -> Option<Answer> {
        let answer = Self::fetch(request).await;
        record_interception(answer.as_ref());
        answer
    }
}

impl Fetch {
    async fn fetch(Request { method, path, headers, body }: Request) -> Option<Answer> {
        let pair = |(name, value): (&str, String)| Array::of2(&name.into(), &value.into());
        let headers = headers.into_iter().map(pair).collect();
        let body = body.map(|body| body.as_slice().into());
        let answer: Array = send(method, &path, headers, body).await.ok()?.unchecked_into();
        Some(Answer {
            status: answer.get(0).as_f64()? as u16,
            body: answer.get(1).unchecked_into::<Uint8Array>().to_vec(),
            retry_after: answer.get(2).as_string(),
            date: answer.get(3).as_string(),
        })
    }
}
