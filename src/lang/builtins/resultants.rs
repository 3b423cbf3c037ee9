//! Functions that take a polynomial as one in a chosen variable.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::{Polynomial, euclid, resultant};
use engine::control::Error;
use values::operations::{coerce, factors, resultants};
use values::render::explain;
use values::value::{Kind, Value};

/// [`variable`] converts it.
const CHOSEN: Sort<Argument> = Sort::unconverted("a variable", VARIABLE.takes.kinds);
const POLYNOMIAL_OR_SERIES: Sort<Argument> =
    Sort::unconverted("a polynomial or a series", POLYNOMIAL_KINDS.and(&[Kind::Series]))
        .refused_as(Wanted::Polynomial);
/// A series takes a count, and a polynomial a variable.
const CHOSEN_OR_COUNT: Sort<Argument> =
    Sort::new("a variable or a count", NUMBERS, |value, call| {
        if call.arguments[0].kind() == Kind::Series {
            coerce::count(value)?;
        }
        Ok(value.clone())
    })
    .refused_as(Wanted::Described("a variable"));

functions!(
    /// The resultant in the variable `x`: the determinant of Sylvester's matrix. `x` may be left
    /// out if no other variable occurs.
    #[example = "resultant(x^2 + y^2 - 1, xy - z, x)"]
    #[needs(NoRelations)]
    #[marks(Explained)]
    fn resultant(call: Call, f: POLYNOMIAL, g: POLYNOMIAL, x: Optional<CHOSEN>) {
        let x = variable(call, x, &[&f, &g], "resultant")?;
        Ok(match call.explains {
            true => explain::resultant(&f, &g, x, &call.control)?.into(),
            false => resultant::resultant(&f, &g, x, &call.control)?.into(),
        })
    }

    /// Sylvester's matrix in `x`. Its first rows hold the coefficients of `f` from the highest
    /// down, and the others those of `g`.
    #[example = "sylvester_matrix(x^2 + y^2 - 1, xy - z, x)"]
    #[needs(NoRelations)]
    fn sylvester_matrix(call: Call, f: POLYNOMIAL, g: POLYNOMIAL, x: Optional<CHOSEN>) {
        let x = variable(call, x, &[&f, &g], "sylvester_matrix")?;
        Ok(resultant::sylvester_matrix(&f, &g, x, &call.control)?.into())
    }

    /// The discriminant in `x`, which is $b^2 - 4ac$ for $ax^2 + bx + c$.
    #[example = "discriminant(x^3 + yx + z, x)"]
    #[needs(NoRelations)]
    #[marks(Explained)]
    fn discriminant(call: Call, f: POLYNOMIAL, x: Optional<CHOSEN>) {
        let x = variable(call, x, &[&f], "discriminant")?;
        call.at(&call.arguments[0], resultants::require_discriminant(&f, x))?;
        Ok(match call.explains {
            true => explain::discriminant(&f, x, &call.control)?.into(),
            false => resultant::discriminant(&f, x, &call.control)?.into(),
        })
    }

    /// The coefficients of a polynomial in the variable `x`, from degree 0 up, or the first `n`
    /// coefficients of a series.
    #[example = "coefficients(x^2*y + x^2 - z, x)\ncoefficients(hilbert_series(ideal(xy)), 5)"]
    fn coefficients(
        call: Call,
        f_or_series: POLYNOMIAL_OR_SERIES,
        x_or_n: Optional<CHOSEN_OR_COUNT>,
    ) {
        let Value::Series(series) = &*f_or_series else {
            factors::require_polynomial_ring(&call.ring()?, "coefficients")?;
            let f = call.take(&f_or_series, &POLYNOMIAL)?;
            let x = variable(call, x_or_n, &[&f], "coefficients")?;
            return Ok(Value::list(f.coefficients_in(x)?));
        };
        let Some(count) = x_or_n else {
            let error = Error::invalid("a series has infinitely many coefficients");
            return Err(error.with_hint("coefficients(H, 10) gives the first ten").into());
        };
        Ok(Value::list(series.coefficients(call.take(&count, &COUNT)?, &call.control)?))
    }

    /// `[q, r]` with $c^k f = q g + r$, where $r$ has a lower degree in `x` than $g$. Here $c$ is
    /// the leading coefficient of $g$ in `x`, and $k = \max(\deg f - \deg g + 1, 0)$.
    #[example = "pseudo_divide(x^2 + y, xy - 1, x)"]
    #[needs(NoRelations)]
    fn pseudo_divide(call: Call, f: POLYNOMIAL, g: POLYNOMIAL, x: Optional<CHOSEN>) {
        let x = variable(call, x, &[&f, &g], "pseudo_divide")?;
        if g.is_zero() {
            return call.at(&call.arguments[1], Err(Error::invalid("division by zero")));
        }
        let division = euclid::pseudo_divide(&f, &g, x, &call.control)?;
        Ok(Value::list([division.quotient, division.remainder]))
    }
);

/// The variable that is chosen, or else the only one that occurs in the operands.
fn variable(
    call: &Call,
    chosen: Option<Argument>,
    operands: &[&Polynomial],
    function: &str,
) -> Outcome<usize> {
    let ring = &call.ring()?;
    match chosen {
        Some(x) => call.at(&x, resultants::variable(&x, ring, function, &call.control)),
        None => Ok(resultants::only_variable(operands, ring, function)?),
    }
}
