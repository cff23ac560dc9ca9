//! Which reminders are shown, and which get a notification.

use std::time::Duration;

use app_core::reminders::{ReminderCheck, ReminderScheduler};
use planner::{
    id::Id,
    item::{Item, Reminder},
    reminders::Due,
};

use crate::support::{Device, at, titled};

const NONE: [Id; 0] = [];

fn add_reminder(device: &Device, time: &str) -> Id {
    let reminders = [Reminder::At(at(time).timestamp())].into();
    device.edit("add", |editor| editor.add(Item { reminders, ..titled(time) }))
}

fn ids(reminders: &[Due]) -> Vec<Id> {
    reminders.iter().map(|due| due.entry.id).collect()
}

struct Tab<'a> {
    device: &'a Device,
    scheduler: ReminderScheduler,
}

impl<'a> Tab<'a> {
    fn open(device: &'a Device, notified_until: Option<&str>, time: &str) -> Self {
        let notified_until = notified_until.map(|time| at(time).timestamp());
        Self { device, scheduler: ReminderScheduler::new(notified_until, at(time).timestamp()) }
    }

    fn check(&mut self, time: &str) -> ReminderCheck {
        self.device.vault.read(|planner| self.scheduler.check(planner, &at(time)))
    }

    fn active_at(&mut self, time: &str) -> Vec<Id> {
        self.check(time);
        ids(self.scheduler.active())
    }

    fn notify(&mut self, until: &str, by_any_tab: Option<&str>, time: &str) -> Vec<Id> {
        let (until, mark) = (at(until).timestamp(), by_any_tab.map(|time| at(time).timestamp()));
        let take = |planner: &_| self.scheduler.take_notifications(planner, until, mark, &at(time));
        ids(&self.device.vault.read(take))
    }

    fn notify_at(&mut self, time: &str) -> Vec<Id> {
        self.notify(time, None, time)
    }
}

#[test]
fn a_reminder_comes_due_at_the_time_that_the_last_check_named() {
    let device = Device::new();
    let id = add_reminder(&device, "10:00");
    let mut tab = Tab::open(&device, None, "09:00");
    assert_eq!(tab.check("09:00").next_in, Some(Duration::from_secs(3600)));
    assert_eq!(tab.active_at("09:59:59"), NONE);
    assert_eq!(tab.check("10:00").next_in, None);
    assert_eq!(tab.active_at("11:00"), [id]);
}

#[test]
fn a_reminder_gets_one_notification() {
    let device = Device::new();
    let id = add_reminder(&device, "10:00");
    let mut tab = Tab::open(&device, None, "09:00");
    assert_eq!(tab.notify_at("09:59"), NONE);
    assert_eq!(tab.notify_at("10:00"), [id]);
    assert_eq!(tab.notify_at("10:01"), NONE);
    assert_eq!(tab.scheduler.notified_until(), at("10:01").timestamp());
}

#[test]
fn what_was_missed_while_closed_is_shown_and_only_the_fresh_part_notifies() {
    let device = Device::new();
    let [_, missed, fresh] = ["09:00", "11:45", "11:46"].map(|time| add_reminder(&device, time));
    let mut tab = Tab::open(&device, Some("09:00"), "12:00");
    assert_eq!(tab.active_at("12:00"), [missed, fresh]);
    assert_eq!(tab.notify_at("12:00"), [fresh]);
}

#[test]
fn a_new_device_has_no_backlog_but_finds_the_reminder_of_a_notification() {
    let device = Device::new();
    let (past, future) = (add_reminder(&device, "11:55"), add_reminder(&device, "13:00"));
    let mut tab = Tab::open(&device, None, "12:00");
    assert_eq!((tab.active_at("12:00"), tab.notify_at("12:00")), (vec![], vec![]));
    let find = |id| device.vault.read(|planner| tab.scheduler.find(planner, id, &at("12:00")));
    assert_eq!(find(past).unwrap().at, at("11:55").timestamp());
    assert_eq!(find(future), None);
}

#[test]
fn what_another_tab_has_notified_is_still_shown() {
    let device = Device::new();
    let id = add_reminder(&device, "10:00");
    let mut tab = Tab::open(&device, None, "09:00");
    assert_eq!(tab.notify("10:01", Some("10:00"), "10:01"), NONE);
    assert_eq!(tab.active_at("10:01"), [id]);
}

#[test]
fn a_reminder_later_than_asked_for_waits_for_the_next_call() {
    let device = Device::new();
    let id = add_reminder(&device, "10:00");
    let mut tab = Tab::open(&device, None, "09:00");
    assert_eq!(tab.notify("09:59", None, "10:00:02"), NONE);
    assert_eq!(tab.notify_at("10:00:03"), [id]);
}

#[test]
fn a_clock_that_was_put_back_silences_nothing() {
    let device = Device::new();
    let id = add_reminder(&device, "10:00");
    let mut reopened = Tab::open(&device, Some("15:00"), "09:00");
    assert_eq!(reopened.active_at("10:00"), [id]);
    assert_eq!(reopened.notify("10:00", Some("15:00"), "10:00"), [id]);

    let mut running = Tab::open(&device, None, "15:00");
    assert_eq!(running.notify_at("09:00"), NONE);
    assert_eq!(running.notify_at("10:00"), [id]);
}

#[test]
fn a_dismissed_reminder_stays_away_while_an_earlier_one_is_active() {
    let device = Device::new();
    let [first, second] = ["10:00", "10:05"].map(|time| add_reminder(&device, time));
    let mut tab = Tab::open(&device, None, "09:00");
    assert_eq!(tab.active_at("10:05"), [first, second]);
    tab.scheduler.dismiss(tab.scheduler.active()[1]);
    assert_eq!(tab.active_at("10:06"), [first]);
}

#[test]
fn a_tick_on_another_device_withdraws_the_reminder() {
    let laptop = Device::new();
    let [done, open] = ["10:00", "10:05"].map(|time| add_reminder(&laptop, time));
    laptop.sync();
    let mut tab = Tab::open(&laptop, None, "09:00");
    assert_eq!(tab.active_at("10:05"), [done, open]);

    let phone = laptop.another();
    phone.edit_at("10:06", "tick", |editor| editor.complete(done.into()));
    phone.sync();
    laptop.sync();
    assert_eq!(tab.check("10:07").withdrawn, [done]);
    assert_eq!(ids(tab.scheduler.active()), [open]);
}

#[test]
fn a_snoozed_reminder_comes_back_with_a_new_notification() {
    let device = Device::new();
    let id = add_reminder(&device, "10:00");
    let mut tab = Tab::open(&device, None, "09:00");
    assert_eq!((tab.active_at("10:00"), tab.notify_at("10:00")), (vec![id], vec![id]));

    device.edit_at("10:01", "snooze", tab.scheduler.snooze(tab.scheduler.active()[0], 10));
    assert_eq!(tab.check("10:01").next_in, Some(Duration::from_secs(600)));
    assert_eq!(tab.active_at("10:10"), NONE);
    assert_eq!((tab.active_at("10:11"), tab.notify_at("10:11")), (vec![id], vec![id]));
}
