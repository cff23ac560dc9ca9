//! An occurrence as the calendar's layouts take it.

use super::Span;
use crate::occurrence::Entry;

/// An occurrence with its span on the viewer's clock.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Planned {
    /// See [`Planner::occurrence`](crate::Planner::occurrence).
    pub entry: Entry,
    /// When it is.
    pub span: Span,
    /// Whether it is a task that was ticked off.
    pub done: bool,
}
