//! Factoring polynomials in one variable.

mod binary;
mod finite;
mod integers;
pub mod multivariate;
mod number_field;
pub(super) mod over_finite_field;
mod rational_roots;
mod squarefree;

pub(crate) use rational_roots::rational_roots;

use super::univariate::integral;
use super::{Coefficients, Field, Polynomial, Ring, Scalar, gcd};
use crate::control::{Arrange, Control, Result, TryVec};
pub(crate) use integers::lattice::{LARGEST_ENTRY, Lattice};
use squarefree::{Dense, Powers};
use std::cmp::Ordering;

/// The monic irreducible factors with their multiplicities, ascending by degree.
pub fn factor(field: &Field, f: &[Scalar], control: &Control) -> Result<Powers> {
    let mut factors = Vec::new();
    if field.is_finite() {
        factors = over_finite_field::factor(field, f, control)?;
    } else {
        for (part, multiplicity) in squarefree_parts(field, f, control)? {
            let irreducible = irreducible_factors(field, part, control)?;
            factors.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
        }
    }
    factors.arrange_by(|(f, _), (g, _)| {
        let mut by_coefficient = f.iter().zip(g).rev().map(|(a, b)| field.compare(a, b));
        f.len().cmp(&g.len()).then(by_coefficient.find(|v| v.is_ne()).unwrap_or(Ordering::Equal))
    });
    Ok(factors)
}

/// The irreducible factors of a monic squarefree polynomial over an infinite field.
fn irreducible_factors(field: &Field, f: Dense, control: &Control) -> Result<Vec<Dense>> {
    if f.len() == 2 {
        Ok(vec![f])
    } else if field.reduces_modulo_primes() {
        let found = integers::irreducible_factors(integral::primitive(&f), control)?;
        Ok(found.iter().map(|g| integral::to_monic(g)).collect())
    } else if let Some(rational) =
        f.iter().map(|c| field.to_rational(c).map(Scalar::from)).collect()
    {
        // The factors over QQ have shorter norms.
        let mut factors = Vec::new();
        for g in irreducible_factors(&Field::rationals(), rational, control)? {
            factors.extend(number_field::irreducible_factors(field, g, control)?);
        }
        Ok(factors)
    } else {
        number_field::irreducible_factors(field, f, control)
    }
}

pub(crate) fn is_irreducible(field: &Field, f: &[Scalar], control: &Control) -> Result<bool> {
    if field.is_finite() {
        over_finite_field::is_irreducible(field, f, control)
    } else {
        Ok(matches!(factor(field, f, control)?[..], [(_, 1)]))
    }
}

/// The distinct roots in the field.
pub(crate) fn roots(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
    if field.is_finite() {
        over_finite_field::roots(field, f, control)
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

/// Monic, squarefree and pairwise coprime gᵢ, with f = c ∏ gᵢ^eᵢ.
pub fn squarefree_parts(field: &Field, f: &[Scalar], control: &Control) -> Result<Powers> {
    if field.is_finite() || field.reduces_modulo_primes() || f.len() <= 2 {
        return squarefree::parts(field, f, control);
    }
    let f = Polynomial::from_dense(&Ring::univariate(field.clone(), "T"), 0, f.to_vec());
    let parts = gcd::squarefree_parts(&f, control)?;
    parts.into_iter().map(|(g, multiplicity)| Ok((g.to_dense()?, multiplicity))).try_vec()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::coefficients::axioms::{draw, examples};
    use crate::algebra::univariate::Univariate;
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

    /// With a primitive ninth root of unity, T^36 - 1 has 18 linear factors and 9 quadratic ones.
    #[test]
    fn roots_of_unity_split_over_their_field() {
        let control = &Control::default();
        let rationals = Field::rationals();
        let ninth = [1, 0, 0, 1, 0, 0, 1].map(|c| rationals.integer(c));
        let field = &rationals.adjoin("w", &ninth, control).unwrap();
        let f = [vec![field.integer(-1)], vec![field.zero(); 35], vec![field.one()]].concat();
        let found = factor(field, &f, control).unwrap();
        let degrees: Vec<_> = found.iter().map(|(g, _)| g.len() - 1).collect();
        assert_eq!(degrees, [vec![1; 18], vec![2; 9]].concat());
        let ring = Univariate::new(field, control);
        assert_eq!(
            found.iter().try_fold(vec![field.one()], |all, (g, _)| ring.mul(&all, g)),
            Ok(f)
        );
    }
}
