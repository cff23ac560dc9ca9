//! The dialog that creates a list, or changes a list's name and colour.

use leptos::{ev, prelude::*};
use planner::{id::Id, list::Color};

use crate::{
    navigation::{self, Route},
    session::session,
    text::ToText,
    ui::{Dialog, Handler, Problem, TextField},
};

/// Edits `list`, or creates a list if that is `None`. Either way, it then goes to the list's page.
#[component]
pub fn ListDialog(list: Option<Id>, #[prop(into)] on_close: Handler) -> impl IntoView {
    let session = session();
    let saved = list.and_then(|id| session.vault().read(|planner| planner.list(id).cloned()));
    let name = RwSignal::new(saved.as_ref().map(|list| list.name.clone()).unwrap_or_default());
    let (color, problem) = (RwSignal::new(saved.map(|list| list.color)), RwSignal::new(None));
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        let edited = session.try_edit(t!("lists-undo-list"), |editor| {
            let Some(id) = list else { return editor.add_list(&name.read()) };
            editor.rename_list(id, &name.read());
            if let Some(color) = color.get() {
                editor.color_list(id, color);
            }
            id
        });
        match edited {
            Ok(id) => {
                on_close.run(());
                navigation::go(Route::List(id));
            }
            Err(why) => problem.set(Some(why.to_text())),
        }
    };
    let swatch = move |choice: Color| {
        view! {
            <label data-color=choice.as_str()>
                <input
                    type="radio"
                    name="color"
                    aria-label=color_name(choice)
                    checked=color.get_untracked() == Some(choice)
                    on:change=move |_| color.set(Some(choice))
                />
            </label>
        }
    };
    // The planner picks a new list's colour, so only an existing list has the choice.
    let swatches = move || {
        list.map(|_| {
            view! {
                <fieldset class="swatches" aria-label=t!("lists-dialog-color")>
                    {Color::ALL.map(swatch)}
                </fieldset>
            }
        })
    };
    let (title, action) = match list {
        Some(_) => (t!("lists-dialog-edit-title"), t!("lists-dialog-save")),
        None => (t!("lists-dialog-new-title"), t!("lists-dialog-create")),
    };
    view! {
        <Dialog title on_close>
            <form class="stack" method="post" on:submit=submit>
                <TextField label=t!("lists-dialog-name") value=name autofocus=true />
                {swatches()}
                <Problem message=problem />
                <div class="cluster end">
                    <button class="button primary">{action}</button>
                </div>
            </form>
        </Dialog>
    }
}

fn color_name(color: Color) -> &'static str {
    match color {
        Color::Blue => t!("lists-color-blue"),
        Color::Green => t!("lists-color-green"),
        Color::Orange => t!("lists-color-orange"),
        Color::Purple => t!("lists-color-purple"),
        Color::Red => t!("lists-color-red"),
        Color::Teal => t!("lists-color-teal"),
        Color::Yellow => t!("lists-color-yellow"),
        Color::Pink => t!("lists-color-pink"),
        Color::Gray => t!("lists-color-gray"),
    }
}
