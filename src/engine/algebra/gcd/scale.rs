//! The multiple of a part that is best lifted to QQ.

use super::grading::Grading;
use super::images::GcdPart;
use crate::algebra::number::{IBig, UBig, content_with};
use crate::algebra::{Polynomial, Rational};

/// A factor that likely makes the coefficients of a part small integers. If the operands are
/// made primitive, the coefficient of m divides all their heaviest coefficients.
pub(super) fn likely_scale(pair: [&Polynomial; 2], grading: &Grading, part: GcdPart) -> Rational {
    let fractions = pair.map(|f| f.coefficients().as_fractions());
    let [Some(f), Some(g)] = fractions else { return Rational::ONE };
    let fractions = [f, g];
    let contents = fractions.map(|(numerators, _)| content_with(numerators, &UBig::ZERO));
    let lead = (0..2).fold(UBig::ZERO, |lead, k| {
        let levels = &grading.levels[k];
        let terms = fractions[k].0.iter().zip(&levels.each);
        let heaviest = terms.filter(|(_, level)| **level == levels.degree);
        content_with(&heaviest.map(|(c, _)| c / &contents[k]).collect::<Vec<_>>(), &lead)
    });
    match part {
        GcdPart::Gcd => IBig::from(lead).into(),
        GcdPart::Cofactor(k) => Rational::new(fractions[k].1.clone().into(), lead * &contents[k]),
    }
}
