//! How many new elements a round can give at most.
//!
//! Homogenise m ≤ n + 1 generators with a last variable h. In each degree their ideal is at most
//! as large as that of a regular sequence, whose Hilbert series is Π(1 - T^dᵢ) / (1 - T)^(n+1).
//! So the standard monomials beyond that series' coefficient bound the rank of a round. A round
//! that attains the bound is complete for certain. Generic systems always attain it.

use super::divisors::{DivisorQuery, Divisors};
use super::run::Round;
use super::store::{Element, Store};
use crate::algebra::number::as_length;
use crate::algebra::{Monomial, Row};
use crate::control::{Control, Result};
use crate::groebner::System;

/// Counting standard monomials has to cost less than it saves. It starts with a credit of so many
/// steps, and each round that attains its bound earns more.
const CREDIT: usize = 4000;
/// A round that attains the bound saves reducing its useless rows. That is worth so many steps
/// for each pair, but in a small matrix no more than so many for each column.
const CREDIT_PER_PAIR: usize = 64;
const CREDIT_PER_COLUMN: usize = 2;
/// Setting up a count takes one step for so many elements or degrees of the series.
const SETUP_PER_STEP: u64 = 16;

pub(super) struct RankBound {
    /// The degrees dᵢ of the generators.
    degrees: Vec<u64>,
    variables: usize,
    /// The degree that the count has reached, h included.
    degree: u64,
    /// The standard monomials of that degree, without their power of h, ascending by degree.
    standard: Vec<Monomial>,
    /// The most by which an element's degree fell short of its sugar: the power of h in its lead.
    ecart: u64,
    /// The steps that the count may still take.
    credit: usize,
}

impl RankBound {
    /// A bound needs an ideal with few generators, in an order that compares total degrees first.
    pub fn new(system: &System) -> Option<Self> {
        let variables = system.ring.arity();
        let generators = &system.generators;
        let grading: &Row = system.ring.order().rows().first()?;
        let is_standard =
            (0..variables).all(|v| grading.weigh(&Monomial::power(variables, v, 1)) == 1);
        let one = Monomial::one(variables);
        let is_covered =
            system.rank() == 1 && generators.len() <= variables + 1 && grading.weigh(&one) == 0;
        (is_covered && is_standard).then(|| Self {
            degrees: generators.iter().map(|f| f.lm().total_degree()).collect(),
            variables,
            degree: 0,
            standard: vec![one],
            ecart: 0,
            credit: CREDIT,
        })
    }

    /// The sugar of a round's elements: no row, homogenised, has a higher degree.
    pub fn sugar(&self, degree: u64) -> u64 {
        degree.saturating_add(self.ecart)
    }

    /// Takes note of a round that attained its bound.
    pub fn attained(&mut self, round: &Round) {
        let sugar = self.sugar(round.degree);
        self.ecart = round.new.iter().map(|m| sugar - m.total_degree()).fold(self.ecart, u64::max);
        let tasks = round.pairs + round.generators;
        self.credit += (CREDIT_PER_PAIR * tasks).min(CREDIT_PER_COLUMN * round.columns);
    }

    /// The most new elements of a round of this sugar. Returns `None` when a lower degree has
    /// fallen short of its own bound, or when the count is not worth its cost.
    pub fn most(&mut self, sugar: u64, store: &Store, control: &Control) -> Result<Option<usize>> {
        let setup = sugar.saturating_add(store.elements.len() as u64) / SETUP_PER_STEP;
        let Some(credit) = (self.credit as u64).checked_sub(setup) else { return Ok(None) };
        self.credit = credit as usize;
        let Some(series) = self.series(as_length(sugar.max(self.degree))) else { return Ok(None) };
        let found = self.degrees.len() as u32..store.elements.len() as u32;
        let divisors = Divisors::new(store, found.collect());
        let mut query = DivisorQuery::default();
        while self.degree <= sugar {
            let degree = self.degree;
            // Without h in any lead, a monomial stays standard once its own degree is complete.
            let top = self.standard.partition_point(|m| m.total_degree() < degree);
            for m in self.standard.split_off(if self.ecart == 0 { top } else { 0 }) {
                control.check()?;
                let Ok(packed) = store.packing.pack(&m) else { return Ok(None) };
                // Homogenised, the lead of g must have no higher power of h than m has.
                let fits = |g: &Element| g.sugar + m.total_degree() <= degree + g.lm.total_degree();
                if divisors.find_from(0, &packed, &mut query, |g| fits(store.element(g))).is_none()
                {
                    self.standard.push(m);
                }
            }
            let excess = usize::try_from(self.standard.len() as i64 - series[degree as usize]).ok();
            if degree == sugar {
                return Ok(excess);
            }
            if excess != Some(0) || !self.advance()? {
                return Ok(None);
            }
        }
        Ok(Some(0))
    }

    /// Adds the multiples of the next degree, if the credit lasts. A monomial is reached from its
    /// quotient by its last variable.
    fn advance(&mut self) -> Result<bool> {
        let top = self.standard.partition_point(|m| m.total_degree() < self.degree);
        for i in top..self.standard.len() {
            let last = self.standard[i].factors().last().map_or(0, |(v, _)| v);
            let Some(credit) = self.credit.checked_sub(self.variables - last) else {
                return Ok(false);
            };
            self.credit = credit;
            for v in last..self.variables {
                self.standard.push(self.standard[i].times_variable(v)?);
            }
        }
        self.degree += 1;
        Ok(true)
    }

    /// The regular sequence's Hilbert series up to this degree, unless a coefficient overflows.
    fn series(&self, degree: usize) -> Option<Vec<i64>> {
        let mut series = vec![0i64; degree + 1];
        series[0] = 1;
        for v in 0..=self.variables {
            let shift = self.degrees.get(v).map_or(usize::MAX, |&d| as_length(d));
            for d in (shift..=degree).rev() {
                series[d] = series[d].checked_sub(series[d - shift])?;
            }
            for d in 1..=degree {
                series[d] = series[d].checked_add(series[d - 1])?;
            }
        }
        Some(series)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus};
    use crate::groebner::examples::{cyclic, katsura};
    use crate::groebner::{Mode, Wanted, f4};

    fn field() -> Field {
        Field::modulo(Modulus::new(32003))
    }

    /// Three quadrics and a hyperplane in P⁴ meet in eight points.
    #[test]
    fn the_series_is_that_of_a_complete_intersection() {
        let bound = RankBound::new(&katsura(3, &field())).unwrap();
        assert_eq!(bound.series(5), Some(vec![1, 4, 7, 8, 8, 8]));
    }

    #[test]
    fn too_many_generators_have_no_bound() {
        let mut system = katsura(2, &field());
        system.generators.extend(system.ring.variables());
        assert!(RankBound::new(&system).is_none());
    }

    /// The cyclic 4-roots form a curve, so their four equations are no regular sequence.
    #[test]
    fn a_regular_sequence_attains_the_bound_and_another_falls_short() {
        let is_attained = |system: System| {
            let control = &Control::default();
            let mode = Mode { record: true, ..Mode::default() };
            let mut run = f4::start(&system, None, mode, control).unwrap();
            run.complete(&Wanted::default(), control).unwrap().trace.unwrap().is_conclusive
        };
        assert!(is_attained(katsura(5, &field())));
        assert!(!is_attained(cyclic(4, &field())));
    }
}
