//! One set of line icons, drawn on a 24-unit grid.

use leptos::{ev::MouseEvent, prelude::*};

use super::Handler;

/// An icon's SVG path.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Icon(pub &'static str);

#[rustfmt::skip]
impl Icon {
    pub const ALERT: Self = Self("M12 4 2.8 19.5h18.4zM12 10v4.5M12 17v.1");
    pub const BELL: Self = Self("M5 17h14l-1.5-2.5V10a5.5 5.5 0 0 0-11 0v4.5zM10 20h4");
    pub const CALENDAR: Self = Self("M6 5.5h12a2 2 0 0 1 2 2V18a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V7.5a2 2 0 0 1 2-2zM4 10h16M8.5 3.5v4M15.5 3.5v4");
    pub const CHECK: Self = Self("m5.5 12.5 4.5 4.5 8.5-9.5");
    pub const CHECKLIST: Self = Self("m4 7.5 1.8 1.8L9 6M4 16.5l1.8 1.8L9 15M13 8h7M13 17h7");
    pub const CLOCK: Self = Self("M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17zM12 7.5V12l3 2");
    pub const CLOSE: Self = Self("m6.5 6.5 11 11M17.5 6.5l-11 11");
    pub const CLOUD_OFF: Self = Self("M16 18H7.5a4 4 0 0 1-.6-8M10 6.4a5.5 5.5 0 0 1 7.4 4.1 3.8 3.8 0 0 1 2.6 6M4 4l16 16");
    pub const COPY: Self = Self("M10.5 9h8a1.5 1.5 0 0 1 1.5 1.5v8a1.5 1.5 0 0 1-1.5 1.5h-8A1.5 1.5 0 0 1 9 18.5v-8A1.5 1.5 0 0 1 10.5 9zM15 5.5A1.5 1.5 0 0 0 13.5 4h-8A1.5 1.5 0 0 0 4 5.5v8A1.5 1.5 0 0 0 5.5 15");
    pub const DEADLINE: Self = Self("M6.5 4h11M6.5 20h11M8 4v3.5l4 4.5 4-4.5V4M8 20v-3.5l4-4.5 4 4.5V20");
    pub const DOWN: Self = Self("M12 5v14M6.5 13.5 12 19l5.5-5.5");
    pub const DOWNLOAD: Self = Self("M12 4v11M7.5 10.5 12 15l4.5-4.5M5 19.5h14");
    pub const EDIT: Self = Self("m4.5 19.5 1-4.5L16 4.5 19.5 8 9 18.5zM13.5 7l3.5 3.5");
    pub const EXTERNAL: Self = Self("M10 5.5H5.5v13h13V14M14 4.5h5.5V10M19.5 4.5 11.5 12.5");
    pub const EYE: Self = Self("M2.5 12S6 5.5 12 5.5 21.5 12 21.5 12 18 18.5 12 18.5 2.5 12 2.5 12zM12 9.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6z");
    pub const EYE_OFF: Self = Self("M2.5 12S6 5.5 12 5.5 21.5 12 21.5 12 18 18.5 12 18.5 2.5 12 2.5 12zM4.5 4.5l15 15");
    pub const FLAG: Self = Self("M6 21V4M6 5h12l-2.5 4 2.5 4H6");
    pub const KEYBOARD: Self = Self("M4.5 6.5h15A1.5 1.5 0 0 1 21 8v8a1.5 1.5 0 0 1-1.5 1.5h-15A1.5 1.5 0 0 1 3 16V8a1.5 1.5 0 0 1 1.5-1.5zM7 10.5h.1M12 10.5h.1M17 10.5h.1M8.5 14h7");
    pub const LEFT: Self = Self("M14.5 6 8.5 12l6 6");
    pub const LIST: Self = Self("M9 7h11M9 12h11M9 17h11M4.5 7h.1M4.5 12h.1M4.5 17h.1");
    pub const LOCK: Self = Self("M7 10.5h10a1.5 1.5 0 0 1 1.5 1.5v6.5A1.5 1.5 0 0 1 17 20H7a1.5 1.5 0 0 1-1.5-1.5V12A1.5 1.5 0 0 1 7 10.5zM8.5 10.5v-3a3.5 3.5 0 0 1 7 0v3");
    pub const LOGBOOK: Self = Self("M7 4h10a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2zM8.8 12.2l2.3 2.3 4.2-4.8");
    pub const MENU: Self = Self("M4.5 7h15M4.5 12h15M4.5 17h15");
    pub const MORE: Self = Self("M5.5 11.3a.7.7 0 1 0 0 1.4.7.7 0 0 0 0-1.4zM12 11.3a.7.7 0 1 0 0 1.4.7.7 0 0 0 0-1.4zM18.5 11.3a.7.7 0 1 0 0 1.4.7.7 0 0 0 0-1.4z");
    pub const NOTES: Self = Self("M5 7h14M5 12h14M5 17h8");
    pub const PEOPLE: Self = Self("M9.5 5a3.2 3.2 0 1 0 0 6.4 3.2 3.2 0 0 0 0-6.4zM3.5 19.5a6 5.5 0 0 1 12 0M16 5.4a3.2 3.2 0 0 1 0 5.6M18 14.7a5.5 5.5 0 0 1 2.8 4.8");
    pub const PIN: Self = Self("M12 21s6.5-5.8 6.5-11a6.5 6.5 0 0 0-13 0c0 5.2 6.5 11 6.5 11zM12 7.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4z");
    pub const PLUS: Self = Self("M12 5.5v13M5.5 12h13");
    pub const PRINT: Self = Self("M7.5 9V4h9v5M7.5 16.5H4V9h16v7.5h-3.5M7.5 13.5h9V20h-9z");
    pub const REDO: Self = Self("M15.5 5 20 9.5 15.5 14M20 9.5H9.5a4.8 4.8 0 0 0 0 9.6H13");
    pub const REPEAT: Self = Self("M16.5 3.5l3 3-3 3M19.5 6.5H8.5a4 4 0 0 0-4 4v1M7.5 20.5l-3-3 3-3M4.5 17.5h11a4 4 0 0 0 4-4v-1");
    pub const RIGHT: Self = Self("m9.5 6 6 6-6 6");
    pub const SEARCH: Self = Self("M10.5 4.5a6 6 0 1 0 0 12 6 6 0 0 0 0-12zM15 15l4.8 4.8");
    pub const SETTINGS: Self = Self("M4 7.5h8M17 7.5h3M4 16.5h3M12 16.5h8M14.5 5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM9.5 14a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z");
    pub const SOMEDAY: Self = Self("M5 19C4 10 9 5 19.5 4.5 20 14 15 19.5 7.5 17.5M4 20.5C6.5 15 10 12 14 10");
    pub const TAG: Self = Self("M10 4 8 20M16 4l-2 16M5 9h15M4 15h15");
    pub const TODAY: Self = Self("M12 8.2a3.8 3.8 0 1 0 0 7.6 3.8 3.8 0 0 0 0-7.6zM12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6 7 7M17 17l1.4 1.4M5.6 18.4 7 17M17 7l1.4-1.4");
    pub const TRASH: Self = Self("M4.5 7h15M9.5 7V4.5h5V7M6.5 7l.8 12.5h9.4L17.5 7M10.2 11v5M13.8 11v5");
    pub const UNDO: Self = Self("M8.5 5 4 9.5 8.5 14M4 9.5h10.5a4.8 4.8 0 0 1 0 9.6H11");
    pub const UP: Self = Self("M12 19V5M6.5 10.5 12 5l5.5 5.5");
    pub const UPCOMING: Self = Self("M3 17h18M7 17a5 5 0 0 1 10 0M12 6v2.5M4.8 9.8l1.7 1.7M19.2 9.8l-1.7 1.7M8 20.5h8");
}

/// An icon beside text that says the same, so screen readers skip it.
#[component]
pub fn Glyph(icon: Icon) -> impl IntoView {
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=icon.0 />
        </svg>
    }
}

/// A button that shows only an icon. `label` is its name and its tooltip.
#[component]
pub fn IconButton(
    icon: Icon,
    #[prop(into)] label: String,
    #[prop(into)] on_press: Handler<MouseEvent>,
) -> impl IntoView {
    view! {
        <button
            type="button"
            class="icon-button"
            aria-label=label.clone()
            title=label
            on:click=move |event| on_press.run(event)
        >
            <Glyph icon />
        </button>
    }
}

/// The logo and the name.
#[component]
pub fn Brand() -> impl IntoView {
    view! {
        <div class="brand">
            <svg viewBox="0 0 64 64" aria-hidden="true">
                <rect width="64" height="64" rx="15" fill="#23706a" />
                <path d="M19 34a13 13 0 0 1 26 0z" fill="#f6cf8b" />
                <path
                    d="M15 39h34M24 46h16"
                    stroke="#fbf9f5"
                    stroke-width="3.5"
                    stroke-linecap="round"
                />
            </svg>
            "Hushday"
        </div>
    }
}
