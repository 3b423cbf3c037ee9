//! Quotient rings, and their elements in an order that is not the ring's.

use super::Submodule;
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::{self, rank_of};

impl Submodule {
    pub fn quotient_ring(&self, control: &Control) -> Result<Ring> {
        let cover = self.ring.cover();
        let basis = self.basis(cover.order(), control)?.in_cover;
        Ok(cover.quotient(basis.iter().map(|g| g.reordered(&cover)).collect()))
    }
}

/// The reduced basis, in this order, of the relations in each position of P^rank.
pub fn relations_in_order(
    ring: &Ring,
    order: &Order,
    rank: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let (cover, ordered) = (ring.cover(), ring.with_order(order));
    let basis = match order == ring.order() || !ring.is_quotient() {
        true => ring.relations().into(),
        false => Submodule::ideal(&cover, ring.relations()).basis(order, control)?.in_cover,
    };
    Ok(Polynomial::in_each_position(&basis, rank).iter().map(|g| g.reordered(&ordered)).collect())
}

/// Elements of `ring` as polynomials in another order. In a quotient ring, these are their normal
/// forms for that order: what the ring would hold, had it been written with the order.
pub fn representatives(
    ring: &Ring,
    order: &Order,
    elements: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let ordered = ring.with_order(order);
    let elements: Vec<_> = elements.iter().map(|f| f.reordered(&ordered)).collect();
    if !ring.is_quotient() || order == ring.order() {
        return Ok(elements);
    }
    let relations = relations_in_order(ring, order, rank_of(&elements), control)?;
    groebner::normal_forms(&elements, &relations, control)
}
