//! A QR code, made in this browser.

use leptos::{prelude::*, task::spawn_local};

use crate::browser::worker::Worker;

/// Blank until the worker has drawn it. Show `text` beside it too, for those who cannot scan.
#[component]
pub fn QrCode(text: String, label: &'static str) -> impl IntoView {
    let drawing = RwSignal::new(None::<(String, String)>);
    spawn_local(async move {
        let svg = Worker::start("kit").call("qr_svg", &[text.into()]).await;
        let svg = svg.ok().and_then(|svg| svg.as_string()).unwrap_or_default();
        drawing.try_set(svg.split_once('\n').map(|(area, path)| (area.into(), path.into())));
    });
    move || match drawing.get() {
        Some((area, path)) => view! {
            <svg class="qr" role="img" aria-label=label viewBox=area>
                <path d=path />
            </svg>
        }
        .into_any(),
        None => view! { <div class="qr"></div> }.into_any(),
    }
}
