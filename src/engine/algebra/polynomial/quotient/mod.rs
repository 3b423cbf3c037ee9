//! The quotient of a division that is expected to leave no remainder.
//!
//! | coefficients | dividend | method |
//! |---|---|---|
//! | integers or residues of a word ([`words`]) | dense | in one variable ([`dense`]) |
//! | | sparse | term by term ([`sparse`]) |
//! | long integers | dense | the same modulo primes ([`modular`]) |
//! | any others | dense | by products of whole layers ([`layers`]) |
//! | | sparse | the division with remainder |

mod dense;
mod layers;
mod modular;
mod sparse;
mod words;

use super::Polynomial;
use super::division::{Goal, reduce};
use crate::algebra::monomials::{Packed, Stop};
use crate::control::{Control, Result, Silent};

impl Polynomial {
    /// The quotient by a polynomial other than zero, if division leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        match self.quotient_on_words(divisor, control) {
            Ok(quotient) => return Ok(quotient),
            Err(Stop::Error(error)) => return Err(error),
            Err(Stop::Overflow) => {}
        }
        if let Some(row) = self.layering(divisor) {
            return self.quotient_by_layers(divisor, row, control);
        }
        let divisors = std::slice::from_ref(divisor);
        let mut division = reduce(self, divisors, Goal::ExactQuotients, &mut Silent, control)?;
        Ok(division.quotients.pop().filter(|_| division.remainder.is_zero()))
    }

    /// It overflows if the coefficients or the monomials turn out to need more room.
    fn quotient_on_words(&self, g: &Self, control: &Control) -> Packed<Option<Self>> {
        if self.width().has_positions || g.width().has_positions || g.is_zero() {
            return Err(Stop::Overflow);
        }
        let directly = || {
            let (divisor, dividend) = words::Divisor::new(self, g).ok_or(Stop::Overflow)?;
            match dense::Kronecker::new(self, g) {
                Some(code) => code.quotient([self, g], dividend, &divisor, control),
                None => sparse::quotient([self, g], dividend, &divisor, control),
            }
        };
        match directly() {
            Err(Stop::Overflow) => modular::quotient([self, g], control),
            outcome => outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomial::testing::{Shape, rings};
    use crate::algebra::{Field, Modulus};
    use crate::control::Random;

    #[test]
    fn a_product_is_undone_and_its_neighbour_is_refused() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        let mut layered = 0;
        for ring in rings().iter().filter(|ring| ring.field().degree() == 1) {
            for (terms, exponent, bits) in [(5, 9, 9), (5, 9, 60), (400, 5, 9), (400, 5, 70)] {
                let shape = Shape { terms, variables: 4, exponent, bits, rank: 1 };
                let f =
                    Shape { terms: terms / 5 + 2, exponent: 1, ..shape }.draw(ring, &mut random);
                let g =
                    shape.draw(ring, &mut random).add(&ring.variable(0).pow(10, control).unwrap());
                let product = f.mul(&g, control).unwrap();
                layered += usize::from(product.layering(&g).is_some());
                assert_eq!(product.exact_quotient(&g, control), Ok(Some(f)), "{ring}");
                assert_eq!(
                    product.add(&ring.one()).exact_quotient(&g, control),
                    Ok(None),
                    "{ring}"
                );
            }
        }
        assert!(layered > 3);
    }

    #[test]
    fn dense_quotients_are_exact_and_carries_are_refused() {
        let mut random = Random::with_seed(2);
        let control = &Control::default();
        let plain = &rings()[0];
        for ring in [plain.clone(), plain.with_field(Field::modulo(Modulus::new(32003)))] {
            for (variables, exponent, terms) in [(1, 90, 200), (2, 9, 100), (3, 4, 100)] {
                let shape = Shape { terms, variables, exponent, bits: 12 * variables, rank: 1 };
                let [f, g] = [(); 2].map(|()| shape.draw(&ring, &mut random));
                let product = f.mul(&g, control).unwrap();
                assert_eq!(product.exact_quotient(&g, control), Ok(Some(f)));
                assert_eq!(product.add(&ring.one()).exact_quotient(&g, control), Ok(None));
            }
            // In one variable, y - 1 divides x - 1.
            let [x, y] = [0, 1].map(|v| ring.variable(v));
            let dense = x.add(&y).add(&ring.one()).pow(10, control).unwrap();
            let f = dense.mul(&x.sub(&ring.one()), control).unwrap();
            assert_eq!(f.exact_quotient(&y.sub(&ring.one()), control), Ok(None));
        }
    }
}
