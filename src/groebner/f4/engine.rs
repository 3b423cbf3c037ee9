//! The state of a run, and the phases of a round: select, build, reduce, adopt, update.

use super::bound::Bound;
use super::divisors::Divisors;
use super::echelon::Problem;
use super::harvest::Harvest;
use super::matrix::{Matrix, weight};
use super::packing::Packed;
use super::pairs::{Pairs, Task};
use super::reduction::Reduction;
use super::selection::Selection;
use super::store::{Block, Store, Tails, tail_of};
use super::symbolic::{Builder, Built, Terms};
use super::{Mode, Output, Round, Run, Trace};
use crate::algebra::{Monomial, Polynomial, Ring};
use crate::control::{Control, Result};
use crate::groebner::monomials::HilbertTarget;
use crate::groebner::simd::{Arithmetic, LANES};
use crate::groebner::{System, Wanted};
use rustc_hash::FxHashSet;

/// Rows with no more terms than this are not worth a search among their tops.
const FEW_TERMS: usize = 1000;
/// One round in so many takes over no pivots, so that those no longer needed do not pile up.
const FRESH_START: usize = 12;
/// A round hardly changes the basis if it has this many pivots for each new element.
const SETTLED: usize = 300;
/// What a seeded run counts for comparing a new leading monomial with an old one.
const COLON_NANOSECONDS: usize = 10;

pub(super) struct Engine<A: Arithmetic> {
    field: A,
    ring: Ring,
    store: Store,
    tails: Tails<A::Entry>,
    pairs: Pairs,
    target: Option<HilbertTarget>,
    /// It is dropped with the first round that does not attain it.
    bound: Option<Bound>,
    mode: Mode,
    /// Whether the order is graded and the system is not homogeneous.
    mixes_degrees: bool,
    /// How many elements the last round gave.
    last_yield: usize,
    /// The highest degree of a round so far.
    highest: u64,
    /// The last degree and matrix, if the next round needs nearly the same pivots.
    last: Option<(u64, Built)>,
    rounds: usize,
    /// The elements that still have their coefficients.
    live: Vec<u32>,
    is_probable: bool,
    generators: Vec<Polynomial>,
    record: Vec<(Matrix, Harvest)>,
}

impl<A: Arithmetic> Engine<A> {
    pub fn new(
        field: &A,
        system: &System,
        target: Option<HilbertTarget>,
        mode: Mode,
        control: &Control,
    ) -> Result<Self> {
        let (ring, generators) = (system.ring.clone(), system.generators.clone());
        let by_order = system.is_graded() && target.is_none();
        let grading = if by_order { ring.order().rows()[0].clone() } else { system.grading() };
        let degree = |f: &Polynomial| {
            f.monomials()
                .map(|m| grading.weigh(m))
                .max()
                .map_or(0, |d| d.try_into().unwrap_or(u64::MAX))
        };
        let mut store = Store::new(&ring, system.rank());
        store
            .add(generators.iter().map(|f| (f.lm(), f.monomials().skip(1), degree(f))), control)?;
        let mut pairs = Pairs::new(grading, !by_order, system.rank() == 1);
        for (element, i) in store.elements.iter().zip(0..) {
            pairs.queue.entry(element.sugar).or_default().push(Task::Generator(i));
        }
        let tails = generators.iter().map(|f| tail_of(field, f)).collect();
        Ok(Self {
            field: field.clone(),
            ring,
            store,
            tails,
            pairs,
            target,
            bound: Bound::new(system).filter(|_| by_order && !mode.exhaustive),
            mode,
            mixes_degrees: by_order && !system.is_homogeneous(),
            last_yield: usize::MAX,
            highest: 0,
            last: None,
            rounds: 0,
            live: (0..generators.len() as u32).collect(),
            is_probable: false,
            generators,
            record: Vec::new(),
        })
    }

    /// The lowest degree with work in it, and how many elements it can yield, if that is known.
    fn next_degree(&mut self, control: &Control) -> Result<Option<(u64, Option<usize>)>> {
        let Some(target) = &mut self.target else {
            while let Some(&degree) = self.pairs.queue.keys().next() {
                let Some(mut bound) = self.bound.take() else { return Ok(Some((degree, None))) };
                let most = bound.most(bound.sugar(degree), &self.store, control)?;
                self.bound = most.and(Some(bound));
                if most != Some(0) {
                    return Ok(Some((degree, most)));
                }
                self.pairs.queue.pop_first();
            }
            return Ok(None);
        };
        let leads: Vec<Monomial> =
            self.pairs.active.iter().map(|&g| self.store.element(g).lm.clone()).collect();
        let Some((degree, count)) = HilbertTarget::gap(&target.difference(&leads, control)?)?
        else {
            return Ok(None);
        };
        self.pairs.queue = self.pairs.queue.split_off(&degree);
        Ok(self.pairs.queue.keys().next().map(|&next| (next, (next == degree).then_some(count))))
    }

