//! Factoring over a finite field with q elements: first by degrees, and then within each degree.
//!
//! Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields", 1981; Shoup,
//! "A new polynomial factorization algorithm and its implementation", 1995.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod quotient;

use crate::algebra::Finite;
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::Result;
use distinct_degree::DegreeClass;
use quotient::Quotient;

/// A monic squarefree polynomial whose factors are counted, but not yet separated within a degree.
pub(super) struct ByDegree<K: Finite> {
    /// T^q modulo the polynomial.
    image: Dense<K>,
    parts: Vec<DegreeClass<K>>,
}

impl<K: Finite> ByDegree<K> {
    pub fn new(ring: &Univariate<K>, f: &[K::Element]) -> Result<Self> {
        let f = Quotient::new(ring, f)?;
        let image = f.power(&ring.variable(), &ring.over.cardinality())?;
        Ok(Self { parts: distinct_degree::parts(&f, &image)?, image })
    }

    pub fn count(&self) -> usize {
        self.parts.iter().map(|part| (part.product.len() - 1) / part.degree).sum()
    }

    pub fn factors(self, ring: &Univariate<K>) -> Result<Vec<Dense<K>>> {
        let mut factors = Vec::new();
        for DegreeClass { degree, product } in self.parts {
            factors.extend(equal_degree::split(ring, product, degree, &self.image)?);
        }
        Ok(factors)
    }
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
    let modulus = Quotient::new(ring, f)?;
    let mut power = ring.variable();
    for d in 1..=degree {
        power = modulus.power(&power, &ring.over.cardinality())?;
        let is_tried = d < degree && (d <= SMALL_DEGREE || degree.is_multiple_of(d));
        if is_tried && ring.gcd(f, &ring.sub(&power, &ring.variable()))?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(power == ring.variable())
}

/// The distinct roots of a polynomial other than zero.
pub(super) fn roots<K: Finite>(ring: &Univariate<K>, f: &[K::Element]) -> Result<Vec<K::Element>> {
    let image = Quotient::new(ring, f)?.power(&ring.variable(), &ring.over.cardinality())?;
    let linear = ring.gcd(f, &ring.sub(&image, &ring.variable()))?;
    let factors = equal_degree::split(ring, linear, 1, &image)?;
    Ok(factors.iter().map(|g| ring.over.neg(&g[0])).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::control::{Control, Random};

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

    /// The degrees repeat, share intervals, and need the halved trace and a smaller modulus.
    #[test]
    fn a_product_of_irreducible_polynomials_is_taken_apart() {
        let mut random = Random::with_seed(1);
        let control = Control::default();
        let patterns: [&[usize]; 5] =
            [&[1], &[1, 1, 2, 3, 3], &[7; 9], &[1, 9, 10, 11, 35, 35], &[5, 14, 15, 16, 40]];
        for p in [2, 3, 32003].map(Modulus::new) {
            let ring = Univariate::new(&p, &control);
            for degrees in patterns {
                let mut given: Vec<Vec<u64>> = Vec::new();
                while let Some(&degree) = degrees.get(given.len()) {
                    let g: Vec<_> = (0..degree).map(|_| p.draw(&mut random)).chain([1]).collect();
                    if !given.contains(&g) && is_irreducible(&ring, &g).unwrap() {
                        given.push(g);
                    }
                }
                let f = given.iter().fold(vec![1], |f, g| ring.mul(&f, g).unwrap());
                let mut found = ByDegree::new(&ring, &f).unwrap().factors(&ring).unwrap();
                found.sort();
                given.sort();
                assert_eq!(found, given);
            }
        }
    }
}
