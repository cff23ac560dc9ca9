//! The recovery kit as a one-page PDF, in fonts that every reader has.

use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use crate::qr::Qr;

/// In points: A4's width and Letter's height, so that it prints whole on both.
const PAGE: (f32, f32) = (595.0, 792.0);
const MARGIN: f32 = 64.0;
const QR_SIDE: f32 = 150.0;

// Lines are broken by counting, since the widths of the built-in fonts are not at hand.
const FIELD_LINE_CHARS: usize = 62;
const PARAGRAPH_LINE_BYTES: usize = 84;

const PLAIN: Name = Name(b"Helvetica");
const BOLD: Name = Name(b"Helvetica-Bold");
const FIXED: Name = Name(b"Courier-Bold");

/// Writes lines from the top of the page down.
struct Sheet {
    content: Content,
    y: f32,
}

impl Sheet {
    fn line(&mut self, font: Name, size: f32, text: &str) {
        self.y -= size * 1.45;
        self.content.begin_text().set_font(font, size).next_line(MARGIN, self.y);
        self.content.show(Str(&latin1(text))).end_text();
    }

    /// A labelled value, broken anywhere, since an address has no spaces.
    fn field(&mut self, Field { label, value }: &Field) {
        self.line(PLAIN, 10.0, label);
        for part in value.chars().collect::<Vec<_>>().chunks(FIELD_LINE_CHARS) {
            self.line(FIXED, 12.0, &String::from_iter(part));
        }
        self.y -= 10.0;
    }

    fn paragraph(&mut self, text: &str) {
        let mut line = String::new();
        for word in text.split(' ') {
            if line.len() + word.len() > PARAGRAPH_LINE_BYTES {
                self.line(PLAIN, 11.0, &std::mem::take(&mut line));
            }
            line.extend([word, " "]);
        }
        self.line(PLAIN, 11.0, &line);
        self.y -= 8.0;
    }

    /// Draws the QR code at the right edge, from the current line down.
    fn qr(&mut self, qr: &Qr) {
        let unit = QR_SIDE / qr.side as f32;
        let left = PAGE.0 - MARGIN - QR_SIDE;
        for &(column, row) in &qr.dark {
            let (x, y) = (left + column as f32 * unit, self.y - (row + 1) as f32 * unit);
            self.content.rect(x, y, unit, unit);
        }
        self.content.fill_nonzero();
    }
}

/// Encodes `text` for the built-in fonts.
///
/// They have Western letters only. Any other is spelled as its code point, which can
/// be looked up, where a question mark could not.
fn latin1(text: &str) -> Vec<u8> {
    let spell = |letter: char| match u8::try_from(letter) {
        Ok(byte) if !letter.is_control() => vec![byte],
        _ => format!("<U+{:04X}>", u32::from(letter)).into_bytes(),
    };
    text.chars().flat_map(spell).collect()
}

/// The kit's contents and texts. The page has looked the texts up in the user's language.
pub struct Kit<'a> {
    pub title: &'a str,
    pub server: Field<'a>,
    pub email: Field<'a>,
    pub code: Field<'a>,
    /// One paragraph on each line.
    pub advice: &'a str,
}

/// A value with its label.
pub struct Field<'a> {
    pub label: &'a str,
    pub value: &'a str,
}

pub fn render(kit: &Kit) -> Vec<u8> {
    let mut sheet = Sheet { content: Content::new(), y: PAGE.1 - MARGIN };
    sheet.line(BOLD, 24.0, kit.title);
    sheet.y -= 24.0;
    sheet.field(&kit.server);
    sheet.field(&kit.email);

    let below_qr = sheet.y - QR_SIDE;
    if let Some(qr) = Qr::of(kit.code.value) {
        sheet.qr(&qr);
    }
    sheet.y -= 24.0;
    sheet.line(PLAIN, 10.0, kit.code.label);
    // On two lines, the code fits beside its QR code.
    for half in kit.code.value.split('-').collect::<Vec<_>>().chunks(3) {
        sheet.line(FIXED, 26.0, &half.join("-"));
    }
    sheet.y = below_qr - 16.0;
    kit.advice.lines().for_each(|paragraph| sheet.paragraph(paragraph));
    document(kit.title, &sheet.content.finish())
}

fn document(title: &str, content: &[u8]) -> Vec<u8> {
    let [catalog, pages, page, stream, info] = [1, 2, 3, 4, 5].map(Ref::new);
    let fonts = [(PLAIN, Ref::new(6)), (BOLD, Ref::new(7)), (FIXED, Ref::new(8))];
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.document_info(info).title(TextStr(title));
    pdf.pages(pages).kids([page]).count(1);
    let mut sheet = pdf.page(page);
    sheet.parent(pages).media_box(Rect::new(0.0, 0.0, PAGE.0, PAGE.1)).contents(stream);
    sheet.resources().fonts().pairs(fonts);
    sheet.finish();
    for (name, id) in fonts {
        pdf.type1_font(id).base_font(name).encoding_predefined(Name(b"WinAnsiEncoding"));
    }
    pdf.stream(stream, content);
    pdf.finish()
}

#[cfg(test)]
mod tests {
    use super::latin1;

    #[test]
    fn letters_outside_the_fonts_stay_recoverable() {
        assert_eq!(latin1("bj\u{f8}rn"), b"bj\xf8rn");
        assert_eq!(latin1("\u{142}a\n"), b"<U+0142>a<U+000A>");
    }
}
