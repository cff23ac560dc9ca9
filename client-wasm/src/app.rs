//! Chooses between the entrance and the planner, and follows the other tabs in that.

use leptos::{ev, prelude::*, task::spawn_local};
use vault::{Gate, Resident};

use crate::{
    account::{AuthScreen, SignedIn},
    browser::{self, lock_mark, offline, page, store, tabs::TabMessage},
    navigation::{self, Route},
    publishing,
    session::{self, Ending},
    shell,
    ui::Handler,
};

#[derive(Clone)]
enum Stage {
    /// Keys are being read or put away.
    Between,
    Closed(Option<Resident>),
    Open(SignedIn),
}

/// What the device's disk allows without asking the user.
async fn arrive() -> Stage {
    let gate = Gate::new(browser::ports());
    if session::idle_lock_is_due() {
        let _ = store::forget_key().await;
    } else if let Some(key) = store::kept_key().await {
        match gate.unlock_kept(&key).await {
            Ok(vault) => return Stage::Open(SignedIn { vault, keep: true, recovered: false }),
            Err(vault::Error::StaleKey) => drop(store::forget_key().await),
            Err(_) => {}
        }
    }
    Stage::Closed(gate.resident().await)
}

#[component]
pub fn App() -> impl IntoView {
    navigation::start();
    lock_mark::watch_unlocks();
    shell::prefetch();
    let stage = RwSignal::new_local(Stage::Between);
    let new_release = RwSignal::new(false);
    offline::hold_app(move || new_release.set(true));

    let look_again = move || {
        if matches!(*stage.read_untracked(), Stage::Open(_)) {
            return;
        }
        spawn_local(async move {
            let next = arrive().await;
            page::remove_splash();
            // Drawing the same screen again would lose what is being typed in it.
            let stays = stage.with_untracked(|stage| match (stage, &next) {
                (Stage::Closed(before), Stage::Closed(now)) => before == now,
                (stage, _) => matches!(stage, Stage::Open(_)),
            });
            if !stays {
                stage.set(next);
            }
        });
    };
    look_again();
    let follow_tabs = move || {
        if matches!(*stage.read_untracked(), Stage::Closed(_)) {
            look_again();
        }
    };
    TabMessage::Opened.on(follow_tabs);
    TabMessage::Closed.on(follow_tabs);
    // A page in the back/forward cache has heard neither.
    page::listen(ev::pageshow, move |_| follow_tabs());

    let on_enter = Handler::new(move |entered: SignedIn| {
        let key = entered.keep.then(|| entered.vault.key_to_keep());
        stage.set(Stage::Open(entered));
        offline::ask_for_persistent_storage();
        spawn_local(async move {
            if let Some(key) = key {
                // A disk that refuses this refuses the rows too, and the status says so.
                let _ = store::keep_key(key.as_slice()).await;
            }
            TabMessage::Opened.emit();
        });
    });
    let on_end = Handler::new(move |ending: Ending| {
        stage.set(Stage::Between);
        spawn_local(async move {
            if let Some(vault) = ending.await {
                return stage.set(Stage::Open(SignedIn { vault, keep: false, recovered: false }));
            }
            // Only a fresh page is sure to hold no copy of what was shown.
            if offline::is_held() { page::reload() } else { look_again() }
        });
    });

    Effect::new(move || {
        let title = match (&*stage.read(), navigation::route()) {
            (Stage::Open(_), place) | (_, place @ (Route::Join(_) | Route::Recover)) => {
                format!("{} · Hushday", place.name())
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
        Stage::Between => ().into_any(),
        Stage::Open(entered) => shell::view(entered, new_release, on_end),
        Stage::Closed(resident) => match profile.get() {
            Some(handle) => {
                view! { <main class="visitor">{publishing::profile(handle)}</main> }.into_any()
            }
            None => view! { <AuthScreen resident on_enter /> }.into_any(),
        },
    }
}
