//! Reads the `Mentions` of a script, or of an expression in a template, from its syntax tree.

use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::requests::{fixed_parts, literal};
use super::usage::last_name;
use super::{Dialect, parse};
use crate::compile::lang::mentions::Mentions;

/// Empty for a script that does not parse.
pub fn mentions(source: &str, dialect: Dialect) -> Mentions {
    let mut found = Mentions::default();
    if let Ok(program) = parse::program(source, dialect) {
        program.visit_with(&mut Reader(&mut found));
    }
    found
}

pub struct Reader<'a>(pub &'a mut Mentions);

impl Reader<'_> {
    /// What a sum holds besides its fixed text.
    fn visit_operands(&mut self, sum: &Expr) {
        match sum.unwrap_parens() {
            Expr::Lit(Lit::Str(_)) => {}
            Expr::Bin(BinExpr { op: BinaryOp::Add, left, right, .. }) => {
                self.visit_operands(left);
                self.visit_operands(right);
            }
            Expr::Tpl(template) => {
                for inner in &template.exprs {
                    self.visit_operands(inner);
                }
            }
            other => other.visit_with(self),
        }
    }

    /// The compiler resolves these strings, so they are no paths from the page.
    fn visit_request(&mut self, request: &impl for<'a> VisitWith<Reader<'a>>) {
        let mut inner = Mentions::default();
        request.visit_children_with(&mut Reader(&mut inner));
        self.0.words.append(&mut inner.words);
    }

    fn note_assignment(&mut self, name: &str, value: &Expr) {
        if let Some(string) = literal(value) {
            self.0.assigned.insert((name.to_owned(), string));
        }
    }
}

impl Visit for Reader<'_> {
    fn visit_ts_type(&mut self, _: &TsType) {}

    fn visit_ident(&mut self, ident: &Ident) {
        self.0.add_words(&ident.sym);
    }

    fn visit_ident_name(&mut self, name: &IdentName) {
        self.0.add_words(&name.sym);
    }

    fn visit_str(&mut self, string: &Str) {
        self.0.add_string(&string.value.to_string_lossy());
    }

    fn visit_jsx_text(&mut self, text: &JSXText) {
        self.0.add_words(&text.raw);
    }

    /// Reached only for a template with a tag; any other is a sum.
    fn visit_tpl_element(&mut self, stretch: &TplElement) {
        self.0.add_string(&stretch.raw);
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        self.visit_request(import);
    }

    fn visit_named_export(&mut self, export: &NamedExport) {
        self.visit_request(export);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        if !matches!(expr, Expr::Tpl(_) | Expr::Bin(BinExpr { op: BinaryOp::Add, .. })) {
            return expr.visit_children_with(self);
        }
        let parts = fixed_parts(expr);
        if let [whole] = &parts[..] {
            self.0.add_string(whole);
        } else if parts.iter().any(|part| !part.is_empty()) {
            self.0.add_words(&parts.join(" "));
            self.0.sums.insert(parts);
        }
        self.visit_operands(expr);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let callee = call.callee.as_expr();
        if call.callee.is_import() || callee.is_some_and(|callee| callee.is_ident_ref_to("require")) {
            return self.visit_request(call);
        }
        if let Some(Expr::Member(MemberExpr { obj, prop: MemberProp::Ident(method), .. })) =
            callee.map(|callee| &**callee)
        {
            match (last_name(obj), method.sym.as_str()) {
                ("Enabler", "exit" | "exitOverride") => {
                    self.0.exits.extend(call.args.first().and_then(|id| literal(&id.expr)));
                }
                (owner, "compile") if owner == "default" || owner.to_ascii_lowercase().contains("vue") => {
                    self.0.compiles_templates = true;
                }
                _ => {}
            }
        }
        call.visit_children_with(self);
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Shorthand(name) => self.0.compiles_templates |= name.sym == "template",
            Prop::KeyValue(pair) => {
                let name = match &pair.key {
                    PropName::Ident(name) => name.sym.as_str(),
                    PropName::Str(name) => name.value.as_str().unwrap_or_default(),
                    _ => "",
                };
                self.0.compiles_templates |= name == "template" && may_be_markup(&pair.value);
                self.note_assignment(name, &pair.value);
            }
            _ => {}
        }
        property.visit_children_with(self);
    }

    fn visit_var_declarator(&mut self, variable: &VarDeclarator) {
        if let (Pat::Ident(name), Some(value)) = (&variable.name, &variable.init) {
            self.note_assignment(&name.sym, value);
        }
        variable.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        if let AssignTarget::Simple(target) = &assignment.left {
            match target {
                SimpleAssignTarget::Ident(name) => self.note_assignment(&name.sym, &assignment.right),
                SimpleAssignTarget::Member(MemberExpr { prop: MemberProp::Ident(name), .. }) => {
                    self.note_assignment(&name.sym, &assignment.right);
                }
                _ => {}
            }
        }
        assignment.visit_children_with(self);
    }
}

/// A template, or the selector of one. A slide's entry in a structure has a path under the same name.
fn may_be_markup(value: &Expr) -> bool {
    match literal(value) {
        Some(text) => text.trim_start().starts_with(['<', '#']),
        None => {
            !matches!(value, Expr::Lit(_) | Expr::Object(_) | Expr::Array(_) | Expr::Fn(_) | Expr::Arrow(_))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_mentions_and_comments_do_not() {
        let source = "import a from 'common/a.png'; // this.$navigator, Enabler.exit('No')
                      const url = 'https://' + 'a.test', b = require('common/b.png');
                      this.$structure.go(`steps/${number}.png`, 'wiz-' + kind); window.Enabler.exit('Yes')";
        let found = mentions(source, Dialect::Js);
        assert_eq!(Vec::from_iter(&found.strings), ["Yes", "https://a.test"]);
        assert_eq!(Vec::from_iter(found.sums), [["steps/", ".png"], ["wiz-", ""]]);
        assert_eq!(Vec::from_iter(found.assigned), [("url".to_owned(), "https://a.test".to_owned())]);
        assert_eq!(Vec::from_iter(found.exits), ["Yes"]);
        let has = |word| found.words.contains(word);
        assert_eq!(["$structure", "number", "$navigator"].map(has), [true, true, false]);
    }

    #[test]
    fn only_markup_needs_the_compiler() {
        for source in
            ["a = { template: ` <p/>` }", "a = { 'template': b }", "a = { template }", "Vue.compile(a)"]
        {
            assert!(mentions(source, Dialect::Js).compiles_templates, "{source}");
        }
        for source in ["a = { template: 'slides/a/index.vue' }", "a = 'template: b'", "pattern.compile(a)"] {
            assert!(!mentions(source, Dialect::Js).compiles_templates, "{source}");
        }
    }
}
