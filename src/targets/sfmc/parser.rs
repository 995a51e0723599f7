//! AMPscript's statements and expressions.

use super::Fault;
use super::guide::Tag;
use super::lexer::{Kind, Lexeme};
use super::syntax::{COMPARISONS, Expression, Located, Statement};
use super::value::Value;
use crate::graph::Code;

/// Far above real scripts, and low enough for the stack of the parser and of the interpreter.
const NESTING_LIMIT: usize = 64;
const BLOCK_ENDS: [&str; 4] = ["elseif", "else", "endif", "next"];
const OTHER_KEYWORDS: [&str; 11] =
    ["if", "then", "for", "to", "downto", "do", "set", "var", "and", "or", "not"];

pub fn parse<'a>(lexemes: &'a [Lexeme<'a>]) -> Result<Vec<Statement<'a>>, Fault> {
    let mut parser = Parser { lexemes, at: 0, start: 0, depth: 0 };
    let program = parser.block()?;
    parser.start = parser.at;
    match parser.peek() {
        None => Ok(program),
        Some(_) => Err(parser.fault("no `if` or `for` is open here")),
    }
}

struct Parser<'a> {
    lexemes: &'a [Lexeme<'a>],
    at: usize,
    /// The first lexeme of the statement being read.
    start: usize,
    depth: usize,
}

type Parsed<T> = Result<T, Fault>;

