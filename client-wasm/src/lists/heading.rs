//! The headings between a page's rows, such as "Overdue" or a day.

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{places::Heading, when::RelativeDay};

use crate::{
    locale::Locale,
    session::{Session, session},
};

/// A heading. That of the overdue tasks has a button that moves them all to today.
#[component]
pub fn SectionHeading(heading: Heading) -> impl IntoView {
    let session = session();
    let text = move || {
        let (name, date) = heading_text(heading, session.locale.get(), session.today.get());
        let date = date.map(|date| {
            view! {
                " "
                <span>{date}</span>
            }
        });
        (name, date)
    };
    let is_overdue = heading == Heading::Overdue;
    let move_all = is_overdue.then(|| {
        view! {
            <button class="button plain" on:click=move |_| move_overdue_to_today(session)>
                {t!("lists-move-overdue")}
            </button>
        }
    });
    view! {
        <div class="line-heading">
            <h2 class:late=is_overdue>{text}</h2>
            {move_all}
        </div>
    }
}

/// A heading's name, and the date to put beside a name such as "Tomorrow" or "Friday".
fn heading_text(heading: Heading, locale: Locale, today: Date) -> (String, Option<String>) {
    let name = match heading {
        Heading::Overdue => t!("lists-heading-overdue"),
        Heading::Events => t!("lists-heading-events"),
        Heading::Tasks => t!("lists-heading-tasks"),
        Heading::Finished => t!("lists-heading-finished"),
        Heading::Trash => t!("lists-heading-trash"),
        Heading::Month(month) => return (locale.month(month), None),
        Heading::Day(day) => {
            // A distant day's name is its date already.
            let date = (RelativeDay::of(day, today) != RelativeDay::Distant)
                .then(|| locale.format(day, r#"{"day":"numeric","month":"short"}"#));
            return (locale.day(day, today), date);
        }
    };
    (name.to_owned(), None)
}

fn move_overdue_to_today(session: Session) {
    let count = untrack(|| session.read_now(|planner, now| planner.counts(now).overdue));
    if session.edit(t!("items-undo-move"), |editor| editor.move_overdue_to_today()).is_some() {
        session.offer_undo(t!("lists-moved-overdue", count));
    }
}
