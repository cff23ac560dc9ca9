//! When a front end syncs and opens the event stream. Times are milliseconds since it started.

use std::time::Duration;

use app_core::sync::{SyncActions, SyncEvent, SyncScheduler};
use simulation::Model;
use vault::{Problem, Summary};

use crate::support::Device;

const NEVER: [u64; 0] = [];

/// Does what the scheduler says, with one timer, and notes when.
struct FrontEnd {
    device: Device,
    scheduler: SyncScheduler,
    now: u64,
    wake_at: u64,
    /// What becomes of a stream that is opened. `None` for a proxy that holds it back.
    stream_answer: Option<SyncEvent>,
    syncs: Vec<u64>,
    connects: Vec<u64>,
}

impl FrontEnd {
    /// A tab without the event stream, after its first sync.
    fn hidden() -> Self {
        Self::on(Device::new())
    }

    fn on(device: Device) -> Self {
        let mut tab = Self {
            device,
            scheduler: SyncScheduler::default(),
            now: 0,
            wake_at: 0,
            stream_answer: Some(SyncEvent::StreamMessage),
            syncs: Vec::new(),
            connects: Vec::new(),
        };
        tab.send(SyncEvent::Requested);
        assert_eq!(tab.run_until(0).0, [0]);
        tab
    }

    fn with_stream() -> Self {
        let mut tab = Self::hidden();
        tab.send(SyncEvent::StreamGranted);
        assert_eq!(tab.run_until(0), (vec![0], vec![0]));
        tab
    }

    fn ask(&mut self, event: SyncEvent) -> SyncActions {
        self.scheduler.handle(event, &self.device.vault, Duration::from_millis(self.now))
    }

    fn send(&mut self, event: SyncEvent) {
        let actions = self.ask(event);
        assert!(!actions.wake_in.is_zero(), "the timer would spin");
        self.wake_at = self.now + actions.wake_in.as_millis() as u64;
        if actions.sync {
            self.syncs.push(self.now);
            self.device.browser.run(self.device.vault.sync());
            self.send(SyncEvent::StatusChanged);
        }
        if actions.open_stream {
            self.connects.push(self.now);
            self.stream_answer.into_iter().for_each(|answer| self.send(answer));
        }
    }

    fn edit(&mut self) {
        self.device.add("Buy paint");
        self.send(SyncEvent::StatusChanged);
        self.send(SyncEvent::Edited);
    }

    /// Returns the times of the syncs and of the stream's attempts since the last call.
    fn run_until(&mut self, end: u64) -> (Vec<u64>, Vec<u64>) {
        while self.wake_at <= end {
            self.now = self.wake_at;
            self.send(SyncEvent::Wake);
        }
        self.now = end;
        (std::mem::take(&mut self.syncs), std::mem::take(&mut self.connects))
    }

    fn summary(&self) -> Summary {
        self.device.vault.status().summary()
    }
}

#[test]
fn a_quiet_tab_syncs_once_a_minute() {
    for mut tab in [FrontEnd::hidden(), FrontEnd::with_stream()] {
        assert_eq!(tab.run_until(150_000), (vec![60_000, 120_000], vec![]));
    }
}

#[test]
fn edits_are_gathered_and_steady_typing_does_not_put_them_off() {
    let mut tab = FrontEnd::with_stream();
    let mut syncs = Vec::new();
    for time in (10_000..11_000).step_by(150) {
        syncs.extend(tab.run_until(time).0);
        tab.edit();
    }
    syncs.extend(tab.run_until(30_000).0);
    assert_eq!(syncs, [10_400, 10_850, 11_300]);
    assert_eq!(tab.summary(), Summary::Saved);
}

#[test]
fn an_edit_that_another_tab_left_waiting_is_sent_after_a_while() {
    let mut tab = FrontEnd::hidden();
    tab.run_until(10_000);
    tab.device.add("From another tab");
    tab.send(SyncEvent::StatusChanged);
    assert_eq!(tab.run_until(30_000).0, [13_000]);
}

#[test]
fn offline_one_timer_polls_and_the_stream_returns_with_the_first_sync_that_succeeds() {
    let mut tab = FrontEnd::with_stream();
    tab.device.go_offline();
    tab.send(SyncEvent::StreamClosed);
    let (syncs, connects) = tab.run_until(130_000);
    assert_eq!(syncs, (0..=130_000).step_by(2500).collect::<Vec<_>>());
    assert_eq!(connects, NEVER);

    tab.device.go_online();
    // The second sync answers the stream's first message.
    assert_eq!(tab.run_until(150_000), (vec![132_500, 132_500], vec![132_500]));
}

