## The cards of reminders that are due

# Names the cards' region for a screen reader.
reminders-cards = Reminders
reminders-deadline = Deadline: { $day }
# A button that ticks the task off.
reminders-done = Done
reminders-dismiss = Dismiss
reminders-dismiss-all = Dismiss all { $count }
# Stands before the two buttons that say for how long.
reminders-snooze = Snooze
reminders-snooze-short = 10 minutes
reminders-snooze-long = 1 hour
# The same buttons for a screen reader. The first is also on the system's notification.
reminders-snooze-short-label = Snooze 10 minutes
reminders-snooze-long-label = Snooze 1 hour
reminders-snoozed-short = Snoozed for 10 minutes.
reminders-snoozed-long = Snoozed for 1 hour.
# The name of an undo step, as in "Undone: snooze."
reminders-action-snooze = snooze

## Notifications

# The whole text, unless the user lets notifications name the item.
reminders-notification = You have a reminder.
reminders-allow-notifications = Allow notifications
reminders-notifications-blocked = Notifications are blocked for this site, so reminders show only in the page. The browser's site settings can allow them.
reminders-notifications-unsupported = This browser has no notifications here, so reminders show only in the page. On an iPhone, add Hushday to the Home Screen.

## Settings

reminders-settings-title = Reminders
reminders-settings-intro = A tab must be open and unlocked for a reminder to ring, because the server does not know your dates. Those missed since yesterday show when you come back.
# Labels the choice of the reminder that such items start with.
reminders-default = New items with a time
reminders-default-none = No reminder
reminders-default-at-start = At the time
reminders-default-minutes =
    { $count ->
        [one] { $count } minute before
       *[other] { $count } minutes before
    }
reminders-default-hour = 1 hour before
reminders-name-item = Name the item in notifications
reminders-name-item-hint = The system may show that text on the lock screen and keep it unencrypted.
