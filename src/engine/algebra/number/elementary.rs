//! Elementary number theory and combinatorics, for integers of any length.

use super::primes::is_claimed_prime;
use super::{IBig, Rational, UBig, centered, magnitude, subsets};
use crate::control::{Control, Error, Result, limits};
use dashu_base::{BitTest, ExtendedGcd, RemEuclid};
use dashu_int::fast_div::ConstDivisor;
use std::ops::{Range, RangeInclusive};

pub fn factorial(n: u64, control: &Control) -> Result<UBig> {
    /// The two halves have about the same length, which is what fast multiplication needs.
    fn product(factors: Range<u64>, control: &Control) -> Result<UBig> {
        const SHORT: u64 = 16;
        if factors.end - factors.start <= SHORT {
            return Ok(factors.fold(UBig::ONE, |product, factor| product * factor));
        }
        let middle = factors.start.midpoint(factors.end);
        let lower = product(factors.start..middle, control)?;
        let upper = product(middle..factors.end, control)?;
        control.check().map(|()| lower * upper)
    }
    // By Stirling's formula n! is at least (n/e)ⁿ.
    Rational::check_size((n as f64 * (n as f64 / std::f64::consts::E).log2()) as usize)?;
    let factorial = product(1..n + 1, control)?;
    Rational::check_size(factorial.bit_len()).map(|()| factorial)
}

/// The gcd g, and the s and t with s·a + t·b = g for which |s| is least.
pub fn extended_gcd(a: &IBig, b: &IBig) -> [IBig; 3] {
    if a.is_zero() || b.is_zero() {
        return [magnitude(&(a + b)).into(), a.signum(), b.signum()];
    }
    let (gcd, s, _) = a.gcd_ext(b);
    let period = magnitude(b) / &gcd;
    let s = centered(residue(&s, &period), &period);
    let t = (&gcd - &s * a) / b;
    [gcd.into(), s, t]
}

fn residue(n: &IBig, modulus: &UBig) -> UBig {
    n.rem_euclid(IBig::from(modulus.clone()))
}

/// The least residue of a power. The modulus is not zero.
pub fn power_mod(base: &IBig, exponent: &IBig, modulus: &UBig, control: &Control) -> Result<UBig> {
    let mut base = residue(base, modulus);
    if *exponent < IBig::ZERO {
        let [gcd, inverse, _] = extended_gcd(&base.into(), &modulus.clone().into());
        if !gcd.is_one() {
            return Err(no_inverse());
        }
        base = residue(&inverse, modulus);
    }
    let (ring, exponent) = (ConstDivisor::new(modulus.clone()), magnitude(exponent));
    let (base, mut power) = (ring.reduce(base), ring.reduce(1u8));
    for bit in (0..exponent.bit_len()).rev() {
        control.check()?;
        power = if exponent.bit(bit) { power.sqr() * &base } else { power.sqr() };
    }
    Ok(power.residue())
}

pub(in crate::algebra) fn no_inverse() -> Error {
    Error::invalid("the base has a factor in common with the modulus, and so has no inverse")
}

/// The least solution from 0 on, and the lcm of the moduli, for pairs of a residue and a modulus
/// other than zero. Solving each half first keeps the operands of equal length.
pub fn chinese_remainder(congruences: &[(IBig, UBig)], control: &Control) -> Result<(UBig, UBig)> {
    let (first, second) = match congruences {
        [] => return Ok((UBig::ZERO, UBig::ONE)),
        [(n, modulus)] => return Ok((residue(n, modulus), modulus.clone())),
        _ => congruences.split_at(congruences.len() / 2),
    };
    let (a, m) = chinese_remainder(first, control)?;
    let (b, n) = chinese_remainder(second, control)?;
    control.check()?;
    // With s·m ≡ g modulo n, the number a + m·s·(b - a)/g is a modulo m and b modulo n.
    let [gcd, s, _] = extended_gcd(&m.clone().into(), &n.clone().into());
    let difference = IBig::from(b) - &a;
    if !(&difference % &gcd).is_zero() {
        return Err(Error::invalid("these congruences have no common solution")
            .with_hint("any two residues have to agree modulo the gcd of their moduli"));
    }
    let period = n / magnitude(&gcd);
    Rational::check_size(m.bit_len() + period.bit_len() - 1)?;
    Ok((a + &m * residue(&(difference / gcd * s), &period), m * period))
}

/// Where the answer "yes" is not proven, it is a claim.
pub fn is_prime(n: &IBig, control: &Control) -> Result<bool> {
    let Ok(n) = UBig::try_from(n.clone()) else { return Ok(false) };
    // So many trial divisions cost far less than one power modulo n, and mostly save it.
    if n.bit_len() > u64::BITS as usize {
        for divisor in [2].into_iter().chain((3..4 * n.bit_len() as u64).step_by(2)) {
            control.check()?;
            if &n % divisor == 0 {
                return Ok(false);
            }
        }
    }
    is_claimed_prime(&n, control)
}

/// The least prime above n. The numbers that it passes over are certainly composite.
pub fn next_prime(n: &IBig, control: &Control) -> Result<IBig> {
    let mut candidate = n.max(&IBig::ONE) + 1u8;
    while !is_prime(&candidate, control)? {
        control.check()?;
        candidate += 1u8;
    }
    Ok(candidate)
}

/// The subsets of `0..n` with these sizes, by size and then in lexicographic order. They are
/// refused if no list can hold them, or no memory at so many bytes for each subset and each member.
pub fn subsets_of_sizes(
    n: usize,
    sizes: RangeInclusive<usize>,
    bytes: usize,
    control: &Control,
) -> Result<impl Iterator<Item = Vec<usize>> + use<>> {
    let sizes = *sizes.start()..=n.min(*sizes.end());
    let (mut count, mut members) = (0.0, 0.0);
    for size in sizes.clone() {
        // The coefficient at least doubles with each factor, so these few pass every limit.
        let factors = 0..size.min(n - size).min(u64::BITS as usize);
        let binomial: f64 = factors.map(|i| (n - i) as f64 / (i + 1) as f64).product();
        (count, members) = (count + binomial.round(), members + binomial * size as f64);
        if count > limits::LIST_LENGTH as f64 || size > limits::LIST_LENGTH {
            return Err(Error::too_large("the list", format!("{} items", limits::LIST_LENGTH)));
        }
    }
    control.reserve(((count + members) * bytes as f64) as usize)?;
    Ok(sizes.flat_map(move |size| subsets(n, size)))
}
