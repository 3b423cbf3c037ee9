//! Many fractions over one denominator: there, and back to lowest terms without a long gcd for each.

mod smooth;
mod words;

use super::product::gcd_with_product;
use super::{IBig, Rational, UBig, gcd, lcm, magnitude};
use crate::control::{Control, Result};
use dashu_base::{DivRem, Sign};
use dashu_int::Word;
use rustc_hash::FxHashMap;
use smooth::SmoothPart;
use std::sync::Arc;
use words::word_gcd;

/// For fewer numerators, a gcd for each costs no more than the ways around it.
const FEW: usize = 8;
/// How often a list is cut into runs, before each numerator gets a gcd of its own.
const DEPTH: usize = 2;

/// Receives the sign of a fraction, and the words of its numerator and its denominator.
type Visitor<'a> = &'a mut dyn FnMut(Sign, [&[Word]; 2]);
/// Numbers of successive fractions, each with their denominator.
type Runs = Vec<(usize, UBig)>;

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

/// The fractions with these numerators. Equal long denominators are shared.
pub(crate) fn lowest_terms(
    numerators: Vec<IBig>,
    denominator: &UBig,
    control: &Control,
) -> Result<Vec<Rational>> {
    if denominator.is_one() {
        return Ok(numerators.into_iter().map(Rational::from).collect());
    }
    let mut fractions = Vec::with_capacity(numerators.len());
    let mut known: FxHashMap<Box<[Word]>, Arc<UBig>> = FxHashMap::default();
    let keep = &mut |sign, [above, below]: [&[Word]; 2]| {
        let above = IBig::from_sign_words(sign, above);
        if let (Ok(n), &[d]) = (i64::try_from(&above), below)
            && let (true, Ok(d)) = (n != i64::MIN, u32::try_from(u128::from(d)))
        {
            return fractions.push(Rational::Small(n, d));
        }
        let below = known.get(below).cloned().unwrap_or_else(|| {
            known.entry(below.into()).or_insert(Arc::new(UBig::from_words(below))).clone()
        });
        fractions.push(Rational::coprime(above, below));
    };
    visit_in_lowest_terms(&numerators, denominator, keep, control)?;
    Ok(fractions)
}

/// Hands over the fractions with these numerators in turn.
///
/// The small primes of the denominator cancel differently in each fraction, and the large ones
/// alike in long runs of neighbours. So the two kinds are treated apart.
pub(crate) fn visit_in_lowest_terms(
    numerators: &[IBig],
    denominator: &UBig,
    visit: Visitor,
    control: &Control,
) -> Result<()> {
    let length = numerators.iter().map(|n| n.as_sign_words().1.len()).max().unwrap_or(0);
    if numerators.len() < FEW
        || denominator.is_one()
        || length.max(denominator.as_words().len()) < 2
    {
        return numerators.iter().try_for_each(|n| visit_one(n, denominator, visit, control));
    }
    let (mut smooth, rough) = SmoothPart::of(denominator, length, control)?;
    let nonzero = numerators.iter().filter(|n| !n.is_zero());
    let (mut quotients, mut runs) = (Vec::new(), Vec::new());
    if !rough.is_one() {
        quotients.extend(nonzero.cloned());
        cancel_in_runs(&mut quotients, [&rough; 2], DEPTH, &mut runs, control)?;
    }
    let cofactors = runs.iter().flat_map(|(count, below)| std::iter::repeat_n(below, *count));
    let mut cancelled = quotients.iter().zip(cofactors);
    for n in numerators {
        control.check()?;
        if n.is_zero() {
            visit(Sign::Positive, [&[], &[1]]);
            continue;
        }
        let (n, cofactor) = cancelled.next().unwrap_or((n, &rough));
        let (sign, words) = n.as_sign_words();
        visit(sign, smooth.cancel(words, cofactor.as_words()));
    }
    Ok(())
}

