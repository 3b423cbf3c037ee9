//! Explanations, pictures, help and settings.

use super::Run::{Syntax, Values};
use super::{Builtin, builtin};
use crate::eval::call::Call;
use crate::eval::draws::Draws;
use crate::eval::evaluator::{Callable, Eval};
use crate::eval::session::parse_size;
use crate::syntax::diagnostic::{At, Outcome};
use crate::syntax::tree::{Expr, ExprKind};
use engine::algebra::text::commas;
use engine::control::{Control, Error, Result, clock};
use engine::solve::Algebraic;
use std::time::Duration;
use values::operations::coerce::{self, expected};
use values::operations::systems::System;
use values::render::markdown::{Piece, compose};
use values::render::{self, picture, plain};
use values::value::{Block, Document, Inline, Table, Value, say};

pub(super) const TABLE: &[Builtin] = &[
    builtin(
        "explain(call)",
        "The steps of a call or of `f in I`, and then its result. Without `algorithm=` it takes the course's method.",
        "explain(gb(ideal(x^2 - y, xy - 1)))",
        Syntax(explain),
    ),
    builtin(
        "column(table, name)",
        "The data in a column of a table, of an explanation or of the table of `solve`.",
        "column(fglm_table(ideal(x^2 - y, y^2, z), lex), \"monomial\")",
        Values(column),
    ),
    builtin(
        "staircase(I, order=)",
        "A picture of the leading ideal and the standard monomials, in two or three variables.",
        "staircase(ideal(x^2, xy, y^3, z^2))",
        Values(staircase),
    ),
    builtin(
        "plot(F or series, x=, y=, max_degree=)",
        "For a series, its coefficients beside the Hilbert polynomial. For equations, polynomials, rational functions or an ideal in two variables, the real curves and their common points, with a colour for each component of a single or a common curve; \
         `x=[a, b]` and `y=[c, d]` choose the window. Without them it holds the turning, singular and common points, and so all bounded parts; the axes may then differ in scale. With one of them the other axis has the same range, unless the curves lie outside that. \
         Curves are traced in floating point. Above degree 12 the window may be an estimate. Up to that degree, each isolated point and each loop that is too small to trace gets a dot.",
        "S = QQ[x, y]\nplot([x^2 + y^2 = 4, y = 1/x])",
        Values(plot),
    ),
    builtin(
        "latex(value)",
        "The whole value as LaTeX, to paste into math mode with amsmath and amssymb.",
        "latex(x^2/2 - y)",
        Values(|call| Ok(render::latex_source(call.value(0), &call.control)?.into())),
    ),
    builtin(
        "markdown(values…)",
        "Running text with computed values in it. Strings are Markdown, and other values are typeset, between dollars or outside them. An argument `latex(v)` is the same as `v`.",
        "I = ideal(x^2 - y, xy)\nmarkdown(\"Find a basis of $I = \", I, \"$ in \", R, \".\")",
        Syntax(markdown),
    ),
    builtin(
        "help(function?)",
        "Describes a function, or lists them all. `?gb` is short for `help(gb)`.",
        "help(gb)",
        Syntax(help),
    ),
    builtin(
        "time(expression)",
        "The value of the expression, after printing how long it took.",
        "time(gb(ideal(x^2 - y, xy - 1)))",
        Syntax(time),
    ),
    builtin(
        "variables()",
        "A table of the names that are defined.",
        "variables()",
        Values(variables),
    ),
    builtin(
        "settings(threads=, time_limit=, memory_limit=, certify=, seed=)",
        "Sets the number of threads, the seconds that a cell may take (0 for no limit) and the memory, such as `\"4G\"`. Under `certify=true` every result is proven. `seed=` takes an integer, a string or a list of those. It starts the sequence of random values anew and fixes the random choices of the algorithms, and `seed=false` ends that. Without arguments it shows them.",
        "settings(threads=1, time_limit=60)",
        Values(settings),
    ),
];

