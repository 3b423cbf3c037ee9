//! The state of a run, and the four phases of a round.

use super::bound::Bound;
use super::divisors::{Divisors, Query};
use super::echelon::{Echelon, Problem};
use super::elements::Elements;
use super::guide::Guide;
use super::kept::KeptForms;
use super::matrix::{Matrix, weight};
use super::mode::Mode;
use super::pairs::{Pairs, Ranking, Task};
use super::plan::Plan;
use super::run::{Output, Round, Run};
use super::selection::Selection;
use super::shortfall::Shortfall;
use super::symbolic::{Builder, Built, Terms};
use crate::algebra::Monomial;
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
/// A round hardly changes the basis if it has this many pivots for each new element.
const SETTLED: usize = 300;
/// A pair of binomials costs far less than a round does, so a round gathers this many.
const BINOMIAL_PAIRS: usize = 500;

/// A matrix with fewer entries in its lists is as cheap to keep as its forms.
const LONG_LISTS: usize = 1 << 16;

/// The lowest degree that has pairs or generators left.
#[derive(Clone, Copy)]
struct Degree {
    degree: u64,
    /// The most new elements that this degree can give, if that is known.
    rank: Option<usize>,
}

/// The rows of a round.
struct Selected {
    selection: Selection,
    /// If it is likely that only the first rows are useful: their number.
    promising: Option<usize>,
}

pub(super) struct Engine<A: Arithmetic> {
    pub found: Elements<A>,
    pairs: Pairs,
    target: Option<Shortfall>,
    /// Dropped with the first round that falls short of the bound.
    bound: Option<Bound>,
    mode: Mode,
    /// Whether the order is graded and the system is not homogeneous.
    mixes_degrees: bool,
    /// Whether no generator has more than two terms, and rounds may take several degrees.
    is_binomial: bool,
    /// How many elements the last round gave.
    last_yield: usize,
    /// The highest degree of a round so far.
    highest: u64,
    /// The last degree and matrix, if the next round needs nearly the same pivots.
    last: Option<(u64, Built)>,
    /// The lists of the last matrix, if the next only needs their memory.
    spare: Vec<u32>,
    /// Forms in the place of the last matrix, if that gave nothing.
    kept: Option<KeptForms<A::Entry>>,
    /// Whether the next matrix gets only the pivots that a [`Guide`] uses.
    is_guided: bool,
    rounds: usize,
    /// The elements that still have their coefficients.
    live: Vec<u32>,
    /// The coefficients that were stored since the last collection of garbage.
    unswept: usize,
}

impl<A: Arithmetic> Engine<A> {
    pub fn new(
        field: &A,
        system: &System,
        target: Option<HilbertTarget>,
        mode: Mode,
        control: &Control,
    ) -> Result<Self> {
        let System { ring, generators, .. } = system;
        let by_order = system.is_graded() && target.is_none();
        let grading = if by_order { ring.order().rows()[0].clone() } else { system.grading() };
        let found = Elements::new(field, system, &grading, mode, control)?;
        let ranking = if by_order { Ranking::Degree } else { Ranking::Sugar };
        let mut pairs = Pairs::new(grading, ranking, system.rank());
        for (element, i) in found.store.elements.iter().zip(0..) {
            pairs.queue.entry(element.sugar).or_default().push(Task::Generator(i));
        }
        Ok(Self {
            found,
            pairs,
            target: target.map(Shortfall::new),
            bound: Bound::new(system).filter(|_| by_order && !mode.exhaustive),
            mode,
            mixes_degrees: by_order && !system.is_homogeneous(),
            is_binomial: !mode.exhaustive && generators.iter().all(|f| f.len() <= 2),
            last_yield: usize::MAX,
            highest: 0,
            last: None,
            kept: None,
            spare: Vec::new(),
            is_guided: false,
            rounds: 0,
            live: (0..generators.len() as u32).collect(),
            unswept: 0,
        })
    }

