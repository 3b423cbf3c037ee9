//! Arithmetic modulo several primes at once, one to a vector lane.

use super::dispatch::dispatch;
use super::residues::{self, ABREAST, Constants, Residues, Sums};
use crate::algebra::Modulus;
use crate::algebra::number::vectors::Extension;

pub(in crate::groebner) struct Abreast {
    constants: Constants,
    extension: Option<Extension>,
}

impl Abreast {
    /// The primes are odd and below 2^31.
    pub fn new(primes: [Modulus; ABREAST]) -> Self {
        Self { constants: Constants::new(primes), extension: Extension::best() }
    }

    /// Empties the sums from `from` on, up to the first that is not zero. Returns its place and value.
    #[inline]
    pub fn take_next(&self, sums: &mut [Sums], from: usize) -> Option<(usize, Residues)> {
        dispatch!(self, residues::take_next(&self.constants, sums, from))
    }

    /// `sums[columns[k]] -= factor · row[k]`.
    #[inline]
    pub fn subtract(
        &self,
        sums: &mut [Sums],
        columns: &[u32],
        row: &[Residues],
        factor: &Residues,
    ) {
        dispatch!(self, residues::subtract_abreast(&self.constants, sums, columns, row, factor))
    }

    pub fn scale(&self, row: &mut [Residues], factor: &Residues) {
        dispatch!(self, residues::scale(&self.constants, row, factor))
    }
}
