//! Arithmetic with polynomials.

use super::compute::Thread;
use super::error::Result;
use super::number::Number;
use super::operate::{Operation, operate, operate_on};
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::value::Value;
use engine::ideal::representatives;
use values::operations::substitution::{Refusal, Substitution};
use values::operations::{coerce, derivatives, operators};
use values::value::Value as Raw;

/// Arithmetic. It is an error if the operands lie in different rings, or a limit is reached.
impl Polynomial {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined(other.value(), |summands, _, control| {
            operators::sum(summands.to_vec(), control)
        })
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined(other.value(), |[f, g], _, control| {
            operators::sum(vec![f.clone(), operators::negate(g, control)?], control)
        })
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combined(other.value(), |[f, g], _, control| operators::multiply(f, g, control))
    }

    /// The product with a number.
    pub fn scale(&self, number: impl Into<Number>) -> Result<Self> {
        self.mul(&self.ring().constant(number)?)
    }

    /// The power.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        let exponent = Value::given(u64::from(exponent));
        self.combined(exponent, |[f, n], _, control| operators::power(f, n, control))
    }

    fn combined(&self, other: Value, operation: Operation<2>) -> Result<Self> {
        operate_on(Thread::Calling, [self.value(), other], operation)?.try_into()
    }

    /// The exact quotient. It is an error if the divisor does not divide.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        let operands = [self.value(), divisor.value()];
        operate(operands, |[f, g], _, control| operators::divide(f, g, control))?.try_into()
    }

    /// Whether the two are equal. Where they lie in different rings, `==` is false and this is an error.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.sub(other)?.is_zero())
    }

    /// The largest term.
    pub fn leading_term(&self) -> Result<Self> {
        let term = operate_on(Thread::Calling, [self.value()], |[f], ring, control| {
            let order = f.as_ordered().map_or(ring, |f| f.ring()).order();
            let f = coerce::polynomial(f, ring, control)?;
            let ordered = representatives(ring, order, &[f], control)?;
            Raw::of_term(ring, ordered[0].head(1), None, control)
        });
        term?.try_into()
    }

    /// The partial derivative by a variable.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let x = self.ring().variable(variable)?;
        let derivative = operate([self.value(), x.value()], |[f, x], ring, control| {
            let x = coerce::variable(x, ring, control)?;
            derivatives::require_well_defined(ring, &[x], control)?;
            derivatives::derivative(f, x, ring, control)
        });
        derivative?.try_into()
    }

    /// Puts polynomials for variables, all at once.
    pub fn substitute(&self, images: &[(&str, &Self)]) -> Result<Self> {
        let variables = images.iter().map(|(name, _)| *name);
        let images = images.iter().map(|(_, image)| image.value());
        self.substituted(&Vec::from_iter(variables), Value::list(images)?)?.try_into()
    }

    /// The exact value at a point, which has a coordinate for each variable.
    pub fn value_at(&self, point: &[Number]) -> Result<Number> {
        let variables = Vec::from_iter(self.inner().ring().names().iter().map(String::as_str));
        self.substituted(&variables, Value::list(point.iter().map(Number::value))?)?.try_into()
    }

    fn substituted(&self, variables: &[&str], values: Value) -> Result<Value> {
        let operands = [self.value(), self.ring().variables_named(variables)?, values];
        operate(operands, |[f, variables, values], ring, control| {
            let variables = coerce::items(variables, control)?;
            let values = coerce::items(values, control)?;
            let substitution = Substitution::new(&variables, &values, ring, control);
            substitution.map_err(Refusal::into_error)?.apply(f)
        })
    }

    /// Its image in another ring, by the names of the variables. The field may differ too.
    pub fn in_ring(&self, ring: &Ring) -> Result<Self> {
        ring.image_of(self.value(), Thread::Worker)?.try_into()
    }
}
