//! A run of F4 recorded at one prime, to be replayed at others without pairs or monomials.

use super::echelon::Problem;
use super::layout::Layout;
use super::matrix::Matrix;
use super::mode::Mode;
use super::reduction::{Reduction, Remainder};
use super::store::tail_of;
use crate::algebra::{Modulus, Polynomial};
use crate::control::{Control, Result};
use crate::groebner::System;
use crate::groebner::simd::{ABREAST, Narrow};

pub(in crate::groebner) struct Trace {
    pub(super) generators: Vec<Polynomial>,
    /// The rounds that gave new elements, each with only the rows that did.
    pub(super) rounds: Vec<(Matrix, Layout)>,
    pub(super) reduction: Reduction,
    /// The columns of that matrix in which each element of the basis had its tail.
    pub supports: Vec<Vec<u32>>,
    /// Every round attained its [`super::bound`]. So does a replay, which then assumes nothing.
    pub is_conclusive: bool,
}

impl Trace {
    pub(super) fn prime_of(system: &System) -> Modulus {
        system.ring.field().word_prime().expect("a trace is replayed modulo a small prime")
    }

    fn fits(&self, system: &System) -> bool {
        let alike = |(f, g): (&Polynomial, &Polynomial)| f.has_monomials_of(g);
        system.generators.len() == self.generators.len()
            && system.generators.iter().zip(&self.generators).all(alike)
    }

    /// For each system modulo a prime below 2^32: what `take` makes of each element of its basis,
    /// unless the run takes another course at that prime. A row that reduced to zero in the record
    /// is taken to do so again. Several systems go abreast, and have primes of 30 bits.
    pub fn replay<T: Send>(
        &self,
        systems: &[Option<System>],
        take: impl Fn(&System, usize, Remainder<Narrow>) -> T + Sync,
        control: &Control,
    ) -> Result<Vec<Option<Vec<T>>>> {
        let systems =
            Vec::from_iter(systems.iter().map(|own| own.as_ref().filter(|own| self.fits(own))));
        let mut bases = Vec::new();
        for part in Vec::from_iter(systems.iter().copied().flatten()).chunks(ABREAST) {
            match part {
                [system] => {
                    bases.push(self.replay_one(system, |k, f| take(system, k, f), control)?)
                }
                _ => bases.extend(self.replay_abreast(part, &take, control)?),
            }
        }
        let mut bases = bases.into_iter();
        Ok(systems.iter().map(|system| system.and_then(|_| bases.next()?)).collect())
    }

    fn replay_one<T: Send>(
        &self,
        system: &System,
        take: impl Fn(usize, Remainder<Narrow>) -> T + Sync,
        control: &Control,
    ) -> Result<Option<Vec<T>>> {
        let generators = &system.generators;
        let field = &Narrow::new(Self::prime_of(system));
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
