//! A product that is built up factor by factor.

use super::operators::{divide, floor_quotient, multiply, power, remainder};
use super::{Operator, coerce};
use crate::value::Value;
use engine::algebra::{Monomial, Polynomial, Ring};
use engine::control::{Control, Result};

/// A product from left to right. A run of powers of variables is gathered into one monomial.
#[derive(Default)]
pub struct Product {
    value: Option<Value>,
    monomial: Option<(Ring, Vec<u64>)>,
    /// Whether the value is a ring that a division made.
    pub made_a_ring: bool,
}

impl Product {
    /// The product of the factors so far.
    pub fn of(value: Value) -> Self {
        Self { value: Some(value), ..Self::default() }
    }

    pub fn apply(
        &mut self,
        operator: Operator,
        base: Value,
        exponent: Option<Value>,
        control: &Control,
    ) -> Result<()> {
        if let (Operator::Times, Value::Polynomial(f, _)) = (operator, &base)
            && (base.as_ordered().is_none() || exponent.is_some())
            && let Some(v) = f.as_variable()
            && let Ok(exponent) = exponent.as_ref().map_or(Ok(1), coerce::natural)
            && !f.ring().is_quotient()
            && self.monomial.as_ref().is_none_or(|(ring, _)| ring == f.ring())
        {
            let (_, exponents) =
                self.monomial.get_or_insert_with(|| (f.ring().clone(), vec![0; f.ring().arity()]));
            exponents[v] = exponents[v].saturating_add(exponent);
            return Ok(());
        }
        self.flush(control)?;
        self.made_a_ring = operator == Operator::Divide;
        let factor = match exponent {
            None => base,
            Some(exponent) => {
                let outcome = power(&base, &exponent, control);
                control.discard(base);
                outcome?
            }
        };
        let Some(value) = self.value.take() else {
            self.value = Some(factor);
            return Ok(());
        };
        let outcome = match operator {
            Operator::Times => multiply(&value, &factor, control),
            Operator::Divide => divide(&value, &factor, control),
            Operator::FloorDivide => floor_quotient(&value, &factor, control),
            Operator::Remainder => remainder(&value, &factor, control),
        };
        control.discard((value, factor));
        outcome.map(|product| self.value = Some(product))
    }

    fn flush(&mut self, control: &Control) -> Result<()> {
        let Some((ring, exponents)) = self.monomial.take() else { return Ok(()) };
        let monomial = Monomial::checked(0, exponents.iter().copied())?;
        self.value = Some(match &self.value {
            None => ring.monomial(monomial).into(),
            Some(Value::Number(number)) => {
                Polynomial::term(&ring, ring.field().rational(number)?, monomial).into()
            }
            Some(value) => multiply(value, &ring.monomial(monomial).into(), control)?,
        });
        Ok(())
    }

    pub fn finish(mut self, control: &Control) -> Result<Value> {
        self.flush(control).map(|()| self.value.unwrap_or(1i64.into()))
    }
}
