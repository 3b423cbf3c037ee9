//! Rational reconstruction: from a residue back to an integer or a fraction.

use super::{IBig, UBig, magnitude};
use crate::control::{Control, Result};
use dashu_base::{BitTest, DivRem};

/// A value counts as found when it is this many bits shorter than chance would have it.
const MARGIN: usize = 26;
/// The leading bits on which Lehmer's steps are taken. Sums of two such numbers fit a `u128`.
const LEHMER_BITS: usize = 126;

/// Whether a residue is so near to zero that it can be taken for an integer.
pub(crate) fn is_small_residue(residue: &IBig, modulus: &UBig) -> bool {
    residue.is_zero() || residue.bit_len() + MARGIN <= modulus.bit_len()
}

/// The d of a fraction n/d with this residue that is far shorter than the modulus. The Euclidean
/// algorithm passes through it, and then meets a huge quotient.
pub(crate) fn denominator_of(
    residue: &IBig,
    modulus: &UBig,
    control: &Control,
) -> Result<Option<UBig>> {
    let margin = MARGIN + modulus.bit_len().ilog2() as usize;
    // Two successive remainders, and the sizes of their cofactors of the residue.
    let mut r = [modulus.clone(), magnitude(residue)];
    let mut t = [UBig::ZERO, UBig::ONE];
    while !r[1].is_zero() {
        control.check()?;
        if r[0].bit_len() >= r[1].bit_len() + margin {
            return Ok(Some(std::mem::take(&mut t[1])));
        }
        let shift = r[0].bit_len().saturating_sub(LEHMER_BITS);
        let head = |n: &UBig| u128::try_from(n >> shift).expect("only the leading bits are left");
        if let Some((steps, [u, v])) = lehmer(head(&r[0]), head(&r[1])) {
            let row = |i: usize| {
                let (x, y) = (&r[0] * u[i], &r[1] * v[i]);
                if (steps + i).is_multiple_of(2) { x - y } else { y - x }
            };
            (r, t) = ([row(0), row(1)], [0, 1].map(|i| &t[0] * u[i] + &t[1] * v[i]));
        } else {
            let (quotient, rest) = (&r[0]).div_rem(&r[1]);
            (r, t) = ([std::mem::take(&mut r[1]), rest], [t[1].clone(), &t[0] + quotient * &t[1]]);
        }
    }
    Ok(None)
}

/// The Euclidean steps that the leading bits decide, short of any large quotient: their number,
/// and the sizes of the cofactors of both numbers.
fn lehmer(mut a: u128, mut b: u128) -> Option<(usize, [[u64; 2]; 2])> {
    let mut steps = 0;
    let (mut u, mut v) = ([1u64, 0], [0u64, 1]);
    while b > a >> (MARGIN - 2) {
        let quotient = a / b;
        let rest = a % b;
        let next = |x: [u64; 2]| u128::from(x[0]) + quotient * u128::from(x[1]);
        // Collins's condition: the bits that were cut off cannot change this quotient.
        if next(v) >> 63 != 0 || rest < next(v) || b - rest < next(v) + u128::from(v[1]) {
            break;
        }
        (a, b) = (b, rest);
        (u, v) = ([u[1], next(u) as u64], [v[1], next(v) as u64]);
        steps += 1;
    }
    (steps > 0).then_some((steps, [u, v]))
}
