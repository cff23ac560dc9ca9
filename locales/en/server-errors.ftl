### What the server answers when it refuses a request. The English is the server's own.

server-retry-seconds =
    { $count ->
        [one] Try again in a second.
       *[other] Try again in { $count } seconds.
    }
server-retry-minutes = Try again in { $count } minutes.

## Any request

server-internal = The server ran into a fault and could not do this. Try again; if it goes on, the server's log says why.
server-disk-full = The server's disk is full, so it could not store this. Nothing stored before is lost. Ask whoever runs the server to free some space.
# $retry, here and below, is one of the two sentences above.
server-server-busy = The server is busy. { $retry }
server-rate-limited = That was too many requests at once. { $retry }
# $page and $expected are web addresses. Keep --public-url as it is.
server-foreign-origin = This request came from a page at { $page }, but the server expects { $expected }, so it did nothing. Open that address, or start the server with --public-url set to the address you use.
server-unknown-route = The server has no such route. Reload to update the app.
server-request-timed-out = The request did not arrive in time. Send it again.
server-request-incomplete = The request did not arrive whole. Send it again.
server-headers-too-large = The request's address or headers are too large, so nothing was done. Clearing this site's cookies may help.

## Signing up and in

server-invalid-email = That is not an email address. One looks like name@example.org, and has at most { $max } characters.
# A handle is the name that others see.
server-invalid-handle = A handle has { $min } to { $max } characters: letters from a to z, digits, - and _. It starts with a letter or digit.
server-email-taken = That email address has an account here. Sign in, or use your recovery code.
server-handle-taken = That handle is taken, or looks too much like one that is. Choose another.
server-signups-closed = This server takes no new accounts. Ask whoever runs it.
server-invite-required = This server takes new accounts by invitation. Ask an admin for a link.
server-invalid-invite = That invite has been used, has expired, or is incomplete. Ask for a new link.
server-too-many-guesses = There were too many wrong tries. { $retry }
server-account-disabled = An admin has disabled this account. Its data is kept. Ask them to enable it again.

## Writing rows and keys

server-stale-generation = This device's key is not the account's present one, so nothing was stored. Sign in again.
server-wrong-write-key = This device did not show the account's key, so nothing was changed. Unlock, or sign in again.
server-stale-base = Another device wrote first. Fetch its changes, then send these again.
# "Trash" is the name of a list.
server-quota-exceeded = Your storage on this server is full. Your edits are kept on this device until there is room. Empty the Trash, or ask an admin for more.

## Passkeys

server-passkeys-need-domain = Passkeys need a domain name, and this server's public URL is a numeric address.
# Keep "localhost" as it is.
server-passkeys-need-localhost = Passkeys do not work at a numeric address. Open Hushday at localhost instead.
server-passkey-request-expired = The passkey request has expired. Try again.
# $cause is a technical sentence in English, without its full stop.
server-passkey-rejected = The passkey was not added. { $cause }.
server-passkey-exists = That passkey has been added already.
server-wrong-passkey = That passkey does not sign in to an account here. Use your password.
server-too-many-passkeys = An account has at most { $max } passkeys. Remove one.
server-no-such-passkey = The account has no such passkey.
server-invalid-passkey-name = A passkey's name has 1 to { $max } characters, on one line.

## The rest of an account's security

server-totp-not-started = No authenticator app is being set up. Start again.
server-totp-off = The account has no authenticator app. Nothing was changed.
server-no-such-device = That device is signed out already.
server-erasure-pending = Your account is deleted, and no one can sign in to it. But the server has not finished erasing its data, so there is no receipt. It goes on by itself; a running backup or a full disk can hold it up. Whoever runs the server can tell you when it is done.

## Published activities

server-activity-title-not-plain = A shared item has no control characters in a title. This change was not shared.
server-activity-place-not-plain = A shared item has no control characters in a place. This change was not shared.
server-activity-tag-not-plain = A shared item has no control characters in a tag. This change was not shared.
# Keep the three dates as they are.
server-activity-invalid-date = A shared item has a date like 2027-02-06, 2027-02-06T11:00 or 2027-02-06T11:00[Europe/Oslo]. This change was not shared.
# "Shared" is the name of a page.
server-activity-removed = An admin removed this from Shared. Your own item is kept.
server-activity-not-owned = You share no such activity.
server-too-many-activities = You can share at most { $max } items at a time. Make some private first.
server-search-too-long = A search has at most { $max } characters.
server-no-such-handle = No one here has that handle.

## Admin

server-admin-only = Only an admin of this server can do that.
# "Security" is the name of a page.
server-own-account = An admin cannot do that to their own account. Use the Security page, or ask another admin.
server-no-such-account = There is no such account.
server-no-such-invite = There is no such invite. It may have been used.
server-no-such-activity = There is no such shared activity.
server-too-many-invites = { $max } invites are open. Revoke some first.

## Found by this device, in place of an answer

server-proxy-limit = A proxy in front of the server refuses a request of this size. Ask whoever runs it to allow 1 MiB.
server-other-tab-wrote-first = Another tab wrote first. Try again.
