//! Primes and congruences. Some of the functions take polynomials too.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Call, Sort};
use crate::eval::signature::Need;
use crate::syntax::diagnostic::Outcome;
use engine::algebra::number::{IBig, UBig, elementary};
use engine::algebra::{Polynomial, congruences};
use engine::control::{Error, Result};
use values::operations::coerce;
use values::value::Value;

const INTEGER_OR_POLYNOMIAL: Sort<Argument> =
    Sort::unconverted("an integer or a polynomial", NUMBERS);
const INTEGERS: Sort<Vec<IBig>> = Sort::new("a list of integers", SEQUENCES, |value, call| {
    coerce::list_of(value, &call.control, coerce::long_integer)
});
const MODULI: Sort<Vec<UBig>> =
    Sort::new("a list of positive integers", SEQUENCES, |value, call| {
        coerce::list_of(value, &call.control, modulus)
    });

functions!(
    /// The product of the integers from 1 to `n`.
    #[example = "factorial(20)"]
    fn factorial(call: Call, n: NATURAL) {
        Ok(IBig::from(elementary::factorial(n, &call.control)?).into())
    }

    /// The least prime above `n`. Past 80 bits it is a probable prime, as `how_known` says.
    #[example = "next_prime(2^31)"]
    fn next_prime(call: Call, n: INTEGER) {
        Ok(elementary::next_prime(&n, &call.control)?.into())
    }

    /// The remainder of $a^e$ modulo `m`, for integers or for polynomials. A negative exponent
    /// takes the inverse, for which polynomials have to be in one variable.
    #[example = "powmod(2, 10^20, 1001)\npowmod(x, -1, x^2 + x + 1)"]
    fn powmod(call: Call, a: INTEGER_OR_POLYNOMIAL, e: INTEGER, m: INTEGER_OR_POLYNOMIAL) {
        let control = &call.control;
        let Some([f, divisor]) = polynomials(call, "powmod", [&a, &m])? else {
            let (a, m) = (call.take(&a, &INTEGER)?, call.at(&m, modulus(&m))?);
            return Ok(IBig::from(elementary::power_mod(&a, &e, &m, control)?).into());
        };
        if divisor.as_constant().is_some() {
            let error = Error::invalid("the modulus for a polynomial cannot be a constant");
            let hint = "for coefficients modulo a prime, declare a ring such as GF(7)[x]";
            return call.at(&m, Err(error.with_hint(hint)));
        }
        Ok(congruences::power_mod(&f, &e, &divisor, control)?.into())
    }

    /// `[g, s, t]` with `g == gcd(a, b) == s*a + t*b`, for integers or for polynomials in one
    /// variable. `s` is as small as it can be.
    #[example = "xgcd(12, 18)\nxgcd(x^2 - 1, x^3 - 1)"]
    fn xgcd(call: Call, a: INTEGER_OR_POLYNOMIAL, b: INTEGER_OR_POLYNOMIAL) {
        if let Some([f, g]) = polynomials(call, "xgcd", [&a, &b])? {
            return Ok(Value::list(congruences::extended_gcd(&f, &g, &call.control)?));
        }
        let (a, b) = (call.take(&a, &INTEGER)?, call.take(&b, &INTEGER)?);
        Ok(Value::list(elementary::extended_gcd(&a, &b)))
    }

    /// The least integer from 0 on that has each residue modulo its modulus. The moduli need not
    /// be coprime, and it is an error if there is no such integer.
    #[example = "crt([2, 3, 2], [3, 5, 7])"]
    fn crt(call: Call, residues: INTEGERS, moduli: MODULI) {
        if residues.len() != moduli.len() {
            return Err(Error::invalid(format!(
                "each residue needs a modulus, but the lists have the lengths {} and {}",
                residues.len(),
                moduli.len()
            ))
            .into());
        }
        let congruences = Vec::from_iter(residues.into_iter().zip(moduli));
        Ok(IBig::from(elementary::chinese_remainder(&congruences, &call.control)?.0).into())
    }
);

fn modulus(value: &Value) -> Result<UBig> {
    let positive = UBig::try_from(coerce::long_integer(value)?).ok().filter(|n| !n.is_zero());
    positive.ok_or_else(|| Error::invalid("a modulus has to be positive"))
}

/// The two arguments as polynomials, unless both are numbers. As for `gcd`, a rational constant of
/// a ring over QQ is a number. Numbers ask nothing of the current ring.
fn polynomials(
    call: &Call,
    function: &str,
    [a, b]: [&Argument; 2],
) -> Outcome<Option<[Polynomial; 2]>> {
    let is_number = |value: &Value| coerce::number_over_rationals(value).is_some();
    if is_number(a) && is_number(b) {
        return Ok(None);
    }
    Need::NoRelations.require(function, &call.ring()?)?;
    Ok(Some([call.take(a, &POLYNOMIAL)?, call.take(b, &POLYNOMIAL)?]))
}
