//! The security headers of every answer.

use super::site::PublicUrl;

pub const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; \
    img-src 'self' data:; font-src 'self'; connect-src 'self'; worker-src 'self'; \
    manifest-src 'self'; base-uri 'self'; form-action 'none'; frame-ancestors 'none'";

const ALWAYS: &[(&str, &str)] = &[
    ("cache-control", "no-store"),
    ("content-security-policy", POLICY),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("permissions-policy", "camera=(), microphone=(), payment=(), usb=()"),
    ("referrer-policy", "no-referrer"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
];

/// On every answer, unless the handler sets its own.
pub fn standard(url: &PublicUrl) -> impl Iterator<Item = (&'static str, &'static str)> {
    let hsts = url.is_https().then_some(("strict-transport-security", "max-age=31536000"));
    ALWAYS.iter().copied().chain(hsts)
}
