//! Lays out bars across a row of days: a week of the month, or the all-day area above the hours.

use jiff::civil::Date;

use super::Planned;
use crate::when::days_between;

/// A row of days with its bars.
#[doc(alias = "all_day_row")]
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Strip {
    /// Its first day.
    pub first: Date,
    /// What there is room for, by day and then from the top.
    pub bars: Vec<Bar>,
    /// For each day, how many more there are. Such a day leaves its last lane free to say so.
    pub hidden: Vec<usize>,
}

/// The part of an occurrence that lies in one strip.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bar {
    /// The whole occurrence.
    pub planned: Planned,
    /// Its first day in the strip, from 0.
    pub column: usize,
    /// How many of the strip's days it covers.
    pub span: usize,
    /// Its line, from 0 at the top.
    pub lane: usize,
}

impl Strip {
    /// Each takes the highest lane that is free on all its days.
    pub(super) fn new(planned: &[Planned], first: Date, days: usize, lanes: usize) -> Self {
        let mut taken: Vec<Vec<bool>> = Vec::new();
        let (mut bars, mut hidden) = (Vec::new(), vec![0; days]);
        for planned in planned {
            let (start, last) = planned.span.bar_days();
            let column = |day| days_between(first, day);
            let within = |column: i32| column.clamp(0, days as i32) as usize;
            let columns = within(column(start))..within(column(last) + 1);
            if columns.is_empty() {
                continue;
            }
            let free = taken.iter().position(|lane| !lane[columns.clone()].contains(&true));
            let lane = free.unwrap_or(taken.len());
            if lane >= lanes {
                hidden[columns].iter_mut().for_each(|count| *count += 1);
                continue;
            }
            taken.extend(free.is_none().then(|| vec![false; days]));
            taken[lane][columns.clone()].fill(true);
            bars.push(Bar { planned: *planned, column: columns.start, span: columns.len(), lane });
        }
        // A day with hidden bars needs its last lane for "+3 more", so a bar there is hidden too.
        bars.retain(|bar| {
            let counts = &mut hidden[bar.column..bar.column + bar.span];
            let is_in_the_way = bar.lane + 1 == lanes && counts.iter().any(|count| *count > 0);
            counts.iter_mut().for_each(|count| *count += usize::from(is_in_the_way));
            !is_in_the_way
        });
        bars.sort_unstable_by_key(|bar| (bar.column, bar.lane));
        Self { first, bars, hidden }
    }
}
