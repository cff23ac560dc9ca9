//! Rules that say when an item comes again.
