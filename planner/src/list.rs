//! User-made lists (projects), and their colours.

use crate::{
    change::Edit,
    fields::{Fields, Raw},
    id::Id,
    order,
};

/// A named group of items. An item names its list, so two devices can fill one at once.
#[doc(alias = "project")]
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct List {
    /// One line.
    pub name: String,
    /// Marks the list and its items.
    pub color: Color,
    /// Its place in the sidebar. See [`order`].
    pub order: String,
}

/// A list's colour. It is stored by name, so that each theme can choose its own shade.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Color {
    #[default]
    Blue,
    Green,
    Orange,
    Purple,
    Red,
    Teal,
    Yellow,
    Pink,
    Gray,
}

impl Color {
    /// Every colour, in the order in which new lists get them.
    pub const ALL: [Self; 9] = {
        use Color::*;
        [Blue, Green, Orange, Purple, Red, Teal, Yellow, Pink, Gray]
    };

    /// The stored name, in lower case.
    pub fn as_str(self) -> &'static str {
        ["blue", "green", "orange", "purple", "red", "teal", "yellow", "pink", "gray"]
            [self as usize]
    }
}

impl List {
    /// The edit that stores this list as the new row `id`.
    pub fn to_edit(&self, id: Id) -> Edit {
        Edit::new(id)
            .set("kind", "list")
            .set("name", self.name.as_str())
            .set("color", self.color.as_str())
            .set("order", self.order.as_str())
    }

    /// `None` for a list that was deleted.
    pub(crate) fn read(fields: &Fields) -> Option<Self> {
        if fields.get("trashed_at").is_some_and(|at| !at.is_null()) {
            return None;
        }
        let text = |name| fields.get(name).and_then(Raw::string).unwrap_or_default();
        let color = text("color");
        Some(Self {
            name: text("name"),
            // A later release may add colours.
            color: Color::ALL.into_iter().find(|known| known.as_str() == color).unwrap_or_default(),
            order: Some(text("order")).filter(|key| order::is_valid(key)).unwrap_or_default(),
        })
    }
}
