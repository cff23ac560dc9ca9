//! Keeps track of which reminders are due, and has one tab send each notification.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp, ZonedDateTime};
use leptos::{ev, prelude::*};
use planner::{id::Id, reminders::Due};

use super::ringer::{self, Ringer};
use crate::{
    browser::page,
    items::{describe_span, title_or_untitled},
    locale::{device_time, device_zone},
    session::Session,
};

pub const SNOOZES: [(u32, &str); 2] = [(10, "10 minutes"), (60, "1 hour")];
/// What is older than this was missed, and gets a card but no notification.
const FRESH: SignedDuration = SignedDuration::from_mins(15);

#[derive(Clone, Copy)]
pub struct Bell {
    pub session: Session,
    ringer: StoredValue<Option<Ringer>, LocalStorage>,
    pub cards: RwSignal<Vec<Due>>,
    /// How far this tab has made cards, and how far it knows notifications to have been shown.
    looked: StoredValue<(Timestamp, Timestamp)>,
    timer: StoredValue<Option<TimeoutHandle>>,
}

impl Bell {
    pub fn start(session: Session) -> Self {
        let since = ringer::last_look().unwrap_or(Timestamp::MAX).min(device_time());
        let bell = Self {
            session,
            ringer: StoredValue::new_local(None),
            cards: RwSignal::default(),
            looked: StoredValue::new((since, since)),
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
        let Some((carded, notified)) = self.looked.try_get_value() else { return };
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

        let mut notified = notified
            .max(ringer::last_look().filter(|at| *at <= now.timestamp()).unwrap_or(notified));
        self.with_ringer(|ringer| {
            if ringer.leads() {
                let fresh = due_after(notified)
                    .into_iter()
                    .filter(|due| now.timestamp().duration_since(due.at) < FRESH);
                fresh.for_each(|due| self.notify(ringer, due, &now));
                notified = now.timestamp();
                ringer::note_look(notified);
            }
        });
        self.looked.set_value((now.timestamp(), notified));
        if let Some(next) = self.session.read(|planner| planner.next_reminder(&now)) {
            self.look_in(next.duration_since(now.timestamp()).unsigned_abs());
        }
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
        ringer.notify(&due.entry.id.to_string(), &title, &body);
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
        match (what, cards.into_iter().find(|card| Some(card.entry.id) == id)) {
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
