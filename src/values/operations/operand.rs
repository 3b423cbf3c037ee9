//! The classes of value that the binary operators tell apart.
//!
//! An operator matches on a pair of these, and refuses the pairs that it does not list. So a new
//! kind of value is placed once, in [`Operand::of`].

use crate::value::{Value, any_setting, any_structure};
use engine::algebra::{Matrix, Vector};

#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    /// A number or a polynomial.
    Element,
    /// A rational function, or a quotient with square roots.
    Fraction,
    Vector(&'a Vector),
    Matrix(&'a Matrix),
    /// An ideal, a submodule or a basis of one.
    Module,
    List(&'a [Value]),
    Text(&'a str),
    /// A value that has no arithmetic.
    Inert,
}

impl<'a> Operand<'a> {
    pub fn of(value: &'a Value) -> Self {
        match value {
            Value::Number(_) | Value::Irrational(_) | Value::Polynomial(..) => Self::Element,
            Value::RationalFunction(_) | Value::Surd(_) => Self::Fraction,
            Value::Vector(vector, _) => Self::Vector(vector),
            Value::Matrix(matrix) => Self::Matrix(matrix),
            Value::Submodule(_) | Value::Basis(_) => Self::Module,
            Value::List(list) => Self::List(&list.items),
            Value::Text(text) => Self::Text(text),
            any_setting!()
            | any_structure!()
            | Value::Equation(_)
            | Value::Nothing
            | Value::Bool(_)
            | Value::Markdown(_)
            | Value::Document(_)
            | Value::Function(_) => Self::Inert,
        }
    }
}
