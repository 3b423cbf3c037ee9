//! The coefficients of f g′ / g for the modular factors g of f, with bounds for the true factors.
//!
//! Read backwards, the polynomials are again a product and its factors. So the coefficients are
//! taken from both ends, where the bounds are best.

use super::hensel::PadicFactors;
use crate::algebra::number::hull::heights;
use crate::algebra::number::{IBig, UBig};
use crate::algebra::univariate::Univariate;
use crate::algebra::univariate::integral::newton_polygon;
use crate::algebra::{Coefficients, LongModulus};
use crate::control::{Arrange, Control, Result, TryVec};
use dashu_base::BitTest;
use std::ops::Range;

/// One coefficient of f g′ / g, for each modular factor g.
pub(super) struct Column {
    pub values: Vec<UBig>,
    /// For a true factor, the sum of its values is so many bits shorter than the modulus.
    pub spare_bits: usize,
}

/// The columns at these distances from either end that have `least_bits` to spare, the best first.
/// Both ends of f are units modulo p.
pub(super) fn columns(
    f: &[IBig],
    lifting: &PadicFactors,
    places: Range<usize>,
    least_bits: usize,
    control: &Control,
) -> Result<Vec<Column>> {
    let residues = &lifting.residues;
    let ring = Univariate::new(residues, control);
    let mut f = f.to_vec();
    let mut factors = lifting.factors.clone();
    let mut columns = Vec::new();
    for _ in 0..2 {
        let bounds = bounds(&f);
        let spare_bits = |j: usize| (residues.modulus.bit_len() - 1).saturating_sub(bounds[j]);
        let useful: Vec<usize> = places.clone().filter(|&j| spare_bits(j) >= least_bits).collect();
        if let Some(&last) = useful.last() {
            let head: Vec<UBig> = f[..=last].iter().map(|c| residues.of(c)).collect();
            let series = factors.iter().map(|g| logarithmic_derivative(&ring, &head, g, last + 1));
            let series = series.try_vec()?;
            columns.extend(useful.into_iter().map(|j| Column {
                values: series.iter().map(|terms| terms[j].clone()).collect(),
                spare_bits: spare_bits(j),
            }));
        }
        f.reverse();
        factors.iter_mut().for_each(|g| g.reverse());
    }
    columns.arrange_by_key(|column| std::cmp::Reverse(column.spare_bits));
    Ok(columns)
}

/// The coefficients of f g′ / g below T^depth. The constant term of g is a unit.
fn logarithmic_derivative(
    ring: &Univariate<LongModulus>,
    f: &[UBig],
    g: &[UBig],
    depth: usize,
) -> Result<Vec<UBig>> {
    let numerator =
        ring.truncated_product(f, &ring.derivative(&g[..g.len().min(depth + 1)]), depth)?;
    let scale = ring.over.inv(&g[0]);
    let mut reversed = vec![UBig::ZERO; depth];
    for (i, c) in (0..depth).rev().zip(&numerator) {
        ring.control.check()?;
        let known = ring.over.dot(&reversed[i + 1..], &g[1..]);
        reversed[i] = ring.over.mul(&ring.over.sub(c, &known), &scale);
    }
    reversed.reverse();
    Ok(reversed)
}

/// For each j below the degree n, the bits of the coefficient of Tʲ in f g′ / g, for any factor g.
///
/// That polynomial is the sum of f / (T - α) over the roots of g. There the coefficient is the sum
/// of the fₖ α^(k - j - 1) over k > j, and also minus that over k ≤ j. In one of the two sums no
/// term passes the height of the Newton polygon of f at j + 1.
pub(super) fn bounds(f: &[IBig]) -> Vec<usize> {
    let summands = 2 * (f.len().ilog2() as usize + 1);
    heights(&newton_polygon(f)).into_iter().map(|height| height + 1 + summands).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integers;
    use crate::control::Random;

    #[test]
    fn the_bounds_hold_for_roots_of_very_different_sizes() {
        let mut random = Random::with_seed(1);
        let control = Control::default();
        let ring = Univariate::new(&Integers, &control);
        for _ in 0..200 {
            let [g, h] = [(); 2].map(|()| {
                let length = random.usize(2..8);
                let coefficient = |_| IBig::from(random.i8(..) | 1) << random.usize(..60);
                Vec::from_iter((0..length).map(coefficient))
            });
            let exact = ring.mul(&ring.derivative(&g), &h).unwrap();
            let bounds = bounds(&ring.mul(&g, &h).unwrap());
            assert_eq!(bounds.len(), exact.len());
            assert!(exact.iter().zip(bounds).all(|(c, bits)| c.bit_len() <= bits));
        }
    }
}
