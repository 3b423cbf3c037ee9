//! Proofs of primality from fibres of dimension zero.
//!
//! Suppose that each component of a variety of degree D meets a fibre in at most as many points as
//! its own degree, and that the fibre has D distinct points. Then each component meets it in exactly
//! that many, so its degree is a sum of the degrees of some of the fibre's primes. If no number
//! between 0 and D is such a sum for every fibre, there is one component, and it is reduced.
//!
//! Over QQ one fibre is mostly irreducible, by Hilbert's theorem. Over a finite field it takes a few.

use super::factors::sorted_factors;
use super::variety::Variety;
use crate::algebra::{Coefficients, Field, Polynomial, Ring, Scalar};
use crate::control::{Control, Random, Result, fixed_random};

/// Fibres of a higher degree are not tried.
const LARGEST_DEGREE: usize = 2000;
/// The search ends after so many fibres in succession that exclude nothing more.
const PATIENCE_IN_FINITE_FIELDS: usize = 5;
const PATIENCE: usize = 2;

/// Any element of a finite field of constants, or else an integer of at most this size.
pub(super) fn draw(field: &Field, size: i64, random: &mut Random) -> Scalar {
    match field.constants() {
        constants if constants.is_finite() => constants.random(random),
        _ => field.integer(random.i64(1..=size) * if random.bool() { 1 } else { -1 }),
    }
}

/// A combination of the polynomials, with coefficients from [`draw`].
pub(super) fn combination(
    ring: &Ring,
    list: &[Polynomial],
    size: i64,
    random: &mut Random,
    control: &Control,
) -> Result<Polynomial> {
    let parts = list.iter().map(|f| f.scale(&draw(ring.field(), size, random), control));
    Ok(Polynomial::sum(ring, &parts.collect::<Result<Vec<_>>>()?))
}

/// Whether the fibres that `fibre` draws prove that a variety of this degree is irreducible and
/// reduced. A draw may fail.
pub(super) fn prove_primality(
    degree: usize,
    field: &Field,
    mut fibre: impl FnMut(&mut Random) -> Result<Option<Variety>>,
    control: &Control,
) -> Result<bool> {
    if degree > LARGEST_DEGREE {
        return Ok(false);
    }
    let patience = if field.is_finite() { PATIENCE_IN_FINITE_FIELDS } else { PATIENCE };
    let mut random = fixed_random();
    let mut possible = Vec::from_iter(1..degree);
    let mut idle = 0;
    while idle < patience {
        idle += 1;
        let Some(fibre) = fibre(&mut random)? else { continue };
        let Some(degrees) = degrees_of_primes(&fibre, degree, &mut random, control)? else {
            continue;
        };
        let is_sum = subset_sums(&degrees, degree);
        let before = possible.len();
        possible.retain(|&own| is_sum[own]);
        if possible.is_empty() {
            return Ok(true);
        }
        if possible.len() < before && field.is_finite() {
            idle = 0;
        }
    }
    Ok(false)
}

/// Those of a fibre, if a linear form shows that it is reduced and has this degree.
fn degrees_of_primes(
    fibre: &Variety,
    degree: usize,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    if fibre.dimension != 0 || fibre.degree != degree.into() {
        return Ok(None);
    }
    let ring = fibre.ring();
    let is_standard = |x: &Polynomial| !fibre.leads.contains(x.lm());
    let variables = Vec::from_iter(ring.variables().into_iter().filter(is_standard));
    let mixed = combination(ring, &variables, 2 * degree as i64, random, control)?;
    // The last variable is the cheaper form.
    for form in variables.last().into_iter().chain([&mixed]) {
        let minimal = fibre.ideal.minimal_polynomial(form, control)?;
        if minimal.degree() == Some(degree as u64) {
            let factors = sorted_factors(&minimal, control)?;
            let own = |(f, e): &(Polynomial, usize)| (*e == 1).then(|| f.degree_in(0) as usize);
            return Ok(factors.iter().map(own).collect());
        }
    }
    Ok(None)
}

/// Which of the numbers up to `total` are sums of some of the parts.
fn subset_sums(parts: &[usize], total: usize) -> Vec<bool> {
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for &part in parts {
        for sum in (part..=total).rev() {
            is_sum[sum] |= is_sum[sum - part];
        }
    }
    is_sum
}

/// For a variety whose associated primes all have one dimension. By Bézout's theorem, linear spaces
/// of the complementary dimension are fibres as above. They fix the `independent` variables, as
/// numbers if the quotient is finite over those, and else as functions of the other variables.
pub(super) fn is_prime_by_sections(
    variety: &Variety,
    independent: &[usize],
    control: &Control,
) -> Result<bool> {
    let Ok(degree) = usize::try_from(&variety.degree) else { return Ok(false) };
    let ring = variety.ring();
    let mut free = vec![ring.one()];
    if !is_free_over(variety, independent) {
        let others = (0..ring.arity()).filter(|v| !independent.contains(v));
        free.extend(others.map(|v| ring.variable(v)));
    }
    let section = |random: &mut Random| {
        let equation =
            |&v: &usize| Ok(ring.variable(v).sub(&combination(ring, &free, 9, random, control)?));
        let equations: Vec<_> = independent.iter().map(equation).collect::<Result<_>>()?;
        variety.cut(&equations, control).map(Some)
    };
    prove_primality(degree, ring.field(), section, control)
}

/// Whether no lead has an independent variable. The quotient is then a free module over those.
pub(super) fn is_free_over(variety: &Variety, independent: &[usize]) -> bool {
    variety.leads.iter().all(|lead| independent.iter().all(|&v| lead.exponents()[v] == 0))
}
