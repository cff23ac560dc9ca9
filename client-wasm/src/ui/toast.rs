//! Toasts: a short message at the foot of the window, with at most one action.

use std::{rc::Rc, time::Duration};

use leptos::prelude::*;

use crate::browser::timer::Timer;

const SHOWN_FOR: Duration = Duration::from_secs(7);

/// A button's name, and what it does.
type Action = (&'static str, Rc<dyn Fn()>);

#[derive(Clone)]
struct Toast {
    text: String,
    action: Option<Action>,
}

/// Shows one message at a time; a new one replaces the last.
#[derive(Clone, Copy)]
pub struct Toasts {
    current: RwSignal<Option<Toast>, LocalStorage>,
    timer: Timer,
}

impl Toasts {
    pub fn new() -> Self {
        Self { current: RwSignal::new_local(None), timer: Timer::new() }
    }

    pub fn say(self, text: impl Into<String>) {
        self.show(Toast { text: text.into(), action: None });
    }

    pub fn offer(self, text: impl Into<String>, action: &'static str, run: impl Fn() + 'static) {
        self.show(Toast { text: text.into(), action: Some((action, Rc::new(run))) });
    }

    pub fn dismiss(self) {
        self.current.try_set(None);
    }

    fn show(self, toast: Toast) {
        self.current.try_set(Some(toast));
        self.restart_timer();
    }

    fn restart_timer(self) {
        self.timer.after(SHOWN_FOR, move || self.dismiss());
    }
}

#[component]
pub fn ToastArea(toasts: Toasts) -> impl IntoView {
    let toast = move |Toast { text, action }| {
        let button = action.map(|(name, run)| {
            let press = move |_| {
                toasts.dismiss();
                run();
            };
            view! { <button on:click=press>{name}</button> }
        });
        // It stays while its button has the focus, so a keyboard user is not cut short.
        view! {
            <div
                class="toast"
                on:focusin=move |_| toasts.timer.cancel()
                on:focusout=move |_| toasts.restart_timer()
            >
                <span>{text}</span>
                {button}
            </div>
        }
    };
    view! {
        <div class="toasts" aria-live="polite">
            {move || toasts.current.get().map(toast)}
        </div>
    }
}