fn explain(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let expr = arguments[0];
    match &expr.kind {
        ExprKind::Comparison(chain) if matches!(chain.links[..], [("in", _)]) => {
            let (element, container, control) =
                (eval.value(&chain.first)?, eval.value(&chain.links[0].1)?, &eval.control);
            let ring = container.ring().ok_or_else(|| expected("an ideal", &container))?;
            let module = coerce::module(&container, ring, control)?;
            let element = coerce::element(&element, ring, module.rank(), control)?;
            return Ok(render::explain::normal_form(
                &element,
                &module.basis(ring.order(), control)?,
                control,
            )?
            .into());
        }
        ExprKind::Call(call) => {
            let is_explained =
                |callee: &Value| Callable::builtin_of(callee).is_some_and(Builtin::is_explained);
            let callee = eval.callee(&call.target)?.filter(is_explained);
            if let Some(callee) = callee {
                return eval.call(&callee, call, expr.span, true).at(&eval.source, expr.span);
            }
        }
        _ => {}
    }
    let names = commas(super::all().filter(|builtin| builtin.is_explained()).map(Builtin::name));
    Err(Error::invalid("explain needs the call of an algorithm, as in explain(gb(I))")
        .with_hint(format!("it knows {names}")))
    .at(&eval.source, expr.span)
}

fn column(call: &mut Call) -> Outcome<Value> {
    let page = call.get(0, |value| match value {
        Value::Document(page) => Ok(&**page),
        Value::List(list) => list.display.as_ref().ok_or_else(|| expected("a table", value)),
        _ => Err(expected("a table", value)),
    })?;
    call.get(1, |value| {
        let name = coerce::text(value)?;
        if matches!(call.value(0), Value::List(_)) && page.tables().any(|table| table.omitted > 0) {
            return Err(Error::invalid("there are too many solutions for the table to keep")
                .with_hint("the list has them all, as in [p[1] for p in L]"));
        }
        let names = || {
            commas(
                page.tables()
                    .flat_map(|table| &table.columns)
                    .map(|(name, _)| format!("\"{name}\"")),
            )
        };
        let found = page.tables().find_map(|table| table.column(name, &call.control).transpose());
        found.unwrap_or_else(|| {
            Err(Error::invalid(format!("there is no column \"{name}\""))
                .with_hint(format!("the columns are {}", names())))
        })
    })
}

