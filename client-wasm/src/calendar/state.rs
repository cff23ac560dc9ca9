//! The calendar's state, and the actions that its pointer and keyboard handlers share.

use jiff::civil::{Date, DateTime};
use leptos::prelude::*;
use planner::{
    calendar::{Period, Span},
    editor::Scope,
    occurrence::Entry,
};

use crate::{
    browser::{local_storage::LocalStorageKey, page, timer::Timer},
    items::{Actions, Questions},
    session::{Session, session},
    ui::Anchor,
};

/// Which of the calendar's popups is open.
#[derive(Clone, Copy, PartialEq)]
pub enum OpenPopup {
    /// Asks for the title of a new item on this span.
    NewItem(Span, Anchor),
    /// Lists the entries of a day that has no room for them all.
    DayEntries(Date, Anchor),
    GoToDay(Anchor),
}

/// The signals of one calendar page. Every part of the page holds a copy.
#[derive(Clone, Copy)]
pub struct CalendarState {
    pub session: Session,
    pub actions: Actions,
    questions: Questions,
    pub period: RwSignal<Period>,
    /// The chosen day, which the keyboard is on. The page is the month, week or day that holds it.
    pub day: RwSignal<Date>,
    /// The first day shown, and how many.
    pub range: Memo<(Date, usize)>,
    /// The highlighted span: where a drag would land, or where a new item will go.
    pub marked: RwSignal<Option<Span>>,
    pub dragged: RwSignal<Option<Entry>>,
    pub popup: RwSignal<Option<OpenPopup>>,
    pub shows_undated: RwSignal<bool>,
    open_popup_timer: Timer,
    /// The page's, since the popup that asks for the pane is gone before it opens.
    open_pane_timer: Timer,
}

/// A period's value in localStorage. It is never shown.
fn stored_name(period: Period) -> &'static str {
    match period {
        Period::Month => "Month",
        Period::Week => "Week",
        Period::Day => "Day",
    }
}

/// Kept by device and not in the settings, since a phone and a desktop call for different views.
fn stored_period() -> Option<Period> {
    let name = LocalStorageKey::CalendarView.read::<String>()?;
    [Period::Month, Period::Week, Period::Day]
        .into_iter()
        .find(|period| stored_name(*period) == name)
}

impl CalendarState {
    pub fn new() -> Self {
        let session = session();
        let default = if session.view.phone.get_untracked() { Period::Day } else { Period::Week };
        let period = RwSignal::new(stored_period().unwrap_or(default));
        let day = RwSignal::new(session.today.get_untracked());
        let range =
            Memo::new(move |_| period.get().range(day.get(), session.locale.get().week_start));
        // A calendar that was left on today is still on today in the morning.
        Effect::new(move |previous_today: Option<Date>| {
            let today = session.today.get();
            if previous_today == Some(day.get_untracked()) {
                day.set(today);
            }
            today
        });
        Self {
            session,
            actions: Actions::get(),
            questions: Questions::get(),
            period,
            day,
            range,
            marked: RwSignal::new(None),
            dragged: RwSignal::new(None),
            popup: RwSignal::new(None),
            shows_undated: RwSignal::new(false),
            open_popup_timer: Timer::new(),
            open_pane_timer: Timer::new(),
        }
    }

    /// Switches the view, and remembers the choice on this device.
    pub fn choose_period(self, period: Period) {
        self.period.set(period);
        LocalStorageKey::CalendarView.write(stored_name(period));
    }

    /// Goes `pages` months, weeks or days on, or back if negative.
    pub fn turn_page(self, pages: i32) {
        self.day.set(self.period.get_untracked().step(self.day.get_untracked(), pages));
    }

    pub fn go_to_today(self) {
        self.day.set(self.session.today.get_untracked());
    }

    /// When `entry` is. `None` for an undated task.
    pub fn span_of(self, entry: Entry) -> Option<Span> {
        untrack(|| {
            self.session.read_now(|planner, now| {
                Span::of(&planner.occurrence(entry, now)?, now.time_zone())
            })
        })
    }

    /// How long `entry`, or else a new event, lasts once it gets a time.
    pub fn default_minutes(self, entry: Option<Entry>) -> i32 {
        self.session.vault().read(|planner| planner.usual_minutes(entry.map(|entry| entry.id)))
    }

    /// Moves an entry, after asking which occurrences are meant.
    pub fn ask_and_move(self, entry: Entry, span: Span) {
        let then = move |scope| _ = self.move_to(entry, scope, span);
        self.questions.ask_scope(entry, t!("calendar-move-which"), then);
    }

    /// Returns the entry as it is after the move, which differs if that split its series.
    pub fn move_to(self, entry: Entry, scope: Scope, span: Span) -> Option<Entry> {
        let zone = self.session.now.read_untracked().time_zone().clone();
        let moved = self.session.edit(t!("calendar-undo-move"), |editor| {
            editor.update(entry, scope, |item| item.move_to_span(span, &zone))
        })?;
        self.session.view.pane.follow(entry, moved);
        let (name, when) = (self.actions.caption(&[moved]), untrack(|| self.describe_span(span)));
        self.session.offer_undo(t!("calendar-moved", name, when));
        Some(moved)
    }

    /// Marks `span`, and asks for a title beside the mark.
    pub fn begin_new(self, span: Span) {
        self.marked.set(Some(span));
        // The popup is anchored to the mark, which is not drawn before the next frame.
        self.open_popup_timer.next_frame(move || {
            page::reveal(".marked");
            if let Some(mark) = page::find(".marked, .covered") {
                self.popup.set(Some(OpenPopup::NewItem(span, Anchor::at(&mark))));
            }
        });
    }

    /// As [`Self::begin_new`], for a key or a button, which points at no time.
    pub fn begin_new_on_chosen_day(self) {
        let (day, now) = (self.day.get_untracked(), self.session.now.get_untracked());
        let timed = self.period.get_untracked() != Period::Month;
        let span = self.session.vault().read(|planner| planner.new_event_span(day, timed, &now));
        self.begin_new(span);
    }

    pub fn close_popup(self) {
        self.popup.set(None);
        self.marked.set(None);
    }

    /// Closes the popup, and shows `entry` in the pane.
    pub fn close_popup_and_open(self, entry: Entry) {
        self.close_popup();
        // The popup must have given the focus back first, or it would take it from the pane.
        self.open_pane_timer.next_frame(move || self.session.view.pane.open(entry));
    }

    /// "09:00–10:30". Empty for whole days.
    pub fn describe_times(self, span: Span) -> String {
        let locale = self.session.locale.get();
        match locale.time(span.from.time()) {
            _ if span.all_day => String::new(),
            from if span.until == span.from => from,
            from => format!("{from}–{}", locale.time(span.until.time())),
        }
    }

    /// "Sat 6 Feb, 09:00–10:30" or "Sat 6 Feb – Mon 8 Feb".
    pub fn describe_span(self, span: Span) -> String {
        let (locale, today) = (self.session.locale.get(), self.session.today.get());
        let ((first, last), date) = (span.days(), |day| locale.date(day, today));
        let moment = |at: DateTime| format!("{}, {}", date(at.date()), locale.time(at.time()));
        match (span.all_day, first == last) {
            (true, true) => date(first),
            (true, false) => format!("{} – {}", date(first), date(last)),
            _ if span.is_long() => format!("{} – {}", moment(span.from), moment(span.until)),
            _ => format!("{}, {}", date(first), self.describe_times(span)),
        }
    }
}
