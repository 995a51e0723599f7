//! The warning for what works here and not in eWizard's builder: what that would do, and what to write instead.

use super::lang::Unportable;
use super::language::{Language, has_url_in_ewizard};
use super::packages;
use super::resolution::Leniency;
use crate::graph::{Code, Db, Diagnostic, File, package_folder, paths};
use crate::project::{json, layout};

const DECLARE_NEWER_VUE: &str = r#"or add "vue": "^2.7" to the dependencies in package.json"#;

/// Nobody can act on one in an installed package, so those get none.
pub fn warning(db: &dyn Db, file: File, message: impl Into<String>) -> Option<Diagnostic> {
    package_folder(file.path(db)).is_none().then(|| Diagnostic::new(Code::NotInEwizard, message))
}

pub fn of_source(db: &dyn Db, file: File, found: &Unportable) -> Option<Diagnostic> {
    let message = match found {
        Unportable::ScopeFunction(name) if name == "slotted" => {
            "Neither eWizard's builder nor wiz knows :slotted(), so the rule is dropped. Write `.a ::v-deep .b`.".to_owned()
        }
        Unportable::StyleBinding => "Neither eWizard's builder nor wiz fills in v-bind() in a style sheet. \
             Set a custom property with :style, and read it with var()."
            .to_owned(),
        Unportable::DeepCombinator => {
            "The Sass of eWizard's builder fails on /deep/, and takes >>> apart. Write ::v-deep.".to_owned()
        }
        Unportable::SassModule => "eWizard's builder puts the theme's variables before this source, and Sass then \
             refuses @use and @forward. Write @import, or move this into a file that you @import."
            .to_owned(),
        Unportable::VueExport(_) | Unportable::Setup { .. } | Unportable::ScopeFunction(_) if has_newer_vue(db) => {
            return None;
        }
        Unportable::Setup { is_export: true } if Language::of(file.path(db)) != Language::Component => return None,
        Unportable::VueExport(name) => format!(
            "eWizard builds with Vue 2.6, which does not export \"{name}\", so it would be undefined. \
             Use the default export and component options, {DECLARE_NEWER_VUE}."
        ),
        Unportable::Setup { .. } => format!(
            "eWizard builds with Vue 2.6, which never calls setup(). Use data, computed and methods, {DECLARE_NEWER_VUE}."
        ),
        Unportable::ScopeFunction(name) => {
            let instead = if name.ends_with("deep") { "Write `.a ::v-deep .b`" } else { "Use a block that is not scoped" };
            format!(
                "eWizard builds with Vue 2.6, which leaves :{name}() in the CSS, so the rule would be dropped. \
                 {instead}, {DECLARE_NEWER_VUE}."
            )
        }
        Unportable::Jsx => "eWizard's builder has no JSX, and would fail here. Write a <template>, or call h().".to_owned(),
        Unportable::MarkupAsTemplate | Unportable::TemplateFile => "eWizard's builder gives the URL of an .html file, not its markup, so this \
             template would fail. Move the markup into the <template> of a .vue file."
            .to_owned(),
        Unportable::BaseUrl => {
            "eWizard's builder leaves process.env.BASE_URL undefined. Import a file to get its URL.".to_owned()
        }
        Unportable::TemplateSyntax(syntax, instead) => {
            format!("eWizard's builder cannot read {syntax} in a template, and would fail here. {instead}.")
        }
        Unportable::StyleLanguage(lang) => {
            let name = if lang == "sass" { "indented Sass" } else { lang };
            format!("eWizard's builder takes only CSS and SCSS, and would fail on {name}. Rewrite it as one of those.")
        }
        Unportable::MessagesFile => "eWizard's builder fails on an <i18n> block whose src is a .json file. \
             Write the texts in the block, or give the file the extension .json5 and the block lang=\"json5\"."
            .to_owned(),
    };
    warning(db, file, message)
}

/// `target` is the file that `written` led to.
pub fn of_request(
    db: &dyn Db,
    importer: File,
    written: &str,
    target: Option<&str>,
    leniency: Leniency,
) -> Option<Diagnostic> {
    let target = target.unwrap_or_default();
    let advice = match leniency {
        Leniency::Extension => {
            format!("it adds only .ts, .tsx and .js. Write the file's whole name, {}", paths::name(target))
        }
        Leniency::Exports => {
            let within = target.rsplit("node_modules/").next().unwrap_or(target);
            format!(
                "it does not read the exports or imports of a package.json. Name the file itself, {within}"
            )
        }
        Leniency::FromRoot => format!("a path from the project's root begins with @/. Write @/{target}"),
        Leniency::InMaster => {
            format!(
                "it takes a ^ path with no extension for a folder. Write the file's whole name, {}",
                paths::name(target)
            )
        }
        Leniency::OutOfLayout => {
            format!("from a layout, a relative path stays in the layout. Write @/{target}")
        }
        Leniency::NodePrefix => "it does not know node: before a name. Leave that out".to_owned(),
        Leniency::VueAlias => "vue and @vue are its names for one file. Import \"vue\" alone".to_owned(),
    };
    warning(db, importer, format!("eWizard's builder would not find \"{written}\": {advice}."))
}

/// For a file that is imported with no loader.
pub fn of_file_kind(db: &dyn Db, importer: File, path: &str) -> Option<Diagnostic> {
    let extension = paths::extension(path);
    match Language::of(path) {
        Language::Style if extension == "sass" => {
            of_source(db, importer, &Unportable::StyleLanguage(extension))
        }
        Language::Asset | Language::Markup if !has_url_in_ewizard(path) => {
            let message = format!(
                "eWizard's builder has no loader for {}, and would fail here. Use another format; a script \
                 can also write file-loader! before the path.",
                paths::name(path)
            );
            warning(db, importer, message)
        }
        _ => None,
    }
}

/// Whether the project has eWizard's builder use Vue 2.7, by declaring that Vue itself.
#[salsa::tracked(returns(copy))]
fn has_newer_vue(db: &dyn Db) -> bool {
    let is_newer = |version: &str| {
        let mut numbers =
            version.split(|character: char| !character.is_ascii_digit()).flat_map(str::parse::<u32>);
        (numbers.next(), numbers.next()) >= (Some(2), Some(7))
    };
    let base = &layout(db).base;
    let manifest = packages::manifest(db, base);
    let declared =
        ["dependencies", "devDependencies"].iter().find_map(|group| json::text(&manifest[group]["vue"]));
    let Some(range) = declared else { return false };
    let installed = packages::installed(db, base, "vue").next();
    let version = installed.and_then(|home| json::text(&packages::manifest(db, home.path(db))["version"]));
    is_newer(range) || version.is_some_and(is_newer)
}
