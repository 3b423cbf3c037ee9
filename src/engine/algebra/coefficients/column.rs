//! The coefficients of a polynomial, as one flat array.

use super::arithmetic::{Coefficients, Integers};
use super::field::{Field, Storage};
use super::scalar::Scalar;
use crate::algebra::number::{
    IBig, Modulus, Rational, UBig, content_with, largest_size, lcm, lowest_terms,
    over_common_denominator,
};
use crate::control::{Control, Result, TryVec};
use dashu_base::BitTest;
use std::borrow::Cow;
use std::ops::Range;

/// A list of elements of one field.
#[derive(Clone, Debug)]
pub struct Column(Array);

#[derive(Clone, Debug)]
enum Array {
    Words(Vec<u64>),
    /// Numerators, and a denominator that has no factor in common with all of them. An integer of
    /// up to 128 bits lies in the array itself.
    Fractions(Vec<IBig>, UBig),
    Scalars(Vec<Scalar>),
}

/// The common denominator, unless it is so much longer than the given ones that it would blow up
/// the numerators, as for 1 + x/2 + x²/3 + …. Each comes with the number of its fractions.
fn bearable_denominator<'a>(
    denominators: impl DoubleEndedIterator<Item = (usize, Cow<'a, UBig>)> + Clone,
) -> Option<UBig> {
    /// A numerator may grow by this many bits, and by this multiple of the mean denominator.
    const SPARE_BITS: usize = 512;
    const GROWTH: usize = 8;
    if denominators.clone().all(|(_, d)| d.is_one()) {
        return Some(UBig::ONE);
    }
    let count: usize = denominators.clone().map(|(count, _)| count).sum();
    let bits: usize = denominators.clone().map(|(count, d)| count * d.bit_len()).sum();
    let most = SPARE_BITS + GROWTH * bits / count.max(1);
    denominators.rev().try_fold(UBig::ONE, |common, (_, d)| {
        Some(lcm(&common, &d)).filter(|common| common.bit_len() <= most)
    })
}

/// Appends numerators, brought from their own denominator to a multiple of it.
fn extend_over(all: &mut Vec<IBig>, common: &UBig, run: impl Iterator<Item = IBig>, below: &UBig) {
    if below == common {
        all.extend(run);
    } else {
        let factor = common / below;
        all.extend(run.map(|n| n * &factor));
    }
}

/// For each group, the sum of the items at its places. No place occurs twice.
fn group_sums<'a, K: Coefficients>(
    ring: &K,
    mut items: Vec<K::Element>,
    groups: impl Iterator<Item = &'a [u32]>,
) -> Vec<K::Element> {
    let zero = ring.zero();
    let sum = |places: &[u32]| {
        let first = std::mem::replace(&mut items[places[0] as usize], zero.clone());
        places[1..].iter().fold(first, |sum, &place| ring.add(&sum, &items[place as usize]))
    };
    groups.map(sum).collect()
}

impl Column {
    pub fn new(field: &Field, scalars: Vec<Scalar>) -> Self {
        match field.capabilities().storage {
            Storage::Words => Self::from_words(scalars.iter().map(Scalar::word).collect()),
            Storage::Scalars => Self(Array::Scalars(scalars)),
            Storage::Fractions => {
                let values = scalars.iter().map(Scalar::rational);
                if bearable_denominator(values.clone().map(|c| (1, c.denominator()))).is_none() {
                    return Self(Array::Scalars(scalars));
                }
                let (numerators, denominator) = over_common_denominator(values);
                Self(Array::Fractions(numerators, denominator))
            }
        }
    }

    pub fn single(field: &Field, scalar: Scalar) -> Self {
        match field.capabilities().storage {
            Storage::Words => Self::from_words(vec![scalar.word()]),
            Storage::Fractions => {
                let value = scalar.rational();
                let numerators = vec![value.numerator().into_owned()];
                Self(Array::Fractions(numerators, value.denominator().into_owned()))
            }
            Storage::Scalars => Self(Array::Scalars(vec![scalar])),
        }
    }

