//! What a text or template refers to, read as vue-i18n and the page read it. Each result is a slice of the text.

/// The ids in an attribute of each `<sup>`, but for those that a parameter fills in.
pub fn citations<'a>(text: &'a str, attribute: &'a str) -> impl Iterator<Item = &'a str> {
    let tags = text.split("<sup").skip(1).map(|rest| rest.split('>').next().unwrap_or(rest));
    let values = tags.filter_map(move |tag| {
        let mut named =
            tag.match_indices(attribute).filter(|(at, _)| tag[..*at].ends_with(char::is_whitespace));
        let value = named.find_map(|(at, _)| tag[at + attribute.len()..].trim_start().strip_prefix('='))?;
        let value = value.trim_start();
        match value.chars().next()? {
            quote @ ('"' | '\'') => value[1..].split_once(quote).map(|(it, _)| it),
            _ => value.split_whitespace().next(),
        }
    });
    let literal = values.filter(|value| !value.contains(['{', '@', '+']));
    literal.flat_map(|it| it.split(|it: char| it.is_whitespace() || it == ',')).filter(|id| !id.is_empty())
}

/// The key of each `$t('key')` and `$tc('key')` whose first argument is nothing but that literal.
pub fn translated_keys(code: &str) -> impl Iterator<Item = &str> {
    code.split("$t").skip(1).filter_map(|call| {
        let argument = call.strip_prefix('c').unwrap_or(call).strip_prefix('(')?.trim_start();
        let quote = argument.chars().next().filter(|it| "'\"`".contains(*it))?;
        let (key, after) = argument[1..].split_once(quote)?;
        let is_whole = after.trim_start().starts_with([')', ',']) && !key.contains(['\\', '$', '\n']);
        (is_whole && !key.is_empty()).then_some(key)
    })
}

/// Where a slice of `text` starts.
pub fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::compile::lang::links::links;

    fn keys(text: &str) -> Vec<&str> {
        links(text).iter().map(|it| it.key).collect()
    }

    #[test]
    fn links_are_read_as_vue_i18n_reads_them() {
        assert_eq!(keys("@:a.b, @:(c). @.lower:d @:e."), ["a.b", "c", "d", "e."]);
        assert_eq!(keys("me@example.com @: @:( {{x @:a}} %%[ @:b ]%% 100%% @:c"), ["c"]);
    }

    #[test]
    fn citations_are_read_in_their_untidy_forms() {
        let text =
            r#"<sup refs ='a b'>1</span><sup class=x refs="c,d"><sup refs=e><sup :refs="f"><sup refs="{n}">"#;
        assert_eq!(citations(text, "refs").collect::<Vec<_>>(), ["a", "b", "c", "d", "e"]);
    }

    #[test]
    fn only_literal_keys_count() {
        let code = r#"$t('a') $tc( "b", 2) $t('c' + n) $t(`d${n}`) $te('e') $t(key)"#;
        assert_eq!(translated_keys(code).collect::<Vec<_>>(), ["a", "b"]);
    }

    proptest! {
        #[test]
        fn any_text_gives_slices_of_itself(text in r#"(@|:|\.|\(|\)|\{|\}|%|<sup| refs|=|'|"|>|\$t|a|é| |\*|\|){0,40}"#) {
            let written = links(&text).into_iter().map(|it| it.written);
            for slice in written.chain(citations(&text, "refs")).chain(translated_keys(&text)) {
                prop_assert!(!slice.is_empty() && text[offset_in(&text, slice)..].starts_with(slice));
            }
        }
    }

    #[test]
    fn fuzz_text_links() {
        crate::fuzz::text("@:a¦@.upper:(¦{{¦}}¦%%¦<sup refs=\"¦$t('", |text| {
            let written = links(text).into_iter().map(|link| link.written);
            for slice in written.chain(citations(text, "refs")).chain(translated_keys(text)) {
                assert!(!slice.is_empty() && text[offset_in(text, slice)..].starts_with(slice));
            }
        });
    }
}
