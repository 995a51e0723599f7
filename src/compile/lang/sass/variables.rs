//! Sass variables into and out of a source: from a theme's JSON, and to a component's `$options.theme`.

use serde_json::Value;

use super::lexical;

/// What eWizard's builder defines for every source of a project with a theme.
pub const GET_VALUE: &str = "@function get-value($map, $key, $default) { @return if(map-has-key($map, $key), map-get($map, $key), $default); }";

/// One line for each key, in order. A string is Sass as it stands, so `"#fff"` is a colour.
pub fn from_json(variables: &Value) -> String {
    let members = variables.as_object().into_iter().flatten();
    members
        .map(|(name, value)| format!("${name}: {};", expression(value)).replace(['\n', '\r'], " ") + "\n")
        .collect()
}

fn expression(value: &Value) -> String {
    let parts: Vec<String> = match value {
        Value::String(text) => return text.clone(),
        Value::Array(items) => items.iter().map(expression).collect(),
        Value::Object(map) => {
            map.iter().map(|(key, value)| format!("{key}: {}", expression(value))).collect()
        }
        other => return other.to_string(),
    };
    format!("({})", parts.join(", "))
}

/// An `:export` block, to follow `source`, with each of its top-level variables that has a CSS value.
pub fn export_block(source: &str) -> String {
    let mut block = String::from("\n:export {");
    let top_level = lexical::statement_ends(source).into_iter().filter(|(_, depth)| *depth == 0);
    for after in std::iter::once(0).chain(top_level.map(|(end, _)| end)) {
        let statement = &source[lexical::next_code(source, after)..];
        let Some((name, _)) = statement.strip_prefix('$').and_then(|rest| rest.split_once(':')) else {
            continue;
        };
        let name = name.trim_end();
        if name.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '-' | '_')) {
            block += &format!("@if type-of(${name}) != \"map\" and ${name} != () {{ {name}: ${name}; }}");
        }
    }
    block + "}"
}
