//! Resultants and discriminants with respect to one variable.

mod exact;
mod modular;

use super::univariate::Univariate;
use super::{
    Coefficients, Column, Field, Matrix, Modulus, Polynomial, RationalFunction, Scalar, Unfolding,
};
use crate::control::{Control, Result, TryVec};
use modular::{Modular, with_generator, with_generator_as_variable};

/// Sylvester's matrix: deg g rows of the coefficients of f, descending, and then deg f rows of
/// those of g.
pub fn sylvester_matrix(
    f: &Polynomial,
    g: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Matrix> {
    let [m, n] = [f, g].map(|h| h.degree_in(variable) as usize);
    let parts = [f.coefficients_in(variable)?, g.coefficients_in(variable)?];
    Matrix::try_from_fn(f.ring(), m + n, m + n, |i, j| {
        let (list, last) = if i < n { (&parts[0], i + m) } else { (&parts[1], i) };
        let entry = last.checked_sub(j).and_then(|degree| list.get(degree));
        control.check().map(|()| entry.cloned().unwrap_or_else(|| f.ring().zero()))
    })
}

/// The determinant of Sylvester's matrix, and 0 if either polynomial is 0.
pub fn resultant(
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
    let ring = &f.ring().cover();
    let [f_list, g_list] = [f, g].map(|h| h.reordered(ring).coefficients_in(variable));
    of_lists(&[f_list?, g_list?], control)?.reordered(f.ring()).normalized(control)
}

/// The resultant from the coefficients. Interpolation costs what its bounds say, while the exact
/// methods gain from sparsity that cannot be foreseen. So those are tried first, for a while.
fn of_lists(lists: &[Vec<Polynomial>; 2], control: &Control) -> Result<Polynomial> {
    let ring = lists[0][0].ring();
    let field = ring.field();
    if lists.iter().any(|list| list.len() == 1) {
        return exact::resultant(lists, control);
    }
    let constants = |list: &Vec<Polynomial>| list.iter().map(Polynomial::as_constant).collect();
    if let [Some(f), Some(g)] = lists.each_ref().map(constants)
        && field.is_finite()
        && field.word_prime().is_none()
    {
        return Ok(ring.constant(Univariate::new(field, control).resultant(f, g)?));
    }
    for (f, g, is_swapped) in [(&lists[0], &lists[1], false), (&lists[1], &lists[0], true)] {
        if !exact::is_lacunary(f, g) {
            continue;
        }
        let (m, n) = (f.len() - 1, g.len() - 1);
        if exact::is_quick_after_remainder(f, g) {
            return exact::resultant(lists, control);
        }
        if let Some(lead) = g[n].as_constant() {
            // Res(g, f) is lc(g)^m times the product of the values of f at the roots of g.
            let unit = field.inv(&lead);
            let monic = g.iter().map(|c| c.scale(&unit, control)).try_vec()?;
            let rest = exact::pseudo_remainder(f, &monic, control)?;
            if rest.is_empty() {
                return Ok(ring.zero());
            }
            let signed = if !is_swapped && n % 2 == 1 { field.neg(&lead) } else { lead };
            return of_lists(&[monic, rest], control)?
                .scale(&field.pow(&signed, m as u64)?, control);
        }
    }
    let Some(modular) = Modular::new(lists)? else { return exact::resultant(lists, control) };
    let exact = |control: &Control| exact::resultant(lists, control);
    let quick = control.try_within_work(modular.allowance(), exact)?;
    quick.map_or_else(|| modular.resultant(control), Ok)
}

/// The product of the conjugates of a polynomial over an extension, which has its coefficients in
/// the prime field. It is the resultant with the polynomial of the generator.
pub(crate) fn norm(f: &Polynomial, control: &Control) -> Result<Polynomial> {
    let [minimal, lifted] = norm_operands(f)?;
    let norm = resultant(&minimal, &lifted, f.ring().arity(), control)?;
    Ok(norm.resized(&f.ring().with_field(minimal.field().clone())))
}

/// The [`norm`] over a number field modulo a prime, unless that divides a denominator.
pub(crate) fn norm_modulo(
    f: &Polynomial,
    p: Modulus,
    control: &Control,
) -> Result<Option<Polynomial>> {
    let operands = norm_operands(f)?;
    let ring = &operands[0].ring().with_field(Field::modulo(p));
    let image = |h: Polynomial| {
        Some(h.with_coefficients(ring, Column::from_words(h.coefficients().residues(p)?)))
    };
    let [Some(minimal), Some(lifted)] = operands.map(image) else { return Ok(None) };
    resultant(&minimal, &lifted, f.ring().arity(), control).map(Some)
}

/// The polynomial of the generator, and f, with the generator as one more variable.
fn norm_operands(f: &Polynomial) -> Result<[Polynomial; 2]> {
    let extension = f.field().extension().expect("the field has a generator");
    let ring = &with_generator(f.ring(), extension)?;
    let minimal = Polynomial::from_dense(ring, f.ring().arity(), extension.modulus.clone());
    Ok([minimal, with_generator_as_variable(f, ring)])
}

/// (-1)^(n(n-1)/2) Res(f, f′) / lc(f) for f of degree n > 0, where f′ counts as of degree n - 1.
pub fn discriminant(f: &Polynomial, variable: usize, control: &Control) -> Result<Polynomial> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{Shape, rings};
    use crate::algebra::{Ring, Row};
    use crate::control::Random;

    /// The exponents leave gaps, so that remainders skip degrees and leading coefficients vanish
    /// at some points. Every third pair is homogeneous.
    #[test]
    fn all_methods_give_the_determinant_of_sylvesters_matrix() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        let mut interpolated = 0;
        for ring in &rings()[..9] {
            for round in 0..12 {
                let [f, g] = [(); 2].map(|()| {
                    let (variables, exponent) = [(1, 7), (2, 4), (3, 2)][round / 4];
                    let terms = random.usize(1..6);
                    let h = Shape { terms, variables, exponent, bits: 9, rank: 1 }
                        .draw(ring, &mut random);
                    if round % 3 == 0 { h.homogenized(ring, 3, &Row::Degree).unwrap() } else { h }
                });
                if f.is_zero() || g.is_zero() {
                    continue;
                }
                let expected = sylvester_matrix(&f, &g, 0, control).unwrap().determinant(control);
                assert_eq!(resultant(&f, &g, 0, control), expected, "{ring}");
                let lists = [f, g].map(|h| h.coefficients_in(0).unwrap());
                let [f, g] = &lists;
                if f.len() >= g.len() && g.len() > 1 {
                    assert_eq!(exact::by_subresultants(f, g, control), expected, "{ring}");
                    assert_eq!(exact::by_minors(f, g, control), expected, "{ring}");
                }
                if let Some(modular) = Modular::new(&lists).unwrap() {
                    assert_eq!(modular.resultant(control), expected, "{ring}");
                    interpolated += 1;
                }
            }
        }
        assert!(interpolated > 50);
    }

    #[test]
    fn long_gaps_are_passed_by_squaring() {
        let mut random = Random::with_seed(2);
        let control = &Control::default();
        for ring in &rings()[..4] {
            for round in 0..16 {
                let power = |e: u64| ring.variable(0).pow(e, control).unwrap();
                let mut draw = |exponent| {
                    Shape { terms: 2, variables: 2, exponent, bits: 3, rank: 1 }
                        .draw(ring, &mut random)
                };
                let lead = if round % 8 < 4 { ring.variable(1) } else { ring.one() }
                    .add(&ring.one())
                    .add(&ring.one());
                let g = lead.mul(&power(1 + round % 4), control).unwrap().add(&draw(1));
                let f = power(30 + round).add(&draw(1));
                let [f, g] = if round < 8 { [f, g] } else { [g, f] };
                let lists = [&f, &g].map(|h| h.coefficients_in(0).unwrap());
                if let Some(modular) = Modular::new(&lists).unwrap() {
                    assert_eq!(resultant(&f, &g, 0, control), modular.resultant(control), "{ring}");
                }
            }
        }
    }

    /// The discriminant of c ∏ (x - aᵢ) is c^(2n - 2) ∏ (aᵢ - aⱼ)², also where n is 0 in the field.
    #[test]
    fn the_discriminant_is_the_square_of_the_differences_of_the_roots() {
        let control = &Control::default();
        let small = [2, 3, 5].map(|p| Field::modulo(Modulus::new(p)));
        for field in small.into_iter().chain([Field::rationals()]) {
            let ring = &Ring::univariate(field, "x").extended([("t".into(), 1)]).unwrap();
            let (x, t) = (ring.variable(0), ring.variable(1));
            let times = |f: &Polynomial, g: &Polynomial| f.mul(g, control).unwrap();
            let lead = t.add(&ring.one());
            let mut roots: Vec<Polynomial> = Vec::new();
            let mut f = lead.clone();
            let mut expected = ring.one();
            for n in 1..=6 {
                let root = t.pow(n, control).unwrap();
                for difference in roots.iter().map(|other| root.sub(other)) {
                    expected = times(&expected, &times(&difference, &difference));
                }
                f = times(&f, &x.sub(&root));
                roots.push(root);
                let scale = lead.pow(2 * n - 2, control).unwrap();
                assert_eq!(discriminant(&f, 0, control), Ok(times(&expected, &scale)), "{ring}");
            }
        }
    }
}
