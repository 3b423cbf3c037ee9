//! Syzygies, intersections, quotients and certificates of membership.
//!
//! The course gets them from the divisions of the colon algorithm. The fast way is one
//! elimination of positions: among pairs (u, v), find the v that go with u = 0 (Greuel and Pfister,
//! "A Singular Introduction to Commutative Algebra", sections 2.5 and 2.8).

use super::grading::fitting_shifts;
use super::{Basis, Recast, Submodule};
use crate::algebra::monomials::Degree;
use crate::algebra::text::brief;
use crate::algebra::{Matrix, Monomial, Polynomial, Ring, Row, Sum, Vector, divide};
use crate::control::{Control, Error, Result, TryVec};
use crate::groebner::textbook::Certificates;
use crate::groebner::{
    self, CLASSROOM_WORK, Definitions, Strategy, System, Wanted, without_multiples,
};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

impl Submodule {
    /// The degree of the position that stands for this element among the syzygies. It is capped, so
    /// that sums of such degrees stay small.
    fn degree_of(&self, element: &Polynomial) -> Degree {
        element.shifted_degree(self.shifts()).map_or(0, |degree| degree.min(1 << 40))
    }

    pub(super) fn unit(&self, position: usize) -> Polynomial {
        self.ring.monomial(Monomial::one(self.ring.arity()).at(position))
    }

    /// The same module without the generators that are multiples of others. Among pairs they could
    /// no longer be told.
    fn pruned(&self, control: &Control) -> Result<Self> {
        if self.ring.is_quotient() {
            return Ok(self.clone());
        }
        let system = without_multiples(&self.system(self.ring.order()), control)?;
        Ok(self.sibling(system.generators))
    }

    /// The pairs, with (g, 0) for the generators g of this module, in an order that eliminates the
    /// first halves. The second halves lie in a free module with these degrees.
    fn graph(&self, pairs: &[(Polynomial, Polynomial)], shifts: &[Degree]) -> System {
        let (rank, cover) = (self.shifts().len(), self.ring.cover());
        let joined =
            pairs.iter().map(|(u, v)| Polynomial::sum(&cover, [u, &v.displaced(rank as isize)]));
        let relations = self.ring.relations_in_rank(shifts.len());
        let below = relations.iter().map(|g| g.displaced(rank as isize));
        let generators: Vec<_> = joined.chain(self.generators_in_cover()).chain(below).collect();
        let system = System::shifted(&cover, &[self.shifts(), shifts].concat(), &generators);
        let first_halves = Row::Weights { variables: Vec::new(), positions: vec![1; rank] };
        system.with_order(&system.graded_order().preceded_by(first_halves))
    }

    /// The combinations of the second halves for which that of the first lies in this module. The
    /// result is a sibling of `like`, and its degrees are raised by `raise`.
    fn second_halves(
        &self,
        pairs: &[(Polynomial, Polynomial)],
        like: &Self,
        raise: Degree,
        control: &Control,
    ) -> Result<Self> {
        let rank = self.shifts().len();
        let moved = |by: Degree| Vec::from_iter(like.shifts().iter().map(|shift| shift + by));
        let system = self.pruned(control)?.graph(pairs, &moved(raise));
        let wanted = Wanted { from_position: rank, ..Wanted::default() };
        let computed = groebner::basis(&system, Strategy::Auto, &wanted, control)?;
        // With its least shift at 0, the order is plain grevlex whenever all shifts are equal.
        let lowest = like.shifts().iter().min().unwrap_or(&0);
        let order = System::shifted(&self.ring.cover(), &moved(-lowest), &[]).graded_order();
        let ring = self.ring.with_order(&order);
        let lowered = |g: Polynomial, control: &Control| {
            control.check().map(|()| g.map_exponents(&ring, |_, position| position - rank))
        };
        Basis::new(like, &order, control.map(computed, lowered)?, control)?.module(control)
    }

    /// The free module with one position for each generator, and the pairs (gᵢ, eᵢ).
    fn presentation(&self) -> (Self, Vec<(Polynomial, Polynomial)>) {
        let degrees = self.generators.iter().map(|g| self.degree_of(g)).collect();
        let pairs = self.generators.iter().enumerate().map(|(i, g)| (g.clone(), self.unit(i)));
        (Self::of_free_module(&self.ring, degrees, Vec::new()), pairs.collect())
    }

    pub fn syzygies(&self, control: &Control) -> Result<Self> {
        let (free, pairs) = self.presentation();
        match self.syzygies_with_definitions(control)? {
            Some(generators) => Ok(free.sibling(generators)),
            None => self.sibling(Vec::new()).second_halves(&pairs, &free, 0, control),
        }
    }

