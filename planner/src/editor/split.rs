//! Splitting a series in two, for "this and following".

use jiff::civil::Date;

use super::{Editor, derive_id, detached, retime::rename_slots};
use crate::{
    change::Edit,
    collect::CollectByInsert,
    id::Id,
    item::{Item, Slot},
    occurrence::Entry,
    repeat::Repeat,
    when::{add_days, days_between},
};

impl Editor<'_> {
    /// Ends `item` before `entry`, and returns a new series of the rest, which the caller stores.
    /// If nothing comes before, that is `item` itself.
    pub(super) fn split(&mut self, mut item: Item, entry: Entry) -> (Item, Entry) {
        let (Some(anchor), Some(slot)) = (item.series_start().cloned(), entry.slot) else {
            return (item, entry);
        };
        let wall = |slot: Slot| slot.start(&anchor).wall();
        let cut = wall(slot);
        if cut <= anchor.wall() {
            return (item, entry);
        }
        // The cut can be at an extra date, where the rule itself goes on later or not at all.
        let resumes =
            item.rule_slots(slot.day, Date::MAX, usize::MAX).map(wall).find(|start| *start >= cut);
        let start = anchor.with_wall(resumes.unwrap_or(cut));
        let renamed = |slot| (wall(slot) >= cut).then(|| Slot::at(&start, wall(slot)));

        let mut rest = detached(item.clone());
        let rule = item.rule().zip(resumes);
        rest.repeat = rule.map(|(rule, start)| Repeat::Rule(rule.continuing_from(&anchor, start)));
        rest.extra = item.extra.iter().copied().filter_map(renamed).collect_by_insert();
        rename_slots(&mut rest, renamed);
        rest.shift(start.clone());
        rest.deadline =
            item.deadline.map(|day| add_days(day, days_between(anchor.day(), start.day())));

        item.repeat =
            item.rule().and_then(|rule| rule.ending_before(&anchor, cut)).map(Repeat::Rule);
        item.extra.retain(|slot| wall(*slot) < cut);
        rename_slots(&mut item, |slot| (wall(slot) < cut).then_some(slot));
        for (part, first) in [(&mut item, anchor.day()), (&mut rest, start.day())] {
            // Each stays a series, so that its slots keep their meaning.
            if part.repeat.is_none() {
                part.extra.insert(Slot::on(first));
            }
        }

        let seed = *item.seed.get_or_insert_with(|| self.new_id());
        let id = self.split_id(seed, slot);
        // Derived too, so that devices also agree on the ids of the splits after this one.
        rest.seed = Some(derive_id(seed, &format!("seed/{id}")));
        self.drafts.insert(entry.id, item);
        (rest, Entry { id, slot: Some(Slot::at(&start, cut)) })
    }

    /// The id of the row that continues a series from `slot`. Two devices that split at the same
    /// occurrence get the same id, so nothing doubles.
    pub(super) fn split_id(&mut self, seed: Id, slot: Slot) -> Id {
        let id = derive_id(seed, &format!("split/{slot}"));
        // An earlier split here is still an item, which must not be overwritten.
        if self.item(id).is_some() {
            return self.new_id();
        }
        // The row may be the tombstone of an earlier cut. This goes ahead of the item's own writes.
        self.other_edits.push(Edit::new(id).clear("purged").clear("trashed_at"));
        id
    }
}
