//! The arithmetic of an exact division whose coefficients are words, and whose sums fit two.
//!
//! By Gauss's lemma the quotient by a primitive polynomial has integer coefficients, so no fraction
//! arises. Residues are reduced only when they lead.

use crate::algebra::monomials::{Packed, Stop};
use crate::algebra::number::{IBig, Modulus, UBig, content_with};
use crate::algebra::{Column, Polynomial};

/// The bits of a coefficient of the dividend, and of a sum of products. Both together fit an `i128`.
const SUM_BITS: u32 = 125;

/// The divisor, as integers without a common factor or as residues.
pub(super) struct Divisor {
    pub coefficients: Vec<i64>,
    /// The prime of the field, if it is finite.
    pub prime: Option<Modulus>,
    /// The sum of the absolute values of the coefficients.
    size: u128,
    /// The numerator and the denominator that take a quotient of the integers to the true one.
    scale: (UBig, UBig),
}

/// The step that cancels a leading term.
pub(super) enum Step {
    Nothing,
    Subtract(i64),
    Inexact,
}

impl Divisor {
    /// The divisor and the coefficients of the dividend, if they are short enough.
    pub fn new(f: &Polynomial, g: &Polynomial) -> Option<(Self, Vec<i128>)> {
        let prime = f.field().word_prime();
        let (dividend, coefficients, scale): (Vec<i128>, Vec<i64>, _) = if prime.is_some() {
            let [f, g] = [f, g].map(|h| h.coefficients().words().iter());
            (f.map(|&c| c.into()).collect(), g.map(|&c| c as i64).collect(), (UBig::ONE, UBig::ONE))
        } else {
            let (f, f_below) = f.coefficients().as_fractions()?;
            let (g, g_below) = g.coefficients().as_fractions()?;
            let content = content_with(g, &UBig::ZERO);
            let short =
                |c: &IBig| i128::try_from(c).ok().filter(|c| c.unsigned_abs() >> SUM_BITS == 0);
            let word = |c: &IBig| i64::try_from(c / &content).ok();
            let dividend = f.iter().map(short).collect::<Option<_>>()?;
            let divisor = g.iter().map(word).collect::<Option<_>>()?;
            (dividend, divisor, (g_below.clone(), f_below * content))
        };
        let size: u128 = coefficients.iter().map(|c| u128::from(c.unsigned_abs())).sum();
        let has_room = prime.is_none_or(|p| u128::from(p.get()) <= (1 << SUM_BITS) / size);
        has_room.then_some((Self { coefficients, prime, size, scale }, dividend))
    }

    /// The steps of a division with this leading coefficient. They overflow before a sum of
    /// products could take more than half the range of a signed integer of so many bits.
    pub fn steps(&self, lead: i64, bits: usize) -> impl Fn(i128) -> Packed<Step> {
        let bound = ((1 << (bits - 2)) / self.size).min(1 << 63);
        let inverse = self.prime.map(|p| (p, p.inverse(lead as u64)));
        move |c| {
            if c == 0 {
                return Ok(Step::Nothing);
            }
            let factor = match inverse {
                Some((p, inverse)) => p.product(residue(c, p), inverse).into(),
                None if c % i128::from(lead) != 0 => return Ok(Step::Inexact),
                None => c / i128::from(lead),
            };
            match factor.unsigned_abs() {
                0 => Ok(Step::Nothing),
                size if size < bound => Ok(Step::Subtract(factor as i64)),
                _ => Err(Stop::Overflow),
            }
        }
    }

    pub fn column(&self, f: &Polynomial, factors: impl Iterator<Item = IBig>) -> Column {
        let (above, below) = &self.scale;
        let numerators = factors.map(|c| if above.is_one() { c } else { c * above });
        Column::from_integers(f.field(), numerators.collect(), below.clone())
    }
}

fn residue(c: i128, p: Modulus) -> u64 {
    i64::try_from(c).map_or_else(|_| c.rem_euclid(p.get().into()) as u64, |c| p.of_signed(c))
}
