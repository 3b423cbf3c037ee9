//! Ideals and submodules with their cached bases, and what follows from a basis.

mod algorithms;
mod arithmetic;
mod basis;
mod cone;
mod elimination;
pub mod families;
mod fan;
mod finite;
mod grading;
mod hilbert;
mod local;
mod maps;
mod points;
mod primes;
mod quotient_ring;
mod radical;
mod recast;
mod saturation;
mod specialization;
mod syzygies;
#[cfg(test)]
mod tests;

pub use algorithms::{Algorithm, Request, Working};
pub use basis::Basis;
pub use elimination::Elimination;
pub use finite::FglmTable;
pub(crate) use hilbert::dimension_and_degree;
pub use local::milnor_number;
pub use maps::{RingMap, Subalgebra};
pub use points::Action;
pub use quotient_ring::{relations_in_order, representatives};
pub(crate) use recast::Recast;

use crate::algebra::monomials::Degree;
use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Control, Error, Known, Result};
use crate::groebner::{self, Strategy, System, Wanted};
use std::sync::{Arc, Mutex, MutexGuard};

/// An ideal, or a submodule of a free module. Clones share the bases found so far.
#[derive(Clone, Debug)]
pub struct Submodule {
    ring: Ring,
    /// The degree of each position of the free module; an ideal has none.
    shifts: Option<Arc<[Degree]>>,
    generators: Arc<[Polynomial]>,
    /// A basis goes in only when it is complete, so an interrupt cannot spoil the cache.
    bases: Arc<Mutex<Cache>>,
}

#[derive(Debug, Default)]
struct Cache {
    bases: Vec<Known<Basis>>,
    /// Minimal bases in orders that the engine has chosen. Nothing that is shown may depend on their elements.
    easy: Vec<Known<Basis>>,
}

impl Cache {
    fn is_empty(&self) -> bool {
        self.bases.is_empty() && self.easy.is_empty()
    }
}

/// Whether an order that is left to the engine may grade the variables anew.
#[derive(Clone, Copy, PartialEq)]
enum Degrees {
    Kept,
    Free,
}

impl Submodule {
    pub fn ideal(ring: &Ring, generators: impl Into<Arc<[Polynomial]>>) -> Self {
        let generators = generators.into();
        Self { ring: ring.clone(), shifts: None, generators, bases: Arc::default() }
    }

    pub fn of_free_module(ring: &Ring, shifts: Vec<Degree>, generators: Vec<Polynomial>) -> Self {
        Self { shifts: Some(shifts.into()), ..Self::ideal(ring, generators) }
    }

    /// Another submodule of the same free module.
    pub fn sibling(&self, generators: Vec<Polynomial>) -> Self {
        Self { generators: generators.into(), bases: Arc::default(), ..self.clone() }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module; an ideal has none.
    pub fn rank(&self) -> Option<usize> {
        self.shifts.as_ref().map(|shifts| shifts.len())
    }

    /// The degrees of the positions of the free module; an ideal has none.
    pub fn free_module(&self) -> Option<&Arc<[Degree]>> {
        self.shifts.as_ref()
    }

    pub fn shifts(&self) -> &[Degree] {
        self.shifts.as_deref().unwrap_or(&[0])
    }

    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The generators, and then the relations of a quotient ring.
    pub fn generators_in_cover(&self) -> Vec<Polynomial> {
        let cover = self.ring.cover();
        let relations = self.ring.relations_in_rank(self.shifts().len());
        self.generators.iter().map(|f| f.reordered(&cover)).chain(relations).collect()
    }

    /// The generators and the relations, in a polynomial ring that begins with the same variables.
    pub(crate) fn generators_in(&self, ring: &Ring) -> Vec<Polynomial> {
        self.generators_in_cover().iter().map(|f| f.resized(ring)).collect()
    }

    pub fn system(&self, order: &Order) -> System {
        System::shifted(&self.ring.with_order(order), self.shifts(), &self.generators_in_cover())
    }

    /// The error for two modules that do not lie in one free module.
    pub fn require_alike(&self, other: &Self) -> Result<()> {
        self.ring.require_same(&other.ring)?;
        let name = |module: &Self| {
            module.rank().map_or("an ideal".into(), |rank| format!("a submodule of rank {rank}"))
        };
        if self.rank() != other.rank() {
            let message =
                format!("{} and {} do not lie in one free module", name(self), name(other));
            return Err(Error::invalid(message));
        }
        Ok(())
    }

    fn cache(&self) -> MutexGuard<'_, Cache> {
        crate::control::lock(&self.bases)
    }

    /// The bases found so far.
    pub fn known_bases(&self) -> Vec<Known<Basis>> {
        self.cache().bases.clone()
    }

