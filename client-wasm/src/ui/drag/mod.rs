//! Drag and drop by mouse, pen or finger, for any view.
//!
//! A [`DragController`] follows the pointer from press to drop. The view implements
//! [`DragSurface`], which says what lies under the pointer and what a drop does, and picks its
//! [`DragOptions`].
//!
//! This is built on pointer events, since HTML drag and drop does not start from a touch in every
//! browser.

mod controller;
mod surface;

pub use self::{
    controller::DragController,
    surface::{DragOptions, DragSurface, OnEscape, Point, Pointer},
};
