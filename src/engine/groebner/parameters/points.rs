//! The basis of a family over a finite field: F4 at one point, replayed at others, and its
//! coefficients interpolated.

use super::family::Family;
use super::rival::Rival;
use crate::algebra::interpolation::powers;
use crate::algebra::interpolation::rational::{BlackBox, Skeleton};
use crate::algebra::{
    Coefficients, Column, Field, Finite, Monomial, Polynomial, Ring, Scalar, with_fast_form,
};
use crate::control::{Arrange, Control, Result, TryVec};
use crate::groebner::lift::Shape;
use crate::groebner::route::{Job, Plan, Solved, Strategy};
use crate::groebner::simd::{ABREAST, Narrow, Primes};
use crate::groebner::{Mode, System, Wanted};
use dashu_base::BitTest;

/// Wrong functions of degree d agree with the right ones at a random point with a probability of
/// about d/q. The fresh points make that 2^-40 in all, for degrees up to 2^8.
const SAFETY_BITS: usize = 40;
const DEGREE_BITS: usize = 8;

/// The polynomials that a [`Skeleton`] lists: the numerator of each coefficient of a basis, and then
/// the monic denominators.
pub(super) type Parts = Vec<Polynomial>;

/// What one point shows of almost all others.
pub(super) struct Course {
    plan: Plan,
    pub shape: Shape,
}

/// What one prime shows of almost all others.
pub(super) struct Record {
    pub course: Course,
    pub skeleton: Skeleton,
}

pub(super) struct Points<'a> {
    pub family: Family,
    /// The ring of the parameters over the finite field, and the places in it of those that vary.
    pub parameters: Ring,
    pub varying: &'a [usize],
    pub strategy: Strategy,
    pub wanted: &'a Wanted,
    /// The mode of the check at fresh points.
    pub mode: Mode,
    pub rival: &'a Rival<'a>,
}

