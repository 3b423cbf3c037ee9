//! Exact division on words, with what is left of the dividend in a hash table.
//!
//! The dividend is taken a slice at a time, so that the table stays in the cache. Each term of the
//! quotient remembers how far down the divisor its products have been subtracted.

use super::words::{Divisor, Step};
use crate::algebra::Polynomial;
use crate::algebra::monomials::{Packed, Packing};
use crate::algebra::number::IBig;
use crate::algebra::polynomial::accumulator::Accumulator;
use crate::control::Control;

/// A slice has so many terms, or as many as the quotient has unfinished ones, if that is more.
const SLICE: usize = if cfg!(test) { 16 } else { 1 << 12 };

/// A term of the quotient whose products with the tail of the divisor are not all subtracted.
struct Unfinished {
    place: usize,
    subtracted: usize,
}

/// f / g, or `None` if there is a remainder.
pub(super) fn quotient(
    [f, g]: [&Polynomial; 2],
    dividend: Vec<i128>,
    divisor: &Divisor,
    control: &Control,
) -> Packed<Option<Polynomial>> {
    let packing = f.ring().order().packing(f.width().join(g.width()));
    let size = packing.words();
    let monomials = g.words_in(packing);
    let (g_lead, tail) = monomials.split_at(size);
    let step = divisor.steps(divisor.coefficients[0], i128::BITS as usize);
    let dividend_words = f.words_in(packing);
    let [mut lead, mut multiplier, mut product] = [(); 3].map(|()| vec![0; size]);
    let (mut words, mut factors, mut slots) = (Vec::new(), Vec::<i64>::new(), Vec::new());
    let mut unfinished: Vec<Unfinished> = Vec::new();
    let mut start = 0;
    while start < f.len() {
        let end = f.len().min(start + SLICE.max(unfinished.len()));
        let slice = &dividend_words[start * size..end * size];
        let mut left = Accumulator::new(packing, slice, dividend[start..end].to_vec());
        // The last slice takes all products that are left.
        let lowest = (end < f.len()).then(|| &slice[slice.len() - size..]);
        // It tells whether any products are left for later slices.
        let mut subtract = |left: &mut Accumulator<i128>,
                            term: &mut Unfinished,
                            m: &[u64],
                            factor: i64|
         -> Packed<bool> {
            Packing::divide(m, packing.one(), &mut multiplier);
            let rest = &tail[term.subtracted * size..];
            let count = lowest.map_or(rest.len() / size, |lowest| {
                leading_count(rest.len() / size, |j| {
                    Packing::multiply(&multiplier, &rest[j * size..][..size], &mut product);
                    packing.compare(&product, lowest).is_ge()
                })
            });
            if count > 0 {
                control.spend(count)?;
                left.slots(&multiplier, &rest[..count * size], &mut slots)?;
                for (&slot, &c) in slots.iter().zip(&divisor.coefficients[1 + term.subtracted..]) {
                    left.coefficients[slot as usize] -= i128::from(factor) * i128::from(c);
                }
                term.subtracted += count;
            }
            Ok(count * size < rest.len())
        };
        for mut term in std::mem::take(&mut unfinished) {
            let (m, factor) = (&words[term.place * size..][..size], factors[term.place]);
            if subtract(&mut left, &mut term, m, factor)? {
                unfinished.push(term);
            }
        }
        let [mut over_lead, mut m] = [(); 2].map(|()| vec![0; size]);
        while let Some(c) = left.pop(&mut lead) {
            let factor = match step(c)? {
                Step::Nothing => continue,
                Step::Subtract(factor) if packing.first_divisor(g_lead, &lead).is_some() => factor,
                Step::Subtract(_) | Step::Inexact => return Ok(None),
            };
            control.spend(1)?;
            Packing::divide(&lead, g_lead, &mut over_lead);
            Packing::multiply(&over_lead, packing.one(), &mut m);
            let mut term = Unfinished { place: factors.len(), subtracted: 0 };
            if subtract(&mut left, &mut term, &m, factor)? {
                unfinished.push(term);
            }
            words.extend_from_slice(&m);
            factors.push(factor);
        }
        start = end;
    }
    let coefficients = divisor.column(f, factors.into_iter().map(IBig::from));
    Ok(Some(Polynomial::from_packed(f.ring(), packing, words, coefficients)))
}

/// The first of `length` places at which a condition fails for good. Few are expected to pass.
fn leading_count(length: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, 1);
    while high <= length && holds(high - 1) {
        (low, high) = (high, 2 * high);
    }
    high = length.min(high - 1);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { low = middle + 1 } else { high = middle }
    }
    low
}
