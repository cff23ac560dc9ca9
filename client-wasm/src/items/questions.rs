//! The dialogs that come before an action: which occurrences it is for, and "Delete for ever?".
//!
//! The shell draws them, since the row or menu that asks may be gone before the answer.

use std::rc::Rc;

use leptos::prelude::*;
use planner::{editor::Scope, occurrence::Entry};

use crate::{
    session::Session,
    ui::{Confirm, Dialog},
};

#[derive(Clone)]
enum Question {
    Scope { title: &'static str, scopes: &'static [Scope], then: Rc<dyn Fn(Scope)> },
    DeleteForEver { warning: String, then: Rc<dyn Fn()> },
}

/// Opens those dialogs, one at a time.
#[derive(Clone, Copy)]
pub struct Questions {
    session: Session,
    asked: RwSignal<Option<Question>, LocalStorage>,
}

impl Questions {
    /// Makes the instance that [`Self::get`] returns inside the current view.
    pub fn provide(session: Session) -> Self {
        let questions = Self { session, asked: RwSignal::new_local(None) };
        provide_context(questions);
        questions
    }

    /// The shell's instance, for any view inside it.
    pub fn get() -> Self {
        expect_context()
    }

    /// The label of the button that chooses `scope`.
    pub fn scope_name(scope: Scope) -> &'static str {
        match scope {
            Scope::This => t!("items-scope-this"),
            Scope::Following => t!("items-scope-following"),
            Scope::All => t!("items-scope-all"),
        }
    }

    /// Asks which occurrences are meant, unless `entry` happens once. Cancelling calls nothing.
    pub fn ask_scope(self, entry: Entry, title: &'static str, then: impl Fn(Scope) + 'static) {
        match untrack(|| self.session.read_now(|planner, now| planner.scopes(entry, now))) {
            [] | [_] => then(Scope::This),
            scopes => self.asked.set(Some(Question::Scope { title, scopes, then: Rc::new(then) })),
        }
    }

    /// Shows `warning`, and calls `then` if the user confirms.
    pub fn confirm_delete_for_ever(self, warning: String, then: impl Fn() + 'static) {
        self.asked.set(Some(Question::DeleteForEver { warning, then: Rc::new(then) }));
    }

    /// The open dialog, if any.
    pub fn view(self) -> impl IntoView {
        let on_close = move |()| self.asked.set(None);
        let dialog = move |question| match question {
            Question::Scope { title, scopes, then } => {
                let then = StoredValue::new_local(then);
                let choice = move |&scope: &Scope| {
                    let press = move |_| {
                        on_close(());
                        then.get_value()(scope);
                    };
                    view! {
                        <button class="button large" autofocus=scope == Scope::This on:click=press>
                            {Self::scope_name(scope)}
                        </button>
                    }
                };
                view! {
                    <Dialog title on_close>
                        <div class="stack tight">{scopes.iter().map(choice).collect_view()}</div>
                    </Dialog>
                }
                .into_any()
            }
            Question::DeleteForEver { warning, then } => view! {
                <Confirm
                    title=t!("items-for-ever-title")
                    action=t!("items-for-ever-confirm")
                    on_confirm=move |()| then()
                    on_close
                >
                    <p>{warning}</p>
                </Confirm>
            }
            .into_any(),
        };
        move || self.asked.get().map(dialog)
    }
}
