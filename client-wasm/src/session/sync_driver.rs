//! Runs `app_core`'s sync scheduler on the browser's events, one timer and the event stream.

use app_core::sync::{SyncEvent, SyncScheduler};
use leptos::{ev, prelude::*, task::spawn_local};
use vault::Vault;

use crate::browser::{
    event_stream::EventStream,
    page,
    tabs::TabMessage,
    timer::{self, Timer},
};

struct State {
    vault: Vault,
    scheduler: SyncScheduler,
    stream: Option<EventStream>,
}

/// Ends with the view that made it, and ignores every event after that.
#[derive(Clone, Copy)]
pub struct SyncDriver {
    state: StoredValue<State, LocalStorage>,
    timer: Timer,
}

impl SyncDriver {
    pub fn new(vault: Vault) -> Self {
        let state = State { vault, scheduler: SyncScheduler::default(), stream: None };
        Self { state: StoredValue::new_local(state), timer: Timer::new() }
    }

    /// Syncs, and starts to listen for reasons to sync again.
    pub fn start(self) {
        self.handle(SyncEvent::Requested);
        self.state.write_value().stream = Some(EventStream::watch(move |event| self.handle(event)));
        TabMessage::Opened.on(move || self.handle(SyncEvent::OtherTabOpened));
        page::listen(ev::focus, move |_| self.handle(SyncEvent::Focused));
        page::listen(ev::online, move |_| self.handle(SyncEvent::NetworkChanged));
        // This sync fails, which is what makes the status say "Offline" at once.
        page::listen(ev::offline, move |_| self.handle(SyncEvent::NetworkChanged));
        page::listen(ev::visibilitychange, move |_| self.handle(SyncEvent::VisibilityChanged));
    }

    pub fn handle(self, event: SyncEvent) {
        // Nothing in here calls back before it returns, so the state is never borrowed twice.
        self.state.try_update_value(|State { vault, scheduler, stream }| {
            let actions = scheduler.handle(event, vault, timer::monotonic_now());
            if actions.sync {
                let vault = vault.clone();
                spawn_local(async move { _ = vault.sync().await });
            }
            if actions.open_stream
                && let Some(stream) = stream
            {
                stream.open();
            }
            self.timer.after(actions.wake_in, move || self.handle(SyncEvent::Wake));
        });
    }
}
