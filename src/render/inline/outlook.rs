//! What Outlook on Windows needs in order to lay out tables as browsers do. No other client sees a difference.

use super::declarations::{Declaration, parts};
use super::element::{Element, Id};
use super::style::Style;

const SIDES: [&str; 4] = ["padding-top", "padding-right", "padding-bottom", "padding-left"];

/// Outlook pads only cells, so a table's padding is repeated on the cells along its edges, in Outlook's own property.
pub fn pad_cells(elements: &[Element], styles: &mut [Style]) {
    for (id, table) in elements.iter().enumerate().filter(|(_, element)| element.name == "table") {
        let Some(outer) = padding(&styles[id]) else { continue };
        let in_sections = table.children.iter().flat_map(|&section| &elements[section].children);
        let rows: Vec<Id> = in_sections.copied().filter(|&row| elements[row].name == "tr").collect();
        for (row_index, &row) in rows.iter().enumerate() {
            let cells = &elements[row].children;
            for (index, &cell) in cells.iter().enumerate() {
                let at_edge =
                    [row_index == 0, index + 1 == cells.len(), row_index + 1 == rows.len(), index == 0];
                let style = &mut styles[cell];
                if !at_edge.contains(&true) || style.has_tokens || style.last("mso-padding-alt").is_some() {
                    continue;
                }
                let mut sides = padding(style).unwrap_or_else(no_padding);
                for side in (0..4).filter(|&side| at_edge[side]) {
                    sides[side] = sum(&outer[side], &sides[side]);
                }
                style.after.push(Declaration::new("mso-padding-alt", sides.join(" ")));
            }
        }
    }
}

fn no_padding() -> [String; 4] {
    ["0"; 4].map(String::from)
}

/// Top, right, bottom and left; none if all are 0.
fn padding(style: &Style) -> Option<[String; 4]> {
    let mut sides = no_padding();
    for declaration in style.declarations().filter(|_| !style.has_tokens) {
        if let Some(side) = SIDES.iter().position(|side| *side == declaration.name) {
            sides[side] = declaration.value.clone();
        } else if declaration.name == "padding" {
            let given = match parts(&declaration.value)[..] {
                [all] => [all; 4],
                [vertical, horizontal] => [vertical, horizontal, vertical, horizontal],
                [top, horizontal, bottom] => [top, horizontal, bottom, horizontal],
                [top, right, bottom, left] => [top, right, bottom, left],
                _ => continue,
            };
            sides = given.map(String::from);
        }
    }
    sides.iter().any(|side| pixels(side) != Some(0.0)).then_some(sides)
}

/// Lengths in other units cannot be added; the cell's own then stands.
fn sum(outer: &str, own: &str) -> String {
    match (pixels(outer), pixels(own)) {
        (_, Some(0.0)) => outer.to_owned(),
        (Some(outer), Some(own)) => format!("{}px", outer + own),
        _ => own.to_owned(),
    }
}

fn pixels(length: &str) -> Option<f32> {
    if length == "0" { Some(0.0) } else { length.strip_suffix("px")?.parse().ok() }
}

/// Outlook takes sizes from attributes, so those have to say what the style says. Gives each name and its new value.
pub fn size_attributes(element: &Element, style: &Style) -> Vec<(&'static str, String)> {
    if style.has_tokens {
        return Vec::new();
    }
    let styled = |name| style.last(name).and_then(pixels).filter(|&size| size >= 1.0);
    let sizes = match element.name.as_str() {
        "table" | "td" | "th" => {
            let is_percentage =
                |width: &&str| width.strip_suffix('%').is_some_and(|share| share.parse::<f32>().is_ok());
            if let Some(width) = style.last("width").filter(is_percentage) {
                return vec![("width", width.to_owned())];
            }
            [styled("width"), None]
        }
        "img" => {
            let written = |name| element.settled_value(name)?.trim_end_matches("px").parse::<f32>().ok();
            // A side that is `auto` follows the other, in the proportions that the attributes give.
            let following = |side, other| {
                let scale = styled(other)? / written(other).filter(|&size| size >= 1.0)?;
                Some(written(side)? * scale).filter(|_| style.last(side) == Some("auto"))
            };
            let has_height = element.settled_value("height").is_some();
            let width = styled("width").or_else(|| following("width", "height"));
            let height = styled("height").or_else(|| following("height", "width"));
            [width, height.filter(|_| has_height || width.is_none())]
        }
        _ => [None, None],
    };
    let named = ["width", "height"].into_iter().zip(sizes);
    named.filter_map(|(name, size)| Some((name, size?.round().to_string()))).collect()
}
