//! A signature algorithm for ideals in grevlex: Roune and Stillman's SB, one row to a matrix.
//!
//! Roune and Stillman, "Practical Gröbner basis computation", 2012; see also Eder and Faugère,
//! "A survey on signature-based algorithms for computing Gröbner bases", 2017.
//!
//! The *signature* of an element is the leading term m·eᵢ of a way to write it in the generators.
//! Rows are treated by ascending signature, and are reduced only by multiples of lower signature.
//! A row whose signature leads a known syzygy would reduce to zero, and is never built. On some
//! sparse systems nearly all of F4's work goes into such rows. On most others this basis grows far
//! larger than the reduced one, so it only runs as a rival.

use super::divisors::{DivisorQuery, Divisors};

use super::elements::Elements;
use super::guide::Guide;
use super::mode::Mode;
use super::run::Output;
use super::selection::Selection;
use super::store::Store;
use super::symbolic::{Extent, LabelledMatrix, MatrixBuilder};
use crate::algebra::monomials::Packed;
use crate::algebra::{Monomial, Polynomial, Row};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

/// The time that a seeded run counts for forming one pair, per variable.
const PAIR_NANOSECONDS: usize = 5;

/// A monomial m times the unit vector of a generator f. Signatures are ordered by the degree of
/// m·f, then by the generator, and then by m in grevlex.
#[derive(Clone, PartialEq, Eq)]
struct Signature {
    degree: u64,
    generator: u32,
    exponents: Vec<u32>,
    /// A bit for each variable that occurs. Variables beyond 64 share the bits.
    support: u64,
}

/// Compares two monomials of one degree in grevlex, given their exponents side by side.
fn revlex(exponents: impl DoubleEndedIterator<Item = (i64, i64)>) -> Ordering {
    exponents.rev().find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| b.cmp(&a))
}

impl Ord for Signature {
    fn cmp(&self, other: &Self) -> Ordering {
        let exponents = self.exponents.iter().zip(&other.exponents);
        let first = (self.degree, self.generator).cmp(&(other.degree, other.generator));
        first.then_with(|| revlex(exponents.map(|(&a, &b)| (a.into(), b.into()))))
    }
}

impl PartialOrd for Signature {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Signature {
    fn times(&self, exponents: impl Iterator<Item = u32>) -> Self {
        let mut product = self.clone();
        for (v, (exponent, e)) in product.exponents.iter_mut().zip(exponents).enumerate() {
            *exponent += e;
            product.degree += u64::from(e);
            product.support |= u64::from(e > 0) << (v % 64);
        }
        product
    }

    fn divides(&self, other: &Self) -> bool {
        self.support & !other.support == 0
            && self.generator == other.generator
            && self.exponents.iter().zip(&other.exponents).all(|(a, b)| a <= b)
    }

    /// How self / lead compares with other / other_lead. That is the order of the signatures of
    /// two multiples with one leading monomial.
    fn compare_ratios(&self, lead: &Monomial, other: &Self, other_lead: &Monomial) -> Ordering {
        let key = |s: &Self, m: &Monomial| (s.degree - m.total_degree(), s.generator);
        let ratio = |s: &Self, m: &Monomial, v: usize| {
            i64::from(s.exponents[v]) - i64::from(m.exponents()[v])
        };
        let exponents =
            (0..self.exponents.len()).map(|v| (ratio(self, lead, v), ratio(other, other_lead, v)));
        key(self, lead).cmp(&key(other, other_lead)).then_with(|| revlex(exponents))
    }
}

/// Whether the algorithm applies. Signatures of high degree would overflow.
pub(super) fn suits(system: &System) -> bool {
    let is_low = |degree: u64| degree < u16::MAX.into();
    system.rank() == 1
        && system.ring.degrees().iter().all(|&degree| degree == 1)
        && system.ring.order().rows() == system.ring.grevlex().rows()
        && system.generators.iter().all(|f| is_low(f.lm().total_degree()))
}

/// The signatures of a run's elements, of its known syzygies, and of the rows still to treat.
struct SignatureTable {
    /// The signatures of the elements that follow the generators in the store.
    signatures: Vec<Signature>,
    /// For each generator, the signatures of the known syzygies that lead with its unit vector.
    syzygies: Vec<Vec<Signature>>,
    queue: BTreeSet<Signature>,
}

impl SignatureTable {
    fn new(system: &System) -> Self {
        let unit = |(f, generator): (&Polynomial, u32)| Signature {
            degree: f.lm().total_degree(),
            generator,
            exponents: vec![0; system.ring.arity()],
            support: 0,
        };
        let queue = system.generators.iter().zip(0..).map(unit).collect();
        Self { signatures: Vec::new(), syzygies: vec![Vec::new(); system.generators.len()], queue }
    }

