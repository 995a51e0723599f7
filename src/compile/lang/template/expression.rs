//! Parses the JavaScript in a template, and collects what it refers to.

use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith, noop_visit_type};

use super::decoded::Decoded;
use super::{Goto, Template, assets, newer_syntax};
use crate::compile::lang::script::mentions::Reader;
use crate::compile::lang::script::old_safari::newer_features;
use crate::compile::lang::script::parse::{self, Refusal};
use crate::compile::lang::script::requests::{self, Wanted};
use crate::compile::lang::{ContextRequest, Fault, Request, Syntax};
use crate::graph::Code;

pub struct Scanner<'a> {
    value: &'a Decoded<'a>,
    template: &'a mut Template,
    /// The attribute that receives a string found here unchanged (empty if none does),
    /// or `None` where a string is no path.
    pub receiver: Option<&'a str>,
    /// As in `AssetUse`, for a string found here.
    pub prop: Option<String>,
    /// Added to a position of the last parse, gives an offset in `value`.
    shift: isize,
}

impl<'a> Scanner<'a> {
    pub fn new(value: &'a Decoded<'a>, template: &'a mut Template) -> Self {
        Self { value, template, receiver: Some(""), prop: None, shift: 0 }
    }

    pub fn expression(&mut self, code: &str) {
        if !self.can_skip(code.trim()) {
            let parsed = self.parse("(", code.trim_end().trim_end_matches(';'), "\n)");
            self.collect(code, parsed);
        }
    }

    /// A function, or statements.
    pub fn handler(&mut self, code: &str) {
        if !self.can_skip(code) {
            let parsed = self.parse("(", code, "\n)").or_else(|_| self.parse("", code, ""));
            self.collect(code, parsed);
        }
    }

    /// With their parentheses.
    pub fn arguments(&mut self, code: &str) {
        let parsed = self.parse("f", code, "");
        self.collect(code, parsed);
    }

    pub fn parameters(&mut self, code: &str) {
        let parsed = self.parse("function f(", code, "\n){}");
        self.collect(code, parsed);
    }

    pub fn goto(&mut self, code: &str) {
        let parsed = self.parse("(", code, "\n)");
        let value = parsed.as_ref().ok().and_then(|script| script.body.first()?.as_expr());
        let (slide, chapter) = match value.map(|statement| statement.expr.unwrap_parens()) {
            Some(Expr::Object(object)) => (property(object, "slide"), property(object, "chapter")),
            other => (other.and_then(requests::literal), None),
        };
        if slide.is_some() || chapter.is_some() {
            self.template.gotos.push(Goto { slide, chapter, offset: self.value.source_range(code).start });
        }
        self.collect(code, parsed);
    }

    fn can_skip(&self, code: &str) -> bool {
        self.template.mentions.is_none() && is_plain(code)
    }

    fn parse(&mut self, before: &str, code: &str, after: &str) -> Result<Script, Refusal> {
        self.shift = self.value.offset_of(code).cast_signed() - before.len().cast_signed();
        parse::fragment(&[before, code, after].concat())
    }

    fn collect(&mut self, code: &str, parsed: Result<Script, Refusal>) {
        match parsed {
            Ok(script) => {
                script.visit_with(self);
                if let Some(mentions) = &mut self.template.mentions {
                    script.visit_with(&mut Reader(mentions));
                }
                if let Some((syntax, position)) = newer_syntax::find(&script) {
                    let offset = self.value.source_offset(self.offset(position));
                    self.template.unportable.push((syntax, offset));
                }
                self.note_newer_features(&script);
            }
            Err(refusal) => {
                let start = self.value.offset_of(code);
                let inside = refusal.offset().saturating_add_signed(self.shift).saturating_sub(start);
                let offset = self.value.source_offset(start + code.floor_char_boundary(inside));
                self.template.faults.push(match refusal {
                    Refusal::Syntax { reason, .. } => {
                        let message =
                            format!("This is not valid JavaScript: {reason}. Correct the expression.");
                        Fault::new(Code::InvalidExpression, message, offset)
                    }
                    Refusal::Limit(fault) => Fault { offset, ..fault },
                });
            }
        }
    }

    fn note_newer_features(&mut self, script: &Script) {
        for mut feature in newer_features(script) {
            feature.offset = self.value.source_offset(feature.offset.saturating_add_signed(self.shift));
            if self.template.newer_features.iter().all(|earlier| earlier.name != feature.name) {
                self.template.newer_features.push(feature);
            }
        }
    }

