//! Sort keys for manual order (fractional indexing). One always fits between two others, so a move
//! writes to one row.
//!
//! A key is a fraction written in base 62, and keys compare as plain text.

use jiff::Timestamp;

const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const MIDDLE: char = 'V';

/// The key of the `position`-th thing made at `time`. It sorts after all that was made earlier.
pub fn at(time: Timestamp, position: usize) -> String {
    let mut key = String::with_capacity(12);
    let millisecond = u64::try_from(time.as_millisecond()).unwrap_or(0);
    // Fixed widths make the text sort as the numbers do. Eight digits of milliseconds last 6,900
    // years.
    for (number, width) in [(millisecond, 8), (position as u64, 3)] {
        let digit = |place| DIGITS[(number / 62u64.pow(place) % 62) as usize];
        key.extend((0..width).rev().map(|place| char::from(digit(place))));
    }
    // Nothing would fit between a key and that key followed by zeros.
    key.push(MIDDLE);
    key
}

/// Whether `key` can be ordered against: digits only, and no zero at the end.
pub(crate) fn is_valid(key: &str) -> bool {
    key.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !key.is_empty() && !key.ends_with('0')
}

/// `count` rising keys after `low` and before `high`, where `low` is less than `high`.
pub fn several_between(low: Option<&str>, high: Option<&str>, count: usize) -> Vec<String> {
    if count == 0 {
        return Vec::new();
    }
    // Halving keeps the keys short: their length grows with the logarithm of `count`.
    let middle = between(low.unwrap_or(""), high);
    let mut keys = several_between(low, Some(&middle), count / 2);
    let later = several_between(Some(&middle), high, (count - 1) / 2);
    keys.push(middle);
    keys.extend(later);
    keys
}

/// Keys for `count` things put after `low` and ahead of those with the keys `later`.
///
/// Nothing fits between equal keys. So more keys follow, one for each of `later` that ties with `low`.
pub(crate) fn make_room(
    low: Option<&str>,
    later: impl Iterator<Item = String>,
    count: usize,
) -> Vec<String> {
    let mut later = later.peekable();
    let tied =
        std::iter::from_fn(|| later.next_if(|key| key.as_str() <= low.unwrap_or(""))).count();
    several_between(low, later.next().as_deref(), count + tied)
}

fn between(low: &str, high: Option<&str>) -> String {
    // Staying close to `low` leaves what is made later at the end.
    let Some(high) = high.filter(|high| low < *high) else { return format!("{low}{MIDDLE}") };
    let value = |key: &str, place| {
        let byte = key.as_bytes().get(place)?;
        DIGITS.iter().position(|digit| digit == byte)
    };
    let mut key = String::new();
    let mut below_high = false;
    for place in 0.. {
        let floor = value(low, place).unwrap_or(0);
        let ceiling = value(high, place).filter(|_| !below_high).unwrap_or(DIGITS.len());
        if ceiling > floor + 1 {
            key.push(char::from(DIGITS[(floor + ceiling) / 2]));
            break;
        }
        key.push(char::from(DIGITS[floor]));
        below_high |= ceiling > floor;
    }
    key
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn keys_fit_anywhere(moves in prop::collection::vec((0usize..40, 1usize..4), 1..60)) {
            let mut keys = vec![at(Timestamp::UNIX_EPOCH, 0), at(Timestamp::UNIX_EPOCH, 1)];
            for (place, count) in moves {
                let place = place % (keys.len() + 1);
                let low = place.checked_sub(1).map(|before| keys[before].as_str());
                let new = several_between(low, keys.get(place).map(String::as_str), count);
                prop_assert_eq!(new.len(), count);
                keys.splice(place..place, new);
            }
            prop_assert!(keys.is_sorted_by(|a, b| a < b), "{keys:?}");
            prop_assert!(keys.iter().all(|key| is_valid(key)));
        }
    }
}
