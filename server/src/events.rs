//! Telling an account's open devices that it has changed.

use std::{collections::HashMap, convert::Infallible, time::Duration};

use actix_web::{http::header::HeaderName, web::Bytes};
use futures_util::{Stream, StreamExt, stream};
use parking_lot::Mutex;
use protocol::limits::HEARTBEAT_SECONDS;
use tokio::{
    sync::watch,
    time::{Instant, timeout_at},
};

use crate::{
    accounts::{access::Session, sessions},
    http::call::{Body, Call, Reply},
    refusal::{Refusal, Result},
    rows,
    secrets::Hash,
    store::Store,
};

const MOST_PER_ACCOUNT: usize = 256;

/// Dropping one ends its stream.
struct Listener {
    token_hash: Hash,
    seq: watch::Sender<u64>,
}

#[derive(Default)]
pub struct Events(Mutex<Listeners>);

#[derive(Default)]
struct Listeners {
    by_account: HashMap<i64, Vec<Listener>>,
    closed: bool,
}

impl Events {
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

    /// Ends the streams of sessions that have ended, in whatever way and by whichever process.
    pub fn end_signed_out(&self, store: &Store) -> Result<()> {
        let tokens: Vec<Hash> = {
            let listeners = self.0.lock();
            listeners.by_account.values().flatten().map(|listener| listener.token_hash).collect()
        };
        if tokens.is_empty() {
            return Ok(());
        }
        let ended = store.read(|db| sessions::ended_among(db, tokens))?;
        self.0.lock().by_account.retain(|_, listeners| {
            listeners.retain(|one| !one.seq.is_closed() && !ended.contains(&one.token_hash));
            !listeners.is_empty()
        });
        Ok(())
    }

    /// Ends every stream, now and from now on, so that the server can stop.
    pub fn close(&self) {
        *self.0.lock() = Listeners { by_account: HashMap::new(), closed: true };
    }

    fn subscribe(&self, session: &Session) -> Result<Subscription> {
        let (seq, receiver) = watch::channel(0);
        let mut all = self.0.lock();
        if !all.closed {
            let listeners = all.by_account.entry(session.account).or_default();
            if listeners.len() >= MOST_PER_ACCOUNT {
                let what = "This account is open in too many tabs at once.";
                return Err(Refusal::wait(what, HEARTBEAT_SECONDS));
            }
            listeners.push(Listener { token_hash: session.token_hash, seq });
        }
        Ok(Subscription(receiver))
    }
}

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

pub fn listen(call: &Call, session: &Session) -> Result<Reply> {
    if call.app.connections.are_scarce() {
        return Err(Refusal::wait("The server has too many open connections.", HEARTBEAT_SECONDS));
    }
    let events = &call.app.events;
    // Subscribing comes first, so that a push cannot fall between the two.
    let subscription = events.subscribe(session)?;
    events.publish(session.account, call.app.store.read(|db| rows::seq(db, session.account))?);
    Ok(Reply::ok("text/event-stream", Body::Events(subscription))
        .with(HeaderName::from_static("x-accel-buffering"), "no"))
}
