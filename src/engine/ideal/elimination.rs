//! Elimination of variables, and the questions that one more variable answers
//! (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", sections 3.1 and 4.2).

use super::{Basis, Degrees, Submodule};
use crate::algebra::{Order, Polynomial};
use crate::control::{Control, Error, Result, TryVec};
use crate::groebner::{self, Strategy, Wanted, monomials};

/// A module, and the variables to be removed from it.
#[derive(Clone, Debug)]
pub struct Elimination {
    pub module: Submodule,
    pub variables: Vec<usize>,
}

impl Elimination {
    pub fn order(&self) -> Order {
        self.module.ring.elimination_order(&self.variables)
    }

    pub fn wanted(&self) -> Wanted {
        Wanted { without_variables: self.variables.clone(), from_position: 0 }
    }

    /// The elements of the basis that are free of the variables: a reduced basis in grevlex.
    pub fn survivors(&self, control: &Control) -> Result<Vec<Polynomial>> {
        let (order, wanted) = (self.order(), self.wanted());
        match self.module.cached(&order, control)? {
            Some(basis) => Ok(wanted.among(basis.in_cover.to_vec())),
            None => groebner::basis(&self.module.system(&order), Strategy::Auto, &wanted, control),
        }
    }

    /// The result, in the ring that it came from.
    pub fn result(&self, control: &Control) -> Result<Submodule> {
        let (module, survivors) = (&self.module, self.survivors(control)?);
        if !module.ring.is_quotient() {
            return Basis::new(module, &module.ring.grevlex(), survivors, control)?.module(control);
        }
        let moved = survivors.iter().map(|g| g.moved(&module.ring, control));
        let mut generators = moved.try_vec()?;
        generators.retain(|g| !g.is_zero());
        Ok(module.sibling(generators))
    }
}

impl Submodule {
    /// I ∩ K[x_(k+1), …, x_n] for k = 1, …, n, from one lex basis.
    pub fn elimination_ideals(&self, control: &Control) -> Result<Vec<Self>> {
        let basis = self.basis(&self.ring.resolve(&crate::algebra::OrderSpec::LEX)?, control)?;
        let free_of_first = |k: usize| {
            let wanted = Wanted { without_variables: (0..k).collect(), from_position: 0 };
            let kept = wanted.among(basis.elements.to_vec());
            Ok(self.sibling(kept.iter().map(|g| basis.in_ring(g, control)).try_vec()?))
        };
        (1..=self.ring.arity()).map(free_of_first).try_vec()
    }

    /// This module and (1 - y·f) times the free module, with a new last variable y.
    pub fn with_inverse_of(&self, f: &Polynomial, control: &Control) -> Result<Self> {
        let ring = self.ring.extended([("y".into(), 1)])?;
        let y = ring.variable(self.ring.arity());
        let relation = ring.one().sub(&f.resized(&ring).mul(&y, control)?);
        let mut generators = self.generators_in(&ring);
        generators.extend((0..self.shifts().len()).map(|i| relation.displaced(i as isize)));
        Ok(Self { ring, ..self.sibling(generators) })
    }

    /// By Rabinowitsch's trick: f lies in the radical exactly when I + (1 - y·f) is the whole ring.
    pub fn in_radical(&self, f: &Polynomial, control: &Control) -> Result<bool> {
        Ok(self.with_inverse_of(f, control)?.easy_basis(Degrees::Free, control)?.is_unit())
    }

    /// The whole free module.
    pub(super) fn whole(&self, control: &Control) -> Result<Self> {
        let unit = |position| self.unit(position).normalized(control);
        Ok(self.sibling((0..self.shifts().len()).map(unit).try_vec()?))
    }

    /// Whether a homogeneous ideal has a zero other than 0 over the algebraic closure.
    pub fn has_nonzero_root(&self, control: &Control) -> Result<bool> {
        if !self.is_homogeneous(control)? {
            return Err(Error::invalid("has_nonzero_root needs a homogeneous ideal")
                .with_hint("dim(I) tells whether any ideal has zeros, and solve(I) lists them"));
        }
        let leads = self.any_basis(control)?.leads();
        Ok(!monomials::unbounded_variables(&leads, self.ring.arity()).is_empty())
    }
}
