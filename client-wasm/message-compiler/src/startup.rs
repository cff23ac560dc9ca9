//! The texts that show before the app has loaded, or in a browser that cannot load it.
//!
//! The bundler writes them into the page and its first scripts, where `{text ID}` stands.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

/// Begins the id of each such message.
pub const PREFIX: &str = "startup-";

/// The startup texts by id, and which of them a file has used.
#[derive(Default)]
pub struct StartupTexts {
    pub(crate) texts: BTreeMap<String, String>,
    used: BTreeSet<String>,
}

impl StartupTexts {
    /// Fills in each `{text ID}`. In a script or JSON, it must stand inside double quotes.
    pub fn fill(&mut self, file_name: &str, mut source: String) -> Result<String, String> {
        for (id, text) in &self.texts {
            let placeholder = format!("{{text {id}}}");
            if !source.contains(&placeholder) {
                continue;
            }
            self.used.insert(id.clone());
            source = if file_name.ends_with(".html") {
                let html = text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
                source.replace(&placeholder, &html)
            } else {
                source.replace(&format!("\"{placeholder}\""), &json!(text).to_string())
            };
        }
        match source.split_once("{text ").and_then(|(_, rest)| rest.split('}').next()) {
            Some(id) => Err(format!("{file_name} asks for {id}, which is no startup message")),
            None => Ok(source),
        }
    }

    /// Fails if no file has used one of the texts.
    pub fn ensure_all_used(&self) -> Result<(), String> {
        let unused = self.texts.keys().find(|id| !self.used.contains(*id));
        unused.map_or(Ok(()), |id| Err(format!("the message {id} is never used")))
    }
}
