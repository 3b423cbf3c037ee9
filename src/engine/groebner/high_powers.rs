//! Generators of very high degree, such as x^(10^9) - 1 beside x^2 - 2.
//!
//! F4 would take a step for each degree. Their normal forms by the basis of the low generators come
//! from repeated squaring instead, and generate the same ideal together with that basis.

use super::claims::lift_basis;
use super::normal_forms::normal_forms;
use super::system::System;
use crate::algebra::{Polynomial, Row, low_degree_for, remainder};
use crate::control::{Control, Result};

/// What the exact arithmetic of QQ may spend on the powers, before primes take over.
const EXACT_WORK: u32 = 20_000;
/// What one division among generators of like degree may spend.
const DIVISION_WORK: u32 = 200;

/// The way to the reduced basis of a system that has no high powers.
type Route<'a> = &'a dyn Fn(&System, &Control) -> Result<Vec<Polynomial>>;

fn degree(f: &Polynomial) -> u64 {
    f.top_weight(&Row::Degree).unwrap_or(0) as u64
}

/// The generators that lie far below one with high powers, and the others. If all are of like
/// degree, the remainder of the highest may lie far below, as in Euclid's algorithm.
fn split(system: &System, control: &Control) -> Result<Option<[Vec<Polynomial>; 2]>> {
    let mut generators = system.generators.clone();
    let bounds = generators.iter().enumerate().filter_map(|(k, f)| Some((low_degree_for(f)?, k)));
    let Some((bound, highest)) = bounds.max() else { return Ok(None) };
    if generators.iter().all(|f| degree(f) > bound) {
        let f = generators.swap_remove(highest);
        let rest =
            control.try_within_work(DIVISION_WORK, |work| remainder(&f, &generators, work))?;
        generators.extend(rest.filter(|rest| !rest.is_zero()));
    }
    let (low, high): (Vec<_>, Vec<_>) = generators.into_iter().partition(|f| degree(f) <= bound);
    Ok((!low.is_empty()).then_some([low, high]))
}

/// The reduced basis, in the arithmetic of the field.
fn lowered(system: &System, route: Route, control: &Control) -> Result<Vec<Polynomial>> {
    let Some([low, high]) = split(system, control)? else { return route(system, control) };
    let low = lowered(&system.with_generators(&low), route, control)?;
    let rests = normal_forms(&high, &low, control)?;
    let top = |list: &[Polynomial]| list.iter().map(degree).max();
    let generators = [low, rests].concat();
    match top(&generators) < top(&high) {
        true => lowered(&system.with_generators(&generators), route, control),
        false => route(&system.with_generators(&generators), control),
    }
}

/// The reduced basis, if some generators have high powers and others can reduce them.
pub(super) fn basis(
    system: &System,
    route: impl Fn(&System, &Control) -> Result<Vec<Polynomial>> + Copy + Send + Sync + 'static,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    if !system.generators.iter().any(|f| low_degree_for(f).is_some())
        || split(system, control)?.is_none()
    {
        return Ok(None);
    }
    let whole = system.clone();
    let exact = move |control: &Control| lowered(&whole, &route, control);
    if !system.ring.field().reduces_modulo_primes() {
        return exact(control).map(Some);
    }
    if let Some(basis) = control.try_within_work(EXACT_WORK, &exact)? {
        return Ok(Some(basis));
    }
    // The normal form of a power may have far longer numbers than the basis.
    let image = |p, control: &Control| {
        system.modulo(p).map(|image| lowered(&image, &route, control)).transpose()
    };
    lift_basis(&system.ring, image, exact, control).map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, Monomial};
    use crate::control::Random;
    use crate::groebner::examples::{ring, sparse, textbook_basis};

    fn by_textbook(system: &System, _: &Control) -> Result<Vec<Polynomial>> {
        Ok(textbook_basis(system))
    }

    #[test]
    fn squaring_agrees_with_division_in_ideals_and_modules() {
        let control = &Control::default();
        let mut random = Random::with_seed(5);
        for rank in [1, 2, 1, 2, 3] {
            let drawn = sparse(1, 2 * rank, &Field::modulo(Modulus::new(7)), &mut random);
            let ring = &drawn.ring;
            let vector = |k: usize| {
                let [f, g] = [k, k + rank].map(|k| &drawn.generators[k % drawn.generators.len()]);
                f.displaced(k as isize).add(&g.tail().displaced(((k + 1) % rank) as isize))
            };
            let low = System::new(ring, vec![0; rank], &Vec::from_iter((0..rank).map(vector)));
            let power = ring.monomial(Monomial::power(1, 0, random.u32(1100..1200)));
            let high = [power.sub(&ring.one())];
            let divisors = textbook_basis(&low);
            let rest = remainder(&high[0], &divisors, control).unwrap();
            assert_eq!(normal_forms(&high, &divisors, control), Ok(vec![rest]));
            let system = low.with_generators(&[&low.generators[..], &high].concat());
            assert_eq!(basis(&system, by_textbook, control), Ok(Some(textbook_basis(&system))));
        }
    }

    #[test]
    fn the_exponents_of_binomials_have_their_greatest_common_divisor() {
        for field in [Field::rationals(), Field::modulo(Modulus::new(32003))] {
            let ring = &ring(1, &field);
            let binomial = |e| ring.monomial(Monomial::power(1, 0, e)).sub(&ring.one());
            for (a, b, gcd) in [(1_000_000_000, 12, 4), (1_000_000_000, 999_999_995, 5)] {
                let system = System::ideal(ring, &[binomial(a), binomial(b)]);
                let found = basis(&system, by_textbook, &Control::default());
                assert_eq!(found, Ok(Some(vec![binomial(gcd)])));
            }
        }
    }
}
