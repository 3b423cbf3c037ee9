//! The arithmetic of one step of a division: cancelling a leading term by a multiple of a divisor.

use crate::algebra::number::{IBig, Rational, UBig, gcd, magnitude};
use crate::algebra::{Coefficients, Column, Field, Scalar, work_for};
use crate::control::{Control, Result};
use dashu_base::{BitTest, DivRem};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) trait Cancellation {
    /// A coefficient of what is left, or of a quotient. The default is zero.
    type Value: Clone + Default + Send + 'static;

    fn dividend(&mut self, coefficients: &Column) -> Vec<Self::Value>;

    fn is_zero(value: &Self::Value) -> bool;

    /// The multiple of the divisor that cancels this leading coefficient.
    fn factor(&mut self, lead: Self::Value, divisor: &Column) -> Self::Value;

    /// Subtracts the last [`Self::factor`] times the divisor's tail, each term from its slot.
    /// Returns the work that is left for the caller to spend.
    fn subtract(
        &mut self,
        values: &mut [Self::Value],
        slots: &[u32],
        factor: &Self::Value,
        divisor: &Column,
        control: &Control,
    ) -> Result<usize>;

    fn column(&self, values: Vec<Self::Value>) -> Column;

    /// The factors apply to this multiple of the divisor, so a quotient is as many times theirs.
    fn scale_of(&self, divisor: &Column) -> Scalar;
}

/// The textbook's arithmetic, in any field.
impl Cancellation for Field {
    type Value = Option<Scalar>;

    fn dividend(&mut self, coefficients: &Column) -> Vec<Self::Value> {
        coefficients.iter().map(Some).collect()
    }

    fn is_zero(value: &Self::Value) -> bool {
        value.as_ref().is_none_or(Scalar::is_zero)
    }

    fn factor(&mut self, lead: Self::Value, divisor: &Column) -> Self::Value {
        lead.map(|lead| self.div(&lead, &divisor.get(0)))
    }

    fn subtract(
        &mut self,
        values: &mut [Self::Value],
        slots: &[u32],
        factor: &Self::Value,
        divisor: &Column,
        control: &Control,
    ) -> Result<usize> {
        let Some(opposite) = factor.as_ref().map(|factor| self.neg(factor)) else { return Ok(0) };
        if let Some(p) = self.word_prime() {
            for (&slot, &c) in slots.iter().zip(&divisor.words()[1..]) {
                let value = &mut values[slot as usize];
                let so_far = value.as_ref().map_or(0, Scalar::word);
                *value = Some(Scalar::from_word(p.sum(so_far, p.product(opposite.word(), c))));
            }
            return Ok(slots.len());
        }
        for (&slot, c) in slots.iter().zip(divisor.iter().skip(1)) {
            let product = self.mul(&opposite, &c);
            control.spend(work_for(product.bits()))?;
            let value = &mut values[slot as usize];
            *value = Some(value.as_ref().map(|sum| self.add(sum, &product)).unwrap_or(product));
        }
        Ok(0)
    }

    fn column(&self, values: Vec<Self::Value>) -> Column {
        let scalar = |value: Self::Value| value.unwrap_or_else(|| self.zero());
        Column::new(self, values.into_iter().map(scalar).collect())
    }

    fn scale_of(&self, _: &Column) -> Scalar {
        self.one()
    }
}

/// Fractions without a gcd for each operation, for columns that have a common denominator.
///
/// The factors apply to the numerators of the divisors, and one denominator serves them all. It
/// grows when a factor needs it. A value is brought up to it only when it is next touched.
#[derive(Default)]
pub(super) struct FractionFree {
    denominator: Arc<UBig>,
    /// The present denominator over earlier ones, by their addresses. Each is kept alive here, so
    /// no address is used twice.
    ratios: FxHashMap<usize, (Arc<UBig>, UBig)>,
}

/// A numerator, and the denominator at the time. An untouched zero has none.
#[derive(Clone, Default)]
pub(super) struct Fraction(IBig, Option<Arc<UBig>>);

fn numerators(column: &Column) -> (&[IBig], &UBig) {
    column.as_fractions().expect("this arithmetic was chosen for such columns")
}

impl FractionFree {
    #[inline]
    fn update(&mut self, Fraction(numerator, denominator): &mut Fraction) {
        if denominator.as_ref().is_some_and(|below| Arc::ptr_eq(below, &self.denominator)) {
            return;
        }
        if let Some(earlier) = denominator.replace(self.denominator.clone()) {
            let known = self.ratios.entry(Arc::as_ptr(&earlier).addr());
            *numerator *=
                &known.or_insert_with(|| (earlier.clone(), &*self.denominator / &*earlier)).1;
        }
    }
}

impl Cancellation for FractionFree {
    type Value = Fraction;

    fn dividend(&mut self, coefficients: &Column) -> Vec<Fraction> {
        let (numerators, denominator) = numerators(coefficients);
        *self = Self { denominator: Arc::new(denominator.clone()), ratios: FxHashMap::default() };
        numerators.iter().map(|n| Fraction(n.clone(), Some(self.denominator.clone()))).collect()
    }

    fn is_zero(value: &Fraction) -> bool {
        value.0.is_zero()
    }

    fn factor(&mut self, mut lead: Fraction, divisor: &Column) -> Fraction {
        self.update(&mut lead);
        let by = &numerators(divisor).0[0];
        let (quotient, rest) = (&lead.0).div_rem(by);
        if rest.is_zero() {
            return Fraction(quotient, lead.1);
        }
        let common = gcd(&magnitude(&rest), &magnitude(by));
        let growth = magnitude(by) / &common;
        let grown = Arc::new(&*self.denominator * &growth);
        let earlier = std::mem::replace(&mut self.denominator, grown);
        self.ratios.clear();
        self.ratios.insert(Arc::as_ptr(&earlier).addr(), (earlier, growth));
        Fraction(lead.0 / common * by.sign(), Some(self.denominator.clone()))
    }

    fn subtract(
        &mut self,
        values: &mut [Fraction],
        slots: &[u32],
        Fraction(factor, _): &Fraction,
        divisor: &Column,
        control: &Control,
    ) -> Result<usize> {
        let bits = factor.bit_len().max(self.denominator.bit_len());
        for (&slot, c) in slots.iter().zip(&numerators(divisor).0[1..]) {
            control.spend(work_for(bits + c.bit_len().saturating_sub(1)))?;
            let value = &mut values[slot as usize];
            self.update(value);
            value.0 -= factor * c;
        }
        Ok(0)
    }

    fn column(&self, values: Vec<Fraction>) -> Column {
        let mut runs: Vec<(Vec<IBig>, UBig)> = Vec::new();
        for Fraction(numerator, denominator) in values {
            let denominator = denominator.as_ref().unwrap_or(&self.denominator);
            match runs.last_mut() {
                Some((run, below)) if *below == **denominator => run.push(numerator),
                _ => runs.push((vec![numerator], (**denominator).clone())),
            }
        }
        Column::from_runs(runs)
    }

    fn scale_of(&self, divisor: &Column) -> Scalar {
        Rational::from(IBig::from(numerators(divisor).1.clone())).into()
    }
}
