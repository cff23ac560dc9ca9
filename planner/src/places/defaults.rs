//! What adding to or dropping on a place does, and the days meant by "next week" and "the weekend".

use jiff::civil::{Date, Weekday};

use super::Place;
use crate::{
    id::Id,
    item::Item,
    when::{When, add_days},
};

/// What dropping entries on a place does to them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum DropAction {
    /// Plans them for this day. `None` takes their date away.
    MoveToDay(Option<Date>),
    /// Puts them in this list.
    MoveToList(Id),
    /// Gives them this tag.
    AddTag(String),
    /// Deletes them.
    Trash,
}

impl Place {
    /// What it takes for an entry to show here. `None` for a place that takes no drops.
    pub fn drop_action(&self, today: Date) -> Option<DropAction> {
        Some(match self {
            Self::Today => DropAction::MoveToDay(Some(today)),
            Self::Upcoming => DropAction::MoveToDay(Some(add_days(today, 1))),
            Self::Someday => DropAction::MoveToDay(None),
            Self::List(id) => DropAction::MoveToList(*id),
            Self::Tag(tag) => DropAction::AddTag(tag.clone()),
            Self::Trash => DropAction::Trash,
            Self::Logbook | Self::Search(_) => return None,
        })
    }

    /// Gives a draft what it takes to show here, unless it already says otherwise.
    #[doc(alias = "apply_defaults")]
    pub fn adopt(&self, draft: &mut Item, today: Date) {
        match self.drop_action(today) {
            Some(DropAction::MoveToDay(Some(day))) => _ = draft.start.get_or_insert(When::Day(day)),
            Some(DropAction::MoveToList(id)) => _ = draft.list.get_or_insert(id),
            Some(DropAction::AddTag(tag)) => _ = draft.tags.insert(tag),
            Some(DropAction::MoveToDay(None) | DropAction::Trash) | None => {}
        }
    }

    /// Whether the order of its entries is the user's to change, with
    /// [`Editor::reorder`](crate::editor::Editor::reorder).
    pub fn is_reorderable(&self) -> bool {
        !matches!(self, Self::Logbook | Self::Trash | Self::Search(_))
    }
}

/// The first day of the next week.
///
/// ```
/// # use jiff::civil::{Weekday, date};
/// let monday = date(2027, 1, 11);
/// assert_eq!(planner::places::next_week(monday, Weekday::Monday), date(2027, 1, 18));
/// ```
pub fn next_week(today: Date, week_start: Weekday) -> Date {
    today.nth_weekday(1, week_start).unwrap_or(today)
}

/// The first Saturday after today.
pub fn weekend(today: Date) -> Date {
    next_week(today, Weekday::Saturday)
}
