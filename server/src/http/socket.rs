//! A client's socket, which completes the answers that actix gives by itself.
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

use protocol::{ErrorBody, ErrorCode};
use tokio::{
    io::{AsyncRead, AsyncWrite, ReadBuf},
    net::TcpStream,
};

use super::{connections::Counted, headers};
use crate::app::App;

/// More than a bare answer's length, and less than that of the standard headers alone.
const BARE_ANSWER: usize = 200;

pub struct Socket {
    stream: TcpStream,
    app: Arc<App>,
    /// What is still to be written in place of a bare answer.
    replacement: Option<Vec<u8>>,
    _counted: Counted,
}

impl Socket {
    pub fn new(stream: TcpStream, app: Arc<App>) -> Self {
        Self { stream, _counted: app.connections.count(), app, replacement: None }
    }

    fn complete(&self, bare: &str, error: ErrorCode, message: &str) -> io::Result<Vec<u8>> {
        let body = serde_json::to_string(&ErrorBody { error, message: message.to_owned() })?;
        let length = body.len().to_string();
        let own = [("content-type", "application/json"), ("content-length", length.as_str())];
        let mut answer = String::new();
        for line in bare.trim_end().lines().filter(|line| !line.starts_with("content-length:")) {
            answer.extend([line, "\r\n"]);
        }
        for (name, value) in own {
            answer.extend([name, ": ", value, "\r\n"]);
        }
        for (name, value) in headers::standard(&self.app.site.url) {
            answer.extend([name, ": ", value, "\r\n"]);
        }
        Ok(format!("{answer}\r\n{body}").into_bytes())
    }
}

/// The bare answer that `bytes` end with, and what it should say.
fn bare_answer(bytes: &[u8]) -> Option<(&str, ErrorCode, &'static str)> {
    if !bytes.ends_with(b"\r\n\r\n") {
        return None;
    }
    let tail = &bytes[bytes.len().saturating_sub(BARE_ANSWER)..];
    let start = tail.windows(7).rposition(|window| window == b"HTTP/1.")?;
    let bare = str::from_utf8(&tail[start..]).ok()?;
    let (code, message) = match bare.split(' ').nth(1)? {
        "400" => (ErrorCode::BadRequest, "The request is not valid HTTP, so nothing was done."),
        "408" => (ErrorCode::BadRequest, "The request did not arrive in time. Send it again."),
        "431" => (
            ErrorCode::TooLarge,
            "The request's address or headers are too large, so nothing was done. Clearing this site's cookies may help.",
        ),
        _ => return None,
    };
    // No body ends like this, since line breaks in people's text are escaped.
    bare.contains("\r\ncontent-length: 0\r\n").then_some((bare, code, message))
}

impl AsyncWrite for Socket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let this = &mut *self;
        let Some((bare, code, message)) = bare_answer(bytes) else {
            return Pin::new(&mut this.stream).poll_write(cx, bytes);
        };
        let earlier = &bytes[..bytes.len() - bare.len()];
        if !earlier.is_empty() {
            return Pin::new(&mut this.stream).poll_write(cx, earlier);
        }
        if this.replacement.is_none() {
            this.replacement = Some(this.complete(bare, code, message)?);
        }
        while let Some(rest) = this.replacement.as_mut().filter(|rest| !rest.is_empty()) {
            match ready!(Pin::new(&mut this.stream).poll_write(cx, rest))? {
                0 => return Poll::Ready(Ok(0)),
                written => drop(rest.drain(..written)),
            }
        }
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
