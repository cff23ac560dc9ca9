settings-title = Settings
settings-tab-general = General
settings-tab-security = Security
settings-tab-transfer = Import and export
settings-tab-admin = Admin

## Look and feel

settings-appearance = Look and feel
settings-theme = Theme
# Light or dark, as the operating system is.
settings-theme-system = As the system
settings-theme-light = Light
settings-theme-dark = Dark
settings-shortcuts = Shortcuts on single keys

## Dates and times

settings-dates-and-times = Dates and times
# The choice that follows the browser's language and region.
settings-as-browser = As the browser
settings-date-order = Dates
settings-date-order-dmy = Day, month, year
settings-date-order-mdy = Month, day, year
settings-date-order-ymd = Year, month, day
settings-clock = Clock
settings-clock-24 = 24 hours
settings-clock-12 = 12 hours
settings-week-start = First day of the week
settings-week-start-monday = Monday
settings-week-start-friday = Friday
settings-week-start-saturday = Saturday
settings-week-start-sunday = Sunday
settings-length = Length of a new event
# $count is 15, 30, 45 or 90.
settings-length-minutes = { $count } minutes
settings-length-hours = { $count ->
    [one] { $count } hour
   *[other] { $count } hours
}
settings-week-numbers = Show week numbers

## Locking

settings-locking = Locking
settings-idle = Lock when idle
settings-idle-never = Never
settings-idle-minutes = { $count ->
    [one] After { $count } minute
   *[other] After { $count } minutes
}
settings-idle-hours = { $count ->
    [one] After { $count } hour
   *[other] After { $count } hours
}
settings-keep-unlocked-hint = Anyone who can use this browser or read its files can then read your plans. Locking turns it off again.

## Account

settings-account = Account
settings-public-page = Your public page: { $link }
settings-sign-out = Sign out
