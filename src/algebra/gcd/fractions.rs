//! From the residues of the coefficients of a part back to QQ or a number field.

use super::grading::Grading;
use super::images::Part;
use crate::algebra::number::{
    IBig, UBig, centered, content_with, denominator_of, is_small_residue, magnitude,
};
use crate::algebra::univariate::integral::Lifting;
use crate::algebra::{Column, Field, Polynomial, Rational};
use crate::control::{Control, Result};
use dashu_base::RemEuclid;

/// A factor that likely makes the coefficients of a part small integers. If the operands are
/// made primitive, the coefficient of m divides all their heaviest coefficients.
pub(super) fn likely_scale(operands: [&Polynomial; 2], grading: &Grading, part: Part) -> Rational {
    let [Some(f), Some(g)] = operands.map(|f| f.coefficients().as_fractions()) else {
        return Rational::ONE;
    };
    let fractions = [f, g];
    let contents = fractions.map(|(numerators, _)| content_with(numerators, &UBig::ZERO));
    let lead = (0..2).fold(UBig::ZERO, |lead, k| {
        let levels = &grading.levels[k];
        let terms = fractions[k].0.iter().zip(&levels.each);
        let heaviest = terms.filter(|(_, level)| **level == levels.degree);
        content_with(&heaviest.map(|(c, _)| c / &contents[k]).collect::<Vec<_>>(), &lead)
    });
    match part {
        Part::Gcd => IBig::from(lead).into(),
        Part::Cofactor(k) => Rational::new(fractions[k].1.clone().into(), lead * &contents[k]),
    }
}

/// The fractions with these residues, if they are short enough to be trusted. They share most of
/// their denominator, so each is first multiplied by that of the ones before it.
pub(super) fn fractions(lifting: &Lifting, control: &Control) -> Result<Option<Column>> {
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

/// The elements with these coordinates, one element after another.
pub(super) fn elements(field: &Field, coordinates: Column, control: &Control) -> Result<Column> {
    if field.reduces_modulo_primes() {
        return Ok(coordinates);
    }
    let coordinates = coordinates.scalars(0..coordinates.len(), control)?;
    Ok(Column::collect(
        field,
        coordinates.chunks(field.degree()).map(|own| field.element(own.to_vec())),
    ))
}
