//! Why the planner refused an edit, in words.

use planner::limits::Refused;

use super::ToText;

impl ToText for Refused {
    fn to_text(&self) -> String {
        self.to_string()
    }
}
