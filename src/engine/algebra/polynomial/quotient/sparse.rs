//! Exact division on words, with what is left of the dividend in a hash table.

use super::words::{Divisor, Step};
use crate::algebra::Polynomial;
use crate::algebra::monomials::{Packed, Packing};
use crate::algebra::number::IBig;
use crate::algebra::polynomial::accumulator::Accumulator;
use crate::control::Control;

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
    let mut left = Accumulator::new(packing, &f.words_in(packing), dividend);
    let [mut lead, mut multiplier] = [(); 2].map(|()| vec![0; size]);
    let (mut words, mut factors, mut slots) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(c) = left.pop(&mut lead) {
        let factor = match step(c)? {
            Step::Nothing => continue,
            Step::Subtract(factor) if packing.first_divisor(g_lead, &lead).is_some() => factor,
            Step::Subtract(_) | Step::Inexact => return Ok(None),
        };
        control.spend(g.len())?;
        Packing::divide(&lead, g_lead, &mut multiplier);
        left.slots(&multiplier, tail, &mut slots)?;
        for (&slot, &c) in slots.iter().zip(&divisor.coefficients[1..]) {
            left.coefficients[slot as usize] -= i128::from(factor) * i128::from(c);
        }
        Packing::multiply(&multiplier, packing.one(), &mut lead);
        words.extend_from_slice(&lead);
        factors.push(factor);
    }
    let coefficients = divisor.column(f, factors.into_iter().map(IBig::from));
    Ok(Some(Polynomial::from_packed(f.ring(), packing, words, coefficients)))
}
