//! Matrices of integers, by their images modulo primes.
//!
//! Hadamard's inequality bounds every minor, and so says how many primes make a result certain.

use super::blocks::{Blocks, Elimination, Reduced, in_columns};
use super::dixon::{self, Fractions};
use super::residues::transposed;
use crate::algebra::modular::{HALF_WORD_BITS, fixed_primes, lift_within_bound};
use crate::algebra::number::{IBig, Modulus, UBig, content_with, largest_size, magnitude};
use crate::algebra::{Coefficients, Integers};
use crate::control::{Control, Result, TryVec, fixed_random};
use dashu_base::BitTest;

/// The size of the primes at which pivots are found. Many products of their residues fit a word.
const PIVOT_PRIME_BITS: u32 = 28;
/// The size of a system from which p-adic lifting pays.
const LIFTED_FROM: usize = 16;
/// It pays in full while there are so many times fewer right sides than unknowns. Otherwise it gets
/// this share of its steps, which finds a solution that is far shorter than its bound.
const LIFTING_RATIO: usize = 8;

pub(super) fn image(rows: &[Vec<IBig>], p: Modulus, control: &Control) -> Result<Vec<Vec<u64>>> {
    rows.iter().map(|row| control.check().map(|()| p.of_integers(row))).try_vec()
}

fn width(rows: &[Vec<IBig>]) -> usize {
    rows.first().map_or(0, Vec::len)
}

pub(super) fn entry_bits(rows: &[Vec<IBig>]) -> usize {
    rows.iter().map(|row| largest_size(row)).max().unwrap_or(0)
}

pub(super) fn squared_length(row: &[IBig]) -> UBig {
    row.iter().map(IBig::sqr).sum()
}

/// The bits of a bound on the minors that take all rows.
fn minor_bits(rows: &[Vec<IBig>]) -> usize {
    rows.iter().map(|row| squared_length(row)).product::<UBig>().bit_len().div_ceil(2)
}

pub(super) fn product(
    left: &[Vec<IBig>],
    right: &[Vec<IBig>],
    control: &Control,
) -> Result<Vec<Vec<IBig>>> {
    let bits = entry_bits(left) + entry_bits(right) + right.len().bit_len();
    let modulo = |p: Modulus, control: &Control| {
        p.product_of(&image(left, p, control)?, &image(right, p, control)?, control)
    };
    if bits < 62 {
        let q = Modulus::new(2 << bits);
        let lifted = |row: Vec<u64>| row.into_iter().map(|c| q.centered(c).into()).collect();
        return Ok(modulo(q, control)?.into_iter().map(lifted).collect());
    }
    // Each prime costs a reduction and a remainder for each entry, which only long sums repay.
    if 2 * bits / HALF_WORD_BITS < left.len().min(right.len()).min(width(right)) {
        let residues = |p, control: &Control| Ok(Some(modulo(p, control)?.concat()));
        let entries = lift_within_bound(left.len() * width(right), bits, &residues, control)?;
        return Ok(in_rows(entries, left.len()));
    }
    let columns = transposed(right);
    let row = |row: &Vec<IBig>| {
        columns.iter().map(|column| control.check().map(|()| Integers.dot(row, column))).try_vec()
    };
    left.iter().map(row).try_vec()
}

fn in_rows(entries: Vec<IBig>, height: usize) -> Vec<Vec<IBig>> {
    let (width, mut entries) = (entries.len() / height.max(1), entries.into_iter());
    (0..height).map(|_| entries.by_ref().take(width).collect()).collect()
}

/// Enough bits of a p-adic expansion for a quotient of two minors of so many bits.
fn lifting_bits(minor_bits: usize) -> usize {
    minor_bits * 9 / 4 + 400
}

