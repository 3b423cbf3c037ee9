//! The cone of the vectors in the span of a lattice that are not negative in some coordinates.
//!
//! By Farkas's lemma, a coordinate is positive on a ray of the cone, or else it has positive weight
//! in a grading that gives no weight to the other free coordinates. The simplex method finds the one
//! or the other, in integers. All its vertices are the origin, so it follows the rule of Bland, "New
//! finite pivoting rules for the simplex method", 1977.

use super::vectors::{overflow, subtract_multiple};
use crate::algebra::number::IBig;
use crate::control::{Control, Result, TryVec};
use crate::groebner::fan::polyhedral::primitive;
use dashu_base::{Gcd, UnsignedAbs};

pub(super) struct Cone {
    /// The coordinates that must not be negative. The pivots are among them.
    pub is_constrained: Vec<bool>,
    /// A basis of the span. Each vector is followed by its coefficients in the basis of the lattice.
    rows: Vec<Vec<IBig>>,
    /// For each row, a coordinate in which it is positive and all other rows vanish.
    pivots: Vec<usize>,
    /// The sum of the gradings found so far.
    grading: Vec<IBig>,
}

impl Cone {
    /// The simplicial cone of as many coordinates as the lattice has independent vectors.
    pub fn new(basis: &[Vec<i32>], coordinates: usize, control: &Control) -> Result<Self> {
        let row = |(i, vector): (usize, &Vec<i32>)| {
            let unit = (0..basis.len()).map(|j| i32::from(i == j));
            vector.iter().copied().chain(unit).map(IBig::from).collect()
        };
        let mut cone = Self {
            is_constrained: vec![false; coordinates],
            rows: basis.iter().enumerate().map(row).collect(),
            pivots: vec![0; basis.len()],
            grading: vec![IBig::ZERO; coordinates],
        };
        for i in 0..basis.len() {
            let support = (0..coordinates).filter(|&v| !cone.rows[i][v].is_zero());
            let least = support.min_by_key(|&v| (&cone.rows[i][v]).unsigned_abs());
            let v = least.expect("the vectors are independent");
            cone.is_constrained[v] = true;
            cone.pivot(i, v, control)?;
        }
        Ok(cone)
    }

    fn pivot(&mut self, i: usize, v: usize, control: &Control) -> Result<()> {
        let mut pivot = std::mem::take(&mut self.rows[i]);
        if pivot[v] < IBig::ZERO {
            pivot.iter_mut().for_each(|e| *e = -&*e);
        }
        for row in self.rows.iter_mut().filter(|row| row.get(v).is_some_and(|e| !e.is_zero())) {
            control.spend(1 + row.len() / 8)?;
            let factor = row[v].clone();
            if !pivot[v].is_one() {
                row.iter_mut().filter(|e| !e.is_zero()).for_each(|e| *e *= &pivot[v]);
            }
            subtract_multiple(row, &factor, &pivot);
            if !row.iter().any(IBig::is_one) {
                *row = primitive(std::mem::take(row));
            }
        }
        (self.rows[i], self.pivots[i]) = (pivot, v);
        Ok(())
    }

    /// A ray on which the coordinate is positive, followed by its coefficients. If there is none, then
    /// no row is left positive in that coordinate.
    pub fn ray(&mut self, v: usize, control: &Control) -> Result<Option<&[IBig]>> {
        loop {
            let rising = (0..self.rows.len()).filter(|&i| self.rows[i][v] > IBig::ZERO);
            let Some(i) = rising.min_by_key(|&i| self.pivots[i]) else { return Ok(None) };
            let blocks = |&w: &usize| self.is_constrained[w] && self.rows[i][w] < IBig::ZERO;
            match (0..self.is_constrained.len()).find(blocks) {
                Some(w) => self.pivot(i, w, control)?,
                None => return Ok(Some(&self.rows[i])),
            }
        }
    }

    /// Adds the grading that writes a coordinate, in which no row is positive, in the pivots.
    fn add_grading(&mut self, v: usize) {
        let falling = || self.rows.iter().zip(&self.pivots).filter(|(row, _)| !row[v].is_zero());
        let scale = falling().fold(IBig::ONE, |scale, (row, &w)| {
            let denominator = &row[w] / (&row[w]).gcd(&row[v]);
            &denominator / (&denominator).gcd(&scale) * scale
        });
        for (row, &w) in falling() {
            self.grading[w] -= &row[v] * &scale / &row[w];
        }
        self.grading[v] += scale;
    }

    /// Weights for which the lattice is homogeneous. They are positive for the constrained
    /// coordinates that vanish on the cone, and zero for all others.
    pub fn grading(&mut self, control: &Control) -> Result<Vec<u64>> {
        let mut is_unbounded = vec![false; self.grading.len()];
        for v in 0..self.grading.len() {
            if !self.is_constrained[v] || is_unbounded[v] || !self.grading[v].is_zero() {
                continue;
            }
            match self.ray(v, control)? {
                Some(ray) => {
                    is_unbounded.iter_mut().zip(ray).for_each(|(is, e)| *is |= !e.is_zero())
                }
                None => self.add_grading(v),
            }
        }
        self.grading.iter().map(|w| u64::try_from(w).map_err(|_| overflow())).try_vec()
    }
}

/// A grading of the lattice that is positive on as many coordinates as can be, and nowhere negative.
pub(super) fn widest_grading(
    basis: &[Vec<i32>],
    coordinates: usize,
    control: &Control,
) -> Result<Vec<u64>> {
    let mut cone = Cone::new(basis, coordinates, control)?;
    cone.is_constrained.fill(true);
    cone.grading(control)
}
