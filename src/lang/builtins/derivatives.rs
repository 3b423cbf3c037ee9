//! Partial derivatives.

use super::substitution::MADE_OF_POLYNOMIALS;
use super::table::functions;
use crate::eval::call::Sort;
use values::operations::{coerce, derivatives, symbols};
use values::value::{Kind, Kinds};

const SYMBOL: Sort<usize> =
    Sort::new("a variable or a parameter", Kinds::of(&[Kind::Polynomial]), |value, call| {
        symbols::symbol(value, &call.ring()?, coerce::variable, &call.control)
    });

functions!(
    /// The partial derivative by a variable or a parameter, of a polynomial, rational function,
    /// equation, vector or matrix. For a list or an ideal it is the list of those of the items.
    #[example = "diff(x^2/y, y)"]
    #[marks(KeepsPoles)]
    fn diff(call: Call, f: MADE_OF_POLYNOMIALS, x: SYMBOL) {
        let (ring, control) = (&call.ring()?, &call.control);
        derivatives::require_well_defined(ring, &[x], control)?;
        call.at(&f, derivatives::derivative(&f, x, ring, control))
    }
);
