//! The signatures of a run of [`super::signatures`], and the criteria that spare it rows.
//!
//! The *ratio* of an element is its signature over its lead. Of two multiples with one lead, that
//! of the greater ratio has the greater signature. Of two with one signature it has the lesser lead.

use super::divisors::{DivisorQuery, Divisors};
use super::store::Store;
use crate::algebra::monomials::{Packed, Stop};
use crate::control::{Arrange, Control, Result};
use std::cmp::{Ordering, Reverse};
use std::collections::BTreeSet;

/// The time that a seeded run counts for forming one pair, per word of a monomial.
const PAIR_NANOSECONDS: usize = 5;
/// So many of the latest elements are searched one by one, before all are indexed anew.
const UNINDEXED: usize = 12;

/// A monomial m times the unit vector of a generator f. Signatures are ordered by the degree of
/// m·f, then by the generator, and then by m in grevlex, which reverses the order of packed
/// monomials of one degree.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    pub degree: u64,
    generator: u32,
    monomial: Reverse<Vec<u64>>,
}

impl Signature {
    /// Writes words that compare as the ratios of signatures to leads do.
    fn write_ratio(&self, store: &Store, lead: &[u64], ratio: &mut Vec<u64>) {
        let packing = &store.packing;
        ratio.clear();
        ratio.extend([self.degree - packing.degree(lead), self.generator.into()]);
        ratio.extend(lead.iter().zip(&self.monomial.0).map(|(a, b)| (a | packing.guards) - b));
    }

    fn times(&self, store: &Store, multiplier: &[u64]) -> Packed<Self> {
        let product = Vec::from_iter(self.monomial.0.iter().zip(multiplier).map(|(a, b)| a + b));
        if product.iter().any(|word| word & store.packing.guards != 0) {
            return Err(Stop::Overflow);
        }
        let degree = self.degree + store.packing.degree(multiplier);
        Ok(Self { degree, generator: self.generator, monomial: Reverse(product) })
    }
}

/// What is known of an element that has a signature.
struct Signed {
    signature: Signature,
    ratio: Vec<u64>,
    /// The multipliers with which it has been the greater half of a pair, end to end.
    multipliers: Vec<u64>,
}

/// The signatures that have the unit vector of one generator.
#[derive(Clone, Default)]
struct Position {
    /// Elements, and the packed monomials of their signatures.
    elements: Vec<u32>,
    monomials: Vec<u64>,
    /// The packed monomials of the signatures whose rows reduced to zero.
    syzygies: Vec<u64>,
}

pub(super) struct SignatureTable {
    /// The signatures of the rows that are still to be treated.
    pub queue: BTreeSet<Signature>,
    positions: Vec<Position>,
    /// The elements that follow the generators in the store, and an index of the older ones.
    signed: Vec<Signed>,
    divisors: Divisors,
}

impl SignatureTable {
    /// The store holds the generators.
    pub fn new(store: &Store) -> Self {
        let unit = |generator| Signature {
            degree: store.packing.degree(store.lead(generator)),
            generator,
            monomial: Reverse(store.packing.one().to_vec()),
        };
        Self {
            queue: (0..store.elements.len() as u32).map(unit).collect(),
            positions: vec![Position::default(); store.elements.len()],
            signed: Vec::new(),
            divisors: Divisors::new(store, Vec::new()),
        }
    }

    /// The numbers in the store of the elements that have a signature.
    pub fn elements(&self) -> std::ops::Range<u32> {
        self.positions.len() as u32..(self.positions.len() + self.signed.len()) as u32
    }

    fn signed(&self, element: u32) -> &Signed {
        &self.signed[element as usize - self.positions.len()]
    }

    /// An element whose lead divides `m`, and whose ratio is below the given one.
    fn divisor(
        &self,
        store: &Store,
        m: &[u64],
        ratio: &[u64],
        query: &mut DivisorQuery,
    ) -> Option<u32> {
        let is_lower = |element| self.signed(element).ratio[..] < *ratio;
        self.divisors.find_from(0, m, query, is_lower).or_else(|| {
            let mut latest = self.elements().skip(self.divisors.count());
            latest
                .find(|&element| store.packing.divides(store.lead(element), m) && is_lower(element))
        })
    }

    /// Finds reducers whose multiples stay below a signature.
    pub fn reducers(
        &self,
        store: &Store,
        signature: &Signature,
    ) -> impl FnMut(&[u64]) -> Option<u32> {
        let (mut query, mut ratio) = Default::default();
        move |m| {
            signature.write_ratio(store, m, &mut ratio);
            self.divisor(store, m, &ratio, &mut query)
        }
    }

