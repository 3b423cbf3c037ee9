//! Where a basis over a field with parameters stays a basis.
//!
//! Let H be a basis of the generators in K[x, a], for an order that compares the x first. For each
//! leading monomial m of the generic basis G, some element of H begins with c(a)·m. At a point where
//! no such c vanishes, the specialised module has all these leading monomials. And G comes from those
//! elements by dividing only by the c. So G has no pole there, and specialises to the reduced basis
//! (Gianni, "Properties of Gröbner bases under specializations", 1987; Kalkbrener, "On the stability
//! of Gröbner bases under specializations", 1997).

use super::Submodule;
use crate::algebra::gcd::{lcm, squarefree_part};
use crate::algebra::{Monomial, Order, Polynomial, Unfolding};
use crate::control::{Arrange, Control, Error, Result, TryVec};
use crate::groebner::{self, Strategy, System, Wanted};

impl Submodule {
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
        // The basis ascends, so a monomial comes after its divisors.
        let mut leads: Vec<(Monomial, Vec<Polynomial>)> = Vec::new();
        for h in &basis {
            control.check()?;
            let (m, c) = unfolding.coefficients(h).swap_remove(0);
            match leads.iter_mut().find(|(earlier, _)| earlier.divides(&m)) {
                Some((same, choices)) if *same == m => choices.push(c),
                Some(_) => {}
                None => leads.push((m, vec![c])),
            }
        }
        // Any one coefficient serves for a monomial. The forced ones come first, and then those
        // that add the least.
        let mut open: Vec<_> = denominators.into_iter().map(|d| vec![d]).collect();
        open.extend(leads.into_iter().map(|(_, choices)| choices));
        open.arrange_by_key(Vec::len);
        let mut product = unfolding.parameters().one();
        for choices in open {
            let with = |c: &Polynomial| lcm(&product, &squarefree_part(c, control)?, control);
            let products: Vec<_> = choices.iter().map(with).try_vec()?;
            product =
                products.into_iter().min_by_key(Polynomial::degree).expect("there is a choice");
        }
        Ok(product)
    }
}
