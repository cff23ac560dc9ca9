//! Messages between tabs, over a BroadcastChannel. No message holds any of the user's data.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{BroadcastChannel, MessageEvent};

use super::store::shared_name;

thread_local! {
    static CHANNEL: Option<BroadcastChannel> = BroadcastChannel::new(&shared_name("tabs")).ok();
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TabMessage {
    /// The device's disk has changed.
    Stored,
    /// The user did something, so the device is not idle.
    Active,
    /// The user locked or signed out, and every tab follows.
    Closed,
    /// The user signed in, or unlocked.
    Opened,
}

impl TabMessage {
    /// Tabs of two releases can meet, so these names stay.
    fn wire_name(self) -> &'static str {
        match self {
            Self::Stored => "stored",
            Self::Active => "active",
            Self::Closed => "closed",
            Self::Opened => "opened",
        }
    }

    /// Sends this to every other tab. A channel does not deliver to its own sender.
    pub fn emit(self) {
        CHANNEL.with(|channel| {
            drop(channel.as_ref().map(|to| to.post_message(&self.wire_name().into())))
        });
    }

    /// Runs `handler` when another tab sends this, for as long as the current view lives.
    pub fn on(self, handler: impl Fn() + 'static) {
        let Some(channel) = CHANNEL.with(Clone::clone) else { return };
        let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            if event.data() == self.wire_name() {
                handler();
            }
        });
        let listener: js_sys::Function = listener.into_js_value().unchecked_into();
        let _ = channel.add_event_listener_with_callback("message", &listener);
        let listening = StoredValue::new_local((channel, listener));
        on_cleanup(move || {
            listening.try_with_value(|(channel, listener)| {
                let _ = channel.remove_event_listener_with_callback("message", listener);
            });
        });
    }
}
