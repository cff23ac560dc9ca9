//! The rows for an item's list, priority, tags and location.

use leptos::prelude::*;
use planner::item::{Item, Location};

use super::{
    autosave_field::AutosaveField,
    open_item::{OpenItem, TextField},
    row::detail_row,
};
use crate::{
    items::{MapLink, TagInput, list_choices, priority_choices},
    text::ToText,
    ui::{Glyph, Handler, Icon, Select},
};

pub fn view(open: OpenItem) -> AnyView {
    let set_list = move |list| _ = open.change_all(t!("pane-undo-list"), |item| item.list = list);
    let set_priority =
        move |level| _ = open.change_all(t!("pane-undo-priority"), |item| item.priority = level);
    let lists = Memo::new(move |_| list_choices(open.session));
    let list = open.field(move |item| open.session.read(|planner| Some(planner.list_of(item)?.0)));
    // `Select` takes its options once, so it is built anew when the lists change.
    let list_select = move || {
        view! {
            <Select
                label=t!("pane-list")
                options=lists.get()
                value=list.into()
                on_change=set_list
            />
        }
    };
    let priorities = priority_choices();
    let priority_select = view! {
        <Select
            label=t!("pane-priority")
            options=priorities
            value=open.field(|item| item.priority).into()
            on_change=set_priority
        />
    };
    [
        detail_row(Icon::LIST, list_select),
        detail_row(Icon::FLAG, priority_select),
        detail_row(Icon::TAG, tags(open)),
        detail_row(Icon::PIN, location(open)),
    ]
    .into_any()
}

fn tags(open: OpenItem) -> impl IntoView {
    let tags = open.field(|item| item.tags.clone());
    let chip = move |tag: String| {
        let (name, label) = (tag.clone(), t!("pane-tag-remove", tag));
        let remove = move |_| {
            _ = open.change_all(t!("pane-undo-remove-tag"), |item| _ = item.tags.remove(&tag))
        };
        view! {
            <button class="chip" aria-label=label on:click=remove>
                <span class="clip">{name}</span>
                <Glyph icon=Icon::CLOSE />
            </button>
        }
    };
    let on_add =
        move |tag| _ = open.change_all(t!("pane-undo-add-tag"), |item| _ = item.tags.insert(tag));
    view! {
        <div class="detail-line tags-field">
            <For each=move || tags.get() key=String::clone children=chip />
            <TagInput class="bare" taken=tags on_add />
        </div>
    }
}

fn location(open: OpenItem) -> impl IntoView {
    let location = open.field(|item| item.location.clone());
    let point = open.field(|item| {
        item.location.point.map(|(lat, lng)| format!("{lat}, {lng}")).unwrap_or_default()
    });
    // Read on `change` and not on each keystroke, since half a pair of coordinates is refused.
    let set_point = Handler::new(move |text: String| match Location::read_point(&text) {
        Ok(point) => {
            _ = open.change(t!("pane-undo-location"), open.text_scope.get_untracked(), |item| {
                item.location.point = point
            })
        }
        Err(why) => open.problem.set(Some(why.to_text())),
    });
    view! {
        <AutosaveField
            open
            label=t!("pane-location")
            field=TextField::Location
            stored=open.field(|item| item.location.label.clone())
            write=|item: &mut Item, text| item.location.label = text
        />
        <Show when=move || *location.read() != Location::default()>
            <div class="detail-line">
                <input
                    class="bare grow hint"
                    aria-label=t!("pane-coordinates")
                    placeholder=t!("pane-coordinates-placeholder")
                    autocomplete="off"
                    spellcheck="false"
                    prop:value=point
                    on:change=move |event| set_point.run(event_target_value(&event))
                />
                {move || view! { <MapLink location=location.get() text=t!("pane-map") /> }}
            </div>
        </Show>
    }
}
