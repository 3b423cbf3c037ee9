//! Many fractions over one denominator: there, and back to lowest terms without a long gcd for each.

use super::product::gcd_with_product;
use super::{IBig, Rational, UBig, gcd, lcm, magnitude};
use crate::control::{Control, Result};
use dashu_base::BitTest;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Up to this many bits, a gcd costs no more than the ways around it.
const SHORT: usize = 1024;
/// Neighbours count as alike while their common factor loses no more than this many bits at once.
const SLACK: usize = 128;

/// The integers n with values = n / d, and the least such d.
pub(crate) fn over_common_denominator<'a>(
    values: impl Iterator<Item = &'a Rational> + Clone,
) -> (Vec<IBig>, UBig) {
    let common = values.clone().fold(UBig::ONE, |common, c| lcm(&common, &c.denominator()));
    let numerator = |c: &Rational| match c.denominator() {
        below if *below == common => c.numerator().into_owned(),
        below => &*c.numerator() * (&common / &*below),
    };
    (values.map(numerator).collect(), common)
}

/// The fractions with these numerators.
///
/// Neighbouring coefficients cancel by nearly the same factor, so that is divided out of each run
/// of them first.
pub(crate) fn lowest_terms(
    mut numerators: Vec<IBig>,
    denominator: &UBig,
    control: &Control,
) -> Result<Vec<Rational>> {
    if denominator.is_one() {
        return Ok(numerators.into_iter().map(Rational::from).collect());
    }
    let mut fractions = Vec::with_capacity(numerators.len());
    if denominator.bit_len() <= SHORT {
        cancel(&mut numerators, denominator, denominator, &mut fractions, control)?;
        return Ok(fractions);
    }
    let mut rest = &mut numerators[..];
    while let Some(first) = rest.first() {
        let mut factor = gcd(&magnitude(first), denominator);
        let mut count = 1;
        for n in &rest[1..] {
            control.check()?;
            let shared = gcd(&(magnitude(n) % &factor), &factor);
            if shared.bit_len() + SLACK < factor.bit_len() {
                break;
            }
            factor = shared;
            count += 1;
        }
        let (run, later) = rest.split_at_mut(count);
        let denominator = denominator / &factor;
        for n in run.iter_mut().filter(|_| !factor.is_one()) {
            control.check()?;
            *n /= &factor;
        }
        let suspect = if count == 1 { UBig::ONE } else { suspect(run, &denominator, control)? };
        cancel(run, &denominator, &suspect, &mut fractions, control)?;
        rest = later;
    }
    Ok(fractions)
}

/// A divisor of the denominator that holds all that cancels against any numerator, since that
/// also cancels against their product.
fn suspect(numerators: &[IBig], denominator: &UBig, control: &Control) -> Result<UBig> {
    let twos = denominator.trailing_zeros().unwrap_or(0);
    let most = numerators.iter().map(|n| n.trailing_zeros().unwrap_or(twos)).max().unwrap_or(0);
    Ok(gcd_with_product(&(denominator >> twos), numerators, control)? << twos.min(most))
}

/// [`lowest_terms`] one by one, where only divisors of `suspect` can cancel.
fn cancel(
    numerators: &mut [IBig],
    denominator: &UBig,
    suspect: &UBig,
    out: &mut Vec<Rational>,
    control: &Control,
) -> Result<()> {
    let mut reduced: FxHashMap<UBig, Arc<UBig>> = FxHashMap::default();
    reduced.reserve(numerators.len());
    for n in numerators {
        control.check()?;
        let (sign, mut n) = std::mem::take(n).into_parts();
        let cancelled = gcd(&n, suspect);
        if !cancelled.is_one() {
            n /= &cancelled;
        }
        let below = reduced
            .entry(cancelled)
            .or_insert_with_key(|cancelled| Arc::new(denominator / cancelled));
        out.push(Rational::coprime(IBig::from_parts(sign, n), below.clone()));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_cancel_as_single_fractions_do() {
        let mut random = fastrand::Rng::with_seed(5);
        for words in [1, 4, 30] {
            let mut draw = || (0..words).fold(UBig::ONE, |n, _| (n << 64) + random.u64(..));
            let factors = [draw(), draw(), UBig::from(720u16)];
            let denominator: UBig = factors.iter().product::<UBig>() * &factors[0];
            let numerator = |i: usize| IBig::from(draw() * &factors[i / 7 % 3]) * (i as i64 - 20);
            let numerators: Vec<_> = (0..60).map(numerator).collect();
            let expected: Vec<_> =
                numerators.iter().map(|n| Rational::new(n.clone(), denominator.clone())).collect();
            assert_eq!(lowest_terms(numerators, &denominator, &Control::default()), Ok(expected));
        }
    }
}
