//! A signature algorithm for ideals in grevlex: Roune and Stillman's SB.
//!
//! Roune and Stillman, "Practical Gröbner basis computation", 2012; see also Eder and Faugère,
//! "A survey on signature-based algorithms for computing Gröbner bases", 2017.
//!
//! The *signature* of an element is the leading term m·eᵢ of a way to write it in the generators.
//! Rows are treated by ascending signature, and are reduced only by multiples of lower signature.
//! A row whose signature leads a known syzygy would reduce to zero, and is never built. On some
//! sparse systems nearly all of F4's work goes into such rows. On most others this basis grows far
//! larger than the reduced one, so it only runs as a rival.

use super::division::divide;
use super::elements::Elements;
use super::mode::Mode;
use super::run::Output;
use super::signature_table::{Signature, SignatureTable};
use crate::algebra::Row;
use crate::algebra::monomials::{Packed, Stop};
use crate::control::{Control, Result};
use crate::groebner::simd::Arithmetic;
use crate::groebner::{System, Wanted};

/// An overflow makes the run start again, so its exponents have this many bits from the outset.
const FIRST_BITS: u8 = 8;

/// Whether the algorithm applies. Signatures of high degree would overflow.
pub(super) fn suits(system: &System) -> bool {
    let is_low = |degree: u64| degree < u16::MAX.into();
    system.rank() == 1
        && system.ring.degrees().iter().all(|&degree| degree == 1)
        && system.ring.order().rows() == system.ring.grevlex().rows()
        && system.generators.iter().all(|f| is_low(f.lm().total_degree()))
}

/// A run of the signature algorithm.
pub(super) struct Signatures<A: Arithmetic> {
    input: (System, Mode),
    found: Elements<A>,
    table: SignatureTable,
    /// Whether the run has to start again with wider fields.
    has_overflowed: bool,
}

impl<A: Arithmetic> Signatures<A> {
    pub fn new(field: &A, system: &System, mode: Mode, control: &Control) -> Result<Self> {
        Self::with_bits(field, (system.clone(), mode), FIRST_BITS, control)
    }

    fn with_bits(field: &A, input: (System, Mode), bits: u8, control: &Control) -> Result<Self> {
        let mut found = Elements::new(field, &input.0, &Row::Degree, input.1, control)?;
        while found.store.packing.width.bits < bits {
            found.store.recover(Stop::Overflow)?;
        }
        Ok(Self { input, table: SignatureTable::new(&found.store), found, has_overflowed: false })
    }

    /// The degree that the run has reached, and how many elements it has found.
    pub fn progress(&self) -> (u64, usize) {
        (self.table.queue.first().map_or(u64::MAX, |next| next.degree), self.table.elements().len())
    }

    /// Runs to the end. After an error, another call takes the run up again.
    pub fn complete(&mut self, control: &Control) -> Result<()> {
        while let Some(next) = self.table.queue.first().cloned() {
            control.check()?;
            if self.has_overflowed {
                let (field, bits) = (&self.found.field, self.found.store.packing.width.bits + 1);
                *self = Self::with_bits(field, self.input.clone(), bits, control)?;
                continue;
            }
            match self.treat(&next, control) {
                Ok(()) => _ = self.table.queue.remove(&next),
                Err(Stop::Overflow) => self.has_overflowed = true,
                Err(Stop::Error(error)) => return Err(error),
            }
        }
        Ok(())
    }

    /// The wanted part of the reduced basis, after [`Self::complete`].
    pub fn finish(&mut self, wanted: &Wanted, control: &Control) -> Result<Output> {
        let minimal = self.table.minimal(&self.found.store, control)?;
        self.found.finish(&minimal, wanted, false, control)
    }

    /// Reduces the row of a signature, if it has one.
    fn treat(&mut self, signature: &Signature, control: &Control) -> Packed<()> {
        let store = &self.found.store;
        let Some((element, lead)) = self.table.row(store, signature)? else { return Ok(()) };
        let row = (element, &lead[..]);
        let division =
            divide(&self.found, row, &mut self.table.reducers(store, signature), control)?;
        let Some((built, echelon)) = division else {
            self.table.add_syzygy(signature);
            return Ok(());
        };
        self.found.take_in(&built, &echelon, signature.degree, control)?;
        self.table.add(&self.found.store, signature, control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Modulus};
    use crate::control::Random;
    use crate::groebner::examples::{cyclic, katsura, monomial, ring, sparse, textbook_basis};
    use crate::groebner::simd::Narrow;

    fn by_signatures(system: &System) -> Output {
        let control = &Control::default();
        let field = Narrow::new(system.ring.field().word_prime().unwrap());
        let mode = Mode { record: true, ..Mode::default() };
        let mut run = Signatures::new(&field, system, mode, control).unwrap();
        run.complete(control).unwrap();
        run.finish(&Wanted::default(), control).unwrap()
    }

    #[test]
    fn the_basis_is_that_of_the_textbook() {
        let mut random = Random::with_seed(1);
        for field in [2, 3, 32003].map(|p| Field::modulo(Modulus::new(p))) {
            let drawn = (0..40).map(|k| sparse(3 + k % 3, 2 + k % 4, &field, &mut random));
            for system in drawn.chain([cyclic(4, &field), cyclic(5, &field), katsura(4, &field)]) {
                assert_eq!(by_signatures(&system).basis, textbook_basis(&system));
            }
        }
    }

    #[test]
    fn an_overflow_of_a_lead_or_of_a_signature_is_survived() {
        let ring = ring(3, &Field::modulo(Modulus::new(32003)));
        let binomial = |a, b| ring.monomial(monomial(a)).sub(&ring.monomial(monomial(b)));
        let generators = [binomial(&[90, 1, 0], &[0, 0, 2]), binomial(&[1, 70, 0], &[0, 0, 1])];
        let system = System::ideal(&ring, &generators);
        assert_eq!(by_signatures(&system).basis, textbook_basis(&system));
    }

    #[test]
    fn its_record_is_replayed_at_another_prime() {
        let modulo = |p| cyclic(5, &Field::modulo(Modulus::new(p)));
        let trace = by_signatures(&modulo(1_000_000_007)).trace.unwrap();
        let other = [Some(modulo(998_244_353))];
        let replayed =
            trace.replay(&other, |system, _, f| f.polynomial(&system.ring), &Control::default());
        assert_eq!(replayed.unwrap(), [Some(textbook_basis(&modulo(998_244_353)))]);
    }
}