/// A⁻¹·B, for an invertible A. By Cramer's rule its entries are minors of (A | B) over det(A).
pub(super) fn solve(a: &[Vec<IBig>], b: &[Vec<IBig>], control: &Control) -> Result<Fractions> {
    let (size, sides) = (a.len(), width(b));
    let joined = Vec::from_iter(a.iter().zip(b).map(|(a, b)| [&a[..], b].concat()));
    let bits = minor_bits(&joined);
    let steps =
        if sides * LIFTING_RATIO <= size { lifting_bits(bits) } else { bits / LIFTING_RATIO };
    if size >= LIFTED_FROM
        && let Some(solution) = dixon::solve(a, b, steps, control)?
    {
        return Ok(solution);
    }
    let residues = |p: Modulus, control: &Control| {
        let Elimination { form, minor, .. } = p.eliminate(image(&joined, p, control)?, control)?;
        let minors = form.tails.iter().flatten().map(|entry| p.mul(entry, &minor));
        Ok(form.begins_with_identity(size).then(|| minors.chain([minor]).collect()))
    };
    let mut minors = lift_within_bound(size * sides + 1, bits, &residues, control)?;
    let determinant = minors.pop().expect("the determinant comes last");
    if determinant < IBig::ZERO {
        minors.iter_mut().for_each(|minor| *minor = -std::mem::take(minor));
    }
    Ok((in_rows(minors, size), magnitude(&determinant)))
}

/// The denominator of the solution of one system is mostly nearly all of the determinant, so few
/// primes are needed for the rest (Abbott, Bronstein and Mulders, "Fast deterministic computation
/// of determinants of dense matrices", 1999).
pub(super) fn determinant(rows: &[Vec<IBig>], control: &Control) -> Result<IBig> {
    let (bits, mut divisor) = (minor_bits(rows), UBig::ONE);
    if rows.len() >= LIFTED_FROM && bits > LIFTING_RATIO * HALF_WORD_BITS {
        let mut random = fixed_random();
        let side = Vec::from_iter(rows.iter().map(|_| vec![IBig::from(random.i8(..))]));
        let steps = lifting_bits(bits + 2 * rows.len().bit_len() + 8);
        if let Some((numerators, denominator)) = dixon::solve(rows, &side, steps, control)? {
            divisor = &denominator / content_with(&numerators.concat(), &denominator);
        } else if rank(rows, control)? < rows.len() {
            return Ok(IBig::ZERO);
        }
    }
    let residue = |p: Modulus, control: &Control| {
        let scale = &divisor % p.get();
        if scale == 0 {
            return Ok(None);
        }
        Ok(Some(vec![p.div(&p.determinant(image(rows, p, control)?, control)?, &scale)]))
    };
    let rest =
        lift_within_bound(1, (bits + 1).saturating_sub(divisor.bit_len()), &residue, control)?;
    Ok(&rest[0] * divisor)
}

/// A lower bound on the rank, which is nearly always sharp.
pub(super) fn rank_at_least(rows: &[Vec<IBig>], control: &Control) -> Result<usize> {
    let p = fixed_primes(PIVOT_PRIME_BITS).next().expect("there are primes");
    Ok(p.unsorted(image(rows, p, control)?, control)?.form.rank())
}

/// Below the full rank, the proof is a basis of the smaller of the two null spaces.
pub(super) fn rank(rows: &[Vec<IBig>], control: &Control) -> Result<usize> {
    if rows.len() >= width(rows) {
        return Ok(reduced(rows, control)?.0.rank());
    }
    Ok(reduced(&transposed(rows), control)?.0.rank())
}

/// The reduced echelon form over QQ, with the denominator of its tails.
pub(super) fn reduced(rows: &[Vec<IBig>], control: &Control) -> Result<(Reduced<IBig>, UBig)> {
    for p in fixed_primes(PIVOT_PRIME_BITS) {
        if let Some(form) = with_pivots_modulo(p, rows, control)? {
            return Ok(form);
        }
    }
    unreachable!("the primes do not end")
}

