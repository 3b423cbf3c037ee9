//! Exact division by layers.
//!
//! Term by term this costs as much as the product that it undoes, but without its fast methods. So
//! a dense division goes by whole layers, and most of its work becomes products.

use crate::algebra::monomials::Row;
use crate::algebra::{Polynomial, Sum};
use crate::control::{Control, Result};

/// Each layer costs a pass over the rest of the dividend, in which a term costs as much as this
/// many products term by term.
const PASS_COST: u128 = 6;
/// With a shorter divisor, a layer has too few products for the fast methods.
const SHORTEST_DIVISOR: usize = 48;

impl Polynomial {
    /// The first row of the order that tells any two terms of either polynomial apart, if the passes
    /// for its layers cost less than the products for a quotient as long as the divisor.
    pub(super) fn layering<'a>(&'a self, divisor: &Self) -> Option<&'a Row> {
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
    pub(super) fn quotient_by_layers(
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
