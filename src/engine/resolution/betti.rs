//! Betti numbers. Over QQ they are found modulo primes.

use super::{Resolution, graded, graded_basis};
use crate::algebra::monomials::Degree;
use crate::control::{Claim, Control, Grounds, Result};
use crate::groebner::{CLASSROOM_WORK, Counts, PRIME_BITS, Schreyer, evidence_bytes};
use crate::ideal::{Recast, Submodule};

/// For each homological index and degree, the number of generators, where it is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Betti(pub Counts);

impl Betti {
    /// The Betti numbers of the minimal resolution of the quotient.
    pub fn of(module: &Submodule, control: &Control) -> Result<Self> {
        if let Some(recast) = Recast::reranked(&graded(module, control)?, control)? {
            return Self::of(&recast.ideal, control);
        }
        let (basis, origin) = graded_basis(module, control)?;
        if !module.ring().field().reduces_modulo_primes() || control.settings().certify {
            let schreyer = Schreyer::new(basis, origin, control)?;
            return schreyer.betti(schreyer.basis(), control).map(Self);
        }
        let exact = |control: &Control| Resolution::schreyer(module, control)?.betti(control);
        match control.try_within_work(CLASSROOM_WORK, exact)? {
            Some(betti) => Ok(betti),
            None => Self::modulo_primes(Schreyer::new(basis, origin, control)?, control),
        }
    }

    /// Modulo a prime the ranks of the constant parts can only fall, which adds pairs of
    /// generators of one degree in neighbouring columns. A table without such a pair is proven.
    fn modulo_primes(schreyer: Schreyer, control: &Control) -> Result<Self> {
        let mut random = control.random();
        let mut last = None;
        let counts = loop {
            let (_, image) = schreyer.basis().modulo_random_prime(PRIME_BITS, &mut random);
            let counts = schreyer.betti(&image, control)?;
            let may_cancel =
                |&(index, degree): &(usize, _)| counts.contains_key(&(index + 1, degree));
            if !counts.keys().any(may_cancel) {
                return Ok(Self(counts));
            }
            if last.replace(counts.clone()).as_ref() == Some(&counts) {
                break counts;
            }
        };
        let bytes = evidence_bytes(&schreyer.basis().generators);
        let found = counts.clone();
        let proof =
            move |control: &Control| Ok(schreyer.betti(schreyer.basis(), control)? == found);
        let subject = "a Betti table over QQ".into();
        control.assume(Claim::new(subject, Grounds::FreshPrime, bytes, proof))?;
        Ok(Self(counts))
    }

    /// The Castelnuovo-Mumford regularity of the module which is resolved; the zero module has none.
    pub fn regularity(&self) -> Option<Degree> {
        self.0.keys().map(|&(index, degree)| degree - index as Degree).max()
    }

    /// The regularity of the submodule whose quotient has this table; the zero module has none. A
    /// generator with a constant entry cancels one of F₀, and the table does not show it.
    pub fn regularity_of_kernel(
        &self,
        module: &Submodule,
        control: &Control,
    ) -> Result<Option<Degree>> {
        let shown = self.0.keys().filter(|(index, _)| *index > 0);
        let shown = shown.map(|&(index, degree)| degree - index as Degree + 1);
        let module = graded(module, control)?;
        let count =
            |degree: Degree| module.shifts().iter().filter(|&&shift| shift == degree).count();
        let is_cancelled = |&degree: &Degree| self.0.get(&(0, degree)) != Some(&count(degree));
        let cancelled = module.shifts().iter().copied().filter(is_cancelled);
        Ok(shown.chain(cancelled).max())
    }
}
