//! Compiles the Fluent files in `locales/` for the web client.
//!
//! Parsing at build time keeps a Fluent runtime out of the download. The client's build script
//! writes [`Messages::rust_source`], and the bundler fills in the [`StartupTexts`].

mod pattern;
mod rust_source;
mod startup;
#[cfg(test)]
mod tests;

use std::{collections::BTreeMap, fs, path::Path};

use fluent_syntax::{ast::Entry, parser};

use crate::pattern::Compiled;
pub use crate::startup::StartupTexts;

/// One language's messages.
#[derive(Default)]
pub struct Messages {
    /// Those that the app shows, by id.
    app: BTreeMap<String, Compiled>,
    pub startup: StartupTexts,
}

impl Messages {
    /// Reads every `.ftl` file in a language's folder. An error names the file.
    pub fn read(folder: &Path) -> Result<Self, String> {
        let mut messages = Self::default();
        let entries = fs::read_dir(folder).map_err(|why| format!("{}: {why}", folder.display()))?;
        for path in entries.flatten().map(|entry| entry.path()) {
            if path.extension().is_some_and(|extension| extension == "ftl") {
                let source = fs::read_to_string(&path).map_err(|why| why.to_string());
                let added = source.and_then(|source| messages.add(&source));
                added.map_err(|why| format!("{}: {why}", path.display()))?;
            }
        }
        Ok(messages)
    }

    fn add(&mut self, source: &str) -> Result<(), String> {
        let resource = parser::parse(source).map_err(|(_, errors)| {
            let describe = |error: &parser::ParserError| {
                let line = source.bytes().take(error.pos.start).filter(|b| *b == b'\n').count() + 1;
                format!("line {line}: {error}")
            };
            errors.iter().map(describe).collect::<Vec<_>>().join("; ")
        })?;
        for entry in resource.body {
            match entry {
                Entry::Message(message) => {
                    let id = message.id.name;
                    let compiled = Compiled::new(&message).map_err(|why| format!("{id}: {why}"))?;
                    let is_known = if id.starts_with(startup::PREFIX) {
                        let text =
                            compiled.pattern.as_str().ok_or(format!("{id} must be plain text"))?;
                        self.startup.texts.insert(id.to_owned(), text.to_owned()).is_some()
                    } else {
                        self.app.insert(id.to_owned(), compiled).is_some()
                    };
                    if is_known {
                        return Err(format!("{id} is defined twice"));
                    }
                }
                Entry::Term(term) => {
                    return Err(format!("-{}: terms are not supported", term.id.name));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Rust items for the messages, and the macros `t!` and `message!` that name them.
    pub fn rust_source(&self) -> String {
        rust_source::write(&self.app)
    }
}
