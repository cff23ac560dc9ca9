//! Changes a rule when its series is split or moved, for "this and following" and "all".

use jiff::{
    SignedDuration,
    civil::{Date, DateTime},
};

use super::{Frequency, Rule, Until, days, form::nth_in_month, times};
use crate::when::When;

impl Rule {
    /// The rule for the occurrences before `cut`, or `None` if there are none.
    pub fn ending_before(&self, anchor: &When, cut: DateTime) -> Option<Self> {
        if cut <= anchor.wall() {
            return None;
        }
        if !self.reaches(anchor, cut) {
            return Some(self.clone());
        }
        let mut that_day = self.starts(anchor, cut.date(), cut.date().tomorrow().ok()?);
        // A last day is preferred, since it still holds when the series moves to another time.
        let until = if that_day.next().is_some_and(|start| start < cut) {
            Until::Wall(cut.checked_sub(SignedDuration::from_secs(1)).ok()?)
        } else {
            Until::Day(cut.date().yesterday().ok()?)
        };
        Some(Self { count: None, until: Some(until), ..self.clone() })
    }

    fn reaches(&self, anchor: &When, cut: DateTime) -> bool {
        self.until.is_none_or(|until| cut <= until.wall(anchor))
            && self.count.is_none_or(|count| self.count_before(anchor, cut) < count as usize)
    }

    /// The rule that, anchored at the occurrence `cut`, gives it and those that follow.
    #[must_use]
    pub fn continuing_from(&self, anchor: &When, cut: DateTime) -> Self {
        let mut rule = self.clone();
        if let Some(count) = &mut rule.count {
            let passed = self.count_before(anchor, cut).try_into().unwrap_or(u32::MAX);
            *count = count.saturating_sub(passed).max(1);
        }
        // A series on the 31st that is cut on 28 February must not go on from the 28th.
        let first = anchor.wall();
        if self.takes_month_day_from_anchor() && cut.day() != first.day() {
            rule.month_days = [first.day().into()].into();
            if self.frequency == Frequency::Yearly && self.months.is_empty() {
                rule.months = [first.month().into()].into();
            }
        }
        rule
    }

    /// The rule after its anchor moves from `old` to `new`: "every Monday", dragged one day on,
    /// becomes "every Tuesday". Days that the rule names apart from `old` stay.
    #[must_use]
    pub fn moved(&self, old: Date, new: Date) -> Self {
        let mut rule = self.clone();
        if old == new || (self.ignores_anchor() && self.first_match(new) == Some(new)) {
            return rule;
        }
        let weekdays = self.weekdays.iter().map(|&(nth, day)| match nth {
            _ if day != old.weekday() || self.frequency < Frequency::Weekly => (nth, day),
            0 => (0, new.weekday()),
            ..=-1 if new.day() + 7 > new.days_in_month() => (-1, new.weekday()),
            _ if self.frequency == Frequency::Yearly && self.months.is_empty() => {
                ((new.day_of_year() - 1) / 7 + 1, new.weekday())
            }
            _ => (nth_in_month(new).into(), new.weekday()),
        });
        if self.positions.is_empty() {
            rule.set_weekdays(weekdays);
        }
        if self.month_days.len() == 1 {
            rule.month_days = [new.day().into()].into();
        }
        if self.frequency == Frequency::Yearly && self.months.len() == 1 {
            rule.months = [new.month().into()].into();
        }
        rule
    }

    fn ignores_anchor(&self) -> bool {
        !self.weekdays.is_empty() || !self.month_days.is_empty()
    }

    /// The first day from `day` on that the rule would pick, whatever its interval and end. A new
    /// series is anchored there: "every other Tuesday", made on a Friday, starts four days later.
    pub fn first_match(&self, day: Date) -> Option<Date> {
        let mut rule = Self { interval: 1, count: None, until: None, ..self.clone() };
        let anchor = When::Day(day);
        rule.frequency = rule.frequency.max(Frequency::Daily);
        if rule.picks(day) {
            return Some(day);
        }
        // The first start is always the anchor itself, which the rule does not pick.
        rule.starts(&anchor, day, Date::MAX).nth(1).map(|start| start.date())
    }

    /// Whether the rule would pick `day` by itself, were it the anchor.
    fn picks(&self, day: Date) -> bool {
        let days = days::Days::new(self, day);
        let mut chosen = Vec::new();
        days.pick(days.period_of(day), &mut chosen);
        chosen.binary_search(&day).is_ok_and(|at| {
            self.positions.is_empty() || times::positions(self, chosen.len()).contains(&at)
        })
    }
}
