//! The four phases of a round.

use super::agenda::{Agenda, NextDegree};
use super::divisors::{DivisorQuery, Divisors};
use super::echelon::Elimination;
use super::elements::Elements;
use super::guide::Guide;
use super::handover::Handover;
use super::mode::Mode;
use super::pairs::Ranking;
use super::plan::Plan;
use super::run::{Output, Round, Run};
use super::selection::Selection;
use super::strands::{Splitter, Strands};
use super::symbolic::{Extent, LabelledMatrix, MatrixBuilder};
use crate::algebra::monomials::Packed;
use crate::control::{Control, Result};
use crate::groebner::monomials::HilbertTarget;
use crate::groebner::simd::{Arithmetic, LANES};
use crate::groebner::{System, Wanted};

/// After a round with fewer new elements, a pass of the next would mostly reduce rows to zero. So
/// the next round screens its rows before it reduces any.
const POOR_YIELD: usize = LANES / 2;
/// One round in so many takes over no pivots, so that those no longer needed do not pile up.
const FRESH_START: usize = 12;

/// What the first phases make of a round.
enum Prepared<E> {
    /// Its whole matrix, which is still to be reduced.
    Whole(Selection, LabelledMatrix),
    Strands(Strands<E>),
}

/// The state of a run of F4 between two rounds.
pub(super) struct Engine<A: Arithmetic> {
    pub found: Elements<A>,
    agenda: Agenda,
    mode: Mode,
    /// How many elements the last round gave.
    last_yield: usize,
    /// The highest degree of a round so far.
    highest: u64,
    handover: Handover<A::Entry>,
    /// Whether the next matrix gets only the pivots that a [`Guide`] uses.
    is_guided: bool,
    rounds: usize,
    splitter: Splitter,
}

impl<A: Arithmetic> Engine<A> {
    pub fn new(
        field: &A,
        system: &System,
        target: Option<HilbertTarget>,
        mode: Mode,
        control: &Control,
    ) -> Result<Self> {
        let mut agenda = Agenda::new(system, target, mode);
        let found = Elements::new(field, system, &agenda.pairs.grading, mode, control)?;
        agenda.pairs.add_generators(&found.store);
        let mixes_degrees = agenda.pairs.ranking == Ranking::Degree && !system.is_homogeneous();
        Ok(Self {
            found,
            agenda,
            mode,
            last_yield: usize::MAX,
            highest: 0,
            handover: Handover::new(mixes_degrees),
            is_guided: false,
            rounds: 0,
            splitter: Splitter::default(),
        })
    }

    pub fn has_pairs(&self) -> bool {
        !self.agenda.pairs.queue.is_empty()
    }

    /// Runs the first two phases, and again with a wider packing if an exponent overflows.
    fn prepare(&mut self, next: NextDegree, control: &Control) -> Result<Prepared<A::Entry>> {
        loop {
            match self.try_to_prepare(next, control) {
                Ok(done) => return Ok(done),
                Err(stop) => self.found.store.recover(stop)?,
            }
        }
    }

    fn try_to_prepare(
        &mut self,
        next: NextDegree,
        control: &Control,
    ) -> Packed<Prepared<A::Entry>> {
        // The last matrix serves one attempt only, since a wider packing does not fit it.
        let (mut last, spare) =
            (self.handover.last.take(), std::mem::take(&mut self.handover.spare));
        let (store, pairs) = (&self.found.store, &self.agenda.pairs);
        let divisors = Divisors::of_reducers(store, pairs.active.elements());
        let mut selection = pairs.select(store, &divisors, control)?;
        selection.promising = (self.last_yield < POOR_YIELD).then_some(0);
        // A bound on the rank, a record and an explanation need the whole matrix.
        let may_split = next.rank.is_none() && !self.mode.record && !self.mode.exhaustive;
        if may_split && let Some(parts) = self.splitter.split(&self.found, &selection, control)? {
            drop((last, spare));
            let rows = (next.degree, &selection);
            return Strands::reduce(&self.found, rows, parts, &divisors, self.mode, control)
                .map(Prepared::Strands);
        }
        self.search_tops(next, &mut selection, &mut last, &divisors, control)?;
        let built = self.preprocess(&selection, last, spare, &divisors, control)?;
        Ok(Prepared::Whole(selection, built))
    }

