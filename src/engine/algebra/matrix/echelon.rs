//! Gaussian elimination, one vector at a time, over any field.

use crate::algebra::{Coefficients, Field, Scalar, work_for};
use crate::control::{Control, Result};
use std::collections::BTreeMap;

/// Pairs of an index and a value. Indices do not repeat.
pub(crate) type Sparse = Vec<(usize, Scalar)>;

pub enum Insertion {
    /// The vector joined the independent ones, which are numbered from 0.
    Independent,
    /// The vector is this combination of the independent ones.
    Dependent(Sparse),
}

struct PivotRow {
    /// The entries after the pivot, which is 1.
    tail: Sparse,
    /// The row is `scale` · (the independent vector of its number - Σ multiple · earlier row).
    scale: Scalar,
    subtracted: Sparse,
}

/// The span of the vectors inserted so far.
pub(crate) struct Echelon {
    field: Field,
    rows: Vec<PivotRow>,
    by_pivot: BTreeMap<usize, usize>,
}

impl Echelon {
    pub fn new(field: Field) -> Self {
        Self { field, rows: Vec::new(), by_pivot: BTreeMap::new() }
    }

    pub fn insert(&mut self, vector: Sparse, control: &Control) -> Result<Insertion> {
        let mut left: BTreeMap<usize, Scalar> = vector.into_iter().collect();
        let mut subtracted = Vec::new();
        while let Some((index, value)) = left.pop_first() {
            if value.is_zero() {
                continue;
            }
            let Some(&number) = self.by_pivot.get(&index) else {
                let scale = self.field.inv(&value);
                let tail = left.iter().filter(|(_, entry)| !entry.is_zero());
                let tail = tail.map(|(&i, entry)| (i, self.field.mul(entry, &scale))).collect();
                self.by_pivot.insert(index, self.rows.len());
                self.rows.push(PivotRow { tail, scale, subtracted });
                return Ok(Insertion::Independent);
            };
            self.subtract(&mut left, &value, &self.rows[number].tail, control)?;
            subtracted.push((number, value));
        }
        // Unwind the rows into the vectors that they came from, latest first.
        let mut open: BTreeMap<_, _> = subtracted.into_iter().collect();
        let mut combination = Vec::new();
        while let Some((number, multiple)) = open.pop_last() {
            if !multiple.is_zero() {
                let multiple = self.field.mul(&multiple, &self.rows[number].scale);
                self.subtract(&mut open, &multiple, &self.rows[number].subtracted, control)?;
                combination.push((number, multiple));
            }
        }
        Ok(Insertion::Dependent(combination))
    }

    fn subtract(
        &self,
        from: &mut BTreeMap<usize, Scalar>,
        multiple: &Scalar,
        row: &Sparse,
        control: &Control,
    ) -> Result<()> {
        let opposite = self.field.neg(multiple);
        for (index, value) in row {
            let entry = from.entry(*index).or_insert_with(|| self.field.zero());
            *entry = self.field.add(entry, &self.field.mul(&opposite, value));
            control.spend(work_for(entry.bits()))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::axioms::{draw, examples};
    use crate::control::Random;

    #[test]
    fn a_dependent_vector_is_the_combination_that_is_reported() {
        const DIMENSION: usize = 4;
        let mut random = Random::with_seed(1);
        for field in examples() {
            let mut echelon = Echelon::new(field.clone());
            let mut independent: Vec<Vec<Scalar>> = Vec::new();
            for _ in 0..2 * DIMENSION {
                let mut vector: Vec<_> =
                    (0..DIMENSION).map(|_| draw(&field, &mut random)).collect();
                let entries = vector.iter().cloned().enumerate().collect();
                let Insertion::Dependent(combination) =
                    echelon.insert(entries, &Control::default()).unwrap()
                else {
                    independent.push(vector);
                    continue;
                };
                for (i, multiple) in combination {
                    field.subtract_multiple(&mut vector, &multiple, &independent[i]);
                }
                assert!(vector.iter().all(Scalar::is_zero), "{field}");
            }
            assert!(independent.len() <= DIMENSION, "{field}");
        }
    }
}
