//! Figures for Prometheus. None is about a single account.

use std::{collections::BTreeMap, fmt::Write, time::Duration};

use parking_lot::Mutex;

use crate::{
    accounts,
    app::App,
    refusal::Result,
    store::{Queries, erasure},
};

/// The upper bounds of the histogram's buckets, in seconds.
const BUCKETS: [f64; 7] = [0.005, 0.025, 0.1, 0.25, 1.0, 5.0, f64::INFINITY];

#[derive(Default)]
pub struct Metrics(Mutex<Requests>);

#[derive(Clone, Default)]
struct Requests {
    by_route: BTreeMap<(&'static str, u16), u64>,
    within: [u64; BUCKETS.len()],
    seconds: f64,
}

impl Metrics {
    pub fn count_request(&self, route: &'static str, status: u16, took: Duration) {
        let mut requests = self.0.lock();
        *requests.by_route.entry((route, status)).or_default() += 1;
        requests.seconds += took.as_secs_f64();
        for (count, bound) in requests.within.iter_mut().zip(BUCKETS) {
            *count += u64::from(took.as_secs_f64() <= bound);
        }
    }
}

/// Prometheus's text format.
pub fn report(app: &App) -> Result<String> {
    let mut text = String::new();
    let mut family = |name: &str, kind: &str, help: &str, samples: Vec<(String, f64)>| {
        writeln!(text, "# HELP hushday_{name} {help}\n# TYPE hushday_{name} {kind}").ok();
        for (rest, value) in samples {
            writeln!(text, "hushday_{name}{rest} {value}").ok();
        }
    };

    let requests = app.metrics.0.lock().clone();
    let counts = requests.by_route.iter().map(|((route, status), count)| {
        (format!(r#"{{route="{route}",status="{status}"}}"#), *count as f64)
    });
    family("requests_total", "counter", "Requests answered.", counts.collect());
    let buckets = BUCKETS.iter().zip(requests.within).map(|(bound, count)| {
        let bound = if bound.is_finite() { bound.to_string() } else { "+Inf".to_owned() };
        (format!(r#"_bucket{{le="{bound}"}}"#), count as f64)
    });
    let total = requests.by_route.values().sum::<u64>() as f64;
    let totals = [("_sum".to_owned(), requests.seconds), ("_count".to_owned(), total)];
    family("request_seconds", "histogram", "Time to answer.", buckets.chain(totals).collect());

    let stored = |sql| app.store.read(|db| db.value::<i64>(sql, []));
    let size = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size";
    for (name, help, value) in [
        ("accounts", "Accounts.", Some(app.store.read(accounts::count)?.into())),
        (
            "erasures_waiting",
            "Deletions that are not yet erased.",
            Some(app.store.read(erasure::waiting)?.into()),
        ),
        ("database_bytes", "Size of the database.", stored(size)?),
        ("event_streams", "Open event streams.", Some(app.events.open_streams() as i64)),
        (
            "last_backup_timestamp_seconds",
            "Newest scheduled backup.",
            app.settings.backups.latest(),
        ),
    ] {
        let sample = value.map(|value| (String::new(), value as f64));
        family(name, "gauge", help, sample.into_iter().collect());
    }
    Ok(text)
}
