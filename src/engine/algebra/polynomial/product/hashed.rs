//! Products in any number of variables: a hash table gives each monomial of the product its slot.

use super::sums::{BETWEEN_CHECKS, Found, Sums, check_terms};
use crate::algebra::monomials::{Packing, Table};
use crate::control::{Control, Result};

/// The terms of the product, in no order. One of the two lists holds multipliers.
pub(super) fn product<'a, S: Sums>(
    packing: &Packing,
    [f, g]: [&[u64]; 2],
    sums: &S,
    control: &'a Control,
) -> Result<Found<'a, S::Coefficient>> {
    let size = packing.words();
    let stretch = BETWEEN_CHECKS.div_ceil(sums.cost());
    let mut table = Table::new(size, 0);
    let mut cells = Vec::new();
    let mut slots = Vec::new();
    for (i, a) in f.chunks_exact(size).enumerate() {
        for (part, first) in g.chunks(stretch * size).zip((0..).step_by(stretch)) {
            control.check()?;
            table.number_products(a, part, &mut slots);
            check_terms(table.len())?;
            cells.resize(table.len() * sums.slot_size(), S::Cell::default());
            sums.add_row(&mut cells, i, first..first + slots.len(), &slots);
        }
    }
    let mut found = Found::new(control);
    for (slot, id) in cells.chunks_exact_mut(sums.slot_size()).zip(0..) {
        control.check()?;
        if let Some(coefficient) = sums.take(slot) {
            found.words.extend_from_slice(table.get(id));
            found.coefficients.push(coefficient);
        }
    }
    Ok(found)
}
