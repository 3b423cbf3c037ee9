//! Arithmetic in several systems at once, one to a lane: modulo several primes, or at several
//! points of one field.

use super::arithmetic::{Arithmetic, is_zero};
use super::dispatch::dispatch;
use super::narrow::Narrow;
use super::residues::{self, ABREAST, Constants, Residues, Sums};
use crate::algebra::interpolation::inverses;
use crate::algebra::number::UBig;
use crate::algebra::number::vectors::Extension;
use crate::algebra::{Finite, Modulus, Scalar};
use crate::control::Random;
use std::array::from_fn;

/// The operations of a row reduction, in each lane by itself.
pub(in crate::groebner) trait Abreast {
    /// An element of one lane's field. The default is zero, and zero has no other form.
    type Entry: Clone + Default + Eq;
    /// A sum of products for each lane, whose reduction is put off. The default is empty.
    type Sums: Clone + Default;

    fn one(&self) -> Self::Entry;

    fn to_sums(&self, entries: &[Self::Entry; ABREAST]) -> Self::Sums;

    /// Empties the sums from `from` on, up to the first that is not zero. Returns its place and value.
    fn take_next(
        &self,
        sums: &mut [Self::Sums],
        from: usize,
    ) -> Option<(usize, [Self::Entry; ABREAST])>;

    /// `sums[columns[k]] -= factor · row[k]`.
    fn subtract(
        &self,
        sums: &mut [Self::Sums],
        columns: &[u32],
        row: &[[Self::Entry; ABREAST]],
        factor: &[Self::Entry; ABREAST],
    );

    /// Divides a row. It becomes zero in a lane whose divisor is zero.
    fn divide(&self, row: &mut [[Self::Entry; ABREAST]], divisor: &[Self::Entry; ABREAST]);
}

/// A prime for each lane of a vector, with entries as in [`Narrow`].
pub(in crate::groebner) struct Primes {
    constants: Constants,
    primes: [Modulus; ABREAST],
    extension: Option<Extension>,
}

impl Primes {
    pub fn holds(p: Modulus) -> bool {
        (3..1 << 31).contains(&p.get())
    }

    pub fn new(primes: [Modulus; ABREAST]) -> Self {
        debug_assert!(primes.into_iter().all(Self::holds));
        Self { constants: Constants::new(primes), primes, extension: Extension::best() }
    }

    /// The inverses, and zero for zero. With one prime a single inversion serves all lanes. Otherwise
    /// they are the powers p - 2, by Fermat's theorem.
    fn inverses(&self, entries: &Residues) -> Residues {
        let p = self.primes[0];
        if self.primes == [p; ABREAST] {
            let inverses = inverses(&p, &entries.map(|c| p.of_signed(c.into()).max(1)));
            return from_fn(|i| if entries[i] == 0 { 0 } else { p.centered(inverses[i]) as i32 });
        }
        let (mut square, mut power) = (*entries, [1; ABREAST]);
        let mut exponents = self.primes.map(|p| p.get() as u32 - 2);
        while exponents != [0; ABREAST] {
            let mut products = [square, power];
            self.scale(&mut products, &square);
            square = products[0];
            power = from_fn(|i| if exponents[i] & 1 == 1 { products[1][i] } else { power[i] });
            exponents = exponents.map(|e| e >> 1);
        }
        power
    }

    fn scale(&self, row: &mut [Residues], factor: &Residues) {
        dispatch!(self, residues::scale(&self.constants, row, factor))
    }
}

impl Abreast for Primes {
    type Entry = i32;
    type Sums = Sums;

    fn one(&self) -> i32 {
        1
    }

    #[inline]
    fn to_sums(&self, entries: &Residues) -> Sums {
        Sums(entries.map(i64::from))
    }

    #[inline]
    fn take_next(&self, sums: &mut [Sums], from: usize) -> Option<(usize, Residues)> {
        dispatch!(self, residues::take_next(&self.constants, sums, from))
    }

    #[inline]
    fn subtract(&self, sums: &mut [Sums], columns: &[u32], row: &[Residues], factor: &Residues) {
        dispatch!(self, residues::subtract_abreast(&self.constants, sums, columns, row, factor))
    }

    fn divide(&self, row: &mut [Residues], divisor: &Residues) {
        self.scale(row, &self.inverses(divisor));
    }
}

/// One field for all lanes.
pub(in crate::groebner) struct Lanewise<'a, A>(pub &'a A);

impl<A: Arithmetic> Abreast for Lanewise<'_, A> {
    type Entry = A::Entry;
    type Sums = [A::Sum; ABREAST];

    fn one(&self) -> A::Entry {
        self.0.one()
    }

    fn to_sums(&self, entries: &[A::Entry; ABREAST]) -> Self::Sums {
        from_fn(|i| self.0.to_sum(&entries[i]))
    }

    fn take_next(
        &self,
        sums: &mut [Self::Sums],
        from: usize,
    ) -> Option<(usize, [A::Entry; ABREAST])> {
        let open = sums.iter_mut().enumerate().skip(from).filter(|(_, sums)| !is_zero(*sums));
        let mut values =
            open.map(|(place, sums)| (place, std::mem::take(sums).map(|sum| self.0.reduce(sum))));
        values.find(|(_, entries)| !is_zero(entries))
    }

    fn subtract(
        &self,
        sums: &mut [Self::Sums],
        columns: &[u32],
        row: &[[A::Entry; ABREAST]],
        factor: &[A::Entry; ABREAST],
    ) {
        for (&column, entries) in columns.iter().zip(row) {
            for ((sum, a), b) in sums[column as usize].iter_mut().zip(factor).zip(entries) {
                self.0.minus_product(sum, a, b);
            }
        }
    }

    fn divide(&self, row: &mut [[A::Entry; ABREAST]], divisor: &[A::Entry; ABREAST]) {
        let inverses =
            divisor.each_ref().map(|c| if is_zero(c) { c.clone() } else { self.0.inv(c) });
        for entries in row {
            entries
                .iter_mut()
                .zip(&inverses)
                .for_each(|(entry, by)| *entry = self.0.mul(entry, by));
        }
    }
}

/// The values at points are interpolated in vector instructions too.
impl Finite for Narrow {
    fn cardinality(&self) -> UBig {
        (self.residue(-1) + 1).into()
    }
    fn draw(&self, random: &mut Random) -> i32 {
        self.random(random)
    }
    #[inline]
    fn encode(&self, scalar: &Scalar) -> i32 {
        self.entry(scalar)
    }
    #[inline]
    fn decode(&self, entry: &i32) -> Scalar {
        self.scalar(entry)
    }
}
