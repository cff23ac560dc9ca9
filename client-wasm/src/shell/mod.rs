//! The layout around every page: navigation, the open item, banners and shortcuts.
//!
//! The shell imports the pages, and only `app` imports the shell.

mod banners;
mod commands;
mod move_planner;
mod palette;
mod shortcuts;
mod sidebar;
mod sign_in_again;

use std::time::Duration;

use leptos::{prelude::*, task::spawn_local};
use planner::settings::Theme;
use wasm_split_helpers::wasm_split;

use self::{
    banners::Banners,
    commands::{Overlay, Overlays},
    palette::Palette,
    shortcuts::Shortcuts,
    sidebar::{BottomBar, More, Sidebar},
};
use crate::{
    account::SignedIn,
    browser::service_worker,
    browser::timer::Timer,
    calendar::Calendar,
    items::Questions,
    lists::{self, ListDialog},
    locale::zoned_now,
    navigation::{self, Route},
    pane::Pane,
    publishing,
    reminders::Reminders,
    session::{Session, Teardown},
    settings,
    ui::{Handler, LoadedView, ToastArea, lazy_view},
};

pub fn view(
    signed_in: SignedIn,
    new_release: RwSignal<bool>,
    on_end: Handler<Teardown>,
) -> AnyView {
    lazy_view(fetch, (signed_in, new_release, on_end))
}

/// Downloads the planner's code while the password is typed, or the rows are read.
pub fn prefetch() {
    spawn_local(async { _ = fetch().await });
}

#[wasm_split(planner, fallible)]
fn fetch() -> LoadedView<(SignedIn, RwSignal<bool>, Handler<Teardown>)> {
    Ok(|(signed_in, new_release, on_end)| {
        view! { <Shell signed_in new_release on_end /> }.into_any()
    })
}

#[component]
fn Shell(
    signed_in: SignedIn,
    new_release: RwSignal<bool>,
    on_end: Handler<Teardown>,
) -> impl IntoView {
    let session = Session::start(signed_in.vault, signed_in.keep_unlocked, on_end);
    let (overlays, questions) = (Overlays::new(None), Questions::provide(session));
    shortcuts::listen(session, overlays);
    follow_theme(session);
    prepare_when_idle(session);
    // The open item belongs to the page that it was opened from.
    Effect::new(move |before: Option<()>| {
        navigation::route();
        if before.is_some() {
            session.view.pane.close();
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
            {move || (!session.view.phone.get()).then(|| view! { <Sidebar overlays /> })}
            <main class="shell-main" tabindex="-1">
                <Banners recovered=signed_in.recovered new_release />
                {move || page(navigation::route())}
                <Reminders />
                <Show when=move || !session.view.phone.get() || session.view.pane.entry().is_none()>
                    <ToastArea toasts=session.toasts />
                </Show>
            </main> <Pane /> {move || session.view.phone.get().then(|| view! { <BottomBar overlays /> })}
        </div>
        {overlay}
        {questions.view()}
    }
}

fn page(route: Route) -> AnyView {
    match route {
        Route::Today => lists::today(),
        Route::Upcoming => lists::upcoming(),
        Route::Calendar => view! { <Calendar /> }.into_any(),
        Route::Someday => lists::someday(),
        Route::List(id) => lists::list(id),
        Route::Tag(id) => lists::tag(id),
        Route::Search => lists::search(),
        Route::Shared => publishing::board(),
        Route::Logbook => lists::logbook(),
        Route::Trash => lists::trash(),
        Route::Settings(page) => settings::view(page),
        Route::Profile(handle) => publishing::profile(handle),
        Route::Join(_) | Route::Recover => {
            // Not at once: the route must not change while it is being read.
            Timer::new().next_frame(|| navigation::redirect(Route::Today));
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
    let timer = Timer::new();
    let fetched = Memo::new(move |_| session.status.read().fetched);
    Effect::new(move || {
        if !fetched.get() {
            return;
        }
        session.fetch_shared_tags();
        service_worker::cache_everything_soon();
        timer.after(Duration::from_millis(300), move || build_search_index(session, timer));
    });
}

/// In slices, with a pause after each in which the page answers input.
fn build_search_index(session: Session, timer: Timer) {
    if !session.vault().read(|planner| planner.prepare_search(&zoned_now())) {
        timer.after(Duration::from_millis(10), move || build_search_index(session, timer));
    }
}
