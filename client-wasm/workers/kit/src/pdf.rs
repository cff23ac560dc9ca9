//! Lays the kit out on a page that fits both A4 and Letter, in fonts that every reader has.

use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use crate::Qr;

const TITLE: &str = "Hushday recovery kit";
const PAGE: (f32, f32) = (595.0, 792.0);
const MARGIN: f32 = 64.0;
const QR_SIDE: f32 = 150.0;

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
    fn fact(&mut self, label: &str, value: &str) {
        self.line(PLAIN, 10.0, label);
        for part in value.chars().collect::<Vec<_>>().chunks(62) {
            self.line(FIXED, 12.0, &String::from_iter(part));
        }
        self.y -= 10.0;
    }

    fn paragraph(&mut self, text: &str) {
        let mut line = String::new();
        for word in text.split(' ') {
            if line.len() + word.len() > 84 {
                self.line(PLAIN, 11.0, &std::mem::take(&mut line));
            }
            line.extend([word, " "]);
        }
        self.line(PLAIN, 11.0, &line);
        self.y -= 8.0;
    }

    /// At the right edge, from the current line down.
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

/// The built-in fonts have Western letters only. Any other is spelled as its code point, which can
/// be looked up, where a question mark could not.
fn latin1(text: &str) -> Vec<u8> {
    let spell = |letter: char| match u8::try_from(letter) {
        Ok(byte) if !letter.is_control() => vec![byte],
        _ => format!("<U+{:04X}>", u32::from(letter)).into_bytes(),
    };
    text.chars().flat_map(spell).collect()
}

pub fn kit(server: &str, email: &str, code: &str, qr: &Qr, advice: &str) -> Vec<u8> {
    let mut sheet = Sheet { content: Content::new(), y: PAGE.1 - MARGIN };
    sheet.line(BOLD, 24.0, TITLE);
    sheet.y -= 24.0;
    sheet.fact("Server", server);
    sheet.fact("Email", email);

    let below_qr = sheet.y - QR_SIDE;
    sheet.qr(qr);
    sheet.y -= 24.0;
    sheet.line(PLAIN, 10.0, "Recovery code");
    for half in code.split('-').collect::<Vec<_>>().chunks(3) {
        sheet.line(FIXED, 26.0, &half.join("-"));
    }
    sheet.y = below_qr - 16.0;
    advice.lines().for_each(|paragraph| sheet.paragraph(paragraph));
    document(&sheet.content.finish())
}

fn document(content: &[u8]) -> Vec<u8> {
    let [catalog, pages, page, stream, info] = [1, 2, 3, 4, 5].map(Ref::new);
    let fonts = [(PLAIN, Ref::new(6)), (BOLD, Ref::new(7)), (FIXED, Ref::new(8))];
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(pages);
    pdf.document_info(info).title(TextStr(TITLE));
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
