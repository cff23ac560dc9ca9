//! Keeps track of which reminders are due, and sends the notifications that no other tab has.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use leptos::{ev, prelude::*, task::spawn_local};
use planner::{id::Id, reminders::Due};

use super::ringer::{self, Ringer};
use crate::{
    browser::page,
    browser::timer,
    items::{describe_span, title_or_untitled},
    locale::{device_time, device_zone},
    session::Session,
};

pub const SNOOZES: [(u32, &str); 2] = [(10, "10 minutes"), (60, "1 hour")];
/// What is older than this was missed, and gets a card but no notification.
const FRESH: SignedDuration = SignedDuration::from_mins(15);
/// How long a tab of an earlier release gets to notify, before it is taken to be frozen.
const OLDER_TAB_FIRST: Duration = Duration::from_secs(3);

#[derive(Clone, Copy)]
pub struct Bell {
    pub session: Session,
    ringer: StoredValue<Option<Ringer>, LocalStorage>,
    pub cards: RwSignal<Vec<Due>>,
    /// How far this tab has made cards.
    carded: StoredValue<Timestamp>,
    /// How far it knows notifications to have been shown.
    notified: StoredValue<Timestamp>,
    timer: StoredValue<Option<TimeoutHandle>>,
}

impl Bell {
    pub fn start(session: Session) -> Self {
        let since = ringer::last_look().unwrap_or(Timestamp::MAX).min(device_time());
        let bell = Self {
            session,
            ringer: StoredValue::new_local(None),
            cards: RwSignal::default(),
            carded: StoredValue::new(since),
            notified: StoredValue::new(since),
            timer: StoredValue::new(None),
        };
        let ringer = Ringer::start(move |what, id| bell.hear(&what, id.parse().ok()));
        bell.ringer.set_value(Some(ringer));
        on_cleanup(move || bell.with_ringer(Ringer::stop));
        // The session's clock ticks each minute, which also covers a device that has slept.
        Effect::new(move || {
            session.read_now(|_, _| ());
            bell.look_in(Duration::ZERO);
        });
        page::listen(ev::focus, move |_| bell.look_in(Duration::ZERO));
        bell
    }

    fn with_ringer(self, act: impl FnOnce(&Ringer)) {
        self.ringer.try_get_value().flatten().as_ref().map(act);
    }

    fn look_in(self, wait: Duration) {
        let timer = set_timeout_with_handle(move || untrack(|| self.look()), wait).ok();
        if let Some(earlier) =
            self.timer.try_update_value(|slot| std::mem::replace(slot, timer)).flatten()
        {
            earlier.clear();
        }
    }

    fn look(self) {
        let Some(carded) = self.carded.try_get_value() else { return };
        let now = ZonedDateTime::new(device_time(), device_zone());
        let due_after = |after| self.session.read(|planner| planner.reminders_due(after, &now));
        // A card goes when its item is moved, ticked off or deleted, on whichever device.
        let (old, new) = (self.cards.get(), due_after(carded));
        let earliest = old
            .iter()
            .filter_map(|card| card.at.checked_sub(SignedDuration::from_millis(1)).ok())
            .min();
        let mut cards = earliest.map_or_else(|| new.clone(), due_after);
        cards.retain(|due| old.contains(due) || new.contains(due));
        for gone in old.iter().filter(|card| cards.iter().all(|due| due.entry.id != card.entry.id))
        {
            self.with_ringer(|ringer| ringer.settle(&gone.entry.id.to_string()));
        }
        if cards != old {
            self.cards.set(cards);
        }

        self.carded.set_value(now.timestamp());
        spawn_local(self.ring(now.timestamp()));
        if let Some(next) = self.session.read(|planner| planner.next_reminder(&now)) {
            self.look_in(next.duration_since(now.timestamp()).unsigned_abs());
        }
    }

    /// Notifies of what fell due up to `until`.
    async fn ring(self, mut until: Timestamp) {
        let Some(ringer) = self.ringer.try_get_value().flatten() else { return };
        if ringer.older_tab_leads().await.is_truthy() {
            // Its last look, which is to the minute, is the only sign that it has notified.
            until = ringer::whole_minute(until);
            timer::sleep(OLDER_TAB_FIRST).await;
        }
        if self.session.lock_if_due() {
            return;
        }
        let now = ZonedDateTime::new(device_time(), device_zone());
        let by_any_tab = ringer::last_look().filter(|at| *at <= now.timestamp());
        let notified = self.notified.get_value().max(by_any_tab.unwrap_or(Timestamp::MIN));
        untrack(|| {
            let due = self.session.read(|planner| planner.reminders_due(notified, &now));
            let is_fresh =
                |due: &Due| due.at <= until && now.timestamp().duration_since(due.at) < FRESH;
            due.into_iter().filter(is_fresh).for_each(|due| self.notify(&ringer, due, &now));
        });
        // Never beyond now, in case the clock was put back.
        let notified = notified.max(until).min(now.timestamp());
        self.notified.set_value(notified);
        ringer::note_look(notified);
    }

    fn notify(self, ringer: &Ringer, due: Due, now: &ZonedDateTime) {
        let named = self
            .session
            .settings
            .read()
            .notification_titles
            .then(|| self.words(due, now))
            .flatten();
        let (title, body) = named.unwrap_or(("Hushday".into(), "You have a reminder.".into()));
        ringer.notify(&due.entry.id.to_string(), due.at.as_millisecond() as f64, &title, &body);
    }

    /// The item's title, and when it is.
    pub fn words(self, due: Due, now: &ZonedDateTime) -> Option<(String, String)> {
        let locale = self.session.locale.get();
        self.session.read(|planner| {
            let one = planner.occurrence(due.entry, now)?;
            let deadline =
                || one.deadline().map(|day| format!("Deadline: {}", locale.day(day, now.date())));
            let when = describe_span(&one, now, locale, None).or_else(deadline);
            Some((title_or_untitled(one.title()).to_owned(), when.unwrap_or_default()))
        })
    }

    fn hear(self, what: &str, id: Option<Id>) {
        // A tab in the background runs its timers late, and may not have the card yet.
        untrack(|| self.look());
        let Some(cards) = self.cards.try_get_untracked() else { return };
        let is_meant = |due: &Due| Some(due.entry.id) == id;
        // A tab that was unlocked after the notification has no card for it.
        let earlier = || {
            let now = ZonedDateTime::new(device_time(), device_zone());
            let due = untrack(|| {
                self.session.read(|planner| planner.reminders_due(Timestamp::UNIX_EPOCH, &now))
            });
            due.into_iter().find(is_meant)
        };
        match (what, cards.into_iter().find(is_meant).or_else(earlier)) {
            ("settled", Some(card)) => self.cards.write().retain(|other| *other != card),
            ("open", Some(card)) => self.open(card),
            ("snooze", Some(card)) => self.snooze(card, SNOOZES[0]),
            _ => {}
        }
    }

    pub fn settle(self, card: Due) {
        self.cards.write().retain(|other| *other != card);
        self.with_ringer(|ringer| ringer.settle(&card.entry.id.to_string()));
    }

    pub fn open(self, card: Due) {
        self.settle(card);
        self.session.open(card.entry);
    }

    pub fn snooze(self, card: Due, (minutes, length): (u32, &str)) {
        self.settle(card);
        if self.session.edit("snooze", |editor| editor.snooze(card.entry, minutes)).is_some() {
            self.session.toasts.say(format!("Snoozed for {length}."));
        }
    }
}
