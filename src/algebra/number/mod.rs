//! Integers, rationals and residues.

pub(crate) mod decimal;
mod modulus;
pub(crate) mod primes;
mod rational;

pub(crate) use dashu_int::{IBig, UBig};
pub(crate) use modulus::Modulus;
pub(crate) use rational::Rational;

use dashu_base::Gcd;

/// The greatest common divisor, with gcd(0, 0) = 0.
pub(crate) fn gcd(a: &UBig, b: &UBig) -> UBig {
    match (a.is_zero(), a.is_one() || b.is_one()) {
        (true, _) => b.clone(),
        (_, true) => UBig::ONE,
        _ => a.gcd(b),
    }
}

pub(crate) fn lcm(a: &UBig, b: &UBig) -> UBig {
    if a == b { a.clone() } else { a / gcd(a, b) * b }
}

pub(crate) fn gcd_u64(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

pub(crate) fn magnitude(n: &IBig) -> UBig {
    n.clone().into_parts().1
}

/// The polynomial n (n - 1) … (n - k + 1) / k!, at any integer n.
pub(crate) fn binomial(n: &IBig, k: usize) -> IBig {
    (0..k).fold(IBig::ONE, |product, i| product * (n - IBig::from(i)) / IBig::from(i + 1))
}

/// The representative of `residue` in (-modulus/2, modulus/2].
pub(crate) fn centered(residue: UBig, modulus: &UBig) -> IBig {
    if residue > modulus >> 1 { -IBig::from(modulus - residue) } else { residue.into() }
}