    /// Puts the rows that are likely to be useful first.
    ///
    /// As long as no degree falls, the terms of top degree decide which rows are useful. Where
    /// these *tops* are a small part, a matrix of the tops alone is searched first, cheap rows
    /// before dear ones. If that attains the bound on the rank, the other rows are never built.
    fn search_tops(
        &self,
        next: NextDegree,
        selection: &mut Selection,
        last: &mut Option<(u64, LabelledMatrix)>,
        divisors: &Divisors,
        control: &Control,
    ) -> Packed<()> {
        let (store, pairs) = (&self.found.store, &self.agenda.pairs);
        let has_tops = pairs.ranking == Ranking::Degree && !self.mode.exhaustive;
        let is_new_degree = next.degree > self.highest;
        if has_tops && selection.is_worth_searching_tops(store, next.rank, is_new_degree) {
            // Which rows are useful depends on the pivots of top degree, so they are chosen anew.
            last.take_if(|(earlier, _)| *earlier == next.degree);
            selection.cheapest_first(store);
            let builder = MatrixBuilder::new(store, Extent::TopDegree, control);
            let tops = builder.for_pairs(selection, divisors)?;
            let certain = self.found.elimination(&tops.matrix);
            let screened = Elimination { mode: Mode::default(), rank: next.rank, ..certain };
            selection.prefer(&screened.useful(control)?, next.rank);
        }
        Ok(())
    }

    /// Symbolic preprocessing: the selected rows with their reducers, among them the last matrix's.
    fn preprocess(
        &self,
        selection: &Selection,
        last: Option<(u64, LabelledMatrix)>,
        spare: Vec<u32>,
        divisors: &Divisors,
        control: &Control,
    ) -> Packed<LabelledMatrix> {
        let Elements { field, store, tails, .. } = &self.found;
        let mut builder = MatrixBuilder::new(store, Extent::Whole, control).reusing(spare);
        if self.is_guided {
            let guide = Guide::new(field, tails, &store.packing, control.random());
            let mut query = DivisorQuery::default();
            let reducer = &mut |m: &[u64]| selection.reducer(m, divisors, &mut query);
            return builder.guided(selection, reducer, guide);
        }
        if let Some((_, built)) = last {
            builder = builder.resuming(built)?;
        }
        builder.for_pairs(selection, divisors)
    }

    /// Completes the next round without a full matrix, if the kept forms show that it gives nothing.
    fn confirm_zero(&mut self, next: NextDegree, control: &Control) -> Result<Option<Round>> {
        let Some(kept) = self.handover.kept.take() else { return Ok(None) };
        let pairs = &mut self.agenda.pairs;
        let confirmed =
            kept.confirm(next.degree, &self.found, pairs, &mut self.handover.spare, control)?;
        let Some((kept, round)) = confirmed else { return Ok(None) };
        self.handover.kept = Some(kept);
        pairs.queue.pop_first();
        self.highest = next.degree;
        Ok(Some(round))
    }

    /// Forms the pairs of a round's new elements, and notes what the next round may expect.
    fn update(&mut self, next: NextDegree, round: &Round, control: &Control) -> Result<()> {
        self.agenda.update(next, round, &self.found.store, control)?;
        self.rounds += 1;
        self.last_yield = round.new.len();
        self.highest = self.highest.max(round.degree);
        self.splitter.columns_per_row = round.columns / (round.pairs + round.generators).max(1);
        Ok(())
    }

    /// Frees the coefficients of the elements that nothing needs any longer.
    fn retire(&mut self) {
        for element in self.agenda.retire(&self.found.store, self.handover.pivots()) {
            self.found.tails[element as usize] = Vec::new();
        }
    }
}

