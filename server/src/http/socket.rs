//! A TCP socket that adds our headers and error body to the responses that actix makes itself.
//!
//! A request that is malformed, too slow or has too large a head never reaches a handler. actix
//! answers it with a bare status, and has no hook for that. Such an answer is the last thing that
//! it writes, so it is replaced here by one with the standard headers and an error's body.

use std::{
    io::{self, IoSlice},
    pin::Pin,
    sync::Arc,
    task::{Context, Poll, ready},
};

use protocol::{ErrorBody, ErrorCode, Reason};
use tokio::{
    io::{AsyncRead, AsyncWrite, ReadBuf},
    net::TcpStream,
};

use super::{connections::ConnectionGuard, headers};
use crate::app::App;

/// More than a bare answer's length, and less than that of the standard headers alone.
const MAX_BARE_BYTES: usize = 200;

pub struct Socket {
    stream: TcpStream,
    app: Arc<App>,
    /// What is still to be written in place of a bare answer.
    replacement: Option<Vec<u8>>,
    _guard: ConnectionGuard,
}

impl Socket {
    pub fn new(stream: TcpStream, app: Arc<App>) -> Self {
        Self { stream, _guard: app.connections.count(), app, replacement: None }
    }

    fn complete(&self, bare: &str, error: &ErrorBody) -> io::Result<Vec<u8>> {
        let body = serde_json::to_string(error)?;
        let length = body.len().to_string();
        let own = [("content-type", "application/json"), ("content-length", length.as_str())];
        let mut response = String::new();
        for line in bare.trim_end().lines().filter(|line| !line.starts_with("content-length:")) {
            response.extend([line, "\r\n"]);
        }
        for (name, value) in own {
            response.extend([name, ": ", value, "\r\n"]);
        }
        for (name, value) in headers::standard(&self.app.site.url) {
            response.extend([name, ": ", value, "\r\n"]);
        }
        Ok(format!("{response}\r\n{body}").into_bytes())
    }
}

/// The bare answer that `bytes` end with, and what it should say.
fn bare_response(bytes: &[u8]) -> Option<(&str, ErrorBody)> {
    if !bytes.ends_with(b"\r\n\r\n") {
        return None;
    }
    let tail = &bytes[bytes.len().saturating_sub(MAX_BARE_BYTES)..];
    let start = tail.windows(7).rposition(|window| window == b"HTTP/1.")?;
    let bare = str::from_utf8(&tail[start..]).ok()?;
    let error = match bare.split(' ').nth(1)? {
        "400" => ErrorBody {
            error: ErrorCode::BadRequest,
            message: "The request is not valid HTTP, so nothing was done.".to_owned(),
        },
        "408" => Reason::RequestTimedOut.into(),
        "431" => Reason::HeadersTooLarge.into(),
        _ => return None,
    };
    // No body ends like this, since line breaks in people's text are escaped.
    bare.contains("\r\ncontent-length: 0\r\n").then_some((bare, error))
}

impl AsyncWrite for Socket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let this = &mut *self;
        let Some((bare, error)) = bare_response(bytes) else {
            return Pin::new(&mut this.stream).poll_write(cx, bytes);
        };
        // An earlier response on the connection may share this write. It goes first, and actix then
        // calls again with the rest.
        let earlier = &bytes[..bytes.len() - bare.len()];
        if !earlier.is_empty() {
            return Pin::new(&mut this.stream).poll_write(cx, earlier);
        }
        if this.replacement.is_none() {
            this.replacement = Some(this.complete(bare, &error)?);
        }
        while let Some(rest) = this.replacement.as_mut().filter(|rest| !rest.is_empty()) {
            match ready!(Pin::new(&mut this.stream).poll_write(cx, rest))? {
                0 => return Poll::Ready(Ok(0)),
                written => drop(rest.drain(..written)),
            }
        }
        // actix must hear that its own bytes were written, however many went in their place.
        Poll::Ready(Ok(bare.len()))
    }

    /// actix uses this for an answer with a body, which is never a bare one.
    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        parts: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.stream).poll_write_vectored(cx, parts)
    }

    fn is_write_vectored(&self) -> bool {
        self.stream.is_write_vectored()
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(cx)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(cx)
    }
}

impl AsyncRead for Socket {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(cx, buffer)
    }
}
