//! Times the planner's share of a tick, a keystroke and a turn of the month, at three sizes.
//!
//! `cargo run --release -p planner --example growth`

use std::{error::Error, hint::black_box, time::Instant};

use jiff::ZonedDateTime;
use planner::{Planner, id::Id, places::Place, search::Query, when::add_days};
use serde_json::json;

const RULES: [&str; 4] =
    ["FREQ=WEEKLY", "FREQ=MONTHLY", "FREQ=YEARLY", "FREQ=WEEKLY;BYDAY=MO,WE,FR"];

/// Ten years of items: three in a hundred repeat, one in ten is undated, and the past is done.
fn row(number: u32, now: &ZonedDateTime) -> Vec<u8> {
    let mixed = |salt: u32| (number ^ salt << 20).wrapping_mul(2_654_435_761) >> 8;
    let word = |salt| format!("w{:x}", mixed(salt) % (1 << (4 + salt % 12)));
    let text = |salts: std::ops::Range<u32>| salts.map(word).collect::<Vec<_>>().join(" ");
    let day = add_days(now.date(), 100 - (mixed(0) % 3650) as i32);
    let (event, repeats, undated) = (number % 2 == 1, number % 100 < 3, number % 10 == 8);
    let when = if event { format!("{day}T10:00[Europe/Oslo]") } else { day.to_string() };
    let row = json!({
        "title": text(8..12),
        "notes": text(12..32),
        "tags": [word(1)],
        "event": event,
        "order": format!("{number}V"),
        "scheduled_at": (!undated).then_some(when),
        "repeat": repeats.then(|| RULES[mixed(2) as usize % RULES.len()]),
        "done_at": (!event && !repeats && !undated && day < now.date()).then_some(number),
    });
    row.to_string().into_bytes()
}

fn milliseconds(runs: u32, mut work: impl FnMut(u32)) -> f64 {
    let start = Instant::now();
    (0..runs).for_each(&mut work);
    start.elapsed().as_secs_f64() * 1000.0 / f64::from(runs)
}

fn main() -> Result<(), Box<dyn Error>> {
    let now: ZonedDateTime = "2027-01-13T10:00[Europe/Oslo]".parse()?;
    println!("  items     read    today     edit  catalog  keystroke    month  (ms)");
    for size in [100, 10_000, 100_000] {
        let rows: Vec<_> = (0..size).map(|number| row(number, &now)).collect();
        let put = |planner: &mut Planner, number: u32| {
            _ = black_box(
                planner.put(Id(u128::from(number).to_le_bytes()), &rows[number as usize]),
            );
        };
        let show_today = |planner: &Planner| {
            black_box((planner.lines(&Place::Today, &now), planner.counts(&now)));
        };
        let mut planner = Planner::default();
        let read = milliseconds(size, |number| put(&mut planner, number)) * f64::from(size);
        let today = milliseconds(1, |_| show_today(&planner));
        let edit = milliseconds(100, |number| {
            put(&mut planner, number);
            show_today(&planner);
        });
        let catalog = milliseconds(1, |_| while !planner.prepare_search(&now) {});
        let keystroke = milliseconds(50, |run| {
            let query = Query { text: "w1a2f"[..=run as usize % 5].into(), ..Query::default() };
            black_box(planner.lines(&Place::Search(query), &now));
        });
        let month = milliseconds(24, |run| {
            black_box(planner.month(add_days(now.date(), -28 * run as i32), 5, 4, &now));
        });
        println!(
            "{size:7} {read:8.2} {today:8.2} {edit:8.3} {catalog:8.2} {keystroke:10.3} {month:8.3}"
        );
    }
    Ok(())
}
