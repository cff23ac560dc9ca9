//! The `HUSHDAY_*` variables: an empty one counts as unset, and an unknown one is named.

use std::{collections::BTreeSet, env};

use clap::{Arg, Command};

use crate::{sanitize::sanitized, settings::parse};

const PREFIX: &str = "HUSHDAY_";

/// Other programs' words for a setting, which no likeness of spelling would find.
const SYNONYMS: [(&str, &[&str]); 3] = [
    ("HUSHDAY_LISTEN", &["PORT", "HOST", "ADDRESS", "BIND"]),
    ("HUSHDAY_PUBLIC_URL", &["URL", "BASE_URL", "DOMAIN", "ORIGIN"]),
    ("HUSHDAY_DATA", &["DIR", "DB", "DATABASE"]),
];

pub fn ignoring_empty(command: Command) -> Command {
    let unset_if_empty = |flag: Arg| {
        let value = flag.get_env().and_then(|name| env::var(name).ok());
        if value.is_some_and(|value| parse::cleaned(&value).is_empty()) {
            flag.env(None)
        } else {
            flag
        }
    };
    command.mut_subcommands(|subcommand| subcommand.mut_args(unset_if_empty))
}

/// Only warns, since a server that ran beside a stray variable must still start after an upgrade.
pub fn warn_of_unknown(command: &Command) {
    let flags = command.get_subcommands().flat_map(Command::get_arguments);
    let known: BTreeSet<_> = flags.filter_map(|flag| flag.get_env()?.to_str()).collect();
    let in_kubernetes = env::var_os("KUBERNETES_SERVICE_HOST").is_some();
    for (name, value) in env::vars_os() {
        let name = name.to_string_lossy();
        let is_link = value.as_encoded_bytes().starts_with(b"tcp://")
            || in_kubernetes && (name.contains("_SERVICE_") || name.contains("_PORT_"));
        // Kubernetes sets those for each service whose name starts with "hushday".
        if known.contains(&*name) || is_link {
            continue;
        }
        if let Some(nearest) = nearest(&name, &known) {
            // Never the value, which could be a secret.
            tracing::warn!(
                "{} is not a setting, and is ignored. The nearest is {nearest}",
                sanitized(&name)
            );
        }
    }
}

/// None for a variable that is not meant for Hushday.
fn nearest<'a>(name: &str, known: &BTreeSet<&'a str>) -> Option<&'a str> {
    let name = name.trim().to_ascii_uppercase().replace('-', "_");
    let Some(word) = name.strip_prefix(PREFIX) else {
        return known.iter().copied().find(|real| strsim::osa_distance(real, &name) <= 2);
    };
    let synonym = SYNONYMS.iter().find(|(_, words)| words.contains(&word));
    let likeness = |real: &str| {
        let real = real.trim_start_matches(PREFIX);
        strsim::jaro_winkler(real, word) + strsim::sorensen_dice(real, word)
    };
    let most_alike = || known.iter().copied().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    synonym.map(|(real, _)| *real).or_else(most_alike)
}
