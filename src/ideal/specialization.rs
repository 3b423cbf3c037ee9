//! Where a basis over a field with parameters stays a basis.
//!
//! Let H be a basis of the generators in K[x, a], for an order that compares the x first. For each
//! leading monomial m of the generic basis G, some element of H begins with c(a)·m. At a point where
//! no such c vanishes, the specialised module has all these leading monomials. And G comes from those
//! elements by dividing only by the c. So G has no pole there, and specialises to the reduced basis
//! (Gianni; Kalkbrener).

use super::Module;
use crate::algebra::gcd::{lcm, squarefree_parts};
use crate::algebra::{Monomial, Order, Polynomial, Unfolding};
use crate::control::{Control, Error, Result};
use crate::groebner::{self, Strategy, System, Wanted};

impl Module {
    /// A monic squarefree polynomial of K[a]. Where it is not zero, the generators and the reduced
    /// basis have no pole, and the values of the basis are the reduced basis of those of the generators.
    pub fn nondegeneracy(&self, order: &Order, control: &Control) -> Result<Polynomial> {
        let system = self.system(order);
        let unfolding = Unfolding::of(&system.ring).ok_or_else(|| {
            Error::invalid(format!("the field {} has no parameters", system.ring.field()))
                .with_hint("a ring with parameters is written like QQ(a, b)[x, y]")
        })?;
        let unfolded = system.generators.iter().map(|f| unfolding.unfold(f, control));
        let (generators, denominators): (Vec<_>, Vec<_>) = unfolded.collect::<Result<_>>()?;
        let whole = System::new(unfolding.ring(), system.shifts, &generators);
        let basis = groebner::basis(&whole, Strategy::Auto, &Wanted::default(), control)?;
        // The basis ascends, so the first element for a monomial has the least coefficient.
        let mut leads: Vec<(Monomial, Polynomial)> = Vec::new();
        for h in &basis {
            control.check()?;
            let (m, c) = unfolding.coefficients(h).swap_remove(0);
            if !leads.iter().any(|(earlier, _)| earlier.divides(&m)) {
                leads.push((m, c));
            }
        }
        let mut product = unfolding.parameters().one();
        for c in leads.into_iter().map(|(_, c)| c).chain(denominators) {
            for (part, _) in squarefree_parts(&c, control)? {
                product = lcm(&product, &part, control)?;
            }
        }
        Ok(product)
    }
}
