//! Words the typed values of an import, from `transfer.ftl` and `import-report.ftl`.

mod counts;
mod errors;
mod names;
mod warnings;

pub use self::counts::summary;
