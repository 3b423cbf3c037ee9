//! Integers, fractions and algebraic numbers.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::Sort;
use engine::algebra::Rational;
use engine::algebra::number::{IBig, as_length};
use engine::algebra::text::brief;
use engine::control::{Error, Result};
use engine::solve::Algebraic;
use values::operations::{coerce, comparison, operators};
use values::value::Value;

const REAL: Sort<Value> = Sort::new("a real number", ALGEBRAIC_NUMBERS, |value, call| {
    coerce::real(value, &call.control).map(Value::from)
});
const COMPLEX: Sort<Algebraic> = Sort::new("a complex number", ALGEBRAIC_NUMBERS, |value, call| {
    coerce::exact(value, &call.control)?.ok_or_else(|| coerce::expected("a complex number", value))
});
const RESIDUE: Sort<IBig> =
    Sort::new("an integer or an element of a finite field", NUMBERS, |value, _| residue(value));

functions!(
    /// The absolute value.
    #[example = "abs(-3/4)"]
    fn abs(call: Call, number: REAL) {
        let is_negative = comparison::ordering(&number, &0i64.into(), &call.control)?.is_lt();
        Ok(if is_negative { operators::negate(&number, &call.control)? } else { number })
    }

    /// The greatest integer that is not larger. `a % b` is the remainder.
    #[example = "floor(7/2)"]
    fn floor(call: Call, number: REAL) {
        Ok(operators::floor(&number, &call.control)?.into())
    }

    /// The residue from 0 to $p - 1$ of an element of `GF(p)`, or of one that lies in that
    /// subfield. An integer stays as it is.
    #[example = "GF(7)[t]\ninteger(solve([2t - 1])[1][1])"]
    fn integer(call: Call, c: RESIDUE) {
        Ok(c.into())
    }

    /// The binomial coefficient.
    #[example = "binomial(5, 2)"]
    fn binomial(call: Call, n: SMALL_INTEGER, k: SMALL_INTEGER) {
        let mut product = IBig::from(k >= 0 && (n < 0 || k <= n));
        let factors = if n >= 0 && k >= 0 { k.min(n - k) } else { k };
        Rational::check_size(as_length(factors.max(0) as u64))?;
        for i in 0..factors {
            call.control.check()?;
            product = product * (i128::from(n) - i128::from(i)) / (i + 1);
        }
        Ok(product.into())
    }

    /// The real part of a coordinate from `solve` or of a square root. It is exact.
    #[example = "re(solve([x^2 + x + 1, y, z])[1][1])"]
    fn re(call: Call, z: COMPLEX) {
        Ok(z.real_part(&call.control)?.into())
    }

    /// The imaginary part, which is exact too.
    #[example = "im(solve([x^2 + 1, y, z])[1][1])"]
    fn im(call: Call, z: COMPLEX) {
        Ok(z.imaginary_part(&call.control)?.into())
    }
);

fn residue(value: &Value) -> Result<IBig> {
    if let Value::Polynomial(f, _) = value
        && let (field, Some(constant)) = (f.field(), f.as_constant())
        && !field.characteristic().is_zero()
    {
        let centered = field.to_rational(&constant).ok_or_else(|| {
            Error::invalid(format!("{} does not lie in {}", brief(f), field.prime_field()))
        })?;
        let p = IBig::from(field.characteristic().clone());
        return Ok((centered.floor() + &p) % p);
    }
    coerce::long_integer(value).map_err(|_| {
        coerce::expected("an integer or an element of a finite field", value)
            .with_hint("floor(a) rounds a real number down")
    })
}
