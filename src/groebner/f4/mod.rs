//! Faugère's F4 over GF(p), for ideals and for submodules.
//!
//! A round selects the pairs of the lowest degree, builds one matrix that holds them and all
//! their reducers, and brings it to echelon form. The rows with new leads join the basis.

mod divisors;
mod echelon;
mod harvest;
mod matrix;
mod packing;
mod pairs;
mod panel;
mod reduction;
mod store;
mod symbolic;
mod table;
mod trace;

pub(super) use reduction::Reducer;
pub(super) use trace::Trace;

use super::monomials::HilbertTarget;
use super::simd::{Arithmetic, by_width};
use super::{System, Wanted};
use crate::algebra::{Modulus, Monomial, Polynomial, Ring};
use crate::control::{Control, Result};
use divisors::Divisors;
use echelon::Problem;
use harvest::Harvest;
use matrix::Matrix;
use pairs::{Pairs, Task};
use reduction::Reduction;
use store::{Block, Element, Store, Tails};
use symbolic::{Builder, Built};

/// What one round did.
#[derive(Clone, Debug)]
pub(crate) struct Round {
    pub degree: u64,
    pub pairs: usize,
    pub generators: usize,
    pub rows: usize,
    pub columns: usize,
    pub new: Vec<Monomial>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Mode {
    /// Reduce every row, and no random combinations.
    pub certain: bool,
    /// Keep a [`Trace`].
    pub record: bool,
}

impl Mode {
    pub const CERTAIN: Self = Self { certain: true, record: false };
}

pub(super) struct Output {
    pub basis: Vec<Polynomial>,
    pub is_probable: bool,
    pub trace: Option<Trace>,
}

/// A run of F4. A round that fails changes nothing, so the run can be taken up again.
pub(super) trait Run: Send {
    /// `None` once the basis is complete.
    fn round(&mut self, control: &Control) -> Result<Option<Round>>;

    /// The wanted elements of the reduced basis, ascending. This ends the run, if it succeeds.
    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output>;

