//! Resultants and discriminants with respect to one variable.

use super::{Coefficients, Matrix, Polynomial, RationalFunction, Scalar, Unfolding};
use crate::control::{Control, Result};

/// Sylvester's matrix: deg g rows of the coefficients of f, descending, and then deg f rows of
/// those of g.
pub(crate) fn sylvester_matrix(
    f: &Polynomial,
    g: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Matrix> {
    let [m, n] = [f, g].map(|h| h.degree_in(variable) as usize);
    let parts = [f.coefficients_in(variable)?, g.coefficients_in(variable)?];
    Matrix::try_from_fn(f.ring(), m + n, m + n, |i, j| {
        let (own, last) = if i < n { (&parts[0], i + m) } else { (&parts[1], i) };
        let entry = last.checked_sub(j).and_then(|degree| own.get(degree));
        control.check().map(|()| entry.cloned().unwrap_or_else(|| f.ring().zero()))
    })
}

/// The determinant of Sylvester's matrix, and 0 if either polynomial is 0.
pub(crate) fn resultant(
    f: &Polynomial,
    g: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() {
        return Ok(f.ring().zero());
    }
    if let Some(unfolding) = Unfolding::of(f.ring()) {
        let (f_cleared, f_below) = unfolding.unfold(f, control)?;
        let (g_cleared, g_below) = unfolding.unfold(g, control)?;
        let f_below = f_below.pow(g.degree_in(variable).into(), control)?;
        let below = f_below.mul(&g_below.pow(f.degree_in(variable).into(), control)?, control)?;
        let unit = Scalar::from(RationalFunction::from(below).inverse(control)?);
        let cleared = resultant(&f_cleared, &g_cleared, variable, control)?;
        return unfolding.fold(&cleared).scale(&unit, control);
    }
    sylvester_matrix(f, g, variable, control)?.determinant(control)
}

/// (-1)^(n(n-1)/2) Res(f, f′) / lc(f) for f of degree n > 0, where f′ counts as of degree n - 1.
pub(crate) fn discriminant(
    f: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Polynomial> {
    let degree = u64::from(f.degree_in(variable));
    let slope = f.derivative(variable);
    let Some(lead) = f.coefficients_in(variable)?.pop().filter(|_| !slope.is_zero()) else {
        return Ok(f.ring().zero());
    };
    let lost = degree - 1 - u64::from(slope.degree_in(variable));
    let product =
        resultant(f, &slope, variable, control)?.mul(&lead.pow(lost, control)?, control)?;
    let size = product.exact_quotient(&lead, control)?.expect("it divides the first column");
    size.scale(&f.field().integer(if degree % 4 < 2 { 1 } else { -1 }), control)
}
