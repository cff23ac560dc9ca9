//! Progress bars, error messages and empty states.

use leptos::{prelude::*, task::spawn_local};

use super::{Glyph, Icon};
use crate::text::Failure;

/// One slow action at a time, with its progress and its error.
#[derive(Clone, Copy, Default)]
pub struct Attempt {
    running: RwSignal<Option<&'static str>>,
    problem: RwSignal<Option<String>>,
}

impl Attempt {
    /// Runs `work` unless an earlier one still runs. `running` is shown meanwhile.
    pub fn run<E: Into<Failure>>(
        self,
        running: &'static str,
        work: impl Future<Output = Result<(), E>> + 'static,
    ) {
        if self.running.get_untracked().is_some() {
            return;
        }
        self.running.set(Some(running));
        self.problem.set(None);
        spawn_local(async move {
            let problem = work.await.err().map(|error| error.into().0);
            // Success may well have replaced the screen.
            self.problem.try_set(problem);
            self.running.try_set(None);
        });
    }

    /// Shows an error without having tried.
    pub fn refuse(self, problem: impl Into<Failure>) {
        self.problem.set(Some(problem.into().0));
    }

    pub fn busy(self) -> bool {
        self.running.get().is_some()
    }

    /// The progress bar or the error, whichever applies.
    pub fn view(self) -> impl IntoView {
        view! {
            {move || self.running.get().map(|label| view! { <Progress label /> })}
            <Problem message=self.problem />
        }
    }
}

/// An error, announced when it appears.
#[component]
pub fn Problem(#[prop(into)] message: Signal<Option<String>>) -> impl IntoView {
    move || {
        message.get().map(|text| {
            view! {
                <p class="notice danger" role="alert">
                    {text}
                </p>
            }
        })
    }
}

/// A bar for slow work. Without `fraction` (0 to 1) it moves by an estimate.
#[component]
pub fn Progress(
    #[prop(into)] label: String,
    #[prop(optional, into)] fraction: Option<Signal<f64>>,
) -> impl IntoView {
    let percent = move || fraction.map(|fraction| (fraction.get() * 100.0).round());
    view! {
        <div class="progress">
            <div
                class="progress-track"
                role="progressbar"
                aria-label=label.clone()
                aria-valuenow=percent
            >
                <div
                    class="progress-bar"
                    class:estimated=fraction.is_none()
                    style:width=move || format!("{}%", percent().unwrap_or(100.0))
                ></div>
            </div>
            <p class="hint" role="status">
                {label}
            </p>
        </div>
    }
}

/// What belongs in an empty place, and how to add it.
#[component]
pub fn Empty(icon: Icon, title: &'static str, text: &'static str) -> impl IntoView {
    view! {
        <div class="empty">
            <Glyph icon />
            <h2>{title}</h2>
            <p>{text}</p>
        </div>
    }
}