    /// The numbers in the store of the elements that have a signature.
    fn elements(&self) -> Range<u32> {
        self.syzygies.len() as u32..(self.syzygies.len() + self.signatures.len()) as u32
    }

    fn is_syzygy(&self, signature: &Signature) -> bool {
        self.syzygies[signature.generator as usize].iter().any(|known| known.divides(signature))
    }

    /// The elements of a minimal basis.
    fn minimal(&self, store: &Store, control: &Control) -> Result<Vec<u32>> {
        let mut ascending = Vec::from_iter(self.elements());
        store.sort_by_lead(&mut ascending);
        let mut minimal = Vec::new();
        for element in ascending {
            control.check()?;
            let divides = |&kept| store.packing.divides(store.lead(kept), store.lead(element));
            if !minimal.iter().any(divides) {
                minimal.push(element);
            }
        }
        Ok(minimal)
    }

    /// Selects the row of a signature: of the elements' multiples that have it, the one with the
    /// least lead, or else the generator. A multiple whose lead has no reducer of lower signature
    /// is nothing new, and gives no row.
    fn row(&self, store: &Store, signature: &Signature) -> Packed<Option<Selection>> {
        let lm = |element| &store.element(element).lm;
        let candidates =
            self.elements().zip(&self.signatures).filter(|(_, factor)| factor.divides(signature));
        let best = candidates.max_by(|a, b| a.1.compare_ratios(lm(a.0), b.1, lm(b.0)));
        let Some((element, factor)) = best else {
            let generator = signature.generator;
            return Selection::of_row(store, generator, store.lead(generator)).map(Some);
        };
        let multiplier = signature.exponents.iter().zip(&factor.exponents).map(|(a, b)| a - b);
        let lead = store.packing.pack(&lm(element).mul(&Monomial::new(0, multiplier))?)?;
        let reduces = |k| {
            store.packing.divides(store.lead(k), &lead) && self.is_lower(store, k, &lead, signature)
        };
        self.elements().any(reduces).then(|| Selection::of_row(store, element, &lead)).transpose()
    }

    /// Finds reducers whose multiples stay below a signature.
    fn reducers<'a>(
        &'a self,
        store: &'a Store,
        signature: &'a Signature,
    ) -> impl FnMut(&[u64]) -> Option<u32> {
        let divisors = Divisors::of_reducers(store, &Vec::from_iter(self.elements()));
        let mut query = DivisorQuery::default();
        move |m| divisors.find_from(0, m, &mut query, |k| self.is_lower(store, k, m, signature))
    }

    /// Whether the multiple of an element with the lead m has a signature below the given one.
    fn is_lower(&self, store: &Store, element: u32, m: &[u64], signature: &Signature) -> bool {
        let factor = &self.signatures[element as usize - self.syzygies.len()];
        let degree =
            factor.degree + store.packing.degree(m) - store.packing.degree(store.lead(element));
        let lead = store.element(element).lm.exponents();
        let exponent = |v: usize| {
            i64::from(factor.exponents[v]) + i64::from(store.packing.exponent(m, v) - lead[v])
        };
        let exponents = (0..lead.len()).map(|v| (exponent(v), signature.exponents[v].into()));
        let first = (degree, factor.generator).cmp(&(signature.degree, signature.generator));
        first.then_with(|| revlex(exponents)).is_lt()
    }

    /// Takes in the newest element. With each older one it has a pair and a Koszul syzygy, and
    /// each of those has the signature of its greater half.
    fn add(&mut self, store: &Store, signature: &Signature, lead: &Monomial, control: &Control) {
        control.tally(self.signatures.len() * lead.exponents().len() * PAIR_NANOSECONDS);
        for k in 0..self.signatures.len() {
            let old = (&self.signatures[k], &store.elements[self.syzygies.len() + k].lm);
            let ((greater, greater_lead), (_, other)) =
                match signature.compare_ratios(lead, old.0, old.1) {
                    Ordering::Equal => continue,
                    Ordering::Greater => ((signature, lead), old),
                    Ordering::Less => (old, (signature, lead)),
                };
            let exponents = other.exponents().iter().zip(greater_lead.exponents());
            let pair = greater.times(exponents.map(|(a, b)| a.saturating_sub(*b)));
            // The Koszul syzygy's signature is a multiple of the pair's.
            if !self.is_syzygy(&pair) {
                let koszul = greater.times(other.exponents().iter().copied());
                if !self.is_syzygy(&koszul) {
                    self.syzygies[koszul.generator as usize].push(koszul);
                }
                self.queue.insert(pair);
            }
        }
        self.signatures.push(signature.clone());
        if lead.is_one() {
            self.queue.clear();
        }
    }
}