    fn complete(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        while self.round(control)?.is_some() {}
        self.finish(wanted, control)
    }
}

/// With a `target`, the system is homogeneous and the run is driven by its Hilbert series.
pub(super) fn start(
    system: &System,
    p: Modulus,
    target: Option<HilbertTarget>,
    mode: Mode,
    control: &Control,
) -> Result<Box<dyn Run>> {
    by_width!(p, A => Ok(Box::new(Engine::new(A::new(p), system, target, mode, control)?)))
}

struct Engine<A: Arithmetic> {
    field: A,
    ring: Ring,
    store: Store,
    tails: Tails<A::Entry>,
    pairs: Pairs,
    target: Option<HilbertTarget>,
    mode: Mode,
    is_probable: bool,
    generators: Vec<Polynomial>,
    record: Vec<(Matrix, Harvest)>,
}

/// The coefficients after the leading one, of the monic multiple.
fn tail_of<A: Arithmetic>(field: A, f: &Polynomial) -> Vec<A::Entry> {
    let tail: Vec<_> =
        f.terms()[1..].iter().map(|term| field.entry(term.coefficient.residue())).collect();
    match f.lt().coefficient.residue() {
        1 => tail,
        lead => field.scaled(&tail, field.modulus().inverse(lead)),
    }
}

/// The order in which reducers are tried: short ones first. Among those of like length the oldest
/// go first, which keeps to few blocks and so fills their batches.
fn preferred(store: &Store, elements: &[u32]) -> Vec<u32> {
    let mut elements = elements.to_vec();
    elements.sort_by_key(|&element| (store.tail(element).len() + 1).ilog2());
    elements
}

impl<A: Arithmetic> Engine<A> {
    fn new(
        field: A,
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
            field,
            ring,
            store,
            tails,
            pairs,
            target,
            mode,
            is_probable: false,
            generators,
            record: Vec::new(),
        })
    }

    /// The lowest degree with work in it, and how many elements it yields, if that is known.
    fn next_degree(&mut self, control: &Control) -> Result<Option<(u64, Option<usize>)>> {
        let Some(target) = &mut self.target else {
            return Ok(self.pairs.queue.keys().next().map(|&degree| (degree, None)));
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

    /// Makes elements of the new rows, and returns their leading monomials.
    fn adopt(
        &mut self,
        harvest: &Harvest,
        monomials: &[u64],
        degree: u64,
    ) -> Result<Vec<Monomial>> {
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
        for (new, lm) in harvest.elements.iter().zip(&leads) {
            let (block, start) = ((first + new.block) as u32, new.start as u32);
            store.blocks[block as usize].members += 1;
            store.elements.push(Element {
                lm: lm.clone(),
                lead: id(new.lead),
                block,
                start,
                sugar: degree,
            });
        }
        Ok(leads)
    }

    /// Frees the coefficients of the elements that neither the basis nor a pair needs.
    fn collect_garbage(&mut self) {
        let mut needed = vec![false; self.tails.len()];
        let waiting = self.pairs.queue.values().flatten().flat_map(|&task| match task {
            Task::Generator(element) => [element; 2],
            Task::Pair(old, new) => [old, new],
        });
        waiting
            .chain(self.pairs.active.iter().copied())
            .for_each(|element| needed[element as usize] = true);
        self.tails
            .iter_mut()
            .zip(needed)
            .filter(|(_, needed)| !needed)
            .for_each(|(tail, _)| *tail = Vec::new());
    }
}

impl<A: Arithmetic> Run for Engine<A> {
    fn round(&mut self, control: &Control) -> Result<Option<Round>> {
        let Some((degree, rank)) = self.next_degree(control)? else { return Ok(None) };
        let (selection, Built { matrix, monomials }) = self.store.widening(|store| {
            let mut divisors = Divisors::new(store, preferred(store, &self.pairs.active));
            let selection = self.pairs.select(store, &mut divisors)?;
            let built = Builder::new(store, control).for_pairs(&selection, &mut divisors)?;
            Ok((selection, built))
        })?;
        let (rows, columns) = (matrix.pivots.len() + matrix.rows.len(), matrix.width);
        control.report(|progress| {
            (progress.task, progress.degree, progress.matrix) =
                ("F4", Some(degree), Some((rows, columns)));
            progress.pairs_left = Some(self.pairs.len());
        });
        let free = columns - matrix.pivots.len();
        let mut echelon = Problem {
            field: self.field,
            matrix: &matrix,
            tails: &self.tails,
            mode: self.mode,
            rank,
        }
        .solve(control)?;
        let harvest = Harvest::new(&echelon.panels, free, self.field.modulus().get(), control)?;
        let new = self.adopt(&harvest, &monomials, degree)?;

        let first = self.tails.len() as u32;
        self.tails.extend(
            harvest.tails(&echelon.panels, free).expect("the shape was made for these rows"),
        );
        self.is_probable |= echelon.is_probable;
        self.pairs.queue.pop_first();
        for element in first..self.tails.len() as u32 {
            // The update is the one step that cannot be taken up again, so it has no allowance.
            control.check_limits()?;
            self.pairs.update(&self.store, element);
        }
        if self.pairs.is_ideal && new.last().is_some_and(Monomial::is_one) {
            self.pairs.queue.clear();
        }
        if self.mode.record && !new.is_empty() {
            echelon.useful.sort_unstable();
            self.record.push((matrix.pruned(&echelon.useful, &self.tails), harvest));
        }
        self.collect_garbage();
        let (pairs, generators) = (selection.pairs.len(), selection.generators.len());
        Ok(Some(Round { degree, pairs, generators, rows, columns, new }))
    }

    fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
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
        let basis = reduction.run(self.field, &self.tails, &self.ring, control)?;
        let (generators, rounds) =
            (std::mem::take(&mut self.generators), std::mem::take(&mut self.record));
        let trace = self.mode.record.then_some(Trace { generators, rounds, reduction });
        Ok(Output { basis, is_probable: self.is_probable, trace })
    }
}
