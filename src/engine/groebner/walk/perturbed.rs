//! The walk to a perturbed target (Amrhein, Gloor and Küchlin, "On the walk", 1997).
//!
//! The first row r₁ of an order such as lex lies on so many cones that the wall there is as hard as
//! the whole basis. So the path heads for r₁ + ε·r₂ + ε²·r₃ + … instead, where ε is infinitely small.
//! It has one leg for each row. On leg k the order compares by r₁, …, rₖ₋₁, and then by weights
//! that move from the degrees towards rₖ. Just before they get there, the order is that of
//! r₁, …, rₖ and then grevlex, and the next leg begins. So ε never gets a value, and the weights
//! stay small.

use super::crossing::{cross, initial_form, next_wall};
use crate::algebra::{Polynomial, Ring, Row};
use crate::control::{Control, Result};
use crate::groebner::f4::Mode;
use crate::groebner::head_on::head_on;
use crate::groebner::lattice;
use crate::groebner::system::{System, Wanted, sorted_in};

pub(crate) struct Walk {
    /// The reduced basis for the order of the cone that the walk is in.
    basis: Vec<Polynomial>,
    target: Ring,
    /// The number of the target's row that the weights move towards.
    leg: usize,
    wanted: Wanted,
    mode: Mode,
}

/// Weights that compare as the last of the rows does, among monomials that the others leave tied.
/// A row that prefers a low exponent becomes the first row that weighs its variable, without it.
fn weights_of_last(rows: &[Row], arity: usize) -> Row {
    match rows[rows.len() - 1] {
        Row::Down(v) => {
            let mut earlier = rows.iter().map(|row| row.variable_weights(arity));
            let mut weights = earlier.find(|weights| weights[v] > 0).expect("the last row has v");
            weights[v] = 0;
            Row::weights(weights, Vec::new())
        }
        Row::Position => Row::weights(Vec::new(), Vec::new()),
        ref row => row.clone(),
    }
}

impl Walk {
    /// Starts from the reduced basis of an ideal in grevlex.
    pub fn new(basis: Vec<Polynomial>, target: &Ring, mode: Mode) -> Self {
        Self { basis, target: target.clone(), leg: 0, wanted: Wanted::default(), mode }
    }

    /// Once the legs so far eliminate the variables that are not wanted, the walk goes on with the
    /// elimination ideal alone.
    pub fn wanting(self, wanted: &Wanted) -> Self {
        Self { wanted: wanted.clone(), ..self }
    }

    /// Crosses the next wall of the leg, or ends the leg. A step that fails changes nothing.
    fn step(&mut self, control: &Control) -> Result<()> {
        let (order, grevlex) = (self.target.order(), self.target.grevlex());
        let (rows, earlier) = (&order.rows()[..=self.leg], &order.rows()[..self.leg]);
        let forms = Vec::from_iter(self.basis.iter().map(|g| initial_form(g, earlier)));
        if forms.iter().all(|form| form.len() == 1) {
            self.leg = order.rows().len();
            return Ok(());
        }
        let segment = [self.target.grading(&[]), weights_of_last(rows, self.target.arity())];
        let Some(weights) = next_wall(&forms, &segment, control)? else {
            let is_weighed =
                |v| rows.iter().any(|row| row.variable_weights(self.target.arity())[v] > 0);
            let unwanted = &self.wanted.without_variables;
            if (0..self.target.arity()).all(|v| is_weighed(v) == unwanted.contains(&v)) {
                self.basis.retain(|g| self.wanted.has(g.lm()));
            }
            self.leg += 1;
            return Ok(());
        };
        let wall = [Row::weights(weights.clone(), Vec::new()), rows[self.leg].clone()];
        // Ties in both rows are ties in the degree, so grevlex needs no row for that.
        let ring = |earlier: &[Row]| {
            self.target
                .with_order(&order.with_rows([earlier, &wall, &grevlex.rows()[1..]].concat()))
        };
        // Binomials are completed more quickly than their initial forms, most of which are monomials.
        let behind = ring(earlier);
        if self.basis.iter().all(|g| g.len() == 2)
            && let Some(basis) =
                lattice::basis(&System::ideal(&behind, &self.basis), &Wanted::default(), control)?
        {
            self.basis = basis;
            return Ok(());
        }
        // The initial forms are homogeneous in the earlier rows. Without those the order is graded.
        let convert = |forms: &[_]| head_on(&System::ideal(&ring(&[]), forms), self.mode, control);
        self.basis = cross([&self.basis, &forms], weights, &behind, &convert, control)?.basis;
        Ok(())
    }

    /// Crosses the remaining walls, and returns the reduced basis of the target. A walk that was
    /// stopped can be taken up again.
    pub fn finish(&mut self, control: &Control) -> Result<Vec<Polynomial>> {
        while self.leg < self.target.order().rows().len() {
            self.step(control)?;
        }
        Ok(sorted_in(&self.target, &self.basis))
    }
}