    /// [`Self::new`], without a list of scalars in between where the elements are words.
    pub fn collect(field: &Field, scalars: impl Iterator<Item = Scalar>) -> Self {
        match field.capabilities().storage {
            Storage::Words => Self::from_words(scalars.map(|c| c.word()).collect()),
            Storage::Fractions | Storage::Scalars => Self::new(field, scalars.collect()),
        }
    }

    /// For a field whose elements have word-sized codes.
    pub fn from_words(codes: Vec<u64>) -> Self {
        Self(Array::Words(codes))
    }

    /// The codes, in a field whose elements have word-sized ones.
    pub fn words(&self) -> &[u64] {
        let Array::Words(codes) = &self.0 else {
            panic!("these elements have no word-sized codes")
        };
        codes
    }

    /// The numerators and their common denominator, if that is how the elements are kept.
    pub fn as_fractions(&self) -> Option<(&[IBig], &UBig)> {
        match &self.0 {
            Array::Fractions(numerators, denominator) => Some((numerators, denominator)),
            Array::Words(_) | Array::Scalars(_) => None,
        }
    }

    fn fractions(mut numerators: Vec<IBig>, mut denominator: UBig) -> Self {
        if !denominator.is_one()
            && let common = content_with(&numerators, &denominator)
            && !common.is_one()
        {
            numerators.iter_mut().for_each(|n| *n /= &common);
            denominator /= common;
        }
        Self(Array::Fractions(numerators, denominator))
    }

    /// Runs of numerators, each over its own denominator, in a field that reduces modulo primes.
    pub fn from_runs(runs: Vec<(Vec<IBig>, UBig)>) -> Self {
        let denominators = runs.iter().map(|(run, d)| (run.len(), Cow::Borrowed(d)));
        let Some(common) = bearable_denominator(denominators) else {
            let fractions = runs.into_iter().flat_map(|(run, d)| {
                run.into_iter().map(move |n| Rational::new(n, d.clone()).into())
            });
            return Self(Array::Scalars(fractions.collect()));
        };
        let mut numerators = Vec::with_capacity(runs.iter().map(|(run, _)| run.len()).sum());
        for (run, denominator) in runs {
            extend_over(&mut numerators, &common, run.into_iter(), &denominator);
        }
        Self::fractions(numerators, common)
    }

    /// Integers and a denominator whose quotients map to the elements, if the field has such.
    /// A computation over the integers then maps back by [`Self::from_integers`].
    pub fn integers(&self, field: &Field) -> Option<(Cow<'_, [IBig]>, UBig)> {
        if let Some((numerators, denominator)) = self.as_fractions() {
            return Some((numerators.into(), denominator.clone()));
        }
        if !field.is_finite() || !field.capabilities().is_prime_field {
            return None;
        }
        let lift = |c: Scalar| Some(field.to_rational(&c)?.numerator().into_owned());
        Some((self.iter().map(lift).collect::<Option<_>>()?, UBig::ONE))
    }

