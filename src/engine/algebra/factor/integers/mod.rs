//! Factoring over the integers. Cyclotomic factors and polynomials in a power of T are dealt with
//! first, since they have many modular factors for their degree.

mod cyclotomic;
mod hensel;
mod knapsack;
pub(super) mod lattice;
mod logarithmic;
mod recombination;

use crate::algebra::number::{IBig, gcd_u64};
use crate::control::{Control, Result};

/// The irreducible factors of a primitive squarefree polynomial.
pub(super) fn irreducible_factors(mut f: Vec<IBig>, control: &Control) -> Result<Vec<Vec<IBig>>> {
    let mut factors = Vec::new();
    if f[0].is_zero() {
        f.remove(0);
        factors.push(vec![IBig::ZERO, IBig::ONE]);
    }
    factors.extend(cyclotomic::divide_out(&mut f, control)?);
    factors.extend(by_deflation(f, control)?);
    Ok(factors)
}

/// If f is g(Tᵖ), the factors of g give factors of f, and those are split one by one.
fn by_deflation(f: Vec<IBig>, control: &Control) -> Result<Vec<Vec<IBig>>> {
    if f.len() <= 2 {
        return Ok(Vec::from_iter((f.len() == 2).then_some(f)));
    }
    let exponents = (0..).zip(&f).filter(|(_, c)| !c.is_zero());
    let stride = exponents.fold(0, |stride, (exponent, _)| gcd_u64(stride, exponent));
    let Some(&p) = cyclotomic::prime_divisors(stride as usize).first() else {
        return recombination::irreducible_factors(f, control);
    };
    let mut factors = Vec::new();
    for g in by_deflation(f.into_iter().step_by(p).collect(), control)? {
        let mut inflated = vec![IBig::ZERO; (g.len() - 1) * p + 1];
        inflated.iter_mut().step_by(p).zip(g).for_each(|(place, c)| *place = c);
        factors.extend(recombination::irreducible_factors(inflated, control)?);
    }
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::univariate::{Univariate, integral};
    use crate::algebra::{Integers, number};
    use crate::control::Random;

    /// The minimal polynomial of shift + √a + √b + …, for independent roots. All its modular
    /// factors are linear or quadratic.
    fn swinnerton_dyer(shift: i64, radicands: &[i64]) -> Vec<IBig> {
        let control = Control::default();
        let ring = Univariate::new(&Integers, &control);
        radicands.iter().fold(vec![(-shift).into(), IBig::ONE], |f, &a| {
            // f(T + √a) = u + v √a, by Horner's rule.
            let times_t = |g: &[IBig]| [&[IBig::ZERO], g].concat();
            let (u, v) = f.iter().rev().fold((Vec::new(), Vec::new()), |(u, v), c| {
                let next = ring.add(&times_t(&u), &ring.scale(&v, &a.into()));
                (ring.add(&next, std::slice::from_ref(c)), ring.add(&times_t(&v), &u))
            });
            ring.sub(&ring.mul(&u, &u).unwrap(), &ring.scale(&ring.mul(&v, &v).unwrap(), &a.into()))
        })
    }

    fn assert_taken_apart(mut given: Vec<Vec<IBig>>) {
        let control = &Control::default();
        let ring = Univariate::new(&Integers, control);
        let f = given.iter().fold(vec![IBig::ONE], |f, g| ring.mul(&f, g).unwrap());
        let mut found = irreducible_factors(f, control).unwrap();
        found.sort();
        given.sort();
        assert_eq!(found, given);
    }

    #[test]
    fn many_modular_factors_are_recombined() {
        assert_taken_apart(vec![swinnerton_dyer(1, &[2, 3, 5, 7, 11, 13])]);
        assert_taken_apart(vec![
            swinnerton_dyer(0, &[2, 3, 5, 7]),
            swinnerton_dyer(0, &[2, 3, 5, -1]),
            swinnerton_dyer(0, &[3, 7]),
        ]);
        assert_taken_apart((-3..4).map(|shift| swinnerton_dyer(shift, &[2, 3, 5])).collect());
    }

    /// Eisenstein's criterion at 2 makes the factors irreducible.
    #[test]
    fn factors_of_any_height_are_found() {
        let mut random = Random::with_seed(1);
        for round in 0..40 {
            let mut draw = |_| {
                let bound = number::UBig::ONE << random.usize(8..150);
                let degree = random.usize(1..9);
                let mut odd = |_| IBig::from(number::random_below(&bound, &mut random)) * 2 + 1;
                let mut g: Vec<IBig> = (0..=degree).map(&mut odd).collect();
                g[..degree].iter_mut().for_each(|c| *c *= if round % 2 == 0 { 2 } else { -2 });
                integral::primitive_part(g)
            };
            assert_taken_apart((0..=round % 7).map(&mut draw).collect());
        }
    }

    /// T^n - c^n has a factor of degree φ(d) for each divisor d of n.
    #[test]
    fn binomials_split_by_the_divisors_of_their_degree() {
        for (n, c) in [(1, 1), (6, 1), (105, 1), (210, 1), (60, 2), (49, 3)] {
            let mut f = vec![IBig::ZERO; n + 1];
            f[0] = -IBig::from(c).pow(n);
            f[n] = IBig::ONE;
            let found = irreducible_factors(f, &Control::default()).unwrap();
            assert_eq!(found.len(), (1..=n).filter(|d| n % d == 0).count());
            assert_eq!(found.iter().map(|g| g.len() - 1).sum::<usize>(), n);
        }
    }
}
