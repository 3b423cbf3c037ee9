//! The basis of a family over a finite field: F4 at one point, replayed at others, and its
//! coefficients interpolated.

use super::family::Family;
use super::rival::Rival;
use crate::algebra::interpolation::rational::{BlackBox, Fractions, Skeleton, TermList};
use crate::algebra::{
    Coefficients, Column, Field, Finite, Polynomial, Ring, Scalar, with_fast_form,
};
use crate::control::{Control, Result};
use crate::groebner::lift::Shape;
use crate::groebner::route::{Job, Plan, Strategy};
use crate::groebner::{Mode, System, Wanted};
use dashu_base::BitTest;

/// Wrong functions of degree d agree with the right ones at a random point with a probability of
/// about d/q. The fresh points make that 2^-40 in all, for degrees up to 2^8.
const SAFETY_BITS: usize = 40;
const DEGREE_BITS: usize = 8;

/// The numerator and the monic denominator of a coefficient.
pub(super) type Coefficient = [Polynomial; 2];

/// What one point shows of almost all others.
pub(super) struct Record {
    /// Traces are replayed only modulo primes below 2^32.
    plan: Option<Plan>,
    pub shape: Shape,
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
    pub fn field(&self) -> &Field {
        self.parameters.field()
    }

    /// A random point with its system. `None` if that loses a term.
    fn draw(&self, control: &Control) -> Option<(Vec<Scalar>, System)> {
        let mut random = control.random();
        let point: Vec<_> = self.varying.iter().map(|_| self.field().random(&mut random)).collect();
        self.family.at(&point).map(|system| (point, system))
    }

    fn job<'a>(&'a self, system: &'a System, mode: Mode) -> Job<'a> {
        Job { system, wanted: self.wanted, mode }
    }

    /// The coefficients of the basis from nothing, in the order of the terms of the record's shape,
    /// and checked at fresh points. `None` after an unlucky choice.
    pub fn explore(
        &self,
        control: &Control,
    ) -> Result<Option<(Vec<Coefficient>, Record, Skeleton)>> {
        let Some((_, system)) = self.draw(control) else { return Ok(None) };
        let record = self.field().word_prime().is_some_and(|p| p.get() >> u32::BITS == 0);
        let solved =
            self.job(&system, Mode { record, ..Mode::default() }).solve(self.strategy, control)?;
        let record =
            Record { plan: record.then_some(solved.plan), shape: Shape::of(&solved.basis) };
        let Some((coefficients, skeleton)) = self.interpolate(&record, None, control)? else {
            return Ok(None);
        };
        let bits = self.field().cardinality().bit_len().saturating_sub(DEGREE_BITS).max(1);
        for _ in 0..SAFETY_BITS.div_ceil(bits) {
            if !self.agrees_at_fresh_point(&coefficients, &record.shape, control)? {
                return Ok(None);
            }
        }
        Ok(Some((coefficients, record, skeleton)))
    }

    /// The coefficients by what another prime has shown, unless this prime differs.
    pub fn replay(
        &self,
        record: &Record,
        skeleton: &Skeleton,
        control: &Control,
    ) -> Result<Option<Vec<Coefficient>>> {
        Ok(self.interpolate(record, Some(skeleton), control)?.map(|(coefficients, _)| coefficients))
    }

    fn agrees_at_fresh_point(
        &self,
        coefficients: &[Coefficient],
        shape: &Shape,
        control: &Control,
    ) -> Result<bool> {
        let Some((point, system)) = self.draw(control) else { return Ok(false) };
        let basis = self.job(&system, self.mode).solve(self.strategy, control)?.basis;
        let Some(values) = shape.scalars(&basis) else { return Ok(false) };
        let field = self.field();
        let at_point = |f: &Polynomial| {
            f.terms().fold(field.zero(), |sum, term| {
                let power =
                    |(&v, a): (&usize, _)| field.power(a, &term.monomial.exponents()[v].into());
                let powers = self.varying.iter().zip(&point).map(power);
                field.add(&sum, &powers.fold(term.coefficient, |c, a| field.mul(&c, &a)))
            })
        };
        for ([above, below], value) in coefficients.iter().zip(values) {
            control.check()?;
            let below = at_point(below);
            if below.is_zero() || at_point(above) != field.mul(&below, &value) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The coefficients of the basis at a point, unless it is special.
    fn values(
        &self,
        record: &Record,
        point: &[Scalar],
        control: &Control,
    ) -> Result<Option<Vec<Scalar>>> {
        self.rival.take_turn(control)?;
        let Some(system) = self.family.at(point) else { return Ok(None) };
        let job = self.job(&system, Mode::default());
        let Some(plan) = &record.plan else {
            return Ok(record.shape.scalars(&job.solve(self.strategy, control)?.basis));
        };
        let values = plan
            .replay_values(&[Some(system.clone())], job.wanted, &record.shape, control)?
            .remove(0);
        Ok(values.map(|all| all.iter().flatten().map(|&c| Scalar::from_word(c.into())).collect()))
    }

    fn interpolate(
        &self,
        record: &Record,
        known: Option<&Skeleton>,
        control: &Control,
    ) -> Result<Option<(Vec<Coefficient>, Skeleton)>> {
        with_fast_form!(self.field(), over => self.interpolate_in(over, record, known, control))
    }

    fn interpolate_in<K: Finite>(
        &self,
        over: &K,
        record: &Record,
        known: Option<&Skeleton>,
        control: &Control,
    ) -> Result<Option<(Vec<Coefficient>, Skeleton)>> {
        let values = |point: &Vec<K::Element>, control: &Control| {
            let values = self.values(record, &over.decode_all(point), control)?;
            Ok(values.map(|values| over.encode_all(&values)))
        };
        let black_box = BlackBox::new(over, self.varying.len(), &values, control);
        let found = match known {
            Some(skeleton) => black_box.fill(skeleton, control)?.map(|all| (all, skeleton.clone())),
            None => black_box.explore(control)?,
        };
        let Some((all, skeleton)) = found else { return Ok(None) };
        let polynomial = |terms: TermList<K::Element>| {
            let column = Column::collect(self.field(), terms.iter().map(|(_, c)| over.decode(c)));
            Polynomial::from_exponents(&self.parameters, column, |i, exponents| {
                self.varying.iter().zip(&terms[i].0).for_each(|(&v, &e)| exponents[v] = e);
                0
            })
        };
        let mut coefficients = Vec::new();
        for Fractions { numerators, denominator } in all {
            let below = polynomial(denominator);
            if below.is_zero() {
                return Ok(None);
            }
            let unit = self.field().inv(&below.lc());
            let below = below.scale(&unit, control)?;
            for (i, above) in numerators {
                coefficients.push((i, [polynomial(above).scale(&unit, control)?, below.clone()]));
            }
        }
        coefficients.sort_by_key(|(i, _)| *i);
        Ok(Some((coefficients.into_iter().map(|(_, c)| c).collect(), skeleton)))
    }
}