    /// The row of a signature, as an element and the lead of its multiple: of the multiples that
    /// have the signature, the one with the least lead, or else the generator.
    ///
    /// There is no row if the signature leads a multiple of a known syzygy, or of the Koszul syzygy
    /// of two elements. Nor is there one if the lead has no reducer of lower signature.
    pub fn row(&self, store: &Store, signature: &Signature) -> Packed<Option<(u32, Vec<u64>)>> {
        let (packing, m) = (&store.packing, &signature.monomial.0);
        let Position { elements, monomials, syzygies } =
            &self.positions[signature.generator as usize];
        if packing.first_divisor(syzygies, m).is_some() {
            return Ok(None);
        }
        let candidates = elements.iter().zip(monomials.chunks_exact(m.len()));
        let candidates =
            Vec::from_iter(candidates.filter(|(_, factor)| packing.divides(factor, m)));
        let ratio = |element: u32| &self.signed(element).ratio;
        let Some(&(&element, factor)) =
            candidates.iter().max_by_key(|(element, _)| ratio(**element))
        else {
            return Ok(Some((signature.generator, store.lead(signature.generator).to_vec())));
        };
        let words = store.lead(element).iter().zip(m).zip(factor);
        let lead = Vec::from_iter(words.map(|((lead, a), b)| lead + (a - b)));
        if lead.iter().any(|word| word & packing.guards != 0) {
            return Err(Stop::Overflow);
        }
        let (mut query, mut multiplier) = (DivisorQuery::default(), Vec::new());
        let is_reducible = self.divisor(store, &lead, ratio(element), &mut query).is_some();
        let is_koszul = |&(&element, factor): &(&u32, &[u64])| {
            multiplier.clear();
            multiplier.extend(m.iter().zip(factor).map(|(a, b)| a - b));
            self.divisor(store, &multiplier, ratio(element), &mut query).is_some()
        };
        Ok((is_reducible && !candidates.iter().any(is_koszul)).then_some((element, lead)))
    }

    /// Notes that the row of a signature has reduced to zero.
    pub fn add_syzygy(&mut self, signature: &Signature) {
        self.positions[signature.generator as usize].syzygies.extend(&signature.monomial.0);
    }

    /// Takes in the newest element. Its pair with an older one has the signature of the greater
    /// half. That pair is not needed if the half is a multiple of the greater half of another pair,
    /// whose row gives a syzygy or a lesser lead.
    pub fn add(&mut self, store: &Store, signature: &Signature, control: &Control) -> Packed<()> {
        let (packing, older) = (&store.packing, self.elements());
        control.tally(older.len() * packing.words() * PAIR_NANOSECONDS);
        let (element, lead) = (older.end, store.lead(older.end));
        let (ratio, multipliers) = Default::default();
        let mut new = Signed { signature: signature.clone(), ratio, multipliers };
        signature.write_ratio(store, lead, &mut new.ratio);
        let mut multiplier = vec![0; packing.words()];
        for (old, number) in self.signed.iter_mut().zip(older) {
            let (greater, leads) = match new.ratio.cmp(&old.ratio) {
                Ordering::Equal => continue,
                Ordering::Greater => (&mut new, [store.lead(number), lead]),
                Ordering::Less => (old, [lead, store.lead(number)]),
            };
            packing.cofactor(leads[0], leads[1], &mut multiplier);
            match packing.first_divisor(&greater.multipliers, &multiplier) {
                // Moving a divisor forward keeps the most frequent ones in front.
                Some(place) => {
                    let words = multiplier.len();
                    (0..words).for_each(|i| {
                        greater.multipliers.swap(place * words + i, place / 2 * words + i)
                    });
                }
                None => {
                    greater.multipliers.extend(&multiplier);
                    self.queue.insert(greater.signature.times(store, &multiplier)?);
                }
            }
        }
        self.signed.push(new);
        let position = &mut self.positions[signature.generator as usize];
        position.elements.push(element);
        position.monomials.extend(&signature.monomial.0);
        if self.signed.len() > self.divisors.count() + UNINDEXED {
            self.divisors = Divisors::of_reducers(store, &Vec::from_iter(self.elements()));
        }
        if lead == packing.one() {
            self.queue.clear();
        }
        Ok(())
    }

    /// The elements of a minimal basis.
    pub fn minimal(&self, store: &Store, control: &Control) -> Result<Vec<u32>> {
        let mut ascending = Vec::from_iter(self.elements());
        ascending.arrange_by_key(|&element| store.tail(element).len() as u32);
        store.sort_by_lead(&mut ascending);
        let (divisors, mut query) = (Divisors::new(store, ascending.clone()), Default::default());
        control.check()?;
        ascending.retain(|&g| divisors.find(store.lead(g), &mut query) == Some(g));
        Ok(ascending)
    }
}
