//! The syntax tree. Chains of one precedence are flat, so a long sum is not a deep tree.

use super::diagnostic::{Source, Span};
use super::dialect::Dialect;
use engine::algebra::text::commas;
use engine::algebra::{Rational, canonical_name};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use values::operations::{Operator, Relation, Sign};

#[derive(Debug)]
pub(crate) struct Spelling {
    pub written: String,
    /// The same for `x1`, `x_1`, `x_{1}` and `x₁`.
    pub key: String,
    /// The bytes of a short key. For a long one it is a hash, with the highest bit set.
    pub tag: u64,
    /// Where among the globals it was last found.
    pub place: AtomicUsize,
}

impl Spelling {
    const HASHED: u64 = 1 << 63;

    pub fn new(written: &str) -> Name {
        Self::with_key(written.into(), canonical_name(written))
    }

    pub fn with_key(written: String, key: String) -> Name {
        let tag = match key.len() {
            ..8 => key.bytes().fold(1, |tag, byte| tag << 8 | u64::from(byte)),
            _ => FxBuildHasher.hash_one(&key) | Self::HASHED,
        };
        Arc::new(Self { written, key, tag, place: AtomicUsize::new(usize::MAX) })
    }

    /// Whether the keys are equal.
    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        self.tag == other.tag
            && (self.tag < Self::HASHED || std::ptr::eq(self, other) || self.key == other.key)
    }
}

pub(crate) type Name = Arc<Spelling>;

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Number(Rational),
    /// A mantissa and the exponent of its power of ten, which may be too large to work out.
    Exponential(Box<(Rational, Rational)>),
    Text(Arc<String>),
    Bool(bool),
    Name(Name),
    List(Vec<Expr>),
    Comprehension(Box<Comprehension>),
    Sum(Box<Summands>),
    /// Operands, each with the operator before it. That of the first is `*`.
    Product(Vec<(Operator, Expr)>),
    Negation(Box<Expr>),
    Power(Box<[Expr; 2]>),
    /// Brackets, which end a run of juxtaposed factors.
    Group(Box<Expr>),
    Range(Box<Range>),
    Comparison(Box<Comparison>),
    /// The sides of `f = g`.
    Equation(Vec<Expr>),
    Intersection(Vec<Expr>),
    /// `⟨f, g⟩`, and `(f, g)` inside it.
    Generated(Vec<Expr>),
    Tuple(Vec<Expr>),
    Not(Box<Expr>),
    Logic(Connective, Vec<Expr>),
    Conditional(Box<Conditional>),
    Function(Arc<Definition>),
    Call(Box<Application>),
    Index(Box<Application>),
}

impl ExprKind {
    /// The call of a built-in function for which a mark such as `√` stands.
    pub fn call_of(function: &str, mark: Span, argument: Option<Expr>) -> Self {
        let target = Expr { kind: Self::Name(Spelling::new(function)), span: mark };
        let arguments = Vec::from_iter(argument.map(|argument| (None, argument)));
        Self::Call(Box::new(Application { target, arguments, is_spaced: false }))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Connective {
    And,
    Or,
}

#[derive(Debug)]
pub(crate) struct Summands {
    /// The summands that are kept as trees.
    pub first: Vec<(Sign, Expr)>,
    pub later: Option<LaterSummands>,
}

/// The rest of a long sum. The tree of a term takes twenty times the room of its text, so only
/// the place is kept. The text is known to parse, and is parsed again when it is evaluated.
#[derive(Debug)]
pub(crate) struct LaterSummands {
    /// It begins with a sign.
    pub span: Span,
    pub dialect: Dialect,
    /// Whether the sum stands directly inside `⟨…⟩`.
    pub in_angles: bool,
}

/// `first..last`, or `first..last by step`.
#[derive(Debug)]
pub(crate) struct Range {
    pub first: Expr,
    pub last: Expr,
    pub step: Option<Expr>,
    /// Whether `by` could as well be a factor of the last item, as in `1..2 by - 1`.
    pub could_be_product: bool,
}

/// `chosen if condition else otherwise`.
#[derive(Debug)]
pub(crate) struct Conditional {
    pub chosen: Expr,
    pub condition: Expr,
    pub otherwise: Expr,
}

/// `a < b` or `a < b <= c`.
#[derive(Debug)]
pub(crate) struct Comparison {
    pub first: Expr,
    /// Each later operand, with the relation before it.
    pub links: Vec<(Relation, Expr)>,
}

#[derive(Debug)]
pub(crate) struct Application {
    pub target: Expr,
    /// Each argument with its keyword, if it has one.
    pub arguments: Vec<(Option<Name>, Expr)>,
    /// Whether white space stands before the bracket.
    pub is_spaced: bool,
}

#[derive(Debug)]
pub(crate) struct Comprehension {
    pub item: Expr,
    pub clauses: Vec<Clause>,
}

#[derive(Debug)]
pub(crate) enum Clause {
    For(Vec<Name>, Expr),
    If(Expr),
}

#[derive(Debug)]
pub(crate) struct Definition {
    /// An anonymous function has none.
    pub name: Option<Name>,
    /// Where all of it stands.
    pub span: Span,
    pub parameters: Vec<Name>,
    pub body: Vec<Statement>,
    pub source: Arc<Source>,
}

impl Definition {
    pub fn text(&self) -> &str {
        self.span.of(&self.source.text)
    }

    /// `f(a, b)`, or the whole text of an anonymous function.
    pub fn signature(&self) -> String {
        let Some(name) = &self.name else { return self.text().into() };
        format!("{}({})", name.written, commas(self.parameters.iter().map(|name| &name.written)))
    }
}

#[derive(Debug)]
pub(crate) enum Statement {
    Expression {
        value: Expr,
        is_shown: bool,
    },
    /// The names, the place where they stand, and the value. The definition of a function is one too.
    Assignment(Vec<Name>, Span, Expr),
    /// Conditions with their blocks, and the block after `else`.
    If(Vec<(Expr, Vec<Statement>)>, Vec<Statement>),
    For(Vec<Name>, Expr, Vec<Statement>),
    While(Expr, Vec<Statement>),
    Return(Option<Expr>),
    Break,
    Continue,
}

impl Statement {
    /// Visits each name that it may assign to.
    pub fn assigned_names(&self, visit: &mut impl FnMut(&Name)) {
        let mut within =
            |block: &[Self]| block.iter().for_each(|inner| inner.assigned_names(visit));
        match self {
            Self::Assignment(names, ..) => names.iter().for_each(visit),
            Self::If(branches, otherwise) => {
                branches.iter().for_each(|(_, block)| within(block));
                within(otherwise);
            }
            Self::For(names, _, body) => {
                within(body);
                names.iter().for_each(visit);
            }
            Self::While(_, body) => within(body),
            Self::Expression { .. } | Self::Return(_) | Self::Break | Self::Continue => {}
        }
    }
}
