//! Linear algebra over the integers: echelon forms by Euclid's algorithm, and short bases.

use super::vectors::{entry, overflow, subtract_multiple};
use crate::algebra::factor::{LARGEST_ENTRY, Lattice};
use crate::algebra::number::IBig;
use crate::control::{Control, Result, TryVec};
use dashu_base::{Abs, AbsOrd};

/// The rounding errors of a reduction grow with the entries, so long ones need several.
const REDUCTIONS: usize = 4;

/// Generators of a lattice, brought to echelon form in some columns.
#[derive(Clone)]
pub(super) struct Echelon {
    /// Rows with their pivot columns. Each vanishes in the columns that were cleared before.
    pivots: Vec<(usize, Vec<IBig>)>,
    /// Generators of the sublattice that vanishes in all cleared columns.
    pub rest: Vec<Vec<IBig>>,
}

impl Echelon {
    pub fn new(rows: Vec<Vec<IBig>>) -> Self {
        Self { pivots: Vec::new(), rest: rows }
    }

    /// Clears these columns. The least entry is the divisor, which keeps the rows short.
    pub fn clear(&mut self, columns: &[usize], control: &Control) -> Result<()> {
        for &v in columns {
            loop {
                let support = (0..self.rest.len()).filter(|&i| !self.rest[i][v].is_zero());
                let least = support.min_by(|&i, &j| self.rest[i][v].abs_cmp(&self.rest[j][v]));
                let Some(i) = least else { break };
                let pivot = self.rest.swap_remove(i);
                let half = pivot[v].clone().abs() / 2;
                for row in self.rest.iter_mut().filter(|row| !row[v].is_zero()) {
                    control.spend(1 + row.len() / 8)?;
                    let nearest = (&row[v] + row[v].signum() * &half) / &pivot[v];
                    subtract_multiple(row, &nearest, &pivot);
                }
                if self.rest.iter().all(|row| row[v].is_zero()) {
                    self.pivots.push((v, pivot));
                    break;
                }
                self.rest.push(pivot);
            }
        }
        Ok(())
    }

    /// Subtracts the vector of the lattice that agrees with this row in the cleared columns.
    pub fn reduce(&self, row: &mut [IBig]) {
        for (v, pivot) in &self.pivots {
            if !row[*v].is_zero() {
                subtract_multiple(row, &(&row[*v] / &pivot[*v]), pivot);
            }
        }
    }

    /// A basis of short vectors for the rest, as seen in these columns.
    pub fn short_basis(&self, columns: &[usize], control: &Control) -> Result<Vec<Vec<i32>>> {
        let mut full = Self::new(self.rest.clone());
        full.clear(columns, control)?;
        // Independent generators are mostly far shorter than their echelon form.
        let pivots = Vec::from_iter(full.pivots.into_iter().map(|(_, row)| row));
        let rows = if full.rest.is_empty() { &self.rest } else { &pivots };
        let floats = |row: &Vec<IBig>| columns.iter().map(|&v| row[v].to_f64().value()).collect();
        let mut lattice = Lattice { basis: rows.iter().map(floats).collect() };
        for _ in 0..REDUCTIONS {
            let height = lattice.basis.iter().flatten().fold(0.0, |most, e| e.abs().max(most));
            if height > LARGEST_ENTRY {
                return Err(overflow());
            }
            // Reducing a basis of such small entries makes it denser, and the completion slower.
            if height > columns.len() as f64 {
                lattice.reduce(u64::MAX, control)?;
            }
        }
        if lattice.basis.len() < rows.len() {
            return Err(overflow());
        }
        lattice.basis.iter().map(|row| row.iter().map(|&e| entry(e as i64)).try_vec()).try_vec()
    }
}
