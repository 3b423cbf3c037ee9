//! Equations, rational functions and square roots.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Role;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::IBig;
use engine::algebra::{Polynomial, Rational, RationalFunction};
use engine::control::{Error, Result};
use engine::solve::{Approximation, Problem, Question, Surd};
use values::operations::systems::{System, is_beyond_ideals};
use values::operations::{coerce, fractions, symbols};
use values::render::{explain, solutions};
use values::value::{Kind, Value};

/// [`Call::problem`] converts it.
pub(super) const SYSTEM: Sort<Argument> =
    Sort::unconverted("equations, which may have poles, or an ideal", SUBMODULE_KINDS.or(SCALARS))
        .refused_as(Wanted::Ideal)
        .in_role(Role::System);
const UNKNOWNS: Sort<Vec<usize>> =
    Sort::new(VARIABLES.takes.wanted, VARIABLES.takes.kinds, unknowns);
const SIDES: Sort<Vec<Value>> = Sort::new("an equation", EQUATIONS, |value, _| {
    let Value::Equation(equation) = &**value else {
        return Err(coerce::expected("an equation", value));
    };
    Ok(equation.sides.clone())
})
.in_role(Role::Equations);
/// Its numerator and its denominator.
const FRACTION: Sort<[Value; 2]> =
    Sort::new(FRACTIONS, NUMBERS.and(&[Kind::RationalFunction]), |value, _| parts(value));
const FRACTIONS: &str = "a number, a polynomial or a rational function";
const RADICAND: Sort<Rational> = Sort::new("a rational number", NUMBERS, |value, _| {
    coerce::number(value).map_err(|_| {
        Error::invalid(format!("sqrt takes a rational number, but this is {}", value.kind()))
            .with_hint("any other root is a further variable with an equation, as in r^2 = x")
    })
});

functions!(
    /// The distinct solutions of equations, polynomials, rational functions or an ideal, sorted and
    /// without the poles. The coordinates are those of the unknowns, by default of all variables;
    /// other variables that occur are parameters. Over `QQ` the solutions are the complex ones, or
    /// the real ones with `real=true`; rational coordinates are fractions, and the others are exact
    /// algebraic numbers that show `digits=` certified digits, 10 by default. Over another field
    /// they are the points in that field, over a finite one in any dimension. The solutions that
    /// are no such points follow, each family as its prime ideal: the components of positive
    /// dimension, and over a number field or with parameters the roots of irreducible equations.
    #[example = "solve([x^2 + y^2 = 3, x = y, z = 1])\nsolve([xy = 1, x = 2z], [x, y])\nsolve([x(y - 1), x(z - 2), x(x - 3)])"]
    #[needs(Field, GlobalOrder)]
    #[marks(Explained)]
    fn solve(
        call: Call,
        F: SYSTEM,
        unknowns: Optional<UNKNOWNS>,
        real: Keyword<TRUTH>,
        digits: Keyword<DIGITS>,
    ) {
        let problem = call.problem(&F)?;
        let question = Question {
            unknowns: unknowns.unwrap_or_else(|| (0..problem.ring.arity()).collect()),
            only_real: real.unwrap_or(false),
            digits: digits.unwrap_or(Approximation::USUAL_DIGITS),
        };
        // What `certify=true` asks for is proven by this call, and not by a later display.
        let found = match call.explains || call.control.settings().certify {
            true => problem.solve(question, &call.control)?,
            false => problem.solve_lazily(question, &call.control)?,
        };
        Ok(match call.explains {
            true => explain::solve(&found, &call.control)?.into(),
            false => solutions::list(&found, &call.control)?,
        })
    }

    /// The left side of `f = g` or `f == g`.
    #[example = "lhs(x + y = 1)"]
    fn lhs(call: Call, equation: SIDES) {
        Ok(equation[0].clone())
    }

    /// The right side.
    #[example = "rhs(x + y = 1)"]
    fn rhs(call: Call, equation: SIDES) {
        Ok(equation[equation.len() - 1].clone())
    }

    /// That of a fraction, of a rational function or of a function of the parameters, in lowest
    /// terms. A polynomial is its own numerator.
    #[example = "numerator(1/x + 1/y)"]
    fn numerator(call: Call, f: FRACTION) {
        Ok(f[0].clone())
    }

    /// The denominator that goes with `numerator(f)`. It is a positive integer or monic.
    #[example = "denominator(1/x + 1/y)"]
    fn denominator(call: Call, f: FRACTION) {
        Ok(f[1].clone())
    }

    /// The principal square root of a rational number, for what `solve` and `plot` are given. It
    /// may be bound to a name on the way. Elsewhere a number field is needed.
    #[example = "solve([x = sqrt(2) + sqrt(3), y = 1/x, z = x^2 - sqrt(24)])"]
    fn sqrt(call: Call, q: RADICAND) {
        Ok(fractions::simplified(Surd::root(&q, &call.control)?.into(), &call.control)?)
    }
);

impl Call<'_, '_> {
    /// Whether a system has poles or square roots.
    pub(super) fn is_beyond_ideals(&self, system: &Value) -> bool {
        is_beyond_ideals(system) || !self.divisors.is_empty()
    }

    /// A system without the zeros of the divisors that are written in it.
    pub(super) fn problem(&self, given: &Argument) -> Outcome<Problem> {
        if !self.is_beyond_ideals(given) {
            return Ok(self.take(given, &IDEAL)?.into());
        }
        let mut system = self.at(given, System::of(given, &self.control))?;
        system.divisors.extend(self.divisors.iter().cloned());
        self.at(given, system.problem(&self.ring()?, &self.control))
    }
}

fn unknowns(given: &Argument, call: &Call) -> Result<Vec<usize>> {
    let ring = call.ring()?;
    let mut is_named = vec![false; ring.arity()];
    let unknowns = spread(given, call, |value| {
        let v = coerce::named_variable(value, &ring, &call.control).map_err(|error| {
            error.with_hint(match symbols::parameter(value) {
                Some(_) => "a parameter of the field cannot be an unknown; make it a variable of the ring",
                None => "the unknowns follow the equations, and several go in one list, as in solve([f, g], [x, y])",
            })
        })?;
        match std::mem::replace(&mut is_named[v], true) {
            true => Err(Error::invalid(format!("the unknown {} is named twice", ring.names()[v]))),
            false => Ok(v),
        }
    })?;
    if unknowns.is_empty() {
        return Err(Error::invalid("the list of unknowns is empty")
            .with_hint("solve(F) solves for all variables"));
    }
    Ok(unknowns)
}

fn parts(value: &Value) -> Result<[Value; 2]> {
    let parts = |f: &RationalFunction| [f.numerator().clone(), f.denominator().clone()];
    if let Ok(number) = coerce::number(value) {
        let denominator = IBig::from(number.denominator().into_owned());
        return Ok([number.numerator().into_owned().into(), denominator.into()]);
    }
    if let Value::RationalFunction(f) = value {
        return Ok(parts(f).map(Value::from));
    }
    let Value::Polynomial(f, _) = value else { return Err(coerce::expected(FRACTIONS, value)) };
    let constant = |part: Polynomial| f.ring().constant(RationalFunction::from(part).into());
    Ok(match f.as_constant().as_ref().and_then(|c| c.as_function()) {
        Some(function) => parts(function).map(|part| constant(part).into()),
        None => [value.clone(), f.ring().one().into()],
    })
}
