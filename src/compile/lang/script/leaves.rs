//! A script as a flat list that says what it means, and nothing of how it is laid out.

use std::fmt::Debug;
use std::mem::{discriminant, take};

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{Dialect, parse};

#[derive(Debug, PartialEq)]
pub struct Leaf {
    pub text: String,
    pub is_string: bool,
    pub offset: usize,
    /// The properties and the variable whose value it is a part of, outermost first. A function starts afresh.
    pub names: Vec<String>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Leaves {
    /// Without the component's name. Empty for a script that exports nothing else.
    pub all: Vec<Leaf>,
    pub component_name: Option<String>,
    /// The local name and the specifier of each default import.
    pub imports: Vec<(String, String)>,
}

/// `None` if it does not parse.
pub fn of_script(source: &str, dialect: Dialect) -> Option<Leaves> {
    let program = parse::program(source, dialect).ok()?;
    let mut reader = Reader::default();
    if let Some(name) = options_of(&program).and_then(name_in) {
        reader.leaves.component_name = Some(name.value.to_string_lossy().into());
        reader.name_position = Some(name.span.lo);
    }
    program.visit_with(&mut reader);
    Some(reader.leaves)
}

/// What it exports as a component: at once, through a call such as `Vue.extend`, or through a variable.
fn options_of(program: &Program) -> Option<&ObjectLit> {
    let (statements, exported): (Vec<&Stmt>, _) = match program {
        Program::Script(script) => (script.body.iter().collect(), None),
        Program::Module(module) => {
            let mut declarations = module.body.iter().filter_map(ModuleItem::as_module_decl);
            let export = declarations.find_map(ModuleDecl::as_export_default_expr);
            (module.body.iter().filter_map(ModuleItem::as_stmt).collect(), export.map(|export| &export.expr))
        }
    };
    let mut assignments = statements.iter().filter_map(|statement| statement.as_expr()?.expr.as_assign());
    let assigned = assignments.find(|assignment| {
        let target = assignment.left.as_simple().and_then(SimpleAssignTarget::as_member);
        target.is_some_and(|target| target.prop.is_ident_with("exports"))
    });
    let mut value = exported.or(assigned.map(|assignment| &assignment.right))?.unwrap_parens();
    if let Expr::Ident(name) = value {
        let variables = statements.iter().filter_map(|statement| statement.as_decl()?.as_var());
        let is_it =
            |variable: &&VarDeclarator| variable.name.as_ident().is_some_and(|own| own.sym == name.sym);
        value = variables.flat_map(|variables| &variables.decls).find(is_it)?.init.as_deref()?;
    }
    if let Expr::Call(call) = value {
        value = &call.args.first()?.expr;
    }
    value.as_object()
}

fn name_in(options: &ObjectLit) -> Option<&Str> {
    let mut pairs = options.props.iter().filter_map(|property| property.as_prop()?.as_key_value());
    pairs.find(|pair| key_name(&pair.key).as_deref() == Some("name"))?.value.as_lit()?.as_str()
}

fn key_name(key: &PropName) -> Option<String> {
    match key {
        PropName::Ident(name) => Some(name.sym.to_string()),
        PropName::Str(name) => Some(name.value.to_string_lossy().into()),
        _ => None,
    }
}

/// Of a binding or a handler in a template. An object's own braces are left out.
pub fn of_expression(source: &str) -> Option<Vec<Leaf>> {
    let mut reader = Reader::default();
    if let Ok(script) = parse::fragment(&format!("({source}\n)"))
        && let [Stmt::Expr(statement)] = &script.body[..]
    {
        match statement.expr.unwrap_parens() {
            Expr::Object(object) => object.visit_children_with(&mut reader),
            other => other.visit_with(&mut reader),
        }
    } else {
        parse::fragment(&format!(" {source}")).ok()?.visit_with(&mut reader);
    }
    let unwrapped = |leaf: Leaf| Leaf { offset: leaf.offset.saturating_sub(1), ..leaf };
    Some(reader.leaves.all.into_iter().map(unwrapped).collect())
}

#[derive(Default)]
struct Reader {
    leaves: Leaves,
    names: Vec<String>,
    /// Of the string that is the component's name.
    name_position: Option<BytePos>,
    /// Of the last leaf, for the nodes that have no position of their own.
    offset: usize,
}

impl Reader {
    fn push(&mut self, text: String, is_string: bool, position: Option<BytePos>) {
        self.offset = position.map_or(self.offset, parse::offset);
        self.leaves.all.push(Leaf { text, is_string, offset: self.offset, names: self.names.clone() });
    }

    fn sign(&mut self, sign: impl Debug) {
        self.push(format!("{sign:?}"), false, None);
    }

    /// Its kind, its parts, and its end.
    fn node<T: Spanned + VisitWith<Self>>(&mut self, node: &T) {
        let kind = format!("{}{:?}", std::any::type_name::<T>(), discriminant(node));
        self.push(kind, false, Some(node.span_lo()));
        node.visit_children_with(self);
        self.push(")".to_owned(), false, Some(node.span_hi()));
    }

    fn named(&mut self, name: String, read: impl FnOnce(&mut Self)) {
        self.names.push(name);
        read(self);
        self.names.pop();
    }

