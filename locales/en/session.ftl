## Undo and redo

# The names of undo steps. Each is the $action of the messages below.
session-action-add = add
session-action-setting = setting
session-action-typing = typing

session-undo = Undo
session-redo = Redo
session-nothing-to-undo = Nothing to undo.
session-nothing-to-redo = Nothing to redo.
session-undone = Undone: { $action }.
session-redone = Redone: { $action }.
# The step covered $total items or lists, of which $left stay as they are.
session-undone-in-part = Undone: { $action }. Left as it is, since it was changed later: { $left } of { $total }.
session-redone-in-part = Redone: { $action }. Left as it is, since it was changed later: { $left } of { $total }.
# $reason is a whole sentence, here and in the next two messages.
session-not-undone = Not undone: { $action }. { $reason }
session-not-redone = Not redone: { $action }. { $reason }
# A change to very many items was made to all but $count of them.
session-edits-skipped =
    { $count ->
        [one] { $count } item left as it was. { $reason }
       *[other] { $count } items left as it was. { $reason }
    }
session-purged = Deleted for ever.

## Typed text that did not fit into its item

session-refused-text-in-pane = What you typed does not fit, so it is kept on this device only. It is saved once you shorten it or make room.
session-refused-text-in-item = What you typed in “{ $title }” does not fit, so it is kept on this device only.
session-refused-text-item-deleted = What you typed in an item that is now deleted is kept on this device only.
session-refused-text-open = Open the item
session-refused-text-copy = Copy the text
session-refused-text-discard = Discard the text
session-refused-text-copied = Copied.
session-refused-text-not-copied = This browser would not copy it.

## Locking while an edit is saved nowhere

session-not-locked = This tab stays unlocked, because an edit is not saved anywhere yet and locking would lose it.
session-unsaved-title = Locked
session-unsaved-warning = An edit is not saved yet, because neither this device nor the server has taken it. Keep this tab open, and Hushday keeps trying. Closing it would lose the edit.
session-unsaved-password = Password
session-unsaved-unlock = Unlock
session-unsaved-unlocking = Unlocking…

## Signing out

session-sign-out-title = Sign out?
session-sign-out-erases = This erases your planner from this browser.
session-sign-out-erases-safely = This erases your planner from this browser, once the server has shown that it holds all of it. It comes back when you sign in.
session-sign-out-unsent =
    { $count ->
        [one] { $count } change made here did not reach the server yet, and would be lost for good.
       *[other] { $count } changes made here did not reach the server yet, and would be lost for good.
    }
session-sign-out-unconfirmed = The server has not shown that it holds your planner. If it was put back to a backup, all that you did since may be only here, and would be lost.
# "Saved" is the word of the sync status.
session-sign-out-advice = To keep everything, cancel and wait until Hushday says Saved, or export it first.
session-sign-out-refused-text = An export leaves out typed text that did not fit. Cancel, and copy that first.
session-sign-out-locked = While locked, Hushday cannot check what the server holds. If it was put back to a backup, all that you did since may be only here, and would be lost.
session-sign-out-locked-advice = To be sure, or to export first, cancel, unlock, and sign out under Settings.
session-sign-out-cancel = Cancel
session-sign-out-confirm = Sign out and erase
# "Them" are the changes that did not reach the server.
session-sign-out-confirm-loss = Sign out and lose them
session-sign-out-running = Signing out…
