//! The root view: shows the sign-in screen or the planner, and locks and unlocks with the other tabs.

use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Gate, Resident};

use crate::{
    account::{AuthScreen, SignedIn},
    browser::{self, lock_mark, page, service_worker, store, tabs::TabMessage},
    navigation::{self, Route},
    publishing,
    session::{self, Teardown},
    shell,
    ui::Handler,
};

#[derive(Clone)]
enum Stage {
    /// Keys are being read or put away.
    Loading,
    /// With the account whose data is on this device, if any.
    Locked(Option<Resident>),
    Unlocked(SignedIn),
}

/// Unlocks with the key that the device keeps, if it keeps one and the idle lock is not due.
async fn stage_from_disk() -> Stage {
    let gate = Gate::new(browser::ports());
    if session::idle_lock_is_due() {
        let _ = store::forget_key().await;
    } else if let Some(key) = store::kept_key().await {
        match gate.unlock_kept(&key).await {
            Ok(vault) => {
                return Stage::Unlocked(SignedIn { vault, keep_unlocked: true, recovered: false });
            }
            Err(vault::Error::StaleKey) => drop(store::forget_key().await),
            Err(_) => {}
        }
    }
    Stage::Locked(gate.resident().await)
}

#[component]
pub fn App() -> impl IntoView {
    navigation::start();
    lock_mark::watch_unlocks();
    shell::prefetch();
    let stage = RwSignal::new_local(Stage::Loading);
    let new_release = RwSignal::new(false);
    service_worker::register(move || new_release.set(true));

    let refresh_stage = move || {
        if matches!(*stage.read_untracked(), Stage::Unlocked(_)) {
            return;
        }
        spawn_local(async move {
            let next = stage_from_disk().await;
            page::remove_splash();
            // Drawing the same screen again would lose what is being typed in it.
            let stays = stage.with_untracked(|stage| match (stage, &next) {
                (Stage::Locked(before), Stage::Locked(now)) => before == now,
                (stage, _) => matches!(stage, Stage::Unlocked(_)),
            });
            if !stays {
                stage.set(next);
            }
        });
    };
    refresh_stage();
    let follow_tabs = move || {
        if matches!(*stage.read_untracked(), Stage::Locked(_)) {
            refresh_stage();
        }
    };
    TabMessage::Opened.on(follow_tabs);
    TabMessage::Closed.on(follow_tabs);
    // A page in the back/forward cache has heard neither.
    page::listen(ev::pageshow, move |_| follow_tabs());

    let on_signed_in = Handler::new(move |signed_in: SignedIn| {
        let key = signed_in.keep_unlocked.then(|| signed_in.vault.key_to_keep());
        stage.set(Stage::Unlocked(signed_in));
        service_worker::ask_for_persistent_storage();
        spawn_local(async move {
            if let Some(key) = key {
                // A disk that refuses this refuses the rows too, and the status says so.
                let _ = store::keep_key(key.as_slice()).await;
            }
            TabMessage::Opened.emit();
        });
    });
    let on_end = Handler::new(move |teardown: Teardown| {
        stage.set(Stage::Loading);
        spawn_local(async move {
            if let Some(vault) = teardown.await {
                return stage.set(Stage::Unlocked(SignedIn {
                    vault,
                    keep_unlocked: false,
                    recovered: false,
                }));
            }
            // Only a fresh page is sure to hold no copy of what was shown.
            if service_worker::can_load_offline() { page::reload() } else { refresh_stage() }
        });
    });

    Effect::new(move || {
        let title = match (&*stage.read(), navigation::route()) {
            (Stage::Unlocked(_), route) | (_, route @ (Route::Join(_) | Route::Recover)) => {
                format!("{} · Hushday", route.name())
            }
            _ => "Hushday".to_owned(),
        };
        document().set_title(&title);
    });

    let profile = Memo::new(|_| match navigation::route() {
        Route::Profile(handle) => Some(handle),
        _ => None,
    });
    move || match stage.get() {
        Stage::Loading => ().into_any(),
        Stage::Unlocked(signed_in) => shell::view(signed_in, new_release, on_end),
        Stage::Locked(resident) => match profile.get() {
            Some(handle) => {
                view! { <main class="visitor">{publishing::profile(handle)}</main> }.into_any()
            }
            None => view! { <AuthScreen resident on_signed_in /> }.into_any(),
        },
    }
}
