//! The monomial order that a call asks for, by its keywords or by its arguments.

use crate::eval::call::{Call, Sort};
use engine::algebra::{Order, Row};
use engine::control::{Error, Result};
use values::operations::coerce;
use values::value::{Kind, Kinds, Value};

/// Where the position in a vector is compared.
#[derive(Clone, Copy)]
pub(super) enum Position {
    First,
    Last,
}

pub(super) const POSITION: Sort<Position> =
    Sort::new("\"first\" or \"last\"", Kinds::of(&[Kind::Text]), |value, _| {
        match coerce::text(value)? {
            "first" => Ok(Position::First),
            "last" => Ok(Position::Last),
            _ => Err(Error::invalid("position= is \"first\" or \"last\"")),
        }
    })
    .with_choices(|| vec!["first", "last"]);

pub(super) fn with_position(order: Order, position: Option<Position>) -> Order {
    let terms = order.rows().iter().filter(|row| **row != Row::Position).cloned();
    match position {
        None => order.clone(),
        Some(Position::First) => order.preceded_by(Row::Position),
        Some(Position::Last) => order.with_rows(terms.chain([Row::Position])),
    }
}

fn order_of_basis(value: &Value) -> Option<&Order> {
    if let Value::Basis(basis) = value { Some(basis.order()) } else { None }
}

impl Call<'_, '_> {
    /// The order that `order=` and `position=` give. It defaults to that of a basis among the
    /// arguments, or else to the ring's.
    pub(super) fn order(&self, given: Option<Order>, position: Option<Position>) -> Result<Order> {
        let order = match given.or_else(|| self.values().find_map(order_of_basis).cloned()) {
            Some(order) => order,
            None => self.ring()?.order().clone(),
        };
        Ok(with_position(order, position))
    }

    /// Like [`Self::order`], but the elements of a basis keep its order, in lists too.
    pub(super) fn order_of_elements(
        &self,
        given: Option<Order>,
        position: Option<Position>,
    ) -> Result<Order> {
        let (mut orders, mut open) = (Vec::new(), Vec::from_iter(self.values()));
        while let Some(value) = open.pop() {
            if let Value::List(list) = value {
                open.extend(&list.items);
            }
            let order = order_of_basis(value).or(value.as_ordered().map(|f| f.ring().order()));
            orders.extend(order.filter(|order| !orders.contains(order)));
        }
        if given.is_none() && orders.len() > 1 {
            return Err(Error::invalid("these elements come from bases in different orders")
                .with_hint("choose one with order="));
        }
        self.order(given.or(orders.pop().cloned()), position)
    }
}
