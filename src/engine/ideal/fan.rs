//! All reduced bases of an ideal (Mora and Robbiano, "The Gröbner fan of an ideal", 1988).

use super::{Basis, Submodule};
use crate::algebra::Polynomial;
use crate::control::{Control, Result, TryVec};
use crate::groebner::Fan;

impl Submodule {
    /// The Gröbner fan of an ideal. In a quotient ring it is that of the ideal with the relations.
    pub fn fan(&self, control: &Control) -> Result<Fan> {
        let start = self.any_basis(control)?;
        Fan::new(&start.ordered, &start.in_cover, control)
    }

    /// The basis of each cone of this ideal's fan, in the order of the cone's weights.
    pub fn bases_of(&self, fan: &Fan, control: &Control) -> Result<Vec<Basis>> {
        let cones = fan.0.iter();
        cones.map(|cone| Basis::new(self, cone.ring.order(), cone.basis.clone(), control)).try_vec()
    }

    /// The elements of all those bases, each once, monic and ascending in the ring's order.
    pub fn universal_basis(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let mut elements = Vec::new();
        for basis in self.bases_of(&self.fan(control)?, control)? {
            for g in basis.elements.iter() {
                elements.push(basis.in_ring(g, control)?.monic(control)?);
            }
        }
        control.sort(&mut elements, Polynomial::compare)?;
        elements.dedup();
        Ok(elements)
    }
}
