//! Navigation links: the sidebar, and on a phone the bottom bar with its More dialog.

use leptos::prelude::*;
use planner::places::Counts;

use super::commands::{Overlay, Overlays};
use crate::{
    browser::page,
    header::SyncStatus,
    navigation::{self, Route, SettingsPage},
    session::session,
    ui::{Brand, Dialog, Glyph, Icon, IconButton},
};

const MAIN: [(Route, Icon); 4] = [
    (Route::Today, Icon::TODAY),
    (Route::Upcoming, Icon::UPCOMING),
    (Route::Calendar, Icon::CALENDAR),
    (Route::Someday, Icon::SOMEDAY),
];
/// The most used tags show at first, and the rest on request.
const TAGS_AT_FIRST: usize = 8;

/// The value of `aria-current` for a link to `to`.
fn current(to: Route) -> impl Fn() -> Option<&'static str> {
    move || match (navigation::route(), &to) {
        (Route::Settings(_), Route::Settings(_)) => Some("page"),
        (here, to) => (here == *to).then_some("page"),
    }
}

fn link(to: Route, mark: AnyView, name: String, count: Signal<usize>) -> AnyView {
    view! {
        <a class="place-link" href=to.href() aria-current=current(to.clone()) draggable="false">
            {mark}
            <span class="clip grow">{name}</span>
            // Hidden, so that the link keeps one name for screen readers and voice control.
            <span class="place-count" aria-hidden="true">
                {move || Some(count.get()).filter(|count| *count > 0)}
            </span>
        </a>
    }
    .into_any()
}

fn glyph(icon: Icon) -> AnyView {
    view! { <Glyph icon /> }.into_any()
}

fn plain_link(to: Route, icon: Icon) -> AnyView {
    link(to.clone(), glyph(icon), to.name().into(), 0.into())
}

fn counts() -> Memo<Counts> {
    let session = session();
    Memo::new(move |_| session.read_now(|planner, now| planner.counts(now)))
}

#[component]
pub fn Sidebar(overlays: Overlays) -> impl IntoView {
    let (session, counts) = (session(), counts());
    let main = MAIN.map(|(to, icon)| match to {
        Route::Today => link(
            to,
            glyph(icon),
            Route::Today.name().into(),
            Signal::derive(move || counts.read().today),
        ),
        _ => plain_link(to, icon),
    });
    view! {
        <nav class="sidebar" aria-label=t!("sidebar-label")>
            <button class="button skip-link" on:click=|_| page::focus_soon("main")>
                {t!("sidebar-skip")}
            </button>
            <Brand />
            <div class="places">
                {plain_link(Route::Search, Icon::SEARCH)} {main} <OtherLinks overlays counts />
            </div>
            <div class="sidebar-foot">
                <div class="grow">
                    <SyncStatus />
                </div>
                <IconButton
                    icon=Icon::KEYBOARD
                    label=t!("command-shortcuts")
                    on_press=move |_| overlays.set(Some(Overlay::Shortcuts))
                />
                <IconButton icon=Icon::LOCK label=t!("command-lock") on_press=move |_| session.lock() />
            </div>
        </nav>
    }
}

#[component]
fn OtherLinks(overlays: Overlays, counts: Memo<Counts>) -> impl IntoView {
    let session = session();
    let lists = Memo::new(move |_| {
        session.read(|planner| {
            planner
                .lists()
                .into_iter()
                .map(|(id, list)| (id, list.name.clone(), list.color.as_str()))
                .collect::<Vec<_>>()
        })
    });
    let list = move |(id, name, color)| {
        let count = Signal::derive(move || counts.read().lists.get(&id).copied().unwrap_or(0));
        link(
            Route::List(id),
            view! { <span class="dot" data-color=color></span> }.into_any(),
            name,
            count,
        )
    };
    let all_tags = RwSignal::new(false);
    let tags = Memo::new(move |_| {
        counts.read().most_used_tags(if all_tags.get() { usize::MAX } else { TAGS_AT_FIRST })
    });
    let tag = move |tag: String| link(session.tag_route(&tag), glyph(Icon::TAG), tag, 0.into());
    view! {
        <div class="places-group">
            <h2>{t!("sidebar-lists")}</h2>
            <IconButton
                icon=Icon::PLUS
                label=t!("command-new-list")
                on_press=move |_| overlays.set(Some(Overlay::NewList))
            />
        </div>
        <For each=move || lists.get() key=Clone::clone children=list />
        <Show when=move || !tags.read().is_empty()>
            <div class="places-group">
                <h2>{t!("sidebar-tags")}</h2>
                <Show when=move || { counts.read().tags.len() > TAGS_AT_FIRST }>
                    <button class="button plain" on:click=move |_| all_tags.set(!all_tags.get())>
                        {move || if all_tags.get() { t!("sidebar-fewer-tags") } else { t!("sidebar-all-tags") }}
                    </button>
                </Show>
            </div>
        </Show>
        <For each=move || tags.get() key=Clone::clone children=tag />
        <div class="places-gap"></div>
        {plain_link(Route::Shared, Icon::PEOPLE)}
        {plain_link(Route::Logbook, Icon::LOGBOOK)}
        {plain_link(Route::Trash, Icon::TRASH)}
        {plain_link(Route::Settings(SettingsPage::General), Icon::SETTINGS)}
    }
}

#[component]
pub fn BottomBar(overlays: Overlays) -> impl IntoView {
    let tab = |(to, icon): (Route, Icon)| {
        view! {
            <a href=to.href() aria-current=current(to.clone())>
                <Glyph icon />
                {to.name()}
            </a>
        }
    };
    let is_elsewhere = || {
        let here = navigation::route();
        here != Route::Search && MAIN.iter().all(|(route, _)| *route != here)
    };
    view! {
        <nav class="bottom-bar" aria-label=t!("sidebar-label")>
            {MAIN.map(tab)}
            <button
                aria-haspopup="dialog"
                aria-current=move || is_elsewhere().then_some("true")
                on:click=move |_| overlays.set(Some(Overlay::More))
            >
                <Glyph icon=Icon::MENU />
                {t!("sidebar-more")}
            </button>
        </nav>
    }
}

#[component]
pub fn More(overlays: Overlays) -> impl IntoView {
    let (session, counts) = (session(), counts());
    let action = move |icon: Icon, name: &'static str, run: fn(crate::session::Session)| {
        let press = move |_| {
            overlays.set(None);
            run(session);
        };
        view! {
            <button class="button grow" on:click=press>
                <Glyph icon />
                {name}
            </button>
        }
    };
    view! {
        <Dialog title=t!("sidebar-more") on_close=move |()| overlays.set(None)>
            <div class="cluster">
                {action(Icon::UNDO, t!("command-undo"), |session| session.undo())}
                {action(Icon::REDO, t!("command-redo"), |session| session.redo())}
                {action(Icon::LOCK, t!("command-lock"), |session| session.lock())}
            </div>
            <div class="places">
                <OtherLinks overlays counts />
            </div>
        </Dialog>
    }
}
