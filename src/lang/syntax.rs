//! The syntax tree. Chains of one precedence are flat, so a long sum is not a deep tree.

use super::diagnostic::{Source, Span};
use crate::algebra::Rational;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Spelling {
    pub written: String,
    /// The same for `x1`, `x_1`, `x_{1}` and `x₁`.
    pub key: String,
}

pub(super) type Name = Arc<Spelling>;

#[derive(Debug)]
pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum ExprKind {
    Number(Rational),
    Text(Arc<str>),
    Bool(bool),
    Name(Name),
    List(Vec<Expr>),
    Comprehension(Box<Comprehension>),
    /// Operands, each with the operator before it: `+` and `-`, or `*`, `/` and `%`.
    Sum(Vec<(char, Expr)>),
    Product(Vec<(char, Expr)>),
    Negation(Box<Expr>),
    Power(Box<[Expr; 2]>),
    /// Brackets, which end a run of juxtaposed factors.
    Group(Box<Expr>),
    Range(Box<[Expr; 2]>),
    Comparison(&'static str, Box<[Expr; 2]>),
    Not(Box<Expr>),
    /// `and` if true, `or` if false.
    Logic(bool, Vec<Expr>),
    Call(Box<Application>),
    Index(Box<Application>),
}

#[derive(Debug)]
pub(super) struct Application {
    pub target: Expr,
    /// Each with its keyword, if it has one.
    pub arguments: Vec<(Option<Name>, Expr)>,
    /// Whether white space stands before the bracket.
    pub is_spaced: bool,
}

#[derive(Debug)]
pub(super) struct Comprehension {
    pub item: Expr,
    pub clauses: Vec<Clause>,
}

#[derive(Debug)]
pub(super) enum Clause {
    For(Vec<Name>, Expr),
    If(Expr),
}

#[derive(Debug)]
pub(super) struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Vec<Statement>,
    pub source: Arc<Source>,
}

#[derive(Debug)]
pub(super) enum Statement {
    Expression {
        value: Expr,
        is_shown: bool,
    },
    Assignment(Vec<Name>, Expr),
    Function(Arc<Definition>),
    /// Conditions with their blocks, and the block after `else`.
    If(Vec<(Expr, Vec<Statement>)>, Vec<Statement>),
    For(Vec<Name>, Expr, Vec<Statement>),
    While(Expr, Vec<Statement>),
    Return(Option<Expr>),
    Break,
    Continue,
}
