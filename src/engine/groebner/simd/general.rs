//! Any field, in its own arithmetic.

use super::arithmetic::Arithmetic;
use crate::algebra::{Coefficients, Delayed, Field, Scalar};
use crate::control::Random;
use dashu_base::BitTest;

/// `None` is zero, so that zeros cost neither memory on the heap nor an operation of the field.
type Entry = Option<Scalar>;

#[derive(Clone)]
pub(in crate::groebner) struct General {
    field: Field,
    log2_size: f64,
}

impl General {
    /// F4 needs a finite field. Resolutions draw no random element, and take any.
    pub fn new(field: &Field) -> Self {
        let log2_size = field.size().map_or(f64::INFINITY, |size| {
            // The size may be beyond the range of a float, so only its leading bits are converted.
            let shift = size.bit_len().saturating_sub(f64::MANTISSA_DIGITS as usize);
            (size >> shift).to_f64().value().log2() + shift as f64
        });
        Self { field: field.clone(), log2_size }
    }
}

fn nonzero(scalar: Scalar) -> Entry {
    (!scalar.is_zero()).then_some(scalar)
}

impl Coefficients for General {
    type Element = Entry;

    fn integer(&self, n: i64) -> Entry {
        nonzero(self.field.integer(n))
    }
    fn add(&self, a: &Entry, b: &Entry) -> Entry {
        match (a, b) {
            (Some(a), Some(b)) => nonzero(self.field.add(a, b)),
            (None, other) | (other, None) => other.clone(),
        }
    }
    fn neg(&self, a: &Entry) -> Entry {
        Some(self.field.neg(a.as_ref()?))
    }
    fn mul(&self, a: &Entry, b: &Entry) -> Entry {
        Some(self.field.mul(a.as_ref()?, b.as_ref()?))
    }
    fn inv(&self, unit: &Entry) -> Entry {
        Some(self.field.inv(unit.as_ref().expect("a unit is not zero")))
    }
    fn dot(&self, a: &[Entry], b: &[Entry]) -> Entry {
        let mut sum = Delayed::default();
        a.iter().zip(b).for_each(|(a, b)| self.minus_product(&mut sum, a, b));
        self.neg(&self.reduce(sum))
    }
}

impl Arithmetic for General {
    type Entry = Entry;
    type Sum = Delayed;

    fn entry(&self, scalar: &Scalar) -> Entry {
        nonzero(scalar.clone())
    }

    fn scalar(&self, entry: &Entry) -> Scalar {
        entry.clone().unwrap_or_else(|| self.field.zero())
    }

    fn random(&self, random: &mut Random) -> Entry {
        nonzero(self.field.random(random))
    }

    fn log2_size(&self) -> f64 {
        self.log2_size
    }

    fn to_sum(&self, entry: &Entry) -> Delayed {
        Delayed::new(entry.clone())
    }

    fn reduce(&self, sum: Delayed) -> Entry {
        sum.reduce(&self.field)
    }

    #[inline]
    fn minus_product(&self, sum: &mut Delayed, a: &Entry, b: &Entry) {
        if let (Some(a), Some(b)) = (a, b) {
            sum.subtract_product(a, b, &self.field);
        }
    }
}
