//! What the calendar shows, and what the user is in the middle of.

use jiff::civil::Date;
use leptos::prelude::*;
use planner::{
    calendar::{Span, month_weeks, week_start},
    editor::Scope,
    occurrence::Entry,
    when::add_days,
};

use crate::{
    browser::{local_storage::LocalStorageKey, page},
    items::{Actions, Questions},
    session::{Session, session},
    ui::Anchor,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum View {
    Month,
    Week,
    Day,
}

pub const VIEWS: [(View, &str); 3] =
    [(View::Month, "Month"), (View::Week, "Week"), (View::Day, "Day")];

#[derive(Clone, Copy, PartialEq)]
pub enum Asking {
    /// For the title of something new.
    Title(Span, Anchor),
    /// Which of a crowded day's entries.
    Day(Date, Anchor),
    /// Which day to go to.
    Where(Anchor),
}

#[derive(Clone, Copy)]
pub struct State {
    pub session: Session,
    pub actions: Actions,
    questions: Questions,
    pub view: RwSignal<View>,
    /// The day that the keyboard is on. The view is the month, week or day that holds it.
    pub day: RwSignal<Date>,
    /// The first day shown, and how many.
    pub range: Memo<(Date, usize)>,
    /// Where a drag would land, or where something new will go.
    pub marked: RwSignal<Option<Span>>,
    /// What is being dragged.
    pub lifted: RwSignal<Option<Entry>>,
    pub asking: RwSignal<Option<Asking>>,
    pub shows_undated: RwSignal<bool>,
}

impl State {
    pub fn new() -> Self {
        let session = session();
        // By device, since a phone and a desk call for different views.
        let kept = LocalStorageKey::CalendarView.read::<String>();
        let kept = VIEWS.into_iter().find(|(_, name)| Some(*name) == kept.as_deref());
        let usual = if session.phone.get_untracked() { View::Day } else { View::Week };
        let view = RwSignal::new(kept.map_or(usual, |(view, _)| view));
        let day = RwSignal::new(session.today.get_untracked());
        let range = Memo::new(move |_| {
            let (day, first_weekday) = (day.get(), session.locale.get().week_start);
            match view.get() {
                View::Month => {
                    let (first, weeks) = month_weeks(day, first_weekday);
                    (first, weeks * 7)
                }
                View::Week => (week_start(day, first_weekday), 7),
                View::Day => (day, 1),
            }
        });
        // A calendar that was left on today is still on today in the morning.
        Effect::new(move |before: Option<Date>| {
            let today = session.today.get();
            if before == Some(day.get_untracked()) {
                day.set(today);
            }
            today
        });
        Self {
            session,
            actions: Actions::get(),
            questions: Questions::get(),
            view,
            day,
            range,
            marked: RwSignal::new(None),
            lifted: RwSignal::new(None),
            asking: RwSignal::new(None),
            shows_undated: RwSignal::new(false),
        }
    }

    pub fn choose_view(self, view: View) {
        self.view.set(view);
        LocalStorageKey::CalendarView.write(VIEWS[view as usize].1);
    }

    /// Turns `pages` months, weeks or days on.
    pub fn turn(self, pages: i32) {
        let day = self.day.get_untracked();
        self.day.set(match self.view.get_untracked() {
            View::Month => day.saturating_add(jiff::Span::new().months(pages)),
            View::Week => add_days(day, 7 * pages),
            View::Day => add_days(day, pages),
        });
    }

    pub fn span_of(self, entry: Entry) -> Option<Span> {
        untrack(|| {
            self.session.read_now(|planner, now| {
                Span::of(&planner.occurrence(entry, now)?, now.time_zone())
            })
        })
    }

    pub fn usual_minutes(self, entry: Option<Entry>) -> i32 {
        self.session.vault().read(|planner| planner.usual_minutes(entry.map(|entry| entry.id)))
    }

    /// Moves an entry, after asking which occurrences are meant.
    pub fn ask_and_move(self, entry: Entry, span: Span) {
        self.questions
            .scope(entry, "Move which?", move |scope| _ = self.move_to(entry, scope, span));
    }

    pub fn move_to(self, entry: Entry, scope: Scope, span: Span) -> Option<Entry> {
        let zone = self.session.now.read_untracked().time_zone().clone();
        let moved = self.session.edit("move", |editor| {
            editor.update(entry, scope, |item| item.move_to_span(span, &zone))
        })?;
        self.session.follow(entry, moved);
        self.session.offer_undo(format!(
            "{} is now {}.",
            self.actions.name(&[moved]),
            untrack(|| self.describe(span))
        ));
        Some(moved)
    }

    /// Marks `span`, and asks for a title beside the mark.
    pub fn begin_new(self, span: Span) {
        self.marked.set(Some(span));
        request_animation_frame(move || {
            page::reveal(".marked");
            if let Some(mark) = page::find(".marked, .covered") {
                self.asking.try_set(Some(Asking::Title(span, Anchor::at(&mark))));
            }
        });
    }

    pub fn stop_asking(self) {
        self.asking.set(None);
        self.marked.set(None);
    }

    /// "09:00–10:30".
    pub fn times(self, span: Span) -> String {
        let locale = self.session.locale.get();
        match locale.time(span.from.time()) {
            _ if span.all_day => String::new(),
            from if span.until == span.from => from,
            from => format!("{from}–{}", locale.time(span.until.time())),
        }
    }

    /// "Sat 6 Feb, 09:00–10:30" or "Sat 6 Feb – Mon 8 Feb".
    pub fn describe(self, span: Span) -> String {
        let (locale, today) = (self.session.locale.get(), self.session.today.get());
        let ((first, last), date) = (span.days(), |day| locale.date(day, today));
        let moment =
            |at: jiff::civil::DateTime| format!("{}, {}", date(at.date()), locale.time(at.time()));
        match (span.all_day, first == last) {
            (true, true) => date(first),
            (true, false) => format!("{} – {}", date(first), date(last)),
            _ if span.is_long() => format!("{} – {}", moment(span.from), moment(span.until)),
            _ => format!("{}, {}", date(first), self.times(span)),
        }
    }
}
