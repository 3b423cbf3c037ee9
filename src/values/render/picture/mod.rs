//! Drawing staircases, fans and plots, and writing a picture as SVG, as PDF or for LaTeX.

mod curves;
mod fans;
mod grids;
mod landmarks;
mod latex;
mod pdf;
mod plots;
mod staircases;
mod survey;
mod svg;
mod tracing;
mod trees;
mod windows;

pub use curves::curves;
pub(crate) use fans::fan_caption;
pub use fans::{Path, fan};
pub use grids::grid;
pub use plots::hilbert_function;
pub use staircases::staircase;
pub use trees::{Mark, tree};

use crate::value::picture::{Colour, Label};
use engine::algebra::{Monomial, Ring};

const INK: Colour = Colour(0x222222);
const FAINT: Colour = Colour(0xd5d8dc);
const BLUE: Colour = Colour(0x1f63b5);
const ORANGE: Colour = Colour(0xd9640a);

/// The shares of red, green and blue.
fn rgb(colour: Colour, between: &str) -> String {
    let [_, shares @ ..] = colour.0.to_be_bytes();
    shares.map(|share| format!("{:.2}", f64::from(share) / 255.0)).join(between)
}

fn plain_label(text: impl ToString) -> Label {
    vec![(text.to_string(), 0)]
}

fn variable_label(ring: &Ring, variable: usize) -> Label {
    monomial_label(ring, ring.variable(variable).lm())
}

fn monomial_label(ring: &Ring, m: &Monomial) -> Label {
    let factor = |(v, exponent): (usize, u32)| {
        let name = engine::algebra::canonical_name(&ring.names()[v]);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let power = if exponent > 1 { exponent.to_string() } else { String::new() };
        [(stem.to_string(), 0), (name[stem.len()..].into(), -1), (power, 1)]
    };
    if m.is_one() {
        plain_label(1)
    } else {
        m.factors().flat_map(factor).filter(|(text, _)| !text.is_empty()).collect()
    }
}
