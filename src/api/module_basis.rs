//! Gröbner bases of submodules.

use super::basis::{remainder, whole_basis};
use super::compute::ask;
use super::error::{Error, Result};
use super::handle::handle;
use super::module::Module;
use super::operate::operate;
use super::order::MonomialOrder;
use super::value::Value;
use super::vector::Vector;
use engine::algebra::{Order, Row};

/// A reduced Gröbner basis of a [`Module`].
///
/// ```
/// use staircase::library::{Order, Ring};
///
/// let ring = Ring::rationals(&["x", "y"])?;
/// let module = ring.module(&[&["x", "y"], &["y", "x"]])?;
/// // With positions first, the first entry is eliminated, and the determinant is left.
/// let basis = module.basis_by_position(Order::Grevlex)?;
/// assert_eq!(basis.elements()[0], ring.vector(&["0", "x^2 - y^2"])?);
/// assert_eq!(basis.normal_form(&ring.vector(&["x", "0"])?)?, ring.vector(&["0", "-y"])?);
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct ModuleBasis {
    elements: Vec<Vector>,
    whole: Value,
}

handle!(ModuleBasis, |basis| basis.whole.clone());

impl Module {
    /// The reduced basis for "term over position": the monomials decide, and then the first
    /// position is the largest.
    pub fn basis(&self, order: impl Into<MonomialOrder>) -> Result<ModuleBasis> {
        self.basis_with(order.into(), |order| order)
    }

    /// The reduced basis for "position over term".
    pub fn basis_by_position(&self, order: impl Into<MonomialOrder>) -> Result<ModuleBasis> {
        self.basis_with(order.into(), |order| order.preceded_by(Row::Position))
    }

    /// `placed` gives the positions their place in an order, which by itself compares them last.
    fn basis_with(&self, order: MonomialOrder, placed: fn(Order) -> Order) -> Result<ModuleBasis> {
        let basis = ask(&self.0, move |module, control| {
            module.basis(&placed(module.ring().resolve(&order.0)?), control)
        });
        Value::of(&basis?).try_into()
    }
}

impl ModuleBasis {
    /// The elements: monic, and ascending by leading monomial.
    pub fn elements(&self) -> Vec<Vector> {
        self.elements.clone()
    }

    /// The remainder of a vector by the basis.
    pub fn normal_form(&self, vector: &Vector) -> Result<Vector> {
        operate([vector.value(), self.value()], remainder)?.try_into()
    }
}

/// It is an error for a basis that `max_degree=` has cut short.
impl TryFrom<Value> for ModuleBasis {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        if whole_basis(&value)?.peek().rank().is_none() {
            return Err(Error::invalid("expected the basis of a submodule, not of an ideal"));
        }
        Ok(Self { elements: value.items_as()?, whole: value })
    }
}
