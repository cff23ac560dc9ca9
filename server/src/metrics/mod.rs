//! Prometheus metrics. None is about a single account.

pub mod requests;

use std::fmt::Write;

use self::requests::BUCKETS;
use crate::{
    accounts,
    app::App,
    error::Result,
    store::{erasure, queries::Queries},
};

/// All metrics, in Prometheus's text format.
pub fn report(app: &App) -> Result<String> {
    let mut text = String::new();
    let mut family = |name: &str, kind: &str, help: &str, samples: Vec<(String, f64)>| {
        writeln!(text, "# HELP hushday_{name} {help}\n# TYPE hushday_{name} {kind}").ok();
        for (rest, value) in samples {
            writeln!(text, "hushday_{name}{rest} {value}").ok();
        }
    };

    let requests = app.metrics.snapshot();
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
