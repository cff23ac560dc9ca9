//! The browser's own services, in the shapes that the vault and the views need.

pub mod page;
pub mod worker;
