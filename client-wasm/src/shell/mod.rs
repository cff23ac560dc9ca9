//! What surrounds every place: navigation, the open item, messages and shortcuts.

mod banners;
mod carry;
mod commands;
mod palette;
mod places;
mod shortcuts;
mod sign_in_again;
mod status;

use std::time::Duration;

use leptos::{prelude::*, task::spawn_local};
use planner::settings::Theme;
use wasm_split_helpers::wasm_split;

use self::{
    banners::Banners,
    commands::{Overlay, Overlays},
    palette::Palette,
    places::{BottomBar, More, Sidebar},
    shortcuts::Shortcuts,
    status::SyncStatus,
};
use crate::{
    account::Entered,
    browser::{offline, page},
    calendar::Calendar,
    items::Questions,
    lists::{self, ListDialog},
    locale::present,
    navigation::{self, Place},
    pane::Pane,
    reminders::Reminders,
    session::{Ending, Session, session},
    settings, sharing,
    ui::{Fetched, Glyph, Handler, Icon, ToastArea, later},
};

pub fn view(entered: Entered, new_release: RwSignal<bool>, on_end: Handler<Ending>) -> AnyView {
    later(fetch, (entered, new_release, on_end))
}

/// Has the planner's code arrive while the password is typed, or the rows are read.
pub fn prefetch() {
    spawn_local(async { _ = fetch().await });
}

#[wasm_split(everyday, fallible)]
fn fetch() -> Fetched<(Entered, RwSignal<bool>, Handler<Ending>)> {
    Ok(|(entered, new_release, on_end)| view! { <Shell entered new_release on_end /> }.into_any())
}

#[component]
fn Shell(entered: Entered, new_release: RwSignal<bool>, on_end: Handler<Ending>) -> impl IntoView {
    let session = Session::start(entered.vault, entered.keep, on_end);
    let (overlays, questions) = (Overlays::new(None), Questions::provide(session));
    shortcuts::listen(session, overlays);
    follow_theme(session);
    prepare_when_idle(session);
    Effect::new(move |before: Option<()>| {
        navigation::place();
        if before.is_some() {
            session.close();
        }
    });

    let on_close = Handler::new(move |()| overlays.set(None));
    let overlay = move || {
        overlays.get().map(|overlay| match overlay {
            Overlay::Palette => view! { <Palette overlays /> }.into_any(),
            Overlay::Shortcuts => view! { <Shortcuts on_close /> }.into_any(),
            Overlay::NewList => view! { <ListDialog list=None on_close /> }.into_any(),
            Overlay::More => view! { <More overlays /> }.into_any(),
        })
    };
    view! {
        <div class="shell">
            {move || (!session.phone.get()).then(|| view! { <Sidebar overlays /> })}
            <main class="shell-main" tabindex="-1">
                <Banners recovered=entered.recovered new_release />
                {move || show(navigation::place())}
                <Reminders />
                <Show when=move || !session.phone.get() || session.opened().is_none()>
                    <ToastArea toasts=session.toasts />
                </Show>
            </main> <Pane /> {move || session.phone.get().then(|| view! { <BottomBar overlays /> })}
        </div>
        {overlay}
        {questions.view()}
    }
}

fn show(place: Place) -> AnyView {
    match place {
        Place::Today => lists::today(),
        Place::Upcoming => lists::upcoming(),
        Place::Calendar => view! { <Calendar /> }.into_any(),
        Place::Someday => lists::someday(),
        Place::List(id) => lists::list(id),
        Place::Tag(id) => lists::tag(id),
        Place::Search => lists::search(),
        Place::Shared => sharing::shared(),
        Place::Logbook => lists::logbook(),
        Place::Trash => lists::trash(),
        Place::Settings(page) => settings::view(page),
        Place::Profile(handle) => sharing::profile(handle),
        Place::Join(_) | Place::Recover => {
            request_animation_frame(|| navigation::redirect(Place::Today));
            ().into_any()
        }
    }
}

fn follow_theme(session: Session) {
    let set = |theme: Option<Theme>| {
        let Some(root) = document().document_element() else { return };
        let _ = match theme {
            Some(Theme::Light) => root.set_attribute("data-theme", "light"),
            Some(Theme::Dark) => root.set_attribute("data-theme", "dark"),
            None => root.remove_attribute("data-theme"),
        };
    };
    Effect::new(move || set(session.settings.read().theme));
    on_cleanup(move || set(None));
}

/// Does what the first search, the first tag and an offline visit would otherwise lack.
fn prepare_when_idle(session: Session) {
    let fetched = Memo::new(move |_| session.status.read().fetched);
    Effect::new(move || {
        if !fetched.get() {
            return;
        }
        session.fetch_shared_tags();
        offline::hold_everything_soon();
        let vault = session.vault();
        spawn_local(async move {
            page::sleep(Duration::from_millis(300)).await;
            while !vault.read(|planner| planner.prepare_search(&present())) {
                page::sleep(Duration::from_millis(10)).await;
            }
        });
    });
}

/// A place's heading. Children are its buttons.
#[component]
pub fn PlaceHead(
    #[prop(into)] title: Signal<String>,
    #[prop(optional, into)] below: Option<Signal<String>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <header class="column place-head">
            <div class="grow">
                <h1 class="clip" dir="auto">
                    {title}
                </h1>
                {below.map(|below| view! { <p class="quiet clip">{below}</p> })}
            </div>
            <PhoneTools />
            {children.map(|children| children())}
        </header>
    }
}

/// What a phone has in each place's heading, for lack of a sidebar.
#[component]
pub fn PhoneTools() -> impl IntoView {
    let session = session();
    view! {
        <Show when=move || session.phone.get()>
            <SyncStatus />
            <a class="icon-button" href=Place::Search.href() aria-label="Search">
                <Glyph icon=Icon::SEARCH />
            </a>
        </Show>
    }
}
