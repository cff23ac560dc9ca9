//! When to sync, and when to open the server's event stream. The vault knows how to sync.

use std::time::Duration;

use vault::{Problem, Status, Vault};

/// Edits within this time travel together, so the server does not see the rhythm of typing.
pub const GATHER_EDITS: Duration = Duration::from_millis(400);
/// The time between syncs while polling stands in for the event stream.
pub const POLL_WITHOUT_STREAM: Duration = Duration::from_millis(2500);
/// The time between syncs while the server is out of reach, or edits wait.
pub const RETRY: Duration = Duration::from_secs(3);
/// The longest time between syncs: for a hidden tab, which has no event stream, and for a problem
/// that is unlikely to pass soon.
pub const POLL: Duration = Duration::from_secs(60);

/// Each failure in a row puts the stream's next attempt off by this much more.
const RECONNECT_STEP: Duration = Duration::from_millis(2500);
const MAX_RECONNECT_STEPS: u32 = 13;

/// What a front end tells the [`SyncScheduler`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SyncEvent {
    /// The time of [`SyncActions::wake_in`] has passed.
    Wake,
    /// The user made an edit.
    Edited,
    /// [`Vault::status`] has changed.
    StatusChanged,
    /// The planner has just opened, or the user has asked for a sync.
    Requested,
    /// The window got the focus.
    Focused,
    /// The system says that the network has come or gone.
    NetworkChanged,
    /// The window was hidden or shown.
    VisibilityChanged,
    /// Another tab has signed in or unlocked.
    OtherTabOpened,
    /// It is this front end's turn to hold the event stream.
    StreamGranted,
    /// Its turn is over, and it has closed the stream.
    StreamRevoked,
    /// The stream sent its first message, or told of a change.
    StreamMessage,
    /// The stream failed, ended or fell silent.
    StreamClosed,
}

/// What a front end is to do after an event.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[must_use]
pub struct SyncActions {
    /// Call [`Vault::sync`] now.
    pub sync: bool,
    /// Open the event stream now.
    pub open_stream: bool,
    /// Send [`SyncEvent::Wake`] after this time, in place of the one that was asked for before.
    pub wake_in: Duration,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Stream {
    /// Another tab holds it, or this one is hidden.
    #[default]
    NotOurs,
    Closed {
        retry_at: Duration,
    },
    /// No message has come yet. A proxy that buffers can keep it so.
    Connecting,
    Open,
}

/// Decides when a vault syncs.
///
/// The front end reports each [`SyncEvent`] and does what the answer says. It needs one timer,
/// since every answer names the next moment at which anything is due. While the server is out of
/// reach, that timer's syncs are the only requests: the event stream stays closed until one of them
/// gets through.
///
/// ```
/// use std::time::Duration;
///
/// use app_core::sync::{SyncEvent, SyncScheduler};
/// # let server = std::rc::Rc::new(simulation::Model::new(100));
/// # let browser = simulation::Browser::new(&simulation::World::new(1), server);
/// # let (vault, _) = browser.sign_up("ana@example.org", "gravel otter lantern");
///
/// let (mut scheduler, ms) = (SyncScheduler::default(), Duration::from_millis);
/// assert!(scheduler.handle(SyncEvent::Requested, &vault, ms(0)).sync);
///
/// // The second edit travels with the first.
/// assert_eq!(scheduler.handle(SyncEvent::Edited, &vault, ms(1000)).wake_in, ms(400));
/// assert_eq!(scheduler.handle(SyncEvent::Edited, &vault, ms(1300)).wake_in, ms(100));
/// assert!(scheduler.handle(SyncEvent::Wake, &vault, ms(1400)).sync);
/// ```
#[derive(Debug, Default)]
pub struct SyncScheduler {
    /// When the last sync was asked for.
    last_sync: Duration,
    /// When the edits that are being gathered leave.
    push_at: Option<Duration>,
    /// Since when there has been a reason to sync more often than [`POLL`].
    urgent_since: Option<Duration>,
    stream: Stream,
    stream_failures: u32,
}

impl SyncScheduler {
    /// Takes note of `event`. `now` counts from any fixed moment, on a clock that is never set
    /// back: with the time of day, a correction of an hour would hold edits for an hour.
    pub fn handle(&mut self, event: SyncEvent, vault: &Vault, now: Duration) -> SyncActions {
        let status = vault.status();
        // The server would refuse both a sync and the stream.
        let signed_in = !vault.is_closed()
            && !matches!(status.problem, Some(Problem::SignedOut | Problem::KeyBehind));

        let asked = self.note(event, signed_in, now);
        let gathered = self.push_at.take_if(|at| *at <= now).is_some() && signed_in;
        let sync = asked || gathered || self.next_poll(&status, signed_in, now) <= now;
        if sync {
            self.last_sync = now;
        }
        let may_connect = signed_in && status.problem != Some(Problem::Offline);
        let open_stream = self.connect_if_due(may_connect, now);

        let reconnect_at = match self.stream {
            Stream::Closed { retry_at } if may_connect => Some(retry_at),
            _ => None,
        };
        let next_poll = self.next_poll(&status, signed_in, now);
        let wake_at = self.push_at.into_iter().chain(reconnect_at).fold(next_poll, Ord::min);
        SyncActions { sync, open_stream, wake_in: wake_at.saturating_sub(now) }
    }

