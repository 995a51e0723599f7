//! What a script wants of the framework, read from its syntax tree. Comments so count for nothing.

use std::collections::{BTreeSet, HashMap, HashSet};

use swc_core::atoms::Atom;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{Dialect, parse};

/// What scripts call a component, besides `this`.
const INSTANCES: [&str; 5] = ["_this", "vm", "self", "$root", "$parent"];

#[derive(Debug, Default, PartialEq)]
pub struct Usage {
    /// Each `$name` that it reads from a component.
    pub read_members: BTreeSet<String>,
    /// Each that it names in any other way, so perhaps defines.
    pub named_members: BTreeSet<String>,
    /// It reaches members of a prototype whose names are put together.
    pub computes_members: bool,
    /// The exports of `ewizardjs` and its subpaths that it uses.
    pub engine_exports: BTreeSet<String>,
    /// It brings footnotes of its own, which no file shows.
    pub supplies_footnotes: bool,
    /// Likewise texts.
    pub supplies_texts: bool,
    /// It can ask for any block of the library.
    pub loads_blocks: bool,
}

/// Empty for a script that does not parse.
pub fn usage(source: &str, dialect: Dialect) -> Usage {
    let Ok(program) = parse::program(source, dialect) else { return Usage::default() };
    let mut reader = Reader::default();
    program.visit_with(&mut reader.engine);
    program.visit_with(&mut reader);
    reader.usage.engine_exports.append(&mut reader.engine.taken);
    reader.usage.engine_exports.remove("default");
    reader.usage
}

/// How a script has named the engine and its exports.
#[derive(Default)]
struct EngineBindings {
    /// Exports by their local names. One that is imported and never used is no fault.
    imported: HashMap<Atom, String>,
    /// Names for the whole module.
    modules: HashSet<Atom>,
    /// Exports that it takes apart or passes on.
    taken: BTreeSet<String>,
}

impl Visit for EngineBindings {
    fn visit_import_decl(&mut self, import: &ImportDecl) {
        if !is_engine(&import.src) {
            return;
        }
        for specifier in &import.specifiers {
            match specifier {
                ImportSpecifier::Named(named) => {
                    let export = named
                        .imported
                        .as_ref()
                        .map_or(named.local.sym.to_string(), |name| name.atom().to_string());
                    self.imported.insert(named.local.sym.clone(), export);
                }
                ImportSpecifier::Namespace(namespace) => {
                    self.modules.insert(namespace.local.sym.clone());
                }
                ImportSpecifier::Default(_) => {}
            }
        }
    }

    fn visit_named_export(&mut self, export: &NamedExport) {
        if export.src.as_deref().is_some_and(is_engine) && !export.type_only {
            let named = export.specifiers.iter().filter_map(ExportSpecifier::as_named);
            self.taken.extend(named.map(|named| named.orig.atom().to_string()));
        }
    }

