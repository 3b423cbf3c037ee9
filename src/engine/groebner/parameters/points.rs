//! The basis of a family over a finite field: F4 at one point, replayed at others, and its
//! coefficients interpolated.

use super::family::Family;
use super::rival::Rival;
use crate::algebra::interpolation::rational::{BlackBox, Fractions, Skeleton, TermList};
use crate::algebra::{
    Coefficients, Column, Field, Finite, Polynomial, Ring, Scalar, with_fast_form,
};
use crate::control::{Arrange, Control, Result};
use crate::groebner::lift::Shape;
use crate::groebner::route::{Job, Plan, Solved, Strategy};
use crate::groebner::{Mode, System, Wanted};
use dashu_base::BitTest;

/// Wrong functions of degree d agree with the right ones at a random point with a probability of
/// about d/q. The fresh points make that 2^-40 in all, for degrees up to 2^8.
const SAFETY_BITS: usize = 40;
const DEGREE_BITS: usize = 8;

/// The numerator and the monic denominator of a coefficient.
pub(super) type Coefficient = [Polynomial; 2];
/// All coefficients of a basis with their skeleton, unless a point or the prime was unlucky.
type Interpolated = Option<(Vec<Coefficient>, Skeleton)>;

/// What one point shows of almost all others.
pub(super) struct Record {
    /// Traces are replayed only modulo primes below 2^32.
    plan: Option<Plan>,
    pub shape: Shape,
    /// What the first interpolation has shown of the coefficients, for those at other primes.
    skeleton: Option<Skeleton>,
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

    fn solve(&self, system: &System, mode: Mode, control: &Control) -> Result<Solved> {
        Job { system, wanted: self.wanted, mode }.solve(self.strategy, control)
    }

    /// The coefficients of the basis from nothing, in the order of the terms of the record's shape,
    /// and checked at fresh points. `None` after an unlucky choice.
    pub fn explore(&self, control: &Control) -> Result<Option<(Vec<Coefficient>, Record)>> {
        let Some((_, system)) = self.draw(control) else { return Ok(None) };
        let record = self.field().word_prime().is_some_and(|p| p.get() >> u32::BITS == 0);
        let mode = Mode { record, ..Mode::default() };
        let Solved { basis, plan, .. } = self.solve(&system, mode, control)?;
        let record = Record { plan: record.then_some(plan), shape: Shape(basis), skeleton: None };
        let Some((coefficients, skeleton)) = self.interpolate(&record, control)? else {
            return Ok(None);
        };
        let bits = self.field().cardinality().bit_len().saturating_sub(DEGREE_BITS).max(1);
        for _ in 0..SAFETY_BITS.div_ceil(bits) {
            if !self.agrees_at_fresh_point(&coefficients, &record.shape, control)? {
                return Ok(None);
            }
        }
        Ok(Some((coefficients, Record { skeleton: Some(skeleton), ..record })))
    }

    fn agrees_at_fresh_point(
        &self,
        coefficients: &[Coefficient],
        shape: &Shape,
        control: &Control,
    ) -> Result<bool> {
        let Some((point, system)) = self.draw(control) else { return Ok(false) };
        let basis = self.solve(&system, self.mode, control)?.basis;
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
        let Some(plan) = &record.plan else {
            return Ok(record.shape.scalars(&self.solve(&system, Mode::default(), control)?.basis));
        };
        let values =
            plan.replay_values(&[Some(system)], self.wanted, &record.shape, control)?.remove(0);
        Ok(values.map(|all| all.iter().flatten().map(|&c| Scalar::from_word(c.into())).collect()))
    }

    /// The coefficients in the order of the record's shape, by its skeleton if it has one.
    pub fn interpolate(&self, record: &Record, control: &Control) -> Result<Interpolated> {
        with_fast_form!(self.field(), over => self.interpolate_in(over, record, control))
    }

    fn interpolate_in<K: Finite>(
        &self,
        over: &K,
        record: &Record,
        control: &Control,
    ) -> Result<Interpolated> {
        let values = |point: &Vec<K::Element>, control: &Control| {
            let values = self.values(record, &over.decode_all(point), control)?;
            Ok(values.map(|values| over.encode_all(&values)))
        };
        let black_box = BlackBox::new(over, self.varying.len(), &values, control);
        let found = match &record.skeleton {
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
        coefficients.arrange_by_key(|(i, _)| *i);
        Ok(Some((coefficients.into_iter().map(|(_, c)| c).collect(), skeleton)))
    }
}
