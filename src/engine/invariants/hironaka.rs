//! Primary and secondary invariants (Sturmfels, "Algorithms in Invariant Theory", chapter 2).

use super::Group;
use super::degrees::PrimaryDegrees;
use crate::algebra::modular::{PRIME_BITS, random_modulus};
use crate::algebra::{Coefficients, Field, Matrix, Monomial, Numerator, Polynomial, Ring, Span};
use crate::control::{Control, Error, Result, TryVec, fixed_random};
use crate::ideal::Submodule;
use std::cell::Cell;
use std::collections::btree_map::{BTreeMap, Entry};

/// The ring of invariants is the direct sum of s·K[primary] over the secondary invariants s.
#[derive(Clone, Debug)]
pub struct Hironaka {
    pub primary: Vec<Polynomial>,
    pub secondary: Vec<Polynomial>,
    /// The Molien series over the primary degrees: its numerator counts the secondary invariants.
    pub numerator: Numerator,
    /// The degrees that the series allowed, but for which no primary invariants were found.
    pub rejected: Vec<Vec<u64>>,
}

/// The search for a decomposition. Over QQ its tests are made modulo a large prime. Zeros and
/// dependences can only be gained there, so what passes modulo the prime is proven over QQ.
struct HironakaSearch<'a> {
    group: &'a Group,
    test_ring: Ring,
    /// Whether the prime has divided the numerator or the denominator of a coefficient.
    is_unlucky: Cell<bool>,
}

impl Group {
    pub fn hironaka(&self, control: &Control) -> Result<Hironaka> {
        let mut random = fixed_random();
        loop {
            let mut test_ring = self.ring.clone();
            if test_ring.field().reduces_modulo_primes() {
                let p = random_modulus(PRIME_BITS, &mut random);
                test_ring = test_ring.with_field(Field::modulo(p));
            }
            let search = HironakaSearch { group: self, test_ring, is_unlucky: Cell::new(false) };
            let outcome = search.run(control);
            if !search.is_unlucky.get() {
                return outcome;
            }
        }
    }
}

impl HironakaSearch<'_> {
    fn image(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        match f.moved(&self.test_ring, control) {
            Ok(image) if image.len() == f.len() => Ok(image),
            Ok(_) | Err(Error::Invalid { .. }) => {
                self.is_unlucky.set(true);
                Err(Error::GaveUp)
            }
            Err(error) => Err(error),
        }
    }

    fn test_ideal(&self, generators: &[Polynomial], control: &Control) -> Result<Submodule> {
        Submodule::ideal(&self.group.ring, generators)
            .mapped(&self.test_ring, |f| self.image(f, control))
    }

    /// Invariants of these degrees of which each lowers the dimension by one. Basis elements are
    /// tried first, and then combinations of them with small coefficients.
    fn primary_invariants(
        &self,
        degrees: &[u64],
        bases: &mut BTreeMap<u64, Vec<Polynomial>>,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let (ring, mut random, mut chosen) = (&self.group.ring, fixed_random(), Vec::new());
        for &degree in degrees {
            if let Entry::Vacant(slot) = bases.entry(degree) {
                slot.insert(self.group.invariants(degree, &mut crate::control::Silent, control)?);
            }
            let (basis, so_far) = (&bases[&degree], self.test_ideal(&chosen, control)?);
            let combination = |attempt: i64| {
                let mut draw = || ring.field().integer(random.i64(-attempt..=attempt));
                let parts = basis.iter().map(|f| f.scale(&draw(), control));
                Polynomial::sum(ring, &parts.try_vec()?).monic(control)
            };
            let combinations = (1..if basis.len() > 1 { 16 } else { 1 }).map(combination);
            let mut candidates = basis.iter().rev().cloned().map(Ok).chain(combinations);
            loop {
                let Some(f) = candidates.next().transpose()? else { return Ok(None) };
                let larger = [&chosen[..], std::slice::from_ref(&f)].concat();
                let ideal = self.test_ideal(&larger, control)?;
                let has_fallen = || match ring.arity() - larger.len() {
                    0 => ideal.has_nonzero_root(control).map(|has_root| !has_root),
                    goal => ideal.dimension(control).map(|dimension| dimension == goal as i64),
                };
                let newest = &ideal.generators()[chosen.len()];
                if !so_far.in_radical(newest, control)? && has_fallen()? {
                    chosen = larger;
                    break;
                }
            }
        }
        Ok(Some(chosen))
    }

    fn run(&self, control: &Control) -> Result<Hironaka> {
        let series = self.group.molien_series(control)?;
        for entry in self.group.generators.iter().flat_map(Matrix::entries) {
            self.image(entry, control)?;
        }
        let (mut bases, mut rejected, mut primary) = (BTreeMap::new(), Vec::new(), Vec::new());
        let mut candidates = PrimaryDegrees::new(&series, control)?;
        while let Some(degrees) = candidates.next(control)? {
            if let Some(found) = self.primary_invariants(&degrees, &mut bases, control)? {
                primary = found;
                break;
            }
            rejected.push(degrees);
        }
        let degrees: Vec<u64> = primary.iter().filter_map(Polynomial::degree).collect();
        let numerator = series.numerator_over(&degrees).expect("the degrees were chosen so");
        // Secondary invariants are those that are a basis modulo the primary ones.
        let basis = self.test_ideal(&primary, control)?.any_basis(control)?;
        let (mut secondary, mut monomials, mut reached) =
            (Vec::new(), vec![Monomial::one(self.group.ring.arity())], 0);
        for (degree, count) in numerator.terms() {
            monomials = (reached..*degree).try_fold(monomials, |lower, _| {
                self.group.next_monomials(&lower, &basis.leads(), control)
            })?;
            reached = *degree;
            let mut span = Span::new(basis.ring.field());
            let is_new = |image: &Polynomial| {
                span.grows_by(&basis.normal_form(&self.image(image, control)?, control)?, control)
            };
            let count = count.try_into().unwrap_or(usize::MAX);
            let images = self.group.images(&monomials, count, is_new, control)?;
            secondary.extend(images.into_iter().map(|(_, image)| image));
        }
        Ok(Hironaka { primary, secondary, numerator, rejected })
    }
}
