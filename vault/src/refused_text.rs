//! Typed text that its item could not take. It stays on this device, sealed, and is never sent.

use planner::{change::Edit, id::Id, payload::Payload};

use crate::{Vault, replica::Json};

/// How such a row begins. Fields are written in order, and its others sort after `kind`.
const BEGINNING: &[u8] = br#"{"kind":"refused_text","#;
const FIELDS: [&str; 5] = ["kind", "of", "place", "started_from", "text"];

/// What was typed into one field of one item.
#[derive(Debug, Clone, PartialEq, Eq)]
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

pub(crate) fn is_refused_text(json: &[u8]) -> bool {
    json.starts_with(BEGINNING)
}

impl RefusedText {
    fn read(json: &Json) -> Option<Self> {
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
        self.look(|state| {
            let (rows, ids) = (&state.replica.rows, &state.replica.index.refused_texts);
            ids.iter().filter_map(|id| RefusedText::read(rows.get(id)?.view.as_ref()?)).collect()
        })
    }

    /// Keeps a text of any length through a reload or a lock, in place of the last for its field.
    pub fn keep_refused_text(&self, refused: RefusedText) {
        let RefusedText { item, place, started_from, text } = refused;
        let edit = Edit::new(self.refused_text_id(item, &place));
        let values = ["refused_text".to_owned(), item.to_string(), place, started_from, text];
        let writes = FIELDS.into_iter().zip(values);
        self.write_refused_text(writes.fold(edit, |edit, (field, value)| edit.set(field, value)));
    }

    /// Lets go of the text that was kept for this field, if there is one.
    pub fn discard_refused_text(&self, item: Id, place: &str) {
        let id = self.refused_text_id(item, place);
        if self.look(|state| state.replica.index.refused_texts.contains(&id)) {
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
