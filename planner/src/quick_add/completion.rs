//! Autocompletion of the `#tag` or `@list` that a line ends in.

use crate::{Planner, search::fold};

/// A tag or a list whose name is being typed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Completing<'a> {
    /// What follows the `#` so far. In a line a tag ends at a space, so offer none that holds one.
    Tag(&'a str),
    /// What follows the `@` so far.
    List(&'a str),
}

/// The `#tag` or `@list` that `line` ends in, and the byte at which its name starts.
///
/// ```
/// # use planner::quick_add::{Completing, completing};
/// assert_eq!(completing("Buy skis #win"), Some((10, Completing::Tag("win"))));
/// assert_eq!(completing("Buy skis @"), Some((10, Completing::List(""))));
/// assert_eq!(completing("Buy skis #winter "), None);
/// ```
pub fn completing(line: &str) -> Option<(usize, Completing<'_>)> {
    let word = line.rsplit(char::is_whitespace).next()?;
    let (mark, name) = word.split_at_checked(1)?;
    let completing = match mark {
        "#" => Completing::Tag(name),
        "@" => Completing::List(name),
        _ => return None,
    };
    Some((line.len() - name.len(), completing))
}

/// A list's name as it is typed after `@`: without the emoji or other marks in front of it.
///
/// ```
/// assert_eq!(planner::quick_add::typed_list_name("✈ Work trips"), "Work trips");
/// ```
pub fn typed_list_name(name: &str) -> &str {
    name.trim_start_matches(|c: char| !c.is_alphanumeric())
}

/// Whether to offer a new list for an `@name` that matches none. "@5" is more likely a time.
pub fn could_name_new_list(typed: &str) -> bool {
    typed.starts_with(char::is_alphabetic)
}

impl Planner {
    /// The lists whose names hold `typed`, each as it is typed after `@`.
    pub fn suggest_lists(&self, typed: &str) -> Vec<&str> {
        let typed = fold(typed);
        let names = self.list_names().into_iter().map(|(_, name)| name);
        names.filter(|name| fold(name).contains(&typed)).map(typed_list_name).collect()
    }
}
