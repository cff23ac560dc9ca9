//! The actions on one entry or on a selection. All that can be dragged can be moved from here.

use leptos::{ev, prelude::*};
use planner::{occurrence::Entry, when::add_days};

use super::listing::Listing;
use crate::{
    items::{DayPicker, PRIORITIES, TagInput},
    ui::{Anchor, Handler, Icon, IconButton, Menu, MenuItem, Popup},
};

#[derive(Clone, Copy)]
enum Step {
    Menu,
    Day,
    List,
    Priority,
    Tag,
}

/// An open menu, or the choice that one of its lines leads to.
#[derive(Clone)]
pub struct Asking {
    entries: Vec<Entry>,
    anchor: Anchor,
    step: Step,
}

fn line(icon: Icon, label: impl Into<String>, run: impl Fn() + 'static) -> AnyView {
    view! { <MenuItem icon label=label.into() danger=icon == Icon::TRASH on_press=move |()| run() /> }.into_any()
}

fn rule() -> AnyView {
    view! { <hr /> }.into_any()
}

impl Asking {
    pub fn menu(entries: Vec<Entry>, anchor: Anchor) -> Self {
        Self { entries, anchor, step: Step::Menu }
    }

    pub fn view(self, listing: Listing) -> AnyView {
        let (Listing { session, actions, .. }, Self { entries, anchor, step }) =
            (listing, self.clone());
        let entries = StoredValue::new(entries);
        let on_close = Handler::new(move |()| listing.asking.set(None));
        let act = move |action: &dyn Fn(&[Entry])| {
            let entries = entries.get_value();
            on_close.run(());
            if let Some(first) = entries.first() {
                listing.holding_focus(*first, || action(&entries));
            }
        };
        match step {
            Step::Menu => view! {
                <Menu anchor label="Actions" on_close>
                    <p class="menu-subject hint clip phone-only" aria-hidden="true">
                        {actions.name(&entries.get_value())}
                    </p>
                    {self.lines(listing, act)}
                </Menu>
            }
            .into_any(),
            Step::Day => view! {
                <Popup anchor label="Pick a day" on_close>
                    <div class="picking">
                        <DayPicker
                            chosen=None
                            none="Someday"
                            on_pick=move |day| act(&|entries| actions.move_to_day(entries, day))
                        />
                    </div>
                </Popup>
            }
            .into_any(),
            Step::List => {
                let choice = move |(list, name)| {
                    line(Icon::LIST, name, move || {
                        act(&|entries| actions.move_to_list(entries, list))
                    })
                };
                let lists = untrack(|| crate::items::list_choices(session));
                view! {
                    <Menu anchor label="Move to a list" on_close>
                        {lists.into_iter().map(choice).collect_view()}
                    </Menu>
                }
                .into_any()
            }
            Step::Priority => {
                let choice = move |(level, name)| {
                    line(Icon::FLAG, name, move || {
                        act(&|entries| actions.prioritize(entries, level))
                    })
                };
                view! {
                    <Menu anchor label="Priority" on_close>
                        {PRIORITIES.map(choice)}
                    </Menu>
                }
                .into_any()
            }
            Step::Tag => view! {
                <Popup anchor label="Add a tag" on_close>
                    <div class="picking tagging">
                        <TagInput
                            class="input"
                            taken=Signal::stored(Default::default())
                            on_add=move |tag: String| act(&|entries| actions.add_tag(entries, &tag))
                        />
                    </div>
                </Popup>
            }
            .into_any(),
        }
    }

    fn lines(
        self,
        listing: Listing,
        act: impl Fn(&dyn Fn(&[Entry])) + Copy + 'static,
    ) -> Vec<AnyView> {
        let Listing { session, actions, .. } = listing;
        let (today, now) = (session.today.get_untracked(), session.now.get_untracked());
        let (trashed, open, done) = session.vault().read(|planner| {
            let each = || self.entries.iter().filter_map(|entry| planner.occurrence(*entry, &now));
            let open = each().any(|one| !one.item.event && one.done_at().is_none());
            (
                each().all(|one| one.item.trashed_at.is_some()),
                open,
                each().any(|one| one.done_at().is_some()),
            )
        });
        if trashed {
            return vec![
                line(Icon::UNDO, "Restore", move || act(&|entries| actions.restore(entries))),
                line(Icon::TRASH, "Delete for ever", move || {
                    act(&|entries| actions.delete_for_ever(entries))
                }),
            ];
        }
        let to_day = |icon, name, day| {
            line(icon, name, move || act(&|entries| actions.move_to_day(entries, day)))
        };
        let further = |icon, name, step| {
            let next = Self { step, ..self.clone() };
            line(icon, name, move || listing.asking.set(Some(next.clone())))
        };
        let mut lines = Vec::new();
        if open || done {
            lines.push(line(Icon::CHECK, if open { "Tick off" } else { "Reopen" }, move || {
                act(&|entries| actions.toggle_done(entries))
            }));
        }
        lines.extend([
            to_day(Icon::TODAY, "Today", Some(today)),
            to_day(Icon::UPCOMING, "Tomorrow", Some(add_days(today, 1))),
            to_day(Icon::SOMEDAY, "Someday", None),
            further(Icon::CALENDAR, "Pick a day…", Step::Day),
            rule(),
            further(Icon::LIST, "Move to a list…", Step::List),
            further(Icon::TAG, "Add a tag…", Step::Tag),
            further(Icon::FLAG, "Priority…", Step::Priority),
            rule(),
        ]);
        if listing.is_arranged() {
            lines.push(line(Icon::UP, "Move up", move || {
                act(&|entries| listing.nudge(entries, false))
            }));
            lines.push(line(Icon::DOWN, "Move down", move || {
                act(&|entries| listing.nudge(entries, true))
            }));
        }
        if let ([entry], true) = (&self.entries[..], listing.selected.read_untracked().is_empty()) {
            let entry = *entry;
            lines.push(line(Icon::CHECKLIST, "Select several", move || listing.toggle(entry)));
        }
        lines.push(line(Icon::COPY, "Duplicate", move || {
            act(&|entries| actions.duplicate(entries))
        }));
        lines.push(line(Icon::TRASH, "Delete", move || act(&|entries| actions.trash(entries))));
        lines
    }
}

#[component]
pub fn SelectionBar(listing: Listing) -> impl IntoView {
    let ask = move |step: Step| {
        move |event: ev::MouseEvent| {
            listing.asking.set(Some(Asking {
                entries: listing.selection(),
                anchor: Anchor::of(&event),
                step,
            }))
        }
    };
    let in_trash = move || *listing.place.read() == planner::places::Place::Trash;
    view! {
        <Show when=move || !listing.selected.read().is_empty()>
            <div class="selection-bar" role="group" aria-label="Selection">
                <span role="status">{move || listing.selected.read().len()}" selected"</span>
                <Show when=move || !in_trash()>
                    <IconButton
                        icon=Icon::CHECK
                        label="Tick off"
                        on_press=move |_| listing.actions.toggle_done(&listing.selection())
                    />
                    <IconButton icon=Icon::CALENDAR label="Pick a day" on_press=ask(Step::Day) />
                    <IconButton
                        icon=Icon::TRASH
                        label="Delete"
                        on_press=move |_| listing.actions.trash(&listing.selection())
                    />
                </Show>
                <IconButton icon=Icon::MORE label="More actions" on_press=ask(Step::Menu) />
                <IconButton
                    icon=Icon::CLOSE
                    label="Deselect"
                    on_press=move |_| listing.selected.set(Default::default())
                />
            </div>
        </Show>
    }
}