/// The form, unless its pivots are not those modulo p. They are the same if each other column is a
/// combination of the columns of the pivots to its left.
fn with_pivots_modulo(
    p: Modulus,
    rows: &[Vec<IBig>],
    control: &Control,
) -> Result<Option<(Reduced<IBig>, UBig)>> {
    let Elimination { form, origins, .. } = p.eliminate(image(rows, p, control)?, control)?;
    let Reduced { pivots, free, .. } = form;
    if free.is_empty() || pivots.is_empty() {
        let is_right = free.is_empty() || rows.iter().flatten().all(IBig::is_zero);
        let tails = vec![Vec::new(); pivots.len()];
        return Ok(is_right.then_some((Reduced { pivots, free, tails }, UBig::ONE)));
    }
    let part = |is_chosen: bool| {
        let places = (0..rows.len()).filter(|i| origins.binary_search(i).is_ok() == is_chosen);
        let part = Vec::from_iter(places.map(|i| rows[i].clone()));
        (in_columns(&part, &pivots), in_columns(&part, &free))
    };
    let (minor, sides) = part(true);
    let (tails, denominator) = solve(&minor, &sides, control)?;
    let begins_early = |(&pivot, tail): (&usize, &Vec<IBig>)| {
        free.iter().zip(tail).any(|(&j, entry)| j < pivot && !entry.is_zero())
    };
    if pivots.iter().zip(&tails).any(begins_early) {
        return Ok(None);
    }
    let (factors, sides) = part(false);
    let expected = sides.iter().flatten().map(|entry| entry * &denominator);
    let holds =
        sides.is_empty() || product(&factors, &tails, control)?.into_iter().flatten().eq(expected);
    Ok(holds.then_some((Reduced { pivots, free, tails }, denominator)))
}

#[cfg(test)]
mod tests {
    use super::super::gauss::{self, gauss_jordan};
    use super::*;
    use crate::algebra::{Field, Rational, Scalar};
    use crate::control::Random;

    #[test]
    fn a_prime_that_lowers_the_rank_or_moves_a_pivot_is_rejected() {
        let control = &Control::default();
        for (rows, pivots) in [
            ([[1, 1], [1, 8]], vec![0, 1]),
            ([[7, 1], [14, 2]], vec![0]),
            ([[0, 7], [0, 0]], vec![1]),
        ] {
            let rows = rows.map(|row| row.map(IBig::from).to_vec());
            let modulo = |p| with_pivots_modulo(Modulus::new(p), &rows, control).unwrap();
            assert!(modulo(7).is_none());
            assert_eq!(modulo(11).map(|(form, _)| form.pivots), Some(pivots));
        }
    }

    #[test]
    fn modular_methods_agree_with_exact_fractions() {
        let (mut random, control) = (Random::with_seed(1), &Control::default());
        let field = &Field::rationals();
        let over = |rows: &[Vec<IBig>], d: &UBig| -> Vec<Vec<Scalar>> {
            let fraction = |n: &IBig| Rational::new(n.clone(), d.clone()).into();
            rows.iter().map(|row| row.iter().map(fraction).collect()).collect()
        };
        for (height, inner, width, bits) in [
            (3, 2, 4, 60),
            (17, 17, 17, 8),
            (17, 16, 17, 8),
            (18, 17, 19, 1),
            (16, 16, 17, 25),
            (20, 16, 30, 2),
            (9, 9, 9, 40),
        ] {
            let mut draw = |height, width| -> Vec<Vec<IBig>> {
                let mut entry = || IBig::from(random.i64(-1 << bits..=1 << bits));
                (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect()
            };
            let (left, right) = (draw(height, inner), draw(inner, width));
            let a = product(&left, &right, control).unwrap();
            for (j, column) in transposed(&right).iter().enumerate() {
                assert!((0..height).all(|i| a[i][j] == Integers.dot(&left[i], column)));
            }
            let mut expected = over(&a, &UBig::ONE);
            if height == width {
                let found = Rational::from(determinant(&a, control).unwrap());
                assert_eq!(gauss::determinant(field, expected.clone(), control), Ok(found.into()));
            }
            let (form, denominator) = reduced(&a, control).unwrap();
            assert_eq!(gauss_jordan(field, &mut expected, control).unwrap().1, form.pivots);
            assert_eq!(in_columns(&expected, &form.free), over(&form.tails, &denominator));
            assert_eq!(rank(&a, control), Ok(form.rank()));
        }
    }
}
