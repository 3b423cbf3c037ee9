//! S-polynomials, Buchberger's criterion and the pair algorithm.
//!
//! Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 2.

use crate::algebra::{Coefficients, Monomial, Polynomial, Row, remainder};
use crate::control::{Control, Observer, Result};
use crate::groebner::System;
use crate::groebner::monomials::search_work;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The units of [`Control::spend`] for making a pair: its lcm, and its place in the queue.
const PAIR_WORK: usize = 2;
/// Weighing a monomial in so many rows of an order counts as one operation on a term.
const WEIGHTS_PER_TERM: usize = 4;

/// (m / LT f) f - (m / LT g) g, with m the lcm of the leading monomials. It is zero when one of
/// the two is, or when their leading positions differ.
pub fn s_polynomial(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial> {
    if f.is_zero() || g.is_zero() || f.lm().position() != g.lm().position() {
        return Ok(f.ring().zero());
    }
    let half = |f: &Polynomial, g: &Polynomial| {
        f.shift(&g.lm().colon(f.lm()))?.scale(&f.field().inv(&f.lc()), control)
    };
    Ok(half(f, g)?.sub(&half(g, f)?))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Criteria {
    pub product: bool,
    pub chain: bool,
}

impl Default for Criteria {
    fn default() -> Self {
        Self { product: true, chain: true }
    }
}

#[derive(Clone, Debug)]
pub struct PairStep {
    pub pair: (usize, usize),
    pub lcm: Monomial,
    pub outcome: PairOutcome,
}

#[derive(Clone, Debug)]
pub enum PairOutcome {
    /// The leading monomials are coprime.
    Product,
    /// The leading monomial of this element divides the lcm, and its two pairs are done.
    Chain(usize),
    Divided {
        s: Polynomial,
        remainder: Polynomial,
    },
}

/// A growing list of generators with the pairs that are still open.
pub(super) struct PairList {
    pub list: Vec<Polynomial>,
    criteria: Criteria,
    /// Pairs are taken by ascending weight of their lcm in these rows.
    ranking: Vec<Row>,
    queue: BTreeSet<(Vec<i128>, usize, usize)>,
    open: FxHashSet<(usize, usize)>,
    /// Whether pairs that the product criterion settles count as done from the start.
    omits_coprime: bool,
}

impl PairList {
    pub fn new(system: &System, mut criteria: Criteria, ranking: Vec<Row>) -> Self {
        criteria.product &= system.rank() == 1;
        let (list, queue, open) = Default::default();
        Self { list, criteria, ranking, queue, open, omits_coprime: false }
    }

    pub fn push(&mut self, f: Polynomial, control: &Control) -> Result<()> {
        let j = self.list.len();
        let has_position = |(_, g): &(usize, &Polynomial)| g.lm().position() == f.lm().position();
        for (i, g) in self.list.iter().enumerate().filter(has_position) {
            if self.omits_coprime && g.lm().is_coprime(f.lm()) {
                continue;
            }
            control.spend(PAIR_WORK + self.ranking.len() / WEIGHTS_PER_TERM)?;
            let lcm = g.lm().lcm(f.lm());
            let sign = |row: &Row| if matches!(row, Row::Down(_) | Row::Position) { -1 } else { 1 };
            let weight = |row: &Row| sign(row) * row.weigh(&lcm) as i128;
            self.queue.insert((self.ranking.iter().map(weight).collect(), j, i));
            self.open.insert((i, j));
        }
        self.list.push(f);
        Ok(())
    }

    /// Divides by the list, and returns the remainder. It is appended, made monic, unless zero.
    pub fn push_remainder(&mut self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        let rest = remainder(f, &self.list, control)?;
        if !rest.is_zero() {
            self.push(rest.monic(control)?, control)?;
        }
        Ok(rest)
    }

    /// The weight of the next pair in the first row of the ranking.
    pub fn next_degree(&self) -> Option<u64> {
        self.queue.first().map(|(weights, ..)| weights[0] as u64)
    }

    pub fn pop(&mut self) -> Option<(usize, usize)> {
        let (_, j, i) = self.queue.pop_first()?;
        self.open.take(&(i, j))
    }

    /// Settles a pair by a criterion or by division. A remainder is appended, made monic. The
    /// number of open pairs is reported to the task of `control`.
    pub fn treat(&mut self, (i, j): (usize, usize), control: &Control) -> Result<PairStep> {
        control.spend(search_work(self.list.len()))?;
        let (f, g) = (&self.list[i], &self.list[j]);
        let lcm = f.lm().lcm(g.lm());
        let is_done = |a: usize, b: usize| a != b && !self.open.contains(&(a.min(b), a.max(b)));
        let links = |&k: &usize| self.list[k].lm().divides(&lcm) && is_done(i, k) && is_done(j, k);
        let outcome = if self.criteria.product && f.lm().is_coprime(g.lm()) {
            PairOutcome::Product
        } else if let Some(k) = (0..self.list.len()).filter(|_| self.criteria.chain).find(links) {
            PairOutcome::Chain(k)
        } else {
            control.report(|progress| progress.pairs_left = Some(self.queue.len()));
            let s = s_polynomial(f, g, control)?;
            PairOutcome::Divided { remainder: self.push_remainder(&s, control)?, s }
        };
        Ok(PairStep { pair: (i, j), lcm, outcome })
    }
}

/// The generators, followed by the monic remainders that complete them to a Gröbner basis. The
/// pair with the least lcm goes first.
pub fn buchberger(
    system: &System,
    criteria: Criteria,
    observer: &mut impl Observer<PairStep>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let control = &control.task("Buchberger");
    let mut pairs = PairList::new(system, criteria, system.ring.order().rows().to_vec());
    system.generators.iter().try_for_each(|f| pairs.push(f.clone(), control))?;
    while let Some(pair) = pairs.pop() {
        let step = pairs.treat(pair, control)?;
        observer.observe(|| step);
    }
    Ok(pairs.list)
}

/// A Gröbner basis of an ideal whose first `known` generators are one already, so that their pairs
/// are done.
pub(crate) fn completed(
    system: &System,
    known: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let control = &control.task("Buchberger");
    let (basis, more) = system.generators.split_at(known);
    let mut pairs = PairList::new(system, Criteria::default(), system.ring.order().rows().to_vec());
    pairs.omits_coprime = true;
    pairs.list = basis.to_vec();
    more.iter().try_for_each(|f| pairs.push_remainder(f, control).map(drop))?;
    while let Some(pair) = pairs.pop() {
        pairs.treat(pair, control)?;
    }
    Ok(pairs.list)
}

/// Buchberger's criterion. It stops at the first remainder that is not zero.
pub fn check_pairs(
    system: &System,
    criteria: Criteria,
    observer: &mut impl Observer<PairStep>,
    control: &Control,
) -> Result<bool> {
    let control = &control.task("Buchberger");
    let ranking = if criteria.chain { system.ring.order().rows().to_vec() } else { Vec::new() };
    let mut pairs = PairList::new(system, criteria, ranking);
    system.generators.iter().try_for_each(|f| pairs.push(f.clone(), control))?;
    while pairs.list.len() == system.generators.len()
        && let Some(pair) = pairs.pop()
    {
        let step = pairs.treat(pair, control)?;
        observer.observe(|| step);
    }
    Ok(pairs.list.len() == system.generators.len())
}
