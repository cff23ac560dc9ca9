//! Calendar layout and dragging.

use jiff::civil::Weekday::{Monday, Saturday, Sunday};
use planner::calendar::{Block, Span, Spot, Strip, month_weeks, week_number, week_start};
use proptest::prelude::*;

use crate::device::*;

fn bars(device: &Device, strip: &Strip) -> Vec<String> {
    let text = |bar: &planner::calendar::Bar| {
        format!("{} {}+{} lane {}", device.title(bar.planned.entry), bar.column, bar.span, bar.lane)
    };
    strip.bars.iter().map(text).collect()
}

fn blocks(device: &Device, on: &str) -> Vec<Block> {
    device.planner.grid(day(on), 1, 3, &device.now).days.remove(0)
}

#[test]
fn overlapping_events_stand_side_by_side_and_take_the_room_that_is_free() {
    let mut device = Device::new();
    for (title, from, until) in [
        ("A", "09:00", "12:00"),
        ("B", "09:00", "10:00"),
        ("C", "09:30", "10:00"),
        ("D", "10:00", "11:00"),
        ("E", "12:00", "12:05"),
    ] {
        device.add(event(title, &format!("2027-01-13T{from}..2027-01-13T{until}")));
    }
    let placed = blocks(&device, "2027-01-13");
    let placed: Vec<_> = placed
        .iter()
        .map(|b| (device.title(b.planned.entry), b.column, b.span, b.columns))
        .collect();
    assert_eq!(
        placed,
        [("A", 0, 1, 3), ("B", 1, 1, 3), ("C", 2, 1, 3), ("D", 1, 2, 3), ("E", 0, 1, 1)]
    );
}

#[test]
fn a_night_is_cut_at_midnight_and_a_whole_day_becomes_a_bar() {
    let mut device = Device::new();
    device.add(event("Night", "2027-01-13T22:00..2027-01-14T02:00"));
    device.add(event("Shift", "2027-01-13T08:00..2027-01-14T08:00"));
    let edges =
        |on| blocks(&device, on).iter().map(|block| (block.top, block.bottom)).collect::<Vec<_>>();
    assert_eq!([edges("2027-01-13"), edges("2027-01-14")], [[(1320, 1440)], [(0, 120)]]);
    let week = device.planner.grid(day("2027-01-11"), 7, 3, &device.now);
    assert_eq!(bars(&device, &week.strip), ["Shift 2+2 lane 0"]);
}

#[test]
fn bars_go_on_in_the_next_week_and_a_full_day_counts_the_rest() {
    let mut device = Device::new();
    device.add(event("Trip", "2027-01-15..2027-01-19"));
    device.add(event("Year", "2026-06-01..2027-06-01"));
    for hour in 10..13 {
        device.add(event("Talk", &format!("2027-01-15T{hour}:00")));
    }
    device.add(event("Fits", "2027-01-16T10:00"));
    let month = device.planner.month(day("2027-01-11"), 2, 3, &device.now);
    assert_eq!(bars(&device, &month[0]), ["Year 0+7 lane 0", "Trip 4+3 lane 1", "Fits 5+1 lane 2"]);
    assert_eq!(month[0].hidden, [0, 0, 0, 0, 3, 0, 0]);
    assert_eq!(bars(&device, &month[1]), ["Year 0+7 lane 0", "Trip 0+2 lane 1"]);
}

#[test]
fn weeks_follow_the_first_weekday_and_keep_their_numbers() {
    assert_eq!(month_weeks(day("2027-02-10"), Monday), (day("2027-02-01"), 4));
    assert_eq!(month_weeks(day("2027-01-10"), Sunday), (day("2026-12-27"), 6));
    for first in [Monday, Saturday, Sunday] {
        let number = |text| week_number(week_start(day(text), first));
        assert_eq!([number("2027-01-01"), number("2027-01-05")], [53, 1]);
    }
}

#[test]
fn a_drag_moves_resizes_and_gives_or_takes_a_time() {
    let spot = |on: i8, minute| Spot { day: jiff::civil::date(2027, 1, on), minute };
    let zone = Device::new().zone();
    let dragged = |when, drag: &dyn Fn(Span) -> Span| {
        let mut item = task("", when);
        item.move_to_span(drag(Span::of(&item.occurrence(None), &zone).unwrap()), &zone);
        let times: Vec<_> = item.start.iter().chain(&item.end).map(ToString::to_string).collect();
        times.join("..").replace("2027-01-", "")
    };
    let (meeting, trip) = ("2027-01-13T09:05..2027-01-13T10:00", "2027-01-13..2027-01-15");
    let held = spot(13, Some(570));
    assert_eq!(
        dragged(meeting, &|span| span.moved(held, spot(14, Some(575)), 60)),
        "14T09:05..14T10:00"
    );
    assert_eq!(
        dragged(meeting, &|span| span.moved(held, spot(13, Some(510)), 60)),
        "13T08:05..13T09:00"
    );
    assert_eq!(dragged(meeting, &|span| span.moved(held, spot(12, None), 60)), "12");
    assert_eq!(
        dragged(meeting, &|span| span.moved(spot(13, None), spot(20, None), 60)),
        "20T09:05..20T10:00"
    );
    assert_eq!(dragged(meeting, &|span| span.resized(spot(13, Some(1440)))), "13T09:05..14T00:00");
    assert_eq!(dragged(meeting, &|span| span.resized(spot(12, Some(0)))), "13T09:05..13T09:20");
    assert_eq!(dragged(trip, &|span| span.moved(spot(15, None), spot(16, None), 60)), "14..16");
    assert_eq!(
        dragged(trip, &|span| span.moved(spot(15, None), spot(16, Some(610)), 0)),
        "16T10:00"
    );
    assert_eq!(dragged(trip, &|span| span.resized(spot(2, None))), "13");
    assert_eq!(
        dragged(trip, &|_| Span::between(spot(13, Some(700)), spot(13, Some(610)))),
        "13T10:00..13T11:45"
    );
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn no_two_blocks_cover_each_other(spans in prop::collection::vec((0..1440i64, 0..400i64), 1..16)) {
        let mut device = Device::new();
        let at = |minutes| day("2027-01-13").at(0, 0, 0, 0).saturating_add(jiff::SignedDuration::from_mins(minutes));
        for (start, length) in &spans {
            device.add(event("", &format!("{}..{}", at(*start), at(start + length))));
        }
        let blocks = blocks(&device, "2027-01-13");
        prop_assert_eq!(blocks.len(), spans.len());
        for (at, a) in blocks.iter().enumerate() {
            prop_assert!(a.column + a.span <= a.columns && a.bottom <= 1440);
            for b in blocks[..at].iter().filter(|b| a.top < b.bottom && b.top < a.bottom) {
                prop_assert!(a.columns == b.columns && (a.column + a.span <= b.column || b.column + b.span <= a.column));
            }
        }
    }
}
