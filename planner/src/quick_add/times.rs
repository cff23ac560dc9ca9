//! Parses times of day and durations: `9:30`, `2-4pm`, `45 min`.

use jiff::civil::Time;

use super::{ambiguity::Ambiguity, cursor::Cursor};

/// A time as typed, which may leave open the half of the day.
#[derive(Debug, Clone, Copy)]
pub(super) struct TypedTime {
    /// Since midnight. "Midnight" is 1440: it ends the day that is named with it.
    minutes: i32,
    /// If the half is open: hours up to this one are guessed to be after noon.
    afternoon_until: Option<i32>,
    /// It was a number and no more, so it may be no time at all.
    is_bare: bool,
}

const HALF_DAY: i32 = 12 * 60;

/// The hour that stands for each part of the day.
pub(super) const PARTS_OF_DAY: [(&str, i8); 4] =
    [("morning", 9), ("afternoon", 14), ("evening", 19), ("night", 21)];

impl TypedTime {
    pub fn on_the_hour(hour: i8) -> Self {
        Self { minutes: i32::from(hour) * 60, afternoon_until: None, is_bare: false }
    }

    pub fn exactly(time: Time) -> Self {
        let minutes = i32::from(time.hour()) * 60 + i32::from(time.minute());
        Self { minutes, ..Self::on_the_hour(0) }
    }

    /// Minutes since midnight. `part` is the hour of a part of the day that was also named.
    pub fn start(self, part: Option<i8>) -> i32 {
        let Some(until) = self.afternoon_until else { return self.minutes };
        let hour = self.minutes / 60;
        let is_late = part.map_or(hour <= until, |part| part >= 12);
        self.minutes + if is_late && hour < 12 { HALF_DAY } else { 0 }
    }

    /// The first time after `start` at which a clock shows this, perhaps on the next day.
    pub fn after(self, start: i32) -> i32 {
        let turn = if self.afternoon_until.is_some() { HALF_DAY } else { 2 * HALF_DAY };
        start + (self.minutes - start - 1).rem_euclid(turn) + 1
    }
}

impl Cursor<'_> {
    /// `at 5`, `9:30`, `2-4pm`, `from 9 to 5`, `between noon and 2`.
    pub fn time_or_range(&mut self) -> Option<(TypedTime, Option<TypedTime>)> {
        let lead = self
            .take(|token| token.is("at @ from between around by").then_some(token.text.as_str()));
        self.skip("about");
        let mut start = self.clock()?;
        let end = self.attempt(|cursor| {
            if lead == Some("between") { cursor.word("and") } else { cursor.dash() }?;
            cursor.clock().filter(|_| cursor.is_at_word_end() && cursor.clone().month().is_none())
        });
        if let Some(end) = end.filter(|end| end.afternoon_until.is_none())
            && start.afternoon_until.is_some()
        {
            // The 2 of "2-4pm" is the last two o'clock before the end.
            let length = (end.minutes - start.minutes - 1).rem_euclid(HALF_DAY) + 1;
            if self.last()?.is("am pm m . noon midnight") {
                start.minutes = (end.minutes - length).rem_euclid(2 * HALF_DAY);
                start.afternoon_until = None;
            }
        }
        let is_bare = start.is_bare && end.is_none_or(|end| end.is_bare);
        match (lead, is_bare, end) {
            (Some("between"), _, None) => return None,
            (Some("at" | "@"), true, _) => self.ambiguity = Ambiguity::Ordinal,
            (_, true, _) => self.ambiguity = Ambiguity::AfterDay,
            (Some("from"), false, None) => self.ambiguity = Ambiguity::NeedsNeighbor,
            (Some(_), false, _) | (_, false, Some(_)) => self.ambiguity = Ambiguity::None,
            (None, false, None) => {}
        }
        Some((start, end))
    }

    pub fn clock(&mut self) -> Option<TypedTime> {
        if let Some(hour) = self.choice(&[("noon midday", 12), ("midnight", 24)]) {
            self.mark_ambiguous(Ambiguity::OnlyLast);
            return Some(TypedTime::on_the_hour(hour));
        }
        let spoken = self.attempt(|cursor| {
            let minutes = cursor.choice(&[("half", 30), ("quarter", 15)])?;
            Some(minutes * cursor.choice(&[("past", 1), ("to", -1)])?)
        });
        let is_padded = self.peek()?.text.starts_with('0');
        let hour =
            self.digits(1, 2).map(i32::from).or_else(|| self.count().map(|hour| hour as i32))?;
        let with_colon = self.glued_digits(": h", 2, 2);
        let minute = with_colon.or_else(|| self.glued_digits(".", 2, 2)).map_or(0, i32::from);
        let is_late = self.half_of_day();
        let is_oclock = self.attempt(Self::oclock).is_some();
        let hours = if is_late.is_some() { 1..=12 } else { 0..=23 + i32::from(minute == 0) };
        if !hours.contains(&hour) || minute > 59 {
            return None;
        }
        let is_open = is_late.is_none() && !is_padded && hour <= 12;
        let afternoon_until = match with_colon {
            Some(_) if self.context.hours_24 => 0,
            Some(_) => 5,
            None => 6,
        };
        let hour = is_late.map_or(hour, |is_late| hour % 12 + 12 * i32::from(is_late));
        if with_colon.is_some() && is_late.is_none() {
            self.mark_ambiguous(Ambiguity::Name);
        }
        Some(TypedTime {
            minutes: (hour * 60 + minute + spoken.unwrap_or(0)).max(0),
            afternoon_until: is_open.then_some(afternoon_until),
            is_bare: with_colon.is_none() && is_late.is_none() && spoken.is_none() && !is_oclock,
        })
    }

    /// `pm` or `p.m.` is true.
    fn half_of_day(&mut self) -> Option<bool> {
        self.choice(&[("am", false), ("pm", true)]).or_else(|| {
            self.attempt(|cursor| {
                let is_late = cursor.choice(&[("a", false), ("p", true)])?;
                cursor.glued(".")?;
                cursor.glued("m")?;
                cursor.glued(".");
                Some(is_late)
            })
        })
    }

    fn oclock(&mut self) -> Option<()> {
        if self.skip("o") {
            self.glued("' ’")?;
        }
        self.word("clock oclock")
    }

    /// `45 min`, `1h30`, `1.5 hours`, `half an hour`, in minutes.
    pub fn minutes(&mut self) -> Option<i32> {
        const HOURS: &str = "h hr hrs hour hours";
        const MINUTES: &str = "m min mins minute minutes";
        if self.skip("half") {
            self.skip("an");
            return self.word("hour").map(|()| 30);
        }
        let whole = self.amount()? as i32;
        if self.skip(MINUTES) {
            return Some(whole);
        }
        let fraction = match self.glued_digits(". ,", 1, 1) {
            Some(tenths) => tenths * 6,
            None => self.glued_digits(". ,", 2, 2).unwrap_or(0) * 6 / 10,
        };
        self.word(HOURS)?;
        let more = self.any(&[
            |cursor| {
                ["and", "a", "half"].into_iter().try_for_each(|word| cursor.word(word)).map(|()| 30)
            },
            |cursor| {
                let is_glued = cursor.peek()?.glued;
                cursor.skip("and");
                cursor.digits(1, 2).filter(|_| cursor.skip(MINUTES) || is_glued)
            },
        ]);
        Some(whole * 60 + i32::from(fraction + more.unwrap_or(0)))
    }
}