    fn code(&mut self, read: impl FnOnce(&mut Self)) {
        let outside = take(&mut self.names);
        read(self);
        self.names = outside;
    }
}

impl Visit for Reader {
    fn visit_module_decl(&mut self, declaration: &ModuleDecl) {
        match declaration.as_export_default_expr().and_then(|export| export.expr.as_object()) {
            Some(options) => options.visit_children_with(self),
            None => self.node(declaration),
        }
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        for default in import.specifiers.iter().filter_map(ImportSpecifier::as_default) {
            self.leaves
                .imports
                .push((default.local.sym.to_string(), import.src.value.to_string_lossy().into()));
        }
        import.visit_children_with(self);
    }

    fn visit_import_specifier(&mut self, specifier: &ImportSpecifier) {
        self.node(specifier);
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        if !statement.is_empty() {
            self.node(statement);
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Paren(_) | Expr::Ident(_) | Expr::Lit(_) => expression.visit_children_with(self),
            _ => self.node(expression),
        }
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        self.node(pattern);
    }

    fn visit_prop(&mut self, property: &Prop) {
        let Prop::KeyValue(KeyValueProp { key, value }) = property else { return self.node(property) };
        let Some(name) = key_name(key) else { return self.node(property) };
        // `__label` is the Editor's mark on the items of a list.
        if Some(value.span_lo()) == self.name_position || name == "__label" {
            return;
        }
        self.named(name.clone(), |reader| {
            reader.push(format!("{name}:"), false, Some(key.span_lo()));
            value.visit_with(reader);
        });
    }

    fn visit_var_declarator(&mut self, variable: &VarDeclarator) {
        variable.name.visit_with(self);
        let name = variable.name.as_ident().map(|name| name.sym.to_string());
        self.named(name.unwrap_or_default(), |reader| variable.init.visit_with(reader));
    }

    fn visit_function(&mut self, function: &Function) {
        self.sign((function.is_async, function.is_generator));
        self.code(|reader| function.visit_children_with(reader));
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.sign(arrow.is_async);
        self.code(|reader| arrow.visit_children_with(reader));
    }

    fn visit_expr_or_spread(&mut self, item: &ExprOrSpread) {
        if item.spread.is_some() {
            self.sign("...");
        }
        item.visit_children_with(self);
    }

    fn visit_ident(&mut self, name: &Ident) {
        self.push(name.sym.to_string(), false, Some(name.span.lo));
    }

    fn visit_ident_name(&mut self, name: &IdentName) {
        self.push(format!(".{}", name.sym), false, Some(name.span.lo));
    }

    fn visit_str(&mut self, text: &Str) {
        self.push(text.value.to_string_lossy().into(), true, Some(text.span.lo));
    }

    fn visit_tpl_element(&mut self, text: &TplElement) {
        self.push(text.raw.replace('\r', ""), true, Some(text.span.lo));
    }

    fn visit_jsx_text(&mut self, text: &JSXText) {
        for word in text.raw.split_ascii_whitespace() {
            self.push(word.to_owned(), true, Some(text.span.lo));
        }
    }

    fn visit_lit(&mut self, literal: &Lit) {
        let text = match literal {
            Lit::Bool(value) => value.value.to_string(),
            Lit::Null(_) => "null".to_owned(),
            Lit::Num(number) => number.value.to_string(),
            Lit::BigInt(number) => format!("{}n", number.value),
            Lit::Regex(pattern) => format!("/{}/{}", pattern.exp, pattern.flags),
            _ => return literal.visit_children_with(self),
        };
        self.push(text, false, Some(literal.span_lo()));
    }

    fn visit_binary_op(&mut self, operator: &BinaryOp) {
        self.sign(operator);
    }

    fn visit_unary_op(&mut self, operator: &UnaryOp) {
        self.sign(operator);
    }

    fn visit_update_op(&mut self, operator: &UpdateOp) {
        self.sign(operator);
    }

    fn visit_assign_op(&mut self, operator: &AssignOp) {
        self.sign(operator);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(source: &str) -> Vec<String> {
        of_script(source, Dialect::Js).unwrap().all.into_iter().map(|leaf| leaf.text).collect()
    }

    #[test]
    fn layout_and_the_name_make_no_difference_and_meaning_does() {
        let original = texts("export default { name: 'a', data: () => ({ n: (1 + 2) * 3, name: 'x' }) }");
        let laid_out = "export default {\n name: \"b\", // why\n 'data': () => ({ n: ((1 + 2)) * 3.0, name: \"x\", }),\n};";
        assert_eq!(texts(laid_out), original);
        for changed in ["1 + 2 * 3, name: 'x'", "(1 - 2) * 3, name: 'x'", "(1 + 2) * 3, name: 'y'"] {
            assert_ne!(texts(&format!("export default {{ data: () => ({{ n: {changed} }}) }}")), original);
        }
        assert!(texts("export default { name: 'a' }").is_empty());
    }

    #[test]
    fn only_the_name_of_what_is_exported_is_the_components() {
        let forms = ["export default Vue.extend(X)", "const a = X; export default a", "module.exports = X"];
        for form in forms {
            let source = format!("const drug = {{ name: 'kept' }}; {}", form.replace('X', "{ name: 'own' }"));
            let found = texts(&source);
            assert!(found.contains(&"kept".to_owned()) && !found.contains(&"own".to_owned()), "{form}");
        }
    }
}
