//! Many divisions of vectors at once, by one Macaulay matrix.
//!
//! No two terms are ever compared. A depth-first search finds the columns, and the order in which
//! it leaves them makes the matrix triangular: each pivot row has only columns of lower numbers.

use super::terms::{Monomials, Term, Vector};
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, LANES, Lanes, is_zero};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The column of a term that is left out, and the number of a column that has none yet.
const NONE: u32 = u32::MAX;
/// Below this many products, starting a thread costs more than it saves.
const PARALLEL_WORK: usize = 400_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The remainders are known to be zero, so terms that no lead divides are left out. No lead
    /// divides a term of a dividend or a divisor other than its first.
    Quotients,
    Remainders,
}

/// Monic divisors. Each term is divided by the first that fits, and an empty one fits nothing.
pub(super) struct Divisors<'a, E> {
    vectors: &'a [Vector<E>],
    /// For each generator, the divisors that it leads, and the support of their monomials.
    led_by: Vec<(Vec<u32>, u64)>,
}

impl<'a, E> Divisors<'a, E> {
    pub fn new(vectors: &'a [Vector<E>], rank: usize, monomials: &Monomials) -> Self {
        let mut led_by = vec![(Vec::new(), 0); rank];
        for (lead, k) in vectors.iter().zip(0..).filter_map(|(g, k)| Some((g.terms.first()?, k))) {
            let (numbers, support) = &mut led_by[lead.generator as usize];
            numbers.push(k);
            *support |= monomials.support(lead.monomial);
        }
        Self { vectors, led_by }
    }

    /// The term of the quotient: a monomial, and the number of the divisor.
    fn quotient(&self, term: Term, monomials: &mut Monomials) -> Option<Term> {
        let lead = |k: u32| self.vectors[k as usize].terms[0].monomial;
        let mut candidates = self.led_by[term.generator as usize].0.iter();
        let generator = *candidates.find(|&&k| monomials.divides(lead(k), term.monomial))?;
        Some(Term { monomial: monomials.colon(term.monomial, lead(generator)), generator })
    }
}

#[derive(Clone)]
struct Column {
    /// The term that the column gives to a quotient, or to a remainder if it has no pivot.
    term: Term,
    has_pivot: bool,
    /// Where the pivot row lies, without its lead.
    tail: Range<usize>,
}

pub(super) struct Matrix<E> {
    goal: Goal,
    columns: Vec<Column>,
    rows: Vec<Range<usize>>,
    /// The column of each entry.
    places: Vec<u32>,
    entries: Vec<E>,
}

/// A matrix in the making. Until the end, its columns are numbered in the order in which they are met.
struct Builder<'a, E> {
    matrix: Matrix<E>,
    divisors: &'a Divisors<'a, E>,
    monomials: &'a mut Monomials,
    met: FxHashMap<Term, u32>,
    /// The final number of each column that the search has left.
    numbers: Vec<u32>,
    /// The columns in the order in which the search has left them.
    left: Vec<Column>,
}

impl<E: Clone> Builder<'_, E> {
    fn column(&mut self, term: Term) -> u32 {
        *self.met.entry(term).or_insert_with(|| {
            let quotient = self.divisors.quotient(term, self.monomials);
            if quotient.is_none() && self.matrix.goal == Goal::Quotients {
                return NONE;
            }
            let (term, has_pivot) = (quotient.unwrap_or(term), quotient.is_some());
            self.matrix.columns.push(Column { term, has_pivot, tail: 0..0 });
            self.numbers.push(NONE);
            self.numbers.len() as u32 - 1
        })
    }

    /// Writes a multiple of the terms from place `from` on.
    fn write(&mut self, by: u32, vector: &Vector<E>, from: usize) -> Result<Range<usize>> {
        let start = self.matrix.places.len();
        let support = self.monomials.support(by);
        let mut last = (NONE, NONE);
        let terms = vector.terms.iter().zip(&vector.entries);
        for (&Term { monomial, generator }, entry) in terms.skip(from) {
            let stays_standard = support & self.divisors.led_by[generator as usize].1 == 0;
            if stays_standard && self.matrix.goal == Goal::Quotients {
                continue;
            }
            if last.0 != monomial {
                last = (monomial, self.monomials.product(by, monomial)?);
            }
            let column = self.column(Term { monomial: last.1, generator });
            if column != NONE {
                self.matrix.places.push(column);
                self.matrix.entries.push(entry.clone());
            }
        }
        Ok(start..self.matrix.places.len())
    }

    /// Writes a row, and every pivot row that it reaches.
    fn add_row(&mut self, by: u32, vector: &Vector<E>, control: &Control) -> Result<()> {
        let row = self.write(by, vector, 0)?;
        self.matrix.rows.push(row.clone());
        let mut path = vec![(NONE, row)];
        while let Some((column, rest)) = path.last_mut() {
            let mut places = rest.map(|at| self.matrix.places[at]);
            if let Some(next) = places.find(|&next| self.numbers[next as usize] == NONE) {
                control.reserve(self.matrix.places.len() * size_of::<(u32, E)>())?;
                let Column { term, has_pivot, .. } = self.matrix.columns[next as usize];
                let pivot = has_pivot.then(|| &self.divisors.vectors[term.generator as usize]);
                let tail = pivot.map_or(Ok(0..0), |pivot| self.write(term.monomial, pivot, 1))?;
                self.matrix.columns[next as usize].tail = tail.clone();
                path.push((next, tail));
                continue;
            }
            if *column != NONE {
                self.numbers[*column as usize] = self.left.len() as u32;
                self.left.push(self.matrix.columns[*column as usize].clone());
            }
            path.pop();
        }
        Ok(())
    }
}

