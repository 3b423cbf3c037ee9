//! Numbers the monomials up to a degree without listing them.
//!
//! They ascend by degree, and within a degree they descend in lex. That is the descending lex order
//! of the monomials of exactly that degree, after a first variable of degree 1 has been added to
//! take up the slack.

use crate::algebra::number::UBig;
use crate::algebra::{Monomial, Ring};
use crate::control::{Control, Error, Result};

/// The largest product of the degree and the number of variables, which is the size of the table.
const TABLE_SIZE: u64 = 100_000;

pub(super) struct Monomials {
    /// The degrees of the variables, beginning with that of the added one.
    weights: Vec<usize>,
    /// Entry `[v][d]` counts the monomials of degree d in the variables from v on.
    counts: Vec<Vec<UBig>>,
    degree: usize,
}

impl Monomials {
    pub fn up_to(degree: u64, ring: &Ring, control: &Control) -> Result<Self> {
        if degree.saturating_mul(ring.arity().max(1) as u64) > TABLE_SIZE {
            return Err(Error::too_large("the degree times the number of variables", TABLE_SIZE));
        }
        let degree = degree as usize;
        let weights = Vec::from_iter([1].iter().chain(ring.degrees()).map(|&d| d as usize));
        let mut counts = vec![Vec::from_iter((0..=degree).map(|d| UBig::from(d == 0)))];
        for &weight in weights.iter().rev() {
            control.check()?;
            let mut row = counts[counts.len() - 1].clone();
            for d in weight..=degree {
                row[d] = &row[d] + &row[d - weight];
            }
            counts.push(row);
        }
        counts.reverse();
        Ok(Self { weights, counts, degree })
    }

    pub fn count(&self) -> &UBig {
        &self.counts[0][self.degree]
    }

    /// How many have the highest degree. They are the last ones.
    pub fn count_of_top_degree(&self) -> &UBig {
        &self.counts[1][self.degree]
    }

    /// The monomial with this number, counted from 0.
    pub fn get(&self, mut number: UBig) -> Monomial {
        let (mut exponents, mut degree_left) = (Vec::new(), self.degree);
        for (counts, &weight) in self.counts.iter().zip(&self.weights) {
            // The monomials in which the variable has at least some exponent come before the others.
            let with_at_least = |exponent: usize| &counts[degree_left - exponent * weight];
            let highest = degree_left / weight;
            let (mut exponent, mut too_high) = (0, highest + 1);
            while too_high - exponent > 1 {
                let middle = exponent.midpoint(too_high);
                if number < *with_at_least(middle) { exponent = middle } else { too_high = middle }
            }
            if exponent < highest {
                number -= with_at_least(exponent + 1);
            }
            degree_left -= exponent * weight;
            exponents.push(exponent as u32);
        }
        Monomial::new(0, exponents[1..].iter().copied())
    }
}
