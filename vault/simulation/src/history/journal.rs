//! The journal: what the person wrote and what they saw, and so what must be there in the end.
//!
//! It knows nothing of clocks or of the merge. Every value is written once, so it names its edit.

use std::collections::BTreeMap;

use planner::{change::Edit, id::Id, item::Item};

/// A device and one of its tabs.
pub type Tab = (usize, usize);

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Field {
    Title,
    Notes,
    Place,
    /// A new tag each time.
    Tag,
}

/// In the order in which they were made.
#[derive(Default)]
pub struct Journal {
    entries: Vec<Entry>,
    save_states: Vec<SaveState>,
}

/// Stands for one edit, to ask whether it was called saved.
#[derive(Debug, Clone, Copy)]
pub struct Mark(usize);

struct SaveState {
    /// Until that tab closes.
    tab: Option<Tab>,
    safety: Safety,
}

#[derive(Debug)]
struct Entry {
    row: Id,
    field: Field,
    value: String,
    /// The entry whose value the tab showed.
    replaced: Option<usize>,
    /// It was stamped by a wrong clock, or after an entry that was.
    skewed: bool,
    mark: Mark,
}

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
enum Safety {
    /// The tab has not called it saved, so a crash may lose it.
    Unsaved,
    /// Perhaps only on the server, so a restore and a crash together may lose it.
    Saved,
    OnDisk,
}

impl Field {
    fn of(self, item: &Item) -> Option<&str> {
        match self {
            Self::Title => Some(&item.title),
            Self::Notes => Some(&item.notes),
            Self::Place => Some(&item.location.label),
            Self::Tag => None,
        }
    }
}

impl Journal {
    pub fn write(
        &mut self,
        tab: Tab,
        row: Id,
        field: Field,
        shown: Option<&Item>,
        skewed: bool,
    ) -> Edit {
        let value = format!("v{}", self.entries.len());
        let edit = match field {
            Field::Title => Edit::new(row).set("title", &*value),
            Field::Notes => Edit::new(row).set("notes", &*value),
            Field::Place => Edit::new(row).set("loc_label", &*value),
            Field::Tag => Edit::new(row).set(format!("tags/{value}"), true),
        };
        let replaced = shown.and_then(|item| self.find(field.of(item)?));
        let skewed = skewed || replaced.is_some_and(|earlier| self.entries[earlier].skewed);
        let mark = self.mark(tab);
        self.entries.push(Entry { row, field, value, replaced, skewed, mark });
        edit
    }

    pub fn mark(&mut self, tab: Tab) -> Mark {
        self.save_states.push(SaveState { tab: Some(tab), safety: Safety::Unsaved });
        Mark(self.save_states.len() - 1)
    }

    pub fn was_saved(&self, mark: Mark, restored: bool) -> bool {
        self.save_states[mark.0].safety >= if restored { Safety::OnDisk } else { Safety::Saved }
    }

    pub fn note_saved(&mut self, tab: Tab, on_disk: bool) {
        for entry in self.save_states.iter_mut().filter(|entry| entry.tab == Some(tab)) {
            if entry.safety != Safety::OnDisk {
                entry.safety = if on_disk { Safety::OnDisk } else { Safety::Saved };
            }
        }
    }

    pub fn forget_tab(&mut self, tab: Tab) {
        self.save_states
            .iter_mut()
            .for_each(|entry| entry.tab = entry.tab.filter(|own| *own != tab));
    }

    /// Panics if a saved edit is lost. `checked` is told of each rule that applied to one.
    pub fn check(
        &self,
        items: &BTreeMap<Id, Item>,
        restored: bool,
        checked: &dyn Fn(&'static str),
    ) {
        let saved = self
            .entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| self.was_saved(entry.mark, restored));
        for (index, entry) in saved {
            let item =
                items.get(&entry.row).unwrap_or_else(|| panic!("lost the item of {entry:?}"));
            let Some(present) = entry.field.of(item) else {
                assert!(item.tags.contains(&entry.value), "lost {entry:?}: {item:?}");
                checked("a saved tag is present");
                continue;
            };
            let winner = self.find(present).unwrap_or_else(|| panic!("lost {entry:?}: {item:?}"));
            assert!(winner == index || !self.builds_on(index, winner), "undid {entry:?}: {item:?}");
            let clocks_right = !entry.skewed && !self.entries[winner].skewed;
            if clocks_right && winner != index {
                assert!(winner > index, "an earlier edit beat {entry:?}: {item:?}");
                checked("only a later edit replaces a saved one");
            }
            if entry.field != Field::Place {
                let kept = item.conflicts.iter().filter_map(|conflict| self.find(&conflict.text));
                let accounted = kept.chain([winner]).any(|later| self.builds_on(later, index));
                assert!(accounted, "lost the text of {entry:?}: {item:?}");
                checked("a saved text is accounted for");
            }
        }
        items
            .values()
            .flat_map(|item| &item.conflicts)
            .for_each(|kept| self.check_has_rival(&kept.text));
    }

    /// A text is kept only if another was written without sight of it.
    fn check_has_rival(&self, text: &str) {
        let index = self.find(text).unwrap();
        let kept = &self.entries[index];
        let is_rival = |(other, entry): (usize, &Entry)| {
            (entry.row, entry.field) == (kept.row, kept.field)
                && !self.builds_on(other, index)
                && !self.builds_on(index, other)
        };
        assert!(
            self.entries.iter().enumerate().any(is_rival),
            "a conflict without a rival: {kept:?}"
        );
    }

    fn find(&self, value: &str) -> Option<usize> {
        value.strip_prefix('v')?.parse().ok()
    }

    /// Whether `later` is `earlier`, or replaced it knowingly, in any number of steps.
    fn builds_on(&self, later: usize, earlier: usize) -> bool {
        std::iter::successors(Some(later), |index| self.entries[*index].replaced)
            .any(|index| index == earlier)
    }
}
