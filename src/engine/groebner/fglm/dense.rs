//! FGLM over a finite field, with dense linear algebra.

use super::quotient::{Product, Quotient};
use super::{LinearMap, kernel, shape};
use crate::algebra::{Insertion, Monomial, Polynomial, Ring};
use crate::control::{Control, Result, Silent, TryVec};
use crate::groebner::simd::{Arithmetic, is_zero, with_arithmetic};

/// The reduced basis in the order of `target`, from a reduced basis with these standard monomials.
pub(in crate::groebner) fn change_order(
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    with_arithmetic!(target.field(), field => {
        let mut quotient = Quotient::new(field, basis, standard);
        match shape::basis_in_shape_position(&mut quotient, target, control)? {
            Some(basis) => Ok(basis),
            None => DenseMap::new(quotient).kernel(target, control),
        }
    })
}

/// Normal forms as a [`LinearMap`], with the multiplication matrices filled in on demand.
pub(super) struct DenseMap<'a, A: Arithmetic> {
    quotient: Quotient<'a, A>,
    /// The image of 1.
    start: Vec<A::Entry>,
    /// For each variable, the rows of its matrix that are known.
    matrices: Vec<Vec<Option<Product<A::Entry>>>>,
    /// Rows with their pivots. After its coordinates, a row has its combination of the images.
    span: Vec<(usize, Vec<A::Entry>)>,
}

impl<'a, A: Arithmetic> DenseMap<'a, A> {
    pub fn new(quotient: Quotient<'a, A>) -> Self {
        let matrices = (0..quotient.ring.arity()).map(|_| Vec::new()).collect();
        let start = quotient.dense(&quotient.ring.one());
        Self { quotient, start, matrices, span: Vec::new() }
    }

    /// The map on the polynomials in one variable, which acts by this matrix.
    pub fn of_powers(quotient: Quotient<'a, A>, matrix: Vec<Product<A::Entry>>) -> Self {
        Self { matrices: vec![matrix.into_iter().map(Some).collect()], ..Self::new(quotient) }
    }

    /// The basis by the FGLM loop, which suits every order and every ideal of dimension zero.
    pub fn kernel(&mut self, target: &Ring, control: &Control) -> Result<Vec<Polynomial>> {
        kernel(target, self, None, &mut Silent, control)
    }

    /// Turns the map into f ↦ NF(f·a), where a has these coordinates. The matrices stay.
    pub fn restarted_from(&mut self, start: Vec<A::Entry>) -> &mut Self {
        self.start = start;
        self.span.clear();
        self
    }
}

impl<A: Arithmetic> LinearMap for DenseMap<'_, A> {
    type Image = Vec<A::Entry>;

    fn image_of_one(&mut self, _: &Control) -> Result<Self::Image> {
        Ok(self.start.clone())
    }

    fn times(&mut self, v: usize, image: &Self::Image, control: &Control) -> Result<Self::Image> {
        let Self { quotient, matrices, .. } = self;
        let matrix = &mut matrices[v];
        matrix.resize_with(image.len(), || None);
        let is_missing = |&i: &usize| matrix[i].is_none() && !is_zero(&image[i]);
        let missing = Vec::from_iter((0..image.len()).filter(is_missing));
        let monomials = missing.iter().map(|&i| quotient.standard[i].times_variable(v));
        let rows = quotient.products(&monomials.try_vec()?, control)?;
        missing.into_iter().zip(rows).for_each(|(i, row)| matrix[i] = Some(row));
        quotient.combination(image, |i| matrix[i].as_ref().expect("it was filled in"), control)
    }

    fn insert(&mut self, image: &Self::Image, control: &Control) -> Result<Insertion> {
        let field = self.quotient.field;
        let size = image.len();
        let mut row = image.clone();
        row.resize(size + self.span.len(), A::Entry::default());
        for (pivot, earlier) in &self.span {
            let factor = row[*pivot].clone();
            if !is_zero(&factor) {
                control.check()?;
                field.subtract_row(&mut row[*pivot..], &factor, earlier);
            }
        }
        let Some(pivot) = row[..size].iter().position(|entry| !is_zero(entry)) else {
            let combination = row[size..].iter().map(|entry| field.scalar(&field.neg(entry)));
            return Ok(Insertion::Dependent(combination.enumerate().rev().collect()));
        };
        row.push(field.one());
        self.span.push((pivot, field.scaled(&row[pivot..], &field.inv(&row[pivot]))));
        Ok(Insertion::Independent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus, OrderSpec};
    use crate::groebner::examples::{cyclic, in_order, katsura, textbook_basis};
    use crate::groebner::monomials::{leads, standard};
    use crate::groebner::simd::{General, Narrow};
    use crate::groebner::{System, fglm};

    /// Both kinds of FGLM give the basis of the textbook's. Returns whether the sparse kind applied.
    fn agrees_with_the_textbook<A: Arithmetic>(field: &A, system: &System) -> bool {
        let control = &Control::default();
        let basis = textbook_basis(system);
        let standard = standard(&system.ring, &leads(&basis), control).unwrap();
        let lex = in_order(system, &OrderSpec::LEX).ring;
        let expected =
            fglm::by_normal_forms(&system.ring, &basis, &lex, None, &mut Silent, control).unwrap();
        let quotient = || Quotient::new(field, &basis, &standard);
        assert_eq!(DenseMap::new(quotient()).kernel(&lex, control).unwrap(), expected);
        // The sparse kind may draw an unlucky form, so it has several tries.
        let sparse = (0..5)
            .find_map(|_| shape::basis_in_shape_position(&mut quotient(), &lex, control).unwrap());
        sparse.inspect(|sparse| assert_eq!(*sparse, expected)).is_some()
    }

    #[test]
    fn every_arithmetic_changes_the_order_alike() {
        let p = Modulus::new(32003);
        let field = Field::modulo(p);
        for (system, is_in_shape_position) in
            [(katsura(4, &field), true), (cyclic(5, &field), false)]
        {
            assert_eq!(agrees_with_the_textbook(&Narrow::new(p), &system), is_in_shape_position);
            assert_eq!(
                agrees_with_the_textbook(&General::new(&field), &system),
                is_in_shape_position
            );
        }
    }
}
