//! Signing out, which erases the device's data.

use leptos::prelude::*;

use super::locking::shut_device;
use crate::{
    browser::{jotting::Jotting, page},
    navigation::{self, Place},
    ui::{Attempt, Dialog, Handler, counted},
};

/// Asks first. `waiting` counts the changes that only this device holds.
#[component]
pub fn SignOut<Erased: Future<Output = vault::Result<()>> + 'static>(
    #[prop(into)] waiting: Signal<usize>,
    erase: impl Fn() -> Erased + Send + 'static,
    #[prop(into)] on_close: Handler,
) -> impl IntoView {
    let attempt = Attempt::default();
    let sign_out = move |_| {
        let erased = erase();
        attempt.run("Signing out…", async move {
            erased.await?;
            leave().await;
            Ok::<_, vault::Error>(())
        });
    };
    let warning = move || {
        let changes = counted(waiting.get(), "change");
        view! {
            <p class="notice danger" role="alert">
                {changes}
                " made here did not reach the server yet, and would be lost for good. "
                "To keep them, cancel, and sign out once Hushday says Saved."
            </p>
        }
    };
    view! {
        <Dialog title="Sign out?" on_close>
            <p>
                "This erases your planner from this browser. It stays on the server, encrypted, and comes back when you sign in."
            </p>
            {move || (waiting.get() > 0).then(warning)}
            {attempt.view()}
            <div class="cluster end">
                <button class="button" autofocus on:click=move |_| on_close.run(())>
                    "Cancel"
                </button>
                <button
                    class="button primary"
                    class:danger=move || waiting.get() != 0
                    on:click=sign_out
                >
                    {move || {
                        if waiting.get() > 0 {
                            "Sign out and lose them"
                        } else {
                            "Sign out and erase"
                        }
                    }}
                </button>
            </div>
        </Dialog>
    }
}

/// Takes every tab back to the sign-in screen, once the device's data is erased.
pub async fn leave() {
    shut_device().await;
    Jotting::erase_all();
    navigation::redirect(Place::Today);
    page::reload();
}