    fn visit_var_declarator(&mut self, variable: &VarDeclarator) {
        if !variable.init.as_deref().is_some_and(requires_engine) {
            return variable.visit_children_with(self);
        }
        match &variable.name {
            Pat::Ident(name) => {
                self.modules.insert(name.sym.clone());
            }
            Pat::Object(pattern) => self.taken.extend(pattern.props.iter().filter_map(key_of)),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Reader {
    engine: EngineBindings,
    usage: Usage,
}

impl Reader {
    /// Of a variable or a property, or a whole string.
    fn note_name(&mut self, name: &str) {
        if is_member(name) {
            self.usage.named_members.insert(name.to_owned());
        }
        self.usage.supplies_footnotes |= name == "setFootnotesList";
        self.usage.supplies_texts |= matches!(name, "setLocaleMessage" | "mergeLocaleMessage" | "vue-i18n");
        self.usage.loads_blocks |= name.contains("DynamicBlocksLoader");
    }
}

impl Visit for Reader {
    fn visit_import_decl(&mut self, import: &ImportDecl) {
        import.src.visit_with(self);
        for named in import.specifiers.iter().filter_map(ImportSpecifier::as_named) {
            if let Some(export) = &named.imported {
                self.note_name(&export.atom());
            }
        }
    }

    fn visit_ts_type(&mut self, _: &TsType) {}

    fn visit_ident(&mut self, ident: &Ident) {
        self.usage.engine_exports.extend(self.engine.imported.get(&ident.sym).cloned());
        self.note_name(&ident.sym);
    }

    fn visit_ident_name(&mut self, name: &IdentName) {
        self.note_name(&name.sym);
    }

    fn visit_str(&mut self, string: &Str) {
        self.note_name(&string.value.to_string_lossy());
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        if let AssignTarget::Simple(SimpleAssignTarget::Member(target)) = &assignment.left
            && let MemberProp::Ident(name) = &target.prop
        {
            self.note_name(&name.sym);
            target.obj.visit_with(self);
            assignment.right.visit_with(self);
        } else {
            assignment.visit_children_with(self);
        }
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        let owner = last_name(&member.obj);
        match &member.prop {
            MemberProp::Ident(name) if is_member(&name.sym) && is_instance(&member.obj) => {
                self.usage.read_members.insert(name.sym.to_string());
                return member.obj.visit_with(self);
            }
            MemberProp::Ident(name) => {
                let is_module =
                    member.obj.as_ident().is_some_and(|ident| self.engine.modules.contains(&ident.sym));
                if is_module || requires_engine(&member.obj) {
                    self.usage.engine_exports.insert(name.sym.to_string());
                }
            }
            MemberProp::Computed(key) => {
                self.usage.computes_members |= owner == "prototype" && starts_member(&key.expr)
            }
            MemberProp::PrivateName(_) => {}
        }
        member.visit_children_with(self);
    }
}

fn is_member(name: &str) -> bool {
    name.strip_prefix('$').is_some_and(|rest| rest.starts_with(|letter: char| letter.is_ascii_lowercase()))
}

fn is_instance(expression: &Expr) -> bool {
    expression.is_this() || INSTANCES.contains(&last_name(expression))
}

/// `c` for `c` and for `a.b.c`; otherwise empty.
pub fn last_name(expression: &Expr) -> &str {
    match expression {
        Expr::Ident(ident) => &ident.sym,
        Expr::Member(MemberExpr { prop: MemberProp::Ident(name), .. }) => &name.sym,
        _ => "",
    }
}

/// `'$' + name`, or the same as a template.
fn starts_member(key: &Expr) -> bool {
    match key {
        Expr::Bin(sum) => matches!(&*sum.left, Expr::Lit(Lit::Str(start)) if start.value == "$"),
        Expr::Tpl(template) => template.quasis.first().is_some_and(|start| start.raw == "$"),
        _ => false,
    }
}

fn is_engine(specifier: &Str) -> bool {
    specifier.value.to_string_lossy().split('/').next() == Some("ewizardjs")
}

fn requires_engine(expression: &Expr) -> bool {
    let Expr::Call(CallExpr { callee: Callee::Expr(callee), args, .. }) = expression else { return false };
    let specifier = args.first().and_then(|argument| argument.expr.as_lit());
    callee.is_ident_ref_to("require")
        && matches!(specifier, Some(Lit::Str(specifier)) if is_engine(specifier))
}

fn key_of(property: &ObjectPatProp) -> Option<String> {
    match property {
        ObjectPatProp::Assign(shorthand) => Some(shorthand.key.sym.to_string()),
        ObjectPatProp::KeyValue(pair) => Some(pair.key.as_ident()?.sym.to_string()),
        ObjectPatProp::Rest(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn joined(names: &BTreeSet<String>) -> String {
        Vec::from_iter(names.iter().cloned()).join(" ")
    }

    #[test]
    fn members_are_read_or_named() {
        let source = "this.$a.b(); this?.$b; x.$root.$c; this.$d = other.$e; define('$f'); // this.$no
                      const price = 'this.$no more'";
        let found = usage(source, Dialect::Js);
        assert_eq!(joined(&found.read_members), "$a $b $c");
        assert_eq!(joined(&found.named_members), "$d $e $f $root");
        assert!(!found.computes_members);
        for source in ["Vue.prototype['$' + name] = 1", "Vue.prototype[`$${name}`] = 1"] {
            assert!(usage(source, Dialect::Js).computes_members, "{source}");
        }
    }

    #[test]
    fn exports_count_however_they_are_taken() {
        let source =
            "import own, { A as a, Unused, Type } from 'ewizardjs'; import * as all from 'ewizardjs/x';
                      import { No } from 'ewizardjs-other'; export { C } from 'ewizardjs';
                      const { D, E: e } = require('ewizardjs'), whole = require('ewizardjs');
                      let typed: Type = [a, all.B, whole.F, require('ewizardjs').G, No, own.no];";
        assert_eq!(joined(&usage(source, Dialect::Ts).engine_exports), "A B C D E F G");
    }

    #[test]
    fn a_comment_supplies_nothing() {
        assert_eq!(
            usage("// setFootnotesList, vue-i18n, DynamicBlocksLoader", Dialect::Js),
            Usage::default()
        );
        let found =
            usage("import I from 'vue-i18n'; a.setFootnotesList(new DynamicBlocksLoader())", Dialect::Js);
        assert!(found.supplies_footnotes && found.supplies_texts && found.loads_blocks);
    }
}
