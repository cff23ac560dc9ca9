//! What the page's sections are built from.

use std::rc::Rc;

use futures_util::{FutureExt, future::LocalBoxFuture};
use jiff::Timestamp;
use leptos::prelude::*;
use vault::{Proof, Vault};

use super::Page;
use crate::{
    session::Session,
    ui::{Attempt, Dialog, Form, Handler, PasswordField, Username},
};

/// The failures of the vault and of the browser alike. Each is fit to show.
pub use crate::text::Failure;

type Change = Rc<dyn Fn(Vault, Proof) -> LocalBoxFuture<'static, Result<(), Failure>>>;

/// A dialog that asks for the password again, and then makes a change.
pub struct Ask {
    pub title: &'static str,
    pub text: String,
    pub action: &'static str,
    pub danger: bool,
}

impl Ask {
    pub fn open(
        self,
        page: Page,
        change: impl AsyncFn(Vault, Proof) -> Result<(), Failure> + 'static,
    ) {
        let change = Rc::new(change);
        page.open(move || self.view(page, ().into_any(), shared(change.clone())));
    }

    /// With `fields` above the password's.
    pub fn with_fields(
        &self,
        page: Page,
        fields: AnyView,
        change: impl AsyncFn(Vault, Proof) -> Result<(), Failure> + 'static,
    ) -> AnyView {
        self.view(page, fields, shared(Rc::new(change)))
    }

    fn view(&self, page: Page, fields: AnyView, change: Change) -> AnyView {
        let Self { title, action, danger, .. } = *self;
        let (text, password, attempt) =
            (self.text.clone(), RwSignal::<String>::default(), Attempt::default());
        let submit = move |()| {
            let (vault, password, change) =
                (page.session.vault(), password.get_untracked(), change.clone());
            attempt.run("Working…", async move {
                let proof = vault.confirm(&password).await?;
                change(vault, proof).await
            });
        };
        let submit = Handler::new(submit);
        view! {
            <Dialog title on_close=page.close>
                <p>{text}</p>
                <Form attempt action danger on_submit=submit>
                    {fields}
                    <Username email=page.email() />
                    <PasswordField label="Password" value=password autofocus=true />
                </Form>
            </Dialog>
        }
        .into_any()
    }
}

fn shared(change: Rc<impl AsyncFn(Vault, Proof) -> Result<(), Failure> + 'static>) -> Change {
    Rc::new(move |vault, proof| {
        let change = change.clone();
        async move { change(vault, proof).await }.boxed_local()
    })
}

/// A name with a quiet line below it, and its buttons.
pub fn setting(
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

pub fn button(name: &'static str, press: impl Fn() + 'static) -> AnyView {
    classed_button("button", name, None, Box::new(press))
}

pub fn danger_button(name: &'static str, press: impl Fn() + 'static) -> AnyView {
    classed_button("button danger", name, None, Box::new(press))
}

/// One of several with the same name. A screen reader also says what it is `about`.
pub fn row_button(name: &'static str, about: &str, press: impl Fn() + 'static) -> AnyView {
    classed_button("button plain", name, Some(format!("{name}: {about}")), Box::new(press))
}

fn classed_button(
    class: &'static str,
    name: &'static str,
    label: Option<String>,
    press: Box<dyn Fn()>,
) -> AnyView {
    view! {
        <button type="button" class=class aria-label=label on:click=move |_| press()>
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

pub fn facts(lines: Vec<String>) -> AnyView {
    let lines = lines.into_iter().map(|line| view! { <li>{line}</li> });
    view! { <ul class="facts">{lines.collect_view()}</ul> }.into_any()
}

/// A time from the server, in seconds since 1970, as "Today 15:30".
pub fn moment(session: Session, seconds: i64) -> String {
    let zone = session.now.read_untracked().time_zone().clone();
    let wall = zone.to_datetime(Timestamp::from_second(seconds).unwrap_or_default());
    session.locale.get().day_and_time(wall, session.today.get())
}