#[inline]
fn visit_one(n: &IBig, denominator: &UBig, visit: Visitor, control: &Control) -> Result<()> {
    match (n.as_sign_words(), denominator.as_words()) {
        ((sign, above), [1]) => {
            control.check()?;
            visit(sign, [above, &[1]]);
        }
        ((sign, &[above]), &[below]) => {
            let common = word_gcd(above, below);
            visit(sign, [&[above / common], &[below / common]]);
        }
        ((sign, _), _) => {
            control.check()?;
            let above = magnitude(n);
            let common = gcd(&above, denominator);
            visit(sign, [(above / &common).as_words(), (denominator / common).as_words()]);
        }
    }
    Ok(())
}

/// Brings fractions to lowest terms. Their denominator is odd, and only divisors of `suspect`, which
/// divides it, can cancel.
///
/// The denominators in a polynomial mostly grow from term to term. So each numerator is divided by
/// as much of its predecessor's factor as it has. Whatever else cancels against a quotient also
/// cancels against the product of all, and one gcd mostly shows that this is next to nothing.
fn cancel_in_runs(
    numerators: &mut [IBig],
    [denominator, suspect]: [&UBig; 2],
    depth: usize,
    runs: &mut Runs,
    control: &Control,
) -> Result<()> {
    if depth == 0 || numerators.len() < FEW || suspect.as_words().len() < 2 {
        return cancel_singly(numerators, [denominator, suspect], runs, control);
    }
    let mut factors: Runs = vec![(0, suspect.clone())];
    for n in numerators.iter_mut() {
        control.check()?;
        let (count, factor) = factors.last_mut().expect("there is a first run");
        if factor.is_one() {
            *count += 1;
            continue;
        }
        let (quotient, rest) = (&*n).div_rem(&*factor);
        if rest.is_zero() {
            (*n, *count) = (quotient, *count + 1);
        } else {
            let shared = gcd(&magnitude(&rest), factor);
            *n /= &shared;
            factors.push((1, shared));
        }
    }
    let suspect = gcd_with_product(suspect, numerators, control)?;
    let mut rest = numerators;
    for (count, factor) in factors.into_iter().filter(|(count, _)| *count > 0) {
        let run = rest.split_off_mut(..count).expect("the runs cover the list");
        let below = denominator / factor;
        cancel_in_runs(run, [&below, &gcd(&suspect, &below)], depth - 1, runs, control)?;
    }
    Ok(())
}

/// [`cancel_in_runs`] with a gcd for each numerator.
fn cancel_singly(
    numerators: &mut [IBig],
    [denominator, suspect]: [&UBig; 2],
    runs: &mut Runs,
    control: &Control,
) -> Result<()> {
    if suspect.is_one() {
        runs.push((numerators.len(), denominator.clone()));
        return Ok(());
    }
    let mut last = UBig::ZERO;
    for n in numerators {
        control.check()?;
        let common = gcd(&magnitude(&(&*n % suspect)), suspect);
        if !common.is_one() {
            *n /= &common;
        }
        match runs.last_mut() {
            Some((count, _)) if common == last => *count += 1,
            _ => runs.push((1, denominator / &common)),
        }
        last = common;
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

    #[test]
    fn powers_of_small_and_large_primes_cancel_as_in_single_fractions() {
        let mut random = fastrand::Rng::with_seed(6);
        let bases: [UBig; 9] =
            [2u64, 3, 5, 7, 251, 257, 65_537, u64::MAX - 58, u64::MAX - 82].map(UBig::from);
        for round in 0..150 {
            let most = bases.each_ref().map(|_| [0usize, 0, 1, 3, 45][random.usize(..5)]);
            let mut draw = || -> UBig {
                let threes = if round % 50 == 0 { random.usize(2500..3000) } else { 0 };
                let powers = bases
                    .iter()
                    .zip(most)
                    .map(|(p, most): (&UBig, usize)| p.pow(random.usize(..=most)));
                powers.product::<UBig>() * bases[1].pow(threes)
            };
            let denominator = draw();
            let numerators: Vec<IBig> = (-9..9i64).map(|i| IBig::from(draw()) * i).collect();
            let expected: Vec<_> =
                numerators.iter().map(|n| Rational::new(n.clone(), denominator.clone())).collect();
            assert_eq!(lowest_terms(numerators, &denominator, &Control::default()), Ok(expected));
        }
    }
}
