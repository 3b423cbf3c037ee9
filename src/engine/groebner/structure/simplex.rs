//! A small linear programme in exact arithmetic, by the dual simplex method with Bland's rule
//! (Chvátal, "Linear Programming", chapters 3 and 10).

use crate::algebra::Rational;
use crate::control::{Control, Result};

/// The point z ≥ 0 with the least sum of coordinates at which no form is negative, if there is one.
/// A form is given by its coefficients of z₁, …, zₖ, and then its constant.
pub(super) fn least_point(
    mut forms: Vec<Vec<Rational>>,
    k: usize,
    control: &Control,
) -> Result<Option<Vec<Rational>>> {
    // The coordinates and then the given forms have numbers. Each row writes one of them in those of
    // the columns. No cost is ever negative, so the first feasible point is the least.
    let mut of_column = Vec::from_iter(0..k);
    let mut of_row = Vec::from_iter(k..k + forms.len());
    let mut costs = vec![Rational::ONE; k + 1];
    while let Some(row) =
        (0..forms.len()).filter(|&row| forms[row][k].is_negative()).min_by_key(|&row| of_row[row])
    {
        control.spend(forms.len() * k)?;
        let mut solved = std::mem::take(&mut forms[row]);
        let rising = (0..k).filter(|&column| solved[column] > Rational::ZERO);
        let ratio = |&column: &usize| (&costs[column] / &solved[column], of_column[column]);
        let Some(column) = rising.min_by_key(ratio) else { return Ok(None) };
        let pivot = std::mem::replace(&mut solved[column], -&Rational::ONE);
        solved.iter_mut().for_each(|entry| *entry = -&(&*entry / &pivot));
        for form in forms.iter_mut().filter(|form| !form.is_empty()).chain([&mut costs]) {
            let multiple = std::mem::replace(&mut form[column], Rational::ZERO);
            if !multiple.is_zero() {
                form.iter_mut()
                    .zip(&solved)
                    .for_each(|(entry, e)| *entry = &*entry + &(&multiple * e));
            }
        }
        forms[row] = solved;
        std::mem::swap(&mut of_row[row], &mut of_column[column]);
    }
    let value = |z| of_row.iter().position(|&basic| basic == z).map(|row| forms[row][k].clone());
    Ok(Some((0..k).map(|z| value(z).unwrap_or(Rational::ZERO)).collect()))
}