/// A run of the signature algorithm.
pub(super) struct Signatures<A: Arithmetic> {
    found: Elements<A>,
    table: SignatureTable,
}

impl<A: Arithmetic> Signatures<A> {
    pub fn new(field: &A, system: &System, mode: Mode, control: &Control) -> Result<Self> {
        let found = Elements::new(field, system, &Row::Degree, mode, control)?;
        Ok(Self { found, table: SignatureTable::new(system) })
    }

    /// The degree that the run has reached, and how many elements it has found.
    pub fn progress(&self) -> (u64, usize) {
        (self.table.queue.first().map_or(u64::MAX, |next| next.degree), self.table.signatures.len())
    }

    /// Runs to the end. After an error, another call takes the run up again.
    pub fn complete(&mut self, control: &Control) -> Result<()> {
        while let Some(next) = self.table.queue.first().cloned() {
            control.check()?;
            if self.table.is_syzygy(&next) || self.treat(&next, control)? {
                self.table.queue.remove(&next);
            }
        }
        Ok(())
    }

    /// The wanted part of the reduced basis, after [`Self::complete`].
    pub fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        let minimal = self.table.minimal(&self.found.store, control)?;
        self.found.finish(&minimal, wanted, false, control)
    }

    /// Reduces the row of a signature. Returns false if that has to be done again, because an
    /// exponent overflowed or the guide was unlucky.
    fn treat(&mut self, signature: &Signature, control: &Control) -> Result<bool> {
        let built = match self.matrix(signature, control) {
            Ok(Some(built)) => built,
            Ok(None) => return Ok(true),
            Err(stop) => return self.found.store.recover(stop).map(|()| false),
        };
        let echelon = self.found.elimination(&built.matrix).solve(control)?;
        if built.is_left_unreduced(&echelon.panels) {
            return Ok(false);
        }
        match self.found.take_in(&built, &echelon, signature.degree, control)?.pop() {
            None => self.table.syzygies[signature.generator as usize].push(signature.clone()),
            Some(lead) => self.table.add(&self.found.store, signature, &lead, control),
        }
        Ok(true)
    }

    /// The matrix that reduces the row of a signature, if the signature has a row.
    fn matrix(&self, signature: &Signature, control: &Control) -> Packed<Option<LabelledMatrix>> {
        let Elements { field, store, tails, .. } = &self.found;
        let Some(row) = self.table.row(store, signature)? else { return Ok(None) };
        let reducers = &mut self.table.reducers(store, signature);
        let guide = Guide::new(field, tails, &store.packing, control.random());
        MatrixBuilder::new(store, Extent::Whole, control).guided(&row, reducers, guide).map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus};
    use crate::control::Random;
    use crate::groebner::examples::{cyclic, katsura, sparse, textbook_basis};
    use crate::groebner::simd::Narrow;

    fn by_signatures(system: &System) -> Output {
        let control = &Control::default();
        let field = Narrow::new(system.ring.field().word_prime().unwrap());
        let mode = Mode { record: true, ..Mode::default() };
        let mut run = Signatures::new(&field, system, mode, control).unwrap();
        run.complete(control).unwrap();
        run.finish(&Wanted::default(), control).unwrap()
    }

    #[test]
    fn the_basis_is_that_of_the_textbook() {
        let mut random = Random::with_seed(1);
        for field in [2, 3, 32003].map(|p| Field::modulo(Modulus::new(p))) {
            let drawn = (0..40).map(|k| sparse(3 + k % 3, 2 + k % 4, &field, &mut random));
            for system in drawn.chain([cyclic(4, &field), cyclic(5, &field), katsura(4, &field)]) {
                assert_eq!(by_signatures(&system).basis, textbook_basis(&system));
            }
        }
    }

    #[test]
    fn its_record_is_replayed_at_another_prime() {
        let modulo = |p| cyclic(5, &Field::modulo(Modulus::new(p)));
        let trace = by_signatures(&modulo(1_000_000_007)).trace.unwrap();
        let other = [Some(modulo(998_244_353))];
        let replayed =
            trace.replay(&other, |system, _, f| f.polynomial(&system.ring), &Control::default());
        assert_eq!(replayed.unwrap(), [Some(textbook_basis(&modulo(998_244_353)))]);
    }
}
