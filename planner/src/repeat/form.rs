//! A repeat as the fields of a form, and the presets for a menu.

use jiff::civil::{Date, Weekday};

use super::{Frequency, Repeat, Rule, Unit, Until, WORKDAYS};
use crate::when::When;

/// The repeats that an editor in plain words can show. Fields that do not apply to the chosen
/// unit are ignored, so switching back and forth loses nothing.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Form {
    /// How many units lie between occurrences.
    pub every: u32,
    /// What is counted.
    pub unit: Unit,
    /// Count from each completion. Only `every` and `unit` apply then.
    pub after_done: bool,
    /// For weeks. None stands for the anchor's weekday.
    pub weekdays: Vec<Weekday>,
    /// For months, and for years within the anchor's month.
    pub day: DayOfMonth,
    /// When the series stops.
    pub end: End,
    /// The first day of the week, which decides what "every other week" groups together.
    pub week_start: Weekday,
    /// Leave out a month that lacks the day, as imported rules do, instead of using its last day.
    pub skips_short_months: bool,
}

/// One day of a month.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DayOfMonth {
    /// The 14th; -1 is the last day.
    Day(i8),
    /// The second Tuesday; -1 is the last.
    Weekday(i8, Weekday),
    /// The first of Monday to Friday; -1 is the last.
    Workday(i8),
}

/// When a series stops.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    Never,
    /// This is the last day that can have an occurrence.
    On(Date),
    /// After this many occurrences.
    After(u32),
}

/// Which of its month's Mondays, say, a Monday is: 1 to 4, or -1 for the fifth.
pub(super) fn nth_in_month(day: Date) -> i8 {
    // Most months lack a fifth Monday, so "the last" is what the user means.
    if day.day() > 28 { -1 } else { (day.day() - 1) / 7 + 1 }
}

impl DayOfMonth {
    /// The ways to name `day` within its month, the plainest first.
    pub fn choices(day: Date) -> Vec<Self> {
        let mut choices =
            vec![Self::Day(day.day()), Self::Weekday(nth_in_month(day), day.weekday())];
        for last in
            [Self::Weekday(-1, day.weekday()), Self::Day(-1), Self::Workday(1), Self::Workday(-1)]
        {
            let mut rule = Rule::every(1, Unit::Month);
            last.apply(&mut rule);
            if rule.first_match(day) == Some(day) && !choices.contains(&last) {
                choices.push(last);
            }
        }
        choices
    }

    /// Every choice for an editor: [`Self::choices`], then `chosen`, then the usual others.
    pub fn all_choices(day: Date, chosen: Self) -> Vec<Self> {
        let mut choices = Self::choices(day);
        let others = [chosen, Self::Day(1), Self::Day(-1), Self::Workday(1), Self::Workday(-1)];
        let weekdays = [1, 2, 3, 4, -1].into_iter().flat_map(|nth| {
            Weekday::Monday.cycle_forward().take(7).map(move |day| Self::Weekday(nth, day))
        });
        for other in others.into_iter().chain(weekdays) {
            if !choices.contains(&other) {
                choices.push(other);
            }
        }
        choices
    }

    pub(crate) fn apply(self, rule: &mut Rule) {
        let within = |nth: i8, most: i8| if nth == 0 { 1 } else { nth.clamp(-most, most).into() };
        match self {
            Self::Day(nth) => rule.month_days = [within(nth, 31)].into(),
            Self::Weekday(nth, day) => rule.weekdays = [(within(nth, 5), day)].into(),
            Self::Workday(nth) => {
                rule.set_weekdays(WORKDAYS.map(|day| (0, day)));
                rule.positions = [within(nth, 23)].into();
            }
        }
        rule.clamps &= matches!(self, Self::Day(29..));
    }

    pub(super) fn of(rule: &Rule, anchor: Date) -> Option<Self> {
        let small = |n: i16| i8::try_from(n).ok();
        match (&rule.month_days[..], &rule.weekdays[..], &rule.positions[..]) {
            ([], [], []) => Some(Self::Day(anchor.day())),
            (&[nth], [], []) => small(nth).map(Self::Day),
            ([], &[(nth, day)], []) | ([], &[(0, day)], &[nth]) if (1..=5).contains(&nth.abs()) => {
                small(nth).map(|nth| Self::Weekday(nth, day))
            }
            ([], days, &[nth]) if days == WORKDAYS.map(|day| (0, day)) && nth.abs() <= 23 => {
                small(nth).map(Self::Workday)
            }
            _ => None,
        }
    }
}

impl Form {
    /// Every `unit`, from `anchor` on, without an end.
    pub fn new(unit: Unit, anchor: Date) -> Self {
        Self {
            every: 1,
            unit,
            after_done: false,
            weekdays: vec![anchor.weekday()],
            day: DayOfMonth::Day(anchor.day()),
            end: End::Never,
            week_start: Weekday::Monday,
            skips_short_months: false,
        }
    }

