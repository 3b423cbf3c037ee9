//! Cyclotomic factors, which split into many modular factors at every prime.

use crate::algebra::number::{IBig, largest_size};
use crate::algebra::univariate::integral::exact_quotient;
use crate::control::{Control, Result};
use std::f64::consts::TAU;

/// Below 2·10^8 no m is this many times φ(m).
const TOTIENT_RATIO: usize = 6;
/// With longer coefficients the rounding errors hide whether a value is zero.
const MOST_BITS: usize = 24;
/// A value below this is worth a division. The rounding errors are mostly far smaller.
const NEARLY_ZERO: f64 = 1e-4;

/// The primes that divide m.
pub(super) fn prime_divisors(mut m: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut p = 2;
    while p * p <= m {
        primes.extend(m.is_multiple_of(p).then_some(p));
        while m.is_multiple_of(p) {
            m /= p;
        }
        p += 1;
    }
    primes.extend((m > 1).then_some(m));
    primes
}

fn totient(m: usize) -> usize {
    prime_divisors(m).iter().fold(m, |count, p| count / p * (p - 1))
}

/// Φₘ, which up to its sign is the power series ∏ (1 - T^(m/d))^μ(d) over the divisors d of m.
fn cyclotomic(m: usize, control: &Control) -> Result<Vec<IBig>> {
    let primes = prime_divisors(m);
    let mut series = vec![IBig::ZERO; totient(m) + 1];
    series[0] = if m == 1 { IBig::NEG_ONE } else { IBig::ONE };
    for chosen in 0..1usize << primes.len() {
        control.check()?;
        let divisor = (0..primes.len()).filter(|i| chosen >> i & 1 == 1).map(|i| primes[i]);
        let step = m / divisor.product::<usize>();
        let places = step..series.len();
        if chosen.count_ones() % 2 == 0 {
            places.rev().for_each(|i| series[i] = &series[i] - &series[i - step]);
        } else {
            places.for_each(|i| series[i] = &series[i] + &series[i - step]);
        }
    }
    Ok(series)
}

/// The size of the value at exp(2πi / m), by Horner's rule over the terms that are there.
fn size_at_root(terms: &[(usize, f64)], m: usize) -> f64 {
    let mut value = (0.0, 0.0);
    let mut last = terms[0].0;
    let mut turn = (0, (0.0, 1.0));
    for &(exponent, c) in terms {
        let gap = std::mem::replace(&mut last, exponent) - exponent;
        if gap != turn.0 {
            turn = (gap, (TAU * (gap % m) as f64 / m as f64).sin_cos());
        }
        let ((re, im), (sine, cosine)) = (value, turn.1);
        value = (re * cosine - im * sine + c, re * sine + im * cosine);
    }
    value.0.hypot(value.1)
}

/// Divides a squarefree f by its cyclotomic factors, and returns them. Floating point only suggests
/// which to try, and any that it misses stay in f.
pub(super) fn divide_out(f: &mut Vec<IBig>, control: &Control) -> Result<Vec<Vec<IBig>>> {
    let mut found = Vec::new();
    if largest_size(f) > MOST_BITS {
        return Ok(found);
    }
    let floats = f.iter().map(|c| c.to_f64().value()).enumerate();
    let terms: Vec<_> = floats.rev().filter(|&(_, c)| c != 0.0).collect();
    for m in 1.. {
        control.check()?;
        if m > TOTIENT_RATIO * (f.len() - 1) {
            break;
        }
        if totient(m) < f.len() && size_at_root(&terms, m) < NEARLY_ZERO {
            let divisor = cyclotomic(m, control)?;
            if let Some(quotient) = exact_quotient(f, &divisor, control)? {
                *f = quotient;
                found.push(divisor);
            }
        }
    }
    Ok(found)
}
