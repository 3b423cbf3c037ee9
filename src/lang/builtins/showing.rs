//! Explanations, pictures and typeset text.

use super::equations::SYSTEM;
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Sort};
use crate::eval::evaluator::{Callable, Eval};
use crate::eval::signature::{Mark, Role};
use crate::eval::table::Builtin;
use crate::syntax::diagnostic::At;
use crate::syntax::diagnostic::Outcome;
use crate::syntax::tree::{Comparison, Expr, ExprKind};
use engine::algebra::text::commas;
use engine::control::{Control, Error, Result};
use engine::solve::Algebraic;
use values::operations::Relation;
use values::operations::coerce::{self, expected};
use values::operations::systems::System;
use values::render::markdown::{Piece, compose};
use values::render::{self, picture};
use values::value::{Document, Kind, Kinds, Value};

const TABLES: Sort<Argument> =
    Sort::unconverted("a table", Kinds::of(&[Kind::Document, Kind::List]));
const PLOTTED: Sort<Argument> =
    Sort::unconverted("equations, an ideal or a series", SYSTEM.takes.kinds.and(&[Kind::Series]))
        .refused_as(Wanted::Ideal)
        .in_role(Role::System);
const WINDOW: Sort<[f64; 2]> =
    Sort::new("a list of two numbers", SEQUENCES, |value, call| window(value, &call.control));

functions!(
    /// The steps of a call or of `f in I`, and then its result. Without `algorithm=` it takes the
    /// course's method.
    #[example = "explain(gb(ideal(x^2 - y, xy - 1)))"]
    fn explain(call: Call, call_: EXPRESSION) {
        let (expr, eval) = (call.expression(&call_), &mut *call.eval);
        if let ExprKind::Comparison(chain) = &expr.kind
            && matches!(chain.links[..], [(Relation::In, _)])
        {
            return Ok(explain_membership(eval, chain)?.into());
        }
        let is_explained = |builtin: &Builtin| builtin.has(Mark::Explained);
        if let ExprKind::Call(inner) = &expr.kind
            && let Some(callee) = eval.callee(&inner.target)?
            && Callable::builtin_of(&callee).is_some_and(is_explained)
        {
            return eval.call(&callee, inner, expr.span, true).at(&eval.source, expr.span);
        }
        let known = eval.session.functions.all().iter().filter(|builtin| is_explained(builtin));
        let error = Error::invalid("explain needs the call of an algorithm, as in explain(gb(I))");
        call.at(
            &call_,
            Err(error.with_hint(format!("it knows {}", commas(known.map(Builtin::name))))),
        )
    }

    /// The data in a column of a table, of an explanation or of the table of `solve`.
    #[example = "column(fglm_table(ideal(x^2 - y, y^2, z), lex), \"monomial\")"]
    fn column(call: Call, table: TABLES, name: TEXT) {
        let page = if let Value::Document(page) = &*table {
            Some(&**page)
        } else if let Value::List(list) = &*table {
            list.page(&call.control)?
        } else {
            None
        };
        let page = call.at(&table, page.ok_or_else(|| expected("a table", &table)))?;
        let is_abridged =
            table.kind() == Kind::List && page.tables().any(|table| table.omitted > 0);
        call.at(&call.arguments[1], column(page, &name, is_abridged, &call.control))
    }

    /// A picture of the leading ideal and the standard monomials, in two or three variables.
    #[example = "staircase(ideal(x^2, xy, y^3, z^2))"]
    #[needs(Field)]
    fn staircase(call: Call, I: IDEAL, order: Keyword<ORDER>) {
        Ok(picture::staircase(&I.basis(&call.order(order, None)?, &call.control)?)?.into())
    }

    /// For a series, its coefficients beside the Hilbert polynomial. For equations, polynomials,
    /// rational functions or an ideal in two variables, the real curves and their common points,
    /// with a colour for each component of a single or a common curve; `x=[a, b]` and `y=[c, d]`
    /// choose the window. Without them it holds the turning, singular and common points, and so all
    /// bounded parts; the axes may then differ in scale. With one of them the other axis has the
    /// same range, unless the curves lie outside that. Curves are traced in floating point. Above
    /// degree 12 the window may be an estimate. Up to that degree, each isolated point and each
    /// loop that is too small to trace gets a dot.
    #[example = "S = QQ[x, y]\nplot([x^2 + y^2 = 4, y = 1/x])"]
    #[needs(Field, GlobalOrder)]
    fn plot(
        call: Call,
        F_or_series: PLOTTED,
        x: Keyword<WINDOW>,
        y: Keyword<WINDOW>,
        max_degree: Keyword<NATURAL>,
    ) {
        let (given, control) = (&F_or_series, &call.control);
        if let Value::Series(series) = &given.value {
            return Ok(picture::hilbert_function(series, max_degree, control)?.into());
        }
        let (problem, system) = (call.problem(given)?, call.at(given, System::of(given, control))?);
        Ok(picture::curves(&problem, &system.sides, x, y, control)?.into())
    }

    /// The whole value as LaTeX, to paste into math mode with amsmath and amssymb.
    #[example = "latex(x^2/2 - y)"]
    fn latex(call: Call, value: ANY) {
        Ok(render::latex_source(&value, &call.control)?.into())
    }

    /// Running text with computed values in it. Strings are Markdown, and other values are typeset,
    /// between dollars or outside them. An argument `latex(v)` is the same as `v`.
    #[example = "I = ideal(x^2 - y, xy)\nmarkdown(\"Find a basis of $I = \", I, \"$ in \", R, \".\")"]
    fn markdown(call: Call, values: Many<EXPRESSION>) {
        let mut pieces = Vec::new();
        for argument in &values {
            let (expr, eval) = (call.expression(argument), &mut *call.eval);
            let typeset = argument_of_latex(eval, expr)?;
            let value = eval.value(typeset.unwrap_or(expr))?;
            pieces
                .push(piece(value, typeset.is_some(), &eval.control).at(&eval.source, expr.span)?);
        }
        Ok(Value::Markdown(compose(&pieces, &call.eval.control)?.into()))
    }
);

