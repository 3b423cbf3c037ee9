//! The built-in functions, with a file for each subject. `table.rs` says how they are written.

mod bases;
mod certainty;
mod components;
mod decimals;
mod derivatives;
mod equations;
mod factors;
mod families;
mod fans;
mod files;
mod finite;
pub(crate) mod help;
mod hilbert;
mod homogeneous;
mod ideals;
mod integers;
mod invariants;
mod lists;
mod maps;
mod matrices;
mod numbers;
mod orders;
mod polynomials;
mod random;
mod resolutions;
mod resultants;
mod rings;
mod selections;
mod sessions;
mod settings;
mod showing;
mod sorts;
mod strings;
mod substitution;
mod table;

use crate::eval::table::Functions;
use std::sync::LazyLock;

/// Neighbours with one title make one area.
pub static FUNCTIONS: LazyLock<Functions> = LazyLock::new(|| {
    Functions::new(&[
        ("Lists and strings", lists::TABLE),
        ("Lists and strings", selections::TABLE),
        ("Lists and strings", strings::TABLE),
        ("Numbers", numbers::TABLE),
        ("Numbers", decimals::TABLE),
        ("Numbers", integers::TABLE),
        ("Rings and orders", rings::TABLE),
        ("Polynomials", polynomials::TABLE),
        ("Polynomials", homogeneous::TABLE),
        ("Polynomials", derivatives::TABLE),
        ("Polynomials", substitution::TABLE),
        ("Divisors and factors", factors::TABLE),
        ("Coefficients and resultants", resultants::TABLE),
        ("Matrices", matrices::TABLE),
        ("Ideals and modules", ideals::TABLE),
        ("Gröbner bases", bases::TABLE),
        ("The Gröbner fan", fans::TABLE),
        ("Maps and subalgebras", maps::TABLE),
        ("Hilbert series", hilbert::TABLE),
        ("Equations and fractions", equations::TABLE),
        ("Dimension zero", finite::TABLE),
        ("Components and singular points", components::TABLE),
        ("Resolutions", resolutions::TABLE),
        ("Invariants", invariants::TABLE),
        ("Random values", random::TABLE),
        ("Certainty", certainty::TABLE),
        ("Showing", showing::TABLE),
        ("Help and settings", settings::TABLE),
        ("Files", files::TABLE),
        ("Sessions", sessions::TABLE),
        ("Families of systems", families::TABLE),
    ])
});

pub fn reference() -> String {
    help::reference(&FUNCTIONS)
}
