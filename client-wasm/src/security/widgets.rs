//! The rows, buttons and sections that the Security page is built from.
//!
//! Each returns an `AnyView`, so that the page's code does not grow with each use.

use leptos::prelude::*;

/// A setting: its name with an optional badge, a line of detail below, and its buttons.
pub fn setting_row(
    name: &str,
    badge: Option<&'static str>,
    detail: &str,
    buttons: Vec<AnyView>,
) -> AnyView {
    view! {
        <div class="setting">
            <div>
                <p class="setting-name">
                    <bdi>{name.to_owned()}</bdi>
                    {badge.map(|badge| view! { <span class="badge">{badge}</span> })}
                </p>
                <p class="hint">{detail.to_owned()}</p>
            </div>
            <div class="cluster">{buttons}</div>
        </div>
    }
    .into_any()
}

pub fn button(name: &'static str, on_press: impl Fn() + 'static) -> AnyView {
    button_view("button", name, None, Box::new(on_press))
}

pub fn danger_button(name: &'static str, on_press: impl Fn() + 'static) -> AnyView {
    button_view("button danger", name, None, Box::new(on_press))
}

/// A button that each row of a list has. A screen reader also says its `row`, to tell them apart.
pub fn row_button(name: &'static str, row: &str, on_press: impl Fn() + 'static) -> AnyView {
    let label = t!("security-row-button", action = name, row);
    button_view("button plain", name, Some(label), Box::new(on_press))
}

fn button_view(
    class: &'static str,
    name: &'static str,
    aria_label: Option<String>,
    on_press: Box<dyn Fn()>,
) -> AnyView {
    view! {
        <button type="button" class=class aria-label=aria_label on:click=move |_| on_press()>
            {name}
        </button>
    }
    .into_any()
}

pub fn section(title: &'static str, content: impl IntoView + 'static) -> AnyView {
    view! {
        <section class="section">
            <h2>{title}</h2>
            {content.into_any()}
        </section>
    }
    .into_any()
}

pub fn bullet_list(lines: Vec<String>) -> AnyView {
    let lines = lines.into_iter().map(|line| view! { <li>{line}</li> });
    view! { <ul class="facts">{lines.collect_view()}</ul> }.into_any()
}
