//! A finite field inside a larger one, which has enough points to evaluate at.
//!
//! GF(p^km) is built over GF(p), like every field. The generator of GF(p^k) goes to a root of its
//! polynomial there. The way back is linear algebra over GF(p).

use super::nodes::powers;
use crate::algebra::factor::over_finite_field::{is_irreducible, roots};
use crate::algebra::matrix::gauss_jordan;
use crate::algebra::number::UBig;
use crate::algebra::{Coefficients, Column, Field, Polynomial, Ring, Scalar};
use crate::control::{Control, Result, Settings, fixed_random, lock};
use std::sync::{Arc, Mutex};

/// So many enlargements are kept. One with tables of logarithms takes over a megabyte.
const KEPT: usize = 16;

pub(crate) struct Enlargement {
    pub small: Field,
    pub large: Field,
    /// The images of 1, w, w², … for the generator w of the small field.
    basis: Vec<Scalar>,
    /// For each of those, the linear form on coordinates in the large field that finds its share.
    dual_basis: Vec<Vec<Scalar>>,
}

impl Enlargement {
    /// The least extension of a finite field that has so many elements. That may be the field itself.
    pub fn with_at_least(field: &Field, elements: u64, control: &Control) -> Result<Arc<Self>> {
        let size = field.size().expect("only finite fields lack points");
        let degree = (1..).find(|&degree| size.pow(degree) >= UBig::from(elements));
        Self::of_degree(field, degree.expect("the powers grow"), control)
    }

    /// The extension of this degree over a finite field. The latest ones are remembered.
    pub fn of_degree(field: &Field, degree: usize, control: &Control) -> Result<Arc<Self>> {
        static KNOWN: Mutex<Vec<Arc<Enlargement>>> = Mutex::new(Vec::new());
        let fits = |known: &&Arc<Self>| known.small == *field && known.degree() == degree;
        if let Some(known) = lock(&KNOWN).iter().find(fits) {
            return Ok(known.clone());
        }
        // The work is not counted, or a seeded run would depend on what is remembered.
        let settings = Settings { seed: Some(0), ..control.settings() };
        let new = Arc::new(Self::new(field, degree, &control.with_settings(settings))?);
        let mut known = lock(&KNOWN);
        known.insert(0, new.clone());
        known.truncate(KEPT);
        Ok(new)
    }

    fn new(small: &Field, degree: usize, control: &Control) -> Result<Self> {
        let base = small.prime_field();
        let large = match degree {
            1 => small.clone(),
            _ => some_extension(base, degree * small.degree(), control)?,
        };
        let root = match (small.extension(), small.generator()) {
            (_, Some((_, generator))) if degree == 1 => generator,
            (Some(extension), _) => {
                let image = |c: &Scalar| large.element(vec![c.clone()]);
                let modulus: Vec<Scalar> = extension.modulus.iter().map(image).collect();
                roots(&large, &modulus, control)?.swap_remove(0)
            }
            (None, _) => large.one(),
        };
        let basis = powers(&large, &root, small.degree());
        let dual_basis = dual_basis(&large, &basis, control)?;
        Ok(Self { small: small.clone(), large, basis, dual_basis })
    }

    /// The dimension of the large field over the small one.
    pub fn degree(&self) -> usize {
        self.large.degree() / self.small.degree()
    }

    pub fn embed(&self, a: &Scalar) -> Scalar {
        let coordinates = self.small.coordinates(a).into_iter();
        let factors: Vec<Scalar> = coordinates.map(|c| self.large.element(vec![c])).collect();
        self.large.dot(&factors, &self.basis)
    }

    /// The element of the small field with this image, if there is one.
    pub fn restrict(&self, image: &Scalar) -> Option<Scalar> {
        let coordinates = self.large.coordinates(image);
        let share = |form: &Vec<Scalar>| self.small.prime_field().dot(form, &coordinates);
        let a = self.small.element(self.dual_basis.iter().map(share).collect());
        (self.embed(&a) == *image).then_some(a)
    }

    /// The image of `f` in `ring`, which has the same order and the large field.
    pub fn embed_polynomial(&self, f: &Polynomial, ring: &Ring) -> Polynomial {
        let images = f.coefficients().iter().map(|c| self.embed(&c));
        f.with_coefficients(ring, Column::collect(&self.large, images))
    }

    /// The polynomial of `ring`, which has the same order and the small field, with this image.
    pub fn restrict_polynomial(&self, image: &Polynomial, ring: &Ring) -> Option<Polynomial> {
        let coefficients = image.coefficients().iter().map(|c| self.restrict(&c));
        let coefficients = Column::new(&self.small, coefficients.collect::<Option<_>>()?);
        Some(image.with_coefficients(ring, coefficients))
    }
}

/// An extension of a finite prime field. About one in `degree` polynomials is irreducible.
fn some_extension(base: &Field, degree: usize, control: &Control) -> Result<Field> {
    let mut random = fixed_random();
    loop {
        let lower = (0..degree).map(|_| base.random(&mut random));
        let modulus: Vec<Scalar> = lower.chain([base.one()]).collect();
        if is_irreducible(base, &modulus, control)? {
            return base.adjoin("w", &modulus, control);
        }
    }
}

/// Linear forms λᵢ on the coordinates with λᵢ(bⱼ) = δᵢⱼ, for independent elements bⱼ. If the rows of
/// B are their coordinates, elimination takes (B | 1) to the inverse of B's minor at the pivots.
fn dual_basis(field: &Field, basis: &[Scalar], control: &Control) -> Result<Vec<Vec<Scalar>>> {
    let (base, degree) = (field.prime_field(), field.degree());
    let mut rows = Vec::from_iter(basis.iter().map(|b| field.coordinates(b)));
    for (i, row) in rows.iter_mut().enumerate() {
        row.resize(degree + basis.len(), base.zero());
        row[degree + i] = base.one();
    }
    let (_, pivots) = gauss_jordan(base, &mut rows, control)?;
    let mut forms = vec![vec![base.zero(); degree]; basis.len()];
    for (row, pivot) in rows.iter().zip(pivots) {
        forms.iter_mut().zip(&row[degree..]).for_each(|(form, c)| form[pivot] = c.clone());
    }
    Ok(forms)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    #[test]
    fn an_embedding_respects_the_arithmetic_and_is_undone() {
        let mut random = Random::with_seed(1);
        let control = &Control::default();
        for (size, elements) in [(2, 200), (4, 1 << 20), (9, 700), (27, 5), (32003, 1 << 40)] {
            let small = &Field::galois(&size.into(), control).unwrap();
            let enlargement = Enlargement::with_at_least(small, elements, control).unwrap();
            let large = &enlargement.large;
            assert!(large.size() >= Some(elements.into()));
            for _ in 0..20 {
                let [a, b] = [(); 2].map(|()| small.random(&mut random));
                let [x, y] = [&a, &b].map(|c| enlargement.embed(c));
                let image = large.add(&large.mul(&x, &y), &x);
                assert_eq!(enlargement.restrict(&image), Some(small.add(&small.mul(&a, &b), &a)));
                let z = large.random(&mut random);
                let is_fixed = large.power(&z, &small.size().unwrap()) == z;
                assert_eq!(enlargement.restrict(&z).is_some(), is_fixed);
            }
        }
    }
}
