//! Factoring polynomials in any number of variables.

use crate::algebra::{Polynomial, Unfolding};
use crate::control::{Control, Error, Result};

/// The monic irreducible factors with their multiplicities, in no particular order.
pub(crate) fn factor(f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, usize)>> {
    if let Some(unfolding) = Unfolding::of(f.ring()) {
        return unfolding.fold_factors(factor(&unfolding.cleared(f, control)?, control)?, control);
    }
    match f.support()[..] {
        [] => Ok(Vec::new()),
        [x] => {
            let factors = super::factor(f.field(), &f.to_dense()?, control)?;
            Ok(factors
                .into_iter()
                .map(|(g, e)| (Polynomial::from_dense(f.ring(), x, g), e))
                .collect())
        }
        _ => Err(Error::invalid("factor takes a polynomial in one variable")),
    }
}
