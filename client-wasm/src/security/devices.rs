//! The browsers that are signed in.

use leptos::prelude::*;
use protocol::account::{Device, DeviceId};

use super::{
    Page,
    parts::{self, Ask, button, moment, row_button},
};

pub fn section(page: Page) -> AnyView {
    let devices = Memo::new(move |_| {
        page.overview.read().as_ref().map(|all| all.devices.clone()).unwrap_or_default()
    });
    let list = move || devices.read().iter().map(|device| line(page, device)).collect_view();
    let others = move || {
        let all = button("Sign out all others", move || sign_out(page, None, "Every other device"));
        (devices.read().len() > 1).then(|| view! { <div class="cluster">{all}</div> })
    };
    parts::section("Devices", (list, others))
}

fn line(page: Page, device: &Device) -> AnyView {
    if device.current {
        return parts::setting(&device.name, Some("This device"), &device.address, Vec::new());
    }
    let (id, name) = (device.id, device.name.clone());
    let detail =
        format!("Last used: {} · {}", moment(page.session, device.used_at), device.address);
    let end = row_button("Sign out", &device.name, move || sign_out(page, Some(id), &name));
    parts::setting(&device.name, None, &detail, vec![end])
}

fn sign_out(page: Page, device: Option<DeviceId>, who: &str) {
    let title = if device.is_some() { "Sign out a device" } else { "Sign out all other devices" };
    let text = format!(
        "{who} stops syncing until someone signs in there again. What it already holds \
         stays on it. If it was lost or stolen, replace your key instead."
    );
    Ask { title, text, action: "Sign out", danger: false }.open(page, async move |vault, proof| {
        vault.sign_out_devices(&proof, device).await?;
        page.done(if device.is_some() {
            "That device is signed out."
        } else {
            "All other devices are signed out."
        });
        Ok(())
    });
}
