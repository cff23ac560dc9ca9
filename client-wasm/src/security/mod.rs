//! The Security page, and signing in with a passkey.

mod authenticator;
mod deletion;
mod devices;
mod log;
mod parts;
mod passkey_button;
mod passkeys;
mod password;
mod recovery;
mod rotation;
mod webauthn;

use std::rc::Rc;

use leptos::{prelude::*, task::spawn_local};
use protocol::account::Overview;

pub use self::{log::Log, parts::moment, passkey_button::PasskeyButton};
use crate::{
    session::{Session, session},
    ui::Handler,
};

/// What the page's sections and dialogs share. Slow work may end after it has gone.
#[derive(Clone, Copy)]
struct Page {
    session: Session,
    overview: RwSignal<Option<Overview>>,
    /// The account has changed.
    changed: Trigger,
    dialog: RwSignal<Option<Rc<dyn Fn() -> AnyView>>, LocalStorage>,
    close: Handler,
}

impl Page {
    /// Shows a dialog, in place of the one that is open.
    fn open(self, dialog: impl Fn() -> AnyView + 'static) {
        self.dialog.try_set(Some(Rc::new(dialog)));
    }

    /// Ends a change that succeeded.
    fn done(self, message: &str) {
        self.close.run(());
        self.changed.notify();
        self.session.toasts.say(message);
    }

    fn email(self) -> String {
        self.session.account.read_untracked().email.clone()
    }
}

#[component]
pub fn SecurityPage() -> impl IntoView {
    let (session, dialog) = (session(), RwSignal::new_local(None));
    let close = Handler::new(move |()| dialog.set(None));
    let page =
        Page { session, overview: RwSignal::new(None), changed: Trigger::new(), dialog, close };
    let failure = RwSignal::new(None::<String>);
    // It is also fetched again when the server or the session comes back.
    let problem = Memo::new(move |_| session.status.read().problem.clone());
    Effect::new(move || {
        page.changed.track();
        problem.track();
        let vault = session.vault();
        spawn_local(async move {
            let overview = vault.overview().await;
            failure.try_set(overview.as_ref().err().map(ToString::to_string));
            if let Ok(overview) = overview {
                page.overview.try_set(Some(overview));
            }
        });
    });
    let notice = move |text: String| {
        view! {
            <div class="section">
                <div class="notice warning" role="status">
                    <p>{text}</p>
                    <button class="button" on:click=move |_| page.changed.notify()>
                        "Try again"
                    </button>
                </div>
            </div>
        }
    };
    let known = Memo::new(move |_| page.overview.read().is_some());
    view! {
        {move || failure.get().map(notice)}
        <section class="section">
            <h2>"Password and recovery"</h2>
            {password::setting(page)}
            {recovery::setting(page)}
        </section>
        <Show when=move || {
            known.get()
        }>
            {passkeys::section(page)} {authenticator::section(page)} {devices::section(page)}
            {log::section(page)}
        </Show>
        {rotation::section(page)}
        {deletion::section(page)}
        {move || dialog.get().map(|dialog| untrack(|| dialog()))}
    }
}
