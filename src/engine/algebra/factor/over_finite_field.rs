//! Factors and roots over a finite field, in the quickest form of its elements.
//!
//! Modular gcds need these, and factoring over number fields needs those gcds.

use super::{finite, squarefree};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Field, Finite, LongModulus, Scalar, with_fast_form};
use crate::control::{Control, Result};

/// The monic irreducible factors with their multiplicities, in no particular order.
pub fn factor(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<(Vec<Scalar>, usize)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree::parts(field, f, control)? {
        let irreducible = irreducible_factors(field, part, control)?;
        factors.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(factors)
}

/// The irreducible factors of a monic squarefree polynomial.
fn irreducible_factors(
    field: &Field,
    f: Vec<Scalar>,
    control: &Control,
) -> Result<Vec<Vec<Scalar>>> {
    fn in_form(over: &impl Finite, f: &[Scalar], control: &Control) -> Result<Vec<Vec<Scalar>>> {
        let found =
            finite::irreducible_factors(&Univariate::new(over, control), &over.encode_all(f))?;
        Ok(found.iter().map(|g| over.decode_all(g)).collect())
    }
    if f.len() == 2 {
        Ok(vec![f])
    } else if field.word_prime().is_none() && field.extension().is_none() {
        in_form(&LongModulus::new(field.characteristic().clone()), &f, control)
    } else {
        with_fast_form!(field, over => in_form(over, &f, control))
    }
}

pub(crate) fn is_irreducible(field: &Field, f: &[Scalar], control: &Control) -> Result<bool> {
    match field.word_prime() {
        Some(p) => finite::is_irreducible(&Univariate::new(&p, control), &p.encode_all(f)),
        None => finite::is_irreducible(&Univariate::new(field, control), f),
    }
}

/// The distinct roots in the field.
pub(crate) fn roots(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
    match field.word_prime() {
        Some(p) => {
            Ok(p.decode_all(&finite::roots(&Univariate::new(&p, control), &p.encode_all(f))?))
        }
        None => finite::roots(&Univariate::new(field, control), f),
    }
}
