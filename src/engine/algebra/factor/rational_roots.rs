//! The rational roots of a polynomial over the integers.
//!
//! Loos, "Computing rational zeros of integral polynomials by p-adic expansion", 1983.

use super::finite;
use crate::algebra::modular::{PRIME_BITS, denominator_of, fixed_primes};
use crate::algebra::number::{self, IBig, Modulus, Rational, UBig, magnitude};
use crate::algebra::univariate::Univariate;
use crate::algebra::univariate::integral::{
    derivative, exact_quotient, linear, modulo, root_bound,
};
use crate::control::{Control, Result, TryVec};
use dashu_base::BitTest;
use dashu_int::fast_div::ConstDivisor;

/// A root that is not rational has to be lifted all the way. For each so many bits of that way it
/// pays to try one more prime, which may have fewer.
const BITS_PER_PRIME: usize = 2000;
const MOST_PRIMES: usize = 8;

/// The rational roots of a squarefree polynomial. Each is a root modulo a prime; lifted far enough
/// by Newton's method, it times the leading coefficient is an integer.
pub(crate) fn rational_roots(f: &[IBig], control: &Control) -> Result<Vec<Rational>> {
    // No root times the leading coefficient has as many bits as this, nor has twice that product.
    let by_coefficients = f.iter().map(BitTest::bit_len).max().unwrap_or(0) + 3;
    let bits = by_coefficients.min(f[f.len() - 1].bit_len() + root_bound(f).max(0) as usize + 3);
    let (p, roots) = fewest_roots(f, MOST_PRIMES.min(1 + bits / BITS_PER_PRIME), control)?;
    let mut open: Vec<UBig> = roots.into_iter().map(UBig::from).collect();
    let mut rest = f.to_vec();
    let mut found = Vec::new();
    let mut exponents = vec![bits / (PRIME_BITS as usize - 1) + 2];
    while let Some(&exponent @ 3..) = exponents.last() {
        exponents.push(exponent.div_ceil(2));
    }
    while let Some(exponent) = exponents.pop().filter(|_| !open.is_empty()) {
        let modulus = UBig::from(p.get()).pow(exponent);
        let lead = magnitude(&rest[rest.len() - 1]);
        for root in newton_step(&rest, std::mem::take(&mut open), &modulus, control)? {
            // Most rational roots are short, and show long before the last step.
            let denominator = match exponents.is_empty() {
                true => Some(lead.clone()),
                false if root.is_zero() => Some(UBig::ONE),
                false => denominator_of(&root.clone().into(), &modulus, control)?,
            };
            if let Some(denominator) = denominator {
                let numerator = number::centered(&root * &denominator % &modulus, &modulus);
                let value = Rational::new(numerator, denominator);
                if let Some(quotient) = without_root(&rest, &value, control)? {
                    rest = quotient;
                    found.push(value);
                    continue;
                }
            }
            open.push(root);
        }
    }
    found.sort();
    Ok(found)
}

/// Of so many primes at which f keeps its degree and stays squarefree, the one with the fewest
/// roots, and those roots.
fn fewest_roots(f: &[IBig], count: usize, control: &Control) -> Result<(Modulus, Vec<u64>)> {
    let slope = derivative(f);
    let mut found: Vec<(Modulus, Vec<u64>)> = Vec::new();
    for p in fixed_primes(PRIME_BITS) {
        let (ring, image) = (Univariate::new(&p, control), modulo(f, p));
        if image.last() != Some(&0) && ring.gcd(&image, &modulo(&slope, p))?.len() == 1 {
            found.push((p, finite::roots(&ring, &image)?));
        }
        if found.len() == count || found.last().is_some_and(|(_, roots)| roots.is_empty()) {
            break;
        }
    }
    Ok(found.into_iter().min_by_key(|(_, roots)| roots.len()).expect("one prime is asked for"))
}

/// Simple roots modulo the square root of a prime power, or better, become roots modulo that power.
fn newton_step(f: &[IBig], roots: Vec<UBig>, power: &UBig, control: &Control) -> Result<Vec<UBig>> {
    let ring = ConstDivisor::new(power.clone());
    let f: Vec<_> = f.iter().map(|c| ring.reduce(c.clone())).collect();
    let step = |root: UBig| {
        let x = ring.reduce(root);
        let (mut value, mut slope) = (ring.reduce(0u8), ring.reduce(0u8));
        for c in f.iter().rev() {
            control.check()?;
            slope = slope * &x + &value;
            value = value * &x + c;
        }
        Ok((x - value / slope).residue())
    };
    roots.into_iter().map(step).try_vec()
}

/// The quotient by the linear factor, if the value is a root.
fn without_root(f: &[IBig], value: &Rational, control: &Control) -> Result<Option<Vec<IBig>>> {
    let factor = linear(value);
    let divides = if factor[0].is_zero() { f[0].is_zero() } else { (&f[0] % &factor[0]).is_zero() };
    if divides { exact_quotient(f, &factor, control) } else { Ok(None) }
}
