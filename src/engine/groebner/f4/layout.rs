//! Sorts the rows of an echelon form into blocks with nearly the same columns.

use super::panel::{Panel, without_zeros};
use crate::control::{Control, Result};
use crate::groebner::simd::is_zero;

/// The least share of a block's stored coefficients that are not zero, over a large field.
const DENSITY: f64 = 0.8;
/// A shorter row is a block of its own.
const SHORT: usize = 12;
/// A row is tried against this many of the latest blocks.
const LOOK_BACK: usize = 48;
/// The columns of a row by which a block is judged at first.
const SAMPLE: usize = 12;
/// A block that has fewer of the sampled columns is too unlike the row to stay dense with it.
const LEAST_SHARED: u64 = SAMPLE as u64 / 3;

pub(super) struct NewElement {
    pub lead: u32,
    pub block: usize,
    pub start: usize,
}

/// The shape of a round's new elements, in the columns of its matrix that had no pivot.
#[derive(Default)]
pub(super) struct Layout {
    pub blocks: Vec<Vec<u32>>,
    /// By descending leading monomial.
    pub elements: Vec<NewElement>,
}

/// A block that still takes rows.
struct Cluster {
    block: usize,
    /// A set of bits.
    columns: Vec<u64>,
    members: usize,
    /// The coefficients that its members store, and how many of them are not zero.
    stored: usize,
    filled: usize,
}

/// Each row's lead, panel and place in it, by ascending column of the lead.
fn by_lead<E>(panels: &[Panel<E>]) -> Vec<(u32, &Panel<E>, usize)> {
    let rows = panels
        .iter()
        .flat_map(|panel| panel.leads.iter().enumerate().map(move |(i, &lead)| (lead, panel, i)));
    let mut rows: Vec<_> = rows.collect();
    rows.sort_unstable_by_key(|row| row.0);
    rows
}

/// The columns in a set of bits, ascending.
fn members(bits: &[u64]) -> Vec<u32> {
    let of_word = |(&word, base): (&u64, u32)| {
        let rests = std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * base + rest.trailing_zeros())
    };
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
        let mut own = 0;
        let mut new = 0;
        for (known, row) in self.columns[skip..].iter().zip(&columns[skip..]) {
            own += (known | row).count_ones() as usize;
            new += (row & !known).count_ones() as usize;
        }
        own -= (self.columns[skip] & !(u64::MAX << (lead % 64))).count_ones() as usize;
        let stored = self.stored + own + new * self.members;
        if (length as f64) < density * density * own as f64
            || ((self.filled + length) as f64) < density * stored as f64
        {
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
        let mut clusters = Vec::<Cluster>::new();
        let mut space = Vec::new();
        for (lead, panel, row) in by_lead(panels) {
            control.check()?;
            let entries = without_zeros(
                panel.columns.iter().copied().zip(panel.rows[row].iter().cloned()),
                &mut space,
            );
            let length = entries.len();
            let mut block = layout.blocks.len();
            let own = entries.iter().map(|&(column, _)| column);
            if length < SHORT {
                layout.blocks.push(own.collect());
            } else {
                let mut columns = vec![0; width.div_ceil(64)];
                own.for_each(|column| columns[column as usize / 64] |= 1 << (column % 64));
                let sample: [u32; SAMPLE] = std::array::from_fn(|i| entries[i * length / SAMPLE].0);
                let mut latest =
                    clusters.iter_mut().rev().filter(|cluster| cluster.resembles(&sample));
                match latest.find_map(|cluster| {
                    cluster.admit(lead, &columns, length, density).then_some(cluster.block)
                }) {
                    Some(fitting) => block = fitting,
                    None => {
                        layout.blocks.push(Vec::new());
                        clusters.push(Cluster {
                            block,
                            columns,
                            members: 1,
                            stored: length,
                            filled: length,
                        });
                    }
                }
                if clusters.len() > LOOK_BACK {
                    let oldest = clusters.remove(0);
                    layout.blocks[oldest.block] = members(&oldest.columns);
                }
            }
            layout.elements.push(NewElement { lead, block, start: 0 });
        }
        clusters
            .iter()
            .for_each(|cluster| layout.blocks[cluster.block] = members(&cluster.columns));
        for element in &mut layout.elements {
            element.start =
                layout.blocks[element.block].partition_point(|&column| column < element.lead);
        }
        Ok(layout)
    }

    /// The coefficients of the rows in this layout, unless the rows do not fit it.
    pub fn tails<E: Clone + Default + Eq>(
        &self,
        panels: &[Panel<E>],
        width: usize,
    ) -> Option<Vec<Vec<E>>> {
        let rows = by_lead(panels);
        if !rows.iter().map(|row| row.0).eq(self.elements.iter().map(|element| element.lead)) {
            return None;
        }
        let mut dense = vec![E::default(); width];
        let filled = |entries: &[E]| entries.iter().filter(|entry| !is_zero(*entry)).count();
        let tail = |((_, panel, row), element): ((u32, &Panel<E>, usize), &NewElement)| {
            panel
                .columns
                .iter()
                .zip(&panel.rows[row])
                .for_each(|(&column, entry)| dense[column as usize] = entry.clone());
            let columns = self.blocks[element.block][element.start..].iter();
            let tail: Vec<E> =
                columns.map(|&column| std::mem::take(&mut dense[column as usize])).collect();
            (filled(&tail) == filled(&panel.rows[row])).then_some(tail)
        };
        rows.into_iter().zip(&self.elements).map(tail).collect()
    }
}