    /// Drops the degrees that are known to give nothing. `None` once the basis is complete.
    fn next_degree(&mut self, control: &Control) -> Result<Option<Degree>> {
        let Some(target) = &mut self.target else {
            while let Some(&degree) = self.pairs.queue.keys().next() {
                let Some(mut bound) = self.bound.take() else {
                    let degree =
                        if self.is_binomial { self.pairs.gather(BINOMIAL_PAIRS) } else { degree };
                    return Ok(Some(Degree { degree, rank: None }));
                };
                let most = bound.most(bound.sugar(degree), &self.found.store, control)?;
                self.bound = most.and(Some(bound));
                if most != Some(0) {
                    return Ok(Some(Degree { degree, rank: most }));
                }
                self.pairs.queue.pop_first();
            }
            return Ok(None);
        };
        let leads = self.pairs.active.elements().iter().map(|&g| &self.found.store.element(g).lm);
        let Some((degree, count)) = HilbertTarget::gap(target.after(leads, control)?)? else {
            return Ok(None);
        };
        self.pairs.queue = self.pairs.queue.split_off(&degree);
        Ok(self
            .pairs
            .queue
            .keys()
            .next()
            .map(|&next| Degree { degree: next, rank: (next == degree).then_some(count) }))
    }

    /// The first two phases. They are repeated with a wider packing if an exponent overflows.
    fn macaulay_matrix(&mut self, next: Degree, control: &Control) -> Result<(Selected, Built)> {
        loop {
            // The last matrix serves one attempt only, since a wider packing does not fit it.
            let mut last = self.last.take();
            let spare = std::mem::take(&mut self.spare);
            let divisors = Divisors::of_reducers(&self.found.store, self.pairs.active.elements());
            let attempt = self.select(next, &mut last, &divisors, control).and_then(|selected| {
                let built =
                    self.preprocess(&selected.selection, last, spare, &divisors, control)?;
                Ok((selected, built))
            });
            match attempt {
                Ok(done) => return Ok(done),
                Err(stop) => self.found.store.recover(stop)?,
            }
        }
    }

    /// Selection: the rows of the pairs of the lowest degree, with the likely useful rows first.
    ///
    /// As long as no degree falls, the terms of top degree decide which rows are useful. Where
    /// these *tops* are a small part, a matrix of the tops alone is searched first, cheap rows
    /// before dear ones. If that attains the bound on the rank, the other rows are never built.
    fn select(
        &self,
        next: Degree,
        last: &mut Option<(u64, Built)>,
        divisors: &Divisors,
        control: &Control,
    ) -> Packed<Selected> {
        let mut selection = self.pairs.select(&self.found.store, divisors, control)?;
        let mut promising = (self.last_yield < POOR_YIELD).then_some(0);
        let has_tops = self.pairs.ranking == Ranking::Degree && !self.mode.exhaustive;
        if has_tops && selection.tops_pay(&self.found.store, next.rank, next.degree > self.highest)
        {
            // Which rows are useful depends on the pivots of top degree, so they are chosen anew.
            last.take_if(|(earlier, _)| *earlier == next.degree);
            selection.cheapest_first(&self.found.store);
            let tops = Builder::new(&self.found.store, Terms::Top, control)
                .for_pairs(&selection, divisors)?;
            let problem =
                Problem { mode: Mode::default(), ..self.problem(&tops.matrix, next, None) };
            let useful = problem.useful(control)?;
            selection.prefer(&useful);
            if next.rank == Some(useful.len()) {
                selection.cut(useful.len());
            }
            if !useful.is_empty() {
                promising = Some(useful.len());
            }
        }
        Ok(Selected { selection, promising })
    }

    /// Symbolic preprocessing: the selected rows with their reducers, among them the last matrix's.
    fn preprocess(
        &self,
        selection: &Selection,
        last: Option<(u64, Built)>,
        spare: Vec<u32>,
        divisors: &Divisors,
        control: &Control,
    ) -> Packed<Built> {
        let mut builder = Builder::new(&self.found.store, Terms::All, control).reusing(spare);
        if self.is_guided {
            let guide = Guide::new(
                &self.found.field,
                &self.found.tails,
                &self.found.store.packing,
                control.random(),
            );
            let mut query = Query::default();
            let reducer = |m: &[u64]| selection.pivot(m).or_else(|| divisors.find(m, &mut query));
            return builder.guided(selection, reducer, guide);
        }
        if let Some((_, built)) = last {
            builder = builder.resuming(built)?;
        }
        builder.for_pairs(selection, divisors)
    }

