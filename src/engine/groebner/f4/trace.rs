//! A run of F4 recorded at one prime, to be replayed at others without pairs or monomials.
//!
//! Traverso, "Gröbner trace algorithms", 1988.

use super::abreast::Replay;
use super::echelon::Elimination;
use super::layout::Layout;
use super::matrix::{Matrix, entry_count};
use super::reduction::{Reduction, Remainder};
use super::store::{entries_of, tails_of};
use crate::algebra::{Field, Modulus, Polynomial, Scalar};
use crate::control::{Control, Result};
use crate::groebner::System;
use crate::groebner::simd::{
    ABREAST, Abreast, Arithmetic, LANES, Lanewise, Narrow, Primes, with_arithmetic,
};

/// What one entry of a pivot costs for one row and one prime, where 10 is the cost with primes
/// abreast. The entry is subtracted in a pass, in a batch of a pass, or from a single row.
const IN_A_PASS: usize = 10;
const IN_A_BATCH: usize = 4;
const IN_ONE_ROW: usize = 60;
/// What a pass costs for each column, in the same unit.
const PASS_PER_COLUMN: usize = 400;
/// Primes go abreast up to this share of the estimated cost of single replays, since that estimate
/// leaves out what each of them allocates.
const BREAK_EVEN_PERCENT: usize = 115;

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
        let replay = |part: &[&System]| match part {
            [system] => Ok(vec![self.replay_one(system, |k, f| take(system, k, f), control)?]),
            _ => self.replay_abreast(part, &take, control),
        };
        self.in_parts(systems, replay)
    }

    /// Like [`Self::replay`], for the coefficients of each element's lead and support. The elements
    /// before the one numbered `first` are not wanted, and get none.
    pub fn replay_residues(
        &self,
        systems: &[Option<System>],
        first: usize,
        control: &Control,
    ) -> Result<Vec<Option<Vec<Vec<u32>>>>> {
        let take = |k: usize, f: Remainder<Narrow>| {
            if k < first { Some(Vec::new()) } else { f.residues(&self.supports[k]) }
        };
        self.in_parts(systems, |part| {
            let [system] = part else { return self.residues_abreast(part, first, control) };
            let basis = self.replay_one(system, take, control)?;
            Ok(vec![basis.and_then(|basis| basis.into_iter().collect())])
        })
    }

    /// Hands the systems that fit the record to `replay`, at most [`ABREAST`] at a time.
    fn in_parts<T>(
        &self,
        systems: &[Option<System>],
        replay: impl Fn(&[&System]) -> Result<Vec<Option<T>>>,
    ) -> Result<Vec<Option<T>>> {
        let systems = self.fitting(systems);
        let mut bases = Vec::new();
        for part in Vec::from_iter(systems.iter().copied().flatten()).chunks(ABREAST) {
            bases.extend(replay(part)?);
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

    /// Whether primes abreast are likely to be quicker than one after another.
    pub fn favours_abreast(&self) -> bool {
        let (mut abreast, mut alone) = (0, 0);
        for (matrix, _) in &self.rounds {
            let (rows, entries) = (matrix.rows.len(), entry_count(&matrix.pivots));
            let listed = matrix.lists.len().min(entries);
            let pass = LANES * (IN_A_PASS * listed + IN_A_BATCH * (entries - listed));
            let passes = rows.div_ceil(LANES);
            abreast += IN_A_PASS * rows * (entries + matrix.width);
            alone += (passes * pass).min(IN_ONE_ROW * rows * entries)
                + passes * PASS_PER_COLUMN * matrix.width;
        }
        100 * abreast < BREAK_EVEN_PERCENT * alone
    }

    /// Runs all rounds on at most [`ABREAST`] systems that fit the record, and gives their fields.
    fn rounds_abreast<'a>(
        &self,
        systems: &[&System],
        control: &'a Control,
    ) -> Result<(Option<Replay<'a, Primes>>, [Narrow; ABREAST])> {
        let primes = std::array::from_fn(|lane| Self::prime_of(systems[lane % systems.len()]));
        let fields = primes.map(Narrow::new);
        let coefficients = |(system, field): (&&System, _)| {
            Vec::from_iter(system.generators.iter().flat_map(|f| entries_of(field, f)))
        };
        let each = Vec::from_iter(systems.iter().zip(&fields).map(coefficients));
        let (course, count) = ((&self.generators[..], &self.rounds[..]), systems.len());
        let coefficient = &|lane: usize, place: usize| each[lane][place];
        Ok((Replay::of_rounds(course, Primes::new(primes), count, coefficient, control)?, fields))
    }

    fn residues_abreast(
        &self,
        systems: &[&System],
        first: usize,
        control: &Control,
    ) -> Result<Vec<Option<Vec<Vec<u32>>>>> {
        let (Some(mut replay), fields) = self.rounds_abreast(systems, control)? else {
            return Ok(vec![None; systems.len()]);
        };
        let (matrix, mut bases) =
            (&self.reduction.matrix, vec![vec![Vec::new(); first]; systems.len()]);
        for (row, support) in matrix.rows.iter().zip(&self.supports).skip(first) {
            let rest = replay.reduced(matrix, row)?;
            let tail = replay.spread(rest, matrix, support);
            for ((lane, field), basis) in (0..ABREAST).zip(&fields).zip(&mut bases) {
                let mut residues = Vec::with_capacity(1 + tail.len());
                residues.push(1);
                residues.extend(tail.iter().map(|entry| field.residue(entry[lane]) as u32));
                basis.push(residues);
            }
        }
        Ok(bases.into_iter().zip(replay.is_alive).map(|(b, alive)| alive.then_some(b)).collect())
    }

    fn replay_abreast<T>(
        &self,
        systems: &[&System],
        take: impl Fn(&System, usize, Remainder<Narrow>) -> T,
        control: &Control,
    ) -> Result<Vec<Option<Vec<T>>>> {
        let count = systems.len();
        let (Some(mut replay), fields) = self.rounds_abreast(systems, control)? else {
            return Ok(systems.iter().map(|_| None).collect());
        };
        let matrix = &self.reduction.matrix;
        let mut bases: Vec<_> = (0..count).map(|i| replay.is_alive[i].then(Vec::new)).collect();
        let mut space = Vec::new();
        for (number, row) in matrix.rows.iter().enumerate() {
            let rest = replay.reduced(matrix, row)?;
            for (lane, basis) in bases.iter_mut().enumerate() {
                let Some(basis) = basis else { continue };
                let columns = rest.columns.iter().map(|column| column - matrix.pivots.len() as u32);
                let all = columns.zip(rest.entries.iter().map(|entry| entry[lane]));
                let remainder = self.reduction.remainder(&fields[lane], number, all, &mut space);
                basis.push(take(systems[lane], number, remainder));
            }
        }
        Ok(bases)
    }

    /// Replays the run on at most [`ABREAST`] systems over one finite field. Each system is the
    /// list of the coefficients of the recorded generators' monomials, and so is each basis.
    pub fn replay_coefficients(
        &self,
        field: &Field,
        systems: &[Vec<Scalar>],
        control: &Control,
    ) -> Result<Vec<Option<Vec<Scalar>>>> {
        match field.word_prime().filter(|&p| Primes::holds(p)) {
            Some(p) => self.replay_in(&Narrow::new(p), Primes::new([p; ABREAST]), systems, control),
            None => {
                with_arithmetic!(field, over => self.replay_in(over, Lanewise(over), systems, control))
            }
        }
    }

    fn replay_in<A: Arithmetic>(
        &self,
        field: &A,
        lanes: impl Abreast<Entry = A::Entry>,
        systems: &[Vec<Scalar>],
        control: &Control,
    ) -> Result<Vec<Option<Vec<Scalar>>>> {
        let (course, count) = ((&self.generators[..], &self.rounds[..]), systems.len());
        let coefficient = &|lane: usize, place: usize| field.entry(&systems[lane][place]);
        let Some(mut replay) = Replay::of_rounds(course, lanes, count, coefficient, control)?
        else {
            return Ok(vec![None; count]);
        };
        let (matrix, mut entries) = (&self.reduction.matrix, Vec::new());
        for (row, support) in matrix.rows.iter().zip(&self.supports) {
            let rest = replay.reduced(matrix, row)?;
            entries.push(std::array::from_fn(|_| field.one()));
            entries.extend(replay.spread(rest, matrix, support));
        }
        let basis = |lane: usize| entries.iter().map(|entry| field.scalar(&entry[lane])).collect();
        Ok((0..count).map(|lane| replay.is_alive[lane].then(|| basis(lane))).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::primes::is_prime;
    use crate::groebner::examples::{cyclic, katsura, textbook_basis};
    use crate::groebner::lift::Shape;
    use crate::groebner::{Mode, Wanted, f4};

    /// At small primes some pivots vanish by chance, and those primes have to drop out alone.
    #[test]
    fn each_prime_gives_its_own_basis_or_none() {
        let control = &Control::default();
        for system in [katsura(4, &Field::rationals()), cyclic(5, &Field::rationals())] {
            let image = |p| system.modulo(Modulus::new(p));
            let mode = Mode { record: true, ..Mode::default() };
            let mut run = f4::start(&image(1_000_000_007).unwrap(), None, mode, control).unwrap();
            let trace = run.complete(&Wanted::default(), control).unwrap().trace.unwrap();
            let primes = (2..48).flat_map(|n| [n, (1 << 30) - 3 * n + 1]).filter(|&n| is_prime(n));
            let systems: Vec<_> = primes.clone().filter(|&p| p > 2).map(image).collect();
            let bases =
                trace.replay(&systems, |system, _, f| f.polynomial(&system.ring), control).unwrap();
            let residues = trace.replay_residues(&systems, 2, control).unwrap();
            let shape = Shape(textbook_basis(&image(1_000_000_007).unwrap()));
            for (basis, residues) in bases.iter().zip(residues) {
                let mut expected = basis.as_ref().and_then(|basis| shape.values(basis));
                expected.iter_mut().for_each(|values| values[..2].fill(Vec::new()));
                assert_eq!(residues, expected);
            }
            assert!(systems.len() > ABREAST && bases.contains(&None));
            assert!(primes.into_iter().any(|p| p > 1 << 29));
            for (system, basis) in systems.iter().flatten().zip(bases) {
                assert!(basis.is_some() || Trace::prime_of(system).get() < 48);
                assert!(basis.is_none_or(|basis| basis == textbook_basis(system)));
            }
        }
    }
}
