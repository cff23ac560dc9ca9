## Fields that several forms have

account-email = Email
account-password = Password
account-new-password = New password
account-recovery-code = Recovery code
account-keep-unlocked = Keep me unlocked on this device
# "Lock" is the name of a button.
account-keep-unlocked-hint = Anyone who can use this browser or read its files can then read your plans, until you press Lock.
account-second-factor-code = Code
account-second-factor-hint = The six digits in your authenticator app, or one of your backup codes.

## Signing in

account-sign-in-title = Your day, kept to yourself
account-sign-in-intro = Tasks, events and someday ideas, encrypted before they leave this browser.
account-sign-in-submit = Sign in
account-sign-in-working = Signing in…
account-sign-in-wrong-password = That password is not right, or it belongs to another email address. A server that was put back to a backup knows only the accounts and passwords of that time.
account-sign-in-create = Create account
account-sign-in-forgot = Forgot your password?

## Unlocking the account that this device holds

account-unlock-title = Welcome back
account-unlock-submit = Unlock
account-unlock-working = Unlocking…
account-unlock-sign-out = Sign out

## Passkeys

account-passkey-use = Use a passkey
account-passkey-waiting = Waiting for your passkey…
account-passkey-password-title = Now your password
account-passkey-password-intro = The passkey signed you in as { $email }. It holds no key to your planner, so your password unlocks it.
account-passkey-not-used = No passkey was used: it was cancelled, took too long, or this device has none for Hushday.
account-passkey-duplicate = This device or password manager already holds a passkey for your account.
account-passkey-unsupported = This device could not use a passkey. It needs a screen lock, or a security key with a PIN.

## Signing up

account-sign-up-title = Create your account
account-sign-up-intro = Your password encrypts everything. The server never sees it, so no one there can reset it.
account-sign-up-needs-invite = This Hushday is by invitation. Ask whoever runs it for an invite link, and open that.
account-sign-up-closed = This Hushday takes no new accounts. Ask whoever runs it.
# A public user name.
account-handle = Handle
account-handle-hint = Shown only on what you choose to share in public. Letters, digits, - and _.
account-email-hint = For signing in. Hushday sends no mail.
account-sign-up-continue = Continue
account-sign-up-making-keys = Making your keys…
account-sign-up-have-account = I already have an account
account-sign-up-kit-title = Save your recovery kit
account-sign-up-kit-intro = If you forget your password, this code is the only way back to your plans.
account-sign-up-create = Create account
account-sign-up-creating = Creating your account…
account-sign-up-back = Change my details

## The strength of a new password

account-strength-hint = At least { $count } characters. Four unrelated words are strong and easy to remember.
account-strength-verdict = { $score ->
    [1] Easy to guess.
    [2] Someone with the server's files could guess this.
    [3] Good, unless you use it elsewhere.
   *[4] Strong, unless you use it elsewhere.
}
account-strength-advice = { $key ->
    [keyboard-row] Straight rows of keys are easy to guess.
    [keyboard-pattern] Short keyboard patterns are easy to guess.
    [repeated-character] Repeats like "aaa" are easy to guess.
    [repeated-group] Repeats like "abcabcabc" are only slightly harder to guess than "abc".
    [top-10] This is a top-10 common password.
    [top-100] This is a top-100 common password.
    [common-password] This is a very common password.
    [similar-to-common] This is similar to a commonly used password.
    [sequence] Sequences like abc or 6543 are easy to guess.
    [recent-year] Recent years are easy to guess.
    [single-word] A word by itself is easy to guess.
    [date] Dates are often easy to guess.
    [single-name] Names and surnames by themselves are easy to guess.
    [common-name] Common names and surnames are easy to guess.
   *[add-words] Add a word or two.
}
# Both are whole sentences, from the two messages above.
account-strength-with-advice = { $verdict } { $advice }

## The recovery kit
##
## Its title, labels and advice also go into a PDF whose fonts have only Latin-1. Any other
## character, a curly quote too, prints there as its code point. Keep each on one line.

# Also the name of the PDF file.
account-kit-title = Hushday recovery kit
# The server's web address, on screen.
account-kit-address = Address
# The same address, in the PDF.
account-kit-pdf-server = Server
account-kit-advice-keep = Keep this page somewhere safe, away from your devices, as you would a passport.
# Quotes account-sign-in-forgot.
account-kit-advice-use = If you forget your password, open the address above, choose "Forgot your password?" and enter your email and this code.
account-kit-advice-lost = Anyone who has this page can read your plans. If it goes astray, make a new code in Settings, under Security.
account-kit-advice-only-way = Without your password or this code, no one can open your plans: not even whoever runs the server.

## Saving the recovery kit

account-kit-qr = The recovery code as a QR code
account-kit-print = Print
account-kit-download = Download PDF
account-kit-making-pdf = Making the PDF…
account-kit-saved = I have saved it
account-kit-check-label = Last two groups of your code
account-kit-check-hint = Read them from the copy that you saved, to be sure that it is right.
account-kit-check-wrong = That is not how your code ends. Look at the last ten characters in your kit.
account-kit-show-again = Show the kit again

## Recovering an account

account-recover-title = Recover your account
account-recover-intro = The code in your recovery kit brings everything back. Your other devices will ask for the new password.
account-recover-code-hint = Type or paste it. Case, spaces and dashes do not matter.
account-recover-submit = Recover
account-recover-working = Recovering your plans…
account-recover-back = Back to sign in

## A redirect or a proxy answers in place of the server

account-intercepted-redirect = This address now leads elsewhere. Either a sign-in page in front of Hushday wants to see you again, or Hushday has moved. Open the address to find out.
account-intercepted-proxy = A sign-in page in front of Hushday refuses this browser. Open the address, sign in there, and come back to this tab.
# $problem is one of the two messages above.
account-intercepted-edits-kept = { $problem } Your edits are kept on this device.
account-intercepted-open = Open the address
