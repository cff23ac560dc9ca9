//! Writes the Rust that `client-wasm/src/text/messages.rs` includes.
//!
//! A message without variables is a constant. One with variables is a struct with a field for
//! each, so the compiler checks their names. An unused message is dead code.

use std::collections::BTreeMap;

use crate::pattern::Compiled;

pub fn write(messages: &BTreeMap<String, Compiled>) -> String {
    let (mut items, mut text_rules, mut message_rules) =
        (String::new(), String::new(), String::new());
    for (id, Compiled { variables, pattern }) in messages {
        let name = id.replace('-', "_").to_uppercase();
        let path = format!("$crate::text::messages::{name}");
        if let Some(text) = pattern.as_str() {
            items += &format!("pub const {name}: Message = Message({text:?});\n");
            text_rules += &format!("({id:?}) => {{ {path}.text() }};\n");
            message_rules += &format!("({id:?}) => {{ {path} }};\n");
            continue;
        }
        let each = |write: fn(&str) -> String| -> String {
            variables.iter().map(|variable| write(&variable.replace('-', "_"))).collect()
        };
        let json = pattern.to_string();
        let fields = each(|field| format!("pub {field}: &'a dyn Display, "));
        let values = each(|field| format!("self.{field}, "));
        items += &format!(
            "#[allow(non_camel_case_types, clippy::upper_case_acronyms)]\n\
             pub struct {name}<'a> {{ {fields}}}\n\
             impl {name}<'_> {{ pub fn format(self) -> String {{ format({json:?}, &[{values}]) }} }}\n"
        );
        text_rules += &format!(
            "({id:?} $(, $field:ident $(= $value:expr)?)* $(,)?) => \
             {{ {path} {{ $($field: message_value!($field $(, $value)?)),* }}.format() }};\n"
        );
    }
    let unknown = r#"($id:literal $($rest:tt)*) => {
        compile_error!(concat!("locales/en has no message ", $id, " with these variables"))
    };"#;
    format!(
        "{items}\
         macro_rules! message_value {{ ($name:ident) => {{ &$name }}; ($name:ident, $value:expr) => {{ &$value }}; }}\n\
         macro_rules! t {{\n{text_rules}{unknown}\n}}\n\
         macro_rules! message {{\n{message_rules}{unknown}\n}}\n"
    )
}