impl Points<'_> {
    fn field(&self) -> &Field {
        self.parameters.field()
    }

    /// A random point with its system. `None` if that loses a term.
    fn draw(&self, control: &Control) -> Option<(Vec<Scalar>, System)> {
        let mut random = control.random();
        let point: Vec<_> = self.varying.iter().map(|_| self.field().random(&mut random)).collect();
        self.family.at(&point).map(|system| (point, system))
    }

    fn solve(&self, system: &System, mode: Mode, control: &Control) -> Result<Solved> {
        Job { system, wanted: self.wanted, mode }.solve(self.strategy, control)
    }

    /// The coefficients of the basis from nothing, checked at fresh points. `None` after an unlucky
    /// choice.
    pub fn explore(&self, control: &Control) -> Result<Option<(Parts, Record)>> {
        let Some((_, system)) = self.draw(control) else { return Ok(None) };
        let mode = Mode { record: true, ..Mode::default() };
        let Solved { basis, plan, .. } = self.solve(&system, mode, control)?;
        let course = Course { plan, shape: Shape(basis) };
        let Some((parts, skeleton)) = self.interpolate(&course, None, control)? else {
            return Ok(None);
        };
        let record = Record { course, skeleton };
        Ok(self.confirms(&parts, &record, control)?.then_some((parts, record)))
    }

    /// Whether the coefficients agree with runs from nothing at fresh points.
    pub fn confirms(
        &self,
        parts: &[Polynomial],
        record: &Record,
        control: &Control,
    ) -> Result<bool> {
        let field = self.field();
        let bits = field.cardinality().bit_len().saturating_sub(DEGREE_BITS).max(1);
        for _ in 0..SAFETY_BITS.div_ceil(bits) {
            let Some((point, system)) = self.draw(control) else { return Ok(false) };
            let basis = self.solve(&system, self.mode, control)?.basis;
            let Some(values) = record.course.shape.scalars(&basis) else { return Ok(false) };
            let length = record.skeleton.length();
            let at_point = with_fast_form!(field, over => self.evaluate(over, parts, &point, length, control))?;
            let agrees = |((above, below), value): ((&Scalar, usize), &Scalar)| {
                !at_point[below].is_zero() && *above == field.mul(&at_point[below], value)
            };
            if !at_point.iter().zip(record.skeleton.denominators()).zip(&values).all(agrees) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The values of polynomials whose degrees are below `length`.
    fn evaluate<K: Finite>(
        &self,
        over: &K,
        parts: &[Polynomial],
        point: &[Scalar],
        length: usize,
        control: &Control,
    ) -> Result<Vec<Scalar>> {
        let mut tables = vec![Vec::new(); self.parameters.arity()];
        for (&v, a) in self.varying.iter().zip(point) {
            tables[v] = powers(over, &over.encode(a), length);
        }
        let value = |f: &Polynomial| {
            let monomial = |m| {
                let factors = f.packing().exponents(m).zip(&tables).filter(|(e, _)| *e > 0);
                let factors = factors.map(|(e, table)| table[e as usize].clone());
                factors.reduce(|a, b| over.mul(&a, &b)).unwrap_or_else(|| over.one())
            };
            let monomials = Vec::from_iter(f.packed().map(monomial));
            let coefficients = Vec::from_iter(f.coefficients().iter().map(|c| over.encode(&c)));
            control.check().map(|()| over.decode(&over.dot(&coefficients, &monomials)))
        };
        parts.iter().map(value).try_vec()
    }

    /// The coefficients of the basis at each of at most [`ABREAST`] points, unless it is special.
    fn values(
        &self,
        Course { plan, shape }: &Course,
        points: &[Vec<Scalar>],
        control: &Control,
    ) -> Result<Vec<Option<Vec<Scalar>>>> {
        self.rival.take_turn(control)?;
        if let Plan::Direct(Some(trace)) = plan {
            let systems =
                Vec::from_iter(points.iter().map(|point| self.family.coefficients_at(point)));
            return trace.replay_coefficients(self.field(), &systems, control);
        }
        let systems = Vec::from_iter(points.iter().map(|point| self.family.at(point)));
        let Some(p) = self.field().word_prime().filter(|&p| Narrow::holds(p)) else {
            let values = |system: &Option<System>| {
                let solved =
                    system.as_ref().map(|system| self.solve(system, Mode::default(), control));
                Ok(solved.transpose()?.and_then(|solved| shape.scalars(&solved.basis)))
            };
            return systems.iter().map(values).try_vec();
        };
        let mut all = Vec::new();
        for part in systems.chunks(if Primes::holds(p) { plan.primes_at_once() } else { 1 }) {
            all.extend(plan.replay_values(part, self.wanted, shape, control)?);
        }
        let scalars = |values: Vec<Vec<u32>>| {
            values.into_iter().flatten().map(|c| Scalar::from_word(c.into())).collect()
        };
        Ok(all.into_iter().map(|values| values.map(scalars)).collect())
    }

    /// The coefficients in the order of the course's shape, by their skeleton if that is known.
    /// `None` after an unlucky choice.
    pub fn interpolate(
        &self,
        course: &Course,
        known: Option<&Skeleton>,
        control: &Control,
    ) -> Result<Option<(Parts, Skeleton)>> {
        let field = self.field();
        match field.word_prime().filter(|&p| Narrow::holds(p)) {
            Some(p) => self.interpolate_in(&Narrow::new(p), course, known, control),
            None => {
                with_fast_form!(field, over => self.interpolate_in(over, course, known, control))
            }
        }
    }

    fn interpolate_in<K: Finite>(
        &self,
        over: &K,
        course: &Course,
        known: Option<&Skeleton>,
        control: &Control,
    ) -> Result<Option<(Parts, Skeleton)>> {
        let values = |points: &[Vec<K::Element>], control: &Control| {
            let mut all = Vec::with_capacity(points.len());
            for points in points.chunks(ABREAST) {
                let points = Vec::from_iter(points.iter().map(|point| over.decode_all(point)));
                let values = self.values(course, &points, control)?;
                all.extend(values.into_iter().map(|values| Some(over.encode_all(&values?))));
            }
            Ok(all)
        };
        let black_box = BlackBox::new(over, self.varying.len(), &values, control);
        let found = match known {
            Some(skeleton) => {
                black_box.fill(skeleton, control)?.map(|rows| (rows, skeleton.clone()))
            }
            None => black_box.explore(control)?,
        };
        let Some((rows, skeleton)) = found else { return Ok(None) };
        let (monomials, places) = self.monomials(&skeleton);
        let mut terms = Vec::new();
        for part in skeleton.parts() {
            control.check()?;
            let first = places.partition_point(|place| place.degree >= part.len());
            let term =
                |(i, place): (usize, &Place)| (i, &rows[place.row][part.start + place.power]);
            let all = places.iter().enumerate().skip(first).map(term);
            terms.push(Vec::from_iter(all.filter(|(_, c)| **c != over.zero())));
        }
        if terms.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let (packing, size) = (monomials.packing(), monomials.packing().words());
        let below = Vec::from_iter(skeleton.denominators());
        let units = Vec::from_iter(terms[below.len()..].iter().map(|terms| over.inv(terms[0].1)));
        let polynomial = |(number, terms): (usize, &Vec<(usize, &K::Element)>)| {
            let unit = &units[below.get(number).unwrap_or(&number) - below.len()];
            let coefficients = terms.iter().map(|(_, c)| over.decode(&over.mul(c, unit)));
            let mut words = Vec::with_capacity(terms.len() * size);
            terms.iter().for_each(|(i, _)| {
                words.extend(monomials.words()[i * size..][..size].iter().copied())
            });
            let column = Column::collect(self.field(), coefficients);
            control
                .check()
                .map(|()| Polynomial::from_packed(&self.parameters, packing, words, column))
        };
        let parts = terms.iter().enumerate().map(polynomial).try_vec()?;
        Ok(Some((parts, skeleton)))
    }

    /// The sum of all monomials that the skeleton allows, with the place of each of its terms. The
    /// order of the parameters is graded, so the degrees descend.
    fn monomials(&self, skeleton: &Skeleton) -> (Polynomial, Vec<Place>) {
        let mut all = Vec::new();
        let length = skeleton.length();
        for (row, others) in skeleton.grid.iter().enumerate() {
            let mut exponents = vec![0; self.parameters.arity()];
            self.varying[1..].iter().zip(others).for_each(|(&v, &e)| exponents[v] = e);
            for (power, degree) in (others.iter().sum::<u32>() as usize..length).enumerate() {
                exponents[self.varying[0]] = power as u32;
                all.push((
                    Monomial::new(0, exponents.iter().copied()),
                    Place { row, power, degree },
                ));
            }
        }
        all.arrange_by(|a, b| self.parameters.order().compare(&b.0, &a.0));
        let (monomials, places): (Vec<_>, Vec<_>) = all.into_iter().unzip();
        let one = self.field().one();
        let ones = Column::collect(self.field(), places.iter().map(|_| one.clone()));
        (Polynomial::from_parts(&self.parameters, &monomials, ones), places)
    }
}

/// Where the interpolation leaves the coefficients of a monomial: its row of the grid, and its
/// power of the first varying parameter.
struct Place {
    row: usize,
    power: usize,
    degree: usize,
}
