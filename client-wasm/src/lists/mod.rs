//! The pages that list items: Today, Upcoming, Someday, Logbook, Trash, search, a list and a tag.
//!
//! The planner decides what a page holds: `Planner::lines` turns a `Place` into headings and
//! entries. A page keeps those in a [`listing::Listing`], and [`lines`] draws the visible ones, each
//! entry as a [`row::Row`]. To complete, move or delete an item, rows, menus and keys all call
//! [`Actions`](crate::items::Actions).

mod add_box;
mod drag;
mod facts;
mod heading;
mod keys;
mod lines;
mod list;
mod list_dialog;
mod listing;
mod menu;
mod page_parts;
mod pages;
mod row;
mod search;
mod selection_bar;
mod tag;
mod viewport;

pub use self::{
    list::list,
    list_dialog::ListDialog,
    pages::{logbook, someday, today, trash, upcoming},
    search::search,
    tag::tag,
};
