//! The circle that ticks a task off, and the link to a place.

use leptos::prelude::*;
use planner::item::{Location, Priority};

use crate::ui::{Glyph, Handler, Icon};

#[component]
pub fn Check(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] done: Signal<bool>,
    #[prop(into)] priority: Signal<Option<Priority>>,
    #[prop(into)] on_press: Handler,
) -> impl IntoView {
    view! {
        <button
            class="check"
            role="checkbox"
            aria-label=label
            aria-checked=move || done.get().to_string()
            data-priority=move || priority.get().map(|priority| priority as u8)
            on:click=move |_| on_press.run(())
        >
            <Glyph icon=Icon::CHECK />
        </button>
    }
}

/// Nothing loads from the map's site until the user follows it.
#[component]
pub fn PlaceLink(
    location: Location,
    #[prop(optional)] text: Option<&'static str>,
) -> impl IntoView {
    let (query, name) = match (location.point, location.label.trim()) {
        (None, "") => return None,
        (None, label) => {
            (format!("search?query={}", js_sys::encode_uri_component(label)), label.to_owned())
        }
        (Some((lat, lng)), label) => (
            format!("?mlat={lat}&mlon={lng}#map=16/{lat}/{lng}"),
            if label.is_empty() { format!("{lat}, {lng}") } else { label.to_owned() },
        ),
    };
    Some(view! {
        <a
            class="place-on-map"
            href=format!("https://www.openstreetmap.org/{query}")
            target="_blank"
            rel="noopener noreferrer"
            title="Opens OpenStreetMap, which then sees this place"
        >
            <bdi>{text.map_or(name, String::from)}</bdi>
            <Glyph icon=Icon::EXTERNAL />
        </a>
    })
}
