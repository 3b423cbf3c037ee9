//! Selection: the pairs and generators of one degree, as the rows of a Macaulay matrix.
//!
//! The S-polynomial of a pair is the difference of two multiples with one lead, its *halves*. One
//! half becomes the pivot of that lead and the other a row to reduce, so the elimination forms the
//! difference. The *top* of a row is its terms of the lead's degree.

use super::divisors::{DivisorQuery, Divisors};
use super::store::{Element, Store};
use crate::algebra::monomials::{Packed, Table};
use crate::groebner::simd::LANES;

/// Rows with no more terms than this are not worth a search among their tops.
const FEW_TERMS: usize = 1000;
/// With a bound on the rank, the tops are searched if there are more than so many rows for each
/// useful one, and more than so many terms for each term of top degree. The search costs a second,
/// smaller matrix, and may save building the useless rows.
const ROWS_PER_USEFUL_ROW: usize = 2;
const TERMS_PER_TOP_WITH_BOUND: usize = 2;
/// Without a bound the search only puts the useful rows first. So it needs several passes of rows,
/// and smaller tops, to pay.
const ROWS_WITHOUT_BOUND: usize = 4 * LANES;
const TERMS_PER_TOP_WITHOUT_BOUND: usize = 3;

pub(super) struct Selection {
    /// The two elements of each pair.
    pub pairs: Vec<[u32; 2]>,
    pub generators: usize,
    /// Whether rows were left out because the others are known to be independent and enough.
    pub is_cut: bool,
    /// How many of the first rows are likely to be all the useful ones, if there is a guess.
    pub promising: Option<usize>,
    /// The least common multiples, and then the leads of the generators.
    leads: Table,
    /// For each least common multiple, the element whose multiple is the pivot.
    pivots: Vec<u32>,
    /// Each row's element, and the number of its lead in `leads`.
    rows: Vec<(u32, u32)>,
}

impl Selection {
    /// Each pair is given by its packed lcm and its two elements. Of the halves with one lead, the
    /// shortest is the pivot. The multiples of old elements come first, since those are the rows
    /// that the signatures of F5 would mostly keep.
    pub fn new(
        store: &Store,
        given: &mut dyn Iterator<Item = (&[u64], &[u32; 2])>,
        generators: &[u32],
    ) -> Packed<Self> {
        let mut leads = store.table.emptied();
        let (mut pairs, mut halves) = (Vec::new(), Vec::new());
        for (lcm, &elements) in given {
            pairs.push(elements);
            let lead = leads.insert(lcm)?;
            halves.extend(elements.map(|element| (lead, store.tail(element).len(), element)));
        }
        halves.sort_unstable();
        halves.dedup();
        let mut pivots = Vec::new();
        let mut rows = Vec::new();
        for alike in halves.chunk_by(|a, b| a.0 == b.0) {
            pivots.push(alike[0].2);
            rows.extend(alike[1..].iter().map(|&(lead, _, element)| (element, lead)));
        }
        for &element in generators {
            rows.push((element, leads.insert(store.lead(element))?));
        }
        let descending = |a: u32, b: u32| store.packing.compare(leads.get(b), leads.get(a));
        rows.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| descending(a.1, b.1)));
        let generators = generators.len();
        Ok(Self { pairs, generators, is_cut: false, promising: None, leads, pivots, rows })
    }

    /// The rows of these ascending numbers, with the pivots of their leads and without pairs.
    pub fn restricted(&self, numbers: &[u32]) -> Self {
        let (mut leads, mut pivots) = (self.leads.emptied().with_room(numbers.len()), Vec::new());
        let rows = numbers.iter().map(|&number| self.rows[number as usize]);
        for (_, lead) in rows.clone().filter(|&(_, lead)| (lead as usize) < self.pivots.len()) {
            if leads.number(self.leads.get(lead)) as usize == pivots.len() {
                pivots.push(self.pivots[lead as usize]);
            }
        }
        let rows = rows.map(|(element, lead)| (element, leads.number(self.leads.get(lead))));
        Self { pairs: Vec::new(), generators: 0, rows: rows.collect(), leads, pivots, ..*self }
    }

    /// Each row's leading monomial and element.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (&[u64], u32)> {
        self.rows.iter().map(|&(element, lead)| (self.leads.get(lead), element))
    }

    /// Each least common multiple, and the element whose multiple is its pivot.
    pub fn pivots(&self) -> impl Iterator<Item = (&[u64], u32)> {
        (0..).zip(&self.pivots).map(|(lead, &element)| (self.leads.get(lead), element))
    }

    /// The element whose multiple is the pivot of `m`. A pair's half goes before the divisors.
    #[inline]
    pub fn reducer(&self, m: &[u64], divisors: &Divisors, query: &mut DivisorQuery) -> Option<u32> {
        let half = self.leads.find(m).and_then(|lcm| self.pivots.get(lcm as usize));
        half.copied().or_else(|| divisors.find(m, query))
    }

    /// Puts the rows with small leads first: they meet the fewest pivots.
    pub fn cheapest_first(&mut self, store: &Store) {
        self.rows.sort_by(|a, b| store.packing.compare(self.leads.get(a.1), self.leads.get(b.1)));
    }

    /// Whether a search among the terms of top degree is likely to save more than it costs.
    pub fn is_worth_searching_tops(
        &self,
        store: &Store,
        rank: Option<usize>,
        is_new_degree: bool,
    ) -> bool {
        let (mut top, mut all) = (0, 0);
        for &(element, _) in &self.rows {
            let Element { start, top_end, .. } = store.element(element);
            top += (top_end - start) as usize;
            all += store.tail(element).len();
        }

        let (rows_to_beat, terms_per_top) = match rank {
            Some(rank) => (ROWS_PER_USEFUL_ROW * rank, TERMS_PER_TOP_WITH_BOUND),
            None if is_new_degree => (ROWS_WITHOUT_BOUND, TERMS_PER_TOP_WITHOUT_BOUND),
            None => return false,
        };
        self.rows.len() > rows_to_beat && all > terms_per_top * top && all > FEW_TERMS
    }

    /// Puts the useful rows first, given by their ascending numbers. If they attain the bound on
    /// the rank, the other rows are left out.
    pub fn prefer(&mut self, useful: &[usize], rank: Option<usize>) {
        let mut rows: Vec<_> = self.rows.iter().enumerate().collect();
        rows.sort_by_key(|&(i, row)| useful.binary_search(&i).is_err().then_some(row.0));
        self.rows = rows.into_iter().map(|(_, &row)| row).collect();
        if rank == Some(useful.len()) {
            self.is_cut = true;
            self.rows.truncate(useful.len());
        }
        if !useful.is_empty() {
            self.promising = Some(useful.len());
        }
    }
}
