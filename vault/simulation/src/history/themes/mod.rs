//! Themes: kinds of use beyond plain edits, such as undo and the Trash. The seed picks some.

mod checklist;
mod long_notes;
mod quota;
mod theme;
mod trash;
mod undo;

pub use self::theme::{End, Theme, Turn};

/// The quota that the server must have for the history of `seed`, in bytes.
pub fn quota_for(seed: u64) -> usize {
    if seed.is_multiple_of(4) { quota::BYTES } else { 1 << 30 }
}

pub fn for_seed(seed: u64) -> Vec<Box<dyn Theme>> {
    fn theme<T: Theme + Default + 'static>() -> Box<dyn Theme> {
        Box::<T>::default()
    }
    match seed % 4 {
        0 => vec![theme::<quota::Quota>(), theme::<trash::Trash>(), theme::<undo::Undo>()],
        1 => vec![theme::<trash::Trash>(), theme::<undo::Undo>()],
        // Such rows are slow to merge.
        2 if seed % 16 == 2 => vec![theme::<long_notes::LongNotes>()],
        2 => vec![theme::<undo::Undo>()],
        _ => vec![theme::<checklist::Checklist>()],
    }
}
