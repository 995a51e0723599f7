//! The blocks of one email, page, slide or banner, in order: as it renders, or else as it is written.

use std::collections::HashMap;

use super::component::{Element, Spot, comparable, elements, names};
use super::identity::{block_files, id_of};
use crate::graph::{Db, File, file, package_folder};
use crate::project::blocks::{components_below, id_of as id_of_entry};
use crate::project::json::{self, document};
use crate::project::{RunsAs, layout, runs_as};
use crate::render::RenderedBlock;
use crate::scenario::Selection;

/// An end to components that each use the next many times.
const MAX_ELEMENTS: usize = 200_000;
const LOADER_TAG: &str = "dynamicblocksloader";

#[derive(Clone, Debug, PartialEq)]
pub struct Placement {
    pub id: String,
    pub spot: Spot,
    /// Not by a loader of default blocks.
    pub is_by_hand: bool,
    /// It is delivered, but a reader may never see it.
    pub is_hidden: bool,
    /// The index after the last block inside it.
    pub end: usize,
}

pub fn rendered(db: &dyn Db, selection: &Selection, blocks: &[RenderedBlock]) -> Vec<Placement> {
    let mut reader = RenderedReader { db, selection, placements: Vec::new(), seen: HashMap::new() };
    reader.read(blocks, false);
    reader.placements
}

struct RenderedReader<'a> {
    db: &'a dyn Db,
    selection: &'a Selection,
    placements: Vec<Placement>,
    /// How many have come from each tag of each template.
    seen: HashMap<(File, String), usize>,
}

impl RenderedReader<'_> {
    fn read(&mut self, blocks: &[RenderedBlock], is_hidden: bool) {
        for block in blocks {
            // Anywhere else, a tap shows what `v-show` hides.
            let is_hidden =
                is_hidden || (block.is_hidden == Some(true) && runs_as(self.db).1 == RunsAs::Email);
            let of_file = block.file.as_ref().and_then(|path| id_of(self.db, file(self.db, path)));
            let index = self.placements.len();
            let id = block
                .id
                .as_deref()
                .filter(|_| block.written_in.is_none())
                .or(of_file)
                .or(block.id.as_deref());
            if let Some(id) = id {
                let spot = match &block.written_in {
                    Some(holder) => self.tag_of(block, file(self.db, holder)),
                    None => default_entry(self.db, self.selection, id),
                };
                let is_by_hand = block.written_in.is_some();
                self.placements.push(Placement { id: id.to_owned(), spot, is_by_hand, is_hidden, end: 0 });
            }
            self.read(&block.inside, is_hidden);
            if id.is_some() {
                self.placements[index].end = self.placements.len();
            }
        }
    }

    /// The second that a template renders is taken to be the second that it has.
    fn tag_of(&mut self, block: &RenderedBlock, holder: File) -> Spot {
        let (all, tag) = (elements(self.db, holder), comparable(block.tag.as_deref().unwrap_or_default()));
        let source = block.file.as_ref().map(|path| file(self.db, path));
        let is_alike = |element: &&Element| match source {
            // A functional component leaves only its root's tag.
            Some(source) if block.is_functional == Some(true) => {
                component_for(self.db, holder, &element.tag) == Some(source)
            }
            Some(_) => element.tag == tag,
            None => element.tag == tag && element.block_id == block.id,
        };
        let alike: Vec<_> = all.iter().filter(is_alike).collect();
        let count = self.seen.entry((holder, format!("{tag} {:?}", block.id))).or_default();
        let element = alike.get(*count).or(alike.last()).copied();
        *count += 1;
        let element = element.or_else(|| all.iter().find(|element| element.is_dynamic));
        element.map_or_else(|| template_start(self.db, holder), |element| element.start)
    }
}

pub fn template_start(db: &dyn Db, component: File) -> Spot {
    elements(db, component).first().map_or(Spot { file: component, offset: 0 }, |root| root.start)
}

