//! Calling the operations on values, so that a method has the checks and the answers of a cell.

use super::compute::{Thread, compute_on};
use super::error::{Error, Result};
use super::settings::defaults;
use super::value::{Value, part};
use engine::algebra::{Field, Ring};
use engine::control::{self, Control};
use values::operations::coerce;
use values::value::Value as Raw;

/// It is given its operands, and the ring in which a cell would combine them.
pub(super) type Operation<const N: usize> = fn(&[Raw; N], &Ring, &Control) -> control::Result<Raw>;

/// The result of an operation, which rests on all that the operands rest on.
pub(super) fn operate<const N: usize>(
    operands: [Value; N],
    operation: Operation<N>,
) -> Result<Value> {
    operate_on(Thread::Worker, operands, operation)
}

pub(super) fn operate_on<const N: usize>(
    thread: Thread,
    operands: [Value; N],
    operation: Operation<N>,
) -> Result<Value> {
    compute_on(thread, defaults(), move |control| {
        operands.iter().try_for_each(|operand| control.rely_on(operand.0.claims()))?;
        let operands = operands.map(|operand| operand.raw().clone());
        let ring = coerce::ring_among(&operands).cloned();
        let ring = ring.unwrap_or_else(|| Ring::scalars(Field::rationals()));
        Ok(Value(control.known(operation(&operands, &ring, control)?)))
    })
}

impl Value {
    /// The items of a list, or of anything else that a cell can loop over, such as the rows of a
    /// matrix.
    pub fn items(&self) -> Result<Vec<Self>> {
        let Raw::List(list) = self.raw() else {
            let list = operate([self.clone()], |[whole], _, control| {
                Raw::try_list(coerce::items(whole, control)?.into_owned())
            });
            return list?.items();
        };
        Ok(list.items.iter().map(|item| Self(part(&self.0, item.clone()))).collect())
    }

    pub(super) fn items_as<T: TryFrom<Self, Error = Error>>(&self) -> Result<Vec<T>> {
        self.items()?.into_iter().map(T::try_from).collect()
    }
}
