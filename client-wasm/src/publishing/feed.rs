//! Shared activities, page by page. All of it is other people's text, and is only ever shown as text.

use std::rc::Rc;

use futures_util::future::LocalBoxFuture;
use leptos::{prelude::*, task::spawn_local};
use planner::settings::Settings;
use protocol::activities::{ActivityPage, Listed};

use crate::{
    items::{PlaceLink, describe_start},
    locale::{Locale, present},
    navigation::Route,
    session::{Session, try_session},
    ui::{Glyph, Handler, Icon, Problem},
};

/// Fetches the page at a cursor.
pub type Source =
    Rc<dyn Fn(Option<String>) -> LocalBoxFuture<'static, vault::Result<ActivityPage>>>;

/// `empty` shows where `source` has nothing. With `on_remove`, each offers that in place of adding.
#[component]
pub fn Feed(
    source: Source,
    #[prop(into)] empty: ViewFn,
    #[prop(optional)] on_remove: Option<Handler<Listed>>,
) -> impl IntoView {
    let source = StoredValue::new_local(source);
    let (shown, next) = (RwSignal::new(Vec::<Listed>::new()), RwSignal::new(None::<String>));
    let (loading, problem) = (RwSignal::new(false), RwSignal::new(None::<String>));
    let load = move || {
        if loading.get_untracked() {
            return;
        }
        loading.set(true);
        let page = source.get_value()(next.get_untracked());
        spawn_local(async move {
            let page = page.await;
            problem.try_set(page.as_ref().err().map(ToString::to_string));
            if let Ok(page) = page {
                shown.try_update(|shown| shown.extend(page.activities));
                next.try_set(page.next);
            }
            loading.try_set(false);
        });
    };
    load();
    let is_empty = move || !loading.get() && problem.read().is_none() && shown.read().is_empty();
    view! {
        <ul class="plain-list feed" aria-busy=move || loading.get().to_string()>
            <For each=move || shown.get() key=|listed| listed.id let:listed>
                <Activity listed on_remove />
            </For>
        </ul>
        {move || is_empty().then(|| empty.run())}
        <Problem message=problem />
        <Show when=move || next.read().is_some() || problem.read().is_some()>
            <button class="button feed-more" on:click=move |_| load()>
                {move || if problem.read().is_some() { "Try again" } else { "Show more" }}
            </button>
        </Show>
    }
}

#[component]
fn Activity(listed: Listed, on_remove: Option<Handler<Listed>>) -> impl IntoView {
    let remove = on_remove.map(|on_remove| {
        let listed = listed.clone();
        let press = move |_| on_remove.run(listed.clone());
        view! {
            <button class="button danger" on:click=press>
                "Remove"
            </button>
        }
    });
    let session = try_session();
    let draft = vault::draft_of(&listed.activity);
    let locale = session.map_or_else(
        || Locale::new(&Settings::default()),
        |session| session.locale.get_untracked(),
    );
    let now = present();
    let start = draft.start.as_ref().map(|start| describe_start(start, &now, locale));
    let owner = match listed.owner {
        Some(handle) => {
            view! { <a href=Route::Profile(handle.clone()).href()>{handle.clone()}</a> }.into_any()
        }
        None => view! { <span>"Anonymous"</span> }.into_any(),
    };
    let tags: Vec<_> =
        draft.tags.iter().map(|tag| view! { <bdi>{format!("#{tag}")}</bdi> }).collect();
    let (title, location) = (draft.title.clone(), draft.location.clone());
    let (id, copy) = (listed.id, RwSignal::new(None));
    let add = move |session: Session| {
        if session.vault().has_shared(id) {
            return view! { <span class="hint">"Yours"</span> }.into_any();
        }
        let is_there = move |id| {
            session.read(|planner| planner.item(id).is_some_and(|item| item.trashed_at.is_none()))
        };
        let added = Memo::new(move |_| copy.get().is_some_and(is_there));
        let press = move |_| {
            if !added.get()
                && let Some(id) = session.add(draft.clone())
            {
                copy.set(Some(id));
                session.offer_undo("Added to your planner, for your eyes only.");
            }
        };
        view! {
            <button class="button" aria-disabled=move || added.get().to_string() on:click=press>
                {move || {
                    view! { <Glyph icon=if added.get() { Icon::CHECK } else { Icon::PLUS } /> }
                }}
                {move || if added.get() { "Added" } else { "Add to my planner" }}
            </button>
        }
        .into_any()
    };
    view! {
        <li class="activity">
            <div>
                <h2 dir="auto">{title}</h2>
                <p class="activity-facts">
                    {owner} {start.map(|start| view! { <span>{start}</span> })}
                    <PlaceLink location /> {tags}
                </p>
            </div>
            {session.filter(|_| on_remove.is_none()).map(add)}
            {remove}
        </li>
    }
}
