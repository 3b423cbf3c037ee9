//! The gcd of two polynomials that share a variable, from its images over finite fields.
//!
//! An attempt rests on lucky choices, but its result is proven. An image bounds the degree of the
//! gcd in t. A candidate of that degree which divides both operands differs from the gcd by a
//! factor of degree 0 in t, and the grading makes that a monomial.

use super::grading::Grading;
use super::images::{GcdPart, Skeleton};
use super::reduction::{Plan, Reduction, reduction};
use super::scale::likely_scale;
use super::support::{Deflation, Support};
use crate::algebra::interpolation::Enlargement;
use crate::algebra::modular::{Attempts, Image, Place, Prime, Remainders, lift_until_confirmed};
use crate::algebra::number::UBig;
use crate::algebra::{Coefficients, Column, Field, Monomial, Polynomial, Scalar};
use crate::control::{Control, Random, Result, fixed_random};
use std::sync::Arc;

/// A field with fewer elements is enlarged at once, unless there is nothing to evaluate.
const FEWEST_ELEMENTS: u8 = 100;
/// So many attempts are made in one field before a larger one is taken.
const ATTEMPTS_PER_FIELD: usize = 2;
/// The first enlargement has up to 2^12 elements, whose tables fit the first cache. Operands with
/// more terms than that start with 2^16. Each later one has so many bits more.
const FIRST_BITS: usize = 12;
const FURTHER_BITS: usize = 4;

pub(super) enum Outcome {
    /// The gcd is this monomial.
    Monomial(Monomial),
    /// The monic gcd and the two cofactors.
    Found([Polynomial; 3]),
}

/// Takes the coefficients of a part back to the field of the operands.
type Recovery<'a, S> = &'a dyn Fn(&mut S, &Plan, Vec<Scalar>) -> Result<Option<Column>>;

pub(super) struct GcdSearch<'a> {
    operands: [&'a Polynomial; 2],
    deflation: &'a Deflation,
    grading: &'a Grading,
    random: Random,
    failures: usize,
    /// The number of the next prime.
    prime: usize,
    control: &'a Control,
}

impl<'a> GcdSearch<'a> {
    pub fn run(
        operands: [&Polynomial; 2],
        deflation: &Deflation,
        control: &Control,
    ) -> Result<Outcome> {
        let mut random = fixed_random();
        let grading = &Grading::new(deflation, &mut random, control)?;
        let mut search =
            GcdSearch { operands, deflation, grading, random, failures: 0, prime: 0, control };
        loop {
            let is_finite = search.field().is_finite();
            let attempt = if is_finite { search.over_finite_field() } else { search.by_primes() };
            match attempt? {
                Some(outcome) => return Ok(outcome),
                None => search.failures += 1,
            }
        }
    }

