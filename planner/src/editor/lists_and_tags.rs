//! Creating, renaming and deleting lists and tags.

use super::Editor;
use crate::{
    change::Edit,
    id::Id,
    limits::{Limit, Refused},
    list::{Color, List},
    order, tags,
};

impl Editor<'_> {
    /// Adds a list at the end, in the colour that is used least.
    pub fn add_list(&mut self, name: &str) -> Id {
        let (id, lists) = (self.new_id(), self.planner.lists());
        let uses = |color: &Color| lists.iter().filter(|(_, list)| list.color == *color).count();
        let list = List {
            name: self.list_name(name),
            color: Color::ALL.into_iter().min_by_key(uses).unwrap_or_default(),
            order: order::at(self.now.timestamp(), self.ids_made),
        };
        self.other_edits.push(list.to_edit(id));
        id
    }

    /// Gives a list another name.
    pub fn rename_list(&mut self, id: Id, name: &str) {
        let name = self.list_name(name);
        self.edit_list(Edit::new(id).set("name", name));
    }

    /// Gives a list another colour.
    pub fn color_list(&mut self, id: Id, color: Color) {
        self.edit_list(Edit::new(id).set("color", color.as_str()));
    }

    /// Moves a list so that it comes to be at `position` in [`crate::Planner::lists`].
    pub fn move_list(&mut self, id: Id, position: usize) {
        let mut lists = self.planner.lists();
        lists.retain(|(other, _)| *other != id);
        let (before, after) = lists.split_at(position.min(lists.len()));
        let low = before.last().map(|(_, list)| list.order.as_str());
        let keys = order::make_room(low, after.iter().map(|(_, list)| list.order.clone()), 1);
        for (id, key) in std::iter::once(id).chain(after.iter().map(|(id, _)| *id)).zip(keys) {
            self.edit_list(Edit::new(id).set("order", key));
        }
    }

    /// Moves a list down by `steps`, or up if that is negative, but not past either end.
    pub fn move_list_by(&mut self, id: Id, steps: isize) {
        let position = self.planner.lists().iter().position(|(other, _)| *other == id);
        self.move_list(id, position.unwrap_or(0).saturating_add_signed(steps));
    }

    /// Removes a list. Its items stay, in no list.
    pub fn delete_list(&mut self, id: Id) {
        let now = self.now.timestamp().as_millisecond();
        // The items keep the list's id, which then counts as none. So an undo brings them back into
        // it.
        self.edit_list(Edit::new(id).set("trashed_at", now).clear("name"));
    }

    /// Renames a tag on every item. If the new name is in use, the two become one.
    pub fn rename_tag(&mut self, old: &str, new: &str) {
        match tags::normalize(new) {
            new if new.is_empty() => _ = self.refuse::<()>(Refused::NoName),
            new => self.replace_tag(old, Some(new)),
        }
    }

    /// Takes a tag off every item.
    pub fn delete_tag(&mut self, tag: &str) {
        self.replace_tag(tag, None);
    }

    fn replace_tag(&mut self, old: &str, new: Option<String>) {
        for (id, _) in self.planner.items().filter(|(_, item)| item.tags.contains(old)) {
            self.change(id, |item| {
                item.tags.remove(old);
                item.tags.extend(new.clone());
            });
        }
    }

    fn edit_list(&mut self, edit: Edit) {
        match self.planner.list(edit.id) {
            Some(_) => self.other_edits.push(edit),
            None => _ = self.refuse::<()>(Refused::Gone),
        }
    }

    fn list_name(&mut self, typed: &str) -> String {
        let name = typed.split_whitespace().collect::<Vec<_>>().join(" ");
        let too_long = Limit::ListNameLength.check_length(&name).err();
        if let Some(why) = too_long.or(name.is_empty().then_some(Refused::NoName)) {
            self.refuse::<()>(why);
        }
        name
    }
}
