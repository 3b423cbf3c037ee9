//! The images of a list of polynomials modulo primes, as coefficients of one list of monomials.

use crate::algebra::monomials::Packing;
use crate::algebra::{Coefficients, Modulus, Polynomial, Scalar};

/// The image at the first prime, which gives the monomials of each polynomial.
pub struct Shape(pub Vec<Polynomial>);

/// The coefficients at one prime: for each polynomial, one for each monomial of the shape.
pub(super) struct Residues {
    pub p: Modulus,
    pub values: Vec<Vec<u32>>,
}

fn residues_of(f: &Polynomial) -> Vec<u32> {
    f.coefficients().words().iter().map(|&residue| residue as u32).collect()
}

impl Shape {
    /// The coefficients of all polynomials over any field in one list, if their monomials fit.
    pub fn scalars(&self, image: &[Polynomial]) -> Option<Vec<Scalar>> {
        if image.len() != self.0.len() {
            return None;
        }
        let mut all = Vec::new();
        for (number, f) in image.iter().enumerate() {
            // Places from 1 on stand in for the coefficients.
            for place in self.align(number, f.packing(), (1..).zip(f.packed()))? {
                let index = (place as usize).checked_sub(1);
                all.push(index.map_or_else(|| f.field().zero(), |i| f.coefficients().get(i)));
            }
        }
        Some(all)
    }

    /// The coefficients of the polynomial of this number, if its monomials fit the shape.
    fn align<'a>(
        &self,
        number: usize,
        packing: &Packing,
        terms: impl Iterator<Item = (u64, &'a [u64])>,
    ) -> Option<Vec<u32>> {
        let first = self.0.get(number)?;
        let model = first.packing();
        let is_same = |a: &[u64], b: &[u64]| {
            if model.width == packing.width {
                return a.iter().eq(b);
            }
            model.exponents(a).eq(packing.exponents(b)) && model.position(a) == packing.position(b)
        };
        let mut values = vec![0; first.len()];
        let mut places = first.packed().zip(&mut values);
        for (residue, m) in terms {
            *places.find(|(place, _)| is_same(place, m))?.1 = residue as u32;
        }
        (values.first() != Some(&0)).then_some(values)
    }

    /// The coefficients at the first prime.
    pub(super) fn first_values(&self) -> Vec<Vec<u32>> {
        self.0.iter().map(residues_of).collect()
    }

    pub(super) fn residues(&self, p: Modulus, image: Vec<Polynomial>) -> Option<Residues> {
        self.values(&image).map(|values| Residues { p, values })
    }

    pub fn values(&self, image: &[Polynomial]) -> Option<Vec<Vec<u32>>> {
        if image.len() != self.0.len() {
            return None;
        }
        let aligned = |(number, f): (usize, &Polynomial)| {
            if f.has_monomials_of(&self.0[number]) {
                return Some(residues_of(f));
            }
            let residues = f.coefficients().words().iter().copied();
            self.align(number, f.packing(), residues.zip(f.packed()))
        };
        image.iter().enumerate().map(aligned).collect()
    }
}
