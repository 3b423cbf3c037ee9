//! Monomial orders.

use super::handle::{from_value, handle};
use super::value::Value;
use engine::algebra::OrderSpec;
use values::value::Value as Raw;

/// A monomial order. The variable that was declared first is the largest.
///
/// [`MonomialOrder`] builds all others from these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    Grlex,
    /// By degree, then reverse lexicographic.
    Grevlex,
}

/// Any monomial order. It is checked when it meets a ring. An [`Order`] converts into one.
///
/// ```
/// use staircase::library::{MonomialOrder, Order, Ring};
///
/// let ring = Ring::rationals(&["x", "y", "z"])?;
/// let leading = |order| ring.with_order(order)?.polynomial("x + y^2 + z^3")?.leading_term();
/// assert_eq!(leading(Order::Grevlex.into())?.to_string(), "z^3");
/// assert_eq!(leading(MonomialOrder::elimination(&["x"]))?.to_string(), "x");
/// assert_eq!(leading(MonomialOrder::weights(&[1, 2, 1], Order::Lex))?.to_string(), "y^2");
/// assert_eq!(leading(MonomialOrder::ranked(Order::Lex, &["y", "z", "x"]))?.to_string(), "y^2");
/// # Ok::<(), staircase::Error>(())
/// ```
#[derive(Clone)]
pub struct MonomialOrder(pub(super) OrderSpec);

handle!(MonomialOrder, |order| Value::given(order.0.clone()));

impl MonomialOrder {
    /// The order with the variables ranked as listed, from the largest down.
    pub fn ranked(order: Order, variables: &[&str]) -> Self {
        let names = variables.iter().map(|&name| name.into()).collect();
        Self(match order {
            Order::Lex => OrderSpec::Lex(names),
            Order::Grlex => OrderSpec::Grlex(names),
            Order::Grevlex => OrderSpec::Grevlex(names),
        })
    }

    /// The product order: the first block decides, and ties go to the next. A block with no
    /// variables takes all that are left.
    pub fn blocks(blocks: &[(Order, &[&str])]) -> Self {
        let block = |&(order, variables)| Self::ranked(order, variables).0;
        Self(OrderSpec::Block(blocks.iter().map(block).collect()))
    }

    /// An order that eliminates these variables: grevlex on them, and then grevlex on the others.
    pub fn elimination(variables: &[&str]) -> Self {
        Self::blocks(&[(Order::Grevlex, variables), (Order::Grevlex, &[])])
    }

    /// By the weighted degree, with a weight for each variable. Ties go to the other order.
    pub fn weights(weights: &[i64], tie: Order) -> Self {
        Self(OrderSpec::Weights(weights.to_vec(), Self::from(tie).0.into()))
    }

    /// By the weights in each row in turn.
    pub fn matrix(rows: &[&[i64]]) -> Self {
        Self(OrderSpec::Matrix(rows.iter().map(|row| row.to_vec()).collect()))
    }
}

impl From<Order> for MonomialOrder {
    fn from(order: Order) -> Self {
        Self::ranked(order, &[])
    }
}

from_value!(MonomialOrder, "a monomial order such as lex(x, y)", |value| {
    Raw::Order(order) => Ok(Self((**order).clone()))
});
