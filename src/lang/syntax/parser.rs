//! Tokens to statements. The grammar, from the loosest binding to the tightest:
//!
//! ```text
//! statement  = names "=" expression | name "(" names ")" "=" expression | "?" name | expression
//!            | "function" name "(" names ")" block "end" | "return" [expression] | "break" | "continue"
//!            | "if" disjunction block {"elseif" disjunction block} ["else" block] "end"
//!            | "for" names "in" disjunction block "end" | "while" disjunction block "end"
//! expression = (name | "(" [names] ")") "->" expression
//!            | disjunction ["if" disjunction "else" expression]
//! disjunction = conjunction {"or" conjunction}
//! conjunction = negation {"and" negation}
//! negation   = "not" negation | range {relation range}
//! relation   = "==" | "!=" | "<" | "<=" | ">" | ">=" | ["not"] "in" | "∉" | "⊆" | "⊇"
//! range      = sum [".." sum ["by" sum]]
//! sum        = meet {("+" | "-") meet}
//! meet       = product {"∩" product}
//! product    = signed {["*" | "/" | "//" | "%"] signed}
//! signed     = ("+" | "-") signed | postfix ["^" signed]
//! postfix    = primary {"(" arguments ")" | "[" arguments "]" | superscript}
//! primary    = number | string | name | "true" | "false" | "(" expression ")"
//!            | "{" item {"," item} "}" | "⟨" arguments "⟩" | "<" range {"," range} ">"
//!            | "[" [item ({"," item} | {"for" names "in" disjunction | "if" disjunction})] "]"
//!            | "\frac" primary primary | "√" primary
//! argument   = name "=" expression | item
//! item       = expression {"=" expression}
//! ```
//!
//! `by` is no keyword: it is a name wherever no range ends before it or no step follows it.

use super::diagnostic::{At, Diagnostic, Outcome, Source, Span};
use super::dialect::Dialect;
use super::lexer::{self, BLACKBOARD, Brackets, Kind, Lexer, Token};
use super::mistakes;
use super::tree::{Definition, Expr, ExprKind, Name, Spelling, Statement};
use engine::control::{Control, Error, limits};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use values::render::tex::greek_letter;

/// How many names a parser remembers. In Singular's short form, `x2y3`, each term has a new one.
const SHARED_NAMES: usize = 1 << 14;

/// The tokens that the grammar sees, made as they are needed.
#[derive(Clone)]
struct Tokens<'a> {
    text: &'a str,
    dialect: &'a Dialect,
    lexer: Lexer<'a>,
    brackets: Brackets,
    watcher: Option<Watcher<'a>>,
}

/// It is shown each token once, comments and line ends included.
type Watcher<'a> = &'a dyn Fn(Token);

impl<'a> Tokens<'a> {
    fn new(text: &'a str, part: Span, is_one_line: bool, dialect: &'a Dialect) -> Self {
        let (lexer, brackets) = (Lexer::new(text, part), Brackets::new(is_one_line));
        Self { text, dialect, lexer, brackets, watcher: None }
    }

    fn next(&mut self) -> Token {
        loop {
            let token = self.lexer.token(|token| self.dialect.end(token, self.text));
            self.watcher.inspect(|watch| watch(token));
            if self.brackets.admit(token.kind) {
                return token;
            }
        }
    }
}

pub(crate) struct Parser<'a> {
    pub source: &'a Arc<Source>,
    pub control: &'a Control,
    pub previous: Span,
    /// The next two tokens, and then the others.
    window: [Token; 2],
    tokens: Tokens<'a>,
    pub depth: usize,
    /// In the condition of an `if` or a loop, outside all brackets.
    pub in_header: bool,
    /// In the last item of a range, outside all brackets, where `by` may bring a step.
    pub in_range_end: bool,
    /// Directly inside `⟨…⟩`, where `(f, g)` is a vector.
    pub in_angles: bool,
    /// How many summands have been kept as trees, in all sums together.
    pub kept_summands: usize,
    in_loop: bool,
    in_function: bool,
    /// The keyword of the first block whose `end` is indented less. If an `end` is missing, it is
    /// most likely this block's.
    outdented_block: Option<Span>,
    names: FxHashMap<&'a str, Name>,
}

pub(crate) fn parse(source: &Arc<Source>, control: &Control) -> Outcome<Vec<Statement>> {
    parse_watched(source, None, control)
}

pub(crate) fn parse_watched(
    source: &Arc<Source>,
    watcher: Option<Watcher>,
    control: &Control,
) -> Outcome<Vec<Statement>> {
    let tokens = Tokens::new(&source.text, Span::whole(&source.text), false, &Dialect::Cell);
    let mut parser = Parser::of_tokens(source, Tokens { watcher, ..tokens }, control);
    let program = parser.block()?;
    parser.expect_end("a statement").map(|()| program)
}

