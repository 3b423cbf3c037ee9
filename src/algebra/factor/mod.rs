//! Factoring polynomials in one variable.

mod finite;
mod integers;
pub(crate) mod multivariate;
mod rational_roots;

pub(crate) use finite::Tabled;
pub(crate) use rational_roots::rational_roots;

use super::univariate::{Univariate, integral};
use super::{Coefficients, Echelon, Field, Insertion, Scalar};
use crate::control::{Control, Result};
use std::cmp::Ordering;

type Dense = Vec<Scalar>;

/// The monic irreducible factors with their multiplicities, ascending by degree.
pub(crate) fn factor(
    field: &Field,
    f: &[Scalar],
    control: &Control,
) -> Result<Vec<(Dense, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree_parts(field, f, control)? {
        let irreducible = irreducible_factors(field, part, control)?;
        factors.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
    }
    factors.sort_by(|(f, _), (g, _)| {
        let mut by_coefficient = f.iter().zip(g).rev().map(|(a, b)| field.compare(a, b));
        f.len().cmp(&g.len()).then(by_coefficient.find(|v| v.is_ne()).unwrap_or(Ordering::Equal))
    });
    Ok(factors)
}

/// Those of a monic squarefree polynomial.
fn irreducible_factors(field: &Field, f: Dense, control: &Control) -> Result<Vec<Dense>> {
    if f.len() == 2 {
        Ok(vec![f])
    } else if let Some(p) = field.word_prime() {
        let found = finite::irreducible_factors(&Univariate::new(&p, control), &residues(&f))?;
        Ok(found.into_iter().map(scalars).collect())
    } else if let Some(tabled) = finite::Tabled::new(field) {
        let found = finite::irreducible_factors(
            &Univariate::new(&tabled, control),
            &tabled.logarithms(&f),
        )?;
        Ok(found.iter().map(|g| tabled.scalars(g)).collect())
    } else if field.is_finite() {
        finite::irreducible_factors(&Univariate::new(field, control), &f)
    } else if field.reduces_modulo_primes() {
        let found = integers::irreducible_factors(integral::primitive(&f), control)?;
        Ok(found.iter().map(|g| integral::to_monic(g)).collect())
    } else {
        let (_, generator) = field.generator().expect("no method factors over this field");
        by_norm(field, &generator, &f, control)
    }
}

pub(crate) fn is_irreducible(field: &Field, f: &[Scalar], control: &Control) -> Result<bool> {
    if let Some(p) = field.word_prime() {
        finite::is_irreducible(&Univariate::new(&p, control), &residues(f))
    } else if field.is_finite() {
        finite::is_irreducible(&Univariate::new(field, control), f)
    } else {
        Ok(matches!(factor(field, f, control)?[..], [(_, 1)]))
    }
}

/// The distinct roots in the field.
pub(crate) fn roots(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
    if let Some(p) = field.word_prime() {
        finite::roots(&Univariate::new(&p, control), &residues(f)).map(scalars)
    } else if field.is_finite() {
        finite::roots(&Univariate::new(field, control), f)
    } else if field.reduces_modulo_primes() {
        let mut roots = Vec::new();
        for (part, _) in squarefree_parts(field, f, control)? {
            roots.extend(rational_roots(&integral::primitive(&part), control)?);
        }
        Ok(roots.into_iter().map(Scalar::from).collect())
    } else {
        let linear = factor(field, f, control)?.into_iter().filter(|(g, _)| g.len() == 2);
        Ok(linear.map(|(g, _)| field.neg(&g[0])).collect())
    }
}

/// The monic greatest common divisor, by the best method that the field allows.
fn gcd(field: &Field, f: &[Scalar], g: &[Scalar], control: &Control) -> Result<Dense> {
    if let Some(p) = field.word_prime() {
        Univariate::new(&p, control).gcd(&residues(f), &residues(g)).map(scalars)
    } else if field.reduces_modulo_primes() {
        let [f, g] = [f, g].map(integral::primitive);
        Ok(integral::to_monic(&integral::gcd(&f, &g, control)?))
    } else {
        Univariate::new(field, control).gcd(f, g)
    }
}

