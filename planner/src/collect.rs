//! Collects into a `BTreeMap` or `BTreeSet` without sorting first.
//!
//! Their `collect` compiles a whole sort for each iterator that it is used with, about 8 KB of the
//! client's download each time. For the few entries of one item, inserting is as fast.

pub(crate) trait CollectByInsert: Iterator + Sized {
    /// As `collect`: of entries with equal keys, the last one's value stays.
    fn collect_by_insert<C: Default + Extend<Self::Item>>(self) -> C {
        let mut collection = C::default();
        collection.extend(self);
        collection
    }
}

impl<I: Iterator> CollectByInsert for I {}