    fn problem<'a>(
        &'a self,
        matrix: &'a Matrix,
        next: Degree,
        promising: Option<usize>,
    ) -> Problem<'a, A> {
        Problem {
            field: &self.found.field,
            matrix,
            tails: &self.found.tails,
            mode: self.mode,
            rank: next.rank,
            promising,
        }
    }

    /// Reduction of the Macaulay matrix: the reduced echelon form of D - C A⁻¹ B.
    fn reduce(
        &self,
        next: Degree,
        selected: &Selected,
        matrix: &Matrix,
        control: &Control,
    ) -> Result<Echelon<A::Entry>> {
        control.report(|progress| progress.matrix = Some((matrix.height(), matrix.width)));
        let echelon = self.problem(matrix, next, selected.promising).solve(control)?;
        assert!(
            !selected.selection.is_cut || next.rank == Some(echelon.useful.len()),
            "rows are independent if their tops are"
        );
        Ok(echelon)
    }

    /// Update: the rows of the echelon form join the basis, and their pairs join the queue.
    /// Returns their leading monomials.
    fn update(
        &mut self,
        next: Degree,
        selection: &Selection,
        built: &Built,
        echelon: &Echelon<A::Entry>,
        control: &Control,
    ) -> Result<Vec<Monomial>> {
        let sugar = self.bound.as_ref().map_or(next.degree, |bound| bound.sugar(next.degree));
        let first = self.found.tails.len() as u32;
        let new = self.found.take_in(built, echelon, sugar, control)?;
        match &mut self.bound {
            Some(bound) if next.rank == Some(new.len()) => bound.attained(
                sugar,
                &new,
                selection.pairs.len() + selection.generators,
                built.matrix.width,
            ),
            bound => *bound = None,
        }
        let elements = first..self.found.tails.len() as u32;
        self.live.extend(elements.clone());
        self.unswept += self.found.tails[first as usize..].iter().map(Vec::len).sum::<usize>();
        self.pairs.queue.pop_first();
        self.pairs.update(&self.found.store, elements, control)?;
        if self.pairs.is_ideal && new.last().is_some_and(Monomial::is_one) {
            self.pairs.queue.clear();
        }
        Ok(new)
    }

    /// The next round, if the kept forms show that it gives nothing.
    fn confirm_zero(&mut self, next: Degree, control: &Control) -> Result<Option<Round>> {
        let Some(kept) = self.kept.take() else { return Ok(None) };
        let confirmed =
            kept.confirm(next.degree, &self.found, &self.pairs, &mut self.spare, control)?;
        let Some((kept, round)) = confirmed else { return Ok(None) };
        self.kept = Some(kept);
        self.pairs.queue.pop_first();
        self.highest = next.degree;
        Ok(Some(round))
    }

    /// Keeps what the next round can use of this round's matrix.
    fn hand_on(&mut self, round: &Round, mut built: Built, was_screened: bool, control: &Control) {
        let is_barren =
            round.new.is_empty() && round.degree == self.highest && self.target.is_none();
        if self.needs_again(round.degree, round.new.len(), &built) {
            if !(is_barren && was_screened && built.matrix.lists.len() > LONG_LISTS) {
                self.last = Some((round.degree, built));
                return;
            }
            built.matrix.rows.clear();
            // The round is done. Whatever stops this stops the next round too.
            self.kept = KeptForms::draw(&self.found, &self.pairs, &built, control).ok().flatten();
        }
        self.spare = built.matrix.lists;
    }

    pub fn has_pairs(&self) -> bool {
        !self.pairs.queue.is_empty()
    }

    /// Whether the next round needs nearly all pivots of this matrix.
    ///
    /// A round of the same degree does. So does a round of the next degree, if rows have terms of
    /// all degrees and the basis has hardly changed. Keeping the pivots keeps the column lists of
    /// the reduced rows too, so in that case the pivots have to account for most of the lists.
    fn needs_again(&self, degree: u64, new: usize, Built { matrix, .. }: &Built) -> bool {
        let is_settled = self.mixes_degrees
            && new * SETTLED < matrix.pivots.len()
            && matrix.lists.len() < weight(&matrix.pivots);
        let follows =
            |&next: &u64| next == degree || is_settled && next == degree.saturating_add(1);
        self.pairs.queue.keys().next().is_some_and(follows)
            && !self.mode.exhaustive
            && !self.is_guided
            && !self.rounds.is_multiple_of(FRESH_START)
    }

    /// Frees the coefficients of the elements that no longer serve the basis, a pair or a pivot.
    fn collect_garbage(&mut self) {
        // Short elements are not worth a search through all pairs in every round.
        if self.unswept < self.pairs.len() {
            return;
        }
        self.unswept = 0;
        let waiting = self.pairs.queue.values().flatten().flat_map(|&task| match task {
            Task::Generator(element) => [element; 2],
            Task::Pair(old, new) => [old, new],
        });
        let reducers =
            self.last.iter().flat_map(|(_, built)| &built.matrix.pivots).map(|row| row.element);
        let mut is_needed = vec![false; self.found.tails.len()];
        waiting
            .chain(reducers)
            .chain(self.pairs.active.elements().iter().copied())
            .for_each(|g| is_needed[g as usize] = true);
        for element in self.live.extract_if(.., |element| !is_needed[*element as usize]) {
            self.found.tails[element as usize] = Vec::new();
        }
    }
}

