//! What a `require(...)`, `require.context(...)` or `import(...)` call asks for, as webpack reads it.

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::*;

use crate::compile::lang::ContextRequest;

pub enum Wanted {
    Module(String),
    /// Its offset, and whether it is optional, are left for the caller to fill.
    Context(ContextRequest),
}

/// `None` for any other call. Each comes with its position; a path that is wholly computed wants nothing.
/// `is_require` tells the module system's `require` from another function, and `truth` decides a condition.
pub fn wanted_by(
    call: &CallExpr,
    is_require: impl Fn(&Expr) -> bool,
    truth: impl Fn(&Expr) -> Option<bool>,
) -> Option<Vec<(Wanted, BytePos)>> {
    let first = &call.args.first()?.expr;
    if let Some(callee) = call.callee.as_expr().filter(|callee| !is_require(callee)) {
        let method = callee.as_member().filter(|method| is_require(&method.obj))?;
        if method.prop.is_ident_with("context") {
            let context = explicit_context(&call.args);
            return Some(Vec::from_iter(context.map(|context| (Wanted::Context(context), first.span_lo()))));
        }
        if !method.prop.is_ident_with("resolve") {
            return None;
        }
    } else if call.callee.is_super_() {
        return None;
    }
    let mut wanted = Vec::new();
    let mut paths = vec![&**first];
    while let Some(path) = paths.pop() {
        match path.unwrap_parens() {
            Expr::Cond(choice) => match truth(&choice.test) {
                Some(holds) => paths.push(if holds { &choice.cons } else { &choice.alt }),
                None => paths.extend([&*choice.alt, &*choice.cons]),
            },
            _ => wanted.extend(by_path(path).map(|found| (found, path.span_lo()))),
        }
    }
    Some(wanted)
}

/// The value of a string that is written out in full.
pub fn literal(expr: &Expr) -> Option<String> {
    let mut parts = fixed_parts(expr);
    parts.pop().filter(|_| parts.is_empty())
}

fn explicit_context(arguments: &[ExprOrSpread]) -> Option<ContextRequest> {
    let argument = |index: usize| arguments.get(index).map(|argument| argument.expr.unwrap_parens());
    let recursive = match argument(1) {
        None => true,
        Some(Expr::Lit(Lit::Bool(flag))) => flag.value,
        Some(_) => return None,
    };
    let (pattern, flags) = match argument(2) {
        None => (r"^\./.*$".to_owned(), String::new()),
        Some(Expr::Lit(Lit::Regex(regex))) => (regex.exp.to_string(), regex.flags.to_string()),
        Some(_) => return None,
    };
    Some(ContextRequest {
        directory: literal(argument(0)?)?,
        recursive,
        pattern,
        flags,
        ..ContextRequest::default()
    })
}

fn by_path(path: &Expr) -> Option<Wanted> {
    let mut parts = fixed_parts(path);
    if parts.len() == 1 {
        return parts.pop().map(Wanted::Module);
    }
    let last = parts.last_mut()?;
    let query = last.split_off(last.find('?').unwrap_or(last.len()));
    let slash = parts[0].rfind(['/', '\\']).filter(|_| !parts[0].contains("//"))?;
    let directory: String = parts[0].drain(..=slash).collect();
    let fixed: Vec<String> = parts.iter().map(|part| escape_for_regex(part)).collect();
    let pattern = format!(r"^\./{}$", fixed.join(".*"));
    Some(Wanted::Context(ContextRequest {
        directory,
        recursive: true,
        pattern,
        query,
        ..ContextRequest::default()
    }))
}

/// The known stretches of a string expression; between each two stands something unknown.
pub fn fixed_parts(expr: &Expr) -> Vec<String> {
    fn text(parts: &mut [String], more: &str) {
        if let Some(last) = parts.last_mut() {
            last.push_str(more);
        }
    }
    fn walk(expr: &Expr, parts: &mut Vec<String>) {
        match expr.unwrap_parens() {
            Expr::Lit(Lit::Str(string)) => text(parts, &string.value.to_string_lossy()),
            Expr::Bin(BinExpr { op: BinaryOp::Add, left, right, .. }) => {
                walk(left, parts);
                walk(right, parts);
            }
            Expr::Tpl(template) => {
                for (index, quasi) in template.quasis.iter().enumerate() {
                    if let Some(cooked) = &quasi.cooked {
                        text(parts, &cooked.to_string_lossy());
                    }
                    if let Some(inner) = template.exprs.get(index) {
                        walk(inner, parts);
                    }
                }
            }
            // As Babel writes a template literal.
            Expr::Call(call) if concat_receiver(call).is_some() => {
                let arguments = call.args.iter().map(|argument| &*argument.expr);
                for operand in concat_receiver(call).into_iter().chain(arguments) {
                    walk(operand, parts);
                }
            }
            // Two unknowns in a row are one.
            _ if parts.len() > 1 && parts.last().is_some_and(String::is_empty) => {}
            _ => parts.push(String::new()),
        }
    }
    let mut parts = vec![String::new()];
    walk(expr, &mut parts);
    parts
}

/// The string in `'a'.concat(b)`.
fn concat_receiver(call: &CallExpr) -> Option<&Expr> {
    let method = call.callee.as_expr()?.as_member().filter(|method| method.prop.is_ident_with("concat"))?;
    matches!(*method.obj, Expr::Lit(Lit::Str(_)) | Expr::Call(_)).then_some(&*method.obj)
}

fn escape_for_regex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if r"\^$.*+?()[]{}|".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
