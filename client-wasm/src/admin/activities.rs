//! Taking an activity out of Shared.

use std::rc::Rc;

use leptos::prelude::*;
use protocol::activities::Listed;
use vault::SharedQuery;

use super::Admin;
use crate::{
    publishing::{Feed, Source},
    ui::{Confirm, Handler, SearchForm},
};

#[component]
pub(super) fn Activities(admin: Admin) -> impl IntoView {
    let sought = RwSignal::<String>::default();
    let asking = RwSignal::new(None::<Listed>);
    let on_remove = Handler::new(move |listed| asking.set(Some(listed)));
    let feed = move || {
        admin.acted.track();
        let (vault, text) = (admin.session.vault(), Some(sought.get()));
        let source: Source = Rc::new(move |cursor| {
            let query = SharedQuery { cursor, text: text.clone(), ..SharedQuery::default() };
            let vault = vault.clone();
            Box::pin(async move { vault.shared(&query).await })
        });
        view! { <Feed source on_remove empty=|| view! { <p class="quiet">"Nothing here."</p> } /> }
    };
    let ask = move |Listed { id, activity, .. }| {
        let on_confirm = move |()| {
            let (vault, path) = (admin.session.vault(), format!("api/admin/activities/{id}"));
            admin.act(async move {
                vault.send("DELETE", &path, &()).await.map(|()| "Removed from Shared.".to_owned())
            });
        };
        let on_close = move |()| asking.set(None);
        view! {
            <Confirm title="Remove from Shared?" action="Remove" on_confirm on_close>
                <p class="clip" dir="auto">
                    <strong>{activity.title}</strong>
                </p>
                <p>"No one sees it any more. Its owner keeps their own item."</p>
            </Confirm>
        }
    };
    view! {
        <section class="section">
            <h2>"Shared activities"</h2>
            <p class="hint">
                "You can remove any of them. You are not shown who shared an anonymous one."
            </p>
            <SearchForm label="Search what is shared" on_search=move |typed| sought.set(typed) />
            {feed}
            {move || asking.get().map(ask)}
        </section>
    }
}
