//! An ideal by its reduced basis, in a polynomial ring under grevlex with all degrees 1.

use crate::algebra::number::IBig;
use crate::algebra::{Monomial, Numerator, OrderSpec, Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::{System, enlarged_basis, monomials, without_multiples};
use crate::ideal::{Basis, Submodule, dimension_and_degree};
use std::cmp::Ordering;

/// A user's ideal, and its preimage in such a ring.
pub(super) struct Workspace {
    given: Submodule,
    pub ideal: Submodule,
}

impl Workspace {
    pub fn new(given: &Submodule, control: &Control) -> Result<Self> {
        let given_ring = given.ring();
        given_ring.field().mark_generic(control);
        let (field, names) = (given_ring.field().clone(), given_ring.names().to_vec());
        let ring = Ring::new(field, names, None, &OrderSpec::GREVLEX)?;
        let ideal = match ring == *given_ring {
            true => given.clone(),
            false => Submodule::ideal(&ring, given.generators_in(&ring)),
        };
        let system = ideal.system(ring.order());
        let needed = without_multiples(&system, control)?.generators;
        let is_shorter = needed.len() < system.generators.len();
        Ok(Self {
            given: given.clone(),
            ideal: if is_shorter { ideal.sibling(needed) } else { ideal },
        })
    }

    /// Moves an ideal that holds the preimage back into the user's ring.
    pub fn result(&self, variety: &Variety, control: &Control) -> Result<Submodule> {
        let ring = self.given.ring();
        let ordered = ring.with_order(&ring.grevlex());
        let mut elements: Vec<_> = variety.basis().iter().map(|g| g.resized(&ordered)).collect();
        if ring.degrees() != variety.ring().degrees() {
            let basis = Submodule::ideal(&ordered, elements).basis(ordered.order(), control)?;
            elements = basis.in_cover.to_vec();
        }
        Basis::new(&self.given, ordered.order(), elements, control)?.module(control)
    }

    /// Whether all associated primes are known to have one dimension. By Macaulay's theorem they
    /// do in a complete intersection.
    pub fn is_unmixed(&self, whole: &Variety) -> bool {
        let given = self.ideal.generators().iter().filter(|f| !f.is_zero()).count();
        whole.dimension == 0 || given.min(whole.basis().len()) == whole.codimension()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Variety {
    /// Its generators are the reduced basis, ascending.
    pub ideal: Submodule,
    pub leads: Vec<Monomial>,
    /// The numerator of the Hilbert series of the leading ideal.
    pub numerator: Numerator,
    /// The empty set has dimension -1.
    pub dimension: i64,
    pub degree: IBig,
}

impl PartialEq for Variety {
    fn eq(&self, other: &Self) -> bool {
        Polynomial::have_same_terms(self.basis(), other.basis())
    }
}

pub(super) fn total_degree<'a>(varieties: impl IntoIterator<Item = &'a Variety>) -> IBig {
    varieties.into_iter().map(|variety| &variety.degree).sum()
}

impl Variety {
    pub fn of(ideal: &Submodule, control: &Control) -> Result<Self> {
        let ring = ideal.ring();
        let basis = ideal.basis(ring.order(), control)?;
        let leads = basis.leads();
        let numerator = monomials::numerator(&leads, ring.degrees(), &[0], control)?;
        let (dimension, degree) = dimension_and_degree(&numerator, ring);
        Ok(Self { ideal: basis.module(control)?, leads, numerator, dimension, degree })
    }

    pub fn new(ring: &Ring, generators: Vec<Polynomial>, control: &Control) -> Result<Self> {
        Self::of(&Submodule::ideal(ring, generators), control)
    }

    /// `basis` has to be the reduced basis, ascending.
    pub fn from_basis(ring: &Ring, basis: Vec<Polynomial>, control: &Control) -> Result<Self> {
        let basis = Basis::new(&Submodule::ideal(ring, []), ring.order(), basis, control)?;
        Self::of(&basis.module(control)?, control)
    }

    pub fn empty(ring: &Ring, control: &Control) -> Result<Self> {
        Self::from_basis(ring, vec![ring.one()], control)
    }

    pub fn ring(&self) -> &Ring {
        self.ideal.ring()
    }

    pub fn basis(&self) -> &[Polynomial] {
        self.ideal.generators()
    }

    pub fn is_empty(&self) -> bool {
        self.dimension < 0
    }

    pub fn codimension(&self) -> usize {
        (self.ring().arity() as i64 - self.dimension) as usize
    }

    /// The sum with more generators.
    pub fn cut(&self, more: &[Polynomial], control: &Control) -> Result<Self> {
        let system = System::ideal(self.ring(), &[self.basis(), more].concat());
        let basis = enlarged_basis(&system, self.basis().len(), control)?;
        Self::from_basis(self.ring(), basis, control)
    }

    /// The saturation by f, unless that is the ideal itself.
    pub fn saturated(&self, f: &Polynomial, control: &Control) -> Result<Option<Self>> {
        if self.is_empty() || self.is_plainly_regular(f) {
            return Ok(None);
        }
        let saturated = Self::of(&self.ideal.saturation_by(f, control)?, control)?;
        Ok((saturated.leads != self.leads).then_some(saturated))
    }

    /// The saturation by each of the polynomials in turn.
    pub fn saturated_by_all(&self, list: &[Polynomial], control: &Control) -> Result<Self> {
        list.iter()
            .try_fold(self.clone(), |rest, f| Ok(rest.saturated(f, control)?.unwrap_or(rest)))
    }

    /// An element is no zero divisor if its lead is none modulo the leading ideal.
    fn is_plainly_regular(&self, f: &Polynomial) -> bool {
        !f.is_zero() && self.leads.iter().all(|lead| lead.is_coprime(f.lm()))
    }

    /// The intersection of the ideals, which belongs to the union of the sets.
    pub fn intersection<'a>(
        ring: &Ring,
        parts: impl IntoIterator<Item = &'a Self>,
        control: &Control,
    ) -> Result<Self> {
        let mut parts = parts.into_iter().filter(|part| !part.is_empty());
        let Some(first) = parts.next() else { return Self::empty(ring, control) };
        let meet = |meet: Submodule, part: &Self| meet.intersection(&part.ideal, control);
        Self::of(&parts.try_fold(first.ideal.clone(), meet)?, control)
    }

    /// Whether all these polynomials lie in the ideal. Most that do not fail by their leads.
    pub fn contains(&self, list: &[Polynomial], control: &Control) -> Result<bool> {
        let may_lie_inside =
            |f: &Polynomial| f.is_zero() || self.leads.iter().any(|lead| lead.divides(f.lm()));
        if !list.iter().all(may_lie_inside) {
            return Ok(false);
        }
        let (first, others) = list.split_at(list.len().min(1));
        Ok(self.ideal.contains_all(first, control)? && self.ideal.contains_all(others, control)?)
    }

    pub fn has(&self, f: &Polynomial, control: &Control) -> Result<bool> {
        self.contains(std::slice::from_ref(f), control)
    }

    /// Varieties descend by dimension, ascend by degree, and then go by the terms of their bases.
    pub fn compare(&self, other: &Self) -> Ordering {
        let by_terms = |(f, g)| compare_terms(f, g);
        (other.dimension.cmp(&self.dimension))
            .then_with(|| self.degree.cmp(&other.degree))
            .then_with(|| first_verdict(self.basis().iter().zip(other.basis()).map(by_terms)))
            .then(self.basis().len().cmp(&other.basis().len()))
    }
}

/// An order of polynomials in which x comes before y, and x - 1 before x - 2.
pub(super) fn compare_terms(f: &Polynomial, g: &Polynomial) -> Ordering {
    let verdicts = f.terms().zip(g.terms()).map(|(a, b)| {
        let by_monomial = f.ring().order().compare(&b.monomial, &a.monomial);
        by_monomial.then_with(|| f.field().compare(&b.coefficient, &a.coefficient))
    });
    first_verdict(verdicts).then(f.len().cmp(&g.len()))
}

fn first_verdict(mut verdicts: impl Iterator<Item = Ordering>) -> Ordering {
    verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
}
