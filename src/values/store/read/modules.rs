//! Reading modules with their bases, and what is computed from them.

use super::reader::{DEGREE, Reader, require};
use super::rings::ARITY;
use crate::store::reduced::is_reduced;
use crate::value::Inline;
use engine::algebra::monomials::Degree;
use engine::algebra::{Numerator, Polynomial, Ring, Scalar, Series};
use engine::control::{Known, Result, TryVec, limits};
use engine::ideal::{Basis, RingMap, Subalgebra, Submodule};
use engine::invariants::Group;
use engine::resolution::{Betti, Resolution};
use std::sync::Arc;

/// The display of a Betti table may add this many rows of zeros.
const EMPTY_ROWS: usize = 200;

impl Reader<'_> {
    fn elements_of(&mut self, ring: &Ring, shifts: Option<&[Degree]>) -> Result<Basis> {
        let rank = shifts.map_or(1, <[Degree]>::len);
        let ordered = self.polynomial_ring()?;
        require(ordered.has_same_variables(ring), "a basis lies in another ring")?;
        let define = |reader: &mut Self| {
            let elements = reader.polynomials(&ordered, rank)?;
            require(is_reduced(&elements, reader.control)?, "a basis is not reduced")?;
            Ok(elements.into())
        };
        let mut in_cover = self.shared(|tables| &mut tables.reduced, define)?;
        let here = in_cover.iter().map(|g| self.shared_with(&ordered, rank, g));
        let here = here.try_vec()?;
        if in_cover.first().is_some_and(|g| *g.ring() != ordered) {
            in_cover = here.into();
        }
        let mut elements = in_cover.clone();
        if ring.is_quotient() {
            let are_shown = self.repeat(in_cover.len(), Self::flag)?;
            let shown = in_cover.iter().zip(are_shown).filter(|(_, is_shown)| *is_shown);
            elements = shown.map(|(g, _)| g.clone()).collect();
        }
        self.reserve(rank, size_of::<Degree>())?;
        let shifts = shifts.map(Arc::from);
        Ok(Basis { ring: ring.clone(), ordered, shifts, elements, in_cover, truncated_at: None })
    }

    pub fn basis(&mut self) -> Result<Basis> {
        let ring = self.ring()?;
        let shifts = self.optional(Self::degrees)?;
        let basis = self.elements_of(&ring, shifts.as_deref())?;
        let basis = Basis { truncated_at: self.optional(Self::natural)?, ..basis };
        require(!self.audit.refutes_basis(&basis, self.control)?, "a basis is no Gröbner basis")?;
        Ok(basis)
    }

    /// The bases of a module, without those that turn out to be wrong. One that rests on chance may
    /// be wrong in an honest file, and is computed again when it is needed.
    fn audited(
        &mut self,
        module: &Submodule,
        bases: Vec<Known<Basis>>,
    ) -> Result<Vec<Known<Basis>>> {
        let mut kept = Vec::new();
        for basis in bases {
            if self.audit.refutes_basis_of(module, &basis, self.control)? {
                require(!basis.is_proven(), "a basis is not that of its ideal or submodule")?;
            } else {
                kept.push(basis);
            }
        }
        Ok(kept)
    }

    pub fn module(&mut self) -> Result<Submodule> {
        let shifts = self.optional(Self::degrees)?;
        let rank = shifts.as_ref().map(Vec::len);
        let define = |reader: &mut Self| {
            let ring = reader.ring()?;
            let generators = reader.polynomials(&ring, rank.unwrap_or(1))?;
            let basis = |reader: &mut Self| reader.elements_of(&ring, shifts.as_deref());
            let bases = reader.list(|reader| reader.known(basis))?;
            let module = match &shifts {
                Some(shifts) => Submodule::of_free_module(&ring, shifts.clone(), generators),
                None => Submodule::ideal(&ring, generators),
            };
            let bases = reader.audited(&module, bases)?;
            Ok(module.knowing(bases))
        };
        let module = self.shared(|tables| &mut tables.modules, define)?;
        require(module.rank() == rank, "a module is used with another rank")?;
        Ok(module.with_shifts(shifts.unwrap_or_default()))
    }

    pub fn series(&mut self) -> Result<Series> {
        let terms = self.list(|reader| Ok((reader.degree(u64::MAX)?, reader.integer()?)))?;
        let denominator = self.list(|reader| reader.at_most(limits::WEIGHT, "a degree"))?;
        require(!denominator.contains(&0), "the denominator of a series is zero")?;
        Ok(Series { numerator: Numerator::from_terms(terms), denominator })
    }

    pub fn map(&mut self) -> Result<RingMap> {
        let source = self.ring()?;
        let target = self.ring()?;
        RingMap::new(&source, &target, self.polynomials(&target, 1)?, self.control)
    }

    pub fn subalgebra(&mut self) -> Result<Subalgebra> {
        let ring = self.ring()?;
        let generators = self.polynomials(&ring, 1)?;
        let graph = self.module()?;
        // Only a graph of the right size is built, and the file has had to hold one as large.
        let fits = graph.rank().is_none()
            && graph.ring().arity() == ring.arity() + generators.len()
            && graph.generators().len() == ring.relations().len() + generators.len();
        require(fits, "the graph of a subalgebra has another size")?;
        let terms: u64 =
            generators.iter().chain(ring.relations()).map(|f| f.len() as u64 + 1).sum();
        self.reserve(terms.try_into().unwrap_or(usize::MAX), graph.ring().arity())?;
        let mut algebra = Subalgebra::new(&ring, generators)?;
        let expected = &mut algebra.graph.elimination.module;
        let is_same =
            expected.ring() == graph.ring() && expected.generators() == graph.generators();
        require(is_same, "the graph of a subalgebra is that of another")?;
        *expected = graph;
        Ok(algebra)
    }

    pub fn group(&mut self) -> Result<Group> {
        let ring = self.ring()?;
        let generators = self.list(Self::matrix)?;
        let is_over_field = generators.iter().all(|a| a.ring().field() == ring.field());
        require(is_over_field, "a matrix of a group lies over another field")?;
        // The identity is made several times over, even if there is no generator.
        self.reserve(ring.arity().pow(2), 4 * size_of::<Scalar>())?;
        Group::new(&ring, generators, self.control)
    }

    pub fn resolution(&mut self) -> Result<Resolution> {
        let ring = self.polynomial_ring()?;
        let degrees = self.list(Self::degrees)?;
        require(!degrees.is_empty(), "a resolution has no module")?;
        let mut maps = Vec::new();
        for pair in degrees.windows(2) {
            let columns = self.polynomials(&ring, pair[0].len())?;
            require(columns.len() == pair[1].len(), "a map of a resolution has another size")?;
            self.reserve(pair[0].len().saturating_mul(columns.len()), size_of::<Polynomial>())?;
            maps.push(columns);
        }
        Ok(Resolution { ring, degrees, maps })
    }

    pub fn betti(&mut self) -> Result<Betti> {
        // The sums of the counts fit 32 bits.
        let mut room = u32::MAX as usize;
        let entries = self.list(|reader| {
            let place = (reader.size(ARITY, "an index")?, reader.degree(DEGREE)?);
            let count = reader.size(room, "a Betti number")?;
            room -= count;
            Ok((place, count))
        })?;
        let width = entries.iter().map(|((index, _), _)| index + 1).max().unwrap_or(0);
        self.reserve(entries.len() + EMPTY_ROWS, 2 * width * size_of::<Inline>())?;
        Ok(Betti(entries.into_iter().collect()))
    }
}
