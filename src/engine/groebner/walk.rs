//! The Gröbner walk along a straight line of weights (Collart, Kalkbrener and Mall, "Converting
//! bases with the Gröbner walk", 1997).

use super::f4::Mode;
use super::head_on::head_on;
use super::normal_forms::{interreduce, normal_forms};
use super::system::{System, sorted_in};
use crate::algebra::number::{IBig, gcd, magnitude};
use crate::algebra::{Monomial, Polynomial, Rational, Ring, Row};
use crate::control::{Control, Error, Result, TryVec};

/// One wall between two cones.
#[derive(Clone, Debug)]
pub struct Crossing {
    pub weights: Vec<u64>,
    /// The initial forms, for these weights, of the basis before the wall.
    pub initial_forms: Vec<Polynomial>,
    /// The reduced basis of their ideal, in the order behind the wall.
    pub initial_basis: Vec<Polynomial>,
    /// For each h of the initial basis, h - NF(h), which lies in the ideal with the initial form h.
    pub lifted: Vec<Polynomial>,
    /// The reduced basis behind the wall.
    pub basis: Vec<Polynomial>,
}

pub(crate) struct Walk {
    /// The reduced basis for the order of the cone that the walk is in.
    pub basis: Vec<Polynomial>,
    target: Ring,
    start: Row,
    mode: Mode,
}

impl Walk {
    /// Starts from the reduced basis of an ideal in grevlex.
    pub fn new(basis: Vec<Polynomial>, target: &Ring, mode: Mode) -> Self {
        Self { basis, target: target.clone(), start: target.grading(&[]), mode }
    }

    /// The weights at which the walk starts, and those at which it ends.
    pub fn segment(&self) -> [Vec<u64>; 2] {
        let end = &self.target.order().rows()[0];
        [&self.start, end].map(|row| row.variable_weights(self.target.arity()))
    }

    /// The weights at the first wall ahead: where a term that the target ranks above its leading
    /// term catches up with it.
    fn next_wall(&self, control: &Control) -> Result<Option<Vec<u64>>> {
        let order = self.target.order();
        let end = &order.rows()[0];
        let mut first: Option<Rational> = None;
        for g in &self.basis {
            control.check()?;
            for m in g.monomials().filter(|m| order.compare(m, g.lm()).is_gt()) {
                let lead_by = |row: &Row| IBig::from(row.weigh(g.lm())) - IBig::from(row.weigh(&m));
                let at_start = lead_by(&self.start);
                let closing = &at_start - lead_by(end);
                let t = if closing.is_zero() {
                    Rational::ZERO
                } else {
                    &Rational::from(at_start) / &closing.into()
                };
                first = Some(first.map_or(t.clone(), |first| first.min(t)));
            }
        }
        let Some(t) = first else { return Ok(None) };
        let ahead = t.numerator().into_owned();
        let behind = &*t.denominator() - &*t.numerator();
        let [start, end] = self.segment();
        let pairs = start.into_iter().zip(end);
        let weights: Vec<_> =
            pairs.map(|(from, to)| magnitude(&(&behind * from + &ahead * to))).collect();
        let common =
            weights.iter().fold(Default::default(), |common, w| gcd(&common, w)).max(1u8.into());
        let weight = |w| {
            u64::try_from(w / &common).map_err(|_| Error::too_large("a weight on the walk", "2^64"))
        };
        weights.iter().map(weight).try_vec().map(Some)
    }

    /// Crosses one wall. After `None`, the basis is the reduced one of the target. A step that
    /// fails changes nothing.
    pub fn step(&mut self, control: &Control) -> Result<Option<Crossing>> {
        let Some(weights) = self.next_wall(control)? else {
            self.basis = sorted_in(&self.target, &self.basis);
            return Ok(None);
        };
        let wall = Row::weights(weights.clone(), Vec::new());
        let behind = self.target.with_order(&self.target.order().preceded_by(wall));
        let crossing = cross(&self.basis, weights, &behind, self.mode, control)?;
        self.basis = crossing.basis.clone();
        Ok(Some(crossing))
    }

    /// Crosses the remaining walls, and hands over the reduced basis of the target. A walk that
    /// was stopped can be taken up again.
    pub fn finish(&mut self, control: &Control) -> Result<Vec<Polynomial>> {
        while self.step(control)?.is_some() {}
        Ok(std::mem::take(&mut self.basis))
    }
}

/// Converts a reduced basis to the order of `behind`. The weights lie in the closure of the basis's
/// cone, and that order compares by them first.
pub(super) fn cross(
    basis: &[Polynomial],
    weights: Vec<u64>,
    behind: &Ring,
    mode: Mode,
    control: &Control,
) -> Result<Crossing> {
    let wall = Row::weights(weights.clone(), Vec::new());
    let initial = |g: &Polynomial| g.filter(|m: &Monomial| wall.weigh(m) == wall.weigh(g.lm()));
    let initial_forms: Vec<_> = basis.iter().map(initial).collect();
    let initial_basis = head_on(&System::ideal(behind, &initial_forms), mode, control)?;
    let forms: Vec<_> = initial_basis.iter().map(|h| h.reordered(basis[0].ring())).collect();
    let rests = normal_forms(&forms, basis, control)?;
    let lifted = forms.iter().zip(&rests).map(|(h, rest)| h.sub(rest).reordered(behind));
    let lifted = Vec::from_iter(lifted);
    let basis = interreduce(lifted.clone(), control)?;
    Ok(Crossing { weights, initial_forms, initial_basis, lifted, basis })
}
