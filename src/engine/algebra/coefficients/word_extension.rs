//! GF(p^k) whose coordinates fit one word together. A small one multiplies by logarithms.

use super::arithmetic::Coefficients;
use super::digits::Digits;
use super::field::{Capabilities, Domain, Extension, Field, Storage};
use super::forms::Tabled;
use super::scalar::Scalar;
use crate::algebra::number::{IBig, Rational};

/// `None` if the base is no word-sized prime, or if the coordinates do not fit.
pub(super) fn field(extension: &Extension) -> Option<Field> {
    let digits = Digits::new(extension.base.word_prime()?, extension.degree())?;
    let lower = extension.modulus[..digits.count].iter().map(Scalar::word);
    let mut domain = WordExtension {
        top_power: digits.negative(digits.pack(lower)),
        extension: extension.clone(),
        digits,
        logarithms: None,
    };
    let size = digits.p.get().checked_pow(digits.count as u32);
    if let Some(size) = size.filter(|&size| size <= Tabled::LARGEST_FIELD) {
        domain.logarithms = Some(Tabled::from_units(digits, &domain.units(size)));
    }
    let logarithms = domain.logarithms.clone();
    Some(Field::new(Capabilities { logarithms, ..extension.capabilities(Storage::Words) }, domain))
}

struct WordExtension {
    extension: Extension,
    digits: Digits,
    /// The code of w^k.
    top_power: u64,
    logarithms: Option<Tabled>,
}

impl WordExtension {
    /// The powers of the first element that generates all units. That need not be w.
    fn units(&self, size: u64) -> Vec<u64> {
        let powers = |index: u64| {
            let base = self.digits.code(index);
            let next = |&power: &u64| Some(self.product(power, base)).filter(|&next| next != 1);
            std::iter::successors(Some(1), next).collect::<Vec<_>>()
        };
        let generated = (1..size).map(powers).find(|powers| powers.len() as u64 == size - 1);
        generated.expect("the units of a finite field are a cyclic group")
    }

    /// The product without tables, by Horner's rule in w.
    fn product(&self, a: u64, b: u64) -> u64 {
        let Digits { p, count, .. } = self.digits;
        if p.get() == 2 {
            let all_if = |bit: u64| (bit & 1).wrapping_neg();
            return (0..u64::BITS - b.leading_zeros()).rev().fold(0, |sum: u64, i| {
                let times_w = sum << 1 & u64::MAX >> (64 - count);
                times_w ^ self.top_power & all_if(sum >> (count - 1)) ^ a & all_if(b >> i)
            });
        }
        // A digit has at least three bits.
        let mut sum = [0; 64 / 3];
        for factor in self.digits.unpack(b).rev().skip_while(|&digit| digit == 0) {
            let top = sum[count - 1];
            let mut lower = 0;
            let addends = self.digits.unpack(a).zip(self.digits.unpack(self.top_power));
            for (digit, (addend, reduction)) in sum.iter_mut().zip(addends) {
                // The prime is below 2^31, so this does not overflow.
                let next = p.reduce(lower + factor * addend + top * reduction);
                lower = std::mem::replace(digit, next);
            }
        }
        self.digits.pack(sum[..count].iter().copied())
    }
}

impl Domain for WordExtension {
    fn integer(&self, n: &IBig) -> Scalar {
        Scalar::from_word(self.digits.p.of_integer(n))
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_word(self.digits.sum(a.word(), b.word()))
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        Scalar::from_word(self.digits.negative(a.word()))
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_word(match &self.logarithms {
            Some(tables) => tables.product(tables.logarithm(a.word()), tables.logarithm(b.word())),
            None => self.product(a.word(), b.word()),
        })
    }
    fn inv(&self, unit: &Scalar) -> Scalar {
        let Some(tables) = &self.logarithms else {
            return self.element(self.extension.invert(&self.coordinates(unit)));
        };
        Scalar::from_word(tables.code(tables.inv(&tables.logarithm(unit.word()))))
    }
    fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        let mut coordinates: Vec<_> = self.digits.unpack(a.word()).map(Scalar::from_word).collect();
        while coordinates.pop_if(|top| top.is_zero()).is_some() {}
        coordinates
    }
    fn element(&self, coordinates: Vec<Scalar>) -> Scalar {
        Scalar::from_word(self.digits.pack(coordinates.iter().map(Scalar::word)))
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        let p = self.digits.p;
        (a.word() < p.get()).then(|| p.centered(a.word()).into())
    }
}
