//! The kinds of entry in the security log. Their names are stored, so they never change.

/// Declares [`Event`], as `Variant "stored_name" "English description"`.
macro_rules! events {
    ($($event:ident $name:literal $description:literal,)*) => {
        /// What an entry of the security log records: the typed form of
        /// [`LogEntry::event`](crate::log::LogEntry::event).
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Event {
            $(#[doc = $description] $event,)*
        }

        impl Event {
            /// Every event that this version knows.
            pub const ALL: &[Self] = &[$(Self::$event),*];

            /// The name in the database and on the wire.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$event => $name,)*
                }
            }

            /// The English that the server sends as the entry's `description`.
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$event => $description,)*
                }
            }
        }
    };
}

events! {
    AccountCreated "account_created" "Account created",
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
    AccountDisabled "account_disabled" "Account disabled",
    AccountEnabled "account_enabled" "Account enabled",
    MadeAdmin "made_admin" "Made an admin",
    AdminRemoved "admin_removed" "No longer an admin",
    SecondFactorReset "second_factor_reset" "Authenticator app reset",
    InviteMade "invite_made" "Invite made",
    InviteRevoked "invite_revoked" "Invite revoked",
    ActivityRemoved "activity_removed" "A shared activity was removed",
    Restored "restored" "The server was restored from a backup",
}

impl Event {
    /// The event with this [`name`](Self::name). None for one from a later version.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|event| event.name() == name)
    }

    /// Whether it is a failed attempt to sign in or to prove a secret.
    pub fn is_failure(self) -> bool {
        use Event::*;
        matches!(self, WrongPassword | WrongRecoveryCode | WrongSecondFactor | WrongPasskey)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_event_has_a_name_of_its_own() {
        assert!(Event::ALL.len() > 30);
        for event in Event::ALL {
            assert_eq!(Event::from_name(event.name()), Some(*event));
        }
        assert_eq!(Event::from_name("list_joined"), None);
    }
}
