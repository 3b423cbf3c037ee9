//! What a run still has to do: which degree comes next, and how many elements it can give.
//!
//! Only monomials decide this, so nothing here depends on the field.

use super::bound::RankBound;
use super::matrix::MatrixRow;
use super::mode::Mode;
use super::pairs::{Pairs, Ranking, Task};
use super::run::Round;
use super::shortfall::Shortfall;
use super::store::Store;
use crate::algebra::Monomial;
use crate::control::{Control, Result};
use crate::groebner::System;
use crate::groebner::monomials::HilbertTarget;

/// A pair of binomials costs far less than a round does, so a round gathers this many pairs.
const BINOMIAL_PAIRS: usize = 500;

/// The lowest degree that has pairs or generators left.
#[derive(Clone, Copy)]
pub(super) struct NextDegree {
    pub degree: u64,
    /// The most new elements that this degree can give, if that is known.
    pub rank: Option<usize>,
}

pub(super) struct Agenda {
    pub pairs: Pairs,
    /// A Hilbert-driven run knows the rank of each round from this.
    pub shortfall: Option<Shortfall>,
    /// The bound is dropped with the first round that does not attain it.
    pub bound: Option<RankBound>,
    /// Whether no generator has more than two terms, so that a round may take several degrees.
    is_binomial: bool,
    /// The elements that still have their coefficients.
    live: Vec<u32>,
    /// How many coefficients were stored since the last call of [`Self::retire`] that searched.
    unswept: usize,
}

impl Agenda {
    /// The queue of pairs starts empty.
    pub fn new(system: &System, target: Option<HilbertTarget>, mode: Mode) -> Self {
        let by_order = system.is_graded() && target.is_none();
        let (grading, ranking) = if by_order {
            (system.ring.order().rows()[0].clone(), Ranking::Degree)
        } else {
            (system.grading(), Ranking::Sugar)
        };
        Self {
            pairs: Pairs::new(grading, ranking, system.rank()),
            shortfall: target.map(Shortfall::new),
            bound: RankBound::new(system).filter(|_| by_order && !mode.exhaustive),
            is_binomial: !mode.exhaustive && system.generators.iter().all(|f| f.len() <= 2),
            live: (0..system.generators.len() as u32).collect(),
            unswept: 0,
        }
    }

    /// Drops the degrees that are known to give nothing. Returns `None` once the basis is complete.
    pub fn next_degree(&mut self, store: &Store, control: &Control) -> Result<Option<NextDegree>> {
        let pairs = &mut self.pairs;
        if let Some(shortfall) = &mut self.shortfall {
            let leads = pairs.active.elements().iter().map(|&g| &store.element(g).lm);
            let gap = HilbertTarget::gap(shortfall.after(leads, control)?)?;
            let Some((first_gap, missing)) = gap else { return Ok(None) };
            pairs.queue = pairs.queue.split_off(&first_gap);
            let next =
                |degree| NextDegree { degree, rank: (degree == first_gap).then_some(missing) };
            return Ok(pairs.lowest_degree().map(next));
        }
        while let Some(degree) = pairs.lowest_degree() {
            let Some(mut bound) = self.bound.take() else {
                let degree = if self.is_binomial { pairs.gather(BINOMIAL_PAIRS) } else { degree };
                return Ok(Some(NextDegree { degree, rank: None }));
            };
            let rank = bound.most(bound.sugar(degree), store, control)?;
            self.bound = rank.and(Some(bound));
            if rank != Some(0) {
                return Ok(Some(NextDegree { degree, rank }));
            }
            pairs.queue.pop_first();
        }
        Ok(None)
    }

    /// The sugar of the elements that a round of this degree gives.
    pub fn sugar(&self, degree: u64) -> u64 {
        self.bound.as_ref().map_or(degree, |bound| bound.sugar(degree))
    }

    /// Replaces a round's pairs by the pairs of its new elements, which are the store's last.
    pub fn update(
        &mut self,
        next: NextDegree,
        round: &Round,
        store: &Store,
        control: &Control,
    ) -> Result<()> {
        match &mut self.bound {
            Some(bound) if next.rank == Some(round.new.len()) => bound.attained(round),
            bound => *bound = None,
        }
        let new = (store.elements.len() - round.new.len()) as u32..store.elements.len() as u32;
        self.live.extend(new.clone());
        self.unswept += new.clone().map(|g| store.tail(g).len()).sum::<usize>();
        self.pairs.queue.pop_first();
        self.pairs.update(store, new, control)?;
        if self.pairs.is_ideal && round.new.last().is_some_and(Monomial::is_one) {
            self.pairs.queue.clear();
        }
        Ok(())
    }

    /// Returns, once each, the elements that no longer serve the basis, a pair or these pivots.
    pub fn retire(&mut self, store: &Store, pivots: &[MatrixRow]) -> Vec<u32> {
        // Short elements are not worth a search through all pairs in every round.
        if self.unswept < self.pairs.len() {
            return Vec::new();
        }
        self.unswept = 0;
        let mut is_needed = vec![false; store.elements.len()];
        let mut need = |element: u32| is_needed[element as usize] = true;
        for &task in self.pairs.queue.values().flatten() {
            match task {
                Task::Generator(element) => need(element),
                Task::Pair(old, new) => [old, new].into_iter().for_each(&mut need),
            }
        }
        pivots.iter().for_each(|pivot| need(pivot.element));
        self.pairs.active.elements().iter().copied().for_each(need);
        self.live.extract_if(.., |element| !is_needed[*element as usize]).collect()
    }
}