    fn field(&self) -> &'a Field {
        self.operands[0].field()
    }

    fn reduction(&self, field: &'a Field, columns: [&Column; 2]) -> Box<dyn Reduction + 'a> {
        reduction(field, columns, self.deflation, self.grading, self.control)
    }

    /// The degree over the operands' finite field of the one in which to evaluate.
    fn enlargement_degree(&self) -> usize {
        let size = self.field().size().expect("the field is finite");
        let is_small = self.deflation.arity() > 1 && size < UBig::from(FEWEST_ELEMENTS);
        let stage = self.failures / ATTEMPTS_PER_FIELD + usize::from(is_small);
        let Some(earlier) = stage.checked_sub(1) else { return 1 };
        let is_long = self.operands.iter().any(|f| f.len() >> FIRST_BITS > 0);
        let most = UBig::ONE << (FIRST_BITS + (earlier + usize::from(is_long)) * FURTHER_BITS);
        (stage + 1..).find(|&degree| size.pow(degree + 1) > most).expect("the powers grow")
    }

    fn over_finite_field(&mut self) -> Result<Option<Outcome>> {
        let field = self.field();
        let columns = self.operands.map(Polynomial::coefficients);
        let degree = self.enlargement_degree();
        if degree == 1 {
            let reduction = self.reduction(field, columns);
            return self.attempt(reduction, &|_, _, images| Ok(Some(Column::new(field, images))));
        }
        let enlargement = Enlargement::of_degree(field, degree, self.control)?;
        let large = &enlargement.large;
        let embedded = columns
            .map(|column| Column::collect(large, column.iter().map(|c| enlargement.embed(&c))));
        self.attempt(self.reduction(large, embedded.each_ref()), &|_, _, images| {
            let restricted: Option<_> = images.iter().map(|c| enlargement.restrict(c)).collect();
            Ok(restricted.map(|scalars| Column::new(field, scalars)))
        })
    }

    /// The outcome, unless a choice of this attempt is unlucky.
    fn attempt(
        &mut self,
        mut reduction: Box<dyn Reduction + '_>,
        recover: Recovery<'_, Self>,
    ) -> Result<Option<Outcome>> {
        let Some(degree) = reduction.degree_bound(&mut self.random)? else { return Ok(None) };
        if degree == 0 {
            return Ok(Some(Outcome::Monomial(self.deflation.common_monomial())));
        }
        let ring = self.operands[0].ring();
        for k in (0..2).filter(|&k| self.failures == 0 && self.may_divide(k, degree)) {
            let cofactor = ring.monomial(self.deflation.cofactor_monomial(k));
            if let Some(found) = self.verified(GcdPart::Cofactor(k), cofactor)? {
                return Ok(Some(found));
            }
        }
        let Some((plan, images)) = reduction.discover(degree, &mut self.random)? else {
            return Ok(None);
        };
        let Some(support) = self.support(&plan) else { return Ok(None) };
        let Some(coefficients) = recover(self, &plan, images)? else { return Ok(None) };
        let monomial = match plan.part {
            GcdPart::Gcd => self.deflation.common_monomial(),
            GcdPart::Cofactor(k) => self.deflation.cofactor_monomial(k),
        };
        let candidate = self.deflation.restore(ring, &support, coefficients, &monomial);
        // The candidate has the degree of its skeleton only if no coefficient has vanished.
        if candidate.len() < support.len() {
            return Ok(None);
        }
        self.verified(plan.part, candidate)
    }

    /// The monomials of a part, if it has the degree in t that the proof needs, and no degree above
    /// that of its operand.
    fn support(&self, Plan { part, degree, skeleton, .. }: &Plan) -> Option<Support> {
        let Skeleton { support, levels } = skeleton;
        let top = part.levels(self.grading, *degree) as u32 - 1;
        let support = self.grading.completed(support, levels)?;
        let operand = &self.deflation.supports[part.operand(self.grading)];
        let fits =
            support.0.iter().zip(&operand.0).all(|(part, whole)| part.degree <= whole.degree);
        (fits && levels.first() == Some(&0) && levels.last() == Some(&top)).then_some(support)
    }

    /// Whether the degrees allow that an operand is the gcd, up to a monomial.
    fn may_divide(&self, operand: usize, degree: usize) -> bool {
        let fits =
            |v: usize| self.deflation.degrees(v)[operand] <= self.deflation.degrees(v)[1 - operand];
        self.grading.degree(operand) == degree && (0..self.deflation.arity()).all(fits)
    }

    /// The gcd and the cofactors, if the divisions by a multiple of one of them come out even.
    fn verified(&self, part: GcdPart, candidate: Polynomial) -> Result<Option<Outcome>> {
        let control = self.control;
        let mut cofactors = [None, None];
        let mut gcd = candidate;
        if let GcdPart::Cofactor(k) = part {
            let Some(quotient) = self.operands[k].exact_quotient(&gcd, control)? else {
                return Ok(None);
            };
            cofactors[k] = Some(gcd.scale(&quotient.lc(), control)?);
            gcd = quotient;
        }
        let gcd = gcd.monic(control)?;
        let pairs = cofactors.iter_mut().zip(self.operands);
        for (cofactor, f) in pairs.filter(|(cofactor, _)| cofactor.is_none()) {
            *cofactor = f.exact_quotient(&gcd, control)?;
            if cofactor.is_none() {
                break;
            }
        }
        let [Some(first), Some(second)] = cofactors else { return Ok(None) };
        Ok(Some(Outcome::Found([gcd, first, second])))
    }

    /// The operands at a place, unless its prime divides a denominator.
    fn at(&self, prime: &Prime, place: &'a Place) -> Result<Option<Box<dyn Reduction + 'a>>> {
        let image = |k: usize| {
            prime.reduce(self.field(), self.operands[k].coefficients(), place, self.control)
        };
        let both = image(0)?.zip(image(1)?);
        Ok(both.map(|(f, g)| self.reduction(&place.field, [&f, &g])))
    }

    fn next_prime(&mut self) -> Result<Arc<Prime>> {
        self.prime += 1;
        Prime::number(self.field(), self.prime - 1, self.control)
    }

    fn by_primes(&mut self) -> Result<Option<Outcome>> {
        let prime = self.next_prime()?;
        let Some(reduction) = self.at(&prime, &prime.places[0])? else { return Ok(None) };
        self.attempt(reduction, &|search, plan, image| search.lift(plan, prime.clone(), image))
    }

    /// The coefficients of a part, from its image at the first place of a prime and those at others.
    fn lift(
        &mut self,
        plan: &Plan,
        first_prime: Arc<Prime>,
        first_image: Vec<Scalar>,
    ) -> Result<Option<Column>> {
        let (field, control) = (self.field(), self.control);
        let scale = likely_scale(self.operands, self.grading, plan.part);
        // A wrong plan may give images that never settle. So there is a limit, which grows.
        let bits = self.operands[0].bits() + self.operands[1].bits() + plan.degree;
        let most_bits = (4 * bits + 256).saturating_mul(1 << self.failures.min(16));
        let mut first = Some((first_prime, vec![first_image]));
        let mut images = std::iter::repeat_with(|| {
            let (prime, mut images) = match first.take() {
                Some(first) => first,
                None => (self.next_prime()?, Vec::new()),
            };
            for place in &prime.places[images.len()..] {
                let Some(reduction) = self.at(&prime, place)? else { return Ok(Image::Hopeless) };
                let Some(image) = reduction.replay(plan, &mut self.random)? else {
                    return Ok(Image::Hopeless);
                };
                images.push(image);
            }
            let p = prime.p;
            let Some(factor @ 1..) = scale.modulo(p) else { return Ok(Image::Hopeless) };
            let mut residues = prime.combine(&images, control)?;
            residues.iter_mut().for_each(|c| *c = p.mul(c, &factor));
            control.reserve(size_of_val(&residues[..]))?;
            Ok(Image::Residues(p, residues))
        });
        let elements =
            |known: &Remainders| known.elements(field, 0..plan.skeleton.levels.len(), control);
        lift_until_confirmed(&mut images, Attempts::AfterGrowth(8), Some(most_bits), &elements)
    }
}
