//! What the subcommands print.

use std::{
    fmt::Display,
    io::{self, Write},
};

/// Prints a line. Unlike `println!`, it does not panic when the reader has gone, as `head` does.
pub fn print_line(line: impl Display) {
    writeln!(io::stdout(), "{line}").ok();
}

/// Prints a line to standard error, for when standard output carries a file.
pub fn print_to_stderr(line: impl Display) {
    writeln!(io::stderr(), "{line}").ok();
}

pub fn print_table<const N: usize>(heads: [&str; N], rows: impl Iterator<Item = [String; N]>) {
    let rows: Vec<_> = [heads.map(String::from)].into_iter().chain(rows).collect();
    let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: [usize; N] = std::array::from_fn(|column| widest(column).unwrap_or(0));
    for row in &rows {
        let cells = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  "));
        print_line(cells.collect::<String>().trim_end());
    }
}
