//! Arithmetic with polynomials.

use super::compute::Thread;
use super::error::Result;
use super::formula::{evaluate, evaluate_on};
use super::number::Number;
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::value::Value;

/// Arithmetic. It is an error if the operands lie in different rings, or a limit is reached.
impl Polynomial {
    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined("f + g", other.value())
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined("f - g", other.value())
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combined("f * g", other.value())
    }

    /// The product with a number.
    pub fn scale(&self, number: impl Into<Number>) -> Result<Self> {
        self.mul(&self.ring().constant(number)?)
    }

    /// The power.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        self.combined("f^g", Value::given(u64::from(exponent)))
    }

    fn combined(&self, formula: &'static str, g: Value) -> Result<Self> {
        evaluate_on(Thread::Calling, formula, [("f", self.value()), ("g", g)])?.try_into()
    }

    /// The exact quotient. It is an error if the divisor does not divide.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        evaluate("f / g", [("f", self.value()), ("g", divisor.value())])?.try_into()
    }

    /// Whether the two are equal. Where they lie in different rings, `==` is false and this is an error.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.sub(other)?.is_zero())
    }

    /// The largest term.
    pub fn leading_term(&self) -> Result<Self> {
        evaluate_on(Thread::Calling, "lt(f)", [("f", self.value())])?.try_into()
    }

    /// The partial derivative by a variable.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let x = self.ring().variable(variable)?;
        evaluate("diff(f, x)", [("f", self.value()), ("x", x.value())])?.try_into()
    }

    /// Puts polynomials for variables, all at once.
    pub fn substitute(&self, images: &[(&str, &Self)]) -> Result<Self> {
        let ring = self.ring();
        let names = Vec::from_iter(images.iter().map(|(name, _)| *name));
        let bindings = [
            ("R", ring.value()),
            ("f", self.value()),
            ("X", ring.variables_named(&names)?),
            ("L", Value::list(images.iter().map(|(_, image)| image.value()))?),
        ];
        evaluate("R(subs(f, X, L))", bindings)?.try_into()
    }

    /// The exact value at a point, which has a coordinate for each variable.
    pub fn value_at(&self, point: &[Number]) -> Result<Number> {
        let bindings = [("f", self.value()), ("P", Value::list(point.iter().map(Number::value))?)];
        evaluate("subs(f, gens(ring(f)), P)", bindings)?.try_into()
    }

    /// Its image in another ring, by the names of the variables. The field may differ too.
    pub fn in_ring(&self, ring: &Ring) -> Result<Self> {
        evaluate("R(f)", [("R", ring.value()), ("f", self.value())])?.try_into()
    }
}
