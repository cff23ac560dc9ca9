//! Turns one Fluent message into the JSON that `client-wasm/js/text.js` formats.

use std::collections::BTreeSet;

use fluent_syntax::{
    ast::{Expression, InlineExpression, Message, Pattern, PatternElement, VariantKey},
    unicode::unescape_unicode_to_string,
};
use serde_json::{Value, json};

/// A message with its variables replaced by their positions in `variables`.
pub struct Compiled {
    /// Sorted, so that a translation can use them in any order.
    pub variables: Vec<String>,
    pub pattern: Value,
}

impl Compiled {
    pub fn new(message: &Message<&str>) -> Result<Self, String> {
        let (Some(value), []) = (&message.value, &message.attributes[..]) else {
            return Err("attributes are not supported; write a message for each".into());
        };
        // The first pass only collects the names, which the second needs for their positions.
        let mut variables = BTreeSet::new();
        compile(value, &mut variables)?;
        let pattern = compile(value, &mut variables)?;
        Ok(Self { variables: variables.into_iter().collect(), pattern })
    }
}

fn compile(pattern: &Pattern<&str>, variables: &mut BTreeSet<String>) -> Result<Value, String> {
    let mut parts = Vec::new();
    for element in &pattern.elements {
        parts.push(match element {
            PatternElement::TextElement { value } => json!(value),
            PatternElement::Placeable { expression } => placeable(expression, variables)?,
        });
    }
    // Quoted text splits a sentence into parts, though it has no variable.
    if let Some(text) = parts.iter().map(Value::as_str).collect::<Option<String>>() {
        return Ok(json!(text));
    }
    Ok(if parts.len() == 1 { parts.remove(0) } else { Value::Array(parts) })
}

fn placeable(
    expression: &Expression<&str>,
    variables: &mut BTreeSet<String>,
) -> Result<Value, String> {
    match expression {
        Expression::Inline(InlineExpression::StringLiteral { value }) => {
            Ok(json!(unescape_unicode_to_string(value)))
        }
        Expression::Inline(inline) => variable(inline, variables),
        Expression::Select { selector, variants } => {
            let (mut keyed, mut otherwise) = (Vec::new(), Value::Null);
            for (position, variant) in variants.iter().enumerate() {
                let (VariantKey::Identifier { name: key }
                | VariantKey::NumberLiteral { value: key }) = variant.key;
                let pattern = compile(&variant.value, variables)?;
                if variant.default {
                    otherwise = pattern.clone();
                }
                // A default in last place wins whenever it is reached, so it needs no key.
                if !variant.default || position + 1 < variants.len() {
                    keyed.push(json!([key, pattern]));
                }
            }
            let on = variable(selector, variables)?;
            Ok(json!({"on": on, "variants": keyed, "otherwise": otherwise}))
        }
    }
}

fn variable(
    expression: &InlineExpression<&str>,
    variables: &mut BTreeSet<String>,
) -> Result<Value, String> {
    let InlineExpression::VariableReference { id } = expression else {
        return Err("only variables, quoted text and selectors may stand in braces".into());
    };
    variables.insert(id.name.to_owned());
    Ok(json!(variables.iter().position(|name| name == id.name)))
}
