admin-try-again = Try again

## Who may join

admin-signups-heading = Who may join
admin-signups-open = Anyone who reaches this server can create an account.
admin-signups-invite = Creating an account takes an invite. Each link works once.
admin-signups-closed = This server takes no new accounts.
# $option is a command-line option.
admin-signups-how-to-invite = To invite people one by one, start the server with { $option }.

## Invites

admin-invite-make = Make an invite
admin-invite-lifetime = How long the invite works
admin-invite-day = Good for a day
admin-invite-week = Good for a week
admin-invite-30-days = Good for 30 days
admin-invite-made = The invite is ready to send.
admin-invite-qr = The invite as a QR code
admin-invite-link = Invite link
admin-invite-hint = Send this to one person, or let them scan it. It cannot be shown again.
admin-invite-copy = Copy link
admin-invite-copied = Copied.
admin-invite-not-copied = The browser would not copy it. Select the link and copy it yourself.
# The name of the list of invites that are still unused.
admin-invites-open = Open invites
# $time is such as "Today 15:30".
admin-invite-created-at = Made: { $time }
admin-invite-expires-at = Expires: { $time }
admin-invite-revoke = Revoke
admin-invite-revoked = That link no longer works.

## Accounts

admin-accounts-heading = Accounts
admin-accounts-about = You cannot read anyone’s items or reset a password. Items are encrypted with a key that only their owner’s password or recovery code opens, and the server has neither. Someone who forgets their password uses their recovery code.
# "64 KiB of 1 GiB"
admin-account-storage = { $used } of { $quota }
admin-size-kib = { $number } KiB
admin-size-mib = { $number } MiB
admin-size-gib = { $number } GiB
# A number with one decimal: "12.5".
admin-size-decimal = { $whole }.{ $tenths }
# Marks the admin's own account.
admin-account-own = You
admin-account-admin = Admin
admin-account-disabled = Disabled
admin-account-manage = Manage { $handle }

## Actions on an account. $handle is its public user name.

admin-make-admin = Make admin
admin-make-admin-done = { $handle } is now an admin.
admin-remove-admin = Make ordinary member
admin-remove-admin-done = { $handle } is no longer an admin.
admin-disable = Disable
admin-disable-done = { $handle } is signed out and cannot sign in. Their data is kept.
admin-enable = Enable
admin-enable-done = { $handle } can sign in again.
admin-reset-factor = Reset second factor
admin-reset-factor-title = Reset second factor: { $handle }
admin-reset-factor-warning = Their authenticator app and backup codes stop working, and their password alone signs in. Make sure that it is really they who asked.
admin-reset-factor-done = { $handle } now signs in without an authenticator app.
admin-delete = Delete account
admin-delete-title = Delete account: { $handle }
admin-delete-warning = This erases the account with all its items and everything it shares. It cannot be undone. To keep the data, disable the account instead.
admin-delete-done = { $handle } is deleted.

## Moderation. "Shared" is publishing-title.

admin-moderation-heading = Shared activities
admin-moderation-about = You can remove any of them. You are not shown who shared an anonymous one.
admin-moderation-empty = Nothing here.
admin-moderation-title = Remove from Shared?
admin-moderation-warning = No one sees it any more. Its owner keeps their own item.
admin-moderation-remove = Remove
admin-moderation-removed = Removed from Shared.