impl<'a> Parser<'a> {
    fn block(&mut self) -> Parsed<Vec<Statement<'a>>> {
        let mut statements = Vec::new();
        while let Some(kind) = self.peek()
            && !BLOCK_ENDS.iter().any(|word| self.sees(word))
            && !matches!(kind, Kind::Guide(_, Tag::ElseIf(_) | Tag::Else | Tag::EndIf))
        {
            self.start = self.at;
            statements.push(self.statement(kind)?);
        }
        Ok(statements)
    }

    fn statement(&mut self, first: &'a Kind<'a>) -> Parsed<Statement<'a>> {
        self.at += 1;
        Ok(match first {
            Kind::Markup(markup) => Statement::Markup(markup),
            Kind::Personalization(token) => Statement::Personalization(token),
            Kind::OtherScript(token) => Statement::OtherScript(token),
            Kind::Guide(_, Tag::If(test)) => self.nested(|parser| parser.guide_condition(test))?,
            Kind::Guide(_, Tag::Field(field)) => Statement::Output(field.clone()),
            Kind::Guide(_, Tag::Nothing) => Statement::Markup(""),
            Kind::Guide(token, Tag::Kept) => Statement::Markup(token.raw),
            Kind::Guide(token, Tag::Unknown) => Statement::UnknownTag(token),
            Kind::Guide(token, Tag::UnknownBranch) => {
                let message = "this test is not simulated, so the email shows as typed";
                return Err(Fault::new(Code::UnknownToken, message, token.raw));
            }
            Kind::Guide(..) => return Err(self.fault("this belongs to no open section")),
            Kind::Variable(_) if self.take("=") => Statement::Idle(self.located()?.source),
            Kind::OutputStart => {
                let value = self.located()?;
                if !matches!(self.peek(), Some(Kind::OutputEnd)) {
                    return Err(self.fault("only one function call can stand between `%%=` and `=%%`"));
                }
                self.at += 1;
                Statement::Output(value)
            }
            Kind::Word(word) if word.eq_ignore_ascii_case("var") => {
                Statement::Declare(self.separated(",", Self::variable)?)
            }
            Kind::Word(word) if word.eq_ignore_ascii_case("set") => {
                Statement::Set(self.assignee()?, self.located()?)
            }
            Kind::Word(word) if word.eq_ignore_ascii_case("if") => self.nested(Self::condition)?,
            Kind::Word(word) if word.eq_ignore_ascii_case("for") => self.nested(Self::repetition)?,
            Kind::Word(_) if self.sees("(") => {
                self.at -= 1;
                Statement::Call(self.located()?)
            }
            _ => {
                return Err(
                    self.fault("a statement starts with `set`, `var`, `if`, `for` or a function call")
                );
            }
        })
    }

    fn condition(&mut self) -> Parsed<Statement<'a>> {
        let first = self.located()?;
        let head = first.source;
        self.expect("then")?;
        let mut branches = vec![(Some(first), self.block()?)];
        while self.take("elseif") {
            self.start = self.at - 1;
            let test = self.located()?;
            self.expect("then")?;
            branches.push((Some(test), self.block()?));
        }
        if self.take("else") {
            branches.push((None, self.block()?));
        }
        self.close("endif", head)?;
        Ok(Statement::If(branches))
    }

    fn guide_condition(&mut self, first: &Located<'a>) -> Parsed<Statement<'a>> {
        let mut branches = vec![(Some(first.clone()), self.block()?)];
        loop {
            let next = self.peek();
            self.at += 1;
            let test = match next {
                Some(Kind::Guide(_, Tag::ElseIf(test))) => Some(test.clone()),
                Some(Kind::Guide(_, Tag::Else)) => None,
                Some(Kind::Guide(_, Tag::EndIf)) => return Ok(Statement::If(branches)),
                _ => {
                    let message = "this is never closed; end it with a tag such as `{{/if}}`";
                    return Err(Fault::new(Code::UnclosedCondition, message, first.source));
                }
            };
            branches.push((test, self.block()?));
        }
    }

    fn repetition(&mut self) -> Parsed<Statement<'a>> {
        let (variable, from) = (self.assignee()?, self.located()?);
        let step = if self.take("downto") { -1.0 } else { self.expect("to").map(|()| 1.0)? };
        let to = self.located()?;
        self.expect("do")?;
        let body = self.block()?;
        self.close("next", to.source)?;
        if matches!(self.peek(), Some(Kind::Variable(_))) {
            self.start = self.at - 1;
            if self.variable()? != variable {
                return Err(self.fault(&format!("the loop that ends here counts `@{variable}`")));
            }
        }
        Ok(Statement::For { variable, from, to, step, body })
    }

    fn close(&mut self, word: &str, head: &str) -> Parsed<()> {
        let unclosed =
            || Fault::new(Code::UnclosedCondition, &format!("this is never closed; add `{word}`"), head);
        self.take(word).then_some(()).ok_or_else(unclosed)
    }

    fn assignee(&mut self) -> Parsed<String> {
        let variable = self.variable()?;
        self.expect("=")?;
        Ok(variable)
    }

    fn variable(&mut self) -> Parsed<String> {
        let Some(Kind::Variable(name)) = self.peek() else {
            return Err(self.fault("a variable such as `@name` must follow"));
        };
        self.at += 1;
        Ok(name.to_lowercase())
    }

    fn located(&mut self) -> Parsed<Located<'a>> {
        let expression = self.expression()?;
        Ok(Located { expression, source: self.source() })
    }

    fn expression(&mut self) -> Parsed<Expression<'a>> {
        fn joined<'a>(
            mut parts: Vec<Expression<'a>>,
            join: fn(Vec<Expression<'a>>) -> Expression<'a>,
        ) -> Expression<'a> {
            if parts.len() == 1 { parts.remove(0) } else { join(parts) }
        }
        let all = |parser: &mut Self| Ok(joined(parser.separated("and", Self::comparison)?, Expression::All));
        self.nested(|parser| Ok(joined(parser.separated("or", all)?, Expression::Any)))
    }

    fn comparison(&mut self) -> Parsed<Expression<'a>> {
        if self.take("not") {
            return Ok(Expression::Not(Box::new(self.nested(Self::comparison)?)));
        }
        let left = self.operand()?;
        if self.sees("=") {
            return Err(self.fault("values are compared with `==`"));
        }
        match COMPARISONS.iter().find(|operator| self.take(operator)) {
            Some(operator) => Ok(Expression::Compare(operator, Box::new([left, self.operand()?]))),
            None => Ok(left),
        }
    }

    fn operand(&mut self) -> Parsed<Expression<'a>> {
        let is_keyword = BLOCK_ENDS.iter().chain(&OTHER_KEYWORDS).any(|word| self.sees(word));
        let expression = match self.peek() {
            Some(Kind::Variable(_)) => return self.variable().map(Expression::Variable),
            Some(Kind::Text(text)) => Expression::Constant(Value::from(text.as_ref())),
            Some(Kind::Number(number)) => Expression::Constant(number.clone()),
            Some(Kind::Attribute(name)) => Expression::Attribute(name),
            Some(Kind::Word(_)) if self.sees("true") || self.sees("false") => {
                Expression::Constant(Value::Bool(self.sees("true")))
            }
            Some(Kind::Word(name)) if !is_keyword => return self.attribute_or_call(name),
            Some(Kind::Symbol("(")) => {
                self.at += 1;
                let inner = self.expression()?;
                return self.expect(")").map(|()| inner);
            }
            _ => return Err(self.fault("a value must follow")),
        };
        self.at += 1;
        Ok(expression)
    }

    fn attribute_or_call(&mut self, name: &'a str) -> Parsed<Expression<'a>> {
        self.at += 1;
        if !self.take("(") {
            return Ok(Expression::Attribute(name));
        }
        // An optional argument may be left out between commas.
        let argument = |parser: &mut Self| {
            if parser.sees(",") { Ok(Expression::Constant(Value::Null)) } else { parser.expression() }
        };
        let arguments = if self.sees(")") { Vec::new() } else { self.separated(",", argument)? };
        self.expect(")")?;
        Ok(Expression::Call(name, arguments))
    }

    fn separated<T>(&mut self, separator: &str, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == NESTING_LIMIT {
            let message = format!("this is nested more than {NESTING_LIMIT} deep");
            return Err(Fault::new(Code::ScriptLimit, &message, self.source()));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn peek(&self) -> Option<&'a Kind<'a>> {
        self.lexemes.get(self.at).map(|lexeme| &lexeme.kind)
    }

    fn sees(&self, text: &str) -> bool {
        matches!(self.peek(), Some(Kind::Word(it) | Kind::Symbol(it)) if it.eq_ignore_ascii_case(text))
    }

    fn take(&mut self, text: &str) -> bool {
        let sees = self.sees(text);
        self.at += usize::from(sees);
        sees
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        self.take(text).then_some(()).ok_or_else(|| self.fault(&format!("`{text}` must follow")))
    }

    /// What has been read of the present statement.
    fn source(&self) -> &'a str {
        self.lexemes[self.start].through(&self.lexemes[self.at.saturating_sub(1).max(self.start)])
    }

    fn fault(&self, message: &str) -> Fault {
        Fault::new(Code::MalformedToken, message, self.source())
    }
}
