//! Common divisors, common multiples and factors, of polynomials and of integers.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::magnitude;
use engine::algebra::{Polynomial, Rational};
use engine::control::Error;
use values::operations::{coerce, factors, fractions};
use values::render::explain;
use values::value::{Kind, Value};

const OPERANDS: Sort<Argument> =
    Sort::unconverted("a polynomial, a rational number or a list of those", SUBMODULE_KINDS)
        .refused_as(Wanted::Polynomial);
const PRODUCT: Sort<Argument> = Sort::unconverted(
    "a polynomial, a rational function or a rational number",
    POLYNOMIAL_KINDS.and(&[Kind::RationalFunction]),
)
.refused_as(Wanted::Polynomial);
const NONZERO_NUMBER: Sort<Rational> =
    Sort::new("a rational number", NUMBERS, |value, _| factors::nonzero_number(value));

// Numbers have divisors whatever the current ring is. So the functions that take them do not state
// `NoRelations`, and refuse a quotient ring once they have met a polynomial.
functions!(
    /// The greatest common divisor of polynomials, which is monic, or of rational numbers, which is
    /// not negative. A list stands for its items.
    #[example = "gcd(x^3 - y^3, x^2 - y^2)"]
    #[marks(Explained)]
    fn gcd(call: Call, values: Many<OPERANDS>) {
        let control = &call.control;
        Ok(match (numbers(call, &values)?, call.explains) {
            (Some(numbers), false) => factors::gcd_of_numbers(&numbers, control)?.into(),
            (Some(numbers), true) if numbers.iter().all(Rational::is_integer) => {
                let sizes = Vec::from_iter(numbers.iter().map(|n| magnitude(&n.numerator())));
                explain::gcd_of_integers(&sizes, control)?.into()
            }
            (Some(_), true) => {
                let message = "Euclid's steps are shown for integers, not for fractions";
                return Err(Error::invalid(message).into());
            }
            (None, false) => {
                factors::gcd(&polynomials(call, &values)?, &call.ring()?, control)?.into()
            }
            (None, true) => {
                let ring = call.ring()?;
                factors::require_polynomial_ring(&ring, "gcd")?;
                explain::gcd_of_polynomials(&ring, &polynomials(call, &values)?, control)?.into()
            }
        })
    }

    /// The least common multiple of polynomials, which is monic, or of rational numbers, which is
    /// not negative. A list stands for its items.
    #[example = "lcm(x^2 - 1, x^2*y + xy)"]
    fn lcm(call: Call, values: Many<OPERANDS>) {
        let control = &call.control;
        Ok(match numbers(call, &values)? {
            Some(numbers) => factors::lcm_of_numbers(&numbers, control)?.into(),
            None => factors::lcm(&polynomials(call, &values)?, &call.ring()?, control)?.into(),
        })
    }

    /// The squarefree part: the monic product of the distinct irreducible factors.
    #[example = "squarefree((x - y)^3 * (2x + 1)^2)"]
    #[needs(Field, NoRelations)]
    fn squarefree(call: Call, f: POLYNOMIAL) {
        if matches!(&*call.arguments[0], Value::Number(n) if n.is_integer() && n.abs() > 1.into()) {
            let error = Error::invalid("squarefree takes a polynomial, not an integer");
            return Err(error.with_hint("factor(n) gives the primes of an integer").into());
        }
        Ok(factors::squarefree(&f, &call.control)?.into())
    }

    /// The irreducible factors over the ring's field, as pairs `[factor, exponent]`, ascending by
    /// degree. A constant other than 1 comes first. Over `QQ` and with parameters a factor has no
    /// denominators; otherwise it is monic. The factors of a denominator have negative exponents.
    /// An expression in parameters alone is factored as one in them, and a rational number into
    /// primes. A notebook shows the product.
    #[example = "factor(2x^4 - 2y^4)"]
    fn factor(call: Call, f: PRODUCT) {
        let control = &call.control;
        if coerce::number_over_rationals(&f).is_some() {
            return Ok(factors::prime_factors(&call.take(&f, &NONZERO_NUMBER)?, control)?);
        }
        let function = call.at(&f, fractions::function(&f, &call.ring()?, control))?;
        Ok(factors::factor(&function, control)?)
    }

    /// The prime factors of an integer or a fraction, as pairs `[prime, exponent]`, after `[-1, 1]`
    /// if it is negative. All but the largest must have at most about 13 digits.
    #[example = "prime_factors(360)"]
    fn prime_factors(call: Call, n: NONZERO_NUMBER) {
        Ok(factors::prime_factors(&n, &call.control)?)
    }
);

/// The items of the arguments, if all of them are numbers.
fn numbers(call: &Call, arguments: &[Argument]) -> Outcome<Option<Vec<Rational>>> {
    let numbers = spread_all(call, arguments, &|item| Ok(coerce::number_over_rationals(item)))?;
    Ok(numbers.into_iter().collect())
}

fn polynomials(call: &Call, arguments: &[Argument]) -> Outcome<Vec<Polynomial>> {
    let ring = call.ring()?;
    spread_all(call, arguments, &|item| coerce::polynomial(item, &ring, &call.control))
}
