//! Plays seeded histories against the model server: `histories COUNT [FIRST_SEED]`.

use std::{panic::catch_unwind, process::ExitCode, rc::Rc};

use simulation::{Model, Tally, play_with_themes, quota_for};

const PAGE_ROWS: [usize; 3] = [2, 7, 50];

fn main() -> ExitCode {
    let numbers: Result<Vec<u64>, _> = std::env::args().skip(1).map(|text| text.parse()).collect();
    let (count, first) = match numbers.as_deref() {
        Ok(&[count]) => (count, 0),
        Ok(&[count, first]) => (count, first),
        _ => {
            eprintln!("Usage: histories COUNT [FIRST_SEED]");
            return ExitCode::from(2);
        }
    };
    let (mut total, mut failed) = (Tally::new(), 0);
    for seed in first..first.saturating_add(count) {
        let server =
            || Rc::new(Model::new(PAGE_ROWS[seed as usize % 3]).with_quota(quota_for(seed)));
        match catch_unwind(|| play_with_themes(seed, server())) {
            Ok(tally) => {
                tally.into_iter().for_each(|(what, n)| *total.entry(what).or_default() += n)
            }
            Err(_) => {
                failed += 1;
                eprintln!("Seed {seed} failed.");
            }
        }
    }
    total.iter().for_each(|(what, times)| println!("{times:>10} {what}"));
    println!("{failed} of {count} histories failed.");
    if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