    /// Generators that define variables are a regular sequence modulo the others, so they add only
    /// the relations f·g - g·f. A basis of the syzygies is then far longer, unless the ideal is small.
    fn syzygies_with_definitions(&self, control: &Control) -> Result<Option<Vec<Polynomial>>> {
        if self.rank().is_some() || self.ring.is_quotient() {
            return Ok(None);
        }
        let (system, all) = (self.system(&self.ring.grevlex()), &self.generators);
        let Some(definitions) = Definitions::of(&system, &|_, _| true, control)? else {
            return Ok(None);
        };
        if groebner::is_small(&system, control)? {
            return Ok(None);
        }
        self.ring.field().mark_generic(control);
        let (mut rest, mut relations) = (Vec::from_iter(0..all.len()), Vec::new());
        for &(x, _) in &definitions.equations {
            let place = rest.iter().position(|&i| all[i].involves(x)).expect("x is defined");
            let i = rest.remove(place);
            let relation =
                |&j: &usize| all[i].displaced(j as isize).sub(&all[j].displaced(i as isize));
            control.check()?;
            relations.extend(rest.iter().map(relation));
        }
        if !rest.is_empty() {
            let others = self.sibling(rest.iter().map(|&i| all[i].clone()).collect());
            let placed = |s: &Polynomial| s.map_exponents(&self.ring, |_, place| rest[place]);
            relations.extend(others.syzygies(control)?.generators.iter().map(placed));
        }
        Ok(Some(relations))
    }

    pub fn intersection(&self, other: &Self, control: &Control) -> Result<Self> {
        self.require_alike(other)?;
        if let Some(recast) = Recast::reranked(self, control)? {
            let meet = recast.ideal.intersection(&recast.moved(other)?, control)?;
            return recast.restored(&meet, control);
        }
        let generators = other.pruned(control)?.generators;
        let pairs: Vec<_> = generators.iter().map(|g| (g.clone(), g.clone())).collect();
        Ok(self.second_halves(&pairs, self, 0, control)?.with_shifts(self.common_shifts(other)))
    }

    /// The intersection of siblings of this module; of none, the whole free module.
    pub(super) fn meet_all(&self, parts: Vec<Self>, control: &Control) -> Result<Self> {
        let mut parts = parts.into_iter();
        let Some(first) = parts.next() else { return self.whole(control) };
        parts.try_fold(first, |meet, part| meet.intersection(&part, control))
    }

    /// M : J, a submodule, for an ideal J; or M : N, an ideal, for a submodule N.
    pub fn quotient(&self, by: &Self, control: &Control) -> Result<Self> {
        let like = match by.rank() {
            Some(_) => self.require_alike(by).map(|()| Self::ideal(&self.ring, []))?,
            None => self.clone(),
        };
        self.ring.require_same(&by.ring)?;
        if let Some(recast) = Recast::of(self, &by.generators, control)? {
            return recast.restored(&recast.ideal.quotient(&recast.moved(by)?, control)?, control);
        }
        let by_one = |g: &Polynomial| {
            if self.rank().is_none()
                && g.len() == 1
                && !g.lm().is_one()
                && let Some(quotient) = self.quotient_of_binomials(g.lm().factors(), control)?
            {
                return Ok(quotient);
            }
            let pairs: Vec<_> =
                (0..like.shifts().len()).map(|i| (g.displaced(i as isize), self.unit(i))).collect();
            self.second_halves(&pairs, &like, by.degree_of(g), control)
        };
        let parts = by.generators.iter().filter(|g| !g.is_zero()).map(by_one);
        like.meet_all(parts.try_vec()?, control)
    }

    /// The colon algorithm on the generators, followed by the relations of a quotient ring.
    pub fn certificates(&self, control: &Control) -> Result<Certificates> {
        Certificates::new(&self.ring.cover(), &self.generators_in_cover(), control)
    }

    /// The part of a vector of coefficients that belongs to the generators, in the ring.
    pub fn on_generators(&self, vector: &Polynomial, control: &Control) -> Result<Polynomial> {
        let part = vector.in_positions(|position| position < self.generators.len());
        part.reordered(&self.ring).normalized(control)
    }

    /// The syzygies that the divisions of the colon algorithm give, as a course finds them.
    pub fn syzygies_from(&self, certificates: &Certificates, control: &Control) -> Result<Self> {
        let columns = certificates.syzygies.iter().map(|s| self.on_generators(s, control));
        let mut columns = columns.try_vec()?;
        columns.retain(|column| !column.is_zero());
        Ok(self.presentation().0.sibling(columns))
    }

