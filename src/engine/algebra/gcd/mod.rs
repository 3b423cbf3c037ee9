//! Greatest common divisors and squarefree parts, in any number of variables and over any field.
//!
//! | step | file |
//! |---|---|
//! | constants, equal operands, no shared variable, one variable modulo a short prime | [`pair`] |
//! | monomial contents and common powers of the variables come off | [`support`] |
//! | a new main variable t, in which the gcd has a monomial as its leading coefficient | [`grading`] |
//! | into a finite field with enough points, and back; the proof by division | [`modular`] |
//! | gcds in t at points; the first mostly shows that the operands are coprime | [`images`] |
//! | the gcd or a cofactor, whichever is quickest, from such images | [`reduction`], [`dense`], [`sparse`] |

mod dense;
mod grading;
mod images;
mod modular;
mod pair;
mod progression;
mod reduction;
mod remainders;
mod scale;
mod sparse;
mod squarefree;
mod support;
#[cfg(test)]
mod tests;
mod unknowns;

pub(super) use squarefree::split_off_variables;

use super::{Coefficients, Polynomial, Ring, Unfolding};
use crate::control::{Control, Result};

/// The monic greatest common divisor. That of 0 and 0 is 0.
pub fn gcd(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    let Some(unfolding) = Unfolding::of(f.ring()) else { return pair::gcd(f, g, control) };
    let common =
        pair::gcd(&unfolding.cleared(f, control)?, &unfolding.cleared(g, control)?, control)?;
    unfolding.fold(&common).monic(control)
}

/// The monic gcd, f / gcd and g / gcd, of polynomials that are not both zero.
pub fn cofactors(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<[Polynomial; 3]> {
    let Some(unfolding) = Unfolding::of(f.ring()) else { return pair::cofactors(f, g, control) };
    let cleared = [unfolding.cleared(f, control)?, unfolding.cleared(g, control)?];
    let [common, first, second] =
        pair::cofactors(&cleared[0], &cleared[1], control)?.map(|h| unfolding.fold(&h));
    // The gcd is monic, so each cofactor has the leading coefficient of its operand.
    let scaled = |cofactor: Polynomial, operand: &Polynomial| {
        if operand.is_zero() {
            return Ok(cofactor);
        }
        cofactor.scale(&f.field().div(&operand.lc(), &cofactor.lc()), control)
    };
    Ok([common.monic(control)?, scaled(first, f)?, scaled(second, g)?])
}

/// The monic greatest common divisor of a list.
///
/// The shortest come first. Their gcd is mostly the answer, which the others only have to confirm.
pub fn gcd_of(ring: &Ring, list: &[Polynomial], control: &Control) -> Result<Polynomial> {
    let mut list: Vec<&Polynomial> = list.iter().filter(|f| !f.is_zero()).collect();
    list.sort_by_key(|f| f.len());
    let mut common = ring.zero();
    for f in list {
        common = gcd(&common, f, control)?;
        if common.as_constant().is_some() {
            break;
        }
    }
    Ok(common)
}

/// The monic least common multiple.
pub fn lcm(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(f.ring().zero());
    }
    let [_, first, second] = cofactors(f, g, control)?;
    let is_first_cheaper =
        first.len().saturating_mul(g.len()) < f.len().saturating_mul(second.len());
    let (whole, rest) = if is_first_cheaper { (g, first) } else { (f, second) };
    let unit = f.field().inv(&f.field().mul(&whole.lc(), &rest.lc()));
    rest.scale(&unit, control)?.mul(whole, control)
}

/// Monic, squarefree and pairwise coprime gᵢ, with f = c ∏ gᵢ^eᵢ. The eᵢ ascend strictly.
pub fn squarefree_parts(f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
    let Some(unfolding) = Unfolding::of(f.ring()) else { return squarefree::parts(f, control) };
    unfolding.fold_factors(squarefree::parts(&unfolding.cleared(f, control)?, control)?, control)
}

/// The monic product of the distinct irreducible factors of a polynomial other than zero.
pub fn squarefree_part(f: &Polynomial, control: &Control) -> Result<Polynomial> {
    let parts = squarefree_parts(f, control)?;
    parts.iter().try_fold(f.ring().one(), |product, (part, _)| product.mul(part, control))
}
