//! Hushday's views and browser adapters.