#[test]
fn a_hidden_tab_retries_until_its_edit_is_sent() {
    let mut tab = FrontEnd::hidden();
    tab.device.go_offline();
    tab.edit();
    assert_eq!(tab.run_until(7000).0, [400, 3400, 6400]);
    tab.device.go_online();
    assert_eq!(tab.run_until(60_000), (vec![9400], vec![]));
    assert_eq!(tab.summary(), Summary::Saved);
}

#[test]
fn a_tab_that_gets_the_stream_while_offline_opens_it_when_the_network_is_back() {
    let mut tab = FrontEnd::hidden();
    tab.device.go_offline();
    tab.send(SyncEvent::NetworkChanged);
    tab.send(SyncEvent::StreamGranted);
    assert_eq!(tab.run_until(1000), (vec![0], vec![]));
    tab.device.go_online();
    tab.send(SyncEvent::NetworkChanged);
    assert_eq!(tab.run_until(1000).1, [1000]);
}

#[test]
fn polling_stands_in_for_a_stream_that_fails_while_its_attempts_back_off() {
    let mut tab = FrontEnd::hidden();
    tab.stream_answer = Some(SyncEvent::StreamClosed);
    tab.send(SyncEvent::StreamGranted);
    let (syncs, connects) = tab.run_until(300_000);
    assert_eq!(syncs, (2500..=300_000).step_by(2500).collect::<Vec<_>>());
    assert_eq!(connects[..4], [0, 2500, 7500, 15_000]);
    assert_eq!(connects[13..], [227_500, 260_000, 292_500]);

    tab.send(SyncEvent::StreamRevoked);
    assert_eq!(tab.run_until(400_000), (vec![360_000], vec![]));
}

#[test]
fn polling_stands_in_for_a_stream_that_a_proxy_holds_back() {
    let mut tab = FrontEnd::hidden();
    tab.stream_answer = None;
    tab.send(SyncEvent::StreamGranted);
    assert_eq!(tab.run_until(8000), (vec![2500, 5000, 7500], vec![0]));
}

#[test]
fn a_stream_that_ends_at_once_is_not_reopened_at_once() {
    let mut tab = FrontEnd::with_stream();
    tab.send(SyncEvent::StreamClosed);
    assert_eq!(tab.run_until(10_000).1, [2500]);
}

#[test]
fn a_signed_out_tab_asks_only_when_a_sign_in_may_have_happened() {
    let mut tab = FrontEnd::with_stream();
    tab.device.lose_session();
    tab.send(SyncEvent::StreamClosed);
    assert_eq!(tab.device.vault.status().problem, Some(Problem::SignedOut));
    tab.edit();
    tab.send(SyncEvent::VisibilityChanged);
    assert_eq!(tab.run_until(70_000), (vec![0, 60_000], vec![]));
    tab.send(SyncEvent::Focused);
    assert_eq!(tab.run_until(71_000), (vec![70_000], vec![]));

    tab.device.go_online();
    tab.send(SyncEvent::OtherTabOpened);
    assert_eq!(tab.run_until(71_000).1, [71_000]);
    assert_eq!(tab.summary(), Summary::Saved);
}

#[test]
fn a_closed_vault_does_not_reopen_the_stream() {
    let mut tab = FrontEnd::with_stream();
    tab.device.browser.run(tab.device.vault.close());
    tab.send(SyncEvent::StreamClosed);
    assert_eq!(tab.run_until(50_000), (vec![], vec![]));
}

#[test]
fn a_refusal_that_will_not_pass_soon_is_not_retried() {
    let mut tab = FrontEnd::on(Device::on(Model::new(1000).with_quota(0)));
    tab.edit();
    assert_eq!(tab.run_until(70_000).0, [400, 60_400]);
    assert_eq!(tab.summary(), Summary::NotSynced);
}

#[test]
fn no_retry_joins_a_sync_that_hangs_and_one_follows_as_it_fails() {
    let mut tab = FrontEnd::hidden();
    tab.device.go_offline();
    tab.send(SyncEvent::NetworkChanged);
    let vault = tab.device.vault.clone();
    tab.device.browser.spawn(0, async move { _ = vault.sync().await });
    while !tab.device.vault.status().syncing {
        tab.device.browser.step(0);
    }
    tab.now = 30_000;
    assert!(!tab.ask(SyncEvent::Wake).sync);
    tab.device.browser.settle();
    assert!(tab.ask(SyncEvent::StatusChanged).sync);
}
