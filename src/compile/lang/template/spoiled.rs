//! The tokens in an email's template that Vue's parser would change or drop. In a text, Vue reads none of them.

use std::ops::Range;

use super::tree::Tree;
use crate::compile::lang::Fault;
use crate::compile::lang::html::{self, Lexer, Token};
use crate::compile::lang::tokens::{self, Found, Syntax};
use crate::graph::Code;

const IN_A_TEXT: &str =
    "Write it in a text of the <i18n> block, and show that with <wiz-text :text=\"$t('key')\">";
const WITH_ITS_TAG: &str =
    "Write the whole tag in a text of the <i18n> block, and show that with <wiz-text :text=\"$t('key')\">";
const BOUND: &str = "Write it in a text of the <i18n> block, and bind that, as in :href=\"$t('key')\"";

/// Vue writes the name of these as their value.
const BOOLEAN_ATTRIBUTES: [&str; 7] =
    ["checked", "disabled", "hidden", "noshade", "nowrap", "open", "selected"];

/// What Vue takes a stretch of a template for.
enum Reading<'a> {
    /// Under `v-pre`, braces are text too.
    Text {
        interpolates: bool,
    },
    Value {
        attribute: &'a str,
        is_verbatim: bool,
    },
    /// A part of a tag that is no attribute's value.
    Tag,
    /// Inside `<style>` or `<script>`.
    Dropped,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tokens {
    pub faults: Vec<Fault>,
    /// Faults too, unless the template keeps its comments.
    pub in_comments: Vec<Fault>,
    /// Each `{{ }}` that Vue evaluates though it is spelled like a token, with the name that it starts with.
    pub in_braces: Vec<(String, Range<usize>)>,
}

/// What to say of a token that Vue has taken for an expression.
pub fn braces_advice() -> String {
    format!(
        "If it is a token for the target system, Vue must not read it. {IN_A_TEXT}, or put v-pre on its element."
    )
}

pub fn scan(text: &str) -> Tokens {
    let mut found = Tokens::default();
    if tokens::closed(text).next().is_none() && !text.contains("<![if") {
        return found;
    }
    let readings = readings(text, &mut found.faults);
    for token in tokens::closed(text) {
        let after = readings.partition_point(|(range, _)| range.start <= token.range.start);
        let around = readings[..after].last().filter(|(range, _)| range.contains(&token.range.start));
        // Anything else is a comment or a directive's code.
        let Some((range, reading)) = around else {
            found.in_comments.extend(logic_in_comment(text, &token));
            continue;
        };
        let is_expression = matches!(reading, Reading::Text { interpolates: true })
            && matches!(token.syntax, Syntax::Braces | Syntax::TripleBraces)
            && token.range.end <= range.end;
        if is_expression {
            found.in_braces.extend(token_name(&text[token.inner]).map(|name| (name.to_owned(), token.range)));
        } else if let Some((what, advice)) = spoiling(text, &token, range, reading) {
            found.faults.push(Fault::new(
                Code::SpoiledToken,
                format!("{what}. {advice}."),
                token.range.start,
            ));
        }
    }
    found
}

/// A comment of nothing but tokens hides them from editors, not from the target system. Any other is commented out.
fn logic_in_comment(text: &str, token: &Found) -> Option<Fault> {
    let code = text[token.inner.clone()].trim_start().to_ascii_lowercase();
    let starts_with = |words: &[&str]| words.iter().any(|word| code.starts_with(word));
    let is_logic = match token.syntax {
        Syntax::AmpBlock => true,
        Syntax::Scriptlet => !starts_with(&["=", "@"]),
        Syntax::MergeTag => starts_with(&["if:", "ifnot:", "elseif:", "else:", "end:", "interested:"]),
        Syntax::Braces => starts_with(&["#", "/", "else", ".else"]),
        _ => false,
    };
    if !is_logic || !text[..token.range.start].trim_end().ends_with("<!--") {
        return None;
    }
    let (rest, _) = text[token.range.end..].split_once("-->")?;
    let mut end = 0;
    for next in tokens::closed(rest) {
        if rest[end..next.range.start].trim().is_empty() {
            end = next.range.end;
        }
    }
    let message = "Vue drops this comment, so the target system would never run the code in it. Write \
                   <template comments>, or take the code out of the comment. If it is not meant to run, delete it.";
    rest[end..].trim().is_empty().then(|| Fault::new(Code::SpoiledToken, message, token.range.start))
}

/// Code is mostly written with a space inside its braces, and a token without. A formatter adds one to both.
fn token_name(inner: &str) -> Option<&str> {
    const VEEVA: &str = "acc addToCalendar approvedEmailAction custom emailTemplateFragment engageLink insert parentCall \
                         requiresReview schedulerLink surveyLink timeZone unsubscribe_ user";
    let code = inner.trim_start();
    let is_like_token = code.len() == inner.len()
        || code.starts_with(|first: char| first.is_ascii_uppercase())
        || code.strip_prefix('$').is_some_and(|id| id.starts_with(|first: char| first.is_ascii_digit()))
        || VEEVA.split(' ').any(|start| code.starts_with(start));
    code.split(|sign: char| !sign.is_alphanumeric() && !matches!(sign, '_' | '$'))
        .next()
        .filter(|_| is_like_token)
}