/// The function that a text defines. An anonymous one may have stood in brackets, where its lines
/// went on.
pub(crate) fn parse_definition(
    source: &Arc<Source>,
    control: &Control,
) -> Outcome<Arc<Definition>> {
    let mut parser = Parser::new(source, Span::whole(&source.text), true, &Dialect::Cell, control);
    let function = match parser.anonymous_function()? {
        Some(function) => Some(function).filter(|_| parser.peek() == Kind::End),
        None => match <[_; 1]>::try_from(parse(source, control)?) {
            Ok([Statement::Assignment(_, _, function)]) => Some(function),
            _ => None,
        },
    };
    let Some(Expr { kind: ExprKind::Function(definition), .. }) = function else {
        return Err(Error::invalid("the text of a function is not one definition").into());
    };
    Ok(definition)
}

/// The name that a token stands for, with a letter in the place of a TeX command.
fn spelling(token: &str) -> Name {
    let (command, rest) = token.split_at(token.find('_').unwrap_or(token.len()));
    let greek = command.strip_prefix('\\').and_then(greek_letter).map(String::from);
    let blackboard = BLACKBOARD.iter().find(|(tex, _)| *tex == command);
    match greek.as_deref().or(blackboard.map(|(_, letter)| *letter)) {
        Some(letter) => Spelling::new(&format!("{letter}{rest}")),
        None => Spelling::new(token),
    }
}

/// The names that occur in a text.
pub(crate) fn names_in(text: &str) -> impl Iterator<Item = Name> {
    let names = lexer::tokens(text).filter(|token| token.kind == Kind::Name);
    names.map(|token| spelling(token.span.of(text)))
}

impl<'a> Parser<'a> {
    /// For a part of the source. Line ends inside brackets are dropped, or all if `is_one_line`.
    pub fn new(
        source: &'a Arc<Source>,
        part: Span,
        is_one_line: bool,
        dialect: &'a Dialect,
        control: &'a Control,
    ) -> Self {
        Self::of_tokens(source, Tokens::new(&source.text, part, is_one_line, dialect), control)
    }

    fn of_tokens(source: &'a Arc<Source>, mut tokens: Tokens<'a>, control: &'a Control) -> Self {
        let window = [tokens.next(), tokens.next()];
        Self {
            source,
            control,
            previous: window[0].span,
            window,
            tokens,
            depth: 0,
            in_header: false,
            in_range_end: false,
            in_angles: false,
            kept_summands: 0,
            in_loop: false,
            in_function: false,
            outdented_block: None,
            names: FxHashMap::default(),
        }
    }

    pub fn dialect(&self) -> &Dialect {
        self.tokens.dialect
    }

    /// Whether this is in a loop or a function, and so may run many times.
    pub fn is_repeated(&self) -> bool {
        self.in_loop || self.in_function
    }

