//! Splitting a product of irreducible factors of one degree, by the method of Cantor and Zassenhaus.
//!
//! The trace of a random element is a random constant modulo each factor. A map that sends half of
//! the constants to 1 then picks out about half of the factors. One trace serves for as long as it
//! takes more than one value.

use super::frobenius::trace;
use super::quotient::Quotient;
use crate::algebra::Finite;
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Random, Result, fixed_random};
use dashu_base::BitTest;

/// Maps about half of the elements of the field to 1, and another half each time. For an odd q this
/// is the quadratic character after a shift, and for an even q the trace of a multiple to GF(2).
fn halving_map<K: Finite>(
    element: &[K::Element],
    f: &Quotient<K>,
    random: &mut Random,
) -> Result<Dense<K>> {
    let ring = f.ring;
    let q = ring.over.cardinality();
    let c = ring.over.draw(random);
    if q.bit(0) {
        return f.power(&ring.add(element, &[c]), &(q >> 1));
    }
    let multiple = ring.scale(element, &c);
    (2..q.bit_len()).try_fold(multiple.clone(), |sum, _| Ok(ring.add(&f.square(&sum)?, &multiple)))
}

/// The factors of a product of distinct monic irreducible polynomials of this degree. `image` is
/// T^q modulo a multiple of the product.
pub(super) fn split<K: Finite>(
    ring: &Univariate<K>,
    product: Dense<K>,
    degree: usize,
    image: &[K::Element],
) -> Result<Vec<Dense<K>>> {
    let mut random = fixed_random();
    // Modulo linear factors T itself is a constant, and it tells them all apart.
    let constants = if degree == 1 { ring.variable() } else { Vec::new() };
    let mut open = vec![(product, image.to_vec(), constants)];
    let mut factors = Vec::new();
    while let Some((f, image, constants)) = open.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let modulus = Quotient::new(ring, &f)?;
        let image = modulus.reduce(&image)?;
        let mut constants = modulus.reduce(&constants)?;
        while constants.len() < 2 {
            let element = ring.trimmed((1..f.len()).map(|_| ring.over.draw(&mut random)).collect());
            constants = trace(&modulus, &image, element, degree)?;
        }
        let part = loop {
            let values = halving_map(&constants, &modulus, &mut random)?;
            let part = ring.gcd(&f, &ring.sub(&values, &[ring.over.one()]))?;
            if (2..f.len()).contains(&part.len()) {
                break part;
            }
        };
        open.push((ring.divide(&f, &part)?.0, image.clone(), constants.clone()));
        open.push((part, image, constants));
    }
    Ok(factors)
}
