//! The controls that edit one preference: a drop-down and a checkbox.

use leptos::prelude::*;
use planner::settings::Settings;

use crate::{
    session::session,
    ui::{Checkbox, Select},
};

/// Selects one preference. It takes `&mut` so that one function serves to read and to write.
pub type Field<T> = fn(&mut Settings) -> &mut T;

/// A drop-down for a preference with a few values, beside its label.
pub fn choice<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    field: Field<T>,
    options: &[(T, &str)],
) -> AnyView {
    let session = session();
    let options = options.iter().map(|(value, name)| (value.clone(), (*name).to_owned())).collect();
    let value = Signal::derive(move || field(&mut session.settings.get()).clone());
    let on_change = move |value| session.change_settings(|settings| *field(settings) = value);
    labelled_row(label, view! { <Select label options value on_change /> }.into_any())
}

// Apart from `choice`, so that it is not compiled again for each type of value.
fn labelled_row(label: &'static str, control: AnyView) -> AnyView {
    // The control has the same label, which a screen reader should say only once.
    view! {
        <div class="setting">
            <span aria-hidden="true">{label}</span>
            {control}
        </div>
    }
    .into_any()
}

/// A checkbox for a preference that is on or off.
pub fn switch(label: &'static str, field: Field<bool>) -> impl IntoView {
    let session = session();
    let checked = Signal::derive(move || *field(&mut session.settings.get()));
    view! {
        <Checkbox
            label
            checked
            on_change=move |on| session.change_settings(|settings| *field(settings) = on)
        />
    }
}