    /// Returns whether the event calls for a sync at once.
    fn note(&mut self, event: SyncEvent, signed_in: bool, now: Duration) -> bool {
        match event {
            SyncEvent::Wake | SyncEvent::StatusChanged => false,
            SyncEvent::Edited => {
                // Later edits do not put it off, or steady typing would never be sent.
                self.push_at.get_or_insert(now + GATHER_EDITS);
                false
            }
            // Also while signed out: tabs share one cookie, so a sign-in in any of them holds here.
            SyncEvent::Requested
            | SyncEvent::Focused
            | SyncEvent::NetworkChanged
            | SyncEvent::OtherTabOpened => true,
            // A phone may freeze a hidden page before any timer runs.
            SyncEvent::VisibilityChanged => signed_in,
            SyncEvent::StreamGranted => {
                (self.stream, self.stream_failures) = (Stream::Closed { retry_at: now }, 0);
                false
            }
            SyncEvent::StreamRevoked => {
                self.stream = Stream::NotOurs;
                false
            }
            SyncEvent::StreamMessage => {
                (self.stream, self.stream_failures) = (Stream::Open, 0);
                signed_in
            }
            SyncEvent::StreamClosed => {
                let was_open = self.stream == Stream::Open;
                self.stream_failures = (self.stream_failures + 1).min(MAX_RECONNECT_STEPS);
                let retry_at = now + RECONNECT_STEP * self.stream_failures;
                self.stream = Stream::Closed { retry_at };
                // The stream cannot say why it ended. A sync finds out: offline, or signed out.
                was_open && signed_in
            }
        }
    }

    /// When to sync if no event comes first.
    fn next_poll(&mut self, status: &Status, signed_in: bool, now: Duration) -> Duration {
        let lacks_stream = matches!(self.stream, Stream::Closed { .. } | Stream::Connecting);
        let should_retry = match status.problem {
            None => status.unsaved || status.waiting > 0,
            Some(Problem::Offline) => true,
            Some(_) => false,
        };
        let interval = (lacks_stream && signed_in)
            .then_some(POLL_WITHOUT_STREAM)
            .or(should_retry.then_some(RETRY));
        // The wait starts with its reason. Counted from the last sync alone, it would be over at
        // the first keystroke after a pause, here or in another tab, and nothing would be gathered.
        self.urgent_since = interval.map(|_| self.urgent_since.unwrap_or(now));
        let latest = self.last_sync + POLL;
        match interval.zip(self.urgent_since) {
            // The end of a running sync changes the status, so this is asked again then.
            Some((interval, since)) if !status.syncing => {
                latest.min(self.last_sync.max(since) + interval)
            }
            _ => latest,
        }
    }

    fn connect_if_due(&mut self, may_connect: bool, now: Duration) -> bool {
        let Stream::Closed { retry_at } = &mut self.stream else { return false };
        if !may_connect {
            // Its failures are explained, so it need not back off once a sync gets through.
            (*retry_at, self.stream_failures) = (now, 0);
            return false;
        }
        let is_due = *retry_at <= now;
        if is_due {
            self.stream = Stream::Connecting;
        }
        is_due
    }
}
