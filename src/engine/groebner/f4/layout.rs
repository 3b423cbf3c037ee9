//! Sorts the rows of an echelon form into blocks with nearly the same columns.
//!
//! A block has the union of its members' columns, so a member stores zeros where it has no term. A
//! row joins a block only while few zeros are stored.

use super::panel::Panel;
use crate::control::{Control, Result};
use crate::groebner::simd::is_zero;

/// The least share of a block's stored coefficients that are not zero, over a large field.
const DENSITY: f64 = 0.8;
/// A shorter row is a block of its own.
const SHORT: usize = 12;
/// A row is tried against this many of the latest blocks.
const LOOK_BACK: usize = 48;
/// A row is first compared with a block in a sample of so many of its columns.
const SAMPLE: usize = 12;
/// A block that has fewer of the sampled columns is too unlike the row to stay dense with it.
const LEAST_SHARED: u64 = SAMPLE as u64 / 3;

/// A new element's leading column, its block, and where its tail begins in that block.
pub(super) struct NewElement {
    pub lead: u32,
    pub block: usize,
    pub start: usize,
}

/// The shape of a round's new elements, in the columns of its matrix that had no pivot.
#[derive(Default)]
pub(super) struct Layout {
    /// The columns of each block, ascending.
    pub blocks: Vec<Vec<u32>>,
    /// The elements, by descending leading monomial.
    pub elements: Vec<NewElement>,
}

/// A block that still takes rows.
struct Cluster {
    block: usize,
    /// The union of its members' columns, as a set of bits.
    columns: Vec<u64>,
    members: usize,
    /// The coefficients that its members store, and how many of them are not zero.
    stored: usize,
    filled: usize,
}

/// Where a row of an echelon form is, with the column of its lead.
struct RowPlace {
    lead: u32,
    panel: usize,
    row: usize,
}

/// All rows by ascending column of the lead, given the leads of each panel.
fn by_lead(panels: &mut dyn Iterator<Item = &[u32]>) -> Vec<RowPlace> {
    let mut rows = Vec::new();
    for (panel, leads) in panels.enumerate() {
        rows.extend(leads.iter().enumerate().map(|(row, &lead)| RowPlace { lead, panel, row }));
    }
    rows.sort_unstable_by_key(|row| row.lead);
    rows
}

/// The columns in a set of bits, ascending.
fn members(bits: &[u64]) -> Vec<u32> {
    let of_word = |(&word, base): (&u64, u32)| places(word).map(move |bit| 64 * base + bit as u32);
    bits.iter().zip(0..).flat_map(of_word).collect()
}

impl Cluster {
    /// A quick test before [`Self::admit`]. It fails for most of the rows that would be refused.
    fn resembles(&self, sample: &[u32; SAMPLE]) -> bool {
        let known =
            sample.iter().map(|&column| self.columns[column as usize / 64] >> (column % 64) & 1);
        known.sum::<u64>() >= LEAST_SHARED
    }

    /// Takes in a row with these columns, if the block stays dense enough.
    fn admit(&mut self, lead: u32, columns: &[u64], length: usize, density: f64) -> bool {
        let skip = lead as usize / 64;
        // The row would store `span` coefficients, and each member `new` more zeros.
        let (mut span, mut new) = (0, 0);
        for (known, row) in self.columns[skip..].iter().zip(&columns[skip..]) {
            span += (known | row).count_ones() as usize;
            new += (row & !known).count_ones() as usize;
        }
        span -= (self.columns[skip] & !(u64::MAX << (lead % 64))).count_ones() as usize;
        let stored = self.stored + span + new * self.members;
        let row_is_sparse = (length as f64) < density * density * span as f64;
        let block_is_sparse = ((self.filled + length) as f64) < density * stored as f64;
        if row_is_sparse || block_is_sparse {
            return false;
        }
        self.columns.iter_mut().zip(columns).for_each(|(known, row)| *known |= row);
        self.members += 1;
        self.stored = stored;
        self.filled += length;
        true
    }
}

