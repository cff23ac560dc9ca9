//! Refused texts: typed text that its item could not take, as when the item is too large.
//!
//! Each is a row of its own, which is sealed on this device and never sent.

use planner::{change::Edit, id::Id, payload::Payload};

use crate::{Vault, collection::REFUSED_TEXT_KIND};

/// `kind` must sort first, since the collection knows such a row by how it begins.
const FIELDS: [&str; 5] = ["kind", "of", "place", "started_from", "text"];

/// An unsaved draft: what was typed into one field of one item, and refused.
#[derive(Debug, Clone, PartialEq, Eq)]
#[doc(alias = "draft")]
pub struct RefusedText {
    /// The item that it is for.
    pub item: Id,
    /// The caller's name for the field. An item has one text for each.
    pub place: String,
    /// What the field held before.
    pub started_from: String,
    /// What it holds now.
    pub text: String,
}

impl RefusedText {
    fn read(json: &[u8]) -> Option<Self> {
        let payload = Payload::parse(json).ok()?;
        let text = |field| Some(payload.get(field)?.as_str()?.to_owned());
        Some(Self {
            item: text("of")?.parse().ok()?,
            place: text("place")?,
            started_from: text("started_from")?,
            text: text("text")?,
        })
    }
}

impl Vault {
    /// The texts that were kept and not yet discarded, in any tab of this device.
    pub fn refused_texts(&self) -> Vec<RefusedText> {
        self.collection()
            .refused_texts()
            .iter()
            .filter_map(|json| RefusedText::read(json))
            .collect()
    }

    /// Keeps a text of any length through a reload or a lock, in place of the last for its field.
    pub fn keep_refused_text(&self, refused: RefusedText) {
        let RefusedText { item, place, started_from, text } = refused;
        let edit = Edit::new(self.refused_text_id(item, &place));
        let values = [REFUSED_TEXT_KIND.to_owned(), item.to_string(), place, started_from, text];
        let writes = FIELDS.into_iter().zip(values);
        self.write_refused_text(writes.fold(edit, |edit, (field, value)| edit.set(field, value)));
    }

    /// Lets go of the text that was kept for this field, if there is one.
    pub fn discard_refused_text(&self, item: Id, place: &str) {
        let id = self.refused_text_id(item, place);
        if self.collection().has_refused_text(id) {
            self.write_refused_text(FIELDS.into_iter().fold(Edit::new(id), Edit::clear));
        }
    }

    fn refused_text_id(&self, item: Id, place: &str) -> Id {
        self.keyed_id("refused-text", &[&item.0, place.as_bytes()].concat())
    }

    fn write_refused_text(&self, edit: Edit) {
        // Only a closed vault refuses it, and that has no field to type in.
        let _ = self.apply(vec![edit]);
    }
}
