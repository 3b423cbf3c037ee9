//! Linear systems over QQ by p-adic lifting. After one inverse modulo p, each digit of a solution
//! costs two products of a matrix with a vector.
//!
//! Dixon, "Exact solution of linear equations using p-adic expansions", 1982.

use super::blocks::Blocks;
use super::residues::{Multiplier, transposed};
use crate::algebra::modular::{denominator_of, fixed_primes};
use crate::algebra::number::{IBig, UBig, centered, largest_size};
use crate::algebra::{Coefficients, Modulus};
use crate::control::{Control, Result};
use dashu_base::{BitTest, RemEuclid};

/// The size of p. Many products of such residues add up within a word.
const DIGIT_BITS: u32 = 28;
/// The most bits of a [`Modulus`] that is a power of two.
const WORD_BITS: usize = 62;

/// A matrix of fractions, as its numerators over one denominator.
pub(super) type Fractions = (Vec<Vec<IBig>>, UBig);

/// A⁻¹·B for matrices of integers. There is no answer if the entries do not fit words, if A is
/// singular modulo p, or if a modulus of so many bits does not reveal it.
pub(super) fn solve(
    a: &[Vec<IBig>],
    b: &[Vec<IBig>],
    most_bits: usize,
    control: &Control,
) -> Result<Option<Fractions>> {
    // The entries of B and the sums of the absolute values in the rows of A have at most so many
    // bits. So has each residual, which its image modulo q therefore determines.
    let entry_bits = a.iter().chain(b).map(|row| largest_size(row)).max().unwrap_or(0);
    let bits = entry_bits + a.len().bit_len();
    if bits >= WORD_BITS {
        return Ok(None);
    }
    let p = fixed_primes(DIGIT_BITS).next().expect("there are primes");
    let q = Modulus::new(2 << bits);
    // The unknowns are rows here, so that the matrices are right factors.
    let image = |rows: &[Vec<IBig>], m: Modulus| {
        transposed(&Vec::from_iter(rows.iter().map(|row| m.of_integers(row))))
    };
    let Some(inverse) = p.inverse_of(image(a, p), control)? else { return Ok(None) };
    let (inverse, matrix) = (Multiplier::new(p, &inverse), Multiplier::new(q, &image(a, q)));
    let (mut residuals, scale) = (image(b, q), q.inverse(q.reduce(p.get())));
    let (mut expansion, mut next_attempt) = (Vec::new(), 2);
    while expansion.len() * (DIGIT_BITS as usize - 1) < most_bits {
        let opposite = |&residual: &u64| p.of_signed(-q.centered(residual));
        let opposites = residuals.iter().map(|row| row.iter().map(opposite).collect());
        let mut digits = vec![vec![0; a.len()]; residuals.len()];
        let opposites = Vec::from_iter(opposites);
        inverse.subtract_from(&mut Vec::from_iter(digits.iter_mut().zip(&opposites)), control)?;
        let reduced = digits.iter().map(|row| row.iter().map(|&digit| q.reduce(digit)).collect());
        let reduced = Vec::from_iter(reduced);
        matrix.subtract_from(&mut Vec::from_iter(residuals.iter_mut().zip(&reduced)), control)?;
        residuals.iter_mut().flatten().for_each(|residual| *residual = q.mul(residual, &scale));
        expansion.push(Vec::from_iter(digits.iter().flatten().map(|&digit| digit as u32)));
        if expansion.len() == next_attempt {
            next_attempt += 2 + next_attempt / 16 * 2;
            if let Some((numerators, denominator)) = fractions(&expansion, p, bits, control)? {
                let row = |i| numerators.iter().skip(i).step_by(a.len()).cloned().collect();
                return Ok(Some(((0..a.len()).map(row).collect(), denominator)));
            }
        }
    }
    Ok(None)
}

/// The numerators Y and the denominator d of the numbers with these digits, of which each has an
/// even count. A·Y = d·B holds modulo a power of p. It holds exactly, since Y and d are so short
/// that both sides lie below half of that power.
fn fractions(
    expansion: &[Vec<u32>],
    p: Modulus,
    matrix_bits: usize,
    control: &Control,
) -> Result<Option<(Vec<IBig>, UBig)>> {
    let modulus = UBig::from(p.get()).pow(expansion.len());
    let is_short = |bits: usize| bits + matrix_bits + 2 <= modulus.bit_len();
    let signed_modulus = IBig::from(modulus.clone());
    let reduced = |n: IBig| centered(n.rem_euclid(&signed_modulus), &modulus);
    let (mut numerators, mut denominator) = (Vec::<IBig>::new(), UBig::ONE);
    for place in 0..expansion[0].len() {
        control.check()?;
        let mut value = UBig::ZERO;
        for pair in expansion.chunks_exact(2).rev() {
            value *= p.get() * p.get();
            value += u64::from(pair[1][place]) * p.get() + u64::from(pair[0][place]);
        }
        let mut numerator = reduced((value * &denominator).into());
        // A residue that is short by chance would make a wrong numerator, and cost an attempt.
        if !is_short(numerator.bit_len() + DIGIT_BITS as usize) {
            let Some(factor) = denominator_of(&numerator, &modulus, control)? else {
                return Ok(None);
            };
            numerator = reduced(numerator * &factor);
            denominator *= &factor;
            if !is_short(denominator.bit_len()) {
                return Ok(None);
            }
            numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
        }
        numerators.push(numerator);
    }
    let bits = largest_size(&numerators).max(denominator.bit_len());
    Ok(is_short(bits).then_some((numerators, denominator)))
}
