//! Reading a request's body, within limits of size, time and memory.
//!
//! Memory is counted by the bytes that have arrived, so an upload that stalls takes next to none.
//! Past its account's budget or the server's, an upload waits for a turn in which it may finish.

use std::{
    collections::HashMap,
    sync::{Arc, Weak},
    time::Duration,
};

use actix_web::web::{Bytes, Payload};
use futures_util::{Stream, StreamExt};
use parking_lot::Mutex;
use protocol::{ErrorCode, Reason};
use tokio::{
    sync::{OwnedSemaphorePermit, Semaphore},
    time::timeout,
};

use crate::error::{ApiError, Result};

/// The body limit of most routes. A body up to this size is not counted against any budget.
pub const SMALL_BODY: usize = 32 * 1024;
/// Enough for a full push over a very slow connection.
const READ_TIME: Duration = Duration::from_secs(300);
/// A client that sends nothing for this long has gone.
const IDLE_TIMEOUT: Duration = Duration::from_secs(30);
const DISCARD_TIME: Duration = Duration::from_secs(2);

/// The memory that uploads may hold, for one account or for the whole server.
struct MemoryBudget {
    bytes: Arc<Semaphore>,
    /// Each lets one upload finish beyond `bytes`. Without them, half-read uploads could fill the
    /// budget and all wait for each other.
    turns: Arc<Semaphore>,
}

impl MemoryBudget {
    fn new(mib: usize, turns: usize) -> Arc<Self> {
        let [bytes, turns] = [mib << 20, turns].map(|count| Arc::new(Semaphore::new(count)));
        Arc::new(Self { bytes, turns })
    }
}

pub struct Uploads {
    server: Arc<MemoryBudget>,
    /// Weak, so that an account's budget lasts only while it has uploads.
    accounts: Mutex<HashMap<i64, Weak<MemoryBudget>>>,
}

impl Default for Uploads {
    fn default() -> Self {
        Self { server: MemoryBudget::new(48, 32), accounts: Mutex::default() }
    }
}

impl Uploads {
    pub fn reservation(&self, account: i64) -> Reservation {
        let mut accounts = self.accounts.lock();
        let own = accounts.get(&account).and_then(Weak::upgrade).unwrap_or_else(|| {
            let own = MemoryBudget::new(3, 1);
            accounts.retain(|_, budget| budget.strong_count() > 0);
            accounts.insert(account, Arc::downgrade(&own));
            own
        });
        Reservation { budgets: vec![own, self.server.clone()], ..Reservation::default() }
    }
}

/// The memory of one body, given back when this is dropped. The default counts none.
#[derive(Default)]
pub struct Reservation {
    /// The account's comes first, so that no two uploads each hold a turn that the other waits for.
    budgets: Vec<Arc<MemoryBudget>>,
    held: Vec<OwnedSemaphorePermit>,
    /// A turn covers the rest of the body.
    has_turn: bool,
}

impl Reservation {
    async fn grow(&mut self, bytes: usize) -> Result<()> {
        if self.has_turn {
            return Ok(());
        }
        let bytes = u32::try_from(bytes).unwrap_or(u32::MAX);
        let take =
            |budget: &Arc<MemoryBudget>| budget.bytes.clone().try_acquire_many_owned(bytes).ok();
        if let Some(taken) = self.budgets.iter().map(take).collect::<Option<Vec<_>>>() {
            if self.held.is_empty() {
                self.held = taken;
            } else {
                self.held.iter_mut().zip(taken).for_each(|(held, more)| held.merge(more));
            }
            return Ok(());
        }
        for budget in &self.budgets {
            self.held.push(budget.turns.clone().acquire_owned().await.map_err(ApiError::internal)?);
        }
        self.has_turn = true;
        Ok(())
    }
}

pub async fn read(
    payload: &mut Payload,
    declared: Option<usize>,
    limit: usize,
    reservation: &mut Reservation,
) -> Result<Bytes> {
    // A chunked body declares no length, so `collect` checks the limit too.
    if declared.is_some_and(|length| length > limit) {
        return Err(too_large(limit));
    }
    timeout(READ_TIME, collect(payload, limit, reservation, IDLE_TIMEOUT))
        .await
        .map_err(incomplete)?
}

async fn collect<E>(
    mut chunks: impl Stream<Item = Result<Bytes, E>> + Unpin,
    limit: usize,
    reservation: &mut Reservation,
    idle_timeout: Duration,
) -> Result<Bytes> {
    let mut body = Vec::new();
    while let Some(chunk) = timeout(idle_timeout, chunks.next()).await.map_err(incomplete)? {
        let chunk = chunk.map_err(incomplete)?;
        let length = body.len() + chunk.len();
        if length > limit {
            return Err(too_large(limit));
        }
        // An everyday push never waits.
        if length > SMALL_BODY {
            reservation.grow(chunk.len()).await?;
        }
        body.extend_from_slice(&chunk);
    }
    Ok(body.into())
}

fn too_large(limit: usize) -> ApiError {
    let message = format!("The request is over {limit} bytes, so nothing was done.");
    ApiError::new(ErrorCode::TooLarge, message)
}

fn incomplete<E>(_cause: E) -> ApiError {
    Reason::RequestIncomplete.into()
}

/// Takes in the rest of a refused request. Closing on a client that is still sending would reset
/// the connection, and it would see a network fault instead of the reason.
pub async fn discard(payload: &mut Payload) {
    let drain = async { while let Some(Ok(_)) = payload.next().await {} };
    timeout(DISCARD_TIME, drain).await.ok();
}

#[cfg(test)]
mod tests {
    use futures_util::{FutureExt, stream};

    use super::*;

    #[test]
    fn an_account_past_its_share_waits_for_itself_alone() {
        let uploads = Uploads::default();
        let start = |account| {
            let mut reservation = uploads.reservation(account);
            let fits = (0..16).all(|_| reservation.grow(1 << 16).now_or_never().is_some());
            fits.then_some(reservation)
        };
        let mut own: Vec<_> = (0..100).map_while(|_| start(1)).collect();
        assert_eq!(own.len(), 4);
        let others: Vec<_> = (2..200).map_while(start).collect();
        assert_eq!(others.len(), 48 + 32 - 4);
        own.pop();
        assert!(start(1).is_some());
    }

    #[tokio::test]
    async fn a_silent_upload_is_cut_off() {
        let chunks = stream::iter([Ok::<_, ()>(Bytes::from("{"))]).chain(stream::pending());
        let read = collect(chunks, 99, &mut Reservation::default(), Duration::from_millis(1)).await;
        assert!(read.unwrap_err().message.contains("did not arrive whole"));
    }
}
