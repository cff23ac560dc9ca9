//! The menus in which the user assigns the columns of a CSV file.

use leptos::prelude::*;
use planner::transfer::{Column, TableLayout};

use super::flow::ImportFlow;
use crate::{
    text::ToText,
    ui::{Checkbox, Select},
};

/// Tables after these stay folded, also if they need an answer.
const UNFOLDED: usize = 10;

#[component]
pub fn ColumnPickers(flow: ImportFlow) -> impl IntoView {
    let count = flow.select(|report| report.tables.len());
    // Untracked, so that a new report does not rebuild the menus and take their focus.
    move || (0..count.get()).map(|at| untrack(|| table(flow, at))).collect_view()
}

fn table(flow: ImportFlow, at: usize) -> Option<impl IntoView> {
    let TableLayout { file, columns, .. } = flow.report.read().tables.get(at)?.clone();
    let summary = if file == *flow.chosen.read() {
        t!("transfer-columns").into()
    } else {
        t!("transfer-columns-of", file)
    };
    let file = StoredValue::new(file);
    let current = Memo::new(move |_| flow.report.read().tables.get(at).cloned());
    let headings = Memo::new(move |_| current.get().map(|table| (table.names, table.examples)));
    // The answer shows at once, ahead of the preview that it leads to.
    let assigned = Memo::new(move |_| {
        let answered = flow.answers.read().columns.get(&*file.read_value()).cloned();
        answered.or(current.get().map(|table| table.columns)).unwrap_or_default()
    });
    let line = move |(index, (name, example)): (usize, (Option<String>, String))| {
        let name = name.unwrap_or_else(|| t!("transfer-column-number", number = index + 1));
        let options = Column::KINDS.map(|column| (column, column.to_text())).to_vec();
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
                <Select label=t!("transfer-column-holds") options value on_change />
            </div>
        }
    };
    let lines = move || {
        let (names, examples) = headings.get().unwrap_or_default();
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
                <Checkbox label=t!("transfer-has-header") checked=has_header on_change />
                <Show when=move || is_drawn.get()>{lines}</Show>
            </div>
        </details>
    })
}
