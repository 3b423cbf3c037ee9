//! Factors and roots over a finite field, in the quickest form of its elements.
//!
//! Modular gcds need these, and factoring over number fields needs those gcds.

use super::finite::{self, Tabled};
use super::residues::Residues;
use super::squarefree::{self, residues, scalars};
use crate::algebra::univariate::{Dense, Univariate};
use crate::algebra::{Field, Scalar};
use crate::control::{Control, Result};

/// The monic irreducible factors with their multiplicities, in no particular order.
pub fn factor(
    field: &Field,
    f: &[Scalar],
    control: &Control,
) -> Result<Vec<(Dense<Field>, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree::parts(field, f, control)? {
        let irreducible = irreducible_factors(field, part, control)?;
        factors.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(factors)
}

/// Those of a monic squarefree polynomial.
fn irreducible_factors(
    field: &Field,
    f: Dense<Field>,
    control: &Control,
) -> Result<Vec<Dense<Field>>> {
    if f.len() == 2 {
        Ok(vec![f])
    } else if let Some(p) = field.word_prime() {
        let found = finite::irreducible_factors(&Univariate::new(&p, control), &residues(&f))?;
        Ok(found.into_iter().map(scalars).collect())
    } else if let Some(tabled) = Tabled::new(field) {
        let ring = Univariate::new(&tabled, control);
        let found = finite::irreducible_factors(&ring, &tabled.logarithms(&f))?;
        Ok(found.iter().map(|g| tabled.scalars(g)).collect())
    } else if field.extension().is_none() {
        let long = Residues::new(field.characteristic().clone());
        let numbers = f.iter().filter_map(|c| field.to_rational(c));
        let f: Vec<_> = numbers.map(|c| long.of(&c.numerator())).collect();
        let found = finite::irreducible_factors(&Univariate::new(&long, control), &f)?;
        let scalars =
            |g: Dense<Residues>| g.into_iter().map(|c| field.long_integer(&c.into())).collect();
        Ok(found.into_iter().map(scalars).collect())
    } else {
        finite::irreducible_factors(&Univariate::new(field, control), &f)
    }
}

pub(crate) fn is_irreducible(field: &Field, f: &[Scalar], control: &Control) -> Result<bool> {
    match field.word_prime() {
        Some(p) => finite::is_irreducible(&Univariate::new(&p, control), &residues(f)),
        None => finite::is_irreducible(&Univariate::new(field, control), f),
    }
}

/// The distinct roots in the field.
pub(crate) fn roots(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
    match field.word_prime() {
        Some(p) => finite::roots(&Univariate::new(&p, control), &residues(f)).map(scalars),
        None => finite::roots(&Univariate::new(field, control), f),
    }
}