    /// The course's intersection takes the first coordinates of the syzygies of these columns.
    pub fn intersection_columns(&self, other: &Self) -> Result<Self> {
        self.require_alike(other)?;
        let rank = self.shifts().len();
        let diagonal = (0..rank).map(|i| self.unit(i).add(&self.unit(rank + i)));
        let lower = other.generators.iter().map(|g| g.displaced(rank as isize));
        let columns = diagonal.chain(self.generators.iter().cloned()).chain(lower);
        Ok(Self::of_free_module(&self.ring, vec![0; 2 * rank], columns.collect()))
    }

    /// The intersection with `other`, from those syzygies. No generator is a multiple of an
    /// earlier one by a constant.
    pub fn first_coordinates(
        &self,
        other: &Self,
        syzygies: &Self,
        control: &Control,
    ) -> Result<Self> {
        let (mut generators, mut seen) = (Vec::new(), FxHashSet::default());
        for syzygy in syzygies.generators() {
            let part = syzygy.in_positions(|position| position < self.shifts().len());
            if !part.is_zero() && seen.insert(Vec::from_iter(part.monic(control)?.terms())) {
                generators.push(part);
            }
        }
        Ok(self.sibling(generators).with_shifts(self.common_shifts(other)))
    }

    /// The quotients of `f` by the enlarged list, and the coefficients that they give on the generators.
    pub fn lift_with(
        &self,
        f: &Polynomial,
        certificates: &Certificates,
        control: &Control,
    ) -> Result<(Vec<Polynomial>, Polynomial)> {
        let cover = self.ring.cover();
        let division = divide(&f.reordered(&cover), &certificates.list, control)?;
        if !division.remainder.is_zero() {
            return Err(self.not_a_member(f, &division.remainder));
        }
        let mut sum = Sum::new(&cover, control);
        let mut summands = division.quotients.iter().zip(&certificates.transform);
        summands.try_for_each(|(q, row)| sum.add_product(q, row))?;
        Ok((division.quotients, self.on_generators(&sum.finish()?, control)?))
    }

    fn not_a_member(&self, f: &Polynomial, remainder: &Polynomial) -> Error {
        if self.rank().is_some() {
            return Error::invalid("the vector is not in the submodule: its remainder is not zero");
        }
        let (f, remainder) = (brief(f), brief(remainder));
        Error::invalid(format!("{f} is not in the ideal: its remainder is {remainder}"))
    }

    /// For each element, a vector of coefficients that writes it in the generators.
    pub fn lift(&self, elements: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
        let by_course = |control: &Control| {
            let certificates = self.certificates(control)?;
            elements.iter().map(|f| Ok(self.lift_with(f, &certificates, control)?.1)).try_vec()
        };
        if let Some(lifted) = control.try_within_work(CLASSROOM_WORK, by_course)? {
            return Ok(lifted);
        }
        let rests = self.any_basis(control)?.normal_forms(elements, control)?;
        if let Some((f, rest)) = elements.iter().zip(&rests).find(|(_, rest)| !rest.is_zero()) {
            return Err(self.not_a_member(f, rest));
        }
        // The normal form of (f, 0) is (0, -coefficients).
        let ((free, pairs), rank) = (self.presentation(), self.shifts().len() as isize);
        let system = self.sibling(Vec::new()).graph(&pairs, free.shifts());
        let basis = groebner::basis(&system, Strategy::Auto, &Wanted::default(), control)?;
        let elements: Vec<_> = elements.iter().map(|f| f.neg().reordered(&system.ring)).collect();
        let rests = groebner::normal_forms(&elements, &basis, control)?;
        rests.iter().map(|rest| self.on_generators(&rest.displaced(-rank), control)).try_vec()
    }

    /// The matrix T with T · generators = basis.
    pub fn transform(&self, basis: &Basis, control: &Control) -> Result<Matrix> {
        let rows = self.lift(&basis.elements, control)?;
        Ok(Matrix::from_columns(&self.ring, self.generators.len(), &rows).transpose())
    }

    /// Vectors that come from a submodule keep the degrees of its positions, where those fit.
    pub fn from_vectors(ring: &Ring, rank: usize, vectors: &[Vector]) -> Result<Self> {
        if let Some(other) = vectors.iter().map(|v| v.rank).find(|&other| other != rank) {
            let message = format!("the vectors have different lengths: {rank} and {other}");
            return Err(Error::invalid(message));
        }
        let elements: Vec<_> = vectors.iter().map(|v| v.element.clone()).collect();
        let kept = BTreeSet::from_iter(vectors.iter().filter_map(|v| v.shifts.as_deref()));
        let shifts = fitting_shifts(ring, rank, &Vec::from_iter(kept), &elements);
        Ok(Self::of_free_module(ring, shifts, elements))
    }
}
