//! A callback that is safe to call after its view is disposed of.

use std::rc::Rc;

use leptos::prelude::*;

/// What a component calls when something happens. Unlike Leptos' `Callback`, it does nothing once
/// the view that made it is gone, which timers and answers from the server cannot rule out.
pub struct Handler<T: 'static = ()>(StoredValue<Rc<dyn Fn(T)>, LocalStorage>);

impl<T> Handler<T> {
    pub fn new(run: impl Fn(T) + 'static) -> Self {
        Self(StoredValue::new_local(Rc::new(run)))
    }

    pub fn run(self, value: T) {
        if let Some(run) = self.0.try_get_value() {
            run(value);
        }
    }
}

impl<T, F: Fn(T) + 'static> From<F> for Handler<T> {
    fn from(run: F) -> Self {
        Self::new(run)
    }
}

impl<T> Clone for Handler<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handler<T> {}
