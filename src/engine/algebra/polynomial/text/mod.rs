//! The plain text of algebraic values, which reads back as input.

mod printer;

pub use printer::Printer;

use super::{Polynomial, Ring};
use crate::algebra::{Field, OrderSpec, RationalFunction, Scalar};
use crate::control::Control;
use printer::is_sum;
use std::fmt::{self, Display, Formatter};

/// The items, separated by commas.
pub fn commas<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The text of a value inside a message, cut short if it is long.
pub fn brief(f: &Polynomial) -> String {
    const TERMS: usize = 8;
    const CHARACTERS: usize = 120;
    let text = f.head(TERMS).to_string();
    let is_whole = f.len() <= TERMS && text.len() <= CHARACTERS;
    if is_whole { text } else { text.chars().take(CHARACTERS).chain(" …".chars()).collect() }
}

impl Field {
    /// An element of an extension, as a polynomial in the generator over the prime field.
    pub fn in_generator(&self, value: &Scalar) -> Polynomial {
        self.polynomial_in_generator(self.coordinates(value))
    }

    pub fn polynomial_in_generator(&self, coefficients: Vec<Scalar>) -> Polynomial {
        let name = self.extension().map_or("w", |extension| &extension.generator);
        Polynomial::from_dense(&Ring::univariate(self.prime_field().clone(), name), 0, coefficients)
    }
}

impl Display for Polynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return out.write_str("0");
        }
        let mut text = Vec::new();
        let written =
            Printer::new(self.ring()).terms(self, self.places(), &mut text, &Control::default());
        written.map_err(|_| fmt::Error)?;
        out.write_str(str::from_utf8(&text).map_err(|_| fmt::Error)?)
    }
}

impl Display for RationalFunction {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if let Some(f) = self.as_polynomial() {
            return f.fmt(out);
        }
        let [above, below] = self.displayed_parts().map(|part| part.to_string());
        let above = if is_sum(&above) { format!("({above})") } else { above };
        let below = if below.contains([' ', '*', '/']) { format!("({below})") } else { below };
        write!(out, "{above}/{below}")
    }
}

impl Display for OrderSpec {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut named = |name: &str, ranking: &[String]| match ranking {
            [] => out.write_str(name),
            _ => write!(out, "{name}({})", commas(ranking)),
        };
        match self {
            Self::Lex(ranking) => named("lex", ranking),
            Self::Grlex(ranking) => named("grlex", ranking),
            Self::Grevlex(ranking) => named("grevlex", ranking),
            Self::Block(blocks) => write!(out, "block({})", commas(blocks)),
            Self::Weights(weights, tie) => write!(out, "weights([{}], tie={tie})", commas(weights)),
            Self::Matrix(rows) => {
                let rows = rows.iter().map(|row| format!("[{}]", commas(row)));
                write!(out, "matrix_order([{}])", commas(rows))
            }
        }
    }
}

impl Display for Ring {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut parts = self.names().to_vec();
        if *self.order().spec() != OrderSpec::GREVLEX {
            parts.push(format!("order={}", self.order().spec()));
        }
        if self.degrees().iter().any(|&degree| degree != 1) {
            parts.push(format!("degrees=[{}]", commas(self.degrees())));
        }
        write!(out, "{}[{}]", self.field(), commas(parts))?;
        if self.is_quotient() {
            write!(out, " / ideal({})", commas(self.relations()))?;
        }
        Ok(())
    }
}
