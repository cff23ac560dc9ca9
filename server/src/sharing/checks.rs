//! The limits on a shared copy.

use protocol::{
    activities::Activity,
    limits::{MAX_PLACE_CHARS, MAX_TAG_CHARS, MAX_TAGS, MAX_TITLE_CHARS},
};
use unicode_normalization::UnicodeNormalization;

use super::start::Start;
use crate::refusal::{Refusal, Result};

/// Text as tags are kept and searches compare.
pub fn fold(text: &str) -> String {
    text.trim().to_lowercase().nfc().collect()
}

/// The activity as it is stored.
pub fn checked(mut activity: Activity) -> Result<Activity> {
    activity.tags = activity.tags.iter().map(|tag| fold(tag)).collect();
    activity.tags.retain(|tag| !tag.is_empty());
    activity.tags.sort();
    activity.tags.dedup();

    require(!activity.title.trim().is_empty(), "needs a title")?;
    check_text("title", &activity.title, MAX_TITLE_CHARS)?;
    check_text("place", activity.loc_label.as_deref().unwrap_or_default(), MAX_PLACE_CHARS)?;
    require(activity.tags.len() <= MAX_TAGS, &format!("has at most {MAX_TAGS} tags"))?;
    activity.tags.iter().try_for_each(|tag| check_text("tag", tag, MAX_TAG_CHARS))?;
    let on_earth = match (activity.loc_lat, activity.loc_lng) {
        (Some(latitude), Some(longitude)) => latitude.abs() <= 90.0 && longitude.abs() <= 180.0,
        (latitude, longitude) => latitude.is_none() && longitude.is_none(),
    };
    require(
        on_earth,
        "has a latitude from -90 to 90 and a longitude from -180 to 180, or neither",
    )?;
    require(
        activity.scheduled_at.as_deref().is_none_or(|text| Start::parse(text).is_some()),
        "has a date like 2027-02-06, 2027-02-06T11:00 or 2027-02-06T11:00[Europe/Oslo]",
    )?;
    Ok(activity)
}

fn check_text(part: &str, text: &str, most: usize) -> Result<()> {
    require(text.chars().count() <= most, &format!("has at most {most} characters in a {part}"))?;
    let plain = !text.contains(|c: char| c.is_control() && !matches!(c, '\t' | '\n' | '\r'));
    require(plain, &format!("has no control characters in a {part}"))
}

fn require(holds: bool, rule: &str) -> Result<()> {
    if holds {
        return Ok(());
    }
    Err(Refusal::bad_request(format!("A shared item {rule}. This change was not shared.")))
}