    /// The matrix of the next round, and how many of its first rows are likely to be all that
    /// is of use.
    ///
    /// As long as no degree falls, the terms of top degree decide which rows are useful. Where
    /// those are a small part, a matrix of them alone is searched first, cheap rows before dear
    /// ones. If that attains the bound on the rank, the other rows are never built.
    fn build(
        &mut self,
        degree: u64,
        rank: Option<usize>,
        control: &Control,
    ) -> Packed<(Selection, Built, Option<usize>)> {
        let (store, mut last) = (&self.store, self.last.take());
        let mut divisors = Divisors::of_reducers(store, &self.pairs.active);
        let mut selection = self.pairs.select(store, &mut divisors)?;
        let ((top, all), rows) = (selection.terms(store), selection.rows().len());
        let tops_pay = match rank {
            Some(most) => rows > 2 * most && all > 2 * top,
            None => rows > 4 * LANES && all > 3 * top && degree > self.highest,
        };
        let mut promising = (self.last_yield < LANES / 2).then_some(0);
        if tops_pay && all > FEW_TERMS && !self.pairs.by_sugar && !self.mode.exhaustive {
            // The rows that are useful depend on the pivots of top degree, so those are chosen anew.
            last.take_if(|(earlier, _)| *earlier == degree);
            selection.cheapest_first(store);
            let matrix = &Builder::new(store, Terms::Top, control)
                .for_pairs(&selection, &mut divisors)?
                .matrix;
            let (field, tails, mode) = (&self.field, &self.tails, Mode::default());
            let useful =
                Problem { field, matrix, tails, mode, rank, promising: None }.useful(control)?;
            selection.prefer(&useful);
            if rank == Some(useful.len()) {
                selection.cut(useful.len());
            }
            promising = Some(useful.len()).filter(|&count| count > 0).or(promising);
        }
        let builder = last
            .map(|(_, built)| built)
            .into_iter()
            .try_fold(Builder::new(store, Terms::All, control), Builder::resuming)?;
        let built = builder.for_pairs(&selection, &mut divisors)?;
        Ok((selection, built, promising))
    }

    /// Makes elements of the new rows, and returns their leading monomials.
    fn adopt(&mut self, harvest: &Harvest, monomials: &[u64], sugar: u64) -> Result<Vec<Monomial>> {
        let (words, store) = (self.store.packing.words(), &mut self.store);
        let monomial = |column: u32| &monomials[column as usize * words..][..words];
        let leads: Vec<_> = harvest
            .elements
            .iter()
            .map(|new| store.packing.unpack(monomial(new.lead)))
            .collect::<Result<_>>()?;
        let mut ids = vec![None; monomials.len() / words];
        let mut id = |column: u32| {
            *ids[column as usize].get_or_insert_with(|| {
                store.table.insert(monomial(column)).expect("it was in a table")
            })
        };
        let first = store.blocks.len();
        let block = |columns: &Vec<u32>| Block {
            monomials: columns.iter().map(|&column| id(column)).collect(),
            members: 0,
        };
        store.blocks.extend(harvest.blocks.iter().map(block));
        let ids: Vec<u32> = harvest.elements.iter().map(|new| id(new.lead)).collect();
        for ((new, lm), lead) in harvest.elements.iter().zip(&leads).zip(ids) {
            store.push(lm.clone(), lead, (first + new.block) as u32, new.start as u32, sugar);
        }
        Ok(leads)
    }

    /// Whether the next round needs nearly all pivots of this one. One of the same degree does. So
    /// does one of the next degree, if rows have terms of all degrees and the basis hardly changed.
    /// The lists of this one's other rows would stay too, so they must not be the bulk.
    fn needs_again(&self, degree: u64, new: usize, Built { matrix, .. }: &Built) -> bool {
        let is_settled = self.mixes_degrees
            && new * SETTLED < matrix.pivots.len()
            && matrix.lists.len() < weight(&matrix.pivots);
        let follows =
            |&next: &u64| next == degree || is_settled && next == degree.saturating_add(1);
        self.pairs.queue.keys().next().is_some_and(follows)
            && !self.mode.exhaustive
            && !self.rounds.is_multiple_of(FRESH_START)
    }

