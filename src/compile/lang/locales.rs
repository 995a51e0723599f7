//! Whether a script or template looks beyond the page's language. In doubt it does, which costs only time.

const MEMBERS: [&str; 2] = ["availableLocales", "getLocaleMessage"];

/// Each with the index of the argument that may name a language.
const CALLS: [(&str, usize); 7] =
    [("$t(", 1), ("$te(", 1), ("$tc(", 2), ("i18n.t(", 1), ("i18n.te(", 1), ("i18n.tc(", 2), ("i18n.i(", 1)];

pub fn names_other_languages(code: &str) -> bool {
    let mentions_i18n = code.contains("i18n");
    if mentions_i18n && (code.contains(".messages") || sets_locale(code) || keeps_i18n(code)) {
        return true;
    }
    if (code.contains("v-t=") || code.contains("<i18n")) && code.contains("locale") {
        return true;
    }
    if mentions_i18n && MEMBERS.iter().any(|member| code.contains(member)) {
        return true;
    }
    CALLS.iter().filter(|(call, _)| mentions_i18n || call.starts_with('$')).any(|(call, index)| {
        let mut arguments =
            code.match_indices(call).filter_map(|(at, _)| argument(&code[at + call.len()..], *index));
        // An object or a list holds the text's parameters.
        arguments.any(|argument| !argument.starts_with(['{', '[', ')']))
    })
}

/// As in `const { messages } = this.$i18n`, after which anything can be done with it.
fn keeps_i18n(code: &str) -> bool {
    const I18N: &str = "this.$i18n";
    code.match_indices(I18N)
        .any(|(at, _)| code[..at].trim_end().ends_with('=') && !code[at + I18N.len()..].starts_with('.'))
}

fn sets_locale(code: &str) -> bool {
    const LOCALE: &str = "i18n.locale";
    code.match_indices(LOCALE).any(|(at, _)| {
        let after = code[at + LOCALE.len()..].trim_start();
        let attribute = code[..at].rsplit(char::is_whitespace).next().unwrap_or_default();
        after.starts_with('=') && !after.starts_with("==") || attribute.starts_with("v-model")
    })
}

/// The code from the start of an argument on. `code` begins after the call's bracket.
fn argument(code: &str, index: usize) -> Option<&str> {
    const LONGEST_CALL: usize = 2000;
    let (mut depth, mut commas, mut quote, mut is_escaped) = (0, 0, None, false);
    for (at, byte) in code.bytes().enumerate().take(LONGEST_CALL) {
        match (quote, byte) {
            (Some(closing), _) if byte == closing && !is_escaped => quote = None,
            (Some(_), _) => {}
            (None, b'"' | b'\'' | b'`') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') if depth == 0 => return None,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, b',') if depth == 0 => commas += 1,
            _ => {}
        }
        if commas == index {
            return Some(code[at + 1..].trim_start());
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_code_that_can_reach_another_language_asks_for_all() {
        let asking = [
            "$t('a', 'ukr')",
            "this.$t(key(1, 2), language)",
            "$tc('a', 2, 'ukr')",
            "this.$i18n.te('a', 'ukr')",
            "$i18n.availableLocales",
            "const { messages } = this.$i18n;",
            "$root.$i18n.messages.ukr",
            "this.$i18n.locale = 'ukr'",
            "<select v-model=\"$i18n.locale\">",
            "<p v-t=\"{ path: 'a', locale: 'ukr' }\">",
        ];
        for code in asking {
            assert!(names_other_languages(code), "{code}");
        }
        let content = [
            "$t('a, b'), $t('it\\'s, so')",
            "$t('a', { name: 'b' }) + $t('c', ['d']) + $t('e',)",
            "$tc('a', count)",
            "$i18n.locale === 'ukr'",
            "chat.messages; $te('a')",
        ];
        for code in content {
            assert!(!names_other_languages(code), "{code}");
        }
    }
}