impl<A: Arithmetic> Run for Engine<A> {
    fn round(&mut self, control: &Control) -> Result<Option<Round>> {
        let control = &control.task("F4");
        let Some(next) = self.agenda.next_degree(&self.found.store, control)? else {
            return Ok(None);
        };
        control.report(|progress| {
            progress.degree = Some(next.degree);
            progress.pairs_left = Some(self.agenda.pairs.len());
        });
        if let Some(round) = self.confirm_zero(next, control)? {
            return Ok(Some(round));
        }
        let sugar = self.agenda.sugar(next.degree);
        let (selection, built) = match self.prepare(next, control)? {
            Prepared::Whole(selection, built) => (selection, built),
            Prepared::Strands(Strands { round, new }) => {
                control.report(|progress| progress.matrix = Some((round.rows, round.columns)));
                let round = Round { new: self.found.take_in_strands(new, sugar)?, ..round };
                self.update(next, &round, control)?;
                self.retire();
                return Ok(Some(round));
            }
        };

        // Reduction: the reduced echelon form of D - C A⁻¹ B.
        let matrix = &built.matrix;
        control.report(|progress| progress.matrix = Some((matrix.height(), matrix.width)));
        let (mode, rank, promising) = (self.mode, next.rank, selection.promising);
        let elimination = Elimination { mode, rank, promising, ..self.found.elimination(matrix) };
        let echelon = elimination.solve(control)?;
        assert!(
            !selection.is_cut || rank == Some(echelon.useful.len()),
            "rows are independent if their tops are"
        );
        if built.is_left_unreduced(&echelon.panels) {
            self.is_guided = false;
            return self.round(control);
        }

        // Update: the rows of the echelon form join the basis, and their pairs join the queue.
        let new = self.found.take_in(&built, &echelon, sugar, control)?;
        let mut round = Round { new, ..Round::new(next.degree, &selection, matrix) };
        self.update(next, &round, control)?;

        if mode.exhaustive {
            round.plan = Plan::if_small(&selection, &built, &self.found.store)?;
        }
        self.is_guided = round.is_sprawling() && matrix.has_unshared_lists() && !mode.exhaustive;
        let starts_afresh =
            mode.exhaustive || self.is_guided || self.rounds.is_multiple_of(FRESH_START);
        if !starts_afresh && self.handover.is_needed_again(&self.agenda, &round, matrix) {
            let is_barren =
                echelon.is_probable && round.new.is_empty() && round.degree == self.highest;
            self.handover.keep(
                (round.degree, built),
                is_barren,
                &self.found,
                &self.agenda,
                control,
            );
        } else {
            self.handover.spare = built.matrix.lists;
        }
        self.retire();
        Ok(Some(round))
    }

    fn next_degree(&self) -> Option<u64> {
        self.agenda.pairs.lowest_degree()
    }

    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        self.handover.clear();
        let control = &control.task("F4");
        let is_conclusive = self.agenda.bound.is_some();
        self.found.finish(self.agenda.pairs.active.elements(), wanted, is_conclusive, control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus};
    use crate::control::Random;
    use crate::groebner::examples::{monomial, reimer, sparse};
    use crate::groebner::simd::Narrow;

    #[test]
    fn strands_give_the_basis_of_whole_matrices() {
        let (control, mut random) = (&Control::default(), Random::with_seed(3));
        for p in [2, 32003].map(Modulus::new) {
            for k in 0..40 {
                let system = sparse(5 + k % 3, 3, &Field::modulo(p), &mut random);
                let start =
                    |mode| Engine::new(&Narrow::new(p), &system, None, mode, control).unwrap();
                let mut split = start(Mode::default());
                split.agenda.bound = None;
                while split.round(control).unwrap().is_some() {
                    split.splitter.columns_per_row = usize::MAX;
                }
                let basis =
                    |mut run: Engine<_>| run.complete(&Wanted::default(), control).unwrap().basis;
                assert_eq!(basis(split), basis(start(Mode { record: true, ..Mode::CERTAIN })));
            }
        }
    }

    /// A generator of high degree comes up while the last rounds give nothing, or after them.
    #[test]
    fn kept_forms_confirm_only_the_rounds_that_give_nothing() {
        let control = &Control::default();
        let (mut confirmed, mut refused) = (0, 0);
        for (p, degree) in [(32003, 12), (32003, 13), (32003, 30), (11, 12), (11, 13)] {
            let p = Modulus::new(p);
            let known = reimer(6, &Field::modulo(p));
            let ring = known.ring.extended([("y".into(), 1)]).unwrap();
            let ring = ring.with_order(&ring.grevlex());
            let late = ring.monomial(monomial(&[0, 0, 0, 0, 0, 0, degree])).add(&ring.variable(0));
            let generators = known.generators.iter().map(|f| f.resized(&ring)).chain([late]);
            let system = System::ideal(&ring, &Vec::from_iter(generators));
            let start = |mode| Engine::new(&Narrow::new(p), &system, None, mode, control).unwrap();
            let mut run = start(Mode::default());
            while let (true, had_forms) = (run.has_pairs(), run.handover.kept.is_some()) {
                let round = run.round(control).unwrap().unwrap();
                confirmed += usize::from(had_forms && run.handover.kept.is_some());
                refused += usize::from(had_forms && !round.new.is_empty());
            }
            let basis =
                |mut run: Engine<_>| run.complete(&Wanted::default(), control).unwrap().basis;
            assert_eq!(basis(run), basis(start(Mode::CERTAIN)));
        }
        assert!(confirmed > 0 && refused > 0, "{confirmed} {refused}");
    }
}
