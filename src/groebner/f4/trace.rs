//! A run of F4 recorded at one prime, to be replayed at others without pairs or monomials.

use super::echelon::Problem;
use super::layout::Layout;
use super::matrix::Matrix;
use super::mode::Mode;
use super::reduction::{Reduction, Remainder};
use super::store::tail_of;
use crate::algebra::Polynomial;
use crate::control::{Control, Result};
use crate::groebner::System;
use crate::groebner::simd::Narrow;

pub(in crate::groebner) struct Trace {
    pub(super) generators: Vec<Polynomial>,
    /// The rounds that gave new elements, each with only the rows that did.
    pub(super) rounds: Vec<(Matrix, Layout)>,
    pub(super) reduction: Reduction,
    /// Every round attained its [`super::bound`]. So does a replay, which then assumes nothing.
    pub is_conclusive: bool,
}

impl Trace {
    /// What `take` makes of each element of the basis of a system modulo a prime below 2^32,
    /// unless the run takes another course at that prime. A row that reduced to zero in the
    /// record is taken to do so again.
    pub fn replay<T: Send>(
        &self,
        system: &System,
        take: impl Fn(usize, Remainder<Narrow>) -> T + Sync,
        control: &Control,
    ) -> Result<Option<Vec<T>>> {
        let p = system.ring.field().word_prime().expect("a trace is replayed modulo a small prime");
        let generators = &system.generators;
        let alike = |(f, g): (&Polynomial, &Polynomial)| f.has_monomials_of(g);
        if generators.len() != self.generators.len()
            || !generators.iter().zip(&self.generators).all(alike)
        {
            return Ok(None);
        }
        let field = &Narrow::new(p);
        let mut tails: Vec<_> = generators.iter().map(|f| tail_of(field, f)).collect();
        for (matrix, layout) in &self.rounds {
            let problem = Problem {
                field,
                matrix,
                tails: &tails,
                mode: Mode::CERTAIN,
                rank: None,
                promising: None,
            };
            let panels = problem.solve(control)?.panels;
            let Some(new) = layout.tails(&panels, matrix.free()) else {
                return Ok(None);
            };
            tails.extend(new);
        }
        self.reduction.run(field, &tails, take, control).map(Some)
    }
}
