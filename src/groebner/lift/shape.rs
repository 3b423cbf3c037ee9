//! The images of a list of polynomials modulo primes, as coefficients of one list of monomials.

use crate::algebra::{Modulus, Monomial, Polynomial};

/// The monomials of each polynomial, as the first prime had them.
pub(crate) struct Shape(pub(super) Vec<Vec<Monomial>>);

/// The coefficients at one prime: for each polynomial, one for each monomial of the shape.
pub(super) struct Residues {
    pub p: Modulus,
    pub values: Vec<Vec<u32>>,
}

impl Shape {
    pub fn of(image: &[Polynomial]) -> Self {
        Self(image.iter().map(|f| f.monomials().cloned().collect()).collect())
    }

    /// The coefficients of the polynomial of this number, if its monomials fit the shape.
    pub fn align<'a>(
        &self,
        number: usize,
        terms: impl Iterator<Item = (u64, &'a Monomial)>,
    ) -> Option<Vec<u32>> {
        let monomials = self.0.get(number)?;
        let mut values = vec![0; monomials.len()];
        let mut at = 0;
        for (residue, m) in terms {
            at +=
                monomials[at..].iter().position(|own| own.address() == m.address() || own == m)?
                    + 1;
            values[at - 1] = residue as u32;
        }
        (values.first() != Some(&0)).then_some(values)
    }

    pub fn values(&self, image: &[Polynomial]) -> Option<Vec<Vec<u32>>> {
        let aligned = |(number, f): (usize, &Polynomial)| {
            self.align(
                number,
                f.terms().iter().map(|term| (term.coefficient.residue(), &term.monomial)),
            )
        };
        image
            .iter()
            .enumerate()
            .map(aligned)
            .collect::<Option<_>>()
            .filter(|_| image.len() == self.0.len())
    }
}
