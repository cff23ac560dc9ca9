//! QR codes, as the positions of their dark modules.

use fast_qr::{ECL, QRBuilder};

/// The blank border that scanners need, in modules.
const QUIET_ZONE: usize = 4;

/// A QR code's dark modules as (column, row), inside a square of `side` that includes the border.
pub struct Qr {
    pub side: usize,
    pub dark: Vec<(usize, usize)>,
}

impl Qr {
    /// `None` if the text is too long for a QR code.
    pub fn of(text: &str) -> Option<Self> {
        let code = QRBuilder::new(text).ecl(ECL::M).build().ok()?;
        // `data` always has room for the largest code.
        let modules = code.data.iter().take(code.size * code.size).enumerate();
        let dark = modules
            .filter(|(_, module)| module.value())
            .map(|(at, _)| (at % code.size + QUIET_ZONE, at / code.size + QUIET_ZONE));
        Some(Self { side: code.size + 2 * QUIET_ZONE, dark: dark.collect() })
    }
}
