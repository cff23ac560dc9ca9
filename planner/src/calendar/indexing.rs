//! The calendar's index: items by the weeks that they may touch.

use jiff::civil::Date;

use crate::{
    id::Id,
    index::{Bucket, IndexEntry, Placements},
    item::Item,
    when::{When, add_days, days_between},
};

/// What lasts more weeks than this goes in one bucket with the series, which every page looks through.
const MAX_INDEXED_WEEKS: i32 = 8;

/// The number of the seven-day bucket that holds `day`. These need not be the user's weeks.
pub(super) fn week_of(day: Date) -> i32 {
    days_between(Date::ZERO, day).div_euclid(7)
}

pub(crate) fn by_week(id: Id, item: &Item) -> Placements {
    let indexed = || IndexEntry::numbered(0, id.into());
    let written = item.start.iter().chain(&item.end).map(When::day);
    let written = written.chain(item.deadline.filter(|_| item.start.is_none()));
    // Two days to spare make this hold in every zone.
    let first = written.clone().min().map(|day| week_of(add_days(day, -2)));
    let weeks = first.zip(written.max().map(|day| week_of(add_days(day, 2))));
    match weeks {
        // Occurrences and completions can lie any distance from the days that are written.
        _ if item.is_series() || !item.completions.is_empty() => vec![(Bucket::All, indexed())],
        Some((first, last)) if last - first > MAX_INDEXED_WEEKS => vec![(Bucket::All, indexed())],
        Some((first, last)) => (first..=last).map(|week| (Bucket::Week(week), indexed())).collect(),
        None => Placements::new(),
    }
}
