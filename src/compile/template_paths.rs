//! What becomes of a path in a template. eWizard makes a URL of it only where a file is expected.

use super::assets::{self, Reference};
use super::configs::{Described, described};
use super::file_props::file_props;
use super::lang::template::{AssetUse, PDF_DIRECTIVE};
use super::piece::Piece;
use super::unit::Draft;
use super::unportable;
use crate::graph::{Db, file, paths};
use crate::project::layout;

/// Where vue-loader itself expects a file, if the attribute is not bound.
const ELEMENT_FILES: [(&str, &[&str]); 6] = [
    ("img", &["src", "srcset"]),
    ("source", &["src", "srcset"]),
    ("video", &["src", "poster"]),
    ("audio", &["src"]),
    ("image", &["href", "xlink:href"]),
    ("use", &["href", "xlink:href"]),
];

/// eWizard reads every path of this component from the root.
const ROOTED_TAG: &str = "wiz-coded-component";

enum Receiver {
    /// A file prop, or an element's or a directive's like of one.
    File,
    /// Any other attribute of an element.
    Attribute,
    /// Any other prop of a component.
    Prop { has_config: bool },
    /// A prop of a component whose config cannot be known.
    Unknown,
}

/// The URL for a path, or `None` if it stays as written.
pub fn url_for(db: &dyn Db, piece: Piece, asset: &AssetUse, draft: &mut Draft) -> Option<String> {
    let receiver = receiver_of(db, asset);
    let is_file = matches!(receiver, Receiver::File);
    if !asset.is_media && !is_file {
        return None;
    }
    // A path is read from the folder of one of these.
    let (beside, root) = (piece.file, layout(db).index_html);
    let url = asset.url.as_str();
    let is_request = url.starts_with(['~', '@', '^']);
    let is_nested = asset.prop.as_ref().is_some_and(|prop| prop.contains('.'));
    let is_beside = url.starts_with('.')
        && asset.tag != ROOTED_TAG
        && !(is_nested && ["./themes/", "./node_modules/"].iter().any(|start| url.starts_with(start)));
    // Where eWizard, or for a path that it leaves alone the browser, looks for the file.
    let expected = if is_file && is_beside { beside } else { root };
    let works_as_written =
        !is_request && !matches!(receiver, Receiver::Unknown) && names_a_file(db, expected.folder(db), url);
    let importers = match receiver {
        Receiver::Prop { .. } if works_as_written => return None,
        Receiver::Prop { has_config: true } if !url.contains('/') => return None,
        Receiver::File | Receiver::Attribute if works_as_written => [expected],
        _ => [beside],
    };
    let reference = Reference { url, piece, offset: asset.range.start, required: asset.required || is_file };
    let linked = assets::link(db, &importers, &reference, draft)?;

    let is_understood = match receiver {
        Receiver::Unknown => true,
        Receiver::File => works_as_written || is_request || url.contains("node_modules/"),
        _ => works_as_written,
    };
    if let Some(found) = linked.file.filter(|_| !is_understood && !linked.wrong_case) {
        let path = found.path(db);
        let message = advice(
            &receiver,
            asset,
            path.strip_prefix(root.folder(db)).unwrap_or(path).trim_start_matches('/'),
        );
        if let Some(warning) = unportable::warning(db, piece.file, message) {
            draft.note_at(db, piece, asset.range.start, warning);
        }
    }
    Some(linked.url)
}

fn receiver_of(db: &dyn Db, asset: &AssetUse) -> Receiver {
    let (tag, prop) = (asset.tag.as_str(), asset.prop.as_deref());
    if prop == Some(PDF_DIRECTIVE) {
        return Receiver::File;
    }
    if let Some((_, attributes)) = ELEMENT_FILES.iter().find(|(name, _)| *name == tag) {
        let is_file = !asset.is_bound && prop.is_some_and(|name| attributes.contains(&name));
        return if is_file { Receiver::File } else { Receiver::Attribute };
    }
    let is_element = tag != "component"
        && tag.chars().all(|letter| letter.is_ascii_lowercase() || letter.is_ascii_digit());
    if is_element && prop.is_none_or(|name| name.starts_with("data-") || name == "href") {
        return Receiver::Attribute;
    }
    let props = match described(db, tag.to_owned(), ()) {
        Described::By(config) => file_props(db, config).as_deref(),
        Described::Not if prop.is_some() => return Receiver::Prop { has_config: false },
        Described::Not => return Receiver::Attribute,
        Described::Unknown if is_element => return Receiver::Attribute,
        Described::Unknown => None,
    };
    match (props, prop) {
        (None, _) => Receiver::Unknown,
        (Some(_), None) => Receiver::Attribute,
        (Some(props), Some(prop)) if props.iter().any(|name| name == prop) => Receiver::File,
        (Some(_), Some(_)) => Receiver::Prop { has_config: true },
    }
}

fn names_a_file(db: &dyn Db, folder: &str, url: &str) -> bool {
    assets::spellings(url).iter().any(|(path, _)| file(db, &paths::join(folder, path)).is_file(db))
}

fn advice(receiver: &Receiver, asset: &AssetUse, found: &str) -> String {
    let AssetUse { url, tag, .. } = asset;
    match (receiver, asset.prop.as_deref()) {
        (Receiver::File, _) => format!(
            "eWizard reads a path that starts with \".\" from the file, and any other from the root, so it does not \
             find \"{url}\". Write \"@/{found}\"."
        ),
        (Receiver::Prop { .. }, Some(prop)) => format!(
            "\"{prop}\" is not a file prop of <{tag}>, so eWizard leaves \"{url}\" as it is and the file is not found. \
             Mark the prop in {tag}/ewizard.config.js, or bind it to require('@/{found}')."
        ),
        _ => format!(
            "eWizard makes no URL of a path here, so it leaves \"{url}\" as it is and the file is not found. \
             Use require('@/{found}') in a bound value."
        ),
    }
}
