//! The common denominator of several fractions, from fewer primes than one of them would need.
//!
//! Let the fractions nᵢ/d have the residues rᵢ modulo M. Then (d, n₁, …, nₖ) lies in the lattice of
//! the vectors with nᵢ ≡ d·rᵢ, whose determinant is M^k. It is by far the shortest vector once M has
//! 1 + 1/k times its bits, where the Euclidean algorithm needs twice its bits (Bright and
//! Storjohann, "Vector rational number reconstruction", 2011).
//!
//! Each congruence modulo a new prime cuts out a sublattice. The basis was reduced before, so
//! floats suffice to reduce it again (Lenstra, Lenstra and Lovász, 1982). The result is only a
//! guess, and so a failure of the floats costs nothing but time.

use crate::algebra::number::{IBig, Modulus, UBig, magnitude};
use crate::control::fixed_random;
use dashu_base::BitTest;
use std::array::from_fn;

/// The k above. One more fraction would save a sixteenth of the primes, at over twice the work.
const FRACTIONS: usize = 3;
const RANK: usize = FRACTIONS + 1;
/// The first vector stands out if every vector independent of it is longer by this factor.
const GAP: f64 = 512.0;
/// The constant of Lovász's condition.
const LOVASZ: f64 = 0.75;
/// A reduction takes about a hundred steps, unless the floats have failed.
const MOST_STEPS: usize = 2000;

type Square<T> = [[T; RANK]; RANK];

/// The lattice of some fractions, modulo the primes that it has taken in.
pub(crate) struct DenominatorLattice {
    /// A reduced basis, until the search has ended.
    basis: Option<Square<IBig>>,
    pub primes: usize,
}

impl DenominatorLattice {
    /// A list of fewer fractions has too few independent combinations.
    pub const FEWEST_FRACTIONS: usize = 2 * RANK;

    pub fn new() -> Self {
        Self { basis: Some(identity().map(|row| row.map(IBig::from))), primes: 0 }
    }

    /// Takes in the residues of a list of fractions at a prime below 2^32. Returns a likely common
    /// denominator, once at most.
    pub fn absorb(&mut self, p: Modulus, residues: &[u32]) -> Option<UBig> {
        self.primes += 1;
        let basis = self.basis.take()?;
        let images = p.of_integers(basis.as_flattened());
        let entry = |row: [i64; RANK], j: usize| (0..RANK).map(|k| &basis[k][j] * row[k]).sum();
        let mut floats = leading_bits(&basis);
        // The long numbers are touched only once, by the product of the changes for all fractions.
        let mut total = identity();
        for (i, residue) in combinations(p, residues).into_iter().enumerate() {
            let defect = |v: &[u64]| p.sum(v[i + 1], p.negative(p.product(v[0], residue)));
            let defects: [u64; RANK] = from_fn(|k| defect(&images[k * RANK..]));
            let defect = |row: [i64; RANK]| p.dot_product(&row.map(|c| p.of_signed(c)), &defects);
            let mut change = kernel(p, total.map(defect));
            let squares = reduce(&mut change, &floats)?;
            floats = change.map(|row| combined(&row, &floats));
            total = product(&change, &total)?;
            // A gap must not widen, or the floats would fail. A short vector with d = 0 is only a
            // multiple of a unit vector, which its next congruence removes.
            if squares[1..].iter().all(|&square| square > GAP * GAP * squares[0])
                && let denominator = magnitude(&entry(total[0], 0))
                && !denominator.is_zero()
            {
                return Some(denominator);
            }
        }
        self.basis = Some(total.map(|row| from_fn(|j| entry(row, j))));
        None
    }
}

fn identity() -> Square<i64> {
    from_fn(|i| from_fn(|j| i64::from(i == j)))
}

/// The product of two matrices, unless it overflows.
fn product(a: &Square<i64>, b: &Square<i64>) -> Option<Square<i64>> {
    let mut rows = [[0i64; RANK]; RANK];
    for (row, factors) in rows.iter_mut().zip(a) {
        factors.iter().zip(b).try_for_each(|(&factor, other)| add_multiple(row, factor, other))?;
    }
    Some(rows)
}

fn add_multiple(row: &mut [i64; RANK], factor: i64, other: &[i64; RANK]) -> Option<()> {
    for (entry, other) in row.iter_mut().zip(other) {
        *entry = entry.checked_add(other.checked_mul(factor)?)?;
    }
    Some(())
}

