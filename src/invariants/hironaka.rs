//! Primary and secondary invariants.

use super::Group;
use crate::algebra::number::IBig;
use crate::algebra::number::primes::random_prime;
use crate::algebra::{
    Coefficients, Field, Modulus, Monomial, Numerator, Polynomial, Ring, Series, Span,
};
use crate::control::{Control, Result};
use crate::ideal::Module;
use std::collections::btree_map::{BTreeMap, Entry};

/// The ring of invariants is the direct sum of s·K[primary] over the secondary invariants s.
#[derive(Clone, Debug)]
pub(crate) struct Hironaka {
    pub primary: Vec<Polynomial>,
    pub secondary: Vec<Polynomial>,
    /// The Molien series over the primary degrees: its numerator counts the secondary invariants.
    pub numerator: Numerator,
    /// The degrees that the series allowed, but for which no primary invariants were found.
    pub rejected: Vec<Vec<u64>>,
}

/// The ascending lists of `count` factors from `least` on that have this product.
fn factorizations(product: u64, count: u32, least: u64) -> Vec<Vec<u64>> {
    if count <= 1 {
        return Vec::from_iter((count == 1 && product >= least).then(|| vec![product]));
    }
    let firsts = (least..)
        .take_while(|d| d.saturating_pow(count) <= product)
        .filter(|d| product.is_multiple_of(*d));
    firsts
        .flat_map(|d| {
            factorizations(product / d, count - 1, d)
                .into_iter()
                .map(move |rest| [vec![d], rest].concat())
        })
        .collect()
}

/// The degrees over which the series has a numerator without negative coefficients, by ascending
/// product. That product is the group's order times the number of secondary invariants.
pub(super) fn primary_degrees<'a>(
    series: &'a Series,
    order: usize,
    control: &'a Control,
) -> impl Iterator<Item = Result<Vec<u64>>> + 'a {
    let count = series.denominator.len() as u32;
    let lists = (1..if count == 0 { 1 } else { u64::MAX }).flat_map(move |multiple| {
        let mut lists = factorizations(multiple * order as u64, count, 1);
        lists.sort_by_key(|degrees| degrees.iter().sum::<u64>());
        lists
    });
    let fits = |degrees: &[u64]| {
        series
            .numerator_over(degrees)
            .is_some_and(|numerator| numerator.terms().iter().all(|(_, c)| *c > IBig::ZERO))
    };
    lists.filter_map(move |degrees| {
        control.check().map(|()| fits(&degrees).then_some(degrees)).transpose()
    })
}

impl Group {
    /// Where the decisions are made: for QQ, modulo a large prime. Zeros and dependences can only
    /// be gained there, so what passes modulo the prime is proven over QQ.
    fn test_ring(&self) -> Ring {
        match self.ring.field() {
            Field::Rationals => self.ring.with_field(Field::Prime(Modulus::new(random_prime(
                30,
                &mut fastrand::Rng::with_seed(0),
            )))),
            _ => self.ring.clone(),
        }
    }

    fn test_ideal(&self, generators: &[Polynomial], control: &Control) -> Result<Module> {
        let ring = self.test_ring();
        Module::ideal(&self.ring, generators).mapped(&ring, |f| f.moved(&ring, control))
    }

    /// Invariants of these degrees of which each lowers the dimension by one. Basis elements are
    /// tried first, and then combinations of them with small coefficients.
    fn primary_invariants(
        &self,
        degrees: &[u64],
        bases: &mut BTreeMap<u64, Vec<Polynomial>>,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let (field, mut random, mut chosen) =
            (self.ring.field(), fastrand::Rng::with_seed(0), Vec::new());
        for &degree in degrees {
            if let Entry::Vacant(slot) = bases.entry(degree) {
                slot.insert(self.invariants(degree, &mut crate::control::Silent, control)?);
            }
            let (basis, so_far) = (&bases[&degree], self.test_ideal(&chosen, control)?);
            let combination = |attempt: i64| {
                let parts = basis
                    .iter()
                    .map(|f| f.scale(&field.integer(random.i64(-attempt..=attempt)), control));
                Polynomial::sum(&self.ring, &parts.collect::<Result<Vec<_>>>()?).monic(control)
            };
            let mut candidates = basis
                .iter()
                .rev()
                .cloned()
                .map(Ok)
                .chain((1..if basis.len() > 1 { 16 } else { 1 }).map(combination));
            loop {
                let Some(f) = candidates.next().transpose()? else { return Ok(None) };
                let larger = [&chosen[..], std::slice::from_ref(&f)].concat();
                let goal = (self.ring.arity() - larger.len()) as i64;
                let ideal = self.test_ideal(&larger, control)?;
                if !so_far.in_radical(&ideal.generators()[chosen.len()], control)?
                    && if goal == 0 {
                        !ideal.has_nonzero_root(control)?
                    } else {
                        ideal.dimension(control)? == goal
                    }
                {
                    chosen = larger;
                    break;
                }
            }
        }
        Ok(Some(chosen))
    }

    pub fn hironaka(&self, control: &Control) -> Result<Hironaka> {
        let series = self.molien_series(control)?;
        let (mut bases, mut rejected, mut primary) = (BTreeMap::new(), Vec::new(), Vec::new());
        for degrees in primary_degrees(&series, self.order(), control) {
            let degrees = degrees?;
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
            (Vec::new(), vec![Monomial::one(self.ring.arity())], 0);
        for (degree, count) in numerator.terms() {
            monomials = (reached..*degree).try_fold(monomials, |lower, _| {
                self.next_monomials(&lower, &basis.leads(), control)
            })?;
            reached = *degree;
            let mut span = Span::new(basis.ring.field());
            let is_new = |image: &Polynomial| {
                span.grows_by(
                    &basis.normal_form(&image.moved(&basis.ring, control)?, control)?,
                    control,
                )
            };
            secondary.extend(
                self.images(&monomials, count.try_into().unwrap_or(usize::MAX), is_new, control)?
                    .into_iter()
                    .map(|(_, image)| image),
            );
        }
        Ok(Hironaka { primary, secondary, numerator, rejected })
    }
}
