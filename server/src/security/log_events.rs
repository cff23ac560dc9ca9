//! What the security log can record. The names are stored, so they never change.

macro_rules! events {
    ($($event:ident $name:literal $description:literal,)*) => {
        #[derive(Clone, Copy)]
        pub enum Event {
            $($event,)*
        }

        impl Event {
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$event),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$event => $name,)*
                }
            }

            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$event => $description,)*
                }
            }
        }
    };
}

events! {
    Created "account_created" "Account created",
    SignedIn "signed_in" "Signed in with the password",
    SignedInWithPasskey "signed_in_with_passkey" "Signed in with a passkey",
    SignedOut "signed_out" "Signed out",
    WrongPassword "wrong_password" "Wrong password",
    WrongRecoveryCode "wrong_recovery_code" "Wrong recovery code",
    WrongSecondFactor "wrong_second_factor" "Wrong authenticator or backup code",
    WrongPasskey "wrong_passkey" "Passkey refused",
    PasswordChanged "password_changed" "Password changed",
    RecoveryCodeUsed "recovery_code_used" "Recovery code used",
    Recovered "recovered" "New password set with the recovery code",
    RecoveryCodeReplaced "recovery_code_replaced" "New recovery code made",
    KeyRotated "key_rotated" "Encryption key replaced",
    DeviceSignedOut "device_signed_out" "A device was signed out",
    OthersSignedOut "others_signed_out" "All other devices were signed out",
    TotpAdded "totp_added" "Authenticator app turned on",
    TotpRemoved "totp_removed" "Authenticator app turned off",
    BackupCodeUsed "backup_code_used" "Backup code used",
    BackupCodesReplaced "backup_codes_replaced" "New backup codes made",
    PasskeyAdded "passkey_added" "Passkey added",
    PasskeyChanged "passkey_changed" "Passkey changed",
    PasskeyRemoved "passkey_removed" "Passkey removed",
    AccountDeleted "account_deleted" "An account was deleted",
    Disabled "account_disabled" "Account disabled",
    Enabled "account_enabled" "Account enabled",
    MadeAdmin "made_admin" "Made an admin",
    AdminRemoved "admin_removed" "No longer an admin",
    SecondFactorReset "second_factor_reset" "Authenticator app reset",
    InviteMade "invite_made" "Invite made",
    InviteRevoked "invite_revoked" "Invite revoked",
    ActivityRemoved "activity_removed" "A shared activity was removed",
    Restored "restored" "The server was restored from a backup",
}

impl Event {
    pub fn is_failure(self) -> bool {
        use Event::*;
        matches!(self, WrongPassword | WrongRecoveryCode | WrongSecondFactor | WrongPasskey)
    }
}