    /// In a finite field the denominator is 1, and some of the images may be zero.
    pub fn from_integers(field: &Field, numerators: Vec<IBig>, denominator: UBig) -> Self {
        if let Some(p) = field.word_prime() {
            return Self::from_words(numerators.iter().map(|n| p.of_integer(n)).collect());
        }
        match field.capabilities().storage {
            Storage::Fractions => Self::fractions(numerators, denominator),
            Storage::Words | Storage::Scalars => {
                Self::new(field, numerators.into_iter().map(|n| field.long_integer(&n)).collect())
            }
        }
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Array::Words(codes) => codes.len(),
            Array::Fractions(numerators, _) => numerators.len(),
            Array::Scalars(scalars) => scalars.len(),
        }
    }

    /// Over a common denominator this takes a gcd: [`Self::scalars`] is quicker for many.
    #[inline]
    pub fn get(&self, place: usize) -> Scalar {
        match &self.0 {
            Array::Words(codes) => Scalar::from_word(codes[place]),
            Array::Fractions(numerators, denominator) => {
                Rational::new(numerators[place].clone(), denominator.clone()).into()
            }
            Array::Scalars(scalars) => scalars[place].clone(),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Scalar> + ExactSizeIterator + Clone {
        (0..self.len()).map(|place| self.get(place))
    }

    pub fn scalars(&self, places: Range<usize>, control: &Control) -> Result<Vec<Scalar>> {
        let Some((numerators, denominator)) = self.as_fractions() else {
            return Ok(places.map(|place| self.get(place)).collect());
        };
        let values = lowest_terms(numerators[places].to_vec(), denominator, control)?;
        Ok(values.into_iter().map(Scalar::from).collect())
    }

    #[inline]
    pub fn is_zero(&self, place: usize) -> bool {
        match &self.0 {
            Array::Words(codes) => codes[place] == 0,
            Array::Fractions(numerators, _) => numerators[place].is_zero(),
            Array::Scalars(scalars) => scalars[place].is_zero(),
        }
    }

    /// A bound on the size of the elements, in the measure of [`Scalar::bits`].
    pub fn bits(&self) -> usize {
        match &self.0 {
            Array::Words(_) => 0,
            Array::Fractions(numerators, denominator) => {
                largest_size(numerators).max(denominator.bit_len())
            }
            Array::Scalars(scalars) => scalars.iter().map(Scalar::bits).max().unwrap_or(0),
        }
    }

    /// About the memory that the elements take, judging by the last.
    pub fn bytes(&self) -> usize {
        let each = match &self.0 {
            Array::Words(_) => size_of::<u64>(),
            Array::Fractions(numerators, _) => {
                size_of::<IBig>() + numerators.last().map_or(0, |n| n.bit_len() / 8)
            }
            Array::Scalars(scalars) => {
                size_of::<Scalar>() + scalars.last().map_or(0, |c| c.bits() / 8)
            }
        };
        self.len() * each
    }

    /// Each element times its own integer.
    pub fn times_each(&self, field: &Field, factors: impl Iterator<Item = u32>) -> Self {
        if let Some((numerators, denominator)) = self.as_fractions() {
            let products = numerators.iter().zip(factors).map(|(n, factor)| n * factor);
            return Self::fractions(products.collect(), denominator.clone());
        }
        let product = |(c, factor): (Scalar, u32)| field.mul(&c, &field.integer(factor.into()));
        Self::new(field, self.iter().zip(factors).map(product).collect())
    }

    /// The residues of elements that reduce modulo primes, unless p divides a denominator.
    pub fn residues(&self, p: Modulus) -> Option<Vec<u64>> {
        let Some((numerators, denominator)) = self.as_fractions() else {
            return self.iter().map(|c| c.rational().modulo(p)).collect();
        };
        let scale = p.inverse(Some(denominator % p.get()).filter(|&residue| residue != 0)?);
        Some(p.of_integers(numerators).into_iter().map(|n| p.product(n, scale)).collect())
    }

    /// The elements at these places.
    pub fn select(&self, places: impl Iterator<Item = usize>) -> Self {
        match &self.0 {
            Array::Words(codes) => Self::from_words(places.map(|i| codes[i]).collect()),
            Array::Fractions(numerators, denominator) => Self::fractions(
                places.map(|i| numerators[i].clone()).collect(),
                denominator.clone(),
            ),
            Array::Scalars(scalars) => {
                Self(Array::Scalars(places.map(|i| scalars[i].clone()).collect()))
            }
        }
    }

    pub fn remove_zeros(&mut self) {
        match &mut self.0 {
            Array::Words(codes) => codes.retain(|&code| code != 0),
            Array::Fractions(numerators, _) => numerators.retain(|n| !n.is_zero()),
            Array::Scalars(scalars) => scalars.retain(|c| !c.is_zero()),
        }
    }

    pub fn concat(field: &Field, parts: &[&Self]) -> Self {
        if field.capabilities().storage == Storage::Words {
            return Self::from_words(parts.iter().flat_map(|part| part.words()).copied().collect());
        }
        let scalars = || parts.iter().flat_map(|part| part.iter()).collect();
        Self::concat_fractions(parts).unwrap_or_else(|| Self(Array::Scalars(scalars())))
    }

    /// Nothing cancels: the part with the highest power of a prime below has a numerator without it.
    fn concat_fractions(parts: &[&Self]) -> Option<Self> {
        let runs = parts.iter().filter_map(|part| part.as_fractions());
        if runs.clone().count() < parts.len().max(1) {
            return None;
        }
        let common =
            bearable_denominator(runs.clone().map(|(run, d)| (run.len(), Cow::Borrowed(d))))?;
        let mut numerators = Vec::with_capacity(parts.iter().map(|part| part.len()).sum());
        for (run, denominator) in runs {
            extend_over(&mut numerators, &common, run.iter().cloned(), denominator);
        }
        Some(Self(Array::Fractions(numerators, common)))
    }

    /// For each group of places, the sum of the elements there. No place occurs twice.
    pub fn sums<'a>(self, field: &Field, groups: impl Iterator<Item = &'a [u32]>) -> Self {
        match self.0 {
            Array::Words(codes) => {
                let add = |a, b| field.add(&Scalar::from_word(a), &Scalar::from_word(b)).word();
                let sum = |places: &[u32]| places.iter().map(|&i| codes[i as usize]).reduce(add);
                Self::from_words(groups.filter_map(sum).collect())
            }
            Array::Fractions(numerators, denominator) => {
                Self::fractions(group_sums(&Integers, numerators, groups), denominator)
            }
            Array::Scalars(scalars) => Self(Array::Scalars(group_sums(field, scalars, groups))),
        }
    }

    pub fn neg(&self, field: &Field) -> Self {
        match &self.0 {
            Array::Words(codes) => {
                let negative = |&code: &u64| field.neg(&Scalar::from_word(code)).word();
                Self::from_words(codes.iter().map(negative).collect())
            }
            Array::Fractions(numerators, denominator) => {
                Self(Array::Fractions(numerators.iter().map(|n| -n).collect(), denominator.clone()))
            }
            Array::Scalars(scalars) => {
                Self(Array::Scalars(scalars.iter().map(|c| field.neg(c)).collect()))
            }
        }
    }

    pub fn scale(&self, field: &Field, factor: &Scalar, control: &Control) -> Result<Self> {
        if factor.is_one() {
            return Ok(self.clone());
        }
        let Some((numerators, denominator)) = self.as_fractions() else {
            let product = |c: Scalar| control.check().map(|()| field.mul(&c, factor));
            return Ok(Self::new(field, self.iter().map(product).try_vec()?));
        };
        // With the factor over the denominator as a/b in lowest terms, only b can still cancel.
        let ratio = factor.rational() * &Rational::coprime(IBig::ONE, denominator.clone());
        let above = ratio.numerator();
        let below = ratio.denominator();
        let common = content_with(numerators, &below);
        let product = |n: &IBig| {
            control.check()?;
            Ok(if common.is_one() { n * &*above } else { n / &common * &*above })
        };
        let numerators = numerators.iter().map(product).try_vec()?;
        Ok(Self(Array::Fractions(numerators, &*below / &common)))
    }
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        match (self.as_fractions(), other.as_fractions()) {
            (Some(first), Some(second)) => first == second,
            _ => self.len() == other.len() && self.iter().eq(other.iter()),
        }
    }
}