impl<E: Clone + Default + Eq + Send + Sync> Matrix<E> {
    /// Each dividend is a monomial times a vector.
    pub fn new<'a>(
        goal: Goal,
        dividends: impl IntoIterator<Item = (u32, &'a Vector<E>)>,
        divisors: &'a Divisors<E>,
        monomials: &mut Monomials,
        control: &Control,
    ) -> Result<Self> {
        let (columns, rows, places, entries, met, numbers, left) = Default::default();
        let matrix = Self { goal, columns, rows, places, entries };
        let mut builder = Builder { matrix, divisors, monomials, met, numbers, left };
        for (by, vector) in dividends {
            builder.add_row(by, vector, control)?;
        }
        let Builder { mut matrix, numbers, left, .. } = builder;
        matrix.places.iter_mut().for_each(|place| *place = numbers[*place as usize]);
        control.report(|progress| progress.matrix = Some((matrix.rows.len(), left.len())));
        Ok(Self { columns: left, ..matrix })
    }

    /// For each dividend, its quotients as one vector, or its remainder.
    pub fn divide<A: Arithmetic<Entry = E>>(
        &self,
        field: &A,
        control: &Control,
    ) -> Result<Vec<Vector<E>>> {
        let passes = self.rows.len().div_ceil(LANES);
        let workers =
            if passes * self.places.len() > PARALLEL_WORK { control.threads() } else { 1 };
        let each = passes.div_ceil(workers).max(1) * LANES;
        let shares = control.map(self.rows.chunks(each), |rows, control| {
            control.reserve(self.columns.len() * size_of::<Lanes<A::Sum>>())?;
            let mut sums = vec![Lanes::default(); self.columns.len()];
            let mut marks = vec![false; self.columns.len()];
            let mut vectors = Vec::new();
            for rows in rows.chunks(LANES) {
                vectors.extend(self.pass(field, rows, &mut sums, &mut marks, control)?);
            }
            Ok(vectors)
        })?;
        Ok(shares.into_iter().flatten().collect())
    }

    /// Divides one row in each lane. The marks are at the sums that may not be zero.
    fn pass<A: Arithmetic<Entry = E>>(
        &self,
        field: &A,
        rows: &[Range<usize>],
        sums: &mut [Lanes<A::Sum>],
        marks: &mut [bool],
        control: &Control,
    ) -> Result<Vec<Vector<E>>> {
        let mut end = 0;
        for (lane, row) in rows.iter().enumerate() {
            for (&column, entry) in self.places[row.clone()].iter().zip(&self.entries[row.clone()])
            {
                sums[column as usize].0[lane] = field.to_sum(entry);
                marks[column as usize] = true;
                end = end.max(column as usize + 1);
            }
        }
        let mut found = Vec::new();
        while let Some(column) = last_mark(&marks[..end]) {
            (end, marks[column]) = (column, false);
            let Some(factors) = field.take(&mut sums[column]) else { continue };
            let Column { term, has_pivot, ref tail } = self.columns[column];
            if !tail.is_empty() {
                control.spend(tail.len())?;
                let (places, entries) = (&self.places[tail.clone()], &self.entries[tail.clone()]);
                field.subtract(sums, places, &[entries], std::slice::from_ref(&factors));
                places.iter().for_each(|&place| marks[place as usize] = true);
            }
            if has_pivot == (self.goal == Goal::Quotients) {
                found.push((term, factors));
            }
        }
        // Terms with one monomial stand together, so that its products are looked up once.
        let mut order: Vec<_> = found.iter().zip(0u32..).map(|((term, _), k)| (*term, k)).collect();
        order.sort_unstable();
        let mut vectors = vec![Vector::default(); rows.len()];
        for (term, k) in order {
            for (vector, entry) in vectors.iter_mut().zip(&found[k as usize].1.0) {
                if !is_zero(entry) {
                    vector.terms.push(term);
                    vector.entries.push(entry.clone());
                }
            }
        }
        Ok(vectors)
    }
}

/// The number of marks that are searched in one step.
const STRETCH: usize = 32;

fn last_mark(marks: &[bool]) -> Option<usize> {
    let has_mark = |stretch: &&[bool; STRETCH]| stretch.iter().fold(false, |any, mark| any | mark);
    let empty = marks.as_rchunks().1.iter().rev().take_while(|stretch| !has_mark(stretch)).count();
    marks[..marks.len() - STRETCH * empty].iter().rposition(|&mark| mark)
}
