//! `vModel={target}` as the attributes and listeners that it stands for.

use swc_core::common::{DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::ExprFactory;

use super::data::{self, Attribute, Item, Name};
use super::{first_jsx, unsupported};
use crate::compile::lang::Fault;
use crate::compile::lang::script::build::{self, snippet};

pub fn expand(items: &mut Vec<Item>, tag: &str, input_type: &str) -> Result<(), Fault> {
    let is_model = |name: &str| Name::parse(name).directive().as_deref() == Some("model");
    let Some(Attribute { name, value, .. }) = take(items, is_model) else { return Ok(()) };
    let name = Name::parse(&name);
    let model = Model { target: value.unwrap_parens(), modifiers: &name.modifiers };
    if !matches!(model.target, Expr::Ident(_) | Expr::Member(_)) || first_jsx(model.target, true).is_some() {
        return Err(unsupported(
            "vModel needs something to assign to, such as {this.name}.",
            value.span_lo(),
        ));
    }
    match (tag, input_type) {
        ("select", _) => model.select(items),
        ("input", "checkbox") => model.checkbox(items)?,
        ("input", "radio") => model.radio(items)?,
        ("input" | "textarea", _) => model.text(items, input_type),
        _ => {
            model.component(items);
            return Ok(());
        }
    }
    let directives = build::array([data::directive_object("model", &name, value.clone())]);
    items.push(Item::Spread(build::object([build::property("directives", directives)])));
    Ok(())
}

fn take(items: &mut Vec<Item>, is_wanted: impl Fn(&str) -> bool) -> Option<Attribute> {
    let index = items.iter().position(|item| item.attribute().is_some_and(|found| is_wanted(&found.name)))?;
    if let Item::Attribute(attribute) = items.remove(index) { Some(attribute) } else { None }
}

/// Takes out an attribute that the model reads. It is used several times, so elements in it would multiply.
fn operand(items: &mut Vec<Item>, names: &[&str], default: &str) -> Result<Expr, Fault> {
    match take(items, |name| names.contains(&name)) {
        Some(Attribute { value, .. }) if first_jsx(&value, true).is_some() => Err(unsupported(
            "The value of an input cannot be an element. Use a string or data.",
            value.span_lo(),
        )),
        found => Ok(found.map_or_else(|| snippet(default, &[]), |attribute| attribute.value)),
    }
}

/// The model's listener runs before the author's own, which so sees the new value.
fn listen(items: &mut Vec<Item>, event: &str, body: &str, arguments: &[&Expr]) {
    items.insert(
        0,
        Item::bound(format!("on-{event}"), snippet(&format!("$event => {{ {body} }}"), arguments)),
    );
}

struct Model<'a> {
    target: &'a Expr,
    modifiers: &'a [&'a str],
}

impl Model<'_> {
    fn has(&self, modifier: &str) -> bool {
        self.modifiers.contains(&modifier)
    }

    fn as_number(&self, code: &str) -> String {
        if self.has("number") { format!("this._n({code})") } else { code.to_owned() }
    }

    fn assign(&self, code: &str, arguments: &[&Expr]) -> Expr {
        let value = snippet(code, arguments);
        match self.target {
            Expr::Member(MemberExpr { obj, prop: MemberProp::Ident(key), .. }) if !obj.is_this() => {
                snippet("this.$set($0, $1, $2)", &[obj, &key.sym.clone().into(), &value])
            }
            Expr::Member(MemberExpr { obj, prop: MemberProp::Computed(key), .. }) if !obj.is_this() => {
                snippet("this.$set($0, $1, $2)", &[obj, &key.expr, &value])
            }
            target => {
                let target = ParenExpr { span: DUMMY_SP, expr: Box::new(target.clone()) };
                value.make_assign_to(AssignOp::Assign, target.into())
            }
        }
    }

    fn component(&self, items: &mut Vec<Item>) {
        let value = if self.has("trim") { "typeof $$v === 'string' ? $$v.trim() : $$v" } else { "$$v" };
        let assignment = self.assign(&self.as_number(value), &[]);
        items.push(Item::bound(
            "model",
            snippet("{ value: $0, callback: $$v => { $1; } }", &[self.target, &assignment]),
        ));
    }

    fn select(&self, items: &mut Vec<Item>) {
        let value = self.as_number("'_value' in $$o ? $$o._value : $$o.value");
        let chosen = format!("const $$c = Array.from($event.target.selectedOptions, $$o => {value}); $0;");
        listen(items, "change", &chosen, &[&self.assign("$event.target.multiple ? $$c : $$c[0]", &[])]);
    }

    fn checkbox(&self, items: &mut Vec<Item>) -> Result<(), Fault> {
        let value = operand(items, &["value"], "null")?;
        let on = operand(items, &["true-value", "trueValue"], "true")?;
        let off = operand(items, &["false-value", "falseValue"], "false")?;
        let is_on = if matches!(on, Expr::Lit(Lit::Bool(Bool { value: true, .. }))) {
            "$0"
        } else {
            "this._q($0, $2)"
        };
        let checked = format!("Array.isArray($0) ? this._i($0, $1) > -1 : {is_on}");
        items.push(Item::bound("domProps-checked", snippet(&checked, &[self.target, &value, &on])));
        let body = format!(
            "const $$a = $0, $$on = $event.target.checked;
             if (!Array.isArray($$a)) return void $2;
             const $$v = {}, $$i = this._i($$a, $$v);
             if ($$on && $$i < 0) $3; else if (!$$on && $$i > -1) $4;",
            self.as_number("$1")
        );
        let toggle = self.assign("$$on ? $0 : $1", &[&on, &off]);
        let add = self.assign("$$a.concat([$$v])", &[]);
        let remove = self.assign("$$a.slice(0, $$i).concat($$a.slice($$i + 1))", &[]);
        listen(items, "change", &body, &[self.target, &value, &toggle, &add, &remove]);
        Ok(())
    }

    fn radio(&self, items: &mut Vec<Item>) -> Result<(), Fault> {
        let value = snippet(&self.as_number("$0"), &[&operand(items, &["value"], "null")?]);
        items.push(Item::bound("domProps-checked", snippet("this._q($0, $1)", &[self.target, &value])));
        listen(items, "change", "$0;", &[&self.assign("$0", &[&value])]);
        Ok(())
    }

    fn text(&self, items: &mut Vec<Item>, input_type: &str) {
        let value = if self.has("trim") { "$event.target.value.trim()" } else { "$event.target.value" };
        let (event, body) = match input_type {
            _ if self.has("lazy") => ("change", "$0;"),
            "range" => ("input", "$0;"),
            _ => ("input", "if (!$event.target.composing) $0;"),
        };
        items.push(Item::bound("domProps-value", self.target.clone()));
        listen(items, event, body, &[&self.assign(&self.as_number(value), &[])]);
        if self.has("trim") || self.has("number") {
            listen(items, "blur", "this.$forceUpdate();", &[]);
        }
    }
}