/// The steps of `f in I`.
fn explain_membership(eval: &mut Eval, chain: &Comparison) -> Outcome<Document> {
    let (element, container) = (eval.value(&chain.first)?, eval.value(&chain.links[0].1)?);
    let (ring, control) =
        (container.ring().ok_or_else(|| expected(Wanted::Ideal, &container))?, &eval.control);
    let module = coerce::module(&container, ring, control)?;
    let element = coerce::element(&element, ring, module.rank(), control)?;
    Ok(render::explain::normal_form(&element, &module.basis(ring.order(), control)?, control)?)
}

fn column(page: &Document, name: &str, is_abridged: bool, control: &Control) -> Result<Value> {
    if is_abridged {
        return Err(Error::invalid("there are too many solutions for the table to keep")
            .with_hint("the list has them all, as in [p[1] for p in L]"));
    }
    page.tables().find_map(|table| table.column(name, control).transpose()).unwrap_or_else(|| {
        let columns = page.tables().flat_map(|table| &table.columns);
        let names = commas(columns.map(|(name, _)| format!("\"{name}\"")));
        Err(Error::invalid(format!("there is no column \"{name}\""))
            .with_hint(format!("the columns are {names}")))
    })
}

/// The ends of an axis. They only frame a picture, so the digits that they show are enough.
fn window(value: &Value, control: &Control) -> Result<[f64; 2]> {
    let malformed = || Error::invalid("a window is a list [from, to] of two ascending numbers");
    if value.is_scalar() {
        return Err(
            malformed().with_hint("several equations go in one list, as in plot([y = x^2, y = x])")
        );
    }
    let end = |end: &Value| match coerce::real(end, control)? {
        Algebraic::Rational(number) => Ok(number.to_f64()),
        Algebraic::Irrational(number) => Ok(number.shown.parts()[0].to_f64()),
    };
    match coerce::list_of(value, control, end)?[..] {
        [low, .., high] if (1e-9..1e100).contains(&((high - low) / (1.0 + low.abs() * 1e-3))) => {
            Ok([low, high])
        }
        _ => Err(malformed()),
    }
}

/// The `v` of an argument `latex(v)`. A sentence needs the bare formula, which the string that
/// `latex` gives would surround with headings and notes.
fn argument_of_latex<'a>(eval: &mut Eval, expr: &'a Expr) -> Outcome<Option<&'a Expr>> {
    let ExprKind::Call(call) = &expr.kind else { return Ok(None) };
    let (ExprKind::Name(_), [(None, argument)]) = (&call.target.kind, &call.arguments[..]) else {
        return Ok(None);
    };
    let builtin = eval.callee(&call.target)?.and_then(|callee| Callable::builtin_of(&callee));
    Ok(builtin.is_some_and(|builtin| builtin.name() == "latex").then_some(argument))
}

/// A string is Markdown, unless it is to be typeset like any other value.
fn piece(value: Value, is_typeset: bool, control: &Control) -> Result<Piece> {
    if let Value::Nothing | Value::Function(_) = value {
        let order = coerce::order(&value).map_err(|_| expected("something to show", &value))?;
        return Piece::typeset(order.into(), control);
    }
    if let Value::Text(text) = &value
        && !is_typeset
    {
        return Ok(Piece::Markdown(text.to_string()));
    }
    match render::markdown::source(&value) {
        Some(source) => Ok(Piece::Markdown(source)),
        None => Piece::typeset(value, control),
    }
}
