//! A series that is too large for one row.

use crate::{
    item::{Item, Override, Reminder},
    transfer::{Refusal, draft::fingerprint, intake::Intake},
};

/// Leaves room in a row of 256 KiB for later edits.
const ROOM: usize = 200 * 1024;

/// The series, and as items of their own the changed occurrences that its row has no room for.
pub(super) fn within_a_row(mut item: Item, intake: &mut Intake) -> Result<Vec<Item>, Refusal> {
    // A path stands beside its value, and again with its clock.
    const PATH: usize = 80;
    let text = |text: Option<&String>| text.map_or(0, |text| PATH + text.len() * 11 / 10);
    let size = |own: &Override| {
        let place = own.location.as_ref().map(|place| &place.label);
        let time = own.start.as_ref().map_or(0, |_| PATH + 120);
        time + text(own.title.as_ref()) + text(own.notes.as_ref()) + text(place)
    };
    let dates = item.extra.len() + item.skipped.len() + item.completions.len();
    let mut total =
        item.notes.len() + dates * PATH + item.overrides.values().map(size).sum::<usize>();
    let mut items = Vec::new();
    if total > ROOM {
        let (tags, reminders) = (item.tags.clone(), item.reminders.clone());
        let shared =
            Item { event: item.event, priority: item.priority, tags, reminders, ..Item::default() };
        let tags = shared.tags.iter().map(|tag| size_of::<String>() + tag.len());
        let shared_bytes = tags.sum::<usize>() + shared.reminders.len() * size_of::<Reminder>();
        while let Some((&slot, own)) = item.overrides.first_key_value().filter(|_| total > ROOM) {
            total = total + PATH - size(own);
            let one = item.occurrence(Some(slot));
            let texts = one.title().len() + one.notes().len() + one.location().label.len();
            intake.budget.bytes(shared_bytes + texts)?;
            intake.expect(items.len() + 1)?;
            items.push(Item {
                title: one.title().into(),
                notes: one.notes().into(),
                location: one.location().clone(),
                done_at: one.done_at(),
                uid: Some(fingerprint([
                    item.uid.as_deref().unwrap_or_default(),
                    &slot.to_string(),
                ])),
                start: one.start,
                end: one.end,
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
