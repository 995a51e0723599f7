//! What a copy of a block has changed, beyond what its rule lets it.
//!
//! Both sides are read as lists of facts, each of which is a text, an image, a colour, a background or something else.
//! The editable ones are left out, and whatever still differs is a locked edit.

mod difference;
mod facts;
mod markup;
mod styles;
mod texts;

use std::collections::HashSet;

use self::difference::{Difference, between};
use self::facts::{Fact, Facts, Kind, Terms};
use self::markup::Within;
use super::component::{Element, Source, Spot, dialect, elements, sections};
use super::identity::{id_of, originals};
use crate::compile::lang::script::leaves;
use crate::compile::{Language, MAX_FINDINGS_PER_FILE};
use crate::graph::{Db, Diagnostic, File, paths};
use crate::project::blocks;
use crate::project::rules::rules;

/// Of a folder of `common/blocks/`.
#[salsa::tracked(returns(deref))]
pub fn in_copy(db: &dyn Db, copy: File) -> Vec<Diagnostic> {
    let Some(id) = id_of(db, copy) else { return Vec::new() };
    errors(db, id, Some(copy.folder(db)), |terms, original| {
        let mut differences = Vec::new();
        let (mut pending, mut compared) = (vec![(copy, original)], HashSet::new());
        while let Some((ours, theirs)) = pending.pop() {
            if ours != theirs && compared.insert(ours) {
                pending.extend(compare_files(terms, ours, theirs, &mut differences));
            }
        }
        differences
    })
}

/// Of the blocks whose markup the Editor has pasted into a component.
#[salsa::tracked(returns(deref))]
pub fn in_pasted_blocks(db: &dyn Db, holder: File) -> Vec<Diagnostic> {
    // A block's own root may have the mark too.
    let own_root = usize::from(id_of(db, holder).is_some());
    let mut found = Vec::new();
    for element in elements(db, holder).iter().skip(own_root) {
        if let Some(id) = &element.block_id {
            found.extend(errors(db, id, None, |terms, original| {
                compare_pasted(terms, holder, element, original)
            }));
        }
    }
    found
}

/// Against the version of the block that it is closest to.
fn errors(
    db: &dyn Db,
    id: &str,
    folder: Option<&str>,
    compare: impl Fn(Terms, File) -> Vec<Difference>,
) -> Vec<Diagnostic> {
    let Some(editable) = rules(db).blocks.get(id).and_then(|rule| rule.editable.as_deref()) else {
        return Vec::new();
    };
    let versions = blocks::library(db).iter().filter(|block| block.id == id).flat_map(originals);
    let against = |original: File| {
        let folders: Vec<_> = folder.into_iter().chain([original.folder(db)]).collect();
        let terms = Terms { db, id, editable, folders: &folders };
        let differences = compare(terms, original);
        let errors = differences.iter().take(MAX_FINDINGS_PER_FILE).map(|difference| difference.error(terms));
        let mut lines = HashSet::new();
        errors.filter(|error| lines.insert((error.file.clone(), error.line))).collect::<Vec<_>>()
    };
    versions.map(against).min_by_key(Vec::len).unwrap_or_default()
}

/// Gives the pairs of the block's other files that both name.
fn compare_files(
    terms: Terms,
    copy: File,
    original: File,
    differences: &mut Vec<Difference>,
) -> Vec<(File, File)> {
    let (mut ours, mut theirs) = (Facts::new(terms), Facts::new(terms));
    let starts = (Spot { file: copy, offset: 0 }, Spot { file: original, offset: 0 });
    if Language::of(copy.path(terms.db)) == Language::Component {
        for tag in ["template", "script", "style", "animation"] {
            let start = |component, whole| {
                sections(terms.db, component, tag).first().map_or(whole, |first| first.source.start)
            };
            let starts = (start(copy, starts.0), start(original, starts.1));
            differences.extend(between(
                &read_sections(&mut ours, copy, tag),
                &read_sections(&mut theirs, original, tag),
                starts,
            ));
        }
        differences.extend(texts::differences(terms, copy, original, None));
    } else {
        differences.extend(between(&read_file(&mut ours, copy), &read_file(&mut theirs, original), starts));
    }
    let counterpart =
        |(path, own): &(String, File)| Some((*own, theirs.parts.iter().find(|(other, _)| other == path)?.1));
    ours.parts.iter().filter_map(counterpart).collect()
}

/// The original's script and styles still serve a pasted block. The Editor adds styles under its own ids.
fn compare_pasted(terms: Terms, holder: File, element: &Element, original: File) -> Vec<Difference> {
    let (mut ours, mut theirs) = (Facts::new(terms), Facts::new(terms));
    let pasted = Source::whole(terms.db, element.start.file).slice(element.start.offset..element.end);
    markup::read(&mut ours, pasted, Within::Template);
    let starts = (element.start, Spot { file: original, offset: 0 });
    let mut differences = between(&ours.take(), &read_sections(&mut theirs, original, "template"), starts);

    let [own_styles, original_styles] =
        [(&mut ours, holder), (&mut theirs, original)].map(|(facts, component)| {
            let mut styles = read_sections(facts, component, "style");
            styles.retain(|fact| fact.value.contains(styles::ELEMENT_MARK));
            styles
        });
    differences.extend(between(&own_styles, &original_styles, starts));
    differences.extend(texts::differences(terms, holder, original, Some(&ours.keys)));
    differences
}

fn read_sections(facts: &mut Facts, component: File, tag: &str) -> Vec<Fact> {
    for section in sections(facts.terms.db, component, tag) {
        match tag {
            "template" => markup::read(facts, section.source, Within::Template),
            "style" => styles::read(facts, section.source, &section.lang, section.is_scoped),
            "script" => read_script(facts, section.source, &section.lang),
            _ => read_data(facts, section.source),
        }
    }
    facts.take()
}

fn read_file(facts: &mut Facts, file: File) -> Vec<Fact> {
    let (source, path) = (Source::whole(facts.terms.db, file), file.path(facts.terms.db));
    match Language::of(path) {
        Language::Style => styles::read(facts, source, &paths::extension(path), false),
        Language::Script => read_script(facts, source, &paths::extension(path)),
        Language::Json => read_data(facts, source),
        _ => markup::read(facts, source, Within::Template),
    }
    facts.take()
}

fn read_script(facts: &mut Facts, source: Source, lang: &str) {
    match leaves::of_script(source.text, dialect(lang)) {
        Some(script) => markup::read_script(facts, source, &script.all),
        None => markup::read_words(facts, source, Kind::Other),
    }
}

fn read_data(facts: &mut Facts, source: Source) {
    match leaves::of_expression(source.text) {
        Some(leaves) => markup::read_script(facts, source, &leaves),
        None => markup::read_words(facts, source, Kind::Other),
    }
}
