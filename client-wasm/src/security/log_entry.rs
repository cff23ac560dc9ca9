//! One entry of the security log, in words.

use leptos::prelude::*;
use protocol::log::{Actor, Event, LogEntry};

use super::format::{format_device_name, format_timestamp};
use crate::{session::Session, text::Message};

/// With `handles`, it names the account that the entry concerns.
pub fn row(session: Session, entry: &LogEntry, handles: bool) -> AnyView {
    // A later server may log events that this client does not know. It sends English for each.
    let message = Event::from_name(&entry.event).and_then(event_message);
    let description = message.map_or(entry.description.as_str(), |message| message.text());
    let details = [
        Some(format_timestamp(session, entry.at)),
        entry.handle.as_ref().filter(|_| handles).map(|handle| format!("@{handle}")),
        entry.by.as_deref().map(describe_actor),
        entry.device.as_deref().map(format_device_name),
        entry.address.clone(),
    ];
    view! {
        <li>
            <p class:failure=entry.failure>{description.to_owned()}</p>
            <p class="hint">{details.into_iter().flatten().collect::<Vec<_>>().join(" · ")}</p>
        </li>
    }
    .into_any()
}

fn describe_actor(actor: &str) -> String {
    match Actor::parse(actor) {
        Some(Actor::Admin(handle)) => t!("security-log-by-admin", handle),
        Some(Actor::CommandLine) => t!("security-log-by-command-line").to_owned(),
        Some(Actor::DeletedAccount) => t!("security-log-by-deleted-account").to_owned(),
        _ => t!("security-log-by-other", actor),
    }
}

fn event_message(event: Event) -> Option<Message> {
    Some(match event {
        Event::AccountCreated => message!("security-event-account-created"),
        Event::SignedIn => message!("security-event-signed-in"),
        Event::SignedInWithPasskey => message!("security-event-signed-in-with-passkey"),
        Event::SignedOut => message!("security-event-signed-out"),
        Event::WrongPassword => message!("security-event-wrong-password"),
        Event::WrongRecoveryCode => message!("security-event-wrong-recovery-code"),
        Event::WrongSecondFactor => message!("security-event-wrong-second-factor"),
        Event::WrongPasskey => message!("security-event-wrong-passkey"),
        Event::PasswordChanged => message!("security-event-password-changed"),
        Event::RecoveryCodeUsed => message!("security-event-recovery-code-used"),
        Event::Recovered => message!("security-event-recovered"),
        Event::RecoveryCodeReplaced => message!("security-event-recovery-code-replaced"),
        Event::KeyRotated => message!("security-event-key-rotated"),
        Event::DeviceSignedOut => message!("security-event-device-signed-out"),
        Event::OthersSignedOut => message!("security-event-others-signed-out"),
        Event::TotpAdded => message!("security-event-totp-added"),
        Event::TotpRemoved => message!("security-event-totp-removed"),
        Event::BackupCodeUsed => message!("security-event-backup-code-used"),
        Event::BackupCodesReplaced => message!("security-event-backup-codes-replaced"),
        Event::PasskeyAdded => message!("security-event-passkey-added"),
        Event::PasskeyChanged => message!("security-event-passkey-changed"),
        Event::PasskeyRemoved => message!("security-event-passkey-removed"),
        Event::AccountDeleted => message!("security-event-account-deleted"),
        Event::AccountDisabled => message!("security-event-account-disabled"),
        Event::AccountEnabled => message!("security-event-account-enabled"),
        Event::MadeAdmin => message!("security-event-made-admin"),
        Event::AdminRemoved => message!("security-event-admin-removed"),
        Event::SecondFactorReset => message!("security-event-second-factor-reset"),
        Event::InviteMade => message!("security-event-invite-made"),
        Event::InviteRevoked => message!("security-event-invite-revoked"),
        Event::ActivityRemoved => message!("security-event-activity-removed"),
        Event::Restored => message!("security-event-restored"),
        _ => return None,
    })
}
