//! The recovery kit, and the proof that the user has saved it.

use leptos::prelude::*;
use shared_crypto::RecoveryCode;
use wasm_bindgen::JsCast;

use crate::{
    browser::{page, worker::Worker},
    text::ToText,
    ui::{Attempt, Form, Glyph, Handler, Icon, QrCode, TextField},
};

const ADVICE: [&str; 4] = [
    "Keep this page somewhere safe, away from your devices, as you would a passport.",
    "If you forget your password, open the address above, choose \"Forgot your password?\" and enter your email and this code.",
    "Anyone who has this page can read your plans. If it goes astray, make a new code in Settings, under Security.",
    "Without your password or this code, no one can open your plans: not even whoever runs the server.",
];

/// Shows the kit, asks for the end of the code back, and only then runs `on_confirm`.
#[component]
pub fn KitSteps(
    email: String,
    code: String,
    attempt: Attempt,
    action: &'static str,
    #[prop(into)] on_confirm: Handler,
) -> impl IntoView {
    let (email, code) = (StoredValue::new(email), StoredValue::new(code));
    let (saved, typed) = (RwSignal::new(false), RwSignal::<String>::default());
    let submit = move |()| {
        let code = code.read_value().parse::<RecoveryCode>();
        if code.is_ok_and(|code| code.is_confirmed_by(&typed.get_untracked())) {
            on_confirm.run(());
        } else {
            attempt.refuse(
                "That is not how your code ends. Look at the last ten characters in your kit.",
            );
        }
    };
    let check = move || {
        view! {
            <Form attempt action on_submit=submit>
                <TextField
                    label="Last two groups of your code"
                    value=typed
                    class="code-input"
                    hint="Read them from the copy that you saved, to be sure that it is right."
                    autofocus=true
                />
            </Form>
            <button class="button plain" on:click=move |_| saved.set(false)>
                "Show the kit again"
            </button>
        }
    };
    let kit = move || view! { <Kit email=email.get_value() code=code.get_value() on_saved=move |()| saved.set(true) /> };
    move || if saved.get() { check().into_any() } else { kit().into_any() }
}

#[component]
fn Kit(email: String, code: String, #[prop(into)] on_saved: Handler) -> impl IntoView {
    let server = page::base_url();
    let facts = StoredValue::new([server.clone(), email.clone(), code.clone(), ADVICE.join("\n")]);
    let attempt = Attempt::default();
    let download = move |_| {
        let facts = facts.get_value().map(Into::into);
        attempt.run("Making the PDF…", async move {
            let pdf =
                Worker::start("kit").call("kit_pdf", &facts).await.map_err(|why| why.to_text())?;
            page::download("Hushday recovery kit.pdf", "application/pdf", &pdf.unchecked_into())
                .map_err(String::from)
        });
    };
    page::focus_soon(".kit h2");
    view! {
        <section class="kit">
            <h2 tabindex="-1">"Hushday recovery kit"</h2>
            <dl>
                <dt>"Address"</dt>
                <dd>{server}</dd>
                <dt>"Email"</dt>
                <dd>{email}</dd>
            </dl>
            <div class="kit-secret">
                <p class="kit-code">{code.clone()}</p>
                <QrCode text=code label="The recovery code as a QR code" />
            </div>
            <ul>{ADVICE.map(|line| view! { <li>{line}</li> })}</ul>
        </section>
        {attempt.view()}
        <div class="cluster kit-actions">
            <button class="button" on:click=|_| drop(window().print())>
                <Glyph icon=Icon::PRINT />
                "Print"
            </button>
            <button class="button" on:click=download>
                <Glyph icon=Icon::DOWNLOAD />
                "Download PDF"
            </button>
            <button class="button primary" on:click=move |_| on_saved.run(())>
                "I have saved it"
            </button>
        </div>
    }
}
