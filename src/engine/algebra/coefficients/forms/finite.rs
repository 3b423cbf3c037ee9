//! What an algorithm needs of a finite field, and the way from scalars into each form and back.

use super::{LongModulus, Tabled};
use crate::algebra::number::{Modulus, Montgomery, UBig, random_below};
use crate::algebra::{Coefficients, Field, Scalar};
use crate::control::Random;
use std::hash::Hash;

/// A finite field in one of its forms.
pub(crate) trait Finite: Coefficients<Element: Eq + Hash + Send + Sync> + Sync {
    /// The number of elements.
    fn cardinality(&self) -> UBig;
    /// A uniformly random element.
    fn draw(&self, random: &mut Random) -> Self::Element;
    fn encode(&self, scalar: &Scalar) -> Self::Element;
    fn decode(&self, element: &Self::Element) -> Scalar;

    fn encode_all(&self, scalars: &[Scalar]) -> Vec<Self::Element> {
        scalars.iter().map(|scalar| self.encode(scalar)).collect()
    }

    fn decode_all(&self, elements: &[Self::Element]) -> Vec<Scalar> {
        elements.iter().map(|element| self.decode(element)).collect()
    }

    /// The number of elements, or the largest `usize` if there are more.
    fn count(&self) -> usize {
        usize::try_from(self.cardinality()).unwrap_or(usize::MAX)
    }

    fn random_unit(&self, random: &mut Random) -> Self::Element {
        let mut draws = std::iter::repeat_with(|| self.draw(random));
        draws.find(|x| *x != self.zero()).expect("the draws do not end")
    }

    /// So many dot products of a length take about the time of one product modulo a polynomial of
    /// that degree.
    fn dot_products_in_product(&self) -> usize {
        200
    }

    /// The prime and the elements, if those are bare residues, which can be transformed.
    fn as_residues<'a>(&self, _: &'a [Self::Element]) -> Option<(Modulus, &'a [u64])> {
        None
    }
}

/// Evaluates an expression with a name bound to a reference to the fastest form of a finite field.
macro_rules! with_fast_form {
    ($field:expr, $form:ident => $body:expr) => {{
        let $form: &$crate::algebra::Field = $field;
        match (&$form.word_prime(), $form.logarithms()) {
            (Some($form), _) => $body,
            (None, Some($form)) => $body,
            (None, None) => $body,
        }
    }};
}
pub(crate) use with_fast_form;

impl Finite for Field {
    fn cardinality(&self) -> UBig {
        self.size().expect("the caller has asked whether the field is finite")
    }
    fn draw(&self, random: &mut Random) -> Scalar {
        self.random(random)
    }
    fn encode(&self, scalar: &Scalar) -> Scalar {
        scalar.clone()
    }
    fn decode(&self, element: &Scalar) -> Scalar {
        element.clone()
    }
}

impl Finite for Modulus {
    fn cardinality(&self) -> UBig {
        self.get().into()
    }
    fn draw(&self, random: &mut Random) -> u64 {
        random.u64(..self.get())
    }
    fn encode(&self, scalar: &Scalar) -> u64 {
        scalar.word()
    }
    fn decode(&self, residue: &u64) -> Scalar {
        Scalar::from_word(*residue)
    }
    fn as_residues<'a>(&self, residues: &'a [u64]) -> Option<(Modulus, &'a [u64])> {
        Some((*self, residues))
    }
}

impl Finite for Montgomery {
    fn cardinality(&self) -> UBig {
        self.p.cardinality()
    }
    fn draw(&self, random: &mut Random) -> u64 {
        self.p.draw(random)
    }
    fn encode(&self, scalar: &Scalar) -> u64 {
        self.element(scalar.word())
    }
    fn decode(&self, element: &u64) -> Scalar {
        Scalar::from_word(self.residue(*element))
    }
}

/// The modulus has to be prime.
impl Finite for LongModulus {
    fn cardinality(&self) -> UBig {
        self.modulus.clone()
    }
    fn draw(&self, random: &mut Random) -> UBig {
        random_below(&self.modulus, random)
    }
    fn encode(&self, scalar: &Scalar) -> UBig {
        scalar.with_code(UBig::clone)
    }
    fn decode(&self, residue: &UBig) -> Scalar {
        Scalar::from_code(residue.clone())
    }
}

impl Finite for Tabled {
    fn cardinality(&self) -> UBig {
        self.size().into()
    }
    fn draw(&self, random: &mut Random) -> u32 {
        self.of_number(random.u32(..self.size()))
    }
    fn encode(&self, scalar: &Scalar) -> u32 {
        self.logarithm(scalar.word())
    }
    fn decode(&self, logarithm: &u32) -> Scalar {
        Scalar::from_word(self.code(*logarithm))
    }
    fn dot_products_in_product(&self) -> usize {
        if self.is_of_characteristic_two() { 30 } else { 200 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::axioms::examples;
    use crate::algebra::univariate::Univariate;
    use crate::control::Control;

    #[test]
    fn long_products_by_logarithms_are_the_schoolbook_products() {
        let (random, control) = (&mut Random::with_seed(1), &Control::default());
        for over in
            examples().iter().filter(|field| field.degree() > 1).filter_map(Field::logarithms)
        {
            let length = over.fast_division_from();
            let [f, g] =
                [length / 2, length].map(|n| Vec::from_iter((0..n).map(|_| over.draw(random))));
            let expected = Univariate::new(over, control).schoolbook_product(&f, &g).unwrap();
            assert_eq!(over.fast_product(&f, &g, control), Ok(Some(expected)));
        }
    }
}
