//! Splits a series that is too large for one row.

use crate::{
    item::{Item, Override, Reminder},
    transfer::{ReadError, context::ReadContext, draft::fingerprint},
};

/// Leaves room in a row of 256 KiB for later edits.
const FILLED_BYTES: usize = 200 * 1024;

/// The series, and as items of their own the changed occurrences that its row has no room for.
pub(super) fn split_to_fit_rows(
    mut item: Item,
    context: &mut ReadContext,
) -> Result<Vec<Item>, ReadError> {
    // A path stands beside its value, and again with its clock.
    const PATH: usize = 80;
    let text = |text: Option<&String>| text.map_or(0, |text| PATH + text.len() * 11 / 10);
    let size = |changed: &Override| {
        let place = changed.location.as_ref().map(|place| &place.label);
        let time = changed.start.as_ref().map_or(0, |_| PATH + 120);
        time + text(changed.title.as_ref()) + text(changed.notes.as_ref()) + text(place)
    };
    let dates = item.extra.len() + item.skipped.len() + item.completions.len();
    let mut total =
        item.notes.len() + dates * PATH + item.overrides.values().map(size).sum::<usize>();
    let mut items = Vec::new();
    if total > FILLED_BYTES {
        let (tags, reminders) = (item.tags.clone(), item.reminders.clone());
        let shared =
            Item { event: item.event, priority: item.priority, tags, reminders, ..Item::default() };
        let tags = shared.tags.iter().map(|tag| size_of::<String>() + tag.len());
        let shared_bytes = tags.sum::<usize>() + shared.reminders.len() * size_of::<Reminder>();
        while let Some((&slot, changed)) =
            item.overrides.first_key_value().filter(|_| total > FILLED_BYTES)
        {
            total = total + PATH - size(changed);
            let occurrence = item.occurrence(Some(slot));
            let texts = occurrence.title().len()
                + occurrence.notes().len()
                + occurrence.location().label.len();
            context.budget.bytes(shared_bytes + texts)?;
            context.check_room(items.len() + 1)?;
            items.push(Item {
                title: occurrence.title().into(),
                notes: occurrence.notes().into(),
                location: occurrence.location().clone(),
                done_at: occurrence.done_at(),
                uid: Some(fingerprint([
                    item.uid.as_deref().unwrap_or_default(),
                    &slot.to_string(),
                ])),
                start: occurrence.start,
                end: occurrence.end,
                ..shared.clone()
            });
            item.overrides.remove(&slot);
            item.completions.remove(&slot);
            item.skipped.insert(slot);
        }
    }
    items.insert(0, item);
    Ok(items)
}
