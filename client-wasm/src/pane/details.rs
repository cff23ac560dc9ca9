//! An item's list, priority, tags and place.

use leptos::prelude::*;
use planner::item::{Item, Location};

use super::{open::Open, typed::Typed};
use crate::{
    items::{PRIORITIES, PlaceLink, TagInput, list_choices},
    ui::{Glyph, Handler, Icon, Select},
};

/// One line of the pane: an icon, and a value beside it.
pub fn detail(icon: Icon, value: impl IntoView + 'static) -> AnyView {
    fn erased(icon: Icon, value: AnyView) -> AnyView {
        view! {
            <div class="detail">
                <Glyph icon />
                <div class="detail-value">{value}</div>
            </div>
        }
        .into_any()
    }
    erased(icon, value.into_any())
}

pub fn view(open: Open) -> AnyView {
    let lists = Memo::new(move |_| list_choices(open.session));
    let list = open.field(move |item| {
        item.list.filter(|id| lists.read().iter().any(|(known, _)| *known == Some(*id)))
    });
    let choose_list = move || {
        view! {
            <Select
                label="List"
                options=lists.get()
                value=list.into()
                on_change=move |list| _ = open.change_shared("move", |item| item.list = list)
            />
        }
    };
    let priorities = PRIORITIES.map(|(level, name)| (level, name.to_owned())).to_vec();
    let choose_priority = view! {
        <Select
            label="Priority"
            options=priorities
            value=open.field(|item| item.priority).into()
            on_change=move |level| _ = open.change_shared("priority", |item| item.priority = level)
        />
    };
    [
        detail(Icon::LIST, choose_list),
        detail(Icon::FLAG, choose_priority),
        detail(Icon::TAG, tags(open)),
        detail(Icon::PIN, place(open)),
    ]
    .into_any()
}

fn tags(open: Open) -> impl IntoView {
    let tags = open.field(|item| item.tags.clone());
    let chip = move |tag: String| {
        let (name, label) = (tag.clone(), format!("Remove the tag {tag}"));
        let remove =
            move |_| _ = open.change_shared("remove tag", |item| _ = item.tags.remove(&tag));
        view! {
            <button class="chip" aria-label=label on:click=remove>
                <span class="clip">{name}</span>
                <Glyph icon=Icon::CLOSE />
            </button>
        }
    };
    view! {
        <div class="detail-line tags-field">
            <For each=move || tags.get() key=String::clone children=chip />
            <TagInput
                class="bare"
                taken=tags
                on_add=move |tag| _ = open.change_shared("tag", |item| _ = item.tags.insert(tag))
            />
        </div>
    }
}

fn place(open: Open) -> impl IntoView {
    let location = open.field(|item| item.location.clone());
    let point = open.field(|item| {
        item.location.point.map(|(lat, lng)| format!("{lat}, {lng}")).unwrap_or_default()
    });
    let set_point = Handler::new(move |text: String| match Location::read_point(&text) {
        Ok(point) => {
            _ = open.change("place", open.text_scope.get_untracked(), |item| {
                item.location.point = point
            })
        }
        Err(why) => open.problem.set(Some(why.to_string())),
    });
    view! {
        <Typed
            open
            label="Route"
            field="loc_label"
            stored=open.field(|item| item.location.label.clone())
            write=|item: &mut Item, text| item.location.label = text
        />
        <Show when=move || *location.read() != Location::default()>
            <div class="detail-line">
                <input
                    class="bare grow hint"
                    aria-label="Coordinates"
                    placeholder="Coordinates: 59.97, 10.73"
                    autocomplete="off"
                    spellcheck="false"
                    prop:value=point
                    on:change=move |event| set_point.run(event_target_value(&event))
                />
                {move || view! { <PlaceLink location=location.get() text="Map" /> }}
            </div>
        </Show>
    }
}
