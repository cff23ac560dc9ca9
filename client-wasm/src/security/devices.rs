//! The list of signed-in devices, and signing them out.

use leptos::prelude::*;
use protocol::account::{Device, DeviceId};

use super::{
    format::{format_device_name, format_timestamp},
    password_prompt::PasswordPrompt,
    state::SecurityState,
    widgets::{self, button, row_button, setting_row},
};

pub fn section(state: SecurityState) -> AnyView {
    let devices = Memo::new(move |_| {
        state.overview.read().as_ref().map(|account| account.devices.clone()).unwrap_or_default()
    });
    let rows = move || devices.read().iter().map(|device| row(state, device)).collect_view();
    let others = move || {
        let all = button(t!("security-devices-sign-out-others"), move || sign_out_others(state));
        (devices.read().len() > 1).then(|| view! { <div class="cluster">{all}</div> })
    };
    widgets::section(t!("security-devices-heading"), (rows, others))
}

fn row(state: SecurityState, device: &Device) -> AnyView {
    let name = format_device_name(&device.name);
    if device.current {
        let badge = Some(t!("security-devices-current"));
        return setting_row(&name, badge, &device.address, Vec::new());
    }
    let used = t!("security-last-used", time = format_timestamp(state.session, device.used_at));
    let sign_out = row_button(t!("security-devices-sign-out"), &name, {
        let (id, name) = (device.id, name.clone());
        move || sign_out_device(state, id, &name)
    });
    setting_row(&name, None, &format!("{used} · {}", device.address), vec![sign_out])
}

fn sign_out_device(state: SecurityState, id: DeviceId, name: &str) {
    let text = t!("security-devices-one-intro", name);
    let (title, done) = (t!("security-devices-one-title"), t!("security-devices-one-done"));
    sign_out(state, Some(id), title, text, done);
}

fn sign_out_others(state: SecurityState) {
    let text = t!("security-devices-others-intro").to_owned();
    let (title, done) = (t!("security-devices-others-title"), t!("security-devices-others-done"));
    sign_out(state, None, title, text, done);
}

/// Signs out `device`, or with `None` every device but this one.
fn sign_out(
    state: SecurityState,
    device: Option<DeviceId>,
    title: &'static str,
    text: String,
    done: &'static str,
) {
    let action = t!("security-devices-sign-out");
    PasswordPrompt { title, text, action, danger: false }.open(state, async move |vault, proof| {
        vault.sign_out_devices(&proof, device).await?;
        state.finish(done);
        Ok(())
    });
}
