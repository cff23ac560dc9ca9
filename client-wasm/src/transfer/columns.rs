//! Says what each column of a CSV file holds.

use leptos::prelude::*;
use planner::transfer::{Column, Table};

use super::{flow::Flow, preview::part};
use crate::ui::{Checkbox, Select};

/// Tables after these stay folded, also if they need an answer.
const UNFOLDED: usize = 10;

#[component]
pub fn Tables(flow: Flow) -> impl IntoView {
    let count = part(flow, |preview| preview.tables.len());
    move || (0..count.get()).map(|at| untrack(|| table(flow, at))).collect_view()
}

fn table(flow: Flow, at: usize) -> Option<impl IntoView> {
    let Table { file, columns, .. } = flow.preview.read().tables.get(at)?.clone();
    let summary =
        if file == *flow.chosen.read() { "Columns".into() } else { format!("Columns of {file}") };
    let file = StoredValue::new(file);
    let current = Memo::new(move |_| flow.preview.read().tables.get(at).cloned());
    let heads = Memo::new(move |_| current.get().map(|table| (table.names, table.examples)));
    // The answer shows at once, ahead of the preview that it leads to.
    let assigned = Memo::new(move |_| {
        let answered = flow.answers.read().columns.get(&*file.read_value()).cloned();
        answered.or(current.get().map(|table| table.columns)).unwrap_or_default()
    });
    let line = move |(index, (name, example)): (usize, (String, String))| {
        let options = Column::ALL.map(|(column, name)| (column, name.to_owned())).to_vec();
        let value =
            Signal::derive(move || assigned.read().get(index).copied().unwrap_or(Column::Other));
        let on_change = move |column| {
            let mut columns = assigned.get_untracked();
            columns.resize(columns.len().max(index + 1), Column::Other);
            columns[index] = column;
            flow.answer(|answers| drop(answers.columns.insert(file.get_value(), columns)));
        };
        view! {
            <div class="setting" role="group" aria-label=name.clone()>
                <div>
                    <p class="clip">{name.clone()}</p>
                    <p class="hint clip">{example}</p>
                </div>
                <Select label="Holds" options value on_change />
            </div>
        }
    };
    let lines = move || {
        let (names, examples) = heads.get().unwrap_or_default();
        names.into_iter().zip(examples).enumerate().map(line).collect_view()
    };
    let has_header =
        Signal::derive(move || current.read().as_ref().is_some_and(|table| table.has_header));
    let on_change =
        move |on| flow.answer(|answers| _ = answers.has_header.insert(file.get_value(), on));
    // A ZIP can hold hundreds of wide tables, so each is drawn only once it is unfolded.
    let unfolded = !columns.contains(&Column::Title) && at < UNFOLDED;
    let is_drawn = RwSignal::new(unfolded);
    Some(view! {
        <details class="fold import-columns" open=unfolded on:toggle=move |_| is_drawn.set(true)>
            <summary>{summary}</summary>
            <div class="stack tight">
                <Checkbox label="The first row names the columns" checked=has_header on_change />
                <Show when=move || is_drawn.get()>{lines}</Show>
            </div>
        </details>
    })
}
