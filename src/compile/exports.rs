//! The `exports` and `imports` of a `package.json`, by Node's rules.

use serde_json::Value;

use crate::project::json;

/// What `key` (`.`, `./a` or `#a`) stands for, under these conditions and `default`.
pub fn target(map: &Value, key: &str, conditions: &[&str]) -> Option<String> {
    let has_subpaths = json::entries(map).any(|(name, _)| name.starts_with(['.', '#']));
    if !has_subpaths {
        return choose(map, conditions).filter(|_| key == ".")?.as_str().map(str::to_owned);
    }
    if let Some(exact) = map.get(key) {
        return choose(exact, conditions)?.as_str().map(str::to_owned);
    }
    let matching = json::entries(map).filter_map(|(pattern, value)| {
        let (before, after) = pattern.split_once('*')?;
        let middle = key.strip_prefix(before)?.strip_suffix(after).filter(|middle| !middle.is_empty())?;
        Some(((before.len(), pattern.len()), middle, value))
    });
    let (_, middle, value) = matching.max_by_key(|(specificity, ..)| *specificity)?;
    Some(choose(value, conditions)?.as_str()?.replace('*', middle))
}

/// A path, or the `null` with which a package hides one.
fn choose<'a>(value: &'a Value, conditions: &[&str]) -> Option<&'a Value> {
    match value {
        Value::Object(branches) => (branches.iter())
            .filter(|(name, _)| *name == "default" || conditions.contains(&name.as_str()))
            .find_map(|(_, branch)| choose(branch, conditions)),
        Value::Array(fallbacks) => {
            fallbacks.iter().filter_map(|each| choose(each, conditions)).find(|chosen| chosen.is_string())
        }
        _ => Some(value),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::target;

    #[test]
    fn the_most_specific_pattern_counts_wherever_it_stands() {
        let map = json!({
            "./*": "./*.css", "./*.css": "./*.css", "./files/*": "./lib/*/*.js", "./files/private/*": null,
            "./files/a": "./exact.js",
        });
        for (key, expected) in [
            ("./700", Some("./700.css")),
            ("./700.css", Some("./700.css")),
            ("./files/b.css", Some("./lib/b.css/b.css.js")),
            ("./files/a", Some("./exact.js")),
            ("./files/private/a", None),
            (".", None),
        ] {
            assert_eq!(target(&map, key, &[]).as_deref(), expected, "{key}");
        }
    }

    #[test]
    fn conditions_are_tried_in_the_package_s_order() {
        let map = json!({
            "browser": { "worker": "./w.js" }, "import": [{ "node": "./n.mjs" }, "./i.mjs"], "deno": null, "default": "./d.js",
        });
        assert_eq!(target(&map, ".", &["browser", "import"]).as_deref(), Some("./i.mjs"));
        assert_eq!(target(&map, ".", &["browser", "require"]).as_deref(), Some("./d.js"));
        assert_eq!(target(&map, ".", &["deno"]), None);
        assert_eq!(target(&map, "./other", &["import"]), None);
    }
}
