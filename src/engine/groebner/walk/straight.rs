//! The walk along one straight line of weights, from the degrees to the first row of the target.

use super::crossing::{Crossing, cross, next_wall, weights_between};
use crate::algebra::{Monomial, Polynomial, Ring, Row};
use crate::control::{Control, Result};
use crate::groebner::basis::basis;
use crate::groebner::f4::Mode;
use crate::groebner::head_on::head_on;
use crate::groebner::route::Strategy;
use crate::groebner::system::{System, Wanted, sorted_in};

pub(crate) struct StraightWalk {
    /// The reduced basis for the order of the cone that the walk is in.
    pub basis: Vec<Polynomial>,
    target: Ring,
}

impl StraightWalk {
    /// Starts from the reduced basis of an ideal in grevlex.
    pub fn new(basis: Vec<Polynomial>, target: &Ring) -> Self {
        Self { basis, target: target.clone() }
    }

    /// The weights at which the walk starts, and those at which it ends.
    pub fn segment(&self) -> [Vec<u64>; 2] {
        let end = &self.target.order().rows()[0];
        [self.target.degrees().to_vec(), end.variable_weights(self.target.arity())]
    }

    /// The weights at the first wall ahead: where a term that the target ranks above its leading
    /// term catches up with it.
    fn next_wall(&self, control: &Control) -> Result<Option<Vec<u64>>> {
        let (order, segment) = (self.target.order(), &self.segment());
        let is_rival = |g: &Polynomial, m: &_| order.compare(m, g.lm()).is_gt();
        let has_rival_at = |weights: &[u64]| {
            let is_tied =
                |g: &Polynomial, m: &Monomial| m.weight(weights) == g.lm().weight(weights);
            self.basis.iter().any(|g| g.monomials().any(|m| is_tied(g, &m) && is_rival(g, &m)))
        };
        if has_rival_at(&segment[0]) {
            return weights_between(segment, [0, 1].map(Into::into)).map(Some);
        }
        let rows = segment.clone().map(|weights| Row::weights(weights, Vec::new()));
        match next_wall(&self.basis, &rows, control)? {
            None if has_rival_at(&segment[1]) => {
                weights_between(segment, [1, 0].map(Into::into)).map(Some)
            }
            wall => Ok(wall),
        }
    }

    /// Crosses one wall. After `None`, the basis is the reduced one of the target.
    pub fn step(&mut self, control: &Control) -> Result<Option<Crossing>> {
        let Some(weights) = self.next_wall(control)? else {
            self.basis = sorted_in(&self.target, &self.basis);
            return Ok(None);
        };
        let wall = Row::weights(weights.clone(), Vec::new());
        let behind = self.target.with_order(&self.target.order().preceded_by(wall));
        // A wall with a weight of zero can be as hard as the whole basis.
        let convert = |forms: &[_]| match System::ideal(&behind, forms) {
            system if system.is_graded() => head_on(&system, Mode::CERTAIN, control),
            system => basis(&system, Strategy::Auto, &Wanted::default(), control),
        };
        let crossing = cross([&self.basis; 2], weights, &behind, &convert, control)?;
        self.basis = crossing.basis.clone();
        Ok(Some(crossing))
    }
}
