//! What an action may have to ask first. The dialogs outlive the row or menu that asked.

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
    ForEver { what: String, then: Rc<dyn Fn()> },
}

#[derive(Clone, Copy)]
pub struct Questions {
    session: Session,
    asked: RwSignal<Option<Question>, LocalStorage>,
}

impl Questions {
    pub fn provide(session: Session) -> Self {
        let questions = Self { session, asked: RwSignal::new_local(None) };
        provide_context(questions);
        questions
    }

    /// For any view below the shell.
    pub fn get() -> Self {
        expect_context()
    }

    pub fn scope_name(scope: Scope) -> &'static str {
        match scope {
            Scope::This => "This one",
            Scope::Following => "This and following",
            Scope::All => "All",
        }
    }

    /// Asks which occurrences are meant, unless `entry` happens once. Cancelling calls nothing.
    pub fn scope(self, entry: Entry, title: &'static str, then: impl Fn(Scope) + 'static) {
        match untrack(|| self.session.read_now(|planner, now| planner.scopes(entry, now))) {
            [] | [_] => then(Scope::This),
            scopes => self.asked.set(Some(Question::Scope { title, scopes, then: Rc::new(then) })),
        }
    }

    /// Asks before `what` is deleted for ever.
    pub fn for_ever(self, what: String, then: impl Fn() + 'static) {
        self.asked.set(Some(Question::ForEver { what, then: Rc::new(then) }));
    }

    pub fn view(self) -> impl IntoView {
        let on_close = move |()| self.asked.set(None);
        let ask = move |question| match question {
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
            Question::ForEver { what, then } => view! {
                <Confirm
                    title="Delete for ever?"
                    action="Delete for ever"
                    on_confirm=move |()| then()
                    on_close
                >
                    <p>{what}" will be gone from every device. This cannot be undone."</p>
                </Confirm>
            }
            .into_any(),
        };
        move || self.asked.get().map(ask)
    }
}