    /// Frees the coefficients of the elements that no longer serve the basis, a pair or a pivot.
    fn collect_garbage(&mut self) {
        let waiting = self.pairs.queue.values().flatten().flat_map(|&task| match task {
            Task::Generator(element) => [element; 2],
            Task::Pair(old, new) => [old, new],
        });
        let reducers =
            self.last.iter().flat_map(|(_, built)| &built.matrix.pivots).map(|row| row.element);
        let needed: FxHashSet<u32> =
            waiting.chain(reducers).chain(self.pairs.active.iter().copied()).collect();
        for element in self.live.extract_if(.., |element| !needed.contains(element)) {
            self.tails[element as usize] = Vec::new();
        }
    }
}

impl<A: Arithmetic> Run for Engine<A> {
    fn round(&mut self, control: &Control) -> Result<Option<Round>> {
        let Some((degree, rank)) = self.next_degree(control)? else { return Ok(None) };
        let (selection, built, promising) = loop {
            match self.build(degree, rank, control) {
                Ok(built) => break built,
                Err(stop) => self.store.recover(stop)?,
            }
        };
        let matrix = &built.matrix;
        let (rows, columns) = (matrix.pivots.len() + matrix.rows.len(), matrix.width);
        control.report(|progress| {
            (progress.task, progress.degree, progress.matrix) =
                ("F4", Some(degree), Some((rows, columns)));
            progress.pairs_left = Some(self.pairs.len());
        });
        let (field, free, mode) = (&self.field, matrix.free(), self.mode);
        let echelon =
            Problem { field, matrix, tails: &self.tails, mode, rank, promising }.solve(control)?;
        assert!(
            !selection.is_cut || rank == Some(echelon.useful.len()),
            "rows are independent if their tops are"
        );
        let harvest = Harvest::new(&echelon.panels, free, self.field.log2_size(), control)?;
        let sugar = self.bound.as_ref().map_or(degree, |bound| bound.sugar(degree));
        let new = self.adopt(&harvest, built.free_monomials(self.store.packing.words()), sugar)?;
        (self.last_yield, self.highest) = (new.len(), self.highest.max(degree));
        match &mut self.bound {
            Some(bound) if rank == Some(new.len()) => {
                bound.attained(sugar, &new, selection.pairs + selection.generators, columns)
            }
            bound => *bound = None,
        }

        let first = self.tails.len() as u32;
        self.tails.extend(
            harvest.tails(&echelon.panels, free).expect("the shape was made for these rows"),
        );
        self.is_probable |= echelon.is_probable;
        self.pairs.queue.pop_first();
        self.live.extend(first..self.tails.len() as u32);
        self.pairs.repack(&self.store);
        for element in first..self.tails.len() as u32 {
            // The update is the one step that cannot be taken up again, so it has no allowance.
            control.check_limits()?;
            control.tally(self.pairs.active.len() * COLON_NANOSECONDS);
            self.pairs.update(&self.store, element);
        }
        if self.pairs.is_ideal && new.last().is_some_and(Monomial::is_one) {
            self.pairs.queue.clear();
        }
        if self.mode.record && !new.is_empty() {
            self.record.push((matrix.pruned(&echelon.useful), harvest));
        }
        self.rounds += 1;
        self.last = self.needs_again(degree, new.len(), &built).then_some((degree, built));
        self.collect_garbage();
        let (pairs, generators) = (selection.pairs, selection.generators);
        Ok(Some(Round { degree, pairs, generators, rows, columns, new }))
    }

    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        self.last = None;
        let store = &mut self.store;
        let mut elements: Vec<u32> = self
            .pairs
            .active
            .iter()
            .copied()
            .filter(|&g| wanted.has(&store.element(g).lm))
            .collect();
        elements.sort_by(|&a, &b| store.packing.compare(store.lead(a), store.lead(b)));
        let reduction = Reduction::new(store, &self.pairs.active, &elements, true, control)?;
        let basis =
            reduction.run(&self.field, &self.tails, |_, f| f.polynomial(&self.ring), control)?;
        let (generators, rounds) =
            (std::mem::take(&mut self.generators), std::mem::take(&mut self.record));
        let is_conclusive = self.bound.is_some();
        let trace = self
            .mode
            .record
            .then(|| Box::new(Trace { generators, rounds, reduction, is_conclusive }));
        Ok(Output { basis, is_probable: self.is_probable, trace })
    }
}
