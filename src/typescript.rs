//! Generates `client-overlay/protocol/` from the types that Rust and browser code exchange. `npm run protocol` writes it.

use std::collections::BTreeSet;
use std::{env, fs};

use ts_rs::{Config, TS};

use crate::compile::{self, values};
use crate::engine::{Change, protocol};
use crate::project::{PageKind, RunsAs, structure};
use crate::scenario::{Selection, catalog, decision, dynamic, manifest};
use crate::server::Invitation;
use crate::studio::{badges, coverage, filters, overview};
use crate::{browser, check, export, graph, js, play, render, targets};

const FOLDER: &str = "client-overlay/protocol";

struct Declaration {
    name: String,
    text: String,
}

fn declare<T: TS>() -> Declaration {
    let config = Config::new().with_large_int("number");
    let text = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
    Declaration { name: T::ident(&config), text }
}

macro_rules! declare {
    ($($type:ty),* $(,)?) => { vec![$(declare::<$type>()),*] };
}

/// Each may use those before it.
fn modules() -> Vec<(&'static str, Vec<Declaration>)> {
    let json = [
        ("Json", "export type Json = null | boolean | number | string | Json[] | JsonObject;\n"),
        ("JsonObject", "export interface JsonObject { [key: string]: Json }\n"),
    ];
    vec![
        ("json", json.map(|(name, text)| Declaration { name: name.into(), text: text.into() }).into()),
        (
            "findings",
            declare![
                graph::Severity,
                graph::Code,
                graph::Diagnostic,
                protocol::PageDiagnostic,
                js::Problem,
                js::Clues,
                js::TagClue,
                js::MessageClue,
                check::Origin,
                check::OriginRole,
                check::LayoutFault,
                check::ListedFinding,
                check::FindingList,
            ],
        ),
        (
            "project",
            declare![
                RunsAs,
                Selection,
                manifest::Manifest,
                manifest::InstalledEngine,
                manifest::ThemeModules,
                structure::Structure,
                structure::Slide,
                structure::Banner,
                structure::SitePage,
                PageKind,
                structure::Chapter,
                structure::SlideEntry,
                structure::ChapterEntry,
                structure::Start,
                catalog::Catalog,
                catalog::Block,
                targets::Samples,
            ],
        ),
        (
            "filters",
            declare![
                decision::FilterUse,
                decision::Decision,
                decision::FilterOutcome,
                decision::KeyedDecision
            ],
        ),
        (
            "units",
            declare![
                compile::SentUnit,
                compile::Units,
                compile::BrokenCode,
                values::ModuleUnit,
                values::ComponentUnit,
                values::EditorConfig,
                values::Imports,
                values::ScriptUnit,
                values::TemplateUnit,
                values::SheetUnit,
                values::SheetImport,
            ],
        ),
        (
            "messages",
            declare![
                protocol::Role,
                protocol::Place,
                protocol::Point,
                protocol::Boot,
                protocol::ServerMessage,
                protocol::Hello,
                render::LiveEmail,
                protocol::PageMessage,
            ],
        ),
        (
            "player",
            declare![
                play::System,
                play::protocol::PlayedSlide,
                play::protocol::Playlist,
                play::protocol::Showing,
                play::protocol::PlayerBoot,
                play::protocol::PlayerMessage,
                play::protocol::PlayedMessage,
            ],
        ),
        (
            "studio",
            declare![
                overview::Overview,
                overview::Options,
                overview::Choice,
                crate::project::rules::Rule,
                crate::project::rules::Aspect,
                crate::project::rules::Edge,
                filters::Explanations,
                filters::Explanation,
                coverage::Coverage,
                coverage::Row,
                badges::Badge,
                Change,
                Invitation,
            ],
        ),
        (
            "sandbox",
            declare![dynamic::SandboxInput, dynamic::SandboxAnswer, render::RenderedBlock, render::Outcome],
        ),
        (
            "export",
            declare![
                browser::Area,
                export::protocol::Size,
                export::protocol::ExportSettings,
                export::protocol::PlayerSettings,
                export::protocol::View,
                export::protocol::NamesInput,
                export::protocol::Names,
                export::protocol::Document,
                export::protocol::SlideReport,
                export::protocol::BannerReport,
                export::protocol::Sighting,
                export::protocol::BuiltLanguage,
            ],
        ),
    ]
}

fn source(declarations: &[Declaration], earlier: &[(&str, Vec<Declaration>)]) -> String {
    let body =
        declarations.iter().map(|declaration| declaration.text.as_str()).collect::<Vec<_>>().join("\n");
    let comment = regress::Regex::new(r"/\*\*\s*\n \* ([^\n]*)\n \*/").unwrap();
    let body = comment.replace_all(&body, "/** $1 */");
    let code = regress::Regex::new(r"/\*[^]*?\*/").unwrap().replace_all(&body, "");
    let words: BTreeSet<_> = code.split(|character: char| !character.is_alphanumeric()).collect();

    let mut source = "// Generated from the Rust types by `npm run protocol`.\n".to_owned();
    for (module, exported) in earlier {
        let names = exported.iter().map(|declaration| declaration.name.as_str());
        let used: Vec<_> = names.filter(|name| words.contains(name)).collect();
        if !used.is_empty() {
            source += &format!("import type {{ {} }} from './{module}';\n", used.join(", "));
        }
    }
    format!("{source}\n{body}")
}

/// Without what Prettier changes.
fn unformatted(source: &str) -> String {
    source.replace(|character: char| character.is_whitespace() || ",;|()\"'".contains(character), "")
}

#[test]
fn the_browser_code_has_the_same_types() {
    let modules = modules();
    for (index, (name, declarations)) in modules.iter().enumerate() {
        let path = format!("{FOLDER}/{name}.ts");
        let generated = source(declarations, &modules[..index]);
        if env::var_os("WIZ_WRITE_PROTOCOL").is_some() {
            fs::write(&path, &generated).unwrap();
        }
        let committed = fs::read_to_string(&path).unwrap();
        assert!(
            unformatted(&committed) == unformatted(&generated),
            "{path} is out of date. Run `npm run protocol`."
        );
    }
}
