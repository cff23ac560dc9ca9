//! Why an item cannot be published, in words.

use protocol::limits::MAX_TAGS;
use vault::{CopyRefusal, ShareError, SharedField};

use crate::text::ToText;

impl ToText for ShareError {
    fn to_text(&self) -> String {
        match (self, self.too_long_field()) {
            (Self::Private, _) => t!("publishing-error-private").to_owned(),
            (Self::NoTitle, _) => t!("publishing-error-no-title").to_owned(),
            (Self::TooLong { limit, .. }, Some(field)) => match field {
                SharedField::Title => t!("publishing-error-long-title", limit),
                SharedField::Place => t!("publishing-error-long-place", limit),
                SharedField::Tag => t!("publishing-error-long-tag", limit),
            },
            (Self::TooManyTags, _) => t!("publishing-error-many-tags", limit = MAX_TAGS),
            (Self::Refused(refused), _) => refused.to_text(),
            // The enum is open. An error without a message yet is better shown in English.
            (other, _) => other.to_string(),
        }
    }
}

impl ToText for CopyRefusal {
    fn to_text(&self) -> String {
        match self {
            Self::Item(error) => error.to_text(),
            Self::Server(error) => error.to_text(),
        }
    }
}