/// Monic, squarefree and pairwise coprime gᵢ, with f = c ∏ gᵢ^eᵢ.
pub(crate) fn squarefree_parts(
    field: &Field,
    f: &[Scalar],
    control: &Control,
) -> Result<Vec<(Dense, usize)>> {
    let ring = Univariate::new(field, control);
    let mut parts = Vec::new();
    if f.len() < 2 {
        return Ok(parts);
    }
    let f = ring.monic(f);
    let mut repeated = gcd(field, &f, &ring.derivative(&f), control)?;
    let mut at_least = ring.divide(&f, &repeated)?.0;
    for multiplicity in 1.. {
        if at_least.len() < 2 {
            break;
        }
        let more = gcd(field, &at_least, &repeated, control)?;
        let exactly = ring.divide(&at_least, &more)?.0;
        parts.extend((exactly.len() > 1).then_some((exactly, multiplicity)));
        repeated = ring.divide(&repeated, &more)?.0;
        at_least = more;
    }
    if repeated.len() > 1 {
        // What is left has derivative zero, so it is a p-th power.
        let p = usize::try_from(field.characteristic()).expect("it divides the degree");
        let root: Dense = repeated.iter().step_by(p).map(|c| field.inverse_frobenius(c)).collect();
        parts.extend(squarefree_parts(field, &root, control)?.into_iter().map(|(g, e)| (g, e * p)));
    }
    Ok(parts)
}

fn residues(f: &[Scalar]) -> Vec<u64> {
    f.iter().map(Scalar::word).collect()
}

fn scalars(f: Vec<u64>) -> Dense {
    f.into_iter().map(Scalar::from_word).collect()
}

/// Trager's method in characteristic zero: when θ = T + s·w generates K[T]/(f) over the prime
/// field, the factors of its minimal polynomial there cut out those of the squarefree f.
fn by_norm(field: &Field, w: &Scalar, f: &[Scalar], control: &Control) -> Result<Vec<Dense>> {
    let ring = Univariate::new(field, control);
    let base = field.prime_field();
    let dimension = field.degree() * (f.len() - 1);
    for shift in 0.. {
        let theta = [field.mul(&field.integer(shift), w), field.one()];
        let mut echelon = Echelon::new(base.clone());
        let mut power = vec![field.one()];
        let mut norm = Vec::new();
        let combination = loop {
            let coordinates = power
                .iter()
                .enumerate()
                .flat_map(|(i, c)| (i * field.degree()..).zip(field.coordinates(c)));
            if let Insertion::Dependent(combination) =
                echelon.insert(coordinates.collect(), control)?
            {
                break combination;
            }
            norm.push(base.zero());
            power = ring.mul_mod(&power, &theta, f)?;
        };
        if norm.len() == dimension {
            for (i, c) in combination {
                norm[i] = base.neg(&c);
            }
            norm.push(base.one());
            let cut = |g: &Dense| ring.gcd(f, &ring.compose_mod(g, &theta, f)?);
            return irreducible_factors(base, norm, control)?.iter().map(cut).collect();
        }
    }
    unreachable!("all but finitely many shifts give a generator")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::coefficients::axioms::{draw, examples};
    use crate::control::Random;

    #[test]
    fn factors_multiply_out_and_are_irreducible_over_every_field() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for field in examples().iter().filter(|field| field.degree() < 21 || field.degree() > 22) {
            let ring = Univariate::new(field, control);
            let product = |factors: &[(Dense, usize)]| {
                let all = factors.iter().flat_map(|(g, e)| std::iter::repeat_n(g, *e));
                all.fold(vec![field.one()], |product, g| ring.mul(&product, g).unwrap())
            };
            let mut monic = |degree: usize| -> Dense {
                (0..degree).map(|_| draw(field, &mut random)).chain([field.one()]).collect()
            };
            let given = [(monic(1), 1), (monic(1), 6), (monic(2), 1), (monic(2), 1)];
            let f = product(&given);
            let found = factor(field, &f, control).unwrap();
            assert_eq!(product(&found), f, "{field}");
            assert!(found.iter().all(|(g, _)| is_irreducible(field, g, control) == Ok(true)));
            let roots = roots(field, &f, control).unwrap();
            assert_eq!(roots.len(), found.iter().filter(|(g, _)| g.len() == 2).count(), "{field}");
            assert!(roots.contains(&field.neg(&given[1].0[0])), "{field}");
        }
    }
}
