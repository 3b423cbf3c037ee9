//! A run of F4 recorded at one prime, to be replayed at others without pairs or monomials.
//!
//! Traverso, "Gröbner trace algorithms", 1988.

use super::echelon::Elimination;
use super::layout::Layout;
use super::matrix::Matrix;

use super::reduction::{Reduction, Remainder};
use super::store::tails_of;
use crate::algebra::{Modulus, Polynomial};
use crate::control::{Control, Result};
use crate::groebner::System;
use crate::groebner::simd::{ABREAST, Narrow};

pub(in crate::groebner) struct Trace {
    pub(super) generators: Vec<Polynomial>,
    /// The rounds that gave new elements, each with only the rows that did.
    pub(super) rounds: Vec<(Matrix, Layout)>,
    /// The last matrix, which interreduces the basis.
    pub(super) reduction: Reduction,
    /// For each element of the reduced basis, the columns of its tail in that last matrix.
    pub supports: Vec<Vec<u32>>,
    /// Whether every round attained its [`super::bound`]. A replay that succeeds has the same
    /// ranks, so it attains the bounds too and its basis is certain.
    pub is_conclusive: bool,
}

impl Trace {
    pub(super) fn prime_of(system: &System) -> Modulus {
        system.ring.field().word_prime().expect("a trace is replayed modulo a small prime")
    }

    /// Keeps the systems whose generators have the monomials of the recorded ones.
    fn fitting<'a>(&self, systems: &'a [Option<System>]) -> Vec<Option<&'a System>> {
        let alike = |(f, g): (&Polynomial, &Polynomial)| f.has_monomials_of(g);
        let fits = |system: &&System| {
            system.generators.len() == self.generators.len()
                && system.generators.iter().zip(&self.generators).all(alike)
        };
        systems.iter().map(|system| system.as_ref().filter(fits)).collect()
    }

    /// Replays the run on each system, which is modulo a prime below 2^32, and returns what `take`
    /// makes of each element of its basis. A system gets `None` if the run takes another course at
    /// its prime. A row that reduced to zero in the record is assumed to do so again.
    ///
    /// Several systems are replayed abreast, and their primes must then be odd and below 2^31.
    pub fn replay<T: Send>(
        &self,
        systems: &[Option<System>],
        take: impl Fn(&System, usize, Remainder<Narrow>) -> T + Sync,
        control: &Control,
    ) -> Result<Vec<Option<Vec<T>>>> {
        let systems = self.fitting(systems);
        let mut bases = Vec::new();
        for part in Vec::from_iter(systems.iter().copied().flatten()).chunks(ABREAST) {
            if let [system] = part {
                bases.push(self.replay_one(system, |k, f| take(system, k, f), control)?);
            } else {
                bases.extend(self.replay_abreast(part, &take, control)?);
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
        let field = &Narrow::new(Self::prime_of(system));
        let mut tails = tails_of(field, &system.generators);
        for (matrix, layout) in &self.rounds {
            let panels = Elimination::certain(field, matrix, &tails).solve(control)?.panels;
            let Some(new) = layout.tails(&panels, matrix.free()) else { return Ok(None) };
            tails.extend(new);
        }
        self.reduction.run(field, &tails, take, control).map(Some)
    }
}
