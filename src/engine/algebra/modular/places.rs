//! The residue fields of QQ and of number fields.
//!
//! Modulo a prime that keeps its polynomial squarefree, a number field becomes a product of finite
//! fields. A prime that splits it into copies of GF(p) is by far the cheapest, so one is sought.

use super::primes::{LONG_PRIME_BITS, random_modulus};
use crate::algebra::factor::over_finite_field::factor;
use crate::algebra::univariate::Univariate;
use crate::algebra::{Column, Field, Finite, Modulus, Scalar};
use crate::control::{Control, Random, Result, Settings, TryVec, lock};
use std::sync::{Arc, Mutex};

/// This number over the square of the degree bounds the primes that are tried for one that splits
/// completely. By Chebotarev's theorem, their share is one over the order of the Galois group.
const SEARCH: usize = 1 << 13;
/// The primes of so many fields are remembered, and so many of each.
const KEPT_FIELDS: usize = 16;
const KEPT_PRIMES: usize = 1 << 10;

/// A prime that keeps the polynomial of a field squarefree, with the places above it.
pub(crate) struct Prime {
    pub p: Modulus,
    /// The polynomial of the field modulo p. For QQ it is T.
    minimal: Vec<u64>,
    pub places: Vec<Place>,
}

/// An irreducible factor of the polynomial of the field.
pub(crate) struct Place {
    pub field: Field,
    factor: Vec<u64>,
    /// This is 1 modulo the factor, and 0 modulo the others.
    idempotent: Vec<u64>,
}

/// `None` if p divides a denominator.
fn residues(fractions: &[Scalar], p: Modulus) -> Option<Vec<u64>> {
    fractions.iter().map(|c| c.rational().modulo(p)).collect()
}

impl Prime {
    /// A member of the field's endless sequence of primes.
    pub fn number(field: &Field, index: usize, control: &Control) -> Result<Arc<Self>> {
        static KNOWN: Mutex<Vec<(Field, Vec<Arc<Prime>>)>> = Mutex::new(Vec::new());
        let place = |known: &[(Field, _)]| known.iter().position(|(other, _)| other == field);
        {
            let known = lock(&KNOWN);
            if let Some(prime) = place(&known).and_then(|i| known[i].1.get(index)) {
                return Ok(prime.clone());
            }
        }
        // The work is not counted, or a seeded run would depend on what is remembered.
        let control = control.with_settings(Settings { seed: Some(0), ..control.settings() });
        let prime = Arc::new(Self::search(field, &mut Random::with_seed(index as u64), &control)?);
        let mut known = lock(&KNOWN);
        let i = place(&known).unwrap_or_else(|| {
            known.truncate(KEPT_FIELDS - 1);
            known.insert(0, (field.clone(), Vec::new()));
            0
        });
        if known[i].1.len() == index && index < KEPT_PRIMES {
            known[i].1.push(prime.clone());
        }
        Ok(prime)
    }

    fn search(field: &Field, random: &mut Random, control: &Control) -> Result<Self> {
        let mut patience = SEARCH / field.degree().pow(2);
        loop {
            let p = random_modulus(LONG_PRIME_BITS, random);
            let ring = Univariate::new(&p, control);
            let minimal = field
                .extension()
                .map_or(Some(vec![0, 1]), |extension| residues(&extension.modulus, p));
            let Some(minimal) = minimal else { continue };
            patience = patience.saturating_sub(1);
            let splits = || ring.pow_mod(&[0, 1], &p.get().into(), &minimal).map(|x| x == [0, 1]);
            if minimal.len() > 2 && patience > 0 && !splits()? {
                continue;
            }
            let base = Field::modulo(p);
            let factors = factor(&base, &p.decode_all(&minimal), control)?;
            if factors.iter().any(|&(_, multiplicity)| multiplicity > 1) {
                continue;
            }
            let place = |(factor, _): &(Vec<Scalar>, usize)| {
                let is_linear = factor.len() == 2;
                let field =
                    if is_linear { base.clone() } else { base.adjoin("w", factor, control)? };
                let factor = p.encode_all(factor);
                let others = ring.divide(&minimal, &factor)?.0;
                let inverse = ring.inverse_mod(&others, &factor)?.expect("the factors are coprime");
                Ok(Place { field, factor, idempotent: ring.mul(&others, &inverse)? })
            };
            let places = factors.iter().map(place).try_vec()?;
            return Ok(Self { p, minimal, places });
        }
    }

    /// The images of some elements at a place, unless p divides a denominator.
    pub fn reduce(
        &self,
        field: &Field,
        elements: &Column,
        place: &Place,
        control: &Control,
    ) -> Result<Option<Column>> {
        if field.reduces_modulo_primes() {
            return Ok(elements.residues(self.p).map(Column::from_words));
        }
        let ring = Univariate::new(&self.p, control);
        let mut images = Vec::with_capacity(elements.len());
        for c in elements.iter() {
            let Some(coordinates) = residues(&field.coordinates(&c), self.p) else {
                return Ok(None);
            };
            let rest = ring.rem(&ring.trimmed(coordinates), &place.factor)?;
            images.push(place.field.element(self.p.decode_all(&rest)));
        }
        Ok(Some(Column::new(&place.field, images)))
    }

    /// The coordinates modulo p of some elements, one element after another, from their images at
    /// each place.
    pub fn combine(&self, images: &[Vec<Scalar>], control: &Control) -> Result<Vec<u64>> {
        let degree = self.minimal.len() - 1;
        if degree == 1 {
            return Ok(self.p.encode_all(&images[0]));
        }
        let ring = Univariate::new(&self.p, control);
        let mut all = Vec::with_capacity(degree * images[0].len());
        for i in 0..images[0].len() {
            let mut sum = Vec::new();
            for (place, image) in self.places.iter().zip(images) {
                let coordinates = self.p.encode_all(&place.field.coordinates(&image[i]));
                sum = ring.add(&sum, &ring.mul(&coordinates, &place.idempotent)?);
            }
            all.extend(ring.rem(&sum, &self.minimal)?);
            all.resize((i + 1) * degree, 0);
        }
        Ok(all)
    }
}
