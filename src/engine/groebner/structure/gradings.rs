//! Hidden gradings: positive weights of the variables, and shifts, that make generators homogeneous.
//!
//! Any two terms of a generator give a linear equation for the weights. The solutions are the space
//! of gradings, and a linear programme finds a small positive point in it.

use super::simplex::least_point;
use crate::algebra::number::{IBig, UBig, gcd_u64, lcm};
use crate::algebra::{OrderSpec, Polynomial, Rational, Ring, Row};
use crate::control::{Control, Result};
use crate::groebner::system::System;

/// The space of gradings is kept as a dense matrix, so it has at most so many coordinates.
const MOST_UNKNOWNS: usize = 400;
/// The work that the linear programme may take: some milliseconds.
const SIMPLEX_WORK: u32 = 200_000;
/// With larger weights the degrees of a run could overflow.
pub(super) const MOST_WEIGHT: u64 = 1 << 20;

/// The positive degrees of the variables, and the weights of the positions.
#[derive(Clone, PartialEq)]
pub struct Grading {
    pub degrees: Vec<u64>,
    pub shifts: Vec<u64>,
}

impl Grading {
    /// The grading that the system comes with.
    pub fn given(system: &System) -> Self {
        Self { degrees: system.ring.degrees().to_vec(), shifts: system.shifts.clone() }
    }

    /// A grading for which the generators are homogeneous: the given one if possible.
    pub fn homogenizing(system: &System, control: &Control) -> Result<Option<Self>> {
        let has_multiple_of_term =
            |f: &Polynomial| f.len() > 1 && f.monomial(f.len() - 1).divides(f.lm());
        if system.generators.iter().any(has_multiple_of_term) {
            return Ok(None);
        }
        if system.is_homogeneous() {
            return Ok(Some(Self::given(system)));
        }
        let Some(space) = Space::of(system, control)? else { return Ok(None) };
        Ok(control
            .try_within_work(SIMPLEX_WORK, |control| space.positive_point(control))?
            .flatten())
    }

    pub fn row(&self) -> Row {
        Row::weights(self.degrees.clone(), self.shifts.clone())
    }

    /// The same generators in the same order, in a ring and a free module with these degrees.
    pub fn applied_to(&self, system: &System) -> Result<System> {
        let mut ring = system.ring.clone();
        if ring.degrees() != self.degrees {
            let (field, names) = (ring.field().clone(), ring.names().to_vec());
            let regraded =
                Ring::new(field, names, Some(self.degrees.clone()), &OrderSpec::GREVLEX)?;
            ring = regraded.with_order(ring.order());
        }
        Ok(System::new(&ring, self.shifts.clone(), &system.generators))
    }
}

/// A basis of the gradings. The coordinates are those of the variables and then of the positions.
struct Space {
    variables: usize,
    /// Each vector with its free coordinate, in which all others are zero, ascending by that. If it
    /// is a position's, the vector gives no weight to any variable.
    basis: Vec<(usize, Vec<i64>)>,
}

impl Space {
    /// There is none if it is plain that no grading is positive, or if a number overflows.
    fn of(system: &System, control: &Control) -> Result<Option<Self>> {
        let variables = system.ring.arity();
        let size = variables + system.rank();
        if size > MOST_UNKNOWNS {
            return Ok(None);
        }
        let unit = |free| (free, (0..size).map(|i| i64::from(i == free)).collect());
        let mut space = Self { variables, basis: (0..size).map(unit).collect() };
        let mut difference = Vec::new();
        for f in &system.generators {
            let (lead, packing) = (f.lm(), f.packing());
            for m in f.packed().skip(1) {
                control.check()?;
                let gaps = packing.exponents(m).zip(lead.exponents());
                let gaps = gaps.map(|(e, &of_lead)| i64::from(e) - i64::from(of_lead));
                difference.clear();
                difference.extend(gaps.enumerate().filter(|&(_, gap)| gap != 0));
                difference.push((variables + packing.position(m), 1));
                difference.push((variables + lead.position(), -1));
                if space.cut(&difference).is_none() {
                    return Ok(None);
                }
            }
        }
        Ok(Some(space))
    }

    /// Keeps the gradings that vanish on a sparse vector. It fails if some variable is left with
    /// the weight zero in all of them.
    fn cut(&mut self, equation: &[(usize, i64)]) -> Option<()> {
        let value = |vector: &[i64]| {
            let products = equation.iter().map(|&(i, e)| i128::from(e) * i128::from(vector[i]));
            i64::try_from(products.sum::<i128>()).ok().map(i128::from)
        };
        let Some(last) = self.basis.iter().rposition(|(_, vector)| value(vector) != Some(0)) else {
            return Some(());
        };
        let (free, pivot) = self.basis.remove(last);
        let of_pivot = value(&pivot)?;
        for (_, vector) in &mut self.basis {
            let of_vector = value(vector)?;
            if of_vector == 0 {
                continue;
            }
            for (entry, &e) in vector.iter_mut().zip(&pivot) {
                *entry =
                    (of_pivot * i128::from(*entry) - of_vector * i128::from(e)).try_into().ok()?;
            }
            let content = vector.iter().fold(0, |content, e| gcd_u64(content, e.unsigned_abs()));
            let content = i64::try_from(content).ok()?;
            vector.iter_mut().for_each(|entry| *entry /= content);
        }
        (free >= self.variables || self.basis.iter().any(|(_, vector)| vector[free] != 0))
            .then_some(())
    }

    /// Among the gradings with no weight below 1, that with the least sum of the free weights,
    /// scaled to integers.
    fn positive_point(&self, control: &Control) -> Result<Option<Grading>> {
        let basis = &self.basis[..self.basis.partition_point(|(free, _)| *free < self.variables)];
        let Some((_, first)) = basis.first() else { return Ok(None) };
        // Each coordinate less 1, as an affine form in the free weights less 1.
        let form = |i: usize| {
            let ratio = |(free, vector): &(usize, Vec<i64>)| {
                &Rational::from(vector[i]) / &Rational::from(vector[*free])
            };
            let mut form = Vec::from_iter(basis.iter().map(ratio));
            form.push(form.iter().fold(-&Rational::ONE, |sum, entry| &sum + entry));
            form
        };
        let forms = Vec::from_iter((0..first.len()).map(form));
        let Some(mut point) = least_point(forms[..self.variables].to_vec(), basis.len(), control)?
        else {
            return Ok(None);
        };
        point.push(Rational::ONE);
        let value = |form: &Vec<Rational>| {
            form.iter().zip(&point).fold(Rational::ONE, |sum, (a, z)| &sum + &(a * z))
        };
        let mut values = Vec::from_iter(forms.iter().map(value));
        let lowest = values[self.variables..].iter().min().cloned().unwrap_or(Rational::ZERO);
        values[self.variables..].iter_mut().for_each(|shift| *shift = &*shift - &lowest);
        let scale = values.iter().fold(UBig::ONE, |scale, w| lcm(&scale, &w.denominator()));
        let scale = Rational::from(IBig::from(scale));
        let weight = |w: &Rational| {
            u64::try_from((w * &scale).to_i64()?).ok().filter(|&weight| weight <= MOST_WEIGHT)
        };
        let weights: Option<Vec<u64>> = values.iter().map(weight).collect();
        Ok(weights
            .map(|mut degrees| Grading { shifts: degrees.split_off(self.variables), degrees }))
    }
}
