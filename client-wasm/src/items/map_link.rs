//! The link that shows an item's location on OpenStreetMap.

use leptos::prelude::*;
use planner::item::Location;

use crate::ui::{Glyph, Icon};

/// A link to `location`, or nothing if it is empty. `text` replaces the location's name.
// A link, since an embedded map would tell its site the location before the user has asked.
#[component]
pub fn MapLink(location: Location, #[prop(optional)] text: Option<&'static str>) -> impl IntoView {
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
            title=t!("items-map-hint")
        >
            <bdi>{text.map_or(name, String::from)}</bdi>
            <Glyph icon=Icon::EXTERNAL />
        </a>
    })
}