/// In source order.
fn readings<'a>(text: &'a str, faults: &mut Vec<Fault>) -> Vec<(Range<usize>, Reading<'a>)> {
    let mut readings = Vec::new();
    let mut tree = Tree::default();
    let mut lexer = Lexer::new(text);
    loop {
        faults.extend(dropped_conditional(text, lexer.position));
        match lexer.next() {
            None => return readings,
            Some(Token::Text(range)) => {
                readings.push((range, Reading::Text { interpolates: tree.interpolates() }))
            }
            Some(Token::End { name, .. }) => tree.close(name),
            Some(Token::Malformed { at, .. }) => {
                read_attributes(&lexer, tree.is_verbatim(), &mut readings);
                if tokens::closed(&text[at..]).next().is_some_and(|token| token.range.start == 0) {
                    readings.push((at..at + 1, Reading::Tag));
                    lexer.position += 1;
                }
            }
            Some(Token::Start { name, start, self_closing }) => {
                if tree.open(name, start, &lexer.attributes).is_err() {
                    return readings;
                }
                readings.push((start..start + 1, Reading::Tag));
                read_attributes(&lexer, tree.is_verbatim(), &mut readings);
                let content =
                    if html::is_raw_text(name) && !self_closing { lexer.raw_content(name) } else { None };
                let is_closed = self_closing || html::is_void(name) || content.is_some();
                let is_text = name.eq_ignore_ascii_case("textarea");
                let reading = if is_text {
                    Reading::Text { interpolates: tree.interpolates() }
                } else {
                    Reading::Dropped
                };
                readings.extend(content.map(|content| (content, reading)));
                if is_closed {
                    tree.close(name);
                }
            }
        }
    }
}

fn read_attributes<'a>(
    lexer: &Lexer<'a>,
    is_verbatim: bool,
    readings: &mut Vec<(Range<usize>, Reading<'a>)>,
) {
    for html::Attribute { name, start, value } in &lexer.attributes {
        readings.push((*start..start + name.len(), Reading::Tag));
        if !value.is_empty() && (is_verbatim || super::directives::Directive::parse(name).is_none()) {
            readings.push((value.clone(), Reading::Value { attribute: name, is_verbatim }));
        }
    }
}

/// Outlook's `<![if …]>`, among the comments that start at `from`.
fn dropped_conditional(text: &str, from: usize) -> Option<Fault> {
    let mut rest = &text[from..];
    while rest.starts_with("<!--") {
        rest = rest.split_once("-->")?.1;
    }
    let message = "Vue drops this conditional, so every mail client would show what it holds. Write \
                   <!--[if !mso]><!--> and <!--<![endif]-->, in a <template comments>.";
    rest.starts_with("<![if").then(|| Fault::new(Code::SpoiledToken, message, text.len() - rest.len()))
}

/// What Vue does to a token, and where to write it instead.
fn spoiling(
    text: &str,
    token: &Found,
    around: &Range<usize>,
    reading: &Reading,
) -> Option<(&'static str, &'static str)> {
    let typed = &text[token.range.clone()];
    let is_cut = token.range.end > around.end;
    match *reading {
        Reading::Tag if token.syntax == Syntax::ServerScript => {
            Some(("Vue drops a script from a template", IN_A_TEXT))
        }
        Reading::Tag => Some(("Vue takes this token for attributes", WITH_ITS_TAG)),
        Reading::Dropped => {
            Some(("Vue drops this element from a template, and the token with it", IN_A_TEXT))
        }
        Reading::Text { .. } if is_cut => Some(("Vue takes a part of this token for markup", IN_A_TEXT)),
        Reading::Text { interpolates: true } if typed.contains("{{") => {
            Some(("Vue takes the braces in this token for an expression", IN_A_TEXT))
        }
        Reading::Text { .. } => {
            has_own_entity(typed, is_entity).then_some(("Vue decodes the entity in this token", IN_A_TEXT))
        }
        Reading::Value { .. } if is_cut => Some(("Vue ends the attribute inside this token", BOUND)),
        Reading::Value { .. } if has_own_entity(typed, is_attribute_entity) => {
            Some(("Vue decodes the entity in this token", BOUND))
        }
        Reading::Value { attribute, .. } if BOOLEAN_ATTRIBUTES.contains(&attribute) => {
            Some(("Vue drops the value of this attribute, and the token with it", WITH_ITS_TAG))
        }
        Reading::Value { attribute: "class", is_verbatim: false }
            if typed.contains(['\n', '\t']) || typed.contains("  ") =>
        {
            Some(("Vue changes the white space in a class, in this token too", WITH_ITS_TAG))
        }
        Reading::Value { attribute: "style", is_verbatim: false } => {
            let inside = token.range.start - around.start..token.range.end - around.start;
            let what = "Vue takes a style apart, and keeps a token only inside one property's value";
            (!survives_in_style(&text[around.clone()], inside)).then_some((what, WITH_ITS_TAG))
        }
        Reading::Value { .. } => None,
    }
}

