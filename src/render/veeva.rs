//! The forms in which Veeva takes a template and a fragment.

use super::markup::{Item, Masked, items};
use super::page::ROWS_START;
use crate::compile::lang::edits::Edits;

const SLOT: &str = "{{insertEmailFragments";

/// Veeva wants white space before each comment. It puts rows in place of its slot, so the slot takes the place of a
/// row that holds nothing else.
pub fn adapted(html: &str) -> String {
    if !html.contains("<!--") && !html.contains(SLOT) {
        return html.to_owned();
    }
    let masked = Masked::new(html);
    let all: Vec<_> =
        items(&masked.text, 0..html.len()).filter(|item| !item.is_blank(&masked.text)).collect();
    let mut edits = Edits::default();
    for (index, item) in all.iter().enumerate() {
        let range = item.range();
        let written = html[range.clone()].trim();
        match item {
            Item::Comment(_)
                if written.starts_with("<!--") && !html[..range.start].ends_with(char::is_whitespace) =>
            {
                edits.insert(range.start, "\n");
            }
            Item::Text(_) if written.starts_with(SLOT) => {
                let is_alone =
                    matches!(masked.tokens_in(&range), [slot] if slot.range.len() == written.len());
                if let Some((first, last)) = row_around(&all, index).filter(|_| is_alone) {
                    edits.replace(first.range().start..last.range().end, written);
                }
            }
            _ => {}
        }
    }
    edits.apply(html, 0..html.len())
}

/// The first and last item of the row whose only cell holds only this one. HTML lets some of its tags be left out.
fn row_around(all: &[Item], index: usize) -> Option<(&Item, &Item)> {
    const HOLDERS: [&str; 4] = ["table", "tbody", "tfoot", "thead"];
    let cell = index.checked_sub(1).filter(|&cell| all[cell].starts(&["td", "th"]))?;
    let before = all.get(cell.checked_sub(1)?)?;
    let first =
        if before.starts(&["tr"]) { before } else { before.starts(&HOLDERS).then_some(&all[cell])? };
    let last = index + usize::from(all.get(index + 1)?.ends(&["td", "th"]));
    let after = all.get(last + 1)?;
    if after.ends(&["tr"]) {
        return Some((first, after));
    }
    (after.ends(&HOLDERS) || after.starts(&["tr"])).then_some((first, &all[last]))
}

/// Only table rows, with the head's style sheets inside the first cell.
pub fn fragment(html: &str) -> String {
    const OF_A_PAGE: [&str; 6] = ["base", "body", "head", "html", "meta", "title"];
    let masked = Masked::new(html);
    let (mut head, mut body) = (String::new(), String::new());
    for item in items(&masked.text, 0..html.len()) {
        let written = &html[item.range()];
        if item.starts(&["body"]) || item.ends(&["head"]) {
            head += std::mem::take(&mut body).trim();
        }
        let is_doctype = written.get(..9).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype"));
        if !is_doctype && !item.starts(&OF_A_PAGE) && !item.ends(&OF_A_PAGE) {
            body += written;
        }
    }
    let Some(rows) = own_rows(body.trim()) else { return format!("<tr><td>{head}{}</td></tr>", body.trim()) };
    let masked = Masked::new(rows);
    let first_cell = items(&masked.text, 0..rows.len()).find(|item| item.starts(&["td", "th"]));
    let (before, after) = rows.split_at(first_cell.map_or(0, |cell| cell.range().end));
    [before, &head, after].concat()
}

/// The rows of an email that was written as rows, without the table that the page has put around them.
fn own_rows(body: &str) -> Option<&str> {
    let (_, rows) = body.strip_prefix(ROWS_START)?.split_once('>')?;
    rows.strip_suffix("</table>")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slot_stands_between_rows_and_each_comment_after_white_space() {
        for row in
            ["<td> {{insertEmailFragments[2]}} ", "<tr>\n<td id=a>{{insertEmailFragments[2]}}</td></tr>"]
        {
            assert_eq!(
                adapted(&format!("<table>{row}</table>")),
                "<table>{{insertEmailFragments[2]}}</table>"
            );
        }
        let shared = "<table><tr><td>{{insertEmailFragments}}</td><td>a</td></tr></table>";
        assert_eq!(adapted(shared), shared);
        assert_eq!(adapted("a<!--b--> <!--c-->"), "a\n<!--b--> <!--c-->");
    }

    #[test]
    fn a_fragment_is_rows_with_its_styles_inside() {
        let page = |body: &str| {
            format!(
                "<!DOCTYPE html><html><head><title>a</title><style>b</style></head><body>{body}</body></html>"
            )
        };
        assert_eq!(fragment(&page("<p>c</p>")), "<tr><td><style>b</style><p>c</p></td></tr>");
        let rows = page(&format!("{ROWS_START}><tr><td>5</td><td>10 mg</td></tr></table>"));
        assert_eq!(fragment(&rows), "<tr><td><style>b</style>5</td><td>10 mg</td></tr>");
    }
}
