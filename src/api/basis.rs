//! Gröbner bases of ideals.

use super::compute::compute;
use super::error::{Error, Result};
use super::handle::handle;
use super::ideal::Ideal;
use super::operate::operate;
use super::order::{MonomialOrder, Order};
use super::polynomial::Polynomial;
use super::value::{Value, part};
use engine::control::{self, Control, Known};
use engine::{algebra, ideal};
use std::sync::Arc;
use values::operations::coerce;
use values::value::{Origin, Value as Raw};

/// A reduced Gröbner basis.
#[derive(Clone)]
pub struct Basis {
    inner: Known<ideal::Basis>,
    elements: Arc<[Polynomial]>,
}

handle!(Basis, |basis| Value::of(&basis.inner));

impl Ideal {
    /// The reduced basis, by the fastest route. See [`Basis::is_proven`].
    pub fn basis(&self, order: Order) -> Result<Basis> {
        self.basis_in(order)
    }

    /// The same, in any order.
    ///
    /// ```
    /// use staircase::library::{MonomialOrder, Order, Ring};
    ///
    /// let cubic = Ring::rationals(&["x", "y", "z"])?.ideal(&["y - x^2", "z - x^3"])?;
    /// let basis = cubic.basis_in(MonomialOrder::ranked(Order::Lex, &["z", "y", "x"]))?;
    /// assert_eq!(basis.to_string(), "[y - x^2, z - x^3]");
    /// # Ok::<(), staircase::Error>(())
    /// ```
    pub fn basis_in(&self, order: impl Into<MonomialOrder>) -> Result<Basis> {
        let order = order.into();
        self.ask(move |ideal, control| Basis::of(ideal, &order, control))
    }

    /// The reduced basis, with no step left to chance.
    pub fn certified_basis(&self, order: impl Into<MonomialOrder>) -> Result<Basis> {
        let (ideal, order) = (self.0.clone(), order.into());
        compute(move |control| {
            let control = &control.certifying();
            Ok(Basis::of(ideal.get(control)?, &order, control)?)
        })
    }

    /// The remainder by the basis in the ring's order. It is 0 exactly for the members.
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        operate([f.value(), self.value()], remainder)?.try_into()
    }
}

/// The normal form of an element by a basis, or by an ideal in the ring's order.
pub(super) fn remainder(
    [element, divisors]: &[Raw; 2],
    ring: &algebra::Ring,
    control: &Control,
) -> control::Result<Raw> {
    let module = coerce::module(divisors, ring, control)?;
    let element = coerce::element(element, ring, module.rank(), control)?;
    let order = if let Raw::Basis(basis) = divisors { basis.order() } else { ring.order() };
    let basis = module.basis(order, control)?;
    let remainder = basis.normal_form(&element, control)?;
    Ok(Raw::of_module(&module, basis.in_ring(&remainder, control)?))
}

impl Basis {
    /// The elements: monic, and ascending by leading monomial.
    pub fn elements(&self) -> Vec<Polynomial> {
        self.elements.to_vec()
    }

    /// Whether no step rested on chance. If one did, an error is possible but very unlikely.
    pub fn is_proven(&self) -> bool {
        self.inner.is_proven()
    }

    /// The remainder of a polynomial by the basis.
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        let f = part(&f.0, f.within(&self.inner.peek().ring)?);
        let basis = self.inner.clone();
        compute(move |control| {
            let basis = basis.get(control)?;
            let remainder = basis.normal_form(f.get(control)?, control)?;
            Ok(Polynomial::new(control.known(basis.in_ring(&remainder, control)?)))
        })
    }

    fn of(
        ideal: &ideal::Submodule,
        order: &MonomialOrder,
        control: &Control,
    ) -> control::Result<Self> {
        Self::new(ideal.basis(&ideal.ring().resolve(&order.0)?, control)?, control)
    }

    fn new(basis: ideal::Basis, control: &Control) -> control::Result<Self> {
        let elements = keeping_order(&basis, basis.elements.iter().cloned(), control)?;
        Ok(Self { inner: control.known(basis), elements })
    }
}

/// Polynomials in any order as elements of the ring of a basis, which remember that order.
pub(super) fn keeping_order(
    basis: &ideal::Basis,
    polynomials: impl Iterator<Item = algebra::Polynomial>,
    control: &Control,
) -> control::Result<Arc<[Polynomial]>> {
    let element = |f| {
        let in_ring = basis.in_ring(&f, control)?;
        Ok(Polynomial(control.known((in_ring, Origin::Ordered(f.into())))))
    };
    polynomials.map(element).collect()
}

/// It is an error for a basis that `max_degree=` has cut short.
impl TryFrom<Value> for Basis {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        let basis = whole_basis(&value)?;
        if basis.peek().rank().is_some() {
            return Err(Error::invalid("expected the basis of an ideal, not of a submodule"));
        }
        compute(move |control| Ok(Self::new(basis.take(control)?, control)?))
    }
}

/// The basis that a value is, unless it is truncated.
pub(super) fn whole_basis(value: &Value) -> Result<Known<ideal::Basis>> {
    let Raw::Basis(basis) = value.raw() else { return Err(value.is_not("a Gröbner basis")) };
    if let Some(degree) = basis.truncated_at {
        return Err(Error::invalid(format!("this basis is complete only up to degree {degree}")));
    }
    Ok(part(&value.0, (**basis).clone()))
}
