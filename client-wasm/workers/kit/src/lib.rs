//! The worker that draws QR codes and the recovery kit as a PDF.

mod pdf;

use std::fmt::Write;

use fast_qr::{ECL, QRBuilder};
use wasm_bindgen::prelude::wasm_bindgen;

/// The blank border that scanners need, in modules.
const QUIET_ZONE: usize = 4;

/// A QR code's dark modules as (column, row), inside a square of `side` that includes the border.
struct Qr {
    side: usize,
    dark: Vec<(usize, usize)>,
}

impl Qr {
    fn of(text: &str) -> Result<Self, String> {
        let code = QRBuilder::new(text).ecl(ECL::M).build();
        let code = code.map_err(|_| "This text is too long for a QR code.")?;
        let modules = code.data.iter().take(code.size * code.size).enumerate();
        let dark = modules
            .filter(|(_, module)| module.value())
            .map(|(at, _)| (at % code.size + QUIET_ZONE, at / code.size + QUIET_ZONE));
        Ok(Self { side: code.size + 2 * QUIET_ZONE, dark: dark.collect() })
    }
}

/// An SVG `viewBox`, a line break, and the path of the code.
#[wasm_bindgen]
pub fn qr_svg(text: &str) -> Result<String, String> {
    let Qr { side, dark } = Qr::of(text)?;
    let mut svg = format!("0 0 {side} {side}\n");
    for (column, row) in dark {
        let _ = write!(svg, "M{column} {row}h1v1h-1z");
    }
    Ok(svg)
}

/// The kit as one page. `advice` has one paragraph on each line.
#[wasm_bindgen]
pub fn kit_pdf(server: &str, email: &str, code: &str, advice: &str) -> Result<Vec<u8>, String> {
    Ok(pdf::kit(server, email, code, &Qr::of(code)?, advice))
}