    /// The usual repeats for an item on `anchor`, for a menu.
    pub fn presets(anchor: Date) -> Vec<Repeat> {
        let every = |unit| Self::new(unit, anchor);
        let mut forms = vec![
            every(Unit::Day),
            Self { weekdays: WORKDAYS.into(), ..every(Unit::Week) },
            every(Unit::Week),
            Self { every: 2, ..every(Unit::Week) },
        ];
        let monthly = DayOfMonth::choices(anchor).into_iter();
        forms.extend(monthly.map(|day| Self { day, ..every(Unit::Month) }));
        forms.push(every(Unit::Year));
        forms.iter().map(|form| form.to_repeat(anchor)).collect()
    }

    /// The form for `repeat`, or `None` if it says more than a form can hold.
    pub fn of(repeat: &Repeat, anchor: &When) -> Option<Self> {
        let first = anchor.wall();
        let rule = match *repeat {
            Repeat::Rule(ref rule) => rule,
            Repeat::AfterDone { count, unit } => {
                return Some(Self {
                    every: count,
                    after_done: true,
                    ..Self::new(unit, first.date())
                });
            }
        };
        let mut form = Self::new(rule.frequency.unit()?, first.date());
        form.every = rule.interval;
        form.week_start = rule.week_start;
        form.end = match (rule.count, rule.until.map(|until| until.wall(anchor))) {
            (None, None) => End::Never,
            (Some(count), None) => End::After(count),
            // The form has only a last day. A limit before the series' time of day ends it the day
            // before.
            (None, Some(last)) if last.time() >= first.time() => End::On(last.date()),
            (None, Some(last)) => End::On(last.date().yesterday().ok()?),
            (Some(_), Some(_)) => return None,
        };
        let in_own_month = form.unit == Unit::Year && *rule.months == [i16::from(first.month())];
        let unusual = [&rule.seconds, &rule.minutes, &rule.hours, &rule.year_days, &rule.weeks];
        if unusual.iter().any(|list| !list.is_empty()) || !(rule.months.is_empty() || in_own_month)
        {
            return None;
        }
        if rule.frequency >= Frequency::Monthly {
            form.day = DayOfMonth::of(rule, first.date())?;
            form.skips_short_months = !rule.clamps && matches!(form.day, DayOfMonth::Day(29..));
            let fits =
                form.unit == Unit::Month || in_own_month || rule.takes_month_day_from_anchor();
            return fits.then_some(form);
        }
        if !rule.weekdays.is_empty() {
            form.weekdays = rule.weekdays.iter().map(|&(_, day)| day).collect();
            if std::mem::replace(&mut form.unit, Unit::Week) == Unit::Day && form.every > 1 {
                return None;
            }
        }
        (rule.month_days.is_empty() && rule.positions.is_empty()).then_some(form)
    }

    /// Adds `weekday` to the chosen days, or takes it away unless it is the only one.
    pub fn toggle_weekday(&mut self, weekday: Weekday) {
        match self.weekdays.iter().position(|chosen| *chosen == weekday) {
            Some(at) if self.weekdays.len() > 1 => _ = self.weekdays.remove(at),
            Some(_) => {}
            None => self.weekdays.push(weekday),
        }
    }

    /// Whether its last day lies before `anchor`, which an editor must refuse.
    pub fn ends_before(&self, anchor: Date) -> bool {
        matches!(self.end, End::On(last) if last < anchor)
    }

    /// The repeat for a series that starts on `anchor`. If the rule would not pick that day, the
    /// series should start at `Rule::first_match` instead.
    pub fn to_repeat(&self, anchor: Date) -> Repeat {
        if self.after_done {
            return Repeat::AfterDone { count: self.every.max(1), unit: self.unit };
        }
        let mut rule = Rule::every(self.every, self.unit);
        rule.clamps &= !self.skips_short_months;
        match self.unit {
            // What the anchor implies is left out, so that the rule follows when the series is
            // moved.
            Unit::Week if self.weekdays != [anchor.weekday()] => {
                rule.set_weekdays(self.weekdays.iter().map(|&day| (0, day)));
                // With an interval of one, the first day of the week changes no occurrence.
                if rule.interval > 1 {
                    rule.week_start = self.week_start;
                }
            }
            Unit::Month | Unit::Year if self.day != DayOfMonth::Day(anchor.day()) => {
                self.day.apply(&mut rule);
                if self.unit == Unit::Year {
                    rule.months = [anchor.month().into()].into();
                }
            }
            _ => {}
        }
        match self.end {
            End::Never => {}
            End::On(day) => rule.until = Some(Until::Day(day)),
            End::After(count) => rule.count = Some(count.max(1)),
        }
        Repeat::Rule(rule)
    }
}
