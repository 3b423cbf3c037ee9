//! Multiplication by an element t, as an operator on a quotient of dimension zero over a finite field.

use super::dense::DenseMap;
use super::quotient::{Product, Quotient};
use super::{LinearMap, kernel, shape};
use crate::algebra::{Insertion, Monomial, Polynomial, Ring};
use crate::control::{Control, Result, Silent};
use crate::groebner::simd::{Arithmetic, with_arithmetic};

/// From this degree on, a sparse run that may fail is worth trying first.
const SPARSE_FROM: usize = 200;

/// The powers of t, as a [`LinearMap`] on the polynomials in one variable.
struct Powers<'a, A: Arithmetic> {
    map: DenseMap<'a, A>,
    matrix: Vec<Product<A::Entry>>,
}

impl<'a, A: Arithmetic> Powers<'a, A> {
    fn new(mut quotient: Quotient<'a, A>, t: &Polynomial, control: &Control) -> Result<Self> {
        let matrix = shape::multiplication(&mut quotient, t, control)?;
        Ok(Self { map: DenseMap::new(quotient), matrix })
    }
}

impl<A: Arithmetic> LinearMap for Powers<'_, A> {
    type Image = Vec<A::Entry>;

    fn image_of_one(&mut self, control: &Control) -> Result<Self::Image> {
        self.map.image_of_one(control)
    }

    fn times(&mut self, _: usize, image: &Self::Image, control: &Control) -> Result<Self::Image> {
        self.map.quotient.combination(image, |i| &self.matrix[i], control)
    }

    fn insert(&mut self, image: &Self::Image, control: &Control) -> Result<Insertion> {
        self.map.insert(image, control)
    }
}

/// That of t, in the ring `line`. The basis is reduced and has these standard monomials.
pub(in crate::groebner) fn minimal_polynomial(
    basis: &[Polynomial],
    standard: &[Monomial],
    t: &Polynomial,
    line: &Ring,
    control: &Control,
) -> Result<Polynomial> {
    with_arithmetic!(line.field(), field => {
        let mut quotient = Quotient::new(field, basis, standard);
        if standard.len() >= SPARSE_FROM
            && let Some(found) = shape::coordinates(&mut quotient, t, control)?
        {
            return Ok(Polynomial::from_dense(line, 0, found.minimal.iter().map(|c| field.scalar(c))));
        }
        let mut powers = Powers::new(quotient, t, control)?;
        Ok(kernel(line, &mut powers, None, &mut Silent, control)?.remove(0))
    })
}

/// For each polynomial g in one variable, the reduced basis of I : g(t).
pub(in crate::groebner) fn quotients(
    basis: &[Polynomial],
    standard: &[Monomial],
    t: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    with_arithmetic!(t.field(), field => {
        annihilators(Quotient::new(field, basis, standard), t, divisors, control)
    })
}

fn annihilators<A: Arithmetic>(
    quotient: Quotient<A>,
    t: &Polynomial,
    divisors: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    let (field, ring) = (quotient.field, quotient.ring);
    let mut powers = Powers::new(quotient, t, control)?;
    let divisors: Vec<_> = divisors.iter().map(Polynomial::to_dense).collect::<Result<_>>()?;
    let mut power = powers.image_of_one(control)?;
    let mut values = vec![vec![A::Entry::default(); power.len()]; divisors.len()];
    for k in 0..divisors.iter().map(Vec::len).max().unwrap_or(0) {
        for (value, divisor) in values.iter_mut().zip(&divisors) {
            if let Some(c) = divisor.get(k) {
                field.subtract_row(value, &field.neg(&field.entry(c)), &power);
            }
        }
        power = powers.times(0, &power, control)?;
    }
    let annihilator = |value| {
        powers.map.restart_from(value);
        kernel(ring, &mut powers.map, None, &mut Silent, control)
    };
    values.into_iter().map(annihilator).collect()
}
