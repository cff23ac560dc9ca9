//! The handler that serves the web client's files.

use actix_web::http::{StatusCode, header};

use super::{request::Request, response::Response};
use crate::{
    client_files::INDEX,
    error::{ApiError, Result},
};

/// Serves a file by its name. Any other path is a route of the app, and gets the index.
pub fn serve(request: &Request) -> Result<Response> {
    let (client, base) = (&request.app.client, request.app.site.url.path());
    let hashed = request.param.starts_with("assets/");
    if request.param == "metrics" {
        return Err(ApiError::not_found(
            "Metrics have an address of their own: set --metrics-listen.",
        ));
    }
    // A missing script must get a 404, and not a page of HTML in its place.
    let is_app_route = !hashed && !request.param.contains('.');
    let found = client.get(&request.param, base);
    let Some((file, tag)) = found.or_else(|| client.get(INDEX, base).filter(|_| is_app_route))
    else {
        return Err(ApiError::not_found(if client.is_empty() {
            "This server was built without its client, and serves only the API."
        } else {
            "The server has no such file. Reload to update the app."
        }));
    };

    // Under a sub-path, the index's `<base>` is rewritten, so its stored bytes will not do.
    let as_stored = !file.is_index() || base == "/";
    let response = if request.header("if-none-match").is_some_and(|known| known.contains(tag)) {
        Response::empty(StatusCode::NOT_MODIFIED)
    } else if as_stored && request.header("accept-encoding").is_some_and(accepts_brotli) {
        Response::bytes(file.media_type, file.brotli).with_header(header::CONTENT_ENCODING, "br")
    } else {
        Response::bytes(file.media_type, client.decoded(file, base)?)
    };
    // An asset's name holds its hash. All else is revalidated, so that an upgrade is noticed.
    let caching = if hashed { "public, max-age=31536000, immutable" } else { "no-cache" };
    Ok(response
        .with_header(header::CACHE_CONTROL, caching)
        .with_header(header::ETAG, format!("W/{tag}"))
        .with_header(header::VARY, "Accept-Encoding"))
}

fn accepts_brotli(accepted: &str) -> bool {
    accepted.split(',').any(|coding| {
        let (name, weight) = coding.split_once(';').unwrap_or((coding, ""));
        let weight = weight.trim().strip_prefix("q=").and_then(|q| q.parse::<f32>().ok());
        name.trim().eq_ignore_ascii_case("br") && weight != Some(0.0)
    })
}