    /// The tokens from here on, without taking them.
    fn upcoming(&self) -> impl Iterator<Item = Token> + use<'a> {
        let mut later = Tokens { watcher: None, ..self.tokens.clone() };
        self.window.into_iter().chain(std::iter::repeat_with(move || later.next()))
    }

    #[inline]
    pub fn ahead(&self, count: usize) -> Token {
        match self.window.get(count) {
            Some(token) => *token,
            None => self.upcoming().nth(count).expect("the tokens go on for ever"),
        }
    }

    #[inline]
    pub fn peek(&self) -> Kind {
        self.window[0].kind
    }

    /// Takes a token, unless the input has ended.
    pub fn advance(&mut self) -> Span {
        if !matches!(self.peek(), Kind::End) {
            self.previous = self.window[0].span;
            self.window = [self.window[1], self.tokens.next()];
        }
        self.previous
    }

    #[inline]
    pub fn eat(&mut self, mark: &'static str) -> bool {
        let is_there = self.peek() == Kind::Mark(mark);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Takes the operator ahead, if it is one of these, and gives its meaning. A line goes on after it.
    #[inline]
    pub fn one_of<T: Copy>(&mut self, operators: &[(&'static str, T)]) -> Option<T> {
        let Kind::Mark(ahead) = self.peek() else { return None };
        let (_, meaning) = operators.iter().find(|(mark, _)| *mark == ahead)?;
        self.advance();
        while matches!(self.peek(), Kind::Newline) {
            self.advance();
        }
        Some(*meaning)
    }

    /// Takes this operator, if it is ahead. A line goes on after it.
    #[inline]
    pub fn operator(&mut self, mark: &'static str) -> bool {
        self.one_of(&[(mark, ())]).is_some()
    }

    pub fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let Token { kind, span } = self.ahead(0);
        let found: String = span.of(&self.source.text).chars().take(30).collect();
        let error = Error::invalid(match kind {
            Kind::Invalid(what) => what.into(),
            Kind::End => format!("expected {wanted}, but the input ends"),
            Kind::Newline => format!("expected {wanted}, but the line ends"),
            _ => format!("expected {wanted}, but found `{found}`"),
        });
        if kind == Kind::End {
            return Diagnostic::placed(error, self.source, self.previous).incomplete_if(true);
        }
        let (before, rest) = self.source.text.split_at(span.start as usize);
        let error = mistakes::for_token(before, rest, wanted).unwrap_or(error);
        Diagnostic::placed(error, self.source, span)
    }

    pub fn expect(&mut self, mark: &'static str) -> Outcome<Span> {
        if self.eat(mark) { Ok(self.previous) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    /// Fails unless the input has ended. The error says what else could have come.
    pub fn expect_end(&self, wanted: &str) -> Outcome<()> {
        if self.peek() == Kind::End { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// Counts one more level of the tree, and gives the depth that the caller has to restore.
    pub fn deepen(&mut self) -> Outcome<usize> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(Error::too_large("the depth of nesting", limits::NESTING))
                .at(self.source, self.ahead(0).span);
        }
        Ok(self.depth - 1)
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let depth = self.deepen()?;
        let parsed = parse(self);
        self.depth = depth;
        parsed
    }

    pub fn name(&mut self) -> Outcome<Name> {
        if self.peek() != Kind::Name {
            return Err(self.unexpected("a name"));
        }
        let (source, span) = (self.source, self.advance());
        let dialect = self.tokens.dialect;
        let spell = |text: &&str| {
            dialect.respelled(text).map_or_else(|| spelling(text), |name| Spelling::new(&name))
        };
        if self.names.len() >= SHARED_NAMES {
            self.names.clear();
        }
        Ok(self.names.entry(span.of(&source.text)).or_insert_with_key(spell).clone())
    }

    /// One or more names, with or without brackets around them.
    pub fn names(&mut self) -> Outcome<Vec<Name>> {
        let (is_bracketed, mut names) = (self.eat("("), vec![self.name()?]);
        while self.eat(",") {
            self.control.check()?;
            names.push(self.name()?);
        }
        if is_bracketed {
            self.expect(")")?;
        }
        Ok(names)
    }

    /// Statements up to a word that ends a block.
    fn block(&mut self) -> Outcome<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            self.control.check()?;
            match self.peek() {
                Kind::Newline | Kind::Mark(";") => _ = self.advance(),
                Kind::End | Kind::Mark("end" | "else" | "elseif") => return Ok(statements),
                _ => {
                    statements.push(self.statement()?);
                    // msolve and Maple end a list with a colon.
                    if self.previous.of(&self.source.text) == "]" {
                        self.eat(":");
                    }
                    if !self.is_at_statement_end() {
                        return Err(self.unexpected("an operator or the end of the statement"));
                    }
                }
            }
        }
    }

    fn is_at_statement_end(&self) -> bool {
        let kind = self.peek();
        matches!(kind, Kind::Newline | Kind::End | Kind::Mark(";" | "end" | "else" | "elseif"))
    }

    /// Takes the `end` of the block that begins with this keyword.
    fn end_of(&mut self, keyword: Span) -> Outcome<()> {
        let text = &self.source.text;
        if self.peek() == Kind::End {
            let keyword = self.outdented_block.unwrap_or(keyword);
            let message = format!("this `{}` is not closed by `end`", keyword.of(text));
            let diagnostic = Diagnostic::placed(Error::invalid(message), self.source, keyword);
            return Err(diagnostic.incomplete_if(true));
        }
        let indentation = |word: Span| {
            let before = &text[..word.start as usize];
            let line_start = before.trim_end_matches([' ', '\t']);
            line_start.ends_with('\n').then_some(before.len() - line_start.len())
        };
        let end = self.expect("end")?;
        if indentation(end).is_some() && indentation(end) < indentation(keyword) {
            self.outdented_block.get_or_insert(keyword);
        }
        Ok(())
    }

    fn body(&mut self, keyword: Span, in_loop: bool, in_function: bool) -> Outcome<Vec<Statement>> {
        let outer = (self.in_loop, self.in_function);
        (self.in_loop, self.in_function) = (in_loop, in_function);
        let body = self.nested(Self::block)?;
        (self.in_loop, self.in_function) = outer;
        self.end_of(keyword).map(|()| body)
    }

    fn header(&mut self) -> Outcome<Expr> {
        self.in_header = true;
        // An `if` after it begins the block.
        let condition = self.disjunction();
        self.in_header = false;
        condition
    }

    /// How many tokens from `from` on are names between commas.
    fn names_ahead(&self, from: usize) -> usize {
        let wanted = [Kind::Name, Kind::Mark(",")].into_iter().cycle();
        let pairs = self.upcoming().skip(from).zip(wanted);
        pairs.take_while(|(token, kind)| token.kind == *kind).count()
    }

    fn function(
        &mut self,
        start: Span,
        body: impl FnOnce(&mut Self) -> Outcome<Vec<Statement>>,
    ) -> Outcome<Statement> {
        let (name, place) = (self.name()?, self.previous);
        let parameters = self.parameters()?;
        let body = body(self)?;
        let function = self.definition(start, Some(name.clone()), parameters, body);
        Ok(Statement::Assignment(vec![name], place, function))
    }

    fn parameters(&mut self) -> Outcome<Vec<Name>> {
        self.expect("(")?;
        let parameters = if self.peek() == Kind::Name { self.names()? } else { Vec::new() };
        self.expect(")").map(|_| parameters)
    }

    fn definition(
        &self,
        start: Span,
        name: Option<Name>,
        parameters: Vec<Name>,
        body: Vec<Statement>,
    ) -> Expr {
        let (span, source) = (start.to(self.previous), self.source.clone());
        let definition = Definition { name, span, parameters, body, source };
        Expr { kind: ExprKind::Function(definition.into()), span }
    }

    /// Whether the tokens from `from` on are names in round brackets, and then this mark.
    fn has_parameters_before(&self, from: usize, mark: &'static str) -> bool {
        let is = |count: usize, mark| self.ahead(count).kind == Kind::Mark(mark);
        if !is(from, "(") {
            return false;
        }
        let close = from + 1 + self.names_ahead(from + 1);
        is(close, ")") && is(close + 1, mark)
    }

    /// `x -> …` or `(a, b) -> …`, if one is ahead.
    pub fn anonymous_function(&mut self) -> Outcome<Option<Expr>> {
        let start = self.ahead(0).span;
        let parameters = if self.peek() == Kind::Name && self.ahead(1).kind == Kind::Mark("->") {
            vec![self.name()?]
        } else if self.has_parameters_before(0, "->") {
            self.parameters()?
        } else {
            return Ok(None);
        };
        self.operator("->");
        let body = vec![Statement::Return(Some(self.nested(Self::expression)?))];
        Ok(Some(self.definition(start, None, parameters, body)))
    }

    fn conditional(&mut self, keyword: Span) -> Outcome<Statement> {
        let mut branches = vec![(self.header()?, self.nested(Self::block)?)];
        while self.eat("elseif") {
            branches.push((self.header()?, self.nested(Self::block)?));
        }
        let otherwise = if self.eat("else") { self.nested(Self::block)? } else { Vec::new() };
        self.end_of(keyword).map(|()| Statement::If(branches, otherwise))
    }

    fn optional_expression(&mut self) -> Outcome<Option<Expr>> {
        if self.is_at_statement_end() { Ok(None) } else { self.expression().map(Some) }
    }

    fn statement(&mut self) -> Outcome<Statement> {
        let Token { kind, span } = self.ahead(0);
        if kind == Kind::Name && self.ahead(self.names_ahead(0)).kind == Kind::Mark("=") {
            let names = self.names()?;
            let place = span.to(self.previous);
            self.operator("=");
            return Ok(Statement::Assignment(names, place, self.expression()?));
        }
        if kind == Kind::Name && self.has_parameters_before(1, "=") {
            return self.function(span, |parser| {
                parser.operator("=");
                Ok(vec![Statement::Return(Some(parser.expression()?))])
            });
        }
        let Kind::Mark(
            word @ ("if" | "for" | "while" | "function" | "return" | "break" | "continue" | "?"),
        ) = kind
        else {
            let value = self.expression()?;
            return Ok(Statement::Expression { value, is_shown: self.peek() != Kind::Mark(";") });
        };
        self.advance();
        let misplaced = |inside: &str| {
            Err(Error::invalid(format!("`{word}` stands only inside {inside}")))
                .at(self.source, span)
        };
        match word {
            "if" => self.conditional(span),
            "while" => {
                Ok(Statement::While(self.header()?, self.body(span, true, self.in_function)?))
            }
            "for" => {
                let (names, list) = (self.names()?, self.expect("in").and_then(|_| self.header())?);
                Ok(Statement::For(names, list, self.body(span, true, self.in_function)?))
            }
            "function" => self.function(span, |parser| parser.body(span, false, true)),
            "return" if !self.in_function => misplaced("a function"),
            "return" => Ok(Statement::Return(self.optional_expression()?)),
            "?" => {
                let kind = ExprKind::call_of("help", span, self.optional_expression()?);
                Ok(Statement::Expression { value: Expr { kind, span }, is_shown: true })
            }
            _ if !self.in_loop => misplaced("a loop"),
            "break" => Ok(Statement::Break),
            _ => Ok(Statement::Continue),
        }
    }
}
