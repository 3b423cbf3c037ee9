//! The quotient of a division that is expected to leave no remainder.
//!
//! Term by term this costs as much as the product that it undoes, but without its fast methods. So
//! a dense division goes by whole layers, and most of its work becomes products.

use super::division::{Goal, reduce};
use super::{Polynomial, Sum};
use crate::algebra::monomials::Row;
use crate::control::{Control, Result, Silent};

/// Each layer costs a pass over the rest of the dividend, in which a term costs as much as this
/// many products term by term.
const PASS_COST: u128 = 6;
/// With a shorter divisor, a layer has too few products for the fast methods.
const SHORTEST_DIVISOR: usize = 48;

impl Polynomial {
    /// The quotient by a polynomial other than zero, if division leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        if let Some(row) = self.layering(divisor) {
            return self.quotient_by_layers(divisor, row, control);
        }
        let divisors = std::slice::from_ref(divisor);
        let mut division = reduce(self, divisors, Goal::ExactQuotients, &mut Silent, control)?;
        Ok(division.quotients.pop().filter(|_| division.remainder.is_zero()))
    }

    /// The first row of the order that tells any two terms of either polynomial apart, if the passes
    /// for its layers cost less than the products for a quotient as long as the divisor.
    fn layering<'a>(&'a self, divisor: &Self) -> Option<&'a Row> {
        if self.is_zero() || divisor.len() < SHORTEST_DIVISOR || self.rank() > 1 {
            return None;
        }
        let differs =
            |row: &&Row| !self.is_homogeneous_for(row) || !divisor.is_homogeneous_for(row);
        let row = self.ring().order().rows().iter().find(differs)?;
        let depth = |f: &Self| row.weigh(f.lm()).abs_diff(row.weigh(&f.monomial(f.len() - 1)));
        let layers = depth(self).saturating_sub(depth(divisor)) + 1;
        let is_few =
            layers.saturating_mul(PASS_COST * self.len() as u128) <= (divisor.len() as u128).pow(2);
        (is_few && depth(self) > 0).then_some(row)
    }

    /// The top layer of the quotient is that of the dividend over that of the divisor.
    fn quotient_by_layers(
        &self,
        divisor: &Self,
        row: &Row,
        control: &Control,
    ) -> Result<Option<Self>> {
        let split = |f: &Self| {
            let top = row.weigh(f.lm());
            let count = f.weights(row).take_while(|&weight| weight == top).count();
            (f.head(count), f.select(count..f.len()))
        };
        let (divisor_top, divisor_rest) = split(divisor);
        let opposite = divisor_rest.neg();
        let lowest = row.weigh(&self.monomial(self.len() - 1));
        let mut quotient = Sum::new(self.ring(), control);
        let mut left = self.clone();
        while !left.is_zero() {
            // A multiple of the divisor has no layer beyond the last of the dividend.
            let weight = row.weigh(left.lm());
            if weight != lowest && (weight < lowest) == row.larger_wins() {
                return Ok(None);
            }
            let (top, rest) = split(&left);
            let Some(layer) = top.exact_quotient(&divisor_top, control)? else { return Ok(None) };
            left = rest.add(&layer.free_product(&opposite, control)?);
            quotient.add(&layer)?;
        }
        quotient.finish().map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings};
    use crate::control::Random;

    #[test]
    fn a_product_is_undone_and_its_neighbour_is_refused() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        let mut layered = 0;
        for ring in rings().iter().filter(|ring| ring.field().degree() == 1) {
            for (terms, exponent) in [(5, 9), (400, 5)] {
                let shape = Shape { terms, variables: 4, exponent, bits: 9, rank: 1 };
                let f =
                    Shape { terms: terms / 5 + 2, exponent: 1, ..shape }.draw(ring, &mut random);
                let g =
                    shape.draw(ring, &mut random).add(&ring.variable(0).pow(10, control).unwrap());
                let product = f.mul(&g, control).unwrap();
                layered += usize::from(product.layering(&g).is_some());
                assert_eq!(product.exact_quotient(&g, control), Ok(Some(f)), "{ring}");
                assert_eq!(
                    product.add(&ring.one()).exact_quotient(&g, control),
                    Ok(None),
                    "{ring}"
                );
            }
        }
        assert!(layered > 3);
    }
}
