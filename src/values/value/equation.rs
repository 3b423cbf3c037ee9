//! Equations, and the divisors that are written in them.

use engine::solve::Surd;

/// `f = g`, or what `f == g` remembers. `Side` is the type of values.
#[derive(Clone, Debug)]
pub struct Equation<Side> {
    /// Two or more: all scalars, or vectors or matrices.
    pub sides: Vec<Side>,
    /// Whether the sides are equal as they stand.
    pub holds: bool,
    /// Whether it was written with `==`, and so is shown as true or false.
    pub is_comparison: bool,
    /// What the sides divide by as they were written. It may have cancelled in their values.
    pub divisors: Vec<Surd>,
}
