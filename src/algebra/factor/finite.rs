//! Factoring over a finite field with q elements, by the method of Cantor and Zassenhaus.

use crate::algebra::Finite;
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Result, fixed_random};
use dashu_base::BitTest;

fn variable<K: Finite>(ring: &Univariate<K>) -> Dense<K> {
    vec![ring.over.zero(), ring.over.one()]
}

/// The map g ↦ g^q modulo f, which is linear.
struct Frobenius<K: Finite> {
    /// `rows[i][j]` is the coefficient of T^i in T^(qj).
    rows: Vec<Dense<K>>,
}

impl<K: Finite> Frobenius<K> {
    fn new(ring: &Univariate<K>, f: &[K::Element]) -> Result<Self> {
        let degree = f.len() - 1;
        ring.control.reserve(degree.saturating_pow(2).saturating_mul(size_of::<K::Element>()))?;
        let step = ring.pow_mod(&variable(ring), &ring.over.cardinality(), f)?;
        let f = ring.divisor(f)?;
        let mut rows = vec![vec![ring.over.zero(); degree]; degree];
        let mut power = vec![ring.over.one()];
        for j in 0..degree {
            rows.iter_mut().zip(&power).for_each(|(row, c)| row[j] = c.clone());
            power = ring.mul_by(&power, &step, &f)?;
        }
        Ok(Self { rows })
    }

    fn apply(&self, ring: &Univariate<K>, g: &[K::Element]) -> Result<Dense<K>> {
        let coefficient = |row: &Dense<K>| ring.control.check().map(|()| ring.over.dot(row, g));
        Ok(ring.trimmed(self.rows.iter().map(coefficient).collect::<Result<_>>()?))
    }
}

/// For a monic squarefree f: each degree d that occurs, with the product of the factors of degree d.
fn by_degree<K: Finite>(
    ring: &Univariate<K>,
    frobenius: &Frobenius<K>,
    f: &[K::Element],
) -> Result<Vec<(usize, Dense<K>)>> {
    let mut left = f.to_vec();
    let mut power = variable(ring);
    let mut parts = Vec::new();
    let mut degree = 1;
    while 2 * degree < left.len() {
        power = frobenius.apply(ring, &power)?;
        let part = ring.gcd(&left, &ring.sub(&power, &variable(ring)))?;
        if part.len() > 1 {
            left = ring.divide(&left, &part)?.0;
            parts.push((degree, part));
        }
        degree += 1;
    }
    parts.extend((left.len() > 1).then(|| (left.len() - 1, left)));
    Ok(parts)
}

/// Maps the elements of the field to 1 and to other values, about half of them each way. For an odd
/// q this is the quadratic character, and for an even q the trace to GF(2).
fn halving_map<K: Finite>(
    ring: &Univariate<K>,
    element: Dense<K>,
    f: &[K::Element],
) -> Result<Dense<K>> {
    let q = ring.over.cardinality();
    if q.bit(0) {
        return ring.pow_mod(&element, &(q >> 1), f);
    }
    let f = ring.divisor(f)?;
    (2..q.bit_len())
        .try_fold(element.clone(), |sum, _| Ok(ring.add(&ring.mul_by(&sum, &sum, &f)?, &element)))
}

/// Splits a product of distinct irreducible factors of one degree. `trace` maps an element to
/// one that is a constant modulo each factor.
fn split<K: Finite>(
    ring: &Univariate<K>,
    product: Dense<K>,
    degree: usize,
    trace: impl Fn(Dense<K>) -> Result<Dense<K>>,
) -> Result<Vec<Dense<K>>> {
    let mut random = fixed_random();
    let mut open = vec![product];
    let mut factors = Vec::new();
    while let Some(f) = open.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let element = ring.trimmed((1..f.len()).map(|_| ring.over.draw(&mut random)).collect());
        let constants = ring.rem(&trace(element)?, &f)?;
        let values = halving_map(ring, constants, &f)?;
        let part = ring.gcd(&f, &ring.sub(&values, &[ring.over.one()]))?;
        open.extend([ring.divide(&f, &part)?.0, part]);
    }
    Ok(factors)
}

/// The degrees of the irreducible factors of a monic squarefree polynomial.
pub(super) fn factor_degrees<K: Finite>(
    ring: &Univariate<K>,
    f: &[K::Element],
) -> Result<Vec<usize>> {
    let parts = by_degree(ring, &Frobenius::new(ring, f)?, f)?;
    Ok(parts.iter().flat_map(|(degree, part)| vec![*degree; (part.len() - 1) / degree]).collect())
}

/// Rabin's test: f of degree n divides T^(q^n) - T, and is coprime to T^(q^d) - T for each proper
/// divisor d of n.
pub(super) fn is_irreducible<K: Finite>(ring: &Univariate<K>, f: &[K::Element]) -> Result<bool> {
    /// Most reducible polynomials have a factor of at most this degree, so those are tried as well.
    const SMALL_DEGREE: usize = 12;
    let degree = f.len().saturating_sub(1);
    if degree < 2 {
        return Ok(degree == 1);
    }
    let divisor = ring.divisor(f)?;
    let mut power = variable(ring);
    for d in 1..=degree {
        power = ring.pow_by(&power, &ring.over.cardinality(), &divisor)?;
        let is_tried = d < degree && (d <= SMALL_DEGREE || degree.is_multiple_of(d));
        if is_tried && ring.gcd(f, &ring.sub(&power, &variable(ring)))?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(power == variable(ring))
}

/// The irreducible factors of a monic squarefree polynomial.
pub(super) fn irreducible_factors<K: Finite>(
    ring: &Univariate<K>,
    f: &[K::Element],
) -> Result<Vec<Dense<K>>> {
    let frobenius = Frobenius::new(ring, f)?;
    let mut factors = Vec::new();
    for (degree, part) in by_degree(ring, &frobenius, f)? {
        let trace = |g: Dense<K>| {
            (1..degree)
                .try_fold(g.clone(), |sum, _| Ok(ring.add(&frobenius.apply(ring, &sum)?, &g)))
        };
        factors.extend(split(ring, part, degree, trace)?);
    }
    Ok(factors)
}

/// The distinct roots of a polynomial other than zero.
pub(super) fn roots<K: Finite>(ring: &Univariate<K>, f: &[K::Element]) -> Result<Vec<K::Element>> {
    let power = ring.pow_mod(&variable(ring), &ring.over.cardinality(), f)?;
    let linear = ring.gcd(f, &ring.sub(&power, &variable(ring)))?;
    Ok(split(ring, linear, 1, Ok)?.iter().map(|g| ring.over.neg(&g[0])).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::control::Control;

    /// By Gauss's formula there are (2^12 - 2^6 - 2^4 + 2^2) / 12 of degree 12.
    #[test]
    fn the_irreducible_polynomials_over_gf_2_are_counted() {
        let (two, control) = (Modulus::new(2), Control::default());
        let ring = Univariate::new(&two, &control);
        let passes = |f: &[u64]| is_irreducible(&ring, f).unwrap();
        let of_bits = |bits: u64| (0..=bits.ilog2()).map(|i| bits >> i & 1).collect::<Vec<_>>();
        assert_eq!((1 << 12..1 << 13).filter(|&bits| passes(&of_bits(bits))).count(), 335);

        // These factors are too large for the early tests.
        let [f, g, h] = [0x201b, 0x2027, 0x4443].map(of_bits);
        assert!(passes(&f) && passes(&g) && passes(&h));
        assert!([&f, &g, &h].iter().all(|other| !passes(&ring.mul(&f, other).unwrap())));
    }
}
