//! From residues back to QQ or a number field.

use crate::algebra::number::{IBig, UBig, centered, denominator_of, is_small_residue, magnitude};
use crate::algebra::univariate::integral::Lifting;
use crate::algebra::{Column, Field};
use crate::control::{Control, Result};
use dashu_base::RemEuclid;

/// The elements whose coordinates have these residues, one element after another, if they are short
/// enough to be trusted.
pub(crate) fn reconstruct(
    field: &Field,
    lifting: &Lifting,
    control: &Control,
) -> Result<Option<Column>> {
    let coordinates = fractions(lifting, control)?;
    let Some(all) = coordinates.as_ref().filter(|_| !field.reduces_modulo_primes()) else {
        return Ok(coordinates);
    };
    let all = all.scalars(0..all.len(), control)?;
    Ok(Some(Column::collect(
        field,
        all.chunks(field.degree()).map(|own| field.element(own.to_vec())),
    )))
}

/// The fractions share most of their denominator, so each is first multiplied by that of the ones
/// before it.
fn fractions(lifting: &Lifting, control: &Control) -> Result<Option<Column>> {
    let modulus = magnitude(&lifting.modulus);
    let times = |c: &IBig, factor: &UBig| {
        if factor.is_one() {
            c.clone()
        } else {
            centered((c * factor).rem_euclid(&lifting.modulus), &modulus)
        }
    };
    let mut runs = Vec::new();
    let (mut run, mut denominator) = (Vec::new(), UBig::ONE);
    for c in &lifting.coefficients {
        control.check()?;
        let mut numerator = times(c, &denominator);
        if !is_small_residue(&numerator, &modulus) {
            let Some(factor) = denominator_of(&numerator, &modulus, control)? else {
                return Ok(None);
            };
            numerator = times(&numerator, &factor);
            let grown = &denominator * factor;
            runs.push((std::mem::take(&mut run), std::mem::replace(&mut denominator, grown)));
        }
        run.push(numerator);
    }
    runs.push((run, denominator));
    Ok(Some(Column::from_runs(runs)))
}
