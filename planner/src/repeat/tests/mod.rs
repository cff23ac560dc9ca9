mod rfc;

use jiff::civil::{Date, DateTime, date};
use proptest::{prelude::*, sample::select};

use super::*;
use crate::when::When;

fn rule(text: &str) -> Rule {
    format!("FREQ={text}").parse().unwrap()
}

fn first_days(rule: &Rule, anchor: Date, most: usize) -> String {
    let starts = rule.starts(&When::Day(anchor), anchor, Date::MAX).take(most);
    starts.map(|start| start.date().to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_rule_made_here_clamps_and_an_imported_one_skips() {
    let last = date(2027, 1, 31);
    assert_eq!(
        first_days(&Rule::every(1, Unit::Month), last, 3),
        "2027-01-31 2027-02-28 2027-03-31"
    );
    assert_eq!(first_days(&rule("MONTHLY"), last, 3), "2027-01-31 2027-03-31 2027-05-31");
    let leap = date(2028, 2, 29);
    assert_eq!(
        first_days(&Rule::every(2, Unit::Year), leap, 3),
        "2028-02-29 2030-02-28 2032-02-29"
    );
    assert_eq!(first_days(&rule("YEARLY"), leap, 2), "2028-02-29 2032-02-29");
}

#[test]
fn numbered_weeks_cross_the_new_year() {
    let first = rule("YEARLY;BYWEEKNO=1;BYDAY=MO");
    assert_eq!(first_days(&first, date(1997, 12, 29), 3), "1997-12-29 1999-01-04 2000-01-03");
    let last = rule("YEARLY;BYWEEKNO=-1;BYDAY=SU");
    assert_eq!(first_days(&last, date(1997, 12, 28), 3), "1997-12-28 1999-01-03 2000-01-02");
}

#[test]
fn a_rule_that_never_matches_ends() {
    let anchor = When::Floating(date(2027, 1, 1).at(9, 0, 0, 0));
    for text in [
        "YEARLY;BYMONTH=2;BYMONTHDAY=30",
        "SECONDLY;BYMONTH=4;BYMONTHDAY=31",
        "SECONDLY;INTERVAL=2;BYSECOND=1",
        "DAILY;BYSETPOS=2",
        "DAILY;BYSECOND=60;BYSETPOS=1",
        "YEARLY;INTERVAL=4294967295",
    ] {
        assert_eq!(rule(text).starts(&anchor, Date::MIN, Date::MAX).count(), 1, "{text}");
    }
}

#[test]
fn every_second_is_capped_by_the_day_and_still_counted_in_full() {
    let anchor = When::Floating(date(2000, 1, 1).into());
    let week = rule("SECONDLY").starts(&anchor, date(2027, 1, 1), date(2027, 1, 8)).count();
    assert_eq!(week, 7 * MAX_STARTS_PER_DAY);
    let counted = rule(&format!("SECONDLY;COUNT={}", 366 * 86_400 + 5));
    assert_eq!(counted.starts(&anchor, date(2001, 1, 1), Date::MAX).count(), 5);
}

#[test]
fn untidy_rules_are_read_and_wrong_ones_named() {
    let untidy: Rule = "rrule:freq=weekly; byday=tu, mo,;count=-1;x-a=b;".parse().unwrap();
    assert_eq!(untidy.to_string(), "FREQ=WEEKLY;BYDAY=MO,TU");
    assert!(rule("DAILY;UNTIL=99991231T235959Z").ends());
    assert_eq!("COUNT=2".parse::<Rule>(), Err(BadRule::NoFrequency));
    for part in ["BYMONTH=13", "BYMONTHDAY=0", "BYDAY=ÖÖ", "RSCALE=HEBREW", "UNTIL=2027", "WHAT"]
    {
        assert_eq!(format!("FREQ=DAILY;{part}").parse::<Rule>(), Err(BadRule::Part(part.into())));
    }
    let after: Repeat = "AFTER-DONE=P3M".parse().unwrap();
    assert_eq!(after, Repeat::AfterDone { count: 3, unit: Unit::Month });
    assert_eq!(after.to_string(), "AFTER-DONE=P3M");
    assert!("AFTER-DONE=P0D".parse::<Repeat>().is_err());
}

#[test]
fn descriptions() {
    for (text, words) in [
        ("DAILY", "Every day"),
        ("DAILY;INTERVAL=3;COUNT=5", "Every 3 days, 5 times"),
        ("WEEKLY", "Every Friday"),
        ("WEEKLY;BYDAY=MO,TU,WE,TH,FR", "Every weekday"),
        ("WEEKLY;INTERVAL=2;BYDAY=MO,WE,FR", "Every other week on Monday, Wednesday and Friday"),
        ("MONTHLY;UNTIL=20270601", "Every month on the 29th, until 1 June 2027"),
        ("MONTHLY;BYDAY=-1FR", "Every month on the last Friday"),
        ("MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "Every month on the last weekday"),
        ("MONTHLY;BYMONTHDAY=1,15", "Every month on the 1st and the 15th"),
        ("MONTHLY;BYDAY=FR;BYMONTHDAY=13", "Every month on Friday, if it is the 13th"),
        ("YEARLY", "Every year on 29 January"),
        ("YEARLY;BYMONTH=11;BYDAY=4TH", "Every year on the fourth Thursday in November"),
        ("YEARLY;BYWEEKNO=20;BYDAY=MO", "Every year on Monday in the 20th week"),
        ("DAILY;BYHOUR=8,20;BYMINUTE=30", "Every day at 8:30 and 20:30"),
        (
            "HOURLY;BYMINUTE=5;BYSECOND=1,2;COUNT=1",
            "Every hour at minute 5 at second 1 and 2, once",
        ),
        (
            "WEEKLY;BYDAY=MO,FR;BYSETPOS=-2",
            "Every Monday and Friday, only the second to last of each week",
        ),
        (
            "YEARLY;BYMONTHDAY=-1;BYYEARDAY=111",
            "Every year on the last day and the 111th day of the year",
        ),
    ] {
        assert_eq!(rule(text).describe(date(2027, 1, 29)), words);
    }
}

#[test]
fn moving_the_anchor_moves_the_named_day() {
    let moved = |text| rule(text).moved(date(2027, 1, 11), date(2027, 1, 19));
    assert_eq!(moved("WEEKLY;BYDAY=MO,FR"), rule("WEEKLY;BYDAY=TU,FR"));
    assert_eq!(moved("WEEKLY;BYDAY=MO,TU"), rule("WEEKLY;BYDAY=MO,TU"));
    assert_eq!(moved("MONTHLY;BYDAY=2MO"), rule("MONTHLY;BYDAY=3TU"));
    assert_eq!(moved("MONTHLY;BYMONTHDAY=11"), rule("MONTHLY;BYMONTHDAY=19"));
}

fn rules() -> impl Strategy<Value = Rule> {
    let parts = (
        select(&["HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"][..]),
        select(&["", "", "INTERVAL=2", "INTERVAL=5;WKST=SU"][..]),
        select(&["", "", "COUNT=7", "COUNT=40", "UNTIL=20290301", "UNTIL=20280505T080000Z"][..]),
        select(&["", "", "", "BYDAY=MO,SU", "BYDAY=-1FR", "BYMONTHDAY=31", "BYWEEKNO=1,53"][..]),
        select(&["", "", "", "BYMONTH=2,3", "BYSETPOS=-1", "BYHOUR=7,19", "SKIP=BACKWARD"][..]),
    );
    parts.prop_map(|parts| rule(&<[&str; 5]>::from(parts).join(";")))
}

fn anchors() -> impl Strategy<Value = DateTime> {
    (1..=12i8, prop_oneof![1..=31i8, 28..=31i8]).prop_filter_map("a real day", |(month, day)| {
        DateTime::new(2027, month, day, 9, 30, 0, 0).ok()
    })
}

fn rules_that_fit_a_form() -> impl Strategy<Value = (Rule, DateTime, Form)> {
    (rules(), anchors()).prop_filter_map("a rule that a form can hold", |(rule, anchor)| {
        let form = Form::of(&Repeat::Rule(rule.clone()), &When::Floating(anchor))?;
        Some((rule, anchor, form))
    })
}

fn until_2030(rule: &Rule, anchor: DateTime, from: Date) -> Vec<DateTime> {
    rule.starts(&When::Floating(anchor), from, date(2030, 1, 1)).collect()
}

proptest! {
    #[test]
    fn skipping_ahead_equals_walking(rule in rules(), anchor in anchors(), skip in 0..900u32) {
        prop_assert_eq!(&rule.to_string().parse::<Rule>().unwrap(), &rule);
        let from = Unit::Day.after(anchor.date(), skip).unwrap();
        let mut walked = until_2030(&rule, anchor, Date::MIN);
        prop_assert_eq!(walked.first(), Some(&anchor));
        prop_assert!(walked.is_sorted_by(|a, b| a < b));
        walked.retain(|start| start.date() >= from);
        prop_assert_eq!(until_2030(&rule, anchor, from), walked);
    }

    #[test]
    fn the_two_halves_of_a_cut_make_the_whole(rule in rules(), anchor in anchors(), at in 0..30usize) {
        let whole = until_2030(&rule, anchor, Date::MIN);
        let (cut, first) = (whole[at % whole.len()], When::Floating(anchor));
        let before = rule.ending_before(&first, cut);
        let mut halves = before.map_or(Vec::new(), |rule| until_2030(&rule, anchor, Date::MIN));
        halves.extend(until_2030(&rule.continuing_from(&first, cut), cut, Date::MIN));
        prop_assert_eq!(halves, whole);
    }

    #[test]
    fn a_form_keeps_the_occurrences((rule, anchor, form) in rules_that_fit_a_form()) {
        let Repeat::Rule(again) = form.to_repeat(anchor.date()) else { panic!("a schedule") };
        prop_assert_eq!(until_2030(&again, anchor, Date::MIN), until_2030(&rule, anchor, Date::MIN));
    }

    #[test]
    fn every_preset_opens_in_the_form(anchor in anchors()) {
        let presets = Form::presets(anchor.date());
        prop_assert!(presets.len() >= 7);
        for preset in presets {
            let form = Form::of(&preset, &When::Floating(anchor)).unwrap();
            prop_assert_eq!(form.to_repeat(anchor.date()), preset);
        }
    }
}
