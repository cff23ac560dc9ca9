## Signing in, unlocking and changing the account

error-offline = The server cannot be reached. Check your connection and try again.
# "The old and the new" are passwords, or recovery codes.
error-unanswered = The connection broke before the server answered, so the change may or may not have been made. Keep both the old and the new, and try again. To sign in, try the new one first.
error-wrong-password = That password is not right, or it belongs to another email address.
error-wrong-code = That is not the present recovery code for this email address.
error-short-password = A password needs at least { $count } characters.
error-same-password = Choose a new password. Whoever has the old one could open the new key with it.
error-second-factor-required = Enter the code from your authenticator app, or a backup code.
error-wrong-second-factor = That code is not right, or was used already. Try the next one.
error-signed-out = The server has signed this device out. Sign in again to go on.
error-other-account = This browser holds the planner of another account ({ $email }). Unlock it and export what you need, then sign out of it first.
error-earlier-key = This browser holds your planner under another key than the server's. Unlock it with the password that you last used here, then sign in again. Nothing was changed.
# "That" is a passkey, or the key of a device that stays unlocked.
error-stale-key = That no longer unlocks this planner. Enter your password.
error-unsteady-passkey = This passkey gave a different key each time, so it cannot unlock your planner.
error-newer-data = A newer Hushday has used this browser. Reload the page while online.
error-closed = Hushday was locked or signed out in another tab. Reload the page.
error-altered-key = The server sent a key that has been altered. Tell whoever runs it.
error-protection-too-weak = The server asks for weaker password protection than Hushday allows, so nothing was sent. Tell whoever runs it.
error-protection-too-costly = The server asks for more memory or time for password protection than Hushday allows, so nothing was sent. Tell whoever runs it.
error-code-length = There is a typo: a recovery code has 30 letters and digits, and this has { $count }.
error-code-character = There is a typo: a recovery code never contains “{ $character }”.
error-code-check = There is a typo in the recovery code. Compare it with your kit, group by group.

## The device

error-out-of-memory = This device cannot spare the 256 MB of memory that protects your password. Close other tabs or apps and try again.
error-stretch-failed = The password could not be processed on this device. Reload the page and try again.
error-no-randomness = This device gave no random numbers, so nothing could be encrypted. Reload and try again.
error-worker-unavailable = A part of Hushday could not be loaded. Nothing was lost. Check your connection, and try again.
error-storage-full = This device's storage is full.
error-storage-refused = This browser refuses to store Hushday's data.

## Why syncing has stopped

error-sync-offline = The server cannot be reached. Your edits will be sent when it is back.
error-sync-signed-out = The server has signed this device out. Sign in again, and your edits will be sent.
error-sync-key-behind = The server was put back to a time before you replaced your key. Your planner is safe on this device. Sign in with the password or recovery code that you had then.
error-sync-old-key = The server was put back to a time before you replaced your key. Nothing is sent under that old key. Replace it once more, under Security, and syncing goes on.
error-sync-tampered = The server is withholding or altering some of your data, so what you see may be incomplete. Nothing is sent to it until you repair it, best from the device you use most.

## What else the user should know about syncing

notice-storage-full = This device's storage is full. An edit is safe only once the server has it, so keep this tab open until it says Saved.
notice-storage-refused = This browser refuses to store Hushday's data. An edit is safe only once the server has it, so keep this tab open until it says Saved.
notice-restored = The server had been put back to an older copy. This device sends it what it lacks.
notice-damaged = Part of this device's copy was damaged, and is fetched again. Edits that had not reached the server may be missing.
notice-unreadable =
    { $count ->
        [one] One entry on the server cannot be read. The rest is not affected.
       *[other] { $count } entries on the server cannot be read. The rest is not affected.
    }
notice-oversized =
    { $count ->
        [one] One item has grown too large to sync. Shorten the notes, or remove other versions.
       *[other] { $count } items have grown too large to sync. Shorten the notes, or remove other versions.
    }
