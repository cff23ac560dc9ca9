//! Fires reminders: runs `app_core`'s scheduler on a timer, and sends the notifications.

use std::time::Duration;

use app_core::reminders::ReminderScheduler;
use jiff::{Timestamp, ZonedDateTime};
use leptos::{ev, prelude::*, task::spawn_local};
use planner::{id::Id, reminders::Due};

use super::notifier::{self, Answer, Notifier};
use crate::{
    browser::{
        page,
        timer::{self, Timer},
    },
    items::{describe_span, title_or_untitled},
    locale::{device_time, zoned_now},
    session::Session,
    text::Message,
};

/// How long a tab of an earlier release gets to notify, before it is taken to be frozen.
const OLDER_TAB_FIRST: Duration = Duration::from_secs(3);

/// A length of time that a reminder can be put off by.
#[derive(Clone, Copy)]
pub struct Snooze {
    minutes: u32,
    pub length: Message,
    pub label: Message,
    confirmation: Message,
}

/// A notification offers only the first.
pub const SNOOZES: [Snooze; 2] = [
    Snooze {
        minutes: 10,
        length: message!("reminders-snooze-short"),
        label: message!("reminders-snooze-short-label"),
        confirmation: message!("reminders-snoozed-short"),
    },
    Snooze {
        minutes: 60,
        length: message!("reminders-snooze-long"),
        label: message!("reminders-snooze-long-label"),
        confirmation: message!("reminders-snoozed-long"),
    },
];

#[derive(Clone, Copy)]
pub struct ReminderDriver {
    pub session: Session,
    /// The scheduler's active reminders.
    pub cards: RwSignal<Vec<Due>>,
    scheduler: StoredValue<ReminderScheduler>,
    /// Set as soon as there is a driver for it to call.
    notifier: StoredValue<Option<Notifier>, LocalStorage>,
    timer: Timer,
}

impl ReminderDriver {
    /// Runs for as long as the current view lives.
    pub fn start(session: Session) -> Self {
        let scheduler = ReminderScheduler::new(notifier::notified_until(), device_time());
        let driver = Self {
            session,
            cards: RwSignal::default(),
            scheduler: StoredValue::new(scheduler),
            notifier: StoredValue::new_local(None),
            timer: Timer::new(),
        };
        let on_answer = move |answer, item| untrack(|| driver.on_answer(answer, item));
        driver.notifier.set_value(Some(Notifier::start(SNOOZES[0].label.text(), on_answer)));
        on_cleanup(move || driver.with_notifier(Notifier::stop));
        // The session's clock ticks each minute, which also covers a device that has slept.
        Effect::new(move || {
            session.read_now(|_, _| ());
            // On a timer, so that an edit is drawn first and a burst of them is checked once.
            driver.schedule_check(Duration::ZERO);
        });
        page::listen(ev::focus, move |_| driver.schedule_check(Duration::ZERO));
        driver
    }

    fn with_notifier(self, act: impl FnOnce(&Notifier)) {
        self.notifier.try_get_value().flatten().as_ref().map(act);
    }

    /// Changes the scheduler, and brings the cards in line with it.
    fn update<T>(self, change: impl FnOnce(&mut ReminderScheduler) -> T) -> T {
        let result = change(&mut self.scheduler.write_value());
        let active = self.scheduler.read_value().active().to_vec();
        // The cards are a live region, which a screen reader reads out again when it is redrawn.
        if active != self.cards.get_untracked() {
            self.cards.set(active);
        }
        result
    }

    fn schedule_check(self, wait: Duration) {
        self.timer.after(wait, move || untrack(|| self.check()));
    }

    /// Shows a card for each reminder that has come due, and sets the timer for the next.
    fn check(self) {
        let now = zoned_now();
        let check =
            self.update(|scheduler| self.session.read(|planner| scheduler.check(planner, &now)));
        for item in check.withdrawn {
            self.with_notifier(|notifier| notifier.dismiss(item));
        }
        spawn_local(self.send_notifications(now.timestamp()));
        if let Some(wait) = check.next_in {
            self.schedule_check(wait);
        }
    }

    /// Sends a notification for each reminder that came due up to `until`, unless a tab has.
    async fn send_notifications(self, mut until: Timestamp) {
        let Some(notifier) = self.notifier.try_get_value().flatten() else { return };
        if notifier.older_tab_leads().await.is_truthy() {
            // Its stored mark, which is to the minute, is the only sign that it has notified.
            until = notifier::whole_minute(until);
            // Not a `Timer`: each check would replace the wait, and steady typing would starve it.
            timer::sleep(OLDER_TAB_FIRST).await;
        }
        // A tab that wakes after a lock must not show a title. This also covers an ended session.
        if self.session.lock_if_due() {
            return;
        }
        let (now, by_any_tab) = (zoned_now(), notifier::notified_until());
        untrack(|| {
            let reminders = self.session.read(|planner| {
                self.scheduler.write_value().take_notifications(planner, until, by_any_tab, &now)
            });
            for due in reminders {
                let (title, body) = self.notification_text(due, &now);
                notifier.show(due, &title, &body);
            }
        });
        notifier::store_notified_until(self.scheduler.read_value().notified_until());
    }

    fn notification_text(self, due: Due, now: &ZonedDateTime) -> (String, String) {
        // The system may keep a notification unencrypted, so naming the item is the user's choice.
        let may_name = self.session.settings.read().notification_titles;
        let named = may_name.then(|| self.describe(due, now)).flatten();
        named.unwrap_or_else(|| ("Hushday".into(), t!("reminders-notification").into()))
    }

    /// The item's title, and when it is.
    pub fn describe(self, due: Due, now: &ZonedDateTime) -> Option<(String, String)> {
        let locale = self.session.locale.get();
        self.session.read(|planner| {
            let occurrence = planner.occurrence(due.entry, now)?;
            let deadline = || {
                let day = locale.day(occurrence.deadline()?, now.date());
                Some(t!("reminders-deadline", day))
            };
            let when = describe_span(&occurrence, now, locale, None).or_else(deadline);
            Some((title_or_untitled(occurrence.title()).to_owned(), when.unwrap_or_default()))
        })
    }

    fn on_answer(self, answer: Answer, item: Id) {
        // A notification can be clicked after its tab has locked.
        if self.scheduler.is_disposed() {
            return;
        }
        // A tab in the background runs its timers late, and may not have the card yet.
        self.check();
        let find = |planner: &_| self.scheduler.read_value().find(planner, item, &zoned_now());
        let Some(due) = self.session.read(find) else { return };
        match answer {
            // Not `Self::dismiss`, which would tell the other tabs again, and so on for ever.
            Answer::DismissedInOtherTab => self.update(|scheduler| scheduler.dismiss(due)),
            Answer::Open => self.open(due),
            Answer::Snooze => self.snooze(due, SNOOZES[0]),
        }
    }

    /// Takes the reminder's card and notification away, in every tab.
    pub fn dismiss(self, due: Due) {
        self.update(|scheduler| scheduler.dismiss(due));
        self.with_notifier(|notifier| notifier.dismiss(due.entry.id));
    }

    pub fn open(self, due: Due) {
        self.dismiss(due);
        self.session.view.pane.open(due.entry);
    }

    pub fn snooze(self, due: Due, snooze: Snooze) {
        let edit = self.update(|scheduler| scheduler.snooze(due, snooze.minutes));
        self.with_notifier(|notifier| notifier.dismiss(due.entry.id));
        if self.session.edit(t!("reminders-action-snooze"), edit).is_some() {
            self.session.toasts.say(snooze.confirmation.text());
        }
    }
}
