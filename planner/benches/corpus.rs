//! Times reading and expanding calendars, for `e2e/bench/corpus.js` to compare with ical.js.
//!
//! For the calendars named as arguments, it prints the number of occurrences, the milliseconds to
//! expand them, and the milliseconds to read and expand them.

use std::{env, error::Error, fs, hint::black_box, path::Path, time::Instant};

use jiff::{Timestamp, ZonedDateTime, civil::Date, tz::TimeZone};
use planner::transfer::{Answers, File, Import, read};
use serde::Deserialize;

const ROUNDS: usize = 31;

#[derive(Deserialize)]
struct Window {
    zone: String,
    from: Date,
    to: Date,
}

struct Calendar {
    files: [File; 1],
    window: Window,
    now: ZonedDateTime,
}

impl Calendar {
    fn open(path: &str) -> Result<Self, Box<dyn Error>> {
        let expected = fs::read(Path::new(path).with_extension("expected.json"))?;
        let window: Window = serde_json::from_slice(&expected)?;
        let now = Timestamp::now().to_zoned_datetime(TimeZone::get(&window.zone)?);
        Ok(Self { files: [File { name: path.into(), bytes: fs::read(path)? }], window, now })
    }

    fn read(&self) -> Import {
        // A file that fails gives no occurrences, which the script notices by their number.
        read(&self.files, &Answers::default(), &self.now).unwrap_or_default()
    }

    fn expand(&self, import: &Import) -> usize {
        let Window { from, to, .. } = self.window;
        let events = import.items().filter(|item| item.event);
        events.map(|item| black_box(item.occurrences(from, to, self.now.time_zone())).len()).sum()
    }
}

/// What `work` counts, and its median time.
fn measure(work: impl Fn() -> usize) -> (usize, f64) {
    let mut rounds: Vec<_> = (0..ROUNDS)
        .map(|_| (Instant::now(), work()))
        .map(|(start, count)| (start.elapsed(), count))
        .collect();
    rounds.sort();
    let (time, count) = rounds[ROUNDS / 2];
    (count, time.as_secs_f64() * 1000.0)
}

fn main() -> Result<(), Box<dyn Error>> {
    // Cargo adds arguments of its own, such as `--bench`.
    let paths = env::args().filter(|argument| argument.ends_with(".ics"));
    let calendars = paths.map(|path| Calendar::open(&path)).collect::<Result<Vec<_>, _>>()?;
    let imports: Vec<_> = calendars.iter().map(|calendar| (calendar, calendar.read())).collect();
    let (count, expanding) =
        measure(|| imports.iter().map(|(calendar, import)| calendar.expand(import)).sum());
    let (_, whole) =
        measure(|| calendars.iter().map(|calendar| calendar.expand(&calendar.read())).sum());
    println!("{count} {expanding} {whole}");
    Ok(())
}
