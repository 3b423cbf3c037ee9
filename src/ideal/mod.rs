//! Ideals and submodules with their cached bases, and what follows from a basis.

mod algorithms;
mod arithmetic;
mod basis;
mod elimination;
pub(crate) mod families;
mod finite;
mod hilbert;
mod maps;
mod points;
mod primes;
mod syzygies;

pub(crate) use algorithms::{Algorithm, Request, Working};
pub(crate) use basis::Basis;
pub(crate) use elimination::Elimination;
pub(crate) use finite::FglmTable;
pub(crate) use maps::{RingMap, Subalgebra};
pub(crate) use points::Action;

use crate::algebra::{Order, Polynomial, Ring};
use crate::control::{Control, Error, Result};
use crate::groebner::{self, Computed, Status, Strategy, System, Wanted};
use std::sync::{Arc, Mutex, MutexGuard};

/// An ideal, or a submodule of a free module. Clones share the bases found so far.
#[derive(Clone, Debug)]
pub(crate) struct Module {
    ring: Ring,
    /// The degree of each position of the free module; an ideal has none.
    shifts: Option<Arc<[u64]>>,
    generators: Arc<[Polynomial]>,
    /// How sure the computation was that gave the generators.
    status: Status,
    /// A basis goes in only when it is complete, so an interrupt cannot spoil the cache.
    bases: Arc<Mutex<Vec<Basis>>>,
}

impl Module {
    pub fn ideal(ring: &Ring, generators: impl Into<Arc<[Polynomial]>>) -> Self {
        Self {
            ring: ring.clone(),
            shifts: None,
            generators: generators.into(),
            status: Status::Proven,
            bases: Arc::default(),
        }
    }

    pub fn submodule(ring: &Ring, shifts: Vec<u64>, generators: Vec<Polynomial>) -> Self {
        Self { shifts: Some(shifts.into()), ..Self::ideal(ring, generators) }
    }

    /// Another submodule of the same free module, no surer than this one.
    pub fn sibling(&self, generators: Vec<Polynomial>) -> Self {
        Self { generators: generators.into(), bases: Arc::default(), ..self.clone() }
    }

    pub fn no_surer_than(mut self, status: Status) -> Self {
        self.status = self.status.max(status);
        self
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module; an ideal has none.
    pub fn rank(&self) -> Option<usize> {
        self.shifts.as_ref().map(|shifts| shifts.len())
    }

    pub fn shifts(&self) -> &[u64] {
        self.shifts.as_deref().unwrap_or(&[0])
    }

    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The generators, and then the relations of a quotient ring.
    pub fn generators_in_cover(&self) -> Vec<Polynomial> {
        let cover = self.ring.cover();
        self.generators
            .iter()
            .map(|f| f.reordered(&cover))
            .chain(self.ring.relations_in_rank(self.shifts().len()))
            .collect()
    }

    pub fn system(&self, order: &Order) -> System {
        System::new(
            &self.ring.with_order(order),
            self.shifts().to_vec(),
            &self.generators_in_cover(),
        )
    }

    /// The error for two modules that do not lie in one free module.
    pub fn require_alike(&self, other: &Self) -> Result<()> {
        self.ring.require_same(&other.ring)?;
        let name = |module: &Self| {
            module.rank().map_or("an ideal".into(), |rank| format!("a submodule of rank {rank}"))
        };
        if self.rank() != other.rank() {
            return Err(Error::invalid(format!(
                "{} and {} do not lie in one free module",
                name(self),
                name(other)
            )));
        }
        Ok(())
    }

    fn cache(&self) -> MutexGuard<'_, Vec<Basis>> {
        crate::control::lock(&self.bases)
    }

    fn cached(&self, order: &Order) -> Option<Basis> {
        self.cache()
            .iter()
            .filter(|basis| basis.order() == order)
            .min_by_key(|basis| basis.status)
            .map(|basis| basis.named(order))
    }

    /// Stores the reduced basis of the generators and the relations.
    fn remember(&self, order: &Order, computed: Computed, control: &Control) -> Result<Basis> {
        let basis = Basis::new(self, order, computed, control)?;
        let mut cache = self.cache();
        cache.retain(|known| known.order() != order || known.status < basis.status);
        cache.push(basis.clone());
        Ok(basis)
    }

    /// The module of which this is the reduced basis, relations included.
    fn from_basis(
        like: &Self,
        order: &Order,
        computed: Computed,
        control: &Control,
    ) -> Result<Self> {
        Basis::new(like, order, computed, control)?.module(control)
    }

    pub fn basis(&self, order: &Order, control: &Control) -> Result<Basis> {
        if let Some(basis) = self.cached(order) {
            return Ok(basis);
        }
        self.remember(
            order,
            groebner::basis(
                &self.system(order),
                Strategy::Auto,
                &Wanted::default(),
                false,
                control,
            )?,
            control,
        )
    }

    /// A basis in whichever order costs least: one that is known, or else grevlex.
    pub fn any_basis(&self, control: &Control) -> Result<Basis> {
        let known = self
            .cache()
            .iter()
            .min_by_key(|basis| !basis.order().is_graded(self.ring.arity()))
            .cloned();
        known.map_or_else(|| self.basis(&self.ring.grevlex(), control), Ok)
    }
}
