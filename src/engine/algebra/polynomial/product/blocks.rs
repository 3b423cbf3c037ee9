//! Johnson's heap, over blocks of terms.
//!
//! The code of a monomial is cut in two. The terms with the same upper part form a *block*. A heap
//! runs through the pairs of blocks by descending sum, and each block of the product is added up in
//! an array that the lower part indexes. With no lower part this is Johnson's method; with no
//! upper part it is one dense array.
//!
//! Johnson, "Sparse polynomial arithmetic", 1974.

use super::kronecker::Code;
use super::sums::{BETWEEN_CHECKS, Found, Sums, check_terms};
use crate::control::{Control, Result};
use std::collections::BinaryHeap;
use std::ops::Range;

/// The most bytes of the array, which should stay in the cache of one core.
const ARRAY_BYTES: u64 = 2 << 20;
/// The most slots that fit it.
pub(super) const MOST_SLOTS: u64 = ARRAY_BYTES / size_of::<i128>() as u64;
/// What a pair of blocks costs, and what it costs to set up a slot, in products of words.
const PAIR_COST: f64 = 60.0;
const SLOT_COST: f64 = 20.0;
/// An array of more bytes misses the first cache, which adds this to the cost of each product.
const FIRST_CACHE_BYTES: u64 = 32 << 10;
const MISS_COST: f64 = 0.5;
/// So many marks are searched in one step.
const STRETCH: usize = 32;

/// The terms of one factor, whose codes descend.
struct Blocks {
    /// The upper part of the codes, and the places of the terms.
    blocks: Vec<(u64, Range<usize>)>,
    /// The lower part of each code.
    slots: Vec<u32>,
}

/// The upper part of the codes of each block, and the places of its terms.
fn cut(codes: &[u64], slots: u64) -> impl Iterator<Item = (u64, Range<usize>)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let upper = codes.get(start)? / slots;
        let length = codes[start..].iter().take_while(|&&code| code >= upper * slots).count();
        start += length;
        Some((upper, start - length..start))
    })
}

impl Blocks {
    fn new(codes: &[u64], slots: u64) -> Self {
        let blocks: Vec<_> = cut(codes, slots).collect();
        let lower = |(upper, places): &(u64, Range<usize>)| {
            let base = upper * slots;
            codes[places.clone()].iter().map(move |code| (code - base) as u32)
        };
        Self { slots: blocks.iter().flat_map(lower).collect(), blocks }
    }
}

/// The number of slots that promises the least work, and that work beyond the products themselves.
pub(super) fn best_cut(code: &Code, slot_bytes: usize) -> (u64, f64) {
    let range: f64 = code.digits.iter().map(|digit| digit.radix as f64).product();
    let products = code.codes[0].len() as f64 * code.codes[1].len() as f64;
    let work = |slots: u64| {
        let count = |codes: &[u64]| cut(codes, slots).count() as f64;
        let pairs = count(&code.codes[0]) * count(&code.codes[1]);
        let searched = pairs.min(range / slots as f64) * slots as f64;
        let misses = if slots * slot_bytes as u64 > FIRST_CACHE_BYTES { products } else { 0.0 };
        let on_products = MISS_COST * misses + PAIR_COST * pairs;
        on_products + searched / STRETCH as f64 + SLOT_COST * slots as f64
    };
    let sizes = code.digits.iter().rev().scan(1, |slots, digit| {
        *slots *= digit.radix;
        Some(*slots)
    });
    let fitting = sizes.take_while(|&slots| slots <= ARRAY_BYTES / slot_bytes as u64);
    let options = fitting.map(|slots| (slots, work(slots)));
    options.fold((1, work(1)), |best, option| if option.1 < best.1 { option } else { best })
}

/// The terms of the product, descending by code. The codes of each factor descend.
#[inline(never)]
pub(super) fn product<'a, S: Sums>(
    code: &Code,
    slots: u64,
    words: usize,
    sums: &S,
    control: &'a Control,
) -> Result<Found<'a, S::Coefficient>> {
    let [f, g] = code.codes.each_ref().map(|codes| Blocks::new(codes, slots));
    let size = sums.slot_size();
    let mut cells = vec![S::Cell::default(); slots as usize * size];
    let mut marks = vec![[false; STRETCH]; (slots as usize).div_ceil(STRETCH)];
    let mut offsets = vec![0; slots as usize * words];
    for (offset, slot) in offsets.chunks_exact_mut(words).zip(0..) {
        code.add_decoded(slot, offset);
    }
    let mut found = Found::new(control);
    let mut base = Vec::new();
    let mut unchecked = 0;
    // For each block of f, the first block of g that it has not met yet.
    let pair = |a: usize, b: usize| (f.blocks[a].0 + g.blocks[b].0, a, b);
    let mut heap = BinaryHeap::from([pair(0, 0)]);
    while let Some(&(upper, ..)) = heap.peek() {
        // Once there are as many products as slots, it is cheaper to search them all than to mark.
        let mut products = 0;
        while let Some(&(_, a, b)) = heap.peek().filter(|top| top.0 == upper) {
            if b + 1 == g.blocks.len() {
                heap.pop();
            } else if let Some(mut top) = heap.peek_mut() {
                *top = pair(a, b + 1);
            }
            if b == 0 && a + 1 < f.blocks.len() {
                heap.push(pair(a + 1, 0));
            }
            let js = &g.blocks[b].1;
            let row = &g.slots[js.clone()];
            for i in f.blocks[a].1.clone() {
                let first = f.slots[i] as usize;
                sums.add_row(&mut cells[first * size..], i, js.clone(), row);
                products += row.len();
                if products < slots as usize {
                    let marks = &mut marks.as_flattened_mut()[first..];
                    row.iter().for_each(|&slot| marks[slot as usize] = true);
                }
                unchecked += row.len() * sums.cost();
                if unchecked > BETWEEN_CHECKS {
                    unchecked = 0;
                    control.check()?;
                }
            }
        }
        if products >= slots as usize {
            marks.as_flattened_mut()[..slots as usize].fill(true);
        }
        base.clear();
        code.decode(upper * slots, &mut base);
        for (k, stretch) in marks.iter_mut().enumerate().rev() {
            if *stretch == [false; STRETCH] {
                continue;
            }
            let marked = std::mem::take(stretch);
            let mut bits =
                marked.iter().zip(0..).fold(0u32, |bits, (&is, i)| bits | u32::from(is) << i);
            while let Some(top) = bits.checked_ilog2() {
                bits ^= 1 << top;
                let slot = k * STRETCH + top as usize;
                if let Some(coefficient) = sums.take(&mut cells[slot * size..][..size]) {
                    let offset = &offsets[slot * words..][..words];
                    found.words.extend(base.iter().zip(offset).map(|(a, b)| a.wrapping_add(*b)));
                    found.coefficients.push(coefficient);
                }
            }
        }
        check_terms(found.coefficients.len())?;
    }
    Ok(found)
}