/// Where `blocks-themes.json` makes a block one of the theme's default ones.
fn default_entry(db: &dyn Db, selection: &Selection, id: &str) -> Spot {
    let manifest = layout(db).blocks_themes;
    let is_current =
        |name: &str| selection.theme.as_ref().is_some_and(|theme| theme.eq_ignore_ascii_case(name));
    let mut themes = json::entries(&document(db, manifest).value["themes"]);
    let found = themes.find(|(name, _)| is_current(name)).and_then(|(theme, lists)| {
        let defaults = &lists["defaultBlocks"];
        let named = json::entries(defaults).map(|(name, list)| (Some(name.as_str()), list));
        [(None, defaults)].into_iter().chain(named).find_map(|(name, list)| {
            let index =
                json::items(list).iter().position(|entry| id_of_entry(entry) == Some(id))?.to_string();
            let path: Vec<_> =
                ["themes", theme, "defaultBlocks"].into_iter().chain(name).chain([&*index]).collect();
            Some(Spot { file: manifest, offset: json::offset_of(manifest.text(db).ok()?, &path) })
        })
    });
    found.unwrap_or_else(|| template_start(db, layout(db).app))
}

/// What stands in a template's place for a viewer and for a loader.
#[derive(Default)]
pub struct Surroundings<'a> {
    pub view: Option<File>,
    pub default_blocks: Option<(&'a Selection, &'a [String])>,
}

/// With every condition taken to hold.
pub fn written(db: &dyn Db, root: File, surroundings: &Surroundings) -> Vec<Placement> {
    WrittenReader::read(db, root, surroundings).placements
}

/// Whether its templates have a tag that may turn out to be any block.
pub fn has_dynamic_tag(db: &dyn Db, root: File) -> bool {
    WrittenReader::read(db, root, &Surroundings::default()).has_dynamic_tag
}

struct WrittenReader<'a> {
    db: &'a dyn Db,
    surroundings: &'a Surroundings<'a>,
    placements: Vec<Placement>,
    open: Vec<File>,
    count: usize,
    has_dynamic_tag: bool,
}

impl<'a> WrittenReader<'a> {
    fn read(db: &'a dyn Db, root: File, surroundings: &'a Surroundings) -> Self {
        let (placements, open) = (Vec::new(), Vec::new());
        let mut reader = Self { db, surroundings, placements, open, count: 0, has_dynamic_tag: false };
        reader.component(root);
        reader
    }

    fn component(&mut self, component: File) {
        if self.open.contains(&component) || self.count > MAX_ELEMENTS {
            return;
        }
        self.open.push(component);
        // Each block that is not closed yet, with the end of its element.
        let mut enclosing: Vec<(usize, usize)> = Vec::new();
        for (position, element) in elements(self.db, component).iter().enumerate() {
            self.count += 1;
            self.has_dynamic_tag |= element.is_dynamic || element.tag == LOADER_TAG;
            enclosing.retain(|(_, end)| *end > element.start.offset);
            let used = if element.tag == "wizviewer" {
                self.surroundings.view
            } else {
                component_for(self.db, component, &element.tag)
            };
            let is_own_root = position == 0 && id_of(self.db, component).is_some();
            let pasted = element.block_id.as_deref().filter(|_| !is_own_root);
            if let Some(id) = used.and_then(|used| id_of(self.db, used)).or(pasted) {
                enclosing.push((self.placements.len(), element.end));
                self.place(id, element.start, true);
            }
            if let Some(used) = used {
                self.component(used);
            } else if element.tag == LOADER_TAG
                && let Some((selection, ids)) = self.surroundings.default_blocks
            {
                for id in ids {
                    self.place(id, default_entry(self.db, selection, id), false);
                }
            }
            for (index, _) in &enclosing {
                self.placements[*index].end = self.placements.len();
            }
        }
        self.open.pop();
    }

    fn place(&mut self, id: &str, spot: Spot, is_by_hand: bool) {
        let end = self.placements.len() + 1;
        self.placements.push(Placement { id: id.to_owned(), spot, is_by_hand, is_hidden: false, end });
    }
}

/// One of the project's own, or a block.
fn component_for(db: &dyn Db, user: File, tag: &str) -> Option<File> {
    let imported = names(db, user).imported.iter().find(|(name, _)| name == tag);
    let used = imported.map(|(_, file)| *file).or_else(|| global_tags(db).get(tag).copied())?;
    (package_folder(used.path(db)).is_none() || id_of(db, used).is_some()).then_some(used)
}

/// Blocks and local components, which projects register under their own names.
#[salsa::tracked]
fn global_tags(db: &dyn Db) -> HashMap<String, File> {
    let components = components_below(db, layout(db).local_components);
    let all = components.into_iter().chain(block_files(db).iter().map(|(file, _)| *file));
    all.flat_map(|file| names(db, file).own.iter().map(move |tag| (tag.clone(), file))).collect()
}
