//! Polynomial rings and their quotients.

use super::compute::{Thread, compute, compute_on};
use super::error::{Error, Result};
use super::field::Field;
use super::handle::{from_value, handle};
use super::order::MonomialOrder;
use super::settings::defaults;
use super::value::Value;
use engine::algebra::{self, OrderSpec};
use engine::control::{self, Claims, Known};
use lang::msolve;
use values::operations::transport::{moved, transported};
use values::value::Value as Raw;

/// A polynomial ring over a [`Field`], or a quotient of one. Rings that look alike are equal.
///
/// Its order is grevlex and each variable has degree 1, unless others are asked for.
/// [`Ideal::quotient_ring`](super::Ideal::quotient_ring) makes a quotient.
///
/// ```
/// use staircase::library::{Field, Order, Ring};
///
/// let ring = Ring::new(&Field::finite(4)?, &["x", "y"])?.with_order(Order::Lex)?;
/// assert_eq!(ring.polynomial("(y^2 + w*x)^4")?.to_string(), "w*x^4 + y^8");
///
/// let weighted = Ring::rationals(&["x", "y"])?.with_degrees(&[2, 3])?;
/// assert_eq!(weighted.polynomial("y^2 - x^3")?.degree(), Some(6));
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring(pub(super) Known<algebra::Ring>);

handle!(Ring, |ring| Value::of(&ring.0));

impl Ring {
    /// The ring over a field in these variables.
    pub fn new(field: &Field, variables: &[&str]) -> Result<Self> {
        let ring = msolve::ring(field.0.clone(), variables).map_err(Error::new)?;
        Ok(Self::of(&ring, &Claims::default()))
    }

    /// The ring over the rational numbers in these variables.
    pub fn rationals(variables: &[&str]) -> Result<Self> {
        Self::new(&Field::rationals(), variables)
    }

    /// The ring over the field with `p` elements, for a prime.
    ///
    /// ```
    /// let ring = staircase::Ring::prime_field(7, &["x"])?;
    /// assert_eq!(ring.polynomial("(x + 1)^7")?.to_string(), "x^7 + 1");
    /// assert!(staircase::Ring::prime_field(6, &["x"]).is_err());
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn prime_field(p: u64, variables: &[&str]) -> Result<Self> {
        let field = compute(move |control| Ok(algebra::Field::prime(&p.into(), control)?))?;
        Self::new(&Field(field), variables)
    }

    /// The polynomial ring like this one, with another order.
    pub fn with_order(&self, order: impl Into<MonomialOrder>) -> Result<Self> {
        self.rebuilt(self.inner().degrees(), &order.into().0)
    }

    /// The polynomial ring like this one, with a positive degree for each variable.
    pub fn with_degrees(&self, degrees: &[u64]) -> Result<Self> {
        self.rebuilt(degrees, self.inner().order().spec())
    }

    fn rebuilt(&self, degrees: &[u64], order: &OrderSpec) -> Result<Self> {
        let ring = self.inner();
        if ring.is_quotient() {
            let error = control::Error::invalid("a quotient ring keeps its order and its degrees");
            return Err(Error::new(error.with_hint("choose them before taking the quotient")));
        }
        let names = ring.names().to_vec();
        let ring = algebra::Ring::new(ring.field().clone(), names, Some(degrees.to_vec()), order);
        Ok(Self::of(&ring.map_err(Error::new)?, &Claims::default()))
    }

    /// The field of its coefficients.
    pub fn field(&self) -> Field {
        Field(self.inner().field().clone())
    }

    /// The names of the variables, as they were declared.
    pub fn variable_names(&self) -> &[String] {
        self.inner().names()
    }

    /// The place of a variable among those of the ring.
    pub(super) fn place_of(&self, name: &str) -> Result<usize> {
        let missing = || Error::invalid(format!("{name} is not a variable of {self}"));
        self.inner().find(name).ok_or_else(missing)
    }

    /// The value moved into this ring, by the names of the variables.
    pub(super) fn image_of(&self, value: Value, thread: Thread) -> Result<Value> {
        let ring = self.0.clone();
        compute_on(thread, defaults(), move |control| {
            let (ring, value) = (ring.get(control)?, value.0.get(control)?);
            let image = transported(value, ring, &|f| moved(f, ring, control), control)?;
            Ok(Value(control.known(image)))
        })
    }

    /// The ring of a value that rests on these claims. Only the relations of a ring are computed.
    pub(super) fn of(ring: &algebra::Ring, claims: &Claims) -> Self {
        let claims = if ring.is_quotient() { claims.clone() } else { Claims::default() };
        Self(Known::new(ring.clone(), claims))
    }

    pub(super) fn inner(&self) -> &algebra::Ring {
        self.0.peek()
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.inner() == other.inner()
    }
}

from_value!(Ring, "a ring", |value| {
    Raw::Ring(ring) => Ok(Self::of(ring, value.0.claims()))
});
