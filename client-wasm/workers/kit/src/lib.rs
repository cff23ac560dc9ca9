//! The worker that draws QR codes and the recovery kit as a PDF.

mod pdf;
mod qr;

use std::fmt::Write;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::{
    pdf::{Field, Kit},
    qr::Qr,
};

/// A QR code as an SVG `viewBox`, a line break, and a path. Nothing if the text is too long.
#[wasm_bindgen]
pub fn qr_svg(text: &str) -> Option<String> {
    let Qr { side, dark } = Qr::of(text)?;
    let mut svg = format!("0 0 {side} {side}\n");
    for (column, row) in dark {
        let _ = write!(svg, "M{column} {row}h1v1h-1z");
    }
    Some(svg)
}

/// The recovery kit as a PDF.
///
/// `labels` has four lines: the title, then the labels of `server`, `email` and `code`. `advice`
/// has one paragraph on each line.
#[wasm_bindgen]
pub fn kit_pdf(server: &str, email: &str, code: &str, labels: &str, advice: &str) -> Vec<u8> {
    let mut labels = labels.lines();
    let title = labels.next().unwrap_or_default();
    let [server, email, code] = [server, email, code]
        .map(|value| Field { label: labels.next().unwrap_or_default(), value });
    pdf::render(&Kit { title, server, email, code, advice })
}
