//! Euclid's algorithm for the many short gcds of images, in place and with a single inverse.

use crate::algebra::Coefficients;
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::Result;

/// The half-gcd overtakes these steps at so many times the length from which fast divisions pay.
const HALF_GCD_FROM: usize = 16;

/// The monic gcd over a finite field.
pub(super) fn gcd<K: Coefficients>(ring: &Univariate<K>, pair: &[Dense<K>; 2]) -> Result<Dense<K>> {
    let over = ring.over;
    let is_long = pair[0].len().min(pair[1].len()) / HALF_GCD_FROM > over.fast_division_from();
    if is_long || over.is_binary() {
        return ring.gcd(&pair[0], &pair[1]);
    }
    let [mut a, mut b] = pair.clone();
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    while b.len() > 1 {
        ring.control.check()?;
        if a.len() <= b.len() + 1 {
            a.resize(b.len() + 1, over.zero());
            pseudo_remainder(over, &mut a, &b);
            a = ring.trimmed(a);
        } else {
            a = ring.rem(&a, &b)?;
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(if b.is_empty() { ring.monic(&a) } else { vec![over.one()] })
}

/// Replaces a by c²·a - (q₁·T + q₀)·b, for the leading coefficient c of b. That is two places
/// shorter, since a is one place longer than b.
fn pseudo_remainder<K: Coefficients>(over: &K, a: &mut Dense<K>, b: &[K::Element]) {
    let n = b.len() - 1;
    let factors = [
        over.mul(&b[n], &b[n]),
        over.neg(&over.mul(&a[n + 1], &b[n])),
        over.sub(&over.mul(&a[n + 1], &b[n - 1]), &over.mul(&a[n], &b[n])),
    ];
    a.truncate(n);
    let mut below = over.zero();
    for (c, other) in a.iter_mut().zip(b) {
        *c = over.dot(&factors, &[c.clone(), below, other.clone()]);
        below = other.clone();
    }
}
