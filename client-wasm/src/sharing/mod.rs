//! What the instance's people share, and how an item becomes part of it.

mod browse;
mod consent;
mod feed;
mod profile;

pub use self::{
    browse::Shared,
    consent::Sharing,
    feed::{Feed, Source},
    profile::Profile,
};
