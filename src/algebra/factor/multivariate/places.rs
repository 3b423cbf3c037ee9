//! The residue fields of QQ or of a number field QQ[w]/(m) at a prime p.
//!
//! Where m has no multiple factor modulo p, GF(p)[w]/(m) is the product of the fields GF(p)[w]/(h)
//! for its factors h. For QQ itself m is w.

use crate::algebra::number::primes::random_prime;
use crate::algebra::univariate::Univariate;
use crate::algebra::{Column, Field, Modulus, Scalar, factor};
use crate::control::{Control, Result};

/// One such prime mostly holds the coefficients, and hardly any point is unlucky for it.
const PRIME_BITS: u32 = 62;
/// So many primes are searched for one at which m splits, since prime fields are the quickest. The
/// share of such primes is one over the order of the Galois group.
const CANDIDATES: usize = 100;

/// One residue field.
pub(super) struct Place {
    pub field: Field,
    modulus: Vec<u64>,
    /// The element that is 1 here and 0 at the other places.
    idempotent: Vec<u64>,
}

/// A prime with all its places, ascending by degree.
pub(super) struct Prime {
    pub p: Modulus,
    modulus: Vec<u64>,
    pub places: Vec<Place>,
}

fn residues(numbers: &[Scalar], p: Modulus) -> Option<Vec<u64>> {
    numbers.iter().map(|c| c.rational().modulo(p)).collect()
}

fn scalars(residues: &[u64]) -> Vec<Scalar> {
    residues.iter().copied().map(Scalar::from_word).collect()
}

fn words(scalars: &[Scalar]) -> Vec<u64> {
    scalars.iter().map(Scalar::word).collect()
}

impl Prime {
    pub fn draw(field: &Field, control: &Control) -> Result<Self> {
        let random = &mut control.random();
        let mut candidates = Vec::new();
        while candidates.len() < CANDIDATES {
            let p = Modulus::new(random_prime(PRIME_BITS, random));
            let modulus =
                field.extension().map_or(Some(vec![0, 1]), |own| residues(&own.modulus, p));
            let Some(modulus) = modulus else { continue };
            let factors = factor::factor(&Field::modulo(p), &scalars(&modulus), control)?;
            let has_split = factors.len() == field.degree();
            if factors.iter().all(|&(_, multiplicity)| multiplicity == 1) {
                candidates.push((p, modulus, factors));
            }
            if has_split {
                break;
            }
        }
        let best = candidates.into_iter().max_by_key(|(_, _, factors)| factors.len());
        let (p, modulus, factors) = best.expect("the search ends with a candidate");
        let places = factors.iter().map(|(h, _)| Place::new(p, h, &modulus, control));
        Ok(Self { p, places: places.collect::<Result<_>>()?, modulus })
    }

    /// The images of elements of `source` at a place, unless p divides a denominator.
    pub fn reduce(
        &self,
        source: &Field,
        elements: &Column,
        place: &Place,
        control: &Control,
    ) -> Result<Option<Column>> {
        if source.reduces_modulo_primes() {
            return Ok(elements.residues(self.p).map(Column::from_words));
        }
        let ring = Univariate::new(&self.p, control);
        let mut images = Vec::new();
        for c in elements.iter() {
            let Some(own) = residues(&source.coordinates(&c), self.p) else { return Ok(None) };
            let rest = ring.rem(&ring.trimmed(own), &place.modulus)?;
            images.push(place.field.element(scalars(&rest)));
        }
        Ok(Some(Column::new(&place.field, images)))
    }

    /// The coordinates modulo p of one element after another, from their images at each place.
    pub fn combine(&self, images: &[Vec<Scalar>], control: &Control) -> Result<Vec<u64>> {
        let ring = Univariate::new(&self.p, control);
        let mut coordinates = Vec::new();
        for i in 0..images[0].len() {
            let mut sum = Vec::new();
            for (place, own) in self.places.iter().zip(images) {
                let value = words(&place.field.coordinates(&own[i]));
                sum = ring.add(&sum, &ring.mul(&value, &place.idempotent)?);
            }
            coordinates.extend(ring.rem(&sum, &self.modulus)?);
            coordinates.resize((i + 1) * (self.modulus.len() - 1), 0);
        }
        Ok(coordinates)
    }
}

impl Place {
    fn new(p: Modulus, factor: &[Scalar], product: &[u64], control: &Control) -> Result<Self> {
        let base = Field::modulo(p);
        let field = if factor.len() == 2 { base } else { base.adjoin("w", factor, control)? };
        let ring = Univariate::new(&p, control);
        let modulus = words(factor);
        let others = ring.divide(product, &modulus)?.0;
        let inverse = ring.inverse_mod(&others, &modulus)?.expect("no factor is multiple");
        Ok(Self { field, idempotent: ring.mul(&others, &inverse)?, modulus })
    }
}
