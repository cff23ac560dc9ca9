## The Security page as a whole

security-password-and-recovery = Password and recovery
security-try-again = Try again
security-continue = Continue
security-done = Done
security-working = Working…
security-dialog-closed = The dialog was closed.
# $time is such as "Today 15:30".
security-last-used = Last used: { $time }
# What a screen reader says for a button in a list: "Remove: My phone".
security-row-button = { $action }: { $row }

## Password

security-password-about = It encrypts your planner, and never leaves this browser.
security-password-change = Change password
security-password-title = Change your password
security-password-intro = Your other devices will ask for the new one, and your recovery code stays as it is. If someone else may know the old one, replace your key instead.
security-password-current = Current password
security-password-changing = Changing your password…
security-password-changed = Your password is changed.

## Recovery code

security-recovery-about = The only way back in if you forget your password.
security-recovery-test = Test my code
security-recovery-test-title = Test your recovery code
security-recovery-test-intro = Enter the code from your kit. This changes nothing.
security-recovery-test-hint = Case, spaces and dashes do not matter.
# A button.
security-recovery-test-submit = Test
security-recovery-testing = Testing the code…
security-recovery-works = That is your recovery code, and it works.
security-recovery-replace = Make a new code
security-recovery-replace-title = Make a new recovery code
security-recovery-replace-intro = You get a new recovery kit. The old code works until you have saved the new one.
security-recovery-kit-title = Save your new recovery kit
security-recovery-replace-submit = Replace my code
security-recovery-replacing = Replacing your code…
security-recovery-replaced = The new code works, and the old one no longer does.

## Passkeys. To sign in is to be admitted by the server; to unlock is to decrypt the planner.

security-passkeys-heading = Passkeys
security-passkeys-about = Sign in with your fingerprint, face or security key. Most passkeys also unlock, even offline.
security-passkeys-unavailable = Passkeys need a browser that has them, and an address that is a name, such as localhost.
security-passkey-unlocks = Signs in and unlocks
security-passkey-signs-in-only = Signs in only
security-passkey-added-at = Added: { $time }
security-passkey-name = Name
security-passkey-name-hint = So that you can tell it from your others.
security-passkey-name-invalid = A passkey's name has 1 to { $limit } characters, on one line.
security-passkey-add = Add a passkey
security-passkey-add-intro = Your device may ask up to three times: to make the passkey, and to prove that it can unlock.
security-passkey-add-submit = Add passkey
security-passkey-added-unlocks = The passkey is added. It signs you in and unlocks.
security-passkey-added-signs-in-only = The passkey is added. It signs you in, and your password unlocks.
security-passkey-no-prf = This passkey cannot hold a key in this browser, so it signs you in and your password unlocks.
security-passkey-enable = Let it unlock
security-passkey-enable-title = Let a passkey unlock
security-passkey-enable-intro = Your device will ask for “{ $name }” twice: to make its key, and to prove that it works.
security-passkey-enabled = The passkey now unlocks too.
security-passkey-rename = Rename
security-passkey-rename-title = Rename a passkey
security-passkey-rename-intro = The name is not encrypted, so the server can read it.
security-passkey-renamed = The passkey is renamed.
security-passkey-remove = Remove
security-passkey-remove-title = Remove a passkey
security-passkey-remove-intro = “{ $name }” will no longer sign in. If someone else may have it, replace your key too.
security-passkey-removed = The passkey is removed. You can delete it from your device too.

## Authenticator app

security-totp-heading = Two-step sign-in
security-totp-name = Authenticator app
# A badge: the app is turned on.
security-totp-on = On
security-totp-about-off = Ask for a six-digit code as well, when signing in with the password or recovery code.
security-totp-about-on = Signing in asks for its code.
security-totp-set-up = Set up
security-totp-use-another = Use another app
security-totp-set-up-title = Set up an authenticator app
security-totp-set-up-intro = Have your authenticator app at hand. Nothing changes until you have entered a code from it.
security-totp-scan-title = Scan this with your app
security-totp-qr = The setup key as a QR code
security-totp-type-key = Or type this setup key into it:
security-totp-code-hint = The six digits that the app now shows.
security-totp-turn-on = Turn on
security-totp-checking = Checking the code…
security-totp-turn-off = Turn off
security-totp-turn-off-title = Turn off two-step sign-in
security-totp-turn-off-intro = Your password alone will sign in again, and your backup codes stop working.
security-totp-turned-off = Two-step sign-in is off.

## Backup codes

security-codes-name = Backup codes
security-codes-left = { $count ->
    [one] { $count } code left. Each works once, in place of the app.
   *[other] { $count } codes left. Each works once, in place of the app.
}
security-codes-running-out = Your backup codes are running out. Make new ones, so that losing your phone does not lock you out.
security-codes-renew = Make new backup codes
security-codes-renew-intro = You get ten new codes, and the old ones stop working.
security-codes-save-title = Save your backup codes
security-codes-save-intro = Each signs you in once, in place of a code from the app. Keep them with your recovery kit, which needs one too if your phone is gone. They cannot be shown again.
security-codes-copy = Copy
security-codes-copied = Copied.
security-codes-not-copied = This browser would not copy. Download them.
security-codes-download = Download
security-codes-file-name = Hushday backup codes
# $server is a web address.
security-codes-file-heading = Hushday backup codes for { $email } at { $server }
security-codes-saved = I have saved them

## Devices

