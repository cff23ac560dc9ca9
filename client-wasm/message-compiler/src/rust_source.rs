//! Writes the Rust that `client-wasm/src/text/messages.rs` includes.
//!
//! A message without variables is a constant. One with variables is a struct with a field for
//! each, so the compiler checks their names. An unused message is dead code.

/// `messages` are ids with their variables, in the catalog's order.
pub fn write<'a>(messages: impl Iterator<Item = (&'a str, &'a [String])>) -> String {
    let (mut items, mut text_rules, mut message_rules) =
        (String::new(), String::new(), String::new());
    for (index, (id, variables)) in messages.enumerate() {
        let name = id.replace('-', "_").to_uppercase();
        let path = format!("$crate::text::messages::{name}");
        if variables.is_empty() {
            items += &format!("pub const {name}: Message = Message({index});\n");
            text_rules += &format!("({id:?}) => {{ {path}.text() }};\n");
            message_rules += &format!("({id:?}) => {{ {path} }};\n");
            continue;
        }
        let each = |write: fn(&str) -> String| -> String {
            variables.iter().map(|variable| write(&variable.replace('-', "_"))).collect()
        };
        let fields = each(|field| format!("pub {field}: &'a dyn Display, "));
        let values = each(|field| format!("self.{field}, "));
        items += &format!(
            "#[allow(non_camel_case_types, clippy::upper_case_acronyms)]\n\
             pub struct {name}<'a> {{ {fields}}}\n\
             impl {name}<'_> {{ pub fn format(self) -> String {{ Message({index}).format(&[{values}]) }} }}\n"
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
