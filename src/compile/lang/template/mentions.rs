//! Reads the `Mentions` of a template or a page.

use super::Template;
use super::decoded::Decoded;
use super::directives::{Directive, scan_text};
use crate::compile::lang::html::{self, Lexer, Token};
use crate::compile::lang::mentions::Mentions;
use crate::compile::lang::script::{self, Dialect};

pub fn mentions(markup: &str) -> Mentions {
    let mut found = Mentions::default();
    // The scanner reads the expressions into this one.
    let mut scanned = Template { mentions: Some(Mentions::default()), ..Template::default() };
    let mut lexer = Lexer::new(markup);
    while let Some(token) = lexer.next() {
        match token {
            Token::Start { name, self_closing, .. } => {
                found.add_words(name);
                for attribute in &lexer.attributes {
                    found.add_words(attribute.name);
                    let value = Decoded::new(markup, attribute.value.clone());
                    match Directive::parse(attribute.name) {
                        Some(directive) => directive.scan(&value, attribute.start, &mut scanned),
                        None => found.add_string(&value.text),
                    }
                    if attribute.name.starts_with("on") {
                        Directive::On.scan(&value, attribute.start, &mut scanned);
                    }
                }
                if !self_closing
                    && html::is_raw_text(name)
                    && let Some(content) = lexer.raw_content(name)
                {
                    if name.eq_ignore_ascii_case("script") {
                        found.add(script::mentions(&markup[content.clone()], Dialect::Js));
                    }
                    found.add_string(&markup[content]);
                }
            }
            Token::Text(range) => scan_text(markup, range, &mut scanned),
            Token::End { .. } | Token::Malformed { .. } => {}
        }
    }
    found.add(scanned.mentions.unwrap_or_default());
    found
}

#[cfg(test)]
mod tests {
    use super::mentions;

    #[test]
    fn tags_attributes_and_expressions_count_and_comments_do_not() {
        let found = mentions(
            r#"<wiz-text v-open.link="next" class="a b" :text="$t('key')" onclick="Enabler.exit('Out')">
               <!-- <wiz-menu/> -->{{ 'step-' + $navigator.step }}</wiz-text>"#,
        );
        let has = |word| found.words.contains(word);
        assert!(["wiz-text", "v-open", "next", "b", "$navigator"].into_iter().all(has) && !has("wiz-menu"));
        assert!(found.strings.contains("key") && found.exits.contains("Out"));
        assert_eq!(Vec::from_iter(found.sums), [["step-", ""]]);
    }
}
