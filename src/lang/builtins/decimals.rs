//! Numbers shown as decimals.

use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Argument, Sort};
use engine::solve::Approximation;
use values::operations::decimals;
use values::value::Kind;

const SHOWN: Sort<Argument> = Sort::unconverted(
    "a number or a list of numbers",
    ALGEBRAIC_NUMBERS.and(&[Kind::List, Kind::Vector, Kind::Matrix]),
)
.refused_as(Wanted::Described(decimals::WANTED));

functions!(
    /// The same number, shown with `digits=` significant digits, 10 by default. It takes fractions,
    /// square roots, coordinates from `solve`, and lists of them. Arithmetic with the result is
    /// still exact.
    #[example = "decimal(22/7, digits=5)"]
    fn decimal(call: Call, x: SHOWN, digits: Keyword<DIGITS>) {
        let digits = digits.unwrap_or(Approximation::USUAL_DIGITS);
        call.at(&x, decimals::decimal(&x, digits, &call.control))
    }
);