impl<A: Arithmetic> Run for Engine<A> {
    fn round(&mut self, control: &Control) -> Result<Option<Round>> {
        let control = &control.task("F4");
        let Some(next) = self.next_degree(control)? else { return Ok(None) };
        control.report(|progress| {
            progress.degree = Some(next.degree);
            progress.pairs_left = Some(self.pairs.len());
        });
        if let Some(round) = self.confirm_zero(next, control)? {
            return Ok(Some(round));
        }
        let (selected, built) = self.macaulay_matrix(next, control)?;
        let echelon = self.reduce(next, &selected, &built.matrix, control)?;
        if built.is_left_unreduced(&echelon.panels) {
            self.is_guided = false;
            return self.round(control);
        }
        let new = self.update(next, &selected.selection, &built, &echelon, control)?;

        let mut round = Round::new(next.degree, &selected.selection, &built.matrix, new);
        if self.mode.exhaustive {
            round.plan = Plan::if_small(&selected.selection, &built, &self.found.store)?;
        }
        self.rounds += 1;
        self.last_yield = round.new.len();
        self.highest = self.highest.max(round.degree);
        self.is_guided =
            round.is_sprawling() && built.matrix.has_own_lists() && !self.mode.exhaustive;
        self.hand_on(&round, built, echelon.is_probable, control);
        self.collect_garbage();
        Ok(Some(round))
    }

    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        (self.last, self.spare, self.kept) = Default::default();
        let control = &control.task("F4");
        let is_conclusive = self.bound.is_some();
        self.found.finish(self.pairs.active.elements(), wanted, is_conclusive, control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus};
    use crate::groebner::examples::{monomial, reimer};
    use crate::groebner::simd::Narrow;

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
            while let (true, had_forms) = (run.has_pairs(), run.kept.is_some()) {
                let round = run.round(control).unwrap().unwrap();
                confirmed += usize::from(had_forms && run.kept.is_some());
                refused += usize::from(had_forms && !round.new.is_empty());
            }
            let basis =
                |mut run: Engine<_>| run.complete(&Wanted::default(), control).unwrap().basis;
            assert_eq!(basis(run), basis(start(Mode::CERTAIN)));
        }
        assert!(confirmed > 0 && refused > 0, "{confirmed} {refused}");
    }
}
