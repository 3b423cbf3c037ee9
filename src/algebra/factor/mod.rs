//! Factoring polynomials in one variable.

mod finite;
pub(crate) mod integral;
mod zassenhaus;

use super::dense::{Coefficients, Univariate};
use super::{Echelon, Field, Insertion, Rational, Scalar};
use crate::control::{Control, Result};

type Dense = Vec<Scalar>;

/// The monic irreducible factors with their multiplicities, ascending by degree.
pub(crate) fn factor(
    field: &Field,
    f: &[Scalar],
    control: &Control,
) -> Result<Vec<(Dense, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree_parts(field, f, control)? {
        let irreducible = match field {
            _ if part.len() == 2 => vec![part],
            Field::Prime(p) => {
                let found = finite::irreducible_factors(*p, &residues(&part), control)?;
                found.into_iter().map(|g| g.into_iter().map(Scalar::Residue).collect()).collect()
            }
            Field::Rationals => over_rationals(&part, control)?,
            Field::Number(_) => over_number_field(field, &part, control)?,
        };
        factors.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
    }
    factors.sort_by(|(f, _), (g, _)| {
        let mut by_coefficient = f.iter().zip(g).rev().map(|(a, b)| field.compare(a, b));
        f.len()
            .cmp(&g.len())
            .then(by_coefficient.find(|v| v.is_ne()).unwrap_or(std::cmp::Ordering::Equal))
    });
    Ok(factors)
}

/// The distinct roots in the field.
pub(crate) fn roots(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
    if let Field::Prime(p) = field {
        return Ok(finite::roots(*p, &residues(f), control)?
            .into_iter()
            .map(Scalar::Residue)
            .collect());
    }
    if *field == Field::Rationals {
        let parts = squarefree_parts(field, f, control)?;
        let roots = parts
            .iter()
            .map(|(part, _)| integral::rational_roots(&integral::primitive(part), control));
        return Ok(roots
            .collect::<Result<Vec<_>>>()?
            .concat()
            .into_iter()
            .map(Scalar::Rational)
            .collect());
    }
    let linear = factor(field, f, control)?.into_iter().filter(|(g, _)| g.len() == 2);
    Ok(linear.map(|(g, _)| field.neg(&g[0])).collect())
}

/// Monic, squarefree and pairwise coprime gᵢ, with f = c ∏ gᵢ^eᵢ.
pub(crate) fn squarefree_parts(
    field: &Field,
    f: &[Scalar],
    control: &Control,
) -> Result<Vec<(Dense, usize)>> {
    let ring = Univariate::new(field, control);
    let gcd = |f: &[Scalar], g: &[Scalar]| match field {
        Field::Rationals => Ok(integral::to_monic(&integral::gcd(
            &integral::primitive(f),
            &integral::primitive(g),
            control,
        )?)),
        _ => ring.gcd(f, g),
    };
    let mut parts = Vec::new();
    if f.len() < 2 {
        return Ok(parts);
    }
    let f = ring.monic(f);
    let mut repeated = gcd(&f, &ring.derivative(&f))?;
    let mut at_least = ring.divide(&f, &repeated)?.0;
    for multiplicity in 1.. {
        if at_least.len() < 2 {
            break;
        }
        let more = gcd(&at_least, &repeated)?;
        let exactly = ring.divide(&at_least, &more)?.0;
        parts.extend((exactly.len() > 1).then_some((exactly, multiplicity)));
        repeated = ring.divide(&repeated, &more)?.0;
        at_least = more;
    }
    if repeated.len() > 1 {
        // What is left has derivative zero, so it is a p-th power.
        let p = field.characteristic() as usize;
        let root: Dense = repeated.into_iter().step_by(p).collect();
        parts.extend(squarefree_parts(field, &root, control)?.into_iter().map(|(g, e)| (g, e * p)));
    }
    Ok(parts)
}

fn residues(f: &[Scalar]) -> Vec<u64> {
    f.iter().map(Scalar::residue).collect()
}

fn over_rationals(f: &[Scalar], control: &Control) -> Result<Vec<Dense>> {
    let factors = zassenhaus::irreducible_factors(integral::primitive(f), control)?;
    Ok(factors.iter().map(|g| integral::to_monic(g)).collect())
}

/// Trager's method: when θ = T + s·w generates K[T]/(f) over QQ, the factors of its minimal
/// polynomial over QQ cut out those of the squarefree f.
fn over_number_field(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Dense>> {
    let (Field::Number(extension), Some((_, w))) = (field, field.generator()) else {
        unreachable!("the caller matched a number field")
    };
    let (ring, degree) = (Univariate::new(field, control), extension.minimal_polynomial.len() - 1);
    let dimension = degree * (f.len() - 1);
    for shift in 0.. {
        let theta = [field.mul(&field.integer(shift), &w), field.one()];
        let (mut echelon, mut power) = (Echelon::new(Field::Rationals), vec![field.one()]);
        let mut norm = Vec::new();
        let combination = loop {
            let coordinates = power.iter().enumerate().flat_map(|(i, c)| {
                (i * degree..).zip(c.coordinates().iter().cloned().map(Scalar::Rational))
            });
            if let Insertion::Dependent(combination) =
                echelon.insert(coordinates.collect(), control)?
            {
                break combination;
            }
            norm.push(Scalar::Rational(Rational::ZERO));
            power = ring.mul_mod(&power, &theta, f)?;
        };
        if norm.len() == dimension {
            combination.into_iter().for_each(|(i, c)| norm[i] = field.neg(&c));
            norm.push(field.one());
            let cut = |g: &Dense| ring.gcd(f, &ring.compose_mod(g, &theta, f)?);
            return over_rationals(&norm, control)?.iter().map(cut).collect();
        }
    }
    unreachable!("all but finitely many shifts give a generator")
}
