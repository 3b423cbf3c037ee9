//! Factors and roots over a finite field, in the quickest form of its elements.
//!
//! Modular gcds need these, and factoring over number fields needs those gcds.

use super::binary;
use super::finite::{self, ByDegree};
use super::squarefree::{self, Dense, Powers};
use crate::algebra::univariate::{Binary, BinaryDivisor, Univariate};
use crate::algebra::{Coefficients, Field, Finite, LongModulus, Scalar, with_fast_form};
use crate::control::{Control, Result};

/// The monic irreducible factors with their multiplicities, in no particular order.
pub fn factor(field: &Field, f: &[Scalar], control: &Control) -> Result<Powers> {
    let mut factors = Vec::new();
    let packed = |g: &[Scalar]| Binary::packed(g, &field.zero());
    // The polynomial may be sparse where its squarefree parts are not.
    let multiple = (field.is_binary() && f.len() > 2)
        .then(|| BinaryDivisor::new(&packed(f), control))
        .transpose()?;
    for (part, multiplicity) in squarefree::parts(field, f, control)? {
        let irreducible = match &multiple {
            Some(multiple) => {
                let found = binary::irreducible_factors(packed(&part), multiple, control)?;
                found.iter().map(|g| Univariate::new(field, control).unpacked(g)).collect()
            }
            None => irreducible_factors(field, part, control)?,
        };
        factors.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(factors)
}

/// The irreducible factors of a monic squarefree polynomial.
fn irreducible_factors(field: &Field, f: Dense, control: &Control) -> Result<Vec<Dense>> {
    fn in_form(over: &impl Finite, f: &[Scalar], control: &Control) -> Result<Vec<Dense>> {
        let ring = &Univariate::new(over, control);
        let found = ByDegree::new(ring, &over.encode_all(f))?.factors(ring)?;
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
        Some(p) if p.is_binary() => {
            binary::is_irreducible(&Binary::packed(f, &field.zero()), control)
        }
        Some(p) => finite::is_irreducible(&Univariate::new(&p, control), &p.encode_all(f)),
        None => finite::is_irreducible(&Univariate::new(field, control), f),
    }
}

/// The distinct roots in the field.
pub(crate) fn roots(field: &Field, f: &[Scalar], control: &Control) -> Result<Vec<Scalar>> {
    let Some(p) = field.word_prime() else {
        return finite::roots(&Univariate::new(field, control), f);
    };
    Ok(p.decode_all(&finite::roots(&Univariate::new(&p, control), &p.encode_all(f))?))
}