fn staircase(call: &mut Call) -> Outcome<Value> {
    Ok(picture::staircase(&call.ideal(0)?.basis(&call.order()?, &call.control)?)?.into())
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

fn plot(call: &mut Call) -> Outcome<Value> {
    let (last, control) = (call.keyword("max_degree", coerce::natural)?, &call.control);
    if let Value::Series(series) = call.value(0) {
        return Ok(picture::hilbert_function(series, last, control)?.into());
    }
    Ok(picture::curves(
        &call.problem()?,
        &call.get(0, |value| System::of(value, control))?.sides,
        call.keyword("x", |value| window(value, control))?,
        call.keyword("y", |value| window(value, control))?,
        control,
    )?
    .into())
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

fn markdown(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let mut pieces = Vec::new();
    for expr in arguments {
        let typeset = argument_of_latex(eval, expr)?;
        let value = eval.value(typeset.unwrap_or(expr))?;
        let piece = match (&value, render::markdown::source(&value)) {
            (Value::Function(_), _) if coerce::order(&value).is_ok() => {
                Piece::typeset(coerce::order(&value)?.into(), &eval.control)
            }
            (Value::Nothing | Value::Function(_), _) => Err(expected("something to show", &value)),
            (Value::Text(text), _) if typeset.is_none() => Ok(Piece::Markdown(text.to_string())),
            (_, Some(source)) => Ok(Piece::Markdown(source)),
            _ => Piece::typeset(value, &eval.control),
        };
        pieces.push(piece.at(&eval.source, expr.span)?);
    }
    Ok(Value::Markdown(compose(&pieces, &eval.control)?.into()))
}

fn help(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let Some(expr) = arguments.first() else { return Ok(super::overview().into()) };
    let value = eval.callee(expr)?.map_or_else(|| eval.value(expr), Ok)?;
    let named = coerce::text(&value).ok().and_then(super::find).map(Callable::Builtin);
    Ok(match Callable::of(&value).or(named.as_ref()) {
        Some(Callable::Builtin(builtin)) => builtin.help(),
        Some(Callable::User(definition, ..)) => {
            let signature = format!("{}({})", definition.name.written, commas(definition.parameters.iter().map(|name| &name.written)));
            Document(vec![Block::Paragraph(say!("@ is a function of your own, from @."; Inline::Code(signature), Inline::Text(definition.source.name.clone())))])
        }
        None => Document(vec![Block::Paragraph(say!("This is {}. `help()` lists the functions.", value.kind()))]),
    }
    .into())
}

fn time(eval: &mut Eval, arguments: &[&Expr]) -> Outcome<Value> {
    let start = clock::now();
    let value = eval.value(arguments[0])?;
    eval.output.write(format!("time: {:.3} s\n", clock::since(start).as_secs_f64()).as_bytes())?;
    Ok(value)
}

fn variables(call: &mut Call) -> Outcome<Value> {
    let (mut bound, mut table): (Vec<_>, _) =
        (call.eval.session.globals.values().collect(), Table::new(&["name", "kind", "value"]));
    bound.sort_by_key(|(name, _)| name);
    for (name, value) in bound {
        let value = value.peek();
        let (text, is_whole) = plain::head(value, 60, &call.control)?;
        let kind = value.kind().name().split_once(' ').map_or("nothing", |(_, kind)| kind);
        table.row(
            false,
            [
                Inline::Code(name.clone()),
                Inline::Text(kind.into()),
                Inline::Code(if is_whole { text } else { text + " …" }),
            ]
            .map(|item| vec![item]),
        );
    }
    Ok(Document(vec![Block::Table(table)]).into())
}

fn settings(call: &mut Call) -> Outcome<Value> {
    let threads = call.keyword("threads", |value| {
        Some(coerce::count(value)?)
            .filter(|n| (1..=1024).contains(n))
            .ok_or_else(|| Error::invalid("threads= is from 1 to 1024"))
    })?;
    let seconds = |value| {
        Duration::try_from_secs_f64(coerce::number(value)?.to_f64())
            .map_err(|_| Error::invalid("time_limit= is a number of seconds"))
    };
    let time_limit = call.keyword("time_limit", seconds)?;
    let memory_limit = call.keyword("memory_limit", |value| {
        parse_size(&plain::abridged(value, 40, &call.control)?).map_err(Error::invalid)
    })?;
    let certify = call.keyword("certify", coerce::truth)?;
    let draws = call.keyword("seed", |value| match value.as_truth() {
        Some(false) => Ok(None),
        _ => Draws::from_value(value, &call.control).map(Some),
    })?;
    let seed = draws.as_ref().map(|draws| draws.as_ref().and_then(|draws| draws.setting));
    let session = &mut *call.eval.session;
    if (threads, time_limit, memory_limit, certify, seed) == (None, None, None, None, None) {
        let settings = session.settings;
        let seed =
            settings.seed.map(|_| format!(", seed={}", session.draws(&call.control).written));
        let seconds = settings.time_limit.unwrap_or_default().as_secs_f64();
        return Ok(format!(
            "settings(threads={}, time_limit={seconds}, memory_limit=\"{}M\"{}{})",
            settings.threads,
            settings.memory_limit >> 20,
            if settings.certify { ", certify=true" } else { "" },
            seed.unwrap_or_default()
        )
        .into());
    }
    if let Some(draws) = draws {
        session.draws = draws;
    }
    let settings = &mut session.settings;
    settings.threads = threads.unwrap_or(settings.threads);
    settings.memory_limit = memory_limit.unwrap_or(settings.memory_limit);
    settings.time_limit = time_limit.or(settings.time_limit).filter(|limit| !limit.is_zero());
    settings.certify = certify.unwrap_or(settings.certify);
    settings.seed = seed.unwrap_or(settings.seed);
    call.eval.control = call.eval.control.with_settings(*settings);
    Ok(Value::Nothing)
}