security-devices-heading = Devices
security-devices-current = This device
# "Firefox on Linux"
security-device-name = { $browser } on { $system }
security-device-name-system = A browser on { $system }
security-device-name-unknown = Unknown device
security-devices-sign-out = Sign out
security-devices-one-title = Sign out a device
# $name is such as "Firefox on Linux".
security-devices-one-intro = { $name } stops syncing until someone signs in there again. What it already holds stays on it. If it was lost or stolen, replace your key instead.
security-devices-one-done = That device is signed out.
security-devices-sign-out-others = Sign out all others
security-devices-others-title = Sign out all other devices
security-devices-others-intro = Every other device stops syncing until someone signs in there again. What it already holds stays on it. If it was lost or stolen, replace your key instead.
security-devices-others-done = All other devices are signed out.

## Replacing the key

security-rotation-heading = In an emergency
security-rotation-name = I think someone has my password or my device
security-rotation-about = Encrypt everything again under a new key, which they do not have.
security-rotation-start = Replace my key
security-rotation-left = { $count ->
    [one] Encrypting under the new key: { $count } item to go.
   *[other] Encrypting under the new key: { $count } items to go.
}
security-rotation-title = Replace your key
security-rotation-new-secrets = You choose a new password and get a new recovery code. The old ones no longer sign in.
# "Your own" are the user's own devices.
security-rotation-other-devices = Every other device is signed out. Edits that wait on your own are kept.
# Quotes the start of account-keep-unlocked.
security-rotation-passkeys = Passkeys and "Keep me unlocked" do not open the new key, until you set them up again.
security-rotation-lost-device = A lost device keeps the copy that it has, and whatever unlocked it. It gets nothing new.
security-rotation-restored = The current password is the one that you just signed in with, from before the server was put back.
security-rotation-preparing = Making your new key…
security-rotation-rotating = Replacing your key…
security-rotation-done-title = Your key is replaced
security-rotation-done-intro = From now on, use the new password and the new recovery kit.
security-rotation-progress = Encrypting your planner under the new key…
security-rotation-can-close = You can close this. It goes on by itself, on any of your devices.
security-rotation-finished = Everything is encrypted under the new key.
security-rotation-check-passkeys = Remove any passkey that you did not add yourself: it can still sign in.

## Deleting the account

security-delete-heading = Leaving
security-delete-title = Delete your account
security-delete-about = Removes your planner and all else about you from the server, for good.
security-delete-button = Delete my account
security-delete-intro = Your planner, what you have shared, your passkeys and your security log are erased from the server. No one can undo this.
security-delete-export-advice = Take your plans with you before you go.
security-delete-export = Export first
security-delete-submit = Delete for ever
security-deleted-title = Your account is deleted
# $server is a web address, $date is such as 2027-01-31, and $time such as 15:30. The five counts follow.
security-receipt-heading = The account { $email } was deleted from { $server } on { $date } at { $time } UTC. With it went:
security-receipt-rows = Encrypted items, lists and settings: { $count }
security-receipt-activities = Shared activities: { $count }
security-receipt-devices = Signed-in devices: { $count }
security-receipt-passkeys = Passkeys: { $count }
security-receipt-log = Entries in the security log: { $count }
security-receipt-backups = Backups that the server's operator made before now may still hold your email address, handle, security log, shared activities and encrypted items, until those backups are deleted. The items stay unreadable without the password or recovery code of that time.
# $backups is the message above.
security-receipt-remains = { $backups } This browser's copy is erased. Your other devices keep theirs, encrypted, until you sign out there.
security-receipt-download = Download receipt
security-receipt-file-name = Hushday receipt

## Security log

security-log-heading = Security log
security-log-about = Sign-ins, failed tries and changes, for a year. It holds nothing of your plans.
security-log-download = Download as CSV
security-log-file-name = Hushday security log
security-log-fetching = Fetching the log…
security-log-more = Show more

## Who took an admin's action. Each stands alone, between an entry's time and its device.

security-log-by-admin = by @{ $handle }
security-log-by-command-line = by the command line
security-log-by-deleted-account = by a deleted account
# $actor is in the server's own words.
security-log-by-other = by { $actor }

## Events in the security log

security-event-account-created = Account created
security-event-signed-in = Signed in with the password
security-event-signed-in-with-passkey = Signed in with a passkey
security-event-signed-out = Signed out
security-event-wrong-password = Wrong password
security-event-wrong-recovery-code = Wrong recovery code
security-event-wrong-second-factor = Wrong authenticator or backup code
security-event-wrong-passkey = Passkey refused
security-event-password-changed = Password changed
security-event-recovery-code-used = Recovery code used
security-event-recovered = New password set with the recovery code
security-event-recovery-code-replaced = New recovery code made
security-event-key-rotated = Encryption key replaced
security-event-device-signed-out = A device was signed out
security-event-others-signed-out = All other devices were signed out
security-event-totp-added = Authenticator app turned on
security-event-totp-removed = Authenticator app turned off
security-event-backup-code-used = Backup code used
security-event-backup-codes-replaced = New backup codes made
security-event-passkey-added = Passkey added
security-event-passkey-changed = Passkey changed
security-event-passkey-removed = Passkey removed
security-event-account-deleted = An account was deleted
security-event-account-disabled = Account disabled
security-event-account-enabled = Account enabled
security-event-made-admin = Made an admin
security-event-admin-removed = No longer an admin
security-event-second-factor-reset = Authenticator app reset
security-event-invite-made = Invite made
security-event-invite-revoked = Invite revoked
security-event-activity-removed = A shared activity was removed
security-event-restored = The server was restored from a backup