fn is_entity(rest: &str) -> bool {
    let name = rest[1..].bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#').count();
    name > 1 && rest[1 + name..].starts_with(';')
}

fn is_attribute_entity(rest: &str) -> bool {
    ["&lt;", "&gt;", "&quot;", "&#39;", "&amp;"].iter().any(|entity| rest.starts_with(entity))
}

/// Whether an entity is a part of the token. An author who writes its quotes or operators as entities has escaped
/// all of it, and wants it decoded.
fn has_own_entity(token: &str, is_decoded: fn(&str) -> bool) -> bool {
    let mut quote = None;
    let mut has_entity = false;
    for (at, sign) in token.char_indices() {
        let rest = &token[at..];
        let is_syntax =
            ["&lt;", "&gt;", "&quot;", "&#39;", "&amp;&amp;"].iter().any(|entity| rest.starts_with(entity));
        match sign {
            '&' if quote.is_none() && is_syntax => return false,
            '&' => has_entity |= is_decoded(rest),
            '"' | '\'' if quote.is_none() => quote = Some(sign),
            _ if quote == Some(sign) => quote = None,
            _ => {}
        }
    }
    has_entity
}

/// Vue cuts a style at each `;` outside parentheses, keeps one line of each value, and the last value of each name.
fn survives_in_style(style: &str, token: Range<usize>) -> bool {
    let is_cut =
        |at: &usize| style[*at..].find(['(', ')']).is_none_or(|next| style[at + next..].starts_with('('));
    let cuts = || style.match_indices(';').map(|(at, _)| at).filter(is_cut);
    let start = cuts().take_while(|&at| at < token.start).last().map_or(0, |at| at + 1);
    let Some((name, value)) = style[start..token.start].split_once(':') else { return false };
    let is_repeat =
        |at: usize| style[at + 1..].split_once(':').is_some_and(|(later, _)| later.trim() == name.trim());
    !value.contains('\n')
        && !style[token.clone()].contains('\n')
        && cuts().filter(|&at| at >= token.start).all(|at| at >= token.end && !is_repeat(at))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `^` stands before the token that is spoiled.
    #[test]
    fn what_vue_would_spoil_is_found_at_its_place() {
        for marked in [
            r#"<a href="^%%=F("a")=%%">b</a>"#,
            r#"<a href='%%=F("a&b=1")=%%' title="%%=F(&quot;a&amp;b&quot;)=%%" alt="{{a&nbsp;}}"></a>"#,
            r#"<a href="^%%=F('a&amp;b')=%%"></a>"#,
            r#"<a :href="'%%=F(&quot;a&quot;)=%%'">{{ a ? '*|B|*' : c }} &lt;%= d &amp; e %&gt; <% f < 1 %></a>"#,
            r#"<p>^%%=F("<b>")=%% ^%%=F("&copy;")=%% ^<% a<b %></p>"#,
            "<p v-pre style='*|IF:A|*top:0;*|END:IF|*'>{{a}} ^{{b[R&amp;D]}}</p>",
            "<p ^*|IF:A|* id=a ^*|END:IF|* hidden='^%%c%%' ^<%= b %>></p>",
            "<p style='top:%%a%%;color:*|IF:A|*red*|END:IF|*;background:url(%%=F(a;b)=%%)'></p>",
            "<p style='top:0;^*|IF:A|*color:red;^*|END:IF|*'></p>",
            "<p style='top:^%%a%%;left:^<% b; %>;top:0'></p>",
            "<p>^<script runat=server>a</script><style>^%%a%%</style><!-- %%=F('<b>')=%% --></p>",
            "<p><!--[if mso]><![if a]><![endif]-->^<![if !mso]>a<![endif]></p>",
        ] {
            let expected: Vec<_> =
                marked.match_indices('^').enumerate().map(|(count, (at, _))| at - count).collect();
            let found: Vec<_> =
                scan(&marked.replace('^', "")).faults.iter().map(|fault| fault.offset).collect();
            assert_eq!(found, expected, "{marked}");
        }
    }

    #[test]
    fn logic_counts_in_a_comment_that_holds_nothing_else() {
        let count = |comment| scan(&format!("<p><!--{comment}--></p>")).in_comments.len();
        for live in ["%%[ IF @a THEN ]%%", " *|END:IF|* *|IF:B|* ", "<% } %>", "{{#if a}}"] {
            assert_eq!(count(live), 1, "{live}");
        }
        for unused in ["*|FNAME|*", "<%= a %>", "{{ a }}", "*|IF:A|*<b>a</b>*|END:IF|*", "was %%[ ENDIF ]%%"]
        {
            assert_eq!(count(unused), 0, "{unused}");
        }
    }

    #[test]
    fn braces_count_when_spelled_like_a_token() {
        let found = scan("<p title='{{a}}'>{{b[c]}} {{ d }} {{ accLname }} {{ E.f }}<i v-pre>{{g}}</i></p>")
            .in_braces;
        assert_eq!(found.iter().map(|(name, _)| name).collect::<Vec<_>>(), ["b", "accLname", "E"]);
    }
}
