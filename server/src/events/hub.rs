//! The open event streams of each account.

use std::{
    collections::{HashMap, HashSet},
    convert::Infallible,
    time::Duration,
};

use actix_web::web::Bytes;
use futures_util::{Stream, StreamExt, stream};
use parking_lot::Mutex;
use protocol::{ErrorCode, limits::HEARTBEAT_SECONDS};
use tokio::{
    sync::watch,
    time::{Instant, timeout_at},
};

use crate::{
    error::{ApiError, Result},
    secrets::Hash,
};

const MAX_PER_ACCOUNT: usize = 256;

/// The sending end of one stream. Dropping it ends the stream.
struct Listener {
    token_hash: Hash,
    seq: watch::Sender<u64>,
}

#[derive(Default)]
pub struct EventHub(Mutex<Listeners>);

#[derive(Default)]
struct Listeners {
    by_account: HashMap<i64, Vec<Listener>>,
    closed: bool,
}

impl EventHub {
    /// Tells an account's streams its new `seq`.
    pub fn publish(&self, account: i64, seq: u64) {
        for listener in self.0.lock().by_account.get(&account).into_iter().flatten() {
            // Two pushes can report out of order.
            listener.seq.send_if_modified(|known| {
                let newer = seq > *known;
                *known = seq.max(*known);
                newer
            });
        }
    }

    pub fn open_streams(&self) -> usize {
        self.0.lock().by_account.values().map(Vec::len).sum()
    }

    /// The session of each open stream, by its token's hash.
    pub fn sessions(&self) -> Vec<Hash> {
        let listeners = self.0.lock();
        listeners.by_account.values().flatten().map(|listener| listener.token_hash).collect()
    }

    /// Ends the streams of these sessions, and forgets those whose client has gone.
    pub fn end_streams(&self, ended: &HashSet<Hash>) {
        self.0.lock().by_account.retain(|_, listeners| {
            listeners.retain(|listener| {
                !listener.seq.is_closed() && !ended.contains(&listener.token_hash)
            });
            !listeners.is_empty()
        });
    }

    /// Ends every stream, now and from now on, so that the server can stop.
    pub fn close(&self) {
        *self.0.lock() = Listeners { by_account: HashMap::new(), closed: true };
    }

    pub fn subscribe(&self, account: i64, token_hash: Hash) -> Result<Subscription> {
        // A `watch` keeps only the newest value, so a slow client builds up no queue.
        let (seq, receiver) = watch::channel(0);
        let mut all = self.0.lock();
        // Once closed, the sender is dropped here, and the stream ends after its first event.
        if !all.closed {
            let listeners = all.by_account.entry(account).or_default();
            if listeners.len() >= MAX_PER_ACCOUNT {
                return Err(no_stream("This account is open in too many tabs at once."));
            }
            listeners.push(Listener { token_hash, seq });
        }
        Ok(Subscription(receiver))
    }
}

/// The receiving end of one stream.
pub struct Subscription(watch::Receiver<u64>);

impl Subscription {
    pub fn into_stream(mut self) -> impl Stream<Item = Result<Bytes, Infallible>> {
        let first = format!("data: {}\nretry: 1000\n\n", *self.0.borrow_and_update());
        let later = stream::unfold((self.0, next_beat()), |(mut seq, mut beat)| async move {
            // A heartbeat is a named event, because `EventSource` hides comments from the page.
            let name = match timeout_at(beat, seq.changed()).await {
                Ok(Ok(())) => "",
                Ok(Err(_ended)) => return None,
                Err(_due) => {
                    beat = next_beat();
                    "event: heartbeat\n"
                }
            };
            let event = format!("{name}data: {}\n\n", *seq.borrow());
            Some((event, (seq, beat)))
        });
        stream::iter([first]).chain(later).map(|event| Ok(event.into()))
    }
}

fn next_beat() -> Instant {
    Instant::now() + Duration::from_secs(HEARTBEAT_SECONDS)
}

/// Refuses a stream. It needs no `Reason`, since `EventSource` shows no body to the page.
pub fn no_stream(why: &str) -> ApiError {
    ApiError::retry_in(HEARTBEAT_SECONDS, |wait| {
        ApiError::new(ErrorCode::TooManyRequests, format!("{why} Try again in {wait}."))
    })
}