impl Layout {
    pub fn new<E: Clone + Default + Eq>(
        panels: &[Panel<E>],
        width: usize,
        log2_size: f64,
        control: &Control,
    ) -> Result<Self> {
        // Over a field of q elements, one coefficient in q is zero by chance.
        let density = DENSITY * (1.0 - (-log2_size).exp2());
        let mut layout = Self::default();
        let (mut clusters, mut space) = (Vec::new(), Vec::new());
        for place in by_lead(&mut panels.iter().map(|panel| &panel.leads[..])) {
            control.check()?;
            let support = panels[place.panel].support(place.row, &mut space);
            let block = layout.block_for(place.lead, support, &mut clusters, width, density);
            layout.elements.push(NewElement { lead: place.lead, block, start: 0 });
        }
        Ok(layout.closed(&clusters))
    }

    /// Finds the latest block that admits a row with this support, or begins a new block.
    fn block_for(
        &mut self,
        lead: u32,
        support: &[u32],
        clusters: &mut Vec<Cluster>,
        width: usize,
        density: f64,
    ) -> usize {
        let (block, length) = (self.blocks.len(), support.len());
        if length < SHORT {
            self.blocks.push(support.to_vec());
            return block;
        }
        let mut columns = vec![0; width.div_ceil(64)];
        support.iter().for_each(|&column| columns[column as usize / 64] |= 1 << (column % 64));
        let sample = std::array::from_fn(|i| support[i * length / SAMPLE]);
        for cluster in clusters.iter_mut().rev() {
            if cluster.resembles(&sample) && cluster.admit(lead, &columns, length, density) {
                return cluster.block;
            }
        }
        self.blocks.push(Vec::new());
        clusters.push(Cluster { block, columns, members: 1, stored: length, filled: length });
        if clusters.len() > LOOK_BACK {
            let oldest = clusters.remove(0);
            self.blocks[oldest.block] = members(&oldest.columns);
        }
        block
    }

    /// Writes out the columns of the last clusters, and finds where each element's tail begins.
    fn closed(mut self, clusters: &[Cluster]) -> Self {
        clusters.iter().for_each(|cluster| self.blocks[cluster.block] = members(&cluster.columns));
        for NewElement { lead, block, start } in &mut self.elements {
            *start = self.blocks[*block].partition_point(|column| column < lead);
        }
        self
    }

    /// Numbers the columns that occur anew, in no order, and returns their packed monomials.
    pub fn compact(&mut self, monomials: &[u64], words: usize) -> Vec<u64> {
        let (mut numbers, mut kept) = (vec![None; monomials.len() / words], Vec::new());
        let leads = self.elements.iter_mut().map(|element| &mut element.lead);
        for column in self.blocks.iter_mut().flatten().chain(leads) {
            let old = *column as usize;
            *column = *numbers[old].get_or_insert_with(|| {
                kept.extend_from_slice(&monomials[old * words..][..words]);
                (kept.len() / words - 1) as u32
            });
        }
        kept
    }

    /// The coefficients of the rows in this layout, unless the rows do not fit it.
    pub fn tails<E: Clone + Default + Eq>(
        &self,
        panels: &[Panel<E>],
        width: usize,
    ) -> Option<Vec<Vec<E>>> {
        let places = by_lead(&mut panels.iter().map(|panel| &panel.leads[..]));
        if places.len() != self.elements.len() {
            return None;
        }
        let mut dense = vec![E::default(); width];
        let filled = |entries: &[E]| entries.iter().filter(|entry| !is_zero(*entry)).count();
        let mut tails = Vec::with_capacity(places.len());
        for (place, element) in places.iter().zip(&self.elements) {
            let panel = &panels[place.panel];
            let row = &panel.rows[place.row];
            for (&column, entry) in panel.columns.iter().zip(row) {
                dense[column as usize] = entry.clone();
            }
            let columns = self.blocks[element.block][element.start..].iter();
            let tail: Vec<E> =
                columns.map(|&column| std::mem::take(&mut dense[column as usize])).collect();
            if place.lead != element.lead || filled(&tail) != filled(row) {
                return None;
            }
            tails.push(tail);
        }
        Some(tails)
    }
}

/// The places of the bits that are set, ascending.
#[inline(always)]
pub(super) fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}