fn combined(factors: &[i64; RANK], vectors: &Square<f64>) -> [f64; RANK] {
    from_fn(|j| (0..RANK).map(|i| factors[i] as f64 * vectors[i][j]).sum())
}

/// Fixed combinations of the fractions, with small factors. Unlike single fractions they have
/// nearly the whole denominator, and no symmetry makes them equal.
fn combinations(p: Modulus, residues: &[u32]) -> [u64; FRACTIONS] {
    let (mut sums, mut random) = ([0; FRACTIONS], fixed_random());
    for &residue in residues {
        let factors = random.u64(..).to_le_bytes();
        for (sum, factor) in sums.iter_mut().zip(factors) {
            *sum = p.reduce(*sum + p.reduce(residue.into()) * u64::from(factor % 8));
        }
    }
    sums
}

/// A basis of the integer vectors on which this linear form vanishes modulo p.
fn kernel(p: Modulus, form: [u64; RANK]) -> Square<i64> {
    let mut rows = identity();
    if let Some(pivot) = form.iter().position(|&value| value != 0) {
        let scale = p.negative(p.inverse(form[pivot]));
        for (row, value) in rows.iter_mut().zip(form) {
            row[pivot] = p.centered(p.product(value, scale));
        }
        rows[pivot][pivot] = p.get() as i64;
    }
    rows
}

/// The entries over one power of two.
fn leading_bits(basis: &Square<IBig>) -> Square<f64> {
    let longest = basis.as_flattened().iter().map(IBig::bit_len).max().unwrap_or(0);
    let head =
        |n: &IBig| i128::try_from(n >> longest.saturating_sub(120)).map_or(0.0, |n| n as f64);
    basis.each_ref().map(|vector| vector.each_ref().map(head))
}

/// Changes the rows until their combinations of the basis are reduced, and returns the squared
/// lengths of Gram and Schmidt's vectors. Returns `None` if the floats fail.
fn reduce(rows: &mut Square<i64>, basis: &Square<f64>) -> Option<[f64; RANK]> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| (0..RANK).map(|j| a[j] * b[j]).sum::<f64>();
    let (mut orthogonal, mut squares) = ([[0.0; RANK]; RANK], [0.0; RANK]);
    let mut k = 0;
    for _ in 0..MOST_STEPS {
        let mut vector = combined(&rows[k], basis);
        let mut shares = [0.0; RANK];
        for i in 0..k {
            shares[i] = dot(&vector, &orthogonal[i]) / squares[i];
            vector = from_fn(|j| vector[j] - shares[i] * orthogonal[i][j]);
        }
        if let Some(i) = shares.iter().rposition(|share| share.abs() > 0.6) {
            let other = rows[i];
            add_multiple(&mut rows[k], (-shares[i]).round() as i64, &other)?;
            continue;
        }
        (orthogonal[k], squares[k]) = (vector, dot(&vector, &vector));
        if k > 0 && squares[k] < (LOVASZ - shares[k - 1] * shares[k - 1]) * squares[k - 1] {
            rows.swap(k - 1, k);
            k -= 1;
        } else if k + 1 < RANK {
            k += 1;
        } else {
            return Some(squares);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::modular::{PRIME_BITS, fixed_primes};
    use crate::algebra::number::random_below;
    use crate::control::Random;

    #[test]
    fn a_denominator_shows_after_four_thirds_of_its_bits() {
        let mut random = Random::with_seed(7);
        for bits in (40..1500).step_by(73) {
            let mut draw = || IBig::from(random_below(&(UBig::ONE << bits), &mut random));
            let (below, above) = (draw() + IBig::ONE, [(); 20].map(|()| draw()));
            let mut lattice = DenominatorLattice::new();
            let found = fixed_primes(PRIME_BITS).take(4 * bits / 3 / 29 + 3).find_map(|p| {
                let inverse = p.inverse(p.of_integer(&below));
                let residue = |n: &IBig| p.product(p.of_integer(n), inverse) as u32;
                lattice.absorb(p, &above.each_ref().map(residue))
            });
            let (below, found) = (magnitude(&below), found.unwrap());
            assert!((&below % &found).is_zero() && (below / found).bit_len() < 12);
        }
    }
}