    /// The same module with these bases, which the caller knows to be its own.
    pub fn knowing(self, bases: Vec<Known<Basis>>) -> Self {
        Self { bases: Arc::new(Cache { bases, easy: Vec::new() }.into()), ..self }
    }

    /// A number that is the same for all modules that share their bases, and for no other while
    /// one of them lives.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.bases).addr()
    }

    /// The cached basis that `rank` puts first among those that it gives a rank.
    fn best_cached(
        &self,
        rank: impl Fn(&Basis) -> Option<u8>,
        control: &Control,
    ) -> Result<Option<Basis>> {
        let best = self
            .cache()
            .bases
            .iter()
            .filter(|known| known.is_usable(control))
            .filter_map(|known| Some(((rank(known.peek())?, !known.is_proven()), known.clone())))
            .min_by_key(|(key, _)| *key);
        let Some((_, known)) = best else { return Ok(None) };
        Ok(Some(Basis { shifts: self.shifts.clone(), ..known.take(control)? }))
    }

    fn cached(&self, order: &Order, control: &Control) -> Result<Option<Basis>> {
        let basis = self.best_cached(|basis| (basis.order() == order).then_some(0), control)?;
        Ok(basis.map(|basis| basis.named(order)))
    }

    /// Stores the reduced basis of the generators and the relations, which `compute` gives.
    fn remember(
        &self,
        order: &Order,
        compute: impl FnOnce(&Control) -> Result<Vec<Polynomial>>,
        control: &Control,
    ) -> Result<Basis> {
        let basis = control.apart(|control| {
            self.ring.field().mark_generic(control);
            Basis::new(self, order, compute(control)?, control)
        })?;
        self.store(basis, control)
    }

    fn store(&self, basis: Known<Basis>, control: &Control) -> Result<Basis> {
        let (mut cache, order) = (self.cache(), basis.peek().order());
        let is_surer = |old: &Known<Basis>| old.is_proven() && !basis.is_proven();
        cache.bases.retain(|old| old.peek().order() != order || is_surer(old));
        cache.bases.push(basis.clone());
        drop(cache);
        basis.take(control)
    }

    pub fn basis(&self, order: &Order, control: &Control) -> Result<Basis> {
        if let Some(basis) = self.cached(order, control)? {
            return Ok(basis);
        }
        let compute = |control: &Control| {
            groebner::basis(&self.system(order), Strategy::Auto, &Wanted::default(), control)
        };
        self.remember(order, compute, control)
    }

    /// A basis in whichever order costs least: one that is known, or else grevlex.
    pub fn any_basis(&self, control: &Control) -> Result<Basis> {
        self.known_basis(control)?.map_or_else(|| self.basis(&self.ring.grevlex(), control), Ok)
    }

    fn known_basis(&self, control: &Control) -> Result<Option<Basis>> {
        let cost = |basis: &Basis| Some(u8::from(!basis.order().is_graded(self.ring.arity())));
        self.best_cached(cost, control)
    }

    /// A basis that [`Self::easy_basis`] can give at once.
    fn known_easy_basis(&self, degrees: Degrees, control: &Control) -> Result<Option<Basis>> {
        if let Some(basis) = self.known_basis(control)? {
            return Ok(Some(basis));
        }
        let grevlex = self.ring.grevlex();
        let suits = |known: &&Known<Basis>| {
            known.is_usable(control)
                && (degrees == Degrees::Free || known.peek().order().rows()[0] == grevlex.rows()[0])
        };
        let known = self.cache().easy.iter().find(suits).cloned();
        known.map(|known| known.take(control)).transpose()
    }

    /// Like [`Self::any_basis`], for a question whose answer depends on no order. An ideal's
    /// variables may be ranked anew. Over a quotient the elements include the relations.
    fn easy_basis(&self, degrees: Degrees, control: &Control) -> Result<Basis> {
        if self.rank().is_some() {
            return self.any_basis(control);
        }
        if let Some(basis) = self.known_easy_basis(degrees, control)? {
            return Ok(basis);
        }
        let (grevlex, may_regrade) = (self.ring.grevlex(), degrees == Degrees::Free);
        let basis = control.apart(|control| {
            let (ordered, elements) =
                groebner::basis_in_easy_order(&self.system(&grevlex), may_regrade, control)?;
            match *ordered.order() == grevlex {
                true => Basis::new(self, &grevlex, elements, control),
                false => Ok(Basis::easy(&self.ring, &ordered, elements)),
            }
        })?;
        if *basis.peek().order() == grevlex {
            return self.store(basis, control);
        }
        self.cache().easy.push(basis.clone());
        basis.take(control)
    }
}
