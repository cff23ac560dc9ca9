## Pages, as links and in the title of the browser's tab

route-today = Today
route-upcoming = Upcoming
route-calendar = Calendar
route-someday = Someday
route-list = List
route-tag = Tag
route-search = Search
# The board of items that people have published.
route-shared = Shared
# Where completed tasks go.
route-logbook = Logbook
route-trash = Trash
route-settings = Settings
route-join = Create account
route-recover = Recover

## The sidebar, and the bottom bar of a phone

# The name of the navigation, for screen readers.
sidebar-label = Places
sidebar-skip = Skip to the content
command-shortcuts = Keyboard shortcuts
command-lock = Lock
command-undo = Undo
command-redo = Redo
command-new-list = New list
sidebar-lists = Lists
sidebar-tags = Tags
sidebar-fewer-tags = Show fewer
sidebar-all-tags = Show all
sidebar-more = More

## Commands

command-add = Add an item
command-security = Security and password
command-transfer = Import and export
command-light-theme = Light theme
command-dark-theme = Dark theme
command-system-theme = System theme
command-palette = Command palette

## The sheet of keyboard shortcuts

shortcuts-anywhere = Anywhere
shortcuts-go-to = Go to
shortcuts-list = In a list
shortcuts-previous-next = Previous, next
shortcuts-open = Open
shortcuts-complete = Tick off
shortcuts-plan-today = Plan for today
shortcuts-menu = All actions
shortcuts-reorder = Move up, down
shortcuts-select-several = Select several
shortcuts-select-all = Select all
shortcuts-delete = Delete
shortcuts-close = Close, deselect
shortcuts-calendar = In the calendar
shortcuts-calendar-views = Month, week, day
shortcuts-today = Today
shortcuts-new-event = New event
shortcuts-move-entry = Move an entry
shortcuts-resize = Shorter, longer
shortcuts-adding = While adding
shortcuts-date = A day or a time
shortcuts-event = An event
shortcuts-repeat = A repeat
shortcuts-tag-list = A tag, a list
shortcuts-priority = A priority

## What to type into the add box. Each word is drawn as a key; an underscore is a space within one.

shortcuts-date-example = fri_3pm
shortcuts-event-example = 2-3pm
shortcuts-repeat-example = every_monday
shortcuts-tag-list-example = #home @Work

## What is printed on the keys

key-control = Ctrl
key-shift = Shift
key-alt = Alt
key-enter = Enter
key-delete = Del
key-escape = Esc

## Banners

banner-open-security = Open Security
banner-try-again = Try again
banner-moved = Hushday has moved
banner-dismiss = Dismiss
banner-recovered = Everything is back, under your new password. Your recovery code still works: if anyone may have seen it, make a new one.
banner-new-code = Make a new code
banner-keep-code = Keep this one
banner-new-version = A new version of Hushday is ready. Your edits stay when you reload.
banner-reload = Reload
banner-later = Later

## Repairing a server that withholds or alters data

repair-open = Repair from this device
repair-title = Repair from this device?
repair-explanation = This device sends the server all that it has, and the warning ends. Your other devices then add what they have. Whatever only the server held, and has dropped, does not come back.
repair-unverified =
    { $count ->
        [one] Up to { $count } item that this device cannot verify would be erased from the server. If another device has them, repair from that one.
       *[other] Up to { $count } items that this device cannot verify would be erased from the server. If another device has them, repair from that one.
    }
repair-confirm = Repair
repair-running = Repairing…
repair-failed = The repair did not go through. Nothing was lost here. Try again.

## Signing in again, after the server has ended the session

reauth-title = Sign in again
reauth-account = As { $email }. Your planner stays on this device meanwhile.
reauth-password = Password
reauth-code = Recovery code
reauth-new-password = New password
reauth-submit = Sign in
reauth-running = Signing in…
reauth-use-password = Use my password
reauth-use-code = Use my recovery code
reauth-wrong-password = The server did not accept that password.
reauth-wrong-code = The server did not accept that recovery code.
reauth-other-account = That opens a new account under the same email address, not the one whose planner is on this device.
reauth-causes = Unless it was a slip of the finger, one of these has happened:
reauth-cause-changed = You changed your password on another device. Use the new one.
reauth-cause-restored = The server was put back to a backup from before you changed it. Use the earlier password, or the recovery code of that time.
reauth-cause-deleted = The account was deleted, or the backup is older than the account. Then no password works, and this device may hold the only copy. Do not sign out before you have taken it along.
reauth-move = Take my planner to a new account

## The sync status

status-saved = Saved
status-syncing = Syncing
status-offline =
    { $count ->
        [0] Offline
        [one] Offline, { $count } change waiting
       *[other] Offline, { $count } changes waiting
    }
status-not-synced =
    { $count ->
        [0] Not synced
        [one] Not synced, { $count } change waiting
       *[other] Not synced, { $count } changes waiting
    }
# An edit is neither on this device's disk nor on the server.
status-not-stored = Not stored