    fn offset(&self, position: BytePos) -> usize {
        parse::offset(position).saturating_add_signed(self.shift)
    }

    /// `meant` is its value, without the escapes.
    fn string(&mut self, quoted: Span, meant: Option<&str>) {
        let value = self.value;
        let content = value.text.get(self.offset(quoted.lo) + 1..self.offset(quoted.hi).saturating_sub(1));
        if let (Some(receiver), Some(content)) = (self.receiver, content) {
            let holder = assets::Holder { prop: self.prop.as_deref(), is_bound: true };
            assets::in_string(receiver, &holder, content, value, &mut self.template.assets);
            let whole =
                self.template.assets.last_mut().filter(|asset| asset.range == value.source_range(content));
            if let Some((asset, meant)) = whole.zip(meant) {
                meant.clone_into(&mut asset.url);
            }
        }
    }

    fn with_receiver(&mut self, receiver: Option<&'a str>, visit: impl FnOnce(&mut Self)) {
        let outer = self.receiver;
        self.receiver = outer.and(receiver);
        visit(self);
        self.receiver = outer;
    }
}

impl Visit for Scanner<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, expr: &Expr) {
        let receiver = match expr {
            Expr::Lit(Lit::Str(string)) => return self.string(string.span, string.value.as_str()),
            Expr::Tpl(template) if template.exprs.is_empty() => return self.string(template.span, None),
            Expr::Paren(_) | Expr::Cond(_) => self.receiver,
            Expr::Bin(binary) if binary.op.may_short_circuit() => self.receiver,
            Expr::Bin(_) | Expr::Tpl(_) | Expr::Member(_) => None,
            _ => Some(""),
        };
        let is_literal = matches!(expr, Expr::Paren(_) | Expr::Array(_) | Expr::Object(_));
        let outer = self.prop.take_if(|_| !is_literal);
        self.with_receiver(receiver, |scanner| expr.visit_children_with(scanner));
        if !is_literal {
            self.prop = outer;
        }
    }

    fn visit_key_value_prop(&mut self, pair: &KeyValueProp) {
        let outer = self.prop.take();
        pair.key.visit_with(self);
        self.prop = outer.as_ref().zip(key_name(&pair.key)).map(|(path, key)| format!("{path}.{key}"));
        pair.value.visit_with(self);
        self.prop = outer;
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let wanted = requests::wanted_by(call, |callee| callee.is_ident_ref_to("require"), |_| None);
        let takes_paths = wanted.is_none() && !is_translation(call);
        for (wanted, position) in wanted.into_iter().flatten() {
            let offset = self.value.source_offset(self.offset(position));
            match wanted {
                Wanted::Module(specifier) => self.template.requests.push(Request {
                    specifier,
                    syntax: Syntax::Require,
                    optional: false,
                    offset,
                }),
                Wanted::Context(context) => self.template.contexts.push(ContextRequest { offset, ..context }),
            }
        }
        self.with_receiver(takes_paths.then_some(""), |scanner| call.visit_children_with(scanner));
    }
}

pub fn is_translation(call: &CallExpr) -> bool {
    let name = match call.callee.as_expr().map(|callee| &**callee) {
        Some(Expr::Ident(name)) => &name.sym,
        Some(Expr::Member(MemberExpr { prop: MemberProp::Ident(name), .. })) => &name.sym,
        _ => return false,
    };
    matches!(name.as_str(), "$t" | "$tc" | "$te")
}

fn property(object: &ObjectLit, name: &str) -> Option<String> {
    object.props.iter().filter_map(|prop| prop.as_prop()?.as_key_value()).find_map(|pair| {
        if key_name(&pair.key) == Some(name) { requests::literal(&pair.value) } else { None }
    })
}

fn key_name(key: &PropName) -> Option<&str> {
    match key {
        PropName::Ident(key) => Some(&key.sym),
        PropName::Str(key) => key.value.as_str(),
        _ => None,
    }
}

/// `$t('key')`, `true`, `false` and whole numbers: most of a slide's expressions, valid and referring to nothing.
fn is_plain(code: &str) -> bool {
    let key = code.strip_prefix("$t('").and_then(|rest| rest.strip_suffix("')"));
    key.is_some_and(|key| !key.contains(['\'', '\\', '\n', '\r']))
        || matches!(code, "true" | "false")
        || (!code.is_empty() && code.bytes().all(|byte| byte.is_ascii_digit()))
}
