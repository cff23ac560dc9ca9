//! Reading a request's body, within limits of size and time.

use std::time::Duration;

use actix_web::web::{Bytes, Payload};
use futures_util::StreamExt;
use protocol::ErrorCode;
use tokio::time::timeout;

use crate::refusal::{Refusal, Result};

/// Enough for a full push over a very slow connection.
const READ_TIME: Duration = Duration::from_secs(300);
const DISCARD_TIME: Duration = Duration::from_secs(2);

pub async fn read(payload: &mut Payload, declared: Option<usize>, limit: usize) -> Result<Bytes> {
    let too_large = || {
        let message = format!("The request is over {limit} bytes, so nothing was done.");
        Refusal::new(ErrorCode::TooLarge, message)
    };
    let cut_off = || Refusal::bad_request("The request did not arrive whole. Send it again.");
    let declared = declared.unwrap_or(0);
    if declared > limit {
        return Err(too_large());
    }
    let collect = async {
        let mut body = Vec::with_capacity(declared);
        while let Some(chunk) = payload.next().await {
            let chunk = chunk.map_err(|_| cut_off())?;
            if body.len() + chunk.len() > limit {
                return Err(too_large());
            }
            body.extend_from_slice(&chunk);
        }
        Ok(body.into())
    };
    timeout(READ_TIME, collect).await.map_err(|_| cut_off())?
}

/// Takes in the rest of a refused request. Closing on a client that is still sending would reset
/// the connection, and it would see a network fault instead of the reason.
pub async fn discard(payload: &mut Payload) {
    let drain = async { while let Some(Ok(_)) = payload.next().await {} };
    timeout(DISCARD_TIME, drain).await.ok();
}
