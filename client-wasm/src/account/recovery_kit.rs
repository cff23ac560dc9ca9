//! The recovery kit, and the check that the user has saved it.

use leptos::prelude::*;
use shared_crypto::RecoveryCode;
use wasm_bindgen::{JsCast, JsValue};

use crate::{
    browser::{page, worker::Worker},
    text::{Failure, Message},
    ui::{Attempt, Form, Glyph, Handler, Icon, QrCode, TextField},
};

const ADVICE: [Message; 4] = [
    message!("account-kit-advice-keep"),
    message!("account-kit-advice-use"),
    message!("account-kit-advice-lost"),
    message!("account-kit-advice-only-way"),
];

/// In the order in which the worker's `kit_pdf` takes them.
const PDF_LABELS: [Message; 4] = [
    message!("account-kit-title"),
    message!("account-kit-pdf-server"),
    message!("account-email"),
    message!("account-recovery-code"),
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
            attempt.refuse(t!("account-kit-check-wrong"));
        }
    };
    // The kit is hidden during the check, so the answer has to come from the saved copy.
    let check = move || {
        view! {
            <Form attempt action on_submit=submit>
                <TextField
                    label=t!("account-kit-check-label")
                    value=typed
                    class="code-input"
                    hint=t!("account-kit-check-hint")
                    autofocus=true
                />
            </Form>
            <button class="button plain" on:click=move |_| saved.set(false)>
                {t!("account-kit-show-again")}
            </button>
        }
    };
    let kit = move || {
        let on_saved = move |()| saved.set(true);
        view! { <Kit email=email.get_value() code=code.get_value() on_saved /> }
    };
    move || if saved.get() { check().into_any() } else { kit().into_any() }
}

#[component]
fn Kit(email: String, code: String, #[prop(into)] on_saved: Handler) -> impl IntoView {
    let server = page::base_url();
    let contents = StoredValue::new([server.clone(), email.clone(), code.clone()]);
    let attempt = Attempt::default();
    let download =
        move |_| attempt.run(t!("account-kit-making-pdf"), download_pdf(contents.get_value()));
    // The button that led here is gone, and the focus would go with it.
    page::focus_soon(".kit h2");
    view! {
        <section class="kit">
            <h2 tabindex="-1">{t!("account-kit-title")}</h2>
            <dl>
                <dt>{t!("account-kit-address")}</dt>
                <dd>{server}</dd>
                <dt>{t!("account-email")}</dt>
                <dd>{email}</dd>
            </dl>
            <div class="kit-secret">
                <p class="kit-code">{code.clone()}</p>
                <QrCode text=code label=t!("account-kit-qr") />
            </div>
            <ul>{ADVICE.map(|line| view! { <li>{line.text()}</li> })}</ul>
        </section>
        {attempt.view()}
        <div class="cluster kit-actions">
            <button class="button" on:click=|_| drop(window().print())>
                <Glyph icon=Icon::PRINT />
                {t!("account-kit-print")}
            </button>
            <button class="button" on:click=download>
                <Glyph icon=Icon::DOWNLOAD />
                {t!("account-kit-download")}
            </button>
            <button class="button primary" on:click=move |_| on_saved.run(())>
                {t!("account-kit-saved")}
            </button>
        </div>
    }
}

async fn download_pdf([server, email, code]: [String; 3]) -> Result<(), Failure> {
    // A worker has no messages of its own, so it gets its texts from here.
    let [labels, advice] = [PDF_LABELS, ADVICE].map(|lines| lines.map(Message::text).join("\n"));
    let arguments = [server, email, code, labels, advice].map(JsValue::from);
    let pdf = Worker::start("kit").call("kit_pdf", &arguments).await?;
    let file_name = format!("{}.pdf", t!("account-kit-title"));
    Ok(page::download(&file_name, "application/pdf", &pdf.unchecked_into())?)
}
