//! Polynomials in powers of the variables.
//!
//! The factors of g(x) give factors of g(xᵏ), and are far cheaper to find. By Capelli's theorem,
//! g(xᵏ) is irreducible if g(xˡ) is for each divisor l of k that is a prime or 4.

use crate::algebra::Polynomial;
use crate::algebra::number::primes::is_prime;
use crate::algebra::number::{divisors, gcd_u64};
use crate::control::Result;

/// Up to this k, lifting is quicker than Capelli's tests.
const LOW_POWER: u32 = 24;
/// The tests for one variable are repeated in each test for another, so only so many may need them.
const TESTED_VARIABLES: usize = 3;

pub(super) enum Finding {
    Irreducible,
    /// At least two, which may split further.
    Factors(Vec<Polynomial>),
    Nothing,
}

/// The divisors of k that Capelli's theorem asks about. The test for 4 covers that for 2.
fn critical_divisors(k: u32) -> impl Iterator<Item = u32> {
    let even = if k.is_multiple_of(4) { 4 } else { 2 };
    let is_critical = move |&l: &u64| l == even || l > 2 && is_prime(l);
    divisors(k.into()).into_iter().filter(is_critical).map(|l| l as u32)
}

fn with_exponents(f: &Polynomial, change: impl Fn(usize, u32) -> u32) -> Polynomial {
    f.change_exponents(|all| all.iter_mut().enumerate().for_each(|(v, e)| *e = change(v, *e)))
}

/// What `factor` finds out about a squarefree polynomial without contents, when it is applied to
/// polynomials of lower degree only.
pub(super) fn examine(
    f: &Polynomial,
    factor: impl Fn(&Polynomial) -> Result<Vec<(Polynomial, usize)>>,
) -> Result<Finding> {
    let mut steps = vec![1; f.ring().arity()];
    for v in f.support() {
        steps[v] = f.exponents_of(v).fold(0, |step, e| gcd_u64(step, e.into())) as u32;
    }
    // The factors of f that come from dividing the exponents of each variable by some number.
    let split = |divisor: &dyn Fn(usize) -> u32| -> Result<Option<Finding>> {
        let factors = factor(&with_exponents(f, |v, e| e / divisor(v)))?;
        let inflated = factors.iter().map(|(g, _)| with_exponents(g, |v, e| e * divisor(v)));
        Ok((factors.len() > 1).then(|| Finding::Factors(inflated.collect())))
    };
    if steps.iter().any(|&step| step > 1)
        && let Some(factors) = split(&|v| steps[v])?
    {
        return Ok(factors);
    }
    let is_high = |&v: &usize| steps[v] > LOW_POWER && !is_prime(steps[v].into());
    let high: Vec<_> = (0..steps.len()).filter(is_high).collect();
    let Some(&x) = high.first().filter(|_| high.len() <= TESTED_VARIABLES) else {
        return Ok(Finding::Nothing);
    };
    for l in critical_divisors(steps[x]) {
        if let Some(factors) = split(&|v| if v == x { steps[x] / l } else { 1 })? {
            return Ok(factors);
        }
    }
    Ok(Finding::Irreducible)
}
